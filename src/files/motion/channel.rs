//! One channel as its file states it, and the choice among several.

use super::component::Component;
use crate::caller::key_or_option;
use crate::error::{Error, Result};
use crate::loading::Signal;
use crate::units::acceleration_in_g;

/// How many channels a warning lists.
const MAX_LISTED: usize = 12;

pub(super) struct Channel {
    /// In the file's unit.
    pub(super) signal: Signal,
    pub(super) unit: FileUnit,
    pub(super) choice: Choice,
}

#[derive(Debug, Clone)]
pub(super) struct AccelerationUnit {
    /// In g.
    pub(super) size: f64,
    pub(super) name: String,
}

impl AccelerationUnit {
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(Self { size: acceleration_in_g(name)?, name: name.trim_end_matches('.').to_owned() })
    }
}

/// What a file says of its unit.
pub(super) enum FileUnit {
    /// In words, or by the definition of its format.
    Stated(AccelerationUnit),
    /// It says nothing, but most files of its format are in this unit.
    Usual(AccelerationUnit),
    Missing,
}

impl FileUnit {
    pub(super) fn named(name: &str) -> Self {
        AccelerationUnit::named(name).into()
    }

    pub(super) fn or_usually(self, name: &str) -> Self {
        match (self, AccelerationUnit::named(name)) {
            (Self::Missing, Some(usual)) => Self::Usual(usual),
            (stated, _) => stated,
        }
    }
}

impl From<Option<AccelerationUnit>> for FileUnit {
    fn from(stated: Option<AccelerationUnit>) -> Self {
        stated.map_or(Self::Missing, Self::Stated)
    }
}

/// Which of a file's channels is read.
pub(super) struct Choice {
    /// From 0.
    pub(super) index: usize,
    pub(super) count: usize,
    pub(super) component: Option<Component>,
}

impl Choice {
    /// For a file with one channel.
    pub(super) fn only(component: Option<Component>, wanted: Option<usize>) -> Result<Self> {
        Self::of(&[component], wanted, &mut Vec::new())
    }

    /// The wanted channel, or else the first that is not vertical.
    pub(super) fn of(components: &[Option<Component>], wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Self> {
        let all: Vec<usize> = (0..components.len()).collect();
        Self::among(components, &all, wanted, notes)
    }

    /// The wanted channel, or else the first of `candidates` that is not vertical.
    pub(super) fn among(
        components: &[Option<Component>],
        candidates: &[usize],
        wanted: Option<usize>,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let count = components.len();
        let is_vertical = |index: usize| components[index].as_ref().is_some_and(|component| component.is_vertical);
        let first = candidates.first().copied().unwrap_or(0);
        let usual = candidates.iter().copied().find(|&index| !is_vertical(index)).unwrap_or(first);
        let number = wanted.unwrap_or(usual + 1);
        if !(1..=count).contains(&number) {
            return Err(Error::input(format!("there is no channel {number}"))
                .help(format!("the file's channels are numbered 1 to {count}{}", listing(components))));
        }
        if wanted.is_none() && candidates.len() > 1 {
            let why = if usual == first { "" } else { ", the first that is not vertical," };
            notes.push(format!(
                "it has {count} channels{}, and channel {number}{why} is read; choose another with {}",
                listing(components),
                key_or_option("channel")
            ));
        }
        Ok(Self { index: number - 1, count, component: components[number - 1].clone() })
    }
}

/// As in ` (1: Up, 2: 90 Deg)`, or nothing if no channel has a name.
fn listing(components: &[Option<Component>]) -> String {
    let entry =
        |(component, number): (&Option<Component>, usize)| Some(format!("{number}: {}", component.as_ref()?.name));
    let mut entries: Vec<String> = components.iter().zip(1..).filter_map(entry).collect();
    if entries.len() > MAX_LISTED {
        entries.truncate(MAX_LISTED);
        entries.push("...".into());
    }
    if entries.is_empty() { String::new() } else { format!(" ({})", entries.join(", ")) }
}

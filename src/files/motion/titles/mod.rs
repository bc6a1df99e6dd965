//! What the lines of prose above a record's values say about it.

mod sampling;
mod unit;

use super::component::Component;
use super::foreign::not_acceleration;
use crate::error::Result;
pub(super) use sampling::{count, step};
pub(super) use unit::{unit, unit_in};

/// How much of a line a warning quotes.
const QUOTED: usize = 60;

/// A line without the paths and addresses in it, whose letters say nothing about the record.
fn without_paths(line: &str) -> String {
    let is_path = |word: &str| word.contains('\\') || word.contains(":/");
    line.split_whitespace().filter(|word| !is_path(word)).collect::<Vec<_>>().join(" ")
}

/// Refuses a line that says the series is a velocity or a displacement.
pub(super) fn refuse_other_series(line: &str) -> Result<()> {
    let lower = line.to_lowercase();
    let is_series = ["time series", "time history", "units"].iter().any(|mark| lower.contains(mark));
    match ["velocity", "displacement"].into_iter().find(|quantity| lower.contains(quantity)) {
        Some(quantity) if is_series && !lower.contains("accel") => Err(not_acceleration(quantity)),
        _ => Ok(()),
    }
}

/// The warning for a record whose header says, in `words`, that it has not been processed.
pub(super) fn raw_warning(words: &str) -> String {
    let words: String = words.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(QUOTED).collect();
    format!(
        "its header says `{words}`, so it is raw or uncorrected, and an offset or a drift may spoil the response; \
        use the corrected record if there is one"
    )
}

/// A warning if a title says that the record is raw.
pub(super) fn rawness(titles: &[&str]) -> Option<String> {
    let says_raw = |line: &&&str| {
        let lower = without_paths(line).to_lowercase();
        let words: Vec<&str> = lower.split(|character: char| !character.is_alphabetic()).collect();
        let has = |known: &[&str]| words.iter().any(|word| known.contains(word));
        let is_denied = ["not corrected", "not processed", "not removed"].iter().any(|denial| lower.contains(denial));
        // As in "corrected from the raw record".
        is_denied || has(&["raw", "uncorrected", "unprocessed"]) && !has(&["corrected", "processed"])
    };
    titles.iter().find(says_raw).map(|line| raw_warning(line))
}

/// From `Component: UP`, `COMP N00E` or `North South component`.
pub(super) fn labelled_component(titles: &[&str]) -> Option<Component> {
    const KEYS: &[&str] = &["component", "componente", "comp", "orientation", "direction", "dir", "channel", "stream"];
    let in_line = |line: &&str| {
        let line = without_paths(line);
        let words: Vec<&str> =
            line.split([' ', ':', '=', ',', ';', '#', '"']).filter(|word| !word.is_empty()).collect();
        let at = words.iter().position(|word| KEYS.contains(&word.trim_end_matches('.').to_lowercase().as_str()))?;
        let before = || Component::recognised(words[..at].last()?);
        let two_before = || {
            let pair = words[..at].last_chunk::<2>()?;
            let are_directions = pair.iter().all(|word| Component::recognised(word).is_some());
            Component::recognised(&pair.join(" ")).filter(|_| are_directions)
        };
        let Some(after) = words.get(at + 1) else { return two_before().or_else(before) };
        let is_azimuth = after.parse::<f64>().is_ok_and(|angle| angle <= 360.0 && (angle == 0.0 || after.len() > 1));
        let azimuth = || is_azimuth.then(|| Component::new(after, false));
        Component::recognised(after).or_else(two_before).or_else(before).or_else(azimuth)
    };
    titles.iter().find_map(in_line)
}

/// From a plain word anywhere in the titles, such as `vertical` or `HNZ`.
pub(super) fn mentioned_component(titles: &[&str]) -> Option<Component> {
    titles.iter().find_map(|line| Component::in_prose(line))
}

/// The components of `count` columns, from a line such as `DataSequence: Time U(+); N(+); E(+)` or `NS,EW,UD`.
pub(super) fn listed_components(titles: &[&str], count: usize) -> Option<Vec<Option<Component>>> {
    const KEYS: &[&str] = &["sequence", "components", "columns", "channels", "orientation", "orientacion"];
    let in_line = |line: &&str| {
        let (key, list) = line.split_once([':', '=']).unwrap_or(("", line));
        let is_name = |word: &&str| !word.is_empty() && !word.to_lowercase().starts_with("time");
        let names: Vec<&str> = list.split([' ', '\t', ',', ';', '/']).filter(is_name).collect();
        if names.len() != count {
            return None;
        }
        let directions = names.iter().filter(|name| Component::recognised(name).is_some()).count();
        let is_list = if key.is_empty() {
            directions == count && count > 1
        } else {
            directions > 0 && KEYS.iter().any(|known| key.to_lowercase().contains(known))
        };
        is_list.then(|| names.into_iter().map(Component::labelled).collect())
    };
    titles.iter().rev().find_map(in_line)
}

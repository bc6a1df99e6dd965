//! The keys of a built-in joint.

use super::check;
use super::reader::{optional, required};
use super::spelling::match_keys;
use crate::error::Result;
use crate::law::MICROSLIP;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use toml::Table;

/// An assumption, since the thesis has no small cycles after a large one: each finer slider is half as stiff.
const USUAL_MICROSLIP: f64 = 0.5;

#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(super) enum Preset {
    #[serde(rename = "douglas-fir-6d")]
    DouglasFir6d,
}

/// How freely the nail's head turns.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Head {
    Calibrated,
    Restrained,
    Free,
}

/// The options of `douglas-fir-6d`, with their defaults filled in.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct PresetKeys {
    pub(crate) head: Head,
    pub(crate) friction: bool,
    pub(crate) microslip: f64,
}

impl PresetKeys {
    /// `other_keys` may stand in the table too.
    pub(super) fn read(table: &Table, other_keys: &[&str]) -> Result<Self> {
        match_keys(table, &[&["preset", "head", "friction", "microslip"], other_keys].concat())?;
        let Preset::DouglasFir6d = required(table, "preset")?;
        let microslip = optional(table, "microslip")?.unwrap_or(USUAL_MICROSLIP);
        Ok(Self {
            microslip: check::within("microslip", microslip, MICROSLIP.range)?,
            head: optional(table, "head")?.unwrap_or(Head::Calibrated),
            friction: optional(table, "friction")?.unwrap_or(true),
        })
    }
}

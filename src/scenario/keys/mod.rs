//! The keys of a scenario file. They are a promise: add to them, but never rename or remove one.

mod loading;
mod study;

use crate::solve::Integrator;
use crate::structure::{Beam, DampingOn, Frame, Group, Storeys, Wall};
use crate::units::Units;
pub(super) use loading::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
pub(super) use study::*;
use toml::Table;

fn one() -> f64 {
    1.0
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct ScenarioKeys {
    /// Any text.
    #[serde(default)]
    pub(crate) title: String,
    /// The units of every number here and of the results. Time is in seconds.
    pub(crate) units: Units,
    #[serde(default)]
    #[schemars(schema_with = "crate::scenario::schema::joint")]
    pub(crate) joint: Table,
    /// Leave it out to load one joint.
    pub(crate) structure: Option<Structure>,
    pub(crate) loading: Loading,
    #[serde(default)]
    pub(crate) solver: Solver,
    /// Leave it out for one run.
    pub(crate) study: Option<StudyKeys>,
    #[serde(default)]
    pub(crate) output: Output,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(tag = "kind", transform = crate::scenario::schema::structure)]
pub(crate) enum Structure {
    Oscillator(Oscillator),
    Group(Group),
    Frame(Frame),
    Beam(Beam),
    Wall(Wall),
    Storeys(Storeys),
}

/// A mass on equal joints in parallel.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Oscillator {
    /// How many joints carry the mass.
    #[serde(default = "one")]
    pub(crate) joints: f64,
    /// In force·s²/length: tonnes for N-mm and kN-m.
    pub(crate) mass: Option<f64>,
    /// In place of the mass.
    pub(crate) weight: Option<f64>,
    /// Viscous damping ratio.
    #[serde(default)]
    pub(crate) damping: f64,
    /// What the viscous damping is in proportion to.
    pub(crate) damping_on: Option<DampingOn>,
    /// The two periods at which Rayleigh damping has the ratio.
    #[schemars(length(equal = 2))]
    pub(crate) damping_periods: Option<Vec<f64>>,
    /// The height of the mass, which turns P-delta on.
    pub(crate) height: Option<f64>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Solver {
    pub(crate) integrator: Integrator,
    /// The longest time step. Left out, it is chosen from the initial period.
    pub(crate) dt: Option<f64>,
}

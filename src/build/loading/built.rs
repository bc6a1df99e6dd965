//! What a loading is built for, and what it brings.

use crate::build::files::Notes;
use crate::build::structure::BuiltStructure;
use crate::input::Loading;
use crate::lab::Reduction;
use crate::solve::{Analysis, SteadyParts};
use crate::units::Units;

/// What is loaded.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) units: Units,
    /// The regressions that stand in for a preset's tables in steady cycling.
    pub(crate) steady: Option<&'a SteadyParts>,
    pub(crate) structure: &'a BuiltStructure,
}

pub(crate) struct BuiltLoading {
    pub(crate) analysis: Analysis,
    /// With defaults filled in, and every file by its full path.
    pub(crate) resolved: Loading,
    pub(crate) notes: Notes,
    /// The test that run 0 is compared with.
    pub(crate) measured: Option<Reduction>,
    pub(crate) load_to_carry: Option<LoadToCarry>,
}

/// The largest prescribed load, which `preflight` compares with the capacity.
#[derive(Clone, Copy)]
pub(crate) struct LoadToCarry {
    pub(crate) load: f64,
    /// The key of `[loading]` that asks for it.
    pub(crate) key: &'static str,
}

impl BuiltLoading {
    pub(super) fn new(analysis: Analysis, resolved: Loading) -> Self {
        Self { analysis, resolved, notes: Notes::default(), measured: None, load_to_carry: None }
    }
}

//! Studies that run the records at several levels: of intensity, or of period.

use super::yield_slip::YieldSlip;
use crate::results::runs;
use crate::solve::{Case, Model};
use crate::table::Column;
use crate::units::{Dimension, Units};

#[derive(Debug, Clone)]
pub(crate) struct Levels {
    pub(crate) values: Vec<f64>,
    pub(crate) level: Level,
}

#[derive(Debug, Clone)]
pub(crate) enum Level {
    /// Incremental dynamic analysis.
    Intensity {
        /// What the intensity is, and whether it is in g or a plain factor.
        measure: (String, Dimension),
        /// Each record's intensity before it is scaled.
        of_records: Vec<f64>,
        /// Slips whose fragility is wanted.
        limits: Vec<f64>,
        purpose: Purpose,
    },
    /// A response spectrum. The period is reached by changing the mass, or else the stiffness.
    Period { changes_mass: bool },
}

/// What the runs at rising intensities are for.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Purpose {
    Fragility,
    /// There is a design curve if there is a yield slip.
    Damping(Option<YieldSlip>),
}

impl Levels {
    /// A column of intensities or periods.
    pub(super) fn column(&self, units: Units, values: Vec<f64>) -> Column {
        match &self.level {
            Level::Intensity { measure: (description, dimension), .. } => {
                runs::INTENSITY.in_units(&units.label(*dimension), values).detailed(description)
            }
            Level::Period { .. } => runs::SPECTRUM_PERIOD.column(&units.labels(), values),
        }
    }

    /// Brings a case, whose record is set, to a level.
    pub(super) fn apply(&self, level: usize, model: &Model, case: &mut Case) {
        let value = self.values[level];
        match &self.level {
            Level::Intensity { of_records, .. } => case.scale *= value / of_records[case.record],
            Level::Period { changes_mass } => {
                let factor = (value / model.initial_period(&model.base)).powi(2);
                if *changes_mass {
                    case.mass *= factor;
                } else {
                    model.joints.stretch(&mut case.joint, factor);
                    for slip in &mut case.collapse_slips {
                        *slip *= factor;
                    }
                    case.elasticity /= factor;
                }
            }
        }
    }
}

//! Which runs a study has. Each of its points is run with every record in turn.

use super::Sampler;
use crate::error::{Error, Result};
use crate::law::Range;
use crate::solve::{Case, Model, Target};

/// Draws of one sample before the scatter is taken to be unworkable.
const MAX_DRAWS: usize = 200;

/// A parameter that the study multiplies by a factor.
#[derive(Debug, Clone)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) target: Target,
    pub(crate) range: Range,
}

#[derive(Debug, Clone)]
pub(crate) enum Design {
    /// The scenario as written.
    Single,
    MonteCarlo {
        samples: usize,
        sampler: Sampler,
    },
}

#[derive(Clone)]
pub(crate) struct Study {
    pub(crate) model: Model,
    pub(crate) variables: Vec<Variable>,
    pub(crate) design: Design,
}

/// One set of factors.
#[derive(Debug, Clone)]
pub(super) struct Point {
    pub(super) factors: Vec<f64>,
    /// Draws that were thrown away as not physical.
    pub(super) redraws: usize,
    pub(super) case: Case,
}

impl Study {
    pub(crate) fn points(&self) -> usize {
        match self.design {
            Design::Single => 1,
            Design::MonteCarlo { samples, .. } => samples,
        }
    }

    pub(crate) fn runs(&self) -> usize {
        self.points().saturating_mul(self.model.records())
    }

    /// The base case times `factors`, if that is physical.
    fn physical_case(&self, factors: &[f64]) -> Option<Case> {
        let mut case = self.model.base.clone();
        for (variable, &factor) in self.variables.iter().zip(factors) {
            let value = case.value_mut(variable.target);
            *value *= factor;
            if factor < 0.0 || !value.is_finite() || !variable.range.holds(*value) {
                return None;
            }
        }
        self.model.is_sound(&case).then_some(case)
    }

    pub(super) fn point(&self, index: usize) -> Result<Point> {
        let Design::MonteCarlo { sampler, .. } = &self.design else {
            return Ok(Point { factors: Vec::new(), redraws: 0, case: self.model.base.clone() });
        };
        let mut draws = sampler.draws(index).take(MAX_DRAWS).enumerate();
        draws
            .find_map(|(redraws, factors)| Some(Point { case: self.physical_case(&factors)?, factors, redraws }))
            .ok_or_else(|| {
                let error = Error::input(format!("{MAX_DRAWS} draws in a row gave no physical joint"));
                error
                    .help("narrow the scatter, or move its mean into the parameter's range")
                    .under("vary")
                    .under("study")
            })
    }
}

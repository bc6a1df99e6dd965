//! Scatter from nail to nail within one structure.

use super::plan::MAX_DRAWS;
use super::{Sampler, Variable};
use crate::error::{Error, Result};
use crate::solve::{Case, Model};
use crate::structure::MAX_NAILS;

/// Sets 0 and 1 are the study's own.
const SET: u64 = 2;

pub(crate) struct EachNail {
    variables: Vec<Variable>,
    sampler: Sampler,
}

impl EachNail {
    pub(crate) fn new(variables: Vec<Variable>, sampler: Sampler, model: &Model) -> Result<Self> {
        let this = Self { variables, sampler };
        let unworkable =
            || Error::input(format!("{MAX_DRAWS} draws in a row gave no physical nail")).help("narrow the scatter");
        (0..20)
            .try_for_each(|nail| this.draw(model, &model.base, 0, nail).map(drop).ok_or_else(unworkable))
            .and(Ok(this))
    }

    /// A nail's first physical draw, as factors on the joint of `case`. It depends on the sample and the nail alone.
    pub(super) fn draw(&self, model: &Model, case: &Case, sample: usize, nail: usize) -> Option<Vec<f64>> {
        self.sampler.draws(SET, sample * MAX_NAILS + nail).take(MAX_DRAWS).find_map(|factors| {
            let (mut own, each) = (case.clone(), || self.variables.iter().zip(&factors));
            each().for_each(|(variable, factor)| *own.value_mut(variable.target) *= factor);
            (each().all(|(variable, &factor)| variable.allows(factor, case)) && model.joint.is_sound(&own.joint))
                .then_some(own.joint)
        })
    }
}

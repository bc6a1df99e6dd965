//! Scatter from nail to nail within one structure.

use super::drawn::{Drawn, Subject};
use super::plan::MAX_DRAWS;
use super::{Sampler, Study, Variable};
use crate::error::{Error, Result};
use crate::limits::MAX_NAILS;
use crate::solve::{Case, Model};

/// Sets 0 and 1 are the study's own.
const SET: u64 = 2;
/// The figures of what was drawn are those of the first samples that have this many nails between them.
const NAILS_SUMMARISED: usize = 20_000;

pub(crate) struct EachNail {
    variables: Vec<Variable>,
    sampler: Sampler,
}

struct Draw {
    factors: Vec<f64>,
    redraws: usize,
    joint: Vec<f64>,
}

impl EachNail {
    pub(crate) fn new(variables: Vec<Variable>, sampler: Sampler, model: &Model) -> Result<Self> {
        let this = Self { variables, sampler };
        if (0..20).any(|nail| this.draw(model, &model.base, 0, nail).redraws == MAX_DRAWS) {
            let error = Error::input(format!("{MAX_DRAWS} draws in a row gave no physical nail"));
            return Err(error.help("narrow the scatter"));
        }
        Ok(this)
    }

    /// A nail's own values of the joint of `case`. They depend on the sample and the nail alone.
    pub(super) fn joint(&self, model: &Model, case: &Case, sample: usize, nail: usize) -> Vec<f64> {
        self.draw(model, case, sample, nail).joint
    }

    /// The first physical draw. Where a study's own factors leave none, the nail is the joint itself.
    fn draw(&self, model: &Model, case: &Case, sample: usize, nail: usize) -> Draw {
        for (redraws, factors) in self.sampler.draws(SET, sample * MAX_NAILS + nail).take(MAX_DRAWS).enumerate() {
            let mut scaled = case.clone();
            let mut is_in_range = true;
            for (variable, &factor) in self.variables.iter().zip(&factors) {
                *scaled.value_mut(variable.target) *= factor;
                is_in_range &= variable.allows(factor, case);
            }
            if is_in_range && model.joint.is_sound(&scaled.joint) {
                return Draw { factors, redraws, joint: scaled.joint };
            }
        }
        Draw { factors: vec![1.0; self.variables.len()], redraws: MAX_DRAWS, joint: case.joint.clone() }
    }

    /// Repeats the draws of the study's first samples, since no table keeps them.
    pub(super) fn drawn(&self, study: &Study) -> Drawn<'_> {
        let mut drawn = Drawn::new(Subject::Nails, &self.variables, &self.sampler);
        let Some(structure) = &study.model.structure else { return drawn };
        for sample in 0..study.samples().min(NAILS_SUMMARISED) {
            let Ok(point) = study.point(sample * study.positions()) else { break };
            let case = study.case(&point, 0);
            for nail in 0..structure.unturned(case.factors()).nails.len() {
                let draw = self.draw(&study.model, &case, sample, nail);
                drawn.add(&draw.factors, draw.redraws);
            }
            if drawn.count() >= NAILS_SUMMARISED {
                break;
            }
        }
        drawn
    }
}

//! Scatter from nail to nail within one structure.

use super::drawn::{Drawn, DrawnFor};
use super::sampler::Sampler;
use super::variable::{MAX_DRAWS, all_allow, scaled};
use crate::error::{Error, Result};
use crate::limits::MAX_NAILS;
use crate::solve::Variable;
use crate::solve::{Case, Model};

/// Sets 0 and 1 are those of the study's samples.
const SET: u64 = 2;
/// So many nails are drawn beforehand, to see that the scatter is workable.
const NAILS_TRIED: usize = 20;
/// The figures of what was drawn are those of the first samples that have this many nails between them.
const NAILS_SUMMARISED: usize = 20_000;

pub(crate) struct EachNail {
    variables: Vec<Variable>,
    sampler: Sampler,
}

struct NailDraw {
    factors: Vec<f64>,
    redraws: usize,
    joint: Vec<f64>,
}

impl EachNail {
    pub(crate) fn new(variables: Vec<Variable>, sampler: Sampler, model: &Model) -> Result<Self> {
        let scatter = Self { variables, sampler };
        if (0..NAILS_TRIED).any(|nail| scatter.draw(model, &model.base, 0, nail).redraws == MAX_DRAWS) {
            let error = Error::input(format!("{MAX_DRAWS} draws in a row gave no physical nail"));
            return Err(error.help("narrow the scatter"));
        }
        Ok(scatter)
    }

    /// One nail's values of the joint of `case`. Their factors depend on the sample and the nail alone.
    pub(super) fn joint(&self, model: &Model, case: &Case, sample: usize, nail: usize) -> Vec<f64> {
        self.draw(model, case, sample, nail).joint
    }

    /// The first physical draw. Where the study's factors leave none, the nail is the joint itself.
    fn draw(&self, model: &Model, case: &Case, sample: usize, nail: usize) -> NailDraw {
        let draws = self.sampler.draws(SET, sample * MAX_NAILS + nail);
        for (redraws, factors) in draws.take(MAX_DRAWS).enumerate() {
            let joint = scaled(&self.variables, &factors, case).joint;
            if all_allow(&self.variables, &factors, case) && model.joints.is_sound(&joint) {
                return NailDraw { factors, redraws, joint };
            }
        }
        NailDraw { factors: vec![1.0; self.variables.len()], redraws: MAX_DRAWS, joint: case.joint.clone() }
    }

    /// Repeats the draws of a study's first samples, since no table keeps them. `cases` has one for each sample.
    pub(super) fn drawn(&self, model: &Model, cases: impl Iterator<Item = Case>) -> Drawn<'_> {
        let mut drawn = Drawn::new(DrawnFor::Nails, &self.variables, &self.sampler);
        let Some(structure) = &model.structure else { return drawn };
        for (sample, case) in cases.take(NAILS_SUMMARISED).enumerate() {
            for nail in 0..structure.unturned(case.factors()).nails.len() {
                let draw = self.draw(model, &case, sample, nail);
                drawn.add(&draw.factors, draw.redraws);
            }
            if drawn.count() >= NAILS_SUMMARISED {
                break;
            }
        }
        drawn
    }
}

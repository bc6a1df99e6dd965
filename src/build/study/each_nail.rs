//! A structure's scatter from nail to nail.

use super::sampling::{Sampled, as_listed};
use crate::error::{Error, Result};
use crate::input::{Draws, NailScatter, SamplingKey, Scatter};
use crate::solve::{Model, Target};
use crate::study::EachNail;

pub(super) fn build(keys: &NailScatter, of_joint: Option<&Scatter>, seed: u64, model: &Model) -> Result<EachNail> {
    let scatter = match (keys, of_joint) {
        (NailScatter::Listed(vary), _) => Scatter { vary: vary.clone(), correlations: Vec::new() },
        (NailScatter::OfJoint, Some(scatter)) => scatter.clone(),
        (NailScatter::OfJoint, None) => {
            return Err(Error::input("this joint has no scatter of its own").help(NailScatter::HELP));
        }
    };
    let draws = Draws { samples: 1, seed, sampling: SamplingKey::Random, scatter };
    let Sampled { variables, sampler, .. } = as_listed(draws, model).map_err(|error| error.not_under("vary"))?;
    for variable in &variables {
        if !matches!(variable.target, Target::Joint(_)) {
            let error = Error::input(format!("{} is not a property of one nail", variable.name));
            return Err(error.help("vary it in [study.vary]").under(&variable.name));
        }
    }
    EachNail::new(variables, sampler, model)
}

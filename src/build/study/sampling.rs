//! Random factors on parameters, with their correlations.

use super::distribution::distribution;
use super::variables::variables;
use crate::build::parameters;
use crate::error::{Error, Result, Under, suggest};
use crate::input::{Correlation, Draws, SamplingKey, Scatter, check};
use crate::law::Range;
use crate::limits::MAX_RUNS;
use crate::solve::Model;
use crate::solve::Variable;
use crate::study::{Distribution, Sampler, Sampling};

pub(super) struct Sampled {
    pub(super) variables: Vec<Variable>,
    pub(super) sampler: Sampler,
    /// What is drawn, as the study's keys would list it.
    pub(super) scatter: Scatter,
}

/// With nothing under `vary`, the `usual` scatter is drawn.
pub(super) fn sampled(draws: Draws, model: &Model, usual: Option<&Scatter>) -> Result<Sampled> {
    check::count("samples", draws.samples, MAX_RUNS)?;
    if !draws.scatter.vary.is_empty() {
        return as_listed(draws, model);
    }
    if let Some(usual) = usual {
        let scatter = with_correlations(usual, &draws.scatter.correlations);
        return as_listed(Draws { scatter, ..draws }, model);
    }
    let nails_differ = model.structure.as_ref().is_some_and(|structure| structure.has_scatter);
    if !nails_differ {
        return Err(Error::input("nothing is varied, and this joint has no scatter of its own")
            .help("add [study.vary] with a line such as K = { distribution = \"lognormal\", cov = 0.15 }"));
    }
    Ok(Sampled { variables: Vec::new(), sampler: sampler(&draws, Vec::new(), &[])?, scatter: draws.scatter })
}

/// The scatter with the study's own correlations, each of which replaces any between the same two names.
fn with_correlations(scatter: &Scatter, given: &[Correlation]) -> Scatter {
    let mut correlations = given.to_vec();
    for (first, second, value) in &scatter.correlations {
        let is_named = |name: &String| name == first || name == second;
        if !given.iter().any(|(one, other, _)| is_named(one) && is_named(other)) {
            correlations.push((first.clone(), second.clone(), *value));
        }
    }
    Scatter { vary: scatter.vary.clone(), correlations }
}

pub(super) fn as_listed(draws: Draws, model: &Model) -> Result<Sampled> {
    let vary = &draws.scatter.vary;
    let variables = variables(vary, model).under("vary")?;
    let mut distributions = Vec::new();
    for entry in vary.entries() {
        distributions.push(distribution(&entry.keys).map_err(|error| entry.blame(error).under("vary"))?);
    }
    let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    let mut pairs = Vec::new();
    for (index, correlation) in draws.scatter.correlations.iter().enumerate() {
        pairs.push(pair(correlation, &names, &pairs).under(index).under("correlations")?);
    }
    let sampler = sampler(&draws, distributions, &pairs)?;
    Ok(Sampled { variables, sampler, scatter: draws.scatter })
}

/// Two variables by their places, and their correlation.
type Pair = (usize, usize, f64);

fn pair((first, second, value): &Correlation, names: &[&str], earlier: &[Pair]) -> Result<Pair> {
    let position = |name: &str| {
        parameters::position(name, names)
            .ok_or_else(|| Error::input(format!("`{name}` is not varied")).help(suggest(name, names)))
    };
    let first = position(first)?;
    let second = position(second)?;
    let is_same_pair = |&(one, other, _): &Pair| (one, other) == (first, second) || (one, other) == (second, first);
    if first == second || earlier.iter().any(is_same_pair) {
        let error = Error::input("this correlation is given already");
        return Err(error.help("name each pair of different parameters once"));
    }
    Ok((first, second, check::within("a correlation", *value, Range::Between(-1.0, 1.0))?))
}

fn sampler(draws: &Draws, distributions: Vec<Distribution>, pairs: &[Pair]) -> Result<Sampler> {
    let sampling = match draws.sampling {
        SamplingKey::Random => Sampling::Random,
        SamplingKey::LatinHypercube => Sampling::LatinHypercube,
    };
    Sampler::new(draws.samples, draws.seed, sampling, distributions, pairs).ok_or_else(|| {
        let error = Error::input("these correlations contradict each other");
        error.help("weaken them, or add the ones that they imply").under("correlations")
    })
}

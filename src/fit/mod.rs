//! A law's parameters from tests, with no starting values from the user.

mod curee;
mod kelvin;
mod problem;
mod threads;

use crate::error::{Error, Result};
use crate::lab::{Envelope, Reduction};
use crate::law::Part;
pub(crate) use problem::{Family, Problem, Unknown, replay};
use rayon::prelude::*;
use threads::on_threads;

/// The additions to the Kelvin law are kept only if they take this share off the error.
const WORTHWHILE: f64 = 0.05;

#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum FittedLaw {
    Kelvin,
    Curee,
}

pub(crate) struct Fit {
    pub(crate) part: Part,
    pub(crate) free_parameters: usize,
    /// The parameters that the tests say little about.
    pub(crate) undetermined: Vec<String>,
    /// From replicates: parameters by name, and the logarithm of each test's own factor on them.
    pub(crate) scatter: Vec<(&'static str, Vec<f64>)>,
}

pub(crate) fn fit(tests: &[Reduction], law: FittedLaw) -> Result<Fit> {
    let envelope = tests.iter().filter_map(|test| test.average.as_ref()).max_by(|a, b| a.reach().total_cmp(&b.reach()));
    let envelope: &Envelope = envelope.ok_or_else(|| {
        Error::input("the load does not rise with the slip, so no law can fit")
            .help("check the columns, and their signs (--load-scale -1)")
    })?;
    let reach = tests.iter().map(|test| crate::numeric::peak(&test.test.slips)).fold(0.0, f64::max);
    let is_two_sided = tests.iter().any(|test| test.positive.is_some() && test.negative.is_some());
    let families = match law {
        FittedLaw::Kelvin => {
            vec![kelvin::family(envelope, reach, None), kelvin::family(envelope, reach, Some(is_two_sided))]
        }
        FittedLaw::Curee => vec![curee::family(envelope)],
    };
    let solutions = families.iter().filter_map(|family| Some((family, Problem::new(family, tests).solve()?)));
    let best =
        solutions.reduce(|simple, rich| if rich.1.error < (1.0 - WORTHWHILE) * simple.1.error { rich } else { simple });
    let (family, solution) = best.ok_or_else(|| {
        Error::input("no sound law of this kind fits the test")
            .help("look at it with `nailsim reduce`, or try the other law")
    })?;
    let names =
        family.unknowns.iter().zip(&solution.is_determined).filter(|pair| !pair.1).map(|pair| pair.0.name.clone());
    let scattered: &[&str] = if tests.len() < 2 {
        &[]
    } else if law == FittedLaw::Kelvin {
        &["K", "C1"]
    } else {
        &["F0", "K0", "FI"]
    };
    Ok(Fit {
        free_parameters: family.unknowns.len(),
        undetermined: names.collect(),
        scatter: scatter(&solution.part, scattered, tests),
        part: solution.part,
    })
}

/// Fits factors on a few of the common joint's parameters to each test alone.
fn scatter(part: &Part, names: &[&'static str], tests: &[Reduction]) -> Vec<(&'static str, Vec<f64>)> {
    let places: Vec<usize> = names
        .iter()
        .filter_map(|name| part.kind.parameters().iter().position(|parameter| parameter.name == *name))
        .collect();
    let build = |factors: &[f64]| {
        let mut own = part.clone();
        places.iter().zip(factors).for_each(|(&place, factor)| own.values[place] *= factor);
        own
    };
    let family = Family {
        unknowns: names.iter().map(|name| Unknown::scale(name, 1.0, 0.0)).collect(),
        starts: 1,
        build: Box::new(build),
    };
    let own_factors = |test| Problem::new(&family, std::slice::from_ref(test)).solve().map(|solution| solution.values);
    let factors: Vec<Vec<f64>> =
        if names.is_empty() { Vec::new() } else { on_threads(|| tests.par_iter().filter_map(own_factors).collect()) };
    names
        .iter()
        .enumerate()
        .map(|(index, &name)| (name, factors.iter().map(|own| libm::log(own[index])).collect()))
        .collect()
}

//! A law's parameters from tests, with no starting values from the user.

mod backbone;
mod curee;
mod kelvin;
mod problem;
mod replay;
mod request;
mod room;
mod target;
mod threads;
mod unknown;

use crate::error::{Error, Result};
use crate::lab::Reduction;
use crate::law::{Flaw, Part};
pub(crate) use problem::{Family, Problem};
use rayon::prelude::*;
pub(crate) use replay::replay;
pub(crate) use request::{FittedLaw, Request};
use room::{Room, places};
use threads::on_threads;
pub(crate) use unknown::{Limit, Unknown};

/// The additions to the Kelvin law are kept only if they take this share off the error.
const WORTHWHILE: f64 = 0.05;

impl FittedLaw {
    /// The parameters on which a fitted joint leaves room for scatter.
    pub(crate) fn main_parameters(self) -> &'static [&'static str] {
        match self {
            Self::Kelvin => &["K", "C1", "A", "B"],
            Self::Curee => &["F0", "K0", "FI", "DU", "R4"],
        }
    }

    /// Those whose scatter is found from replicates.
    fn scattered_parameters(self) -> &'static [&'static str] {
        match self {
            Self::Kelvin => &["K", "C1"],
            Self::Curee => &["F0", "K0", "FI"],
        }
    }
}

pub(crate) struct Fit {
    pub(crate) part: Part,
    pub(crate) free_parameters: usize,
    /// The parameters that the tests say little about.
    pub(crate) undetermined: Vec<String>,
    /// Whether the law stays sound under 20 % scatter of its main parameters.
    pub(crate) has_room: bool,
    /// Whether its microslip is a default, which neither the tests nor the user gave.
    pub(crate) assumes_microslip: bool,
    /// From replicates: parameters by name, and the logarithm of each test's own factor on them.
    pub(crate) scatter: Vec<(&'static str, Vec<f64>)>,
}

pub(crate) fn fit(tests: &[Reduction], request: &Request) -> Result<Fit> {
    let with_envelopes = tests.iter().filter_map(|test| Some((test, test.average.as_ref()?)));
    let (longest, envelope) = with_envelopes.max_by(|a, b| a.1.reach().total_cmp(&b.1.reach())).ok_or_else(|| {
        Error::input("the load does not rise with the slip, so no law can fit")
            .help("check the columns, and their signs (--load-scale -1)")
    })?;
    let law = request.law;
    let families = match law {
        FittedLaw::Kelvin => kelvin::families(tests, longest, request),
        FittedLaw::Curee => vec![curee::family(envelope, request)],
    };
    // A parameter that the user has limited is not moved to make room.
    let unlimited: Vec<_> =
        law.main_parameters().iter().copied().filter(|name| request.limit(name).is_none()).collect();
    let solutions = families.iter().filter_map(|family| {
        let problem = Problem::new(family, tests, Room::for_parameters(unlimited.clone()));
        Some((family, problem.solve()?))
    });
    let best =
        solutions.reduce(|simple, rich| if rich.1.error < (1.0 - WORTHWHILE) * simple.1.error { rich } else { simple });
    let (family, solution) = best.ok_or_else(|| no_sound_law(&families, request))?;

    let unknowns = family.unknowns.iter().zip(&solution.is_determined);
    let undetermined = unknowns.filter(|(_, is_determined)| !**is_determined).map(|(unknown, _)| unknown.name.clone());
    Ok(Fit {
        free_parameters: family.unknowns.len(),
        undetermined: undetermined.collect(),
        has_room: Room::for_parameters(law.main_parameters().to_vec()).is_enough_for(&solution.part),
        assumes_microslip: law == FittedLaw::Kelvin && request.limit("microslip").is_none(),
        scatter: if tests.len() < 2 { Vec::new() } else { scatter(&solution.part, law.scattered_parameters(), tests) },
        part: solution.part,
    })
}

/// Says what is wrong with the first guess, if the user's limits may be the cause.
fn no_sound_law(families: &[Family<'_>], request: &Request) -> Error {
    if request.has_limits()
        && let Some(family) = families.last()
    {
        let guesses: Vec<f64> = family.unknowns.iter().map(|unknown| unknown.value(0.0)).collect();
        let part = (family.build)(&guesses);
        if let Err(Flaw { problem, cure, .. }) = part.check(&part.values) {
            let message = format!("no sound law was found with the fixed and bounded values: {problem}");
            return Error::input(message).help(cure);
        }
    }
    Error::input("no sound law of this kind fits the test")
        .help("look at it with `nailsim reduce`, or try the other law")
}

/// Fits factors on a few of the common joint's parameters to each test alone.
fn scatter(part: &Part, names: &[&'static str], tests: &[Reduction]) -> Vec<(&'static str, Vec<f64>)> {
    let places = places(part, names);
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
    let own_factors = |test| {
        let problem = Problem::new(&family, std::slice::from_ref(test), Room::default());
        problem.solve().map(|solution| solution.values)
    };
    let factors: Vec<Vec<f64>> = on_threads(|| tests.par_iter().filter_map(own_factors).collect());
    names
        .iter()
        .enumerate()
        .map(|(index, &name)| (name, factors.iter().map(|own| libm::log(own[index])).collect()))
        .collect()
}

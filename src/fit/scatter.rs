//! The scatter among replicate tests.

use super::problem::{Family, Problem};
use super::room::{Room, places};
use super::threads::on_threads;
use super::unknown::Unknown;
use crate::lab::Reduction;
use crate::law::Part;
use rayon::prelude::*;

/// Fits factors on a few of the common joint's parameters to each test alone. Returns each name with the logarithms
/// of its factors.
pub(super) fn scatter(common: &Part, names: &[&'static str], tests: &[Reduction]) -> Vec<(&'static str, Vec<f64>)> {
    let places = places(common, names);
    let build = |factors: &[f64]| {
        let mut part = common.clone();
        for (&place, factor) in places.iter().zip(factors) {
            part.values[place] *= factor;
        }
        part
    };
    let family = Family {
        unknowns: names.iter().map(|name| Unknown::scale(name, 1.0, 0.0)).collect(),
        starts: 1,
        build: Box::new(build),
    };
    let factors_of = |test| {
        let problem = Problem::new(&family, std::slice::from_ref(test), Room::default());
        problem.solve().map(|solution| solution.values)
    };
    let by_test: Vec<Vec<f64>> = on_threads(|| tests.par_iter().filter_map(factors_of).collect());

    let mut by_name = Vec::new();
    for (index, &name) in names.iter().enumerate() {
        by_name.push((name, by_test.iter().map(|factors| libm::log(factors[index])).collect()));
    }
    by_name
}

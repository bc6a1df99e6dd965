//! A parameter that a study multiplies by a factor.

use crate::solve::{Case, Variable};

/// Draws of one sample before the scatter is taken to be unworkable.
pub(super) const MAX_DRAWS: usize = 200;

/// Whether every factor leaves its variable in range.
pub(super) fn all_allow(variables: &[Variable], factors: &[f64], base: &Case) -> bool {
    variables.iter().zip(factors).all(|(variable, &factor)| variable.allows(factor, base))
}

/// `base` with each variable multiplied by its factor.
pub(super) fn scaled(variables: &[Variable], factors: &[f64], base: &Case) -> Case {
    let mut case = base.clone();
    for (variable, factor) in variables.iter().zip(factors) {
        *case.value_mut(variable.target) *= factor;
    }
    case
}

/// Separated by spaces.
pub(super) fn names(variables: &[Variable]) -> String {
    let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    names.join(" ")
}

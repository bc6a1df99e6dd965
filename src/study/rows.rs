//! A run on its way into the tables.

use super::plan::Point;
use crate::results::{Field, Measure, cycles, runs};
use crate::solve::Outcome;

/// The columns that a sweep compares with those of its base case. Both tables have the works and the damping ratios.
const COMPARED: &[Field] = &[
    cycles::SLIP,
    cycles::LOAD,
    cycles::SLIP_WORK,
    runs::PEAK_SLIP,
    runs::PEAK_LOAD,
    runs::DISSIPATED_WORK,
    runs::LINEAR_DAMPING,
    runs::NONLINEAR_DAMPING,
    runs::EFFECTIVE_DAMPING,
    runs::HYSTERETIC_DAMPING,
    runs::VISCOUS_DAMPING,
    runs::MATCHED_DAMPING,
    runs::SECANT_PERIOD,
    runs::LOG_DECREMENT,
];

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) run: usize,
    pub(super) point: &'a Point,
    pub(super) outcome: &'a Outcome,
    /// In a sweep, the base case with the same record.
    pub(super) base: Option<&'a Outcome>,
}

pub(super) fn is_compared(field: Field) -> bool {
    COMPARED.iter().any(|compared| compared.name == field.name)
}

/// NaN where the base case has no counterpart of the item.
pub(super) fn ratio_to_base<T>(measure: &Measure<T>, item: &T, base: Option<&T>) -> f64 {
    base.map_or(f64::NAN, |base| (measure.value)(item) / (measure.value)(base))
}

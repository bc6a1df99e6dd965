//! A figure with its 95 % confidence interval.

use crate::results::{HIGH, LOW};
use crate::table::Column;

/// The normal score that leaves 2.5 % above it.
pub(super) const NORMAL_95: f64 = 1.959_964;

/// An end that is not known is NaN.
#[derive(Debug, Clone, Copy)]
pub(super) struct Estimate {
    pub(super) value: f64,
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Estimate {
    pub(super) fn with_margin(value: f64, margin: f64) -> Self {
        Self { value, low: value - margin, high: value + margin }
    }
}

/// The figures in a column that is headed like `heading`, and the ends of their intervals in two more.
pub(super) fn with_intervals(heading: &Column, estimates: &[Estimate]) -> [Column; 3] {
    let each = |value: fn(&Estimate) -> f64| estimates.iter().map(value).collect::<Vec<f64>>();
    [
        heading.with_values(each(|estimate| estimate.value)),
        LOW.derived(heading, each(|estimate| estimate.low)),
        HIGH.derived(heading, each(|estimate| estimate.high)),
    ]
}

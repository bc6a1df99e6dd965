//! An axis: its quantity, its unit and how it is to be scaled.

use super::scale::Scale;

/// Values beyond these sizes would overflow the arithmetic of a scale, and are left off it.
const LARGEST: f64 = 1e300;
const SMALLEST_ON_LOG_SCALE: f64 = 1e-300;
/// A logarithmic axis whose ends differ by a smaller factor is drawn linear, so that it has enough ticks.
const LEAST_LOG_RANGE: f64 = 8.0;

#[derive(Clone, Default)]
pub(crate) struct Axis {
    pub(crate) quantity: String,
    /// `1` for a ratio and `?` if unknown.
    pub(crate) unit: String,
    is_log: bool,
    has_zero: bool,
    is_whole: bool,
    /// The rows of a bar chart, at 0, 1, 2 and so on from the top.
    pub(super) rows: Vec<String>,
}

impl Axis {
    pub(crate) fn new(quantity: &str, unit: &str) -> Self {
        Self { quantity: quantity.into(), unit: unit.into(), ..Self::default() }
    }

    pub(crate) fn of_rows(rows: Vec<String>) -> Self {
        Self { rows, ..Self::default() }
    }

    pub(crate) fn logarithmic(self) -> Self {
        Self { is_log: true, ..self }
    }

    pub(crate) fn with_zero(self) -> Self {
        Self { has_zero: true, ..self }
    }

    /// With ticks at whole numbers only.
    pub(crate) fn whole(self) -> Self {
        Self { is_whole: true, ..self }
    }

    pub(super) fn label(&self) -> String {
        match self.unit.as_str() {
            "" => self.quantity.clone(),
            "1" => format!("{} (–)", self.quantity),
            unknown if unknown.contains('?') => format!("{} (units not stated)", self.quantity),
            unit => format!("{} ({})", self.quantity, typeset(unit)),
        }
    }

    /// The scale that covers `values`.
    pub(super) fn fitted(&self, values: &[f64]) -> Scale {
        if !self.rows.is_empty() {
            return Scale::of_rows(&self.rows);
        }
        let mut low = f64::INFINITY;
        let mut high = f64::NEG_INFINITY;
        let zero: &[f64] = if self.has_zero { &[0.0] } else { &[] };
        for &value in values.iter().chain(zero) {
            if self.can_show(value) {
                low = low.min(value);
                high = high.max(value);
            }
        }
        if low > high {
            Scale::linear(1.0, 1.0, self.is_whole)
        } else if self.is_log && high > LEAST_LOG_RANGE * low {
            Scale::logarithmic(low, high)
        } else {
            Scale::linear(low, high, self.is_whole)
        }
    }

    fn can_show(&self, value: f64) -> bool {
        value.abs() < LARGEST && (!self.is_log || value > SMALLEST_ON_LOG_SCALE)
    }
}

/// A unit as it is printed, such as `N·mm²` for `N*mm^2`.
pub(crate) fn typeset(unit: &str) -> String {
    unit.replace('*', "·").replace("^2", "²")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, values: [f64; 2]) -> Vec<String> {
        axis.fitted(&values).ticks.into_iter().map(|tick| tick.label).collect()
    }

    #[test]
    fn ticks_are_round_numbers() {
        assert_eq!(labels(Axis::default(), [-0.013, 0.038]), ["−0.02", "−0.01", "0", "0.01", "0.02", "0.03", "0.04"]);
        assert_eq!(labels(Axis::default().whole(), [1.0, 3.0]), ["1", "2", "3"]);
        assert_eq!(labels(Axis::default().logarithmic(), [0.1, 2.0]), ["0.1", "0.2", "0.5", "1", "2"]);
    }

    #[test]
    fn any_range_is_covered_by_a_few_distinct_ticks() {
        let values = [0.0, 1e-320, 1e-30, -1e-7, 0.3, 0.300_01, 0.301, 1.0, 7e5, -1e30, 1e299];
        for first in values {
            for second in values {
                let ends = [first, second];
                let scale = Axis::default().fitted(&ends);
                let mut labels = labels(Axis::default(), ends);
                labels.dedup();
                assert_eq!(labels.len(), scale.ticks.len(), "{ends:?}: {labels:?}");
                assert!((3..=10).contains(&labels.len()), "{ends:?}: {labels:?}");
                assert!(ends.iter().all(|&end| (0.0..=1.0).contains(&scale.share(end))), "{ends:?}");
            }
        }
    }
}

//! An axis, its range and its ticks.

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

/// An axis fitted to its values.
pub(super) struct Scale {
    ends: [f64; 2],
    is_log: bool,
    pub(super) ticks: Vec<(f64, String)>,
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

    pub(super) fn fitted(&self, values: impl Iterator<Item = f64>) -> Scale {
        if !self.rows.is_empty() {
            let ticks = self.rows.iter().enumerate().map(|(row, name)| (row as f64, name.clone())).collect();
            return Scale { ends: [self.rows.len() as f64 - 0.5, -0.5], is_log: false, ticks };
        }
        let shown = values.chain(self.has_zero.then_some(0.0)).filter(|value| value.abs() < 1e300);
        let [low, high] = shown
            .filter(|&value| !self.is_log || value > 1e-300)
            .fold(None, |ends, value| {
                Some(ends.map_or([value; 2], |[low, high]: [f64; 2]| [low.min(value), high.max(value)]))
            })
            .unwrap_or([1.0; 2]);
        if self.is_log && high > 8.0 * low { log_scale(low, high) } else { linear_scale(low, high, self.is_whole) }
    }
}

impl Scale {
    pub(super) fn span(&self) -> f64 {
        self.ends[1] - self.ends[0]
    }

    /// Spreads its ends about their middle. The ticks stay.
    pub(super) fn widen_to(&mut self, span: f64) {
        let middle = 0.5 * (self.ends[0] + self.ends[1]);
        self.ends = [middle - 0.5 * span, middle + 0.5 * span];
    }

    /// From 0 at the start of the axis to 1 at its end.
    pub(super) fn share(&self, value: f64) -> f64 {
        let [value, start, end] = [value, self.ends[0], self.ends[1]].map(|at| if self.is_log { at.ln() } else { at });
        (value - start) / (end - start)
    }
}

pub(crate) fn typeset(unit: &str) -> String {
    unit.replace('*', "·").replace("^2", "²")
}

/// `value` with the digits down to the power of ten `last`.
fn tick_text(value: f64, last: i32) -> String {
    let first = (value.abs() * 1.000_001).log10().floor() as i32;
    match value == 0.0 {
        true => "0".into(),
        false if last >= -5 && first < 6 => format!("{value:.*}", (-last).max(0) as usize),
        false => format!("{value:.*e}", (first - last).max(0) as usize),
    }
    .replace('-', "−")
}

fn linear_scale(mut low: f64, mut high: f64, is_whole: bool) -> Scale {
    let size = low.abs().max(high.abs());
    if size < 1e-290 {
        (low, high) = (0.0, 1.0);
    } else if high - low < 1e-4 * size {
        (low, high) = (low - 0.01 * size, high + 0.01 * size);
    }
    // A hair past a tick is not worth another one.
    let slack = 0.002 * (high - low);
    let least_step = ((high - low) / 7.0).max(if is_whole { 1.0 } else { 0.0 });
    let power = least_step.log10().floor() as i32;
    let (digit, power) = [(1.0, power), (2.0, power), (5.0, power)]
        .into_iter()
        .find(|&(digit, power)| digit * 10_f64.powi(power) >= least_step)
        .unwrap_or((1.0, power + 1));
    let step = digit * 10_f64.powi(power);
    let (first, last) = (((low + slack) / step).floor() as i64, ((high - slack) / step).ceil() as i64);
    let ticks = (first..=last).map(|index| (index as f64 * step, tick_text(index as f64 * step, power))).collect();
    Scale { ends: [low.min(first as f64 * step), high.max(last as f64 * step)], is_log: false, ticks }
}

fn log_scale(low: f64, high: f64) -> Scale {
    let (ends, decades) = ([low / 1.15, high * 1.15], (high / low).log10());
    let digits: &[f64] = if decades > 2.8 { &[1.0] } else { &[1.0, 2.0, 5.0] };
    let powers = (ends[0].log10().floor() as i32..=ends[1].log10().ceil() as i32).step_by(1 + decades as usize / 8);
    let ticks = powers
        .flat_map(|power| digits.iter().map(move |digit| (digit * 10_f64.powi(power), power)))
        .filter(|tick| (ends[0]..=ends[1]).contains(&tick.0))
        .map(|(value, power)| (value, tick_text(value, power)));
    Scale { ends, is_log: true, ticks: ticks.collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, values: [f64; 2]) -> Vec<String> {
        axis.fitted(values.into_iter()).ticks.into_iter().map(|tick| tick.1).collect()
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
        for ends in values.iter().flat_map(|&low| values.map(|high| [low, high])) {
            let (scale, mut labels) = (Axis::default().fitted(ends.into_iter()), labels(Axis::default(), ends));
            labels.dedup();
            assert!(labels.len() == scale.ticks.len() && (3..=10).contains(&labels.len()), "{ends:?}: {labels:?}");
            assert!(ends.iter().all(|&end| (0.0..=1.0).contains(&scale.share(end))), "{ends:?}");
        }
    }
}

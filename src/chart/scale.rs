//! The range of an axis and its ticks.

/// A linear scale divides its values into at most this many steps.
const MAX_STEPS: f64 = 7.0;
/// A logarithmic scale goes this factor beyond its values.
const LOG_MARGIN: f64 = 1.15;

pub(super) struct Scale {
    start: f64,
    end: f64,
    is_log: bool,
    pub(super) ticks: Vec<Tick>,
}

pub(super) struct Tick {
    pub(super) value: f64,
    pub(super) label: String,
}

impl Scale {
    /// The first row is at the end of the scale, which is the top of the chart.
    pub(super) fn of_rows(names: &[String]) -> Self {
        let ticks = names.iter().enumerate().map(|(row, name)| Tick { value: row as f64, label: name.clone() });
        Self { start: names.len() as f64 - 0.5, end: -0.5, is_log: false, ticks: ticks.collect() }
    }

    pub(super) fn linear(mut low: f64, mut high: f64, is_whole: bool) -> Self {
        let size = low.abs().max(high.abs());
        if size < 1e-290 {
            low = 0.0;
            high = 1.0;
        } else if high - low < 1e-4 * size {
            low -= 0.01 * size;
            high += 0.01 * size;
        }
        let mut least_step = (high - low) / MAX_STEPS;
        if is_whole {
            least_step = least_step.max(1.0);
        }
        let round_step = RoundNumber::at_least(least_step);
        let step = round_step.value();

        // A value just past a tick is not worth another tick.
        let slack = 0.002 * (high - low);
        let first = ((low + slack) / step).floor() as i64;
        let last = ((high - slack) / step).ceil() as i64;
        let ticks = (first..=last).map(|index| Tick::at(index as f64 * step, round_step.power)).collect();
        Self { start: low.min(first as f64 * step), end: high.max(last as f64 * step), is_log: false, ticks }
    }

    pub(super) fn logarithmic(low: f64, high: f64) -> Self {
        let start = low / LOG_MARGIN;
        let end = high * LOG_MARGIN;
        let decades = (high / low).log10();
        let digits: &[f64] = if decades > 2.8 { &[1.0] } else { &RoundNumber::DIGITS };
        let powers = start.log10().floor() as i32..=end.log10().ceil() as i32;
        let mut ticks = Vec::new();
        for power in powers.step_by(1 + decades as usize / 8) {
            for &digit in digits {
                let value = RoundNumber { digit, power }.value();
                if (start..=end).contains(&value) {
                    ticks.push(Tick::at(value, power));
                }
            }
        }
        Self { start, end, is_log: true, ticks }
    }

    pub(super) fn span(&self) -> f64 {
        self.end - self.start
    }

    /// Spreads its ends about their middle. The ticks stay.
    pub(super) fn widen_to(&mut self, span: f64) {
        let middle = 0.5 * (self.start + self.end);
        self.start = middle - 0.5 * span;
        self.end = middle + 0.5 * span;
    }

    /// From 0 at the start of the axis to 1 at its end.
    pub(super) fn share(&self, value: f64) -> f64 {
        if self.is_log {
            (value.ln() - self.start.ln()) / (self.end.ln() - self.start.ln())
        } else {
            (value - self.start) / self.span()
        }
    }
}

impl Tick {
    /// Its label has the digits down to the power of ten `last_power`.
    fn at(value: f64, last_power: i32) -> Self {
        let first_power = (value.abs() * 1.000_001).log10().floor() as i32;
        let label = if value == 0.0 {
            "0".into()
        } else if last_power >= -5 && first_power < 6 {
            let decimals = (-last_power).max(0) as usize;
            format!("{value:.decimals$}")
        } else {
            let decimals = (first_power - last_power).max(0) as usize;
            format!("{value:.decimals$e}")
        };
        Self { value, label: label.replace('-', "−") }
    }
}

/// 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy)]
struct RoundNumber {
    digit: f64,
    power: i32,
}

impl RoundNumber {
    const DIGITS: [f64; 3] = [1.0, 2.0, 5.0];

    fn at_least(least: f64) -> Self {
        let power = least.log10().floor() as i32;
        let candidates = Self::DIGITS.map(|digit| Self { digit, power });
        candidates.into_iter().find(|number| number.value() >= least).unwrap_or(Self { digit: 1.0, power: power + 1 })
    }

    fn value(self) -> f64 {
        self.digit * 10_f64.powi(self.power)
    }
}

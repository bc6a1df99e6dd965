//! The time step of a series in plain columns.

use super::sheet::{Heading, Sheet, TIME, Unit};
use crate::caller::worded;
use crate::error::{Error, Result};
use crate::numeric::rounded;
use crate::units::seconds;

pub(super) fn is_time(heading: &Heading) -> bool {
    // LabVIEW calls its time X_Value.
    heading.is_clock || heading.names(&TIME) || heading.name == "X_Value"
}

/// Whether a column never falls and mostly rises, as times and row numbers do and records do not.
pub(super) fn counts_up(sheet: &Sheet<'_>, column: usize) -> bool {
    let count =
        |test: fn(f64, f64) -> bool| sheet.columns[column].windows(2).filter(|pair| test(pair[0], pair[1])).count();
    sheet.rows() > 2 && 10 * count(|a, b| b < a) < sheet.rows() && 5 * count(|a, b| b > a) >= sheet.rows()
}

/// The column of numbers named as time, or else a clock, or else the last of the leading columns that count up.
pub(super) fn time_column(sheet: &Sheet<'_>) -> Option<usize> {
    let numeric = sheet.numeric_columns();
    let named = numeric.iter().copied().find(|&column| is_time(&sheet.headings[column]));
    let leading = numeric
        .iter()
        .copied()
        .take(numeric.len().saturating_sub(1))
        .take_while(|&column| counts_up(sheet, column))
        .last();
    // Beside a clock, whole numbers count the rows, and fractions tell the time more finely.
    let finer = leading.filter(|&column| sheet.columns[column].iter().any(|value| value.fract() > 0.0));
    let clock = sheet.headings.iter().rposition(|heading| heading.is_clock);
    named.or(finer).or(clock).or(leading)
}

fn how_to_give_the_step() -> &'static str {
    worded("dt in a scenario, or --dt", "dt")
}

/// The step of an evenly spaced time column, in seconds.
fn even_step(sheet: &Sheet<'_>, column: usize) -> Result<f64> {
    let times = Times::of(sheet.full_column(column)?);
    if let Some(row) = times.first_uneven_row() {
        let before = times.values[row - 1];
        let after = times.values[row];
        let error = sheet.fault(row, format!("time is not evenly spaced here: it goes from {before} to {after}"));
        return Err(error.help("restore any missing rows, or resample the series at a constant step"));
    }
    let step = times.simplest_step();
    match sheet.headings[column].unit(seconds) {
        Unit::Known(size, _) => Ok(step * size),
        Unit::Missing => Ok(step),
        Unit::Unknown(unit) if sheet.headings[column].is_clock => {
            let error = sheet.fault(1, format!("the times may be {unit}"));
            Err(error
                .help(format!("write which in the column's heading, or give the step: {}", how_to_give_the_step())))
        }
        Unit::Unknown(unit) => {
            Err(Error::input(format!("`{unit}` is not a known unit of time")).help("give the times in s or ms"))
        }
    }
}

/// Two times or more, in the file's unit.
struct Times<'a> {
    values: &'a [f64],
    intervals: f64,
    mean_step: f64,
}

impl<'a> Times<'a> {
    fn of(values: &'a [f64]) -> Self {
        let intervals = (values.len() - 1) as f64;
        Self { values, intervals, mean_step: (values[values.len() - 1] - values[0]) / intervals }
    }

    /// How far a row's time is from where the mean step would put it.
    fn drift(&self, row: usize) -> f64 {
        (self.values[row] - self.values[0] - self.mean_step * row as f64).abs()
    }

    fn first_uneven_row(&self) -> Option<usize> {
        let mut steps: Vec<f64> = self.values.windows(2).map(|pair| pair[1] - pair[0]).collect();
        steps.sort_by(f64::total_cmp);
        // Times printed too coarsely stand still and then jump by their last digit.
        let is_coarse = steps[steps.len() / 10] == 0.0;
        let usual = if is_coarse { steps[steps.len() * 9 / 10] } else { steps[steps.len() / 2] };
        let is_even = |step: f64| ((step / usual - 1.0).abs() < 0.55 || (is_coarse && step == 0.0)) && usual > 0.0;
        let mut rows = 1..self.values.len();
        let jump = rows.clone().find(|&row| !is_even(self.values[row] - self.values[row - 1]));
        jump.or_else(|| rows.find(|&row| self.drift(row) > 1.01 * usual))
    }

    /// The mean step, with the fewest digits that the rounding of the times allows.
    fn simplest_step(&self) -> f64 {
        let mean = self.mean_step;
        let jitter = (0..self.values.len()).map(|row| self.drift(row)).fold(1e-9 * mean, f64::max);
        let mut shortened = (0..12).filter_map(|digits| format!("{mean:.digits$e}").parse::<f64>().ok());
        shortened.find(|step| (step - mean).abs() * self.intervals <= 2.0 * jitter).unwrap_or(mean)
    }
}

/// The step to use: the user's, if there is one, and otherwise the time column's.
pub(super) fn time_step(
    sheet: &Sheet<'_>,
    column: Option<usize>,
    given: Option<f64>,
    notes: &mut Vec<String>,
) -> Result<f64> {
    let ask_for_step =
        |problem: &str| Error::input(problem).help(format!("give the step in seconds: {}", how_to_give_the_step()));
    if sheet.rows() < 2 {
        return Err(Error::input("the series has only one row").help("check that the file is whole"));
    }
    let Some(column) = column else {
        if let Some(line) = sheet.first_gap() {
            notes
                .push(format!("line {line} holds no value; if one is missing there, all that follow are a step early"));
        }
        return given.ok_or_else(|| ask_for_step("the file has no time column and states no time step"));
    };
    let Some(given) = given else {
        let step = even_step(sheet, column)?;
        if step >= 0.5 && !is_time(&sheet.headings[column]) {
            let step = rounded(step);
            return Err(ask_for_step(&format!(
                "the first column steps by {step}, so it may count samples and not seconds"
            )));
        }
        return Ok(step);
    };
    match even_step(sheet, column) {
        Ok(step) if (given / step - 1.0).abs() > 1e-6 => {
            notes.push(format!("its time column steps by {step}, but dt = {given} s is used as asked"));
        }
        Ok(_) => {}
        // A logger's clock may be too coarse or too unsteady to give the step.
        Err(_) if sheet.headings[column].is_clock => notes.push(
            "its clock times give no even step, so missing rows would not be noticed; dt is used as asked".into(),
        ),
        Err(error) => return Err(error),
    }
    Ok(given)
}

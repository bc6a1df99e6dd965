//! Series in plain columns: their time step, slip or load histories, and recorded forces.

use super::sheet::{ColumnChoice, Heading, LOAD, SLIP, Sheet, SheetChoice, TIME, Unit, sheet_text};
use crate::error::{Error, Result};
use crate::loading::Signal;
use crate::numeric::rounded;
use crate::units::{Dimension, Units, seconds};

/// Where in a file a series is.
#[derive(Clone, Copy)]
pub(crate) struct SeriesChoice<'a> {
    pub(crate) sheet: Option<&'a SheetChoice>,
    pub(crate) column: Option<&'a ColumnChoice>,
}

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

/// The step of an evenly spaced time column, in seconds, freed of the rounding in its figures.
fn even_step(sheet: &Sheet<'_>, column: usize) -> Result<f64> {
    let times = sheet.full_column(column)?;
    let intervals = (times.len() - 1) as f64;
    let mean = (times[times.len() - 1] - times[0]) / intervals;
    let mut steps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    steps.sort_by(f64::total_cmp);
    // Times printed too coarsely stand still and then jump by their last digit.
    let is_coarse = steps[steps.len() / 10] == 0.0;
    let usual = steps[if is_coarse { steps.len() * 9 / 10 } else { steps.len() / 2 }];
    let drift = |row: usize| (times[row] - times[0] - mean * row as f64).abs();
    let is_even = |step: f64| ((step / usual - 1.0).abs() < 0.55 || (is_coarse && step == 0.0)) && usual > 0.0;
    let rows = || 1..times.len();
    if let Some(row) =
        rows().find(|&row| !is_even(times[row] - times[row - 1])).or(rows().find(|&row| drift(row) > 1.01 * usual))
    {
        let message = format!("time is not evenly spaced here: it goes from {} to {}", times[row - 1], times[row]);
        return Err(sheet
            .fault(row, message)
            .help("restore any missing rows, or resample the series at a constant step"));
    }
    let jitter = (0..times.len()).map(drift).fold(1e-9 * mean, f64::max);
    let mut shortened = (0..12).filter_map(|digits| format!("{mean:.digits$e}").parse::<f64>().ok());
    let step = shortened.find(|step| (step - mean).abs() * intervals <= 2.0 * jitter).unwrap_or(mean);
    match sheet.headings[column].unit(seconds) {
        Unit::Known(size, _) => Ok(step * size),
        Unit::Missing => Ok(step),
        Unit::Unknown(unit) if sheet.headings[column].is_clock => {
            let error = sheet.fault(1, format!("the times may be {unit}"));
            Err(error.help("write which in the column's heading, or give the step: dt in a scenario, or --dt"))
        }
        Unit::Unknown(unit) => {
            Err(Error::input(format!("`{unit}` is not a known unit of time")).help("give the times in s or ms"))
        }
    }
}

/// The step to use: the user's, if there is one, and otherwise the time column's.
pub(super) fn time_step(
    sheet: &Sheet<'_>,
    column: Option<usize>,
    given: Option<f64>,
    notes: &mut Vec<String>,
) -> Result<f64> {
    let help = "give the step in seconds: dt in a scenario, or --dt";
    if let Some(line) = sheet.first_gap().filter(|_| column.is_none()) {
        notes.push(format!("line {line} holds no value; if one is missing there, all that follow are a step early"));
    }
    if sheet.rows() < 2 {
        return Err(Error::input("the series has only one row").help("check that the file is whole"));
    }
    let own = match column.map(|column| even_step(sheet, column)).transpose() {
        // A logger's clock may be too coarse or too unsteady to give the step.
        Err(_) if given.is_some() && column.is_some_and(|column| sheet.headings[column].is_clock) => {
            notes.push(
                "its clock times give no even step, so missing rows would not be noticed; dt is used as asked".into(),
            );
            None
        }
        own => own?,
    };
    match (given, own) {
        (Some(given), Some(own)) if (given / own - 1.0).abs() > 1e-6 => {
            notes.push(format!("its time column steps by {own}, but dt = {given} s is used as asked"));
            Ok(given)
        }
        (Some(step), _) => Ok(step),
        (None, Some(step)) if step >= 0.5 && column.is_some_and(|column| !is_time(&sheet.headings[column])) => {
            Err(Error::input(format!(
                "the first column steps by {}, so it may count samples and not seconds",
                rounded(step)
            ))
            .help(help))
        }
        (None, Some(step)) => Ok(step),
        (None, None) => Err(Error::input("the file has no time column and states no time step").help(help)),
    }
}

/// The wanted columns: the chosen ones, the one named like the quantity, or the only one.
fn find_columns(sheet: &Sheet<'_>, choice: Option<&ColumnChoice>, dimension: Dimension) -> Result<Vec<usize>> {
    let is_force = dimension == Dimension::Force;
    let (words, other_words, what) = if is_force { (LOAD, SLIP, "force") } else { (SLIP, LOAD, "slip") };
    let is_named = |column: usize| sheet.headings[column].mentions(words.names, &[]);
    let is_other = |column: usize| sheet.headings[column].mentions(other_words.names, &[]);
    let time = time_column(sheet).filter(|&column| is_force || is_time(&sheet.headings[column]));
    let numeric = sheet.numeric_columns();
    let mut possible: Vec<usize> = (0..sheet.columns.len()).collect();
    possible.retain(|&column| numeric.contains(&column) || sheet.is_uncalculated(column));
    possible.retain(|&column| Some(column) != time && !is_other(column));
    let named: Vec<usize> = possible.iter().copied().filter(|&column| is_named(column)).collect();
    let columns = match (choice, &named[..], &possible[..]) {
        (Some(choice), ..) => sheet.choose(choice)?,
        (None, &[only], _) | (None, _, &[only]) => vec![only],
        _ => {
            return Err(Error::input(format!("cannot tell which column is the {what}"))
                .help("set `column` to its name or its number from 1, and control = \"load\" for a history of loads"));
        }
    };
    if is_force && columns.len() > 1 {
        return Err(
            Error::input("the force is chosen from several columns").help("choose one; only slips are averaged")
        );
    }
    if let Some(&column) = columns.iter().find(|&&column| is_other(column) && !is_named(column)) {
        let error = Error::input(format!("{} is not a {what}", sheet.describe(column)));
        return Err(error.help("choose another column, or set control to \"slip\" or \"load\" to match it"));
    }
    Ok(columns)
}

/// What turns a column into the scenario's units.
fn factor(
    sheet: &Sheet<'_>,
    column: usize,
    dimension: Dimension,
    units: Units,
    notes: &mut Vec<String>,
) -> Result<f64> {
    let (words, what) = if dimension == Dimension::Force { (LOAD, "force") } else { (SLIP, "slip") };
    let size_of = |unit: &str| units.size_of(unit, dimension);
    let name = sheet.describe(column);
    let target = units.label(dimension);
    match sheet.unit(column, &words, size_of) {
        Unit::Missing => {
            notes.extend(sheet.doubt_of_unit(column, &target, size_of));
            Ok(1.0)
        }
        Unit::Known(size, unit) => {
            notes.extend((size != 1.0).then(|| format!("{name} is converted from {unit} to {target}")));
            Ok(size)
        }
        Unit::Unknown(unit) => {
            let error = Error::input(format!("{name} is in `{unit}`, which is not a known unit of {what}"));
            Err(error.help(format!("choose another column, or convert this one to {target}")))
        }
    }
}

/// The mean of the wanted columns, in the scenario's units.
fn pick(
    sheet: &Sheet<'_>,
    choice: Option<&ColumnChoice>,
    dimension: Dimension,
    units: Units,
    notes: &mut Vec<String>,
) -> Result<Vec<f64>> {
    let columns = find_columns(sheet, choice, dimension)?;
    let mut means = vec![0.0; sheet.rows()];
    for &column in &columns {
        sheet.require_numbers(column)?;
        let weight = factor(sheet, column, dimension, units, notes)? / columns.len() as f64;
        for (mean, value) in means.iter_mut().zip(sheet.full_column(column)?) {
            *mean += value * weight;
        }
    }
    notes.extend(sheet.notes.iter().cloned());
    Ok(means)
}

/// The slips or loads of a history. `notes` gains what the user should know of the reading.
pub(crate) fn read_history(
    bytes: &[u8],
    choice: SeriesChoice<'_>,
    dimension: Dimension,
    units: Units,
    notes: &mut Vec<String>,
) -> Result<Vec<f64>> {
    let text = sheet_text(bytes, choice.sheet, notes)?;
    pick(&Sheet::parse(&text)?, choice.column, dimension, units, notes)
}

pub(crate) fn read_force_record(
    bytes: &[u8],
    choice: SeriesChoice<'_>,
    dt: Option<f64>,
    units: Units,
    notes: &mut Vec<String>,
) -> Result<Signal> {
    let text = sheet_text(bytes, choice.sheet, notes)?;
    let sheet = Sheet::parse(&text)?;
    Ok(Signal {
        values: pick(&sheet, choice.column, Dimension::Force, units, notes)?,
        dt: time_step(&sheet, time_column(&sheet), dt, notes)?,
    })
}

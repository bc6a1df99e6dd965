//! Series in plain columns: their time step, slip or load histories, and recorded forces.

use super::sheet::{ColumnChoice, Heading, Sheet, Unit, table_text};

use crate::error::{Error, Result};
use crate::loading::Signal;
use crate::numeric::rounded;
use crate::units::{Dimension, Units, seconds};

pub(super) const SLIP_WORDS: &[&str] =
    &["slip", "disp", "deform", "defl", "stroke", "drift", "weg", "verschieb", "déplac", "変位"];
pub(super) const LOAD_WORDS: &[&str] = &["load", "force", "kraft", "fuerza", "carga", "forza", "荷重"];

pub(super) fn is_time(heading: &Heading) -> bool {
    heading.mentions(&["time", "zeit", "temps", "tiempo", "時間"], &["t", "sec", "seconds"])
}

/// Whether a column never falls and mostly rises, as times and row numbers do and records do not.
pub(super) fn counts_up(sheet: &Sheet<'_>, column: usize) -> bool {
    let count =
        |test: fn(f64, f64) -> bool| sheet.columns[column].windows(2).filter(|pair| test(pair[0], pair[1])).count();
    sheet.rows() > 2 && 10 * count(|a, b| b < a) < sheet.rows() && 5 * count(|a, b| b > a) >= sheet.rows()
}

/// The column named as time or, with no such name, the last of the leading ones that count up.
pub(super) fn time_column(sheet: &Sheet<'_>) -> Option<usize> {
    let numeric = sheet.numeric_columns();
    let leading =
        numeric.iter().copied().take(numeric.len().saturating_sub(1)).take_while(|&column| counts_up(sheet, column));
    numeric.iter().copied().find(|&column| is_time(&sheet.headings[column])).or(leading.last())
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
    let own = column.map(|column| even_step(sheet, column)).transpose()?;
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

/// The wanted column in the scenario's units: the chosen one, the one named like it, or the only one.
fn pick(
    sheet: &Sheet<'_>,
    choice: Option<&ColumnChoice>,
    dimension: Dimension,
    units: Units,
    notes: &mut Vec<String>,
) -> Result<Vec<f64>> {
    let (words, other_words, what) = if dimension == Dimension::Force {
        (LOAD_WORDS, SLIP_WORDS, "force")
    } else {
        (SLIP_WORDS, LOAD_WORDS, "slip")
    };
    let time = time_column(sheet).filter(|&column| dimension == Dimension::Force || is_time(&sheet.headings[column]));
    let mut others = sheet.numeric_columns();
    others.retain(|&column| Some(column) != time && !sheet.headings[column].mentions(other_words, &[]));
    let named: Vec<usize> =
        others.iter().copied().filter(|&column| sheet.headings[column].mentions(words, &[])).collect();
    let column = match (choice, &named[..], &others[..]) {
        (Some(choice), ..) => sheet.choose(choice)?,
        (None, &[only], _) | (None, _, &[only]) => only,
        _ => {
            return Err(Error::input(format!("cannot tell which column is the {what}"))
                .help("set `column` to its name or its number from 1, and control = \"load\" for a history of loads"));
        }
    };
    if sheet.headings[column].mentions(other_words, &[]) && !sheet.headings[column].mentions(words, &[]) {
        let error = Error::input(format!("{} is not a {what}", sheet.describe(column)));
        return Err(error.help("choose another column, or set control to \"slip\" or \"load\" to match it"));
    }
    let size =
        match sheet.unit(column, |unit| units.size_of(unit, dimension)) {
            Unit::Missing => 1.0,
            Unit::Known(size, unit) => {
                notes.extend((size != 1.0).then(|| {
                    format!("{} is converted from {unit} to {}", sheet.describe(column), units.label(dimension))
                }));
                size
            }
            Unit::Unknown(unit) => {
                let message = format!("{} is in `{unit}`, which is not a known unit of {what}", sheet.describe(column));
                return Err(Error::input(message)
                    .help(format!("choose another column, or convert this one to {}", units.label(dimension))));
            }
        };
    notes.extend(footer_note(sheet));
    Ok(sheet.full_column(column)?.iter().map(|value| value * size).collect())
}

pub(super) fn footer_note(sheet: &Sheet<'_>) -> Option<String> {
    sheet.footer.map(|line| {
        format!("the text below the data is left out: {}", line.trim().chars().take(40).collect::<String>())
    })
}

/// The slips or loads of a history. `notes` gains what the user should know of the reading.
pub(crate) fn read_history(
    bytes: &[u8],
    column: Option<&ColumnChoice>,
    dimension: Dimension,
    units: Units,
    notes: &mut Vec<String>,
) -> Result<Vec<f64>> {
    pick(&Sheet::parse(&table_text(bytes, notes)?)?, column, dimension, units, notes)
}

pub(crate) fn read_force_record(
    bytes: &[u8],
    column: Option<&ColumnChoice>,
    dt: Option<f64>,
    units: Units,
    notes: &mut Vec<String>,
) -> Result<Signal> {
    let text = table_text(bytes, notes)?;
    let sheet = Sheet::parse(&text)?;
    Ok(Signal {
        values: pick(&sheet, column, Dimension::Force, units, notes)?,
        dt: time_step(&sheet, time_column(&sheet), dt, notes)?,
    })
}

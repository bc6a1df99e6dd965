//! Slip or load histories, and recorded forces, in plain columns.

use super::sheet::{ColumnChoice, LOAD, SLIP, Sheet, SheetChoice, Unit, Words, sheet_text};
use super::time_step::{is_time, time_column, time_step};
use crate::error::{Error, Result};
use crate::loading::Signal;
use crate::units::{Dimension, Units};

/// Where in a file a series is.
#[derive(Clone, Copy)]
pub(crate) struct SeriesChoice<'a> {
    pub(crate) sheet: Option<&'a SheetChoice>,
    pub(crate) column: Option<&'a ColumnChoice>,
}

/// What a series holds.
struct Quantity {
    name: &'static str,
    words: Words,
    /// The words for the quantity that it must not be mistaken for.
    other_words: Words,
}

impl Quantity {
    fn of(dimension: Dimension) -> Self {
        if dimension == Dimension::Force {
            Self { name: "force", words: LOAD, other_words: SLIP }
        } else {
            Self { name: "slip", words: SLIP, other_words: LOAD }
        }
    }
}

/// The wanted columns: the chosen ones, the one named like the quantity, or the only one.
fn find_columns(sheet: &Sheet<'_>, choice: Option<&ColumnChoice>, dimension: Dimension) -> Result<Vec<usize>> {
    let is_force = dimension == Dimension::Force;
    let Quantity { name: quantity, words, other_words } = Quantity::of(dimension);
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
            return Err(Error::input(format!("cannot tell which column is the {quantity}"))
                .help("set `column` to its name or its number from 1, and control = \"load\" for a history of loads"));
        }
    };
    if is_force && columns.len() > 1 {
        return Err(
            Error::input("the force is chosen from several columns").help("choose one; only slips are averaged")
        );
    }
    if let Some(&column) = columns.iter().find(|&&column| is_other(column) && !is_named(column)) {
        let error = Error::input(format!("{} is not a {quantity}", sheet.describe(column)));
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
    let Quantity { name: quantity, words, .. } = Quantity::of(dimension);
    let size_of = |unit: &str| units.size_of(unit, dimension);
    let name = sheet.describe(column);
    let target = units.label(dimension);
    match sheet.unit(column, &words, size_of) {
        Unit::Missing => {
            notes.extend(sheet.doubt_of_unit(column, &target, size_of));
            Ok(1.0)
        }
        Unit::Known(size, unit) => {
            if size != 1.0 {
                notes.push(format!("{name} is converted from {unit} to {target}"));
            }
            Ok(size)
        }
        Unit::Unknown(unit) => {
            let error = Error::input(format!("{name} is in `{unit}`, which is not a known unit of {quantity}"));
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

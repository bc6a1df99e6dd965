//! A laboratory test from a table: its slips and loads, found by their headings.

mod channels;

use super::sheet::{ColumnChoice, Sheet, SheetChoice, name_lines, sheet_text};
use crate::caller::worded;
use crate::error::Result;
use crate::lab::{Place, Test};
use crate::units::{Labels, Units};
use channels::{Channel, LOADS, SLIPS, choose_columns, describe_all};

/// What the user says about a test's file.
#[derive(Debug, Clone, Default)]
pub(crate) struct TestOptions {
    pub(crate) sheet: Option<SheetChoice>,
    /// The slip is the mean of these columns.
    pub(crate) slip: Option<ColumnChoice>,
    pub(crate) load: Option<ColumnChoice>,
    /// The units wanted. They are also taken to be the file's, if it states none.
    pub(crate) units: Option<Units>,
    /// Whether the first row's slip and load are subtracted.
    pub(crate) zero: bool,
    /// Factors on the slips and the loads.
    pub(crate) scales: [Option<f64>; 2],
    /// The first and last rows of data to keep, from 1.
    pub(crate) rows: Option<(usize, usize)>,
    /// The test ends where the slip first passes this, after it is converted and scaled.
    pub(crate) until_slip: Option<f64>,
}

pub(crate) struct TestFile {
    pub(crate) test: Test,
    /// Where each point of `test` stands in the file.
    pub(crate) places: Vec<Place>,
    /// The units of `test`. One that is not known is `?`.
    pub(crate) labels: Labels,
    /// Which columns were read.
    pub(crate) choice: String,
}

pub(crate) fn read_test(bytes: &[u8], options: &TestOptions, notes: &mut Vec<String>) -> Result<TestFile> {
    let text = sheet_text(bytes, options.sheet.as_ref(), notes)?;
    let sheet = Sheet::parse(&text)?;
    let columns = choose_columns(&sheet, options.slip.as_ref(), options.load.as_ref(), notes)?;
    let [slip_scale, load_scale] = options.scales;
    let slips = SLIPS.channel(&sheet, &columns.slips, options.units, slip_scale.is_some(), notes)?;
    let loads = LOADS.channel(&sheet, &[columns.load], options.units, load_scale.is_some(), notes)?;

    let (first, last) = options.rows.unwrap_or((1, usize::MAX));
    let mut test = Test::default();
    let mut places = Vec::new();
    let mut lacking = Vec::new();
    let mut origin = if options.zero { None } else { Some((0.0, 0.0)) };
    for row in first.saturating_sub(1)..last.min(sheet.rows()) {
        let (Some(slip), Some(load)) = (reading(&sheet, &slips, row)?, reading(&sheet, &loads, row)?) else {
            lacking.push(sheet.lines[row]);
            continue;
        };
        let (first_slip, first_load) = *origin.get_or_insert((slip, load));
        let slip = (slip - first_slip) * slip_scale.unwrap_or(1.0);
        if options.until_slip.is_some_and(|limit| slip.abs() > limit) {
            break;
        }
        places.push(Place { row: row + 1, line: sheet.lines[row] as usize, is_in_array: false });
        test.slips.push(slip);
        test.loads.push((load - first_load) * load_scale.unwrap_or(1.0));
    }
    test.require_content()?;

    notes.extend(sheet.notes.iter().cloned());
    notes.extend(lacking_note(&lacking));
    notes.extend(rows_apart_note(&sheet, &places));
    notes.extend(opposed_gauges_note(&sheet, &columns.slips));
    let mean = if columns.slips.len() > 1 { "the mean of " } else { "" };
    let choice = format!(
        "slip from {mean}{}, load from {}",
        describe_all(&sheet, &columns.slips, " and "),
        sheet.describe(columns.load)
    );
    Ok(TestFile { test, places, labels: Labels { length: slips.unit, force: loads.unit }, choice })
}

/// The mean of a channel's gauges in one row, or `None` if any has no value there.
fn reading(sheet: &Sheet<'_>, channel: &Channel, row: usize) -> Result<Option<f64>> {
    let mut sum = 0.0;
    for gauge in &channel.gauges {
        let value = sheet.columns[gauge.column][row];
        if value.is_infinite() {
            return Err(sheet.bad_cell(row, gauge.column));
        }
        sum += value * gauge.factor;
    }
    Ok((!sum.is_nan()).then_some(sum / channel.gauges.len() as f64))
}

fn lacking_note(lines: &[u32]) -> Option<String> {
    match lines.len() {
        0 => None,
        1 => Some(format!("1 row that lacks a slip or a load is left out ({})", name_lines(lines))),
        count => Some(format!("{count} rows that lack a slip or a load are left out ({})", name_lines(lines))),
    }
}

fn rows_apart_note(sheet: &Sheet<'_>, places: &[Place]) -> Option<String> {
    let is_read = |row: &usize| places.binary_search_by_key(&(row + 1), |place| place.row).is_ok();
    let lines: Vec<u32> = sheet.rows_apart().into_iter().filter(is_read).map(|row| sheet.lines[row]).collect();
    if lines.is_empty() {
        return None;
    }
    Some(format!(
        "numbers that stand apart from the other rows are read as data ({}); \
         if they are a summary, {}",
        name_lines(&lines),
        worded("cut them off with --rows", "remove them from the file")
    ))
}

/// Gauges that are mounted opposite ways round cancel in their mean.
fn opposed_gauges_note(sheet: &Sheet<'_>, gauges: &[usize]) -> Option<String> {
    let movements = |column: usize| {
        let start = sheet.columns[column].iter().copied().find(|value| value.is_finite()).unwrap_or(0.0);
        sheet.columns[column].iter().map(move |value| value - start)
    };
    let is_opposed = |&other: &usize| {
        let products = movements(gauges[0]).zip(movements(other)).map(|(first, second)| first * second);
        products.filter(|product| product.is_finite()).sum::<f64>() < 0.0
    };
    let opposed = gauges.iter().copied().skip(1).find(is_opposed)?;
    Some(format!(
        "{} moves against {}, so they cancel in their mean; choose one, or turn the sign of one in the file",
        sheet.describe(opposed),
        sheet.describe(gauges[0])
    ))
}

//! A table that lists the records of a suite, with a step and a factor for each.

use super::record::RecordOptions;
use crate::error::{Error, Result};
use crate::files::sheet::{TextRow, table_text, text_rows};

pub(crate) struct SuiteEntry {
    pub(crate) file: String,
    pub(crate) options: RecordOptions,
    pub(crate) factor: Option<f64>,
}

/// Where the known columns are.
struct Columns {
    file: usize,
    dt: Option<usize>,
    factor: Option<usize>,
    channel: Option<usize>,
    units: Option<usize>,
    sheet: Option<usize>,
    count: usize,
}

/// Reads the columns `file`, `dt`, `factor`, `channel`, `units` and `sheet`, and passes over any others.
pub(crate) fn read_suite(bytes: &[u8], notes: &mut Vec<String>) -> Result<Vec<SuiteEntry>> {
    let text = table_text(bytes, notes)?;
    let rows = text_rows(&text);
    for (index, headings) in rows.iter().enumerate() {
        if let Some(columns) = Columns::named_in(&headings.cells) {
            notes.extend(columns.unread_note(&headings.cells));
            return rows[index + 1..].iter().map(|row| columns.entry(row)).collect();
        }
    }
    let error = Error::input("the suite has no column named `file`");
    Err(error.help("start the table with a line such as: file,dt,factor"))
}

impl Columns {
    /// `None` if these cells are not the headings.
    fn named_in(cells: &[&str]) -> Option<Self> {
        let plain = |cell: &str| cell.to_lowercase().replace([' ', '(', ')', '_'], "");
        let position = |names: &[&str]| cells.iter().position(|cell| names.contains(&plain(cell).as_str()));
        Some(Self {
            file: position(&["file", "filename"])?,
            dt: position(&["dt", "dts"]),
            factor: position(&["factor", "scale", "scalefactor", "sf"]),
            channel: position(&["channel"]),
            units: position(&["units", "unit"]),
            sheet: position(&["sheet"]),
            count: cells.len(),
        })
    }

    /// A column that is not read may be the step or the factor under another name.
    fn unread_note(&self, headings: &[&str]) -> Option<String> {
        let known = [Some(self.file), self.dt, self.factor, self.channel, self.units, self.sheet];
        let mut unread = Vec::new();
        for (index, &name) in headings.iter().enumerate() {
            if !known.contains(&Some(index)) && !name.is_empty() {
                unread.push(name);
            }
        }
        if unread.is_empty() || (self.dt.is_some() && self.factor.is_some()) {
            return None;
        }
        Some(format!("only file, dt, factor, channel, units and sheet are read, and not {}", unread.join(", ")))
    }

    fn entry(&self, row: &TextRow<'_>) -> Result<SuiteEntry> {
        if row.cells.iter().skip(self.count).any(|cell| !cell.is_empty()) {
            let error = fault(row, "this row has more cells than the headings");
            return Err(error.help("put quotes around a cell that holds the separator"));
        }
        let Some(file) = filled_cell(row, Some(self.file)) else {
            return Err(fault(row, "this row names no file").help("name the record, or remove the row"));
        };
        let options = RecordOptions {
            sheet: filled_cell(row, self.sheet).map(Into::into),
            channel: number(row, self.channel)?.map(|number| number as usize),
            units: filled_cell(row, self.units).map(str::to_owned),
            dt: number(row, self.dt)?,
            for_plain_files: false,
        };
        Ok(SuiteEntry { file: file.to_owned(), options, factor: number(row, self.factor)? })
    }
}

fn fault(row: &TextRow<'_>, message: impl Into<String>) -> Error {
    Error::input(message).on_line(row.line, row.text)
}

fn filled_cell<'t>(row: &TextRow<'t>, column: Option<usize>) -> Option<&'t str> {
    row.cells.get(column?).copied().filter(|cell| !cell.is_empty())
}

fn number(row: &TextRow<'_>, column: Option<usize>) -> Result<Option<f64>> {
    let Some(text) = filled_cell(row, column) else { return Ok(None) };
    match text.replace(',', ".").parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(Some(value)),
        _ => Err(fault(row, format!("`{text}` is not a number")).help("mend the cell, or leave it empty")),
    }
}

//! A table that lists the records of a suite, with a step and a factor for each.

use super::RecordOptions;
use crate::error::{Error, Result};
use crate::files::sheet::{table_text, text_rows};

pub(crate) struct SuiteEntry {
    pub(crate) file: String,
    pub(crate) options: RecordOptions,
    pub(crate) factor: Option<f64>,
}

/// Reads the columns `file`, `dt`, `factor`, `channel`, `units` and `sheet`, and passes over any others.
pub(crate) fn read_suite(bytes: &[u8], notes: &mut Vec<String>) -> Result<Vec<SuiteEntry>> {
    let text = table_text(bytes, notes)?;
    let rows = text_rows(&text);
    let position = |cells: &[&str], names: &[&str]| {
        cells.iter().position(|cell| names.contains(&cell.to_lowercase().replace([' ', '(', ')', '_'], "").as_str()))
    };
    let Some((start, file)) =
        rows.iter().enumerate().find_map(|(index, row)| Some((index, position(&row.2, &["file", "filename"])?)))
    else {
        return Err(Error::input("the suite has no column named `file`")
            .help("start the table with a line such as: file,dt,factor"));
    };
    let [dt, factor, channel, units, sheet] =
        [&["dt", "dts"][..], &["factor", "scale", "scalefactor", "sf"], &["channel"], &["units", "unit"], &["sheet"]]
            .map(|names| position(&rows[start].2, names));
    let known = [Some(file), dt, factor, channel, units, sheet];
    let others: Vec<&str> = rows[start]
        .2
        .iter()
        .enumerate()
        .filter(|(index, name)| !known.contains(&Some(*index)) && !name.is_empty())
        .map(|(_, name)| *name)
        .collect();
    if !others.is_empty() && (dt.is_none() || factor.is_none()) {
        notes.push(format!("only file, dt, factor, channel, units and sheet are read, and not {}", others.join(", ")));
    }
    let width = rows[start].2.len();
    let entry = |(number, line, cells): &(usize, &str, Vec<&str>)| {
        let fault = |message: String, help: &str| Error::input(message).on_line(*number, line).help(help);
        let cell = |column: Option<usize>| cells.get(column?).copied().filter(|cell| !cell.is_empty());
        let value = |column: Option<usize>| {
            let read = |text: &str| text.replace(',', ".").parse::<f64>().ok().filter(|value| value.is_finite());
            cell(column)
                .map(|text| {
                    read(text)
                        .ok_or_else(|| fault(format!("`{text}` is not a number"), "mend the cell, or leave it empty"))
                })
                .transpose()
        };
        if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(fault(
                "this row has more cells than the headings".into(),
                "put quotes around a cell that holds the separator",
            ));
        }
        let file = cell(Some(file))
            .ok_or_else(|| fault("this row names no file".into(), "name the record, or remove the row"))?;
        let (channel, units) = (value(channel)?.map(|number| number as usize), cell(units).map(str::to_owned));
        Ok(SuiteEntry {
            file: file.to_owned(),
            options: RecordOptions {
                sheet: cell(sheet).map(Into::into),
                channel,
                units,
                dt: value(dt)?,
                for_plain_files: false,
            },
            factor: value(factor)?,
        })
    };
    rows[start + 1..].iter().map(entry).collect()
}

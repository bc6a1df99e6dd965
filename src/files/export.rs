//! A result file's tables as CSV.

use super::Results;
use super::output::{ATTRIBUTES_FILE, Output};
use super::replace::Replacement;
use crate::error::Result;
use crate::table::{Column, Storage};
use std::fmt::Write as _;
use std::io::Write;
use std::path::{Path, PathBuf};

/// A table, and the file that it goes to.
struct Export {
    table: String,
    path: PathBuf,
    headings: String,
    /// The name of each row, a line each, if the rows have names.
    names: String,
}

impl Export {
    fn of(results: &Results, table: String, folder: &Path) -> Result<Self> {
        let stem = table.replace(|character: char| !character.is_alphanumeric() && character != '_', "-");
        let names = results.text(&table, "names").unwrap_or_default();
        let mut headings: Vec<String> = results.rows_of(&table, 0..0)?.columns.iter().map(heading).collect();
        if !names.is_empty() {
            headings.push("name".into());
        }
        Ok(Self { table, path: folder.join(format!("{stem}.csv")), headings: headings.join(","), names })
    }
}

/// Writes a file for each table and one of the result's attributes, and returns how many.
/// If one would replace a file of another kind, none is written.
pub(crate) fn export_csv(results: &Results, folder: &Path) -> Result<usize> {
    let about_path = folder.join(ATTRIBUTES_FILE);
    Output::Attributes.check(&about_path, &[])?;
    let mut exports = Vec::new();
    for table in results.tables() {
        let export = Export::of(results, table, folder)?;
        Output::Table(&export.headings).check(&export.path, &[])?;
        exports.push(export);
    }
    for export in &exports {
        export_table(results, export)?;
    }
    let mut about = String::from("attribute,value\r\n");
    for name in ["title", "description", "units", "warnings", "nailsim_version", "input_sha256", "scenario"] {
        about += &format!("{name},{}\r\n", text_cell(&results.text("", name)?));
    }
    Output::Attributes.write(&about_path, &(byte_order_mark(&about).to_owned() + &about))?;
    Ok(exports.len() + 1)
}

/// Excel needs the mark to read UTF-8, and other readers are better off without it.
fn byte_order_mark(text: &str) -> &'static str {
    if text.is_ascii() { "" } else { "\u{feff}" }
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
fn text_cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\r', '\n']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

fn heading(column: &Column) -> String {
    text_cell(&match (&column.storage, column.units.as_str()) {
        (Storage::Float, "1") => format!("{} (-)", column.name),
        (Storage::Float, unit) => format!("{} ({unit})", column.name),
        _ => column.name.clone(),
    })
}

fn export_table(results: &Results, export: &Export) -> Result<()> {
    let Export { table, path, headings, names } = export;
    let replacement = Replacement::of(path, None)?;
    let mut file = std::fs::File::create(replacement.path()).map_err(|cause| replacement.failed(cause))?;
    let mark = byte_order_mark(&format!("{headings}{names}"));
    let mut text = format!("{mark}{headings}\r\n");
    let mut names = names.lines();
    results.in_pieces(table, None, 0..usize::MAX, |piece| {
        for row in 0..piece.rows() {
            for (index, column) in piece.columns.iter().enumerate() {
                if index > 0 {
                    text.push(',');
                }
                add_cell(&mut text, column, row);
            }
            if let Some(name) = names.next() {
                text.push(',');
                text += &text_cell(name);
            }
            text += "\r\n";
        }
        file.write_all(std::mem::take(&mut text).as_bytes()).map_err(|cause| replacement.failed(cause))
    })?;
    replacement.finish()
}

/// Every digit is kept, so that a number reads back the same. NaN is an empty cell.
fn add_cell(text: &mut String, column: &Column, row: usize) {
    let value = column.values[row];
    if value.is_nan() {
        return;
    }
    _ = match column.storage {
        Storage::Float => write!(text, "{value:?}"),
        Storage::Integer => write!(text, "{value}"),
        Storage::Flags(_) => write!(text, "{}", text_cell(column.meaning(row))),
    };
}

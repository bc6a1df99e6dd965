//! A result file's tables as CSV.

use super::Results;
use super::replace::{Replacement, write_text};
use crate::error::Result;
use crate::table::{Column, Storage};
use std::fmt::Write as _;
use std::io::Write;
use std::path::Path;

/// Writes a file for each table and one of the result's attributes, and returns how many.
pub(crate) fn export_csv(results: &Results, folder: &Path) -> Result<usize> {
    let tables = results.tables();
    for table in &tables {
        let name = table.replace(|character: char| !character.is_alphanumeric() && character != '_', "-");
        export_table(results, table, &folder.join(format!("{name}.csv")))?;
    }
    let mut about = String::from("attribute,value\r\n");
    for name in ["title", "description", "units", "warnings", "nailsim_version", "input_sha256", "scenario"] {
        about += &format!("{name},{}\r\n", text_cell(&results.text("", name)?));
    }
    write_text(&folder.join("about.csv"), &(byte_order_mark(&about).to_owned() + &about))?;
    Ok(tables.len() + 1)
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

fn export_table(results: &Results, table: &str, path: &Path) -> Result<()> {
    let replacement = Replacement::of(path, None)?;
    let mut file = std::fs::File::create(replacement.path()).map_err(|cause| replacement.failed(cause))?;
    let names = results.text(table, "names").unwrap_or_default();
    let headings: Vec<String> = results.rows_of(table, 0..0)?.columns.iter().map(heading).collect();
    let headings = headings.join(",") + if names.is_empty() { "\r\n" } else { ",name\r\n" };
    let mut text = byte_order_mark(&(headings.clone() + &names)).to_owned() + &headings;
    let mut names = names.lines();
    results.in_pieces(table, None, 0..usize::MAX, |piece| {
        for row in 0..piece.rows() {
            for column in &piece.columns {
                // Every digit is kept, so that a number reads back the same.
                _ = match (&column.storage, column.values[row]) {
                    (_, value) if value.is_nan() => write!(text, ","),
                    (Storage::Float, value) => write!(text, "{value:?},"),
                    (Storage::Integer, value) => write!(text, "{value},"),
                    (Storage::Flags(_), _) => write!(text, "{},", text_cell(column.meaning(row))),
                };
            }
            match names.next() {
                Some(name) => text += &text_cell(name),
                None => _ = text.pop(),
            }
            text += "\r\n";
        }
        file.write_all(std::mem::take(&mut text).as_bytes()).map_err(|cause| replacement.failed(cause))
    })?;
    replacement.finish()
}

//! A file's bytes as the text of a table, whether it holds text, a workbook or the fastener database's JSON.

use super::choice::SheetChoice;
use super::words::QUANTITIES;
use super::workbook::{is_workbook, workbook_text};
use crate::caller::key_or_option;
use crate::error::{Error, Result};
use crate::files::text::decode_expecting;
use serde::Deserialize;
use std::fmt::Write;

/// The text of a file that holds a table. `notes` gains what the user should know of the reading.
pub(crate) fn table_text(bytes: &[u8], notes: &mut Vec<String>) -> Result<String> {
    sheet_text(bytes, None, notes)
}

/// As `table_text`, from the chosen sheet of a workbook. Any other file is refused if a sheet is chosen.
pub(crate) fn sheet_text(bytes: &[u8], sheet: Option<&SheetChoice>, notes: &mut Vec<String>) -> Result<String> {
    if is_workbook(bytes) {
        return workbook_text(bytes, sheet, notes);
    }
    if sheet.is_some() {
        let error = Error::input("this file is not a workbook, so it has no sheets");
        return Err(error.help(format!("leave out {}", key_or_option("sheet"))));
    }
    let words: Vec<&str> = QUANTITIES.iter().flat_map(|words| words.names.iter().chain(words.hints)).copied().collect();
    let text = decode_expecting(bytes, &words);
    if text.trim_start().starts_with('{') { database(&text) } else { Ok(text) }
}

#[derive(Deserialize)]
struct Entry {
    #[serde(default)]
    source: serde_json::Value,
    test: Test,
}

#[derive(Deserialize)]
struct Test {
    displacement: Vec<f64>,
    force: Vec<f64>,
}

fn database(text: &str) -> Result<String> {
    let Entry { source, test } = serde_json::from_str(text).map_err(|cause| {
        Error::input(format!("this JSON is not a test of the fastener database: {cause}"))
            .help("it needs the lists test.displacement and test.force")
    })?;
    if test.displacement.len() != test.force.len() {
        let error = Error::input(format!(
            "the test has {} displacements but {} forces",
            test.displacement.len(),
            test.force.len()
        ));
        return Err(error.help("fetch the file again"));
    }
    let units = &source.get(0).unwrap_or(&source)["units"];
    let heading = |name: &str, index: usize| {
        units[index].as_str().map_or(name.to_owned(), |unit| format!("{name} ({})", unit.replace(['\t', '\n'], " ")))
    };
    let mut table = format!("{}\t{}\n", heading("displacement", 0), heading("force", 1));
    for (slip, load) in test.displacement.iter().zip(&test.force) {
        _ = writeln!(table, "{slip:e}\t{load:e}");
    }
    Ok(table)
}

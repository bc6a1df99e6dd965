//! Spreadsheets and the fastener database's JSON, turned into the text table that they hold.

use super::MAX_COLUMNS;
use crate::error::{Error, Result};
use crate::files::text::decode;
use calamine::{DataRef, Reader, Xlsx};
use serde::Deserialize;
use std::fmt::Write;
use std::io::Cursor;

const MAX_SHEET_ROWS: u32 = 1 << 20;

/// The text of a file that holds a table. `notes` gains what the user should know of the reading.
pub(crate) fn table_text(bytes: &[u8], notes: &mut Vec<String>) -> Result<String> {
    if bytes.starts_with(b"PK\x03\x04") {
        let unreadable = |cause| {
            Error::input(format!("this is not a sound xlsx workbook ({cause})")).help("save it again as xlsx or CSV")
        };
        return workbook(bytes, notes).map_err(unreadable);
    } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Error::input("this is an old or a password-protected workbook").help("save it as xlsx or CSV"));
    }
    let text = decode(bytes);
    if text.trim_start().starts_with('{') { database(&text) } else { Ok(text) }
}

/// The sheet with the most numbers, with a line for each row so that messages can name it.
fn workbook(bytes: &[u8], notes: &mut Vec<String>) -> std::result::Result<String, calamine::XlsxError> {
    let mut book = Xlsx::new(Cursor::new(bytes))?;
    let mut sheets = Vec::new();
    for name in book.sheet_names() {
        // A sheet that is only a chart has no cells.
        let Ok(mut cells) = book.worksheet_cells_reader(&name) else { continue };
        let (mut text, mut numbers, mut place) = (String::new(), 0, (0, 0));
        while let Some(cell) = cells.next_cell()? {
            let (row, column) = cell.get_position();
            if (row, column) < place
                || row >= MAX_SHEET_ROWS
                || column as usize > MAX_COLUMNS
                || *cell.get_value() == DataRef::Empty
            {
                continue;
            }
            text.extend(std::iter::repeat_n('\n', (row - place.0) as usize));
            text.extend(std::iter::repeat_n('\t', (column - if row > place.0 { 0 } else { place.1 }) as usize));
            place = (row, column);
            numbers += usize::from(matches!(cell.get_value(), DataRef::Float(_) | DataRef::Int(_)));
            text += &calamine::Data::from(cell.get_value().clone()).to_string().replace(['\t', '\n', '\r', '"'], " ");
        }
        sheets.push((numbers, text.len(), name, text));
    }
    sheets.sort_by_key(|sheet| std::cmp::Reverse((sheet.0, sheet.1)));
    if let [(.., name, _), (others, ..), ..] = &sheets[..] {
        notes.extend(
            (*others > 0).then(|| format!("several sheets hold numbers, and `{name}`, which has the most, is read")),
        );
    }
    Ok(sheets.into_iter().next().map(|sheet| decode(sheet.3.as_bytes())).unwrap_or_default())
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
    test.displacement.iter().zip(&test.force).for_each(|(slip, load)| _ = writeln!(table, "{slip:e}\t{load:e}"));
    Ok(table)
}

//! A sheet of an xlsx, xlsb, xls or ods workbook as text, with a line for each row and tabs between the cells.

use super::choice::SheetChoice;
use super::too_many_cells;
use crate::caller::key_or_option;
use crate::choice::Choice;
use crate::error::{Error, Result, suggest};
use crate::files::text::decode;
use crate::limits::{MAX_CELLS, MAX_COLUMNS};
use calamine::{Data, DataRef, ExcelDateTime, Ods, Reader, Sheets, Xls, Xlsb, Xlsx};
use std::io::Cursor;

/// Stands for a formula whose value the workbook does not hold.
pub(super) const UNCALCULATED: &str = "#FORMULA!";
const MAX_ROWS: u32 = 1 << 20;
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

type Book<'b> = Sheets<Cursor<&'b [u8]>>;

/// A sheet as it is written out, cell by cell in the order of reading.
#[derive(Default)]
struct Grid {
    text: String,
    row: u32,
    column: u32,
    last_column: u32,
    numbers: usize,
}

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// The chosen sheet, or else the one with the most numbers.
pub(super) fn workbook_text(bytes: &[u8], choice: Option<&SheetChoice>, notes: &mut Vec<String>) -> Result<String> {
    // The reader trusts the sizes and offsets in an xls file, and may panic on a damaged one.
    let read = std::panic::AssertUnwindSafe(|| read_sheet(bytes, choice, notes));
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn read_sheet(bytes: &[u8], choice: Option<&SheetChoice>, notes: &mut Vec<String>) -> Result<String> {
    let mut book = open(bytes).map_err(unreadable)?;
    let names = book.sheet_names();
    if let Some(choice) = choice {
        let name = find_sheet(&names, choice, notes)?;
        return read_grid(&mut book, name).map_err(unreadable)?.into_text();
    }
    let mut largest = Grid::default();
    let mut chosen = "";
    let mut with_numbers = Vec::new();
    for name in &names {
        let grid = read_grid(&mut book, name).map_err(unreadable)?;
        if grid.numbers > 0 {
            with_numbers.push(name.as_str());
        }
        if (grid.numbers, grid.text.len()) > (largest.numbers, largest.text.len()) {
            largest = grid;
            chosen = name;
        }
    }
    with_numbers.retain(|name| *name != chosen);
    if !with_numbers.is_empty() {
        notes.push(format!(
            "several sheets hold numbers, and `{chosen}`, which has the most, is read; \
             choose `{}` with {}",
            with_numbers.join("` or `"),
            key_or_option("sheet")
        ));
    }
    largest.into_text()
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("this is not a sound xlsx, xls or ods workbook ({cause})"))
        .help("save it again as xlsx or CSV, with no password")
}

fn open(bytes: &[u8]) -> std::result::Result<Book<'_>, calamine::Error> {
    let holds = |name: &[u8]| bytes.windows(name.len()).any(|window| window == name);
    let reader = Cursor::new(bytes);
    Ok(if bytes.starts_with(COMPOUND_FILE) {
        Sheets::Xls(Xls::new(reader)?)
    } else if holds(b"META-INF/manifest.xml") {
        Sheets::Ods(Ods::new(reader)?)
    } else if holds(b"xl/workbook.bin") {
        Sheets::Xlsb(Xlsb::new(reader)?)
    } else {
        Sheets::Xlsx(Xlsx::new(reader)?)
    })
}

fn find_sheet<'n>(names: &'n [String], choice: &SheetChoice, notes: &mut Vec<String>) -> Result<&'n String> {
    let (wanted, by_place) = match choice {
        Choice::Name(name) => (name.trim().to_owned(), None),
        Choice::Number(number) => (number.to_string(), number.checked_sub(1).and_then(|index| names.get(index))),
    };
    let by_name = names.iter().find(|name| name.trim().to_lowercase() == wanted.to_lowercase());
    if let (Some(named), Some(placed)) = (by_name, by_place)
        && named != placed
    {
        notes.push(format!("the sheet named `{named}` is read, and not sheet number {wanted}, which is `{placed}`"));
    }
    by_name
        .or(by_place)
        .ok_or_else(|| Error::input(format!("the workbook has no sheet `{wanted}`")).help(suggest(&wanted, names)))
}

fn read_grid(book: &mut Book<'_>, name: &str) -> std::result::Result<Grid, calamine::Error> {
    let mut grid = Grid::default();
    if let Sheets::Xlsx(book) = book {
        // A sheet that is only a chart has no cells.
        let Ok(mut cells) = book.worksheet_cells_reader(name) else { return Ok(grid) };
        while let Some(cell) = cells.next_cell_with_formula_metadata()? {
            if cell.value == DataRef::Empty && cell.formula.is_some() {
                grid.put(cell.pos, &Data::String(UNCALCULATED.into()));
            } else {
                grid.put(cell.pos, &cell.value.into());
            }
        }
        return Ok(grid);
    }
    let values = book.worksheet_range(name)?;
    let formulas = book.worksheet_formula(name).unwrap_or_default();
    let (top, left) = formulas.start().unwrap_or_default();
    let mut cells: Vec<((u32, u32), Data)> = Vec::new();
    for (row, column, _) in formulas.used_cells() {
        let place = (top + row as u32, left + column as u32);
        if values.get_value(place).is_none_or(|value| *value == Data::Empty) {
            cells.push((place, Data::String(UNCALCULATED.into())));
        }
    }
    let (top, left) = values.start().unwrap_or_default();
    for (row, column, value) in values.used_cells() {
        cells.push(((top + row as u32, left + column as u32), value.clone()));
    }
    drop(values);
    cells.sort_by_key(|(place, _)| *place);
    for (place, value) in &cells {
        grid.put(*place, value);
    }
    Ok(grid)
}

impl Grid {
    fn put(&mut self, (row, column): (u32, u32), value: &Data) {
        if (row, column) < (self.row, self.column)
            || row >= MAX_ROWS
            || column as usize > MAX_COLUMNS
            || *value == Data::Empty
        {
            return;
        }
        if row > self.row {
            self.text.extend(std::iter::repeat_n('\n', (row - self.row) as usize));
            self.column = 0;
        }
        self.text.extend(std::iter::repeat_n('\t', (column - self.column) as usize));
        self.row = row;
        self.column = column;
        self.last_column = self.last_column.max(column);
        let text = match value {
            Data::DateTime(moment) => clock_text(moment),
            Data::DurationIso(duration) => {
                duration.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":")
            }
            _ => value.to_string().replace(['\t', '\n', '\r', '"'], " "),
        };
        // Numbers that were pasted as text count too.
        if text == UNCALCULATED || text.trim().replace(',', ".").parse::<f64>().is_ok() {
            self.numbers += 1;
        }
        self.text += &text;
    }

    /// Every row gets the same number of cells, so that none looks as if it had one too many.
    fn into_text(self) -> Result<String> {
        let tabs = self.last_column as usize;
        if (tabs + 1) * (self.row as usize + 1) > MAX_CELLS {
            return Err(too_many_cells());
        }
        let mut padded = String::with_capacity(self.text.len());
        for line in self.text.lines() {
            padded += line;
            if !line.is_empty() {
                padded.extend(std::iter::repeat_n('\t', tabs - line.matches('\t').count()));
            }
            padded.push('\n');
        }
        Ok(decode(padded.as_bytes()))
    }
}

/// A workbook counts dates and times in days. Its 15 digits hold a time alone to a microsecond, and
/// one with a date to a tenth of a millisecond.
fn clock_text(moment: &ExcelDateTime) -> String {
    const DAY: i64 = 86_400;
    let days = moment.as_f64();
    if !(0.0..3e6).contains(&days) {
        return "#DATE!".into();
    }
    let has_date = moment.is_datetime() && days > 366.0;
    let digits = if has_date { 4 } else { 6 };
    let ticks_per_second = 10_i64.pow(digits as u32);
    let ticks = (days * (DAY * ticks_per_second) as f64).round() as i64;
    let clock = |seconds: i64| {
        format!(
            "{:02}:{:02}:{:02}.{:0digits$}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60,
            ticks % ticks_per_second
        )
    };
    let seconds = ticks / ticks_per_second;
    if !has_date {
        return clock(seconds);
    }
    // Only the time between rows is used, so it does not matter from which year the days count.
    let midnight = ExcelDateTime::new((seconds / DAY) as f64, calamine::ExcelDateTimeType::DateTime, false);
    let (year, month, day, ..) = midnight.to_ymd_hms_milli();
    let date = format!("{year}-{month:02}-{day:02}");
    if days.fract() == 0.0 { date } else { format!("{date}T{}", clock(seconds % DAY)) }
}

//! One line above the data: its cells matched to the columns, and what they hold.

use super::dialect::{Cell, is_comment};
use super::heading::{BRACKETS, bare_unit, bracketed, is_any_unit, plain_text};
use super::shape::{Kind, Shape};
use super::words::{names_a_quantity, speaks_of_units};
use crate::limits::MAX_COLUMNS;

/// The most characters of a heading that are read.
const LONGEST_CELL: usize = 200;

pub(super) struct HeaderRow {
    pub(super) cells: Vec<String>,
    pub(super) content: Content,
    /// Whether it was split at spaces, although the data have another separator.
    pub(super) is_loose: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Units,
    /// Words over most of the columns.
    Names,
    /// Words over a few.
    Sparse,
    /// A key and a value that looks like a unit, as in `Direction,N`.
    Setting,
    /// Also figures with their units, as in `Load cell,50 kN`.
    Numbers,
}

impl HeaderRow {
    /// `None` if the line cannot be matched to `width` columns.
    pub(super) fn read(line: &str, shape: &Shape, width: usize) -> Option<Self> {
        let line = without_comment_mark(line);
        let split: Vec<&str> = shape.dialect.split(line).take(MAX_COLUMNS).collect();
        let is_loose = width > 1 && split.len() == 1 && !shape.dialect.is_spaced();
        let mut cells: Vec<String> = if width == 1 {
            vec![split.join(" ")]
        } else if is_loose || shape.dialect.is_spaced() {
            spaced_cells(line, &split, shape, width)?
        } else {
            split.into_iter().map(str::to_owned).collect()
        };
        // In "Units:,mm,kN" over two columns, the label has pushed the units along.
        if cells.len() > width && is_unit_label(&cells[0]) && !cells[width].is_empty() {
            cells.remove(0);
        }
        if shape.has_row_names && cells.len() + 1 == width {
            cells.insert(0, String::new());
        }
        for cell in &mut cells {
            *cell = plain_text(&cell.chars().take(LONGEST_CELL).collect::<String>());
        }
        Some(Self { content: content(&cells, shape), cells, is_loose })
    }

    /// Whether any of its cells holds a unit, alone or after a name.
    pub(super) fn has_units(&self) -> bool {
        self.cells.iter().any(|cell| has_unit(cell))
    }
}

fn without_comment_mark(line: &str) -> &str {
    let starts_with_percent_unit = line.strip_prefix('%').is_some_and(|rest| rest.starts_with([',', ';', '\t']));
    if is_comment(line) && !starts_with_percent_unit {
        line.trim_start().trim_start_matches(['#', '%', '!', '/'])
    } else {
        line
    }
}

fn has_unit(cell: &str) -> bool {
    let last_word = cell.rsplit([' ', '_', '/']).next().unwrap_or("");
    bracketed(cell).any(is_any_unit) || (last_word.len() > 1 && is_any_unit(last_word))
}

/// As in "Unit" or "Y_Unit_Label". "Force unit" and "Units: kN" are statements.
pub(super) fn is_unit_label(cell: &str) -> bool {
    speaks_of_units(cell) && !names_a_quantity(cell) && !has_unit(cell)
}

fn is_unit_cell(cell: &str) -> bool {
    let is_bracketed = cell.starts_with(BRACKETS) && cell.ends_with(BRACKETS);
    is_any_unit(bare_unit(cell)) || (is_bracketed && bare_unit(cell).replace(',', ".").parse::<f64>().is_err())
}

/// As in "50 kN".
fn is_figure(cell: &str, shape: &Shape) -> bool {
    cell.split_once(' ').is_some_and(|(number, unit)| shape.dialect.number(number).is_some() && is_any_unit(unit))
}

fn content(cells: &[String], shape: &Shape) -> Content {
    let filled: Vec<&str> = cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    let mut over_numbers: Vec<&str> =
        shape.number_columns().filter_map(|column| cells.get(column)).map(String::as_str).collect();
    over_numbers.retain(|cell| !cell.is_empty());
    let is_number = |cell: &str| matches!(shape.dialect.read(cell), Cell::Number(_));
    let numbers = over_numbers.iter().filter(|cell| is_number(cell)).count();
    let words = over_numbers.len() - numbers;
    let columns = shape.number_columns().count();
    // A 1 may be the unit of a ratio, but any other number makes "Width,38,mm" a setting.
    let has_value = filled.iter().any(|cell| is_number(cell) && *cell != "1");
    let has_figure = columns > 1 && filled.iter().any(|cell| is_figure(cell, shape));
    let is_measure = has_figure || (has_value && filled.iter().any(|cell| is_any_unit(cell)));
    let quantities = filled.iter().filter(|cell| names_a_quantity(cell)).count();
    let is_labelled = cells.first().is_some_and(|cell| is_unit_label(cell));
    if columns > 1 && is_setting(cells, &filled) {
        Content::Setting
    } else if (!has_value && are_units(&over_numbers, numbers)) || (is_labelled && numbers == 0 && words > 1) {
        Content::Units
    } else if (numbers > 0 && numbers >= words) || (is_measure && quantities < 2) {
        Content::Numbers
    } else if words >= columns.min(2) && 2 * words >= columns {
        Content::Names
    } else {
        Content::Sparse
    }
}

fn is_setting(cells: &[String], filled: &[&str]) -> bool {
    let [key, value] = filled else { return false };
    let is_word = key.len() > 3 && key.starts_with(char::is_uppercase) && !is_any_unit(key);
    cells[1] == *value && is_word && !names_a_quantity(key) && !has_unit(key) && is_any_unit(value)
}

/// `ones` of the cells are the number 1.
fn are_units(cells: &[&str], ones: usize) -> bool {
    let (units, others): (Vec<&str>, Vec<&str>) = cells.iter().partition(|cell| is_unit_cell(cell));
    // Single letters, as in "t,s,F", may be names.
    let is_certain = units.iter().any(|cell| cell.len() > 1) || others.is_empty();
    // A row with several units may still name its first column, as in "Time,mm,kN".
    let may_name_first = units.len() > 1 && !is_unit_cell(cells[0]);
    let others_after_first = if may_name_first { &others[1..] } else { &others[..] };
    let is_name = |cell: &str| names_a_quantity(cell) || (has_unit(cell) && !cell.starts_with(char::is_numeric));
    let has_names = others_after_first.iter().any(|cell| is_name(cell));
    let has_bracketed_names = units.iter().filter(|cell| names_a_quantity(cell)).count() > 1;
    units.len() > 2 * ones && 3 * units.len() >= cells.len() && is_certain && !has_names && !has_bracketed_names
}

pub(super) fn is_row_of_units(line: &str, shape: &Shape) -> bool {
    HeaderRow::read(line, shape, shape.kinds.len()).is_some_and(|row| row.content == Content::Units)
}

/// Whether a line has different words over most of the columns, as headings do.
pub(super) fn is_row_of_words(line: &str, shape: &Shape) -> bool {
    HeaderRow::read(line, shape, shape.kinds.len()).is_some_and(|row| {
        let is_varied = row.cells.len() == 1 || row.cells.iter().any(|cell| *cell != row.cells[0]);
        matches!(row.content, Content::Names | Content::Units) && is_varied
    })
}

/// Whether a line is a row of units, or names quantities, and so cannot be a remark among the data.
pub(super) fn is_known_heading(line: &str, shape: &Shape) -> bool {
    HeaderRow::read(line, shape, shape.kinds.len()).is_some_and(|row| {
        let known = row.cells.iter().filter(|cell| names_a_quantity(cell) || has_unit(cell)).count();
        row.content == Content::Units || (row.content == Content::Names && known >= shape.value_end.min(2))
    })
}

/// Between spaces, a name may be several words. The first way of splitting that fits the columns is taken.
fn spaced_cells(line: &str, split: &[&str], shape: &Shape, width: usize) -> Option<Vec<String>> {
    let split: Vec<String> = split.iter().map(|cell| (*cell).to_owned()).collect();
    let mut ways = if line.trim_start().starts_with('"') || line.contains('\n') {
        vec![split]
    } else {
        vec![
            filled_cells(line.split("  ")),
            filled_cells(line.split_inclusive([')', ']'])),
            filled_cells(line.split(['\t', ',', ';', '，'])),
            names_with_units(line),
            split,
        ]
    };
    // A unit that is split from its name would stand over the next column.
    ways.retain(|cells| {
        let has_bare_name = cells.iter().any(|cell| names_a_quantity(cell) && !cell.contains(BRACKETS));
        !(has_bare_name && cells.iter().any(|cell| cell.starts_with(BRACKETS)))
    });
    let with_count = |count: usize| ways.iter().find(|cells| cells.len() == count).cloned();
    if let Some(cells) = [width, shape.kinds.len(), shape.narrowest].into_iter().find_map(with_count) {
        return Some(cells);
    }
    // A date and a time are two cells, which may have one name. R gives its row names none.
    let mut cells = with_count(width - 1)?;
    match shape.kinds.windows(2).position(|pair| pair == [Kind::Clock; 2]) {
        Some(date) => cells.insert(date, String::new()),
        None if shape.has_row_names => {}
        None => return None,
    }
    Some(cells)
}

fn filled_cells<'t>(cells: impl Iterator<Item = &'t str>) -> Vec<String> {
    cells.map(str::trim).filter(|cell| !cell.is_empty()).map(str::to_owned).collect()
}

/// A line's words, with each unit joined to the name before it.
fn names_with_units(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace().take(4 * MAX_COLUMNS) {
        let is_unit = word.starts_with(BRACKETS) || word.starts_with('/') || (word.len() > 1 && is_any_unit(word));
        let awaits_unit = |name: &str| name.ends_with('/') || name.ends_with(" in");
        let lacks_unit = |name: &str| !has_unit(name) && !is_unit_cell(name) && !is_unit_label(name);
        match cells.last_mut() {
            Some(name) if awaits_unit(name) || (is_unit && lacks_unit(name)) => *name = format!("{name} {word}"),
            _ => cells.push(word.to_owned()),
        }
    }
    cells
}

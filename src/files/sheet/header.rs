//! Takes the columns' names and units from the lines above the data, in whatever order they stand.

use super::header_row::{Content, HeaderRow, is_unit_label};
use super::heading::{Heading, LONGEST_UNIT};
use super::lines::Line;
use super::shape::Shape;
use super::words::{QUANTITIES, has_word, is_summary, mentions, names_a_quantity, speaks_of_units};

/// How many columns past the last with a value are searched for names.
const MAX_EMPTY_COLUMNS: usize = 4;

pub(super) struct Header {
    pub(super) headings: Vec<Heading>,
    /// The lines of the names and of the units. One column's unit there says nothing of another's.
    pub(super) lines: Vec<u32>,
}

/// The rows above the data, the nearest first.
struct Rows(Vec<PlacedRow>);

struct PlacedRow {
    row: HeaderRow,
    line: u32,
    /// Rows that no blank line and no line of numbers parts are in one group. The nearest is 0.
    group: usize,
}

/// What a row gives to the headings.
#[derive(PartialEq)]
enum Part {
    Units,
    Labels,
    Nothing,
}

pub(super) fn read_header(lines: &[Line<'_>], shape: &Shape, width: usize) -> Header {
    let rows = Rows::read(lines, shape, width);
    let mut header = Header { headings: vec![Heading::default(); width], lines: Vec::new() };
    let Some(names) = rows.names(shape) else { return header };
    // A column that is named but empty must not go unnoticed.
    let named = rows.0[names]
        .row
        .cells
        .iter()
        .take(width + MAX_EMPTY_COLUMNS)
        .rposition(|cell| names_a_quantity(cell))
        .map_or(0, |last| last + 1);
    header.headings.resize(width.max(named), Heading::default());
    for (index, placed) in rows.0.iter().enumerate() {
        let part = rows.part(index, names, shape);
        for (heading, cell) in header.headings.iter_mut().zip(&placed.row.cells).filter(|(_, cell)| !cell.is_empty()) {
            if index == names {
                heading.name = cell.clone();
            }
            match part {
                Part::Units if !is_unit_label(cell) => heading.units.push(cell.clone()),
                Part::Labels => heading.labels.push(cell.clone()),
                _ => {}
            }
        }
        let is_row_of_names =
            index == names && placed.row.content == Content::Names && !is_title(&placed.row) && !placed.row.is_loose;
        if width > 1 && (is_row_of_names || part == Part::Units) {
            header.lines.push(placed.line);
        }
    }
    complete_names(&mut header.headings);
    header
}

/// A name that is lacking, or that two columns share, is completed from another row.
fn complete_names(headings: &mut [Heading]) {
    let names: Vec<String> = headings.iter().map(|heading| heading.name.clone()).collect();
    for heading in headings {
        let is_shared = || names.iter().filter(|name| **name == heading.name).count() > 1;
        if let Some(label) = heading.labels.last()
            && (heading.name.is_empty() || is_shared())
        {
            heading.name = format!("{} {label}", heading.name).trim().to_owned();
        }
    }
}

impl Rows {
    fn read(lines: &[Line<'_>], shape: &Shape, width: usize) -> Self {
        let is_blank = |line: &Line<'_>| {
            !line.text.contains(|character: char| character.is_alphanumeric() || "%-=".contains(character))
        };
        let is_double_spaced = lines.len() > 2 && lines.iter().rev().step_by(2).all(is_blank);
        let mut rows = Vec::new();
        let mut group = 0;
        for line in lines.iter().rev() {
            if !line.text.contains(|character: char| character.is_alphanumeric() || character == '%') {
                if is_blank(line) && !is_double_spaced {
                    group += 1;
                }
            } else if let Some(row) = HeaderRow::read(line.text, shape, width) {
                let is_numbers = row.content == Content::Numbers;
                rows.push(PlacedRow { row, line: line.number, group });
                if is_numbers {
                    group += 1;
                }
            }
        }
        // A title may happen to have a word for each column, so such lines are only a last resort.
        if rows.iter().any(|placed| !placed.row.is_loose && placed.row.content == Content::Names) {
            rows.retain(|placed| !placed.row.is_loose);
        }
        Self(rows)
    }

    fn with(&self, content: Content) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&index| self.0[index].row.content == content)
    }

    fn has_units_below(&self, index: usize) -> bool {
        index > 0 && self.0[index - 1].row.content == Content::Units
    }

    /// How many different quantities a row names.
    fn quantities(&self, index: usize) -> usize {
        let is_quantity =
            |cell: &str| QUANTITIES.iter().any(|words| words.occur_in(cell) || mentions(cell, &[], words.symbols));
        let mut named: Vec<&String> = self.0[index].row.cells.iter().filter(|cell| is_quantity(cell)).collect();
        named.dedup();
        named.len()
    }

    /// The nearest row of words, unless one above it plainly names more quantities. With none, the units serve.
    fn names(&self, shape: &Shape) -> Option<usize> {
        let Some(nearest) = self.with(Content::Names).next() else {
            let sparse = self.with(Content::Sparse).next().filter(|&index| index == 0 || self.has_units_below(index));
            let last_line = self.0.first().filter(|placed| placed.row.content != Content::Setting).map(|_| 0);
            return sparse.or(self.with(Content::Units).next()).or(last_line);
        };
        if shape.value_end == 1 || self.quantities(nearest) >= 2 {
            return Some(nearest);
        }
        Some(self.with(Content::Names).skip(1).find(|&index| self.names_better(index, nearest)).unwrap_or(nearest))
    }

    fn names_better(&self, index: usize, nearest: usize) -> bool {
        let PlacedRow { row, group, .. } = &self.0[index];
        let is_nameless = self.quantities(nearest) == 0;
        let has_own_units = self.0[nearest].row.has_units() || self.with(Content::Units).any(|units| units < nearest);
        let is_of_this_table = *group == self.0[nearest].group || (is_nameless && !has_own_units);
        let is_plain = self.quantities(index) >= 2 && !is_title(row);
        let is_of_results = row.cells.iter().any(|cell| is_summary(cell));
        is_of_this_table && !is_of_results && (is_plain || (is_nameless && self.has_units_below(index)))
    }

    fn part(&self, index: usize, names: usize, shape: &Shape) -> Part {
        let PlacedRow { row, group, .. } = &self.0[index];
        let names_row = &self.0[names].row;
        let is_beside_names = *group == self.0[names].group;
        let units_group = self.with(Content::Units).next().map(|units| self.0[units].group);
        // Between spaces, a row with fewer cells than the names does not show which it lacks.
        if shape.dialect.is_spaced() && row.cells.len() != names_row.cells.len() {
            return Part::Nothing;
        }
        let is_below_names = index < names;
        // A row of units farther up may belong to another table, and counts only if the names have none.
        let is_of_this_table = index <= names || is_beside_names || !names_row.has_units();
        let may_be_unknown_units =
            index + 1 == names && units_group.is_none() && !names_row.has_units() && is_short_words(row);
        match row.content {
            Content::Units if units_group == Some(*group) && is_of_this_table => Part::Units,
            Content::Numbers => Part::Nothing,
            _ if may_be_unknown_units => Part::Units,
            _ if is_below_names => Part::Labels,
            Content::Names if index == names + 1 && is_beside_names && !is_title(row) => Part::Labels,
            _ => Part::Nothing,
        }
    }
}

/// As in "Load test, displacement controlled" or "Force unit, kN".
fn is_title(row: &HeaderRow) -> bool {
    let is_prose = |cell: &String| {
        let last_word = cell.rsplit(' ').next().unwrap_or("");
        cell.ends_with([':', '='])
            || cell.contains('(') != cell.contains(')')
            || speaks_of_units(cell)
            || has_word(last_word, &["test", "tests", "control", "controlled", "curve", "rate", "speed"])
    };
    row.cells.iter().any(is_prose)
}

/// Such a row under the names may hold units that nailsim does not know.
fn is_short_words(row: &HeaderRow) -> bool {
    let is_short = |cell: &String| cell.chars().count() <= LONGEST_UNIT && !cell.contains(char::is_numeric);
    row.cells.iter().all(|cell| is_short(cell) && !names_a_quantity(cell))
}

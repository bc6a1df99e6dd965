//! Takes the columns' names and units from the lines above the data, in whatever order they stand.

use super::MAX_COLUMNS;
use super::dialect::{Cell, is_comment};
use super::heading::{BRACKETS, Heading, LONGEST_UNIT, bare_unit, bracketed, is_any_unit, plain_text};
use super::lines::Line;
use super::shape::{Kind, Shape};
use super::words::{QUANTITIES, has_word, is_summary, mentions, names_a_quantity, speaks_of_units};

/// The most characters of a heading that are read.
const LONGEST_CELL: usize = 200;

/// A line above the data, with its cells matched to the columns.
struct Row {
    cells: Vec<String>,
    content: Content,
    /// How many blank lines and lines of numbers lie between it and the data.
    breaks_below: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Units,
    /// Words over most of the columns.
    Names,
    /// Words over a few.
    Sparse,
    Numbers,
}

pub(super) fn read_headings(header: &[Line<'_>], shape: &Shape, width: usize) -> Vec<Heading> {
    let rows = rows_upwards(header, shape, width);
    let mut headings = vec![Heading::default(); width];
    let names = row_of_names(&rows, shape);
    let nearest_units = rows.iter().position(|row| row.content == Content::Units);
    let Some(names) = names.or(nearest_units).or((!rows.is_empty()).then_some(0)) else { return headings };
    for (index, row) in rows.iter().enumerate() {
        let is_in_group_of = |other: usize| rows[other].breaks_below == row.breaks_below;
        let is_below_names = index < names && row.content != Content::Numbers;
        let is_just_above_names = index == names + 1 && is_in_group_of(names) && row.content == Content::Names;
        // A row of units farther up may belong to another table, and counts only if the names have none.
        let holds_units = row.content == Content::Units
            && nearest_units.is_some_and(is_in_group_of)
            && (index <= names || is_in_group_of(names) || !rows[names].cells.iter().any(|cell| has_unit(cell)));
        let may_hold_units = nearest_units.is_none() && index + 1 == names && is_short_words(row);
        for (heading, cell) in headings.iter_mut().zip(&row.cells).filter(|(_, cell)| !cell.is_empty()) {
            if index == names {
                heading.name = cell.clone();
            }
            if holds_units || (may_hold_units && !rows[names].cells.iter().any(|cell| has_unit(cell))) {
                heading.units.extend((!is_unit_label(cell)).then(|| cell.clone()));
            } else if is_below_names || (is_just_above_names && !is_title(row)) {
                heading.labels.push(cell.clone());
            }
        }
    }
    complete_names(&mut headings);
    headings
}

/// A name that is lacking, or that two columns share, is completed from another row.
fn complete_names(headings: &mut [Heading]) {
    let names: Vec<String> = headings.iter().map(|heading| heading.name.clone()).collect();
    for heading in headings {
        let is_shared = || names.iter().filter(|name| **name == heading.name).count() > 1;
        if let Some(label) = heading.labels.last().filter(|_| heading.name.is_empty() || is_shared()) {
            heading.name = format!("{} {label}", heading.name).trim().to_owned();
        }
    }
}

fn rows_upwards(header: &[Line<'_>], shape: &Shape, width: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut breaks_below = 0;
    for line in header.iter().rev() {
        if !line.text.chars().any(|character| character.is_alphanumeric() || character == '%') {
            breaks_below += usize::from(!line.text.contains(['-', '=']));
        } else if let Some(cells) = cells(line.text, shape, width) {
            let content = content(&cells, shape);
            rows.push(Row { cells, content, breaks_below });
            breaks_below += usize::from(content == Content::Numbers);
        }
    }
    // Some programs put a blank line after every line.
    let is_double_spaced = header.len() > 2 && header.iter().rev().step_by(2).all(|line| line.text.trim().is_empty());
    if is_double_spaced {
        rows.iter_mut().for_each(|row| row.breaks_below = 0);
    }
    rows
}

/// The nearest row of words, unless one above it plainly names more quantities.
fn row_of_names(rows: &[Row], shape: &Shape) -> Option<usize> {
    let score = |index: usize| {
        let is_quantity =
            |cell: &str| QUANTITIES.iter().any(|words| words.occur_in(cell) || mentions(cell, &[], words.symbols));
        let mut named: Vec<&String> = rows[index].cells.iter().filter(|cell| is_quantity(cell)).collect();
        named.dedup();
        named.len()
    };
    let with = |content: Content| (0..rows.len()).filter(move |&index| rows[index].content == content);
    let has_units_below = |index: usize| index > 0 && rows[index - 1].content == Content::Units;
    let Some(nearest) = with(Content::Names).next() else {
        return with(Content::Sparse).next().filter(|&index| index == 0 || has_units_below(index));
    };
    if shape.value_end == 1 || score(nearest) >= 2 {
        return Some(nearest);
    }
    let is_better = |&index: &usize| {
        let is_near = rows[index].breaks_below == rows[nearest].breaks_below || score(nearest) == 0;
        let is_plain =
            (score(index) >= 2 && !is_title(&rows[index])) || (has_units_below(index) && score(nearest) == 0);
        let is_of_results = rows[index].cells.iter().any(|cell| is_summary(cell));
        let is_above_own_units = with(Content::Units).next().is_some_and(|units| units < nearest);
        index > nearest
            && is_near
            && is_plain
            && !is_of_results
            && !(is_above_own_units && rows[index].breaks_below > rows[nearest].breaks_below)
    };
    with(Content::Names).find(is_better).or(Some(nearest))
}

/// As in "Load test, displacement controlled" or "Load cell:, 50 kN".
fn is_title(row: &Row) -> bool {
    let is_prose = |cell: &String| {
        let last_word = cell.rsplit(' ').next().unwrap_or("");
        cell.ends_with([':', '='])
            || speaks_of_units(cell)
            || has_word(last_word, &["test", "tests", "control", "controlled", "curve", "rate", "speed"])
    };
    row.cells.iter().any(is_prose)
}

/// Such a row under the names may hold units that nailsim does not know.
fn is_short_words(row: &Row) -> bool {
    let is_short = |cell: &String| cell.chars().count() <= LONGEST_UNIT && !cell.contains(char::is_numeric);
    row.cells.iter().all(|cell| is_short(cell) && !names_a_quantity(cell))
}

fn has_unit(cell: &str) -> bool {
    bracketed(cell).any(is_any_unit)
        || cell.rsplit([' ', '_', '/']).next().is_some_and(|last| last.len() > 1 && is_any_unit(last))
}

/// As in "Unit" or "Y_Unit_Label". "Force unit" is a statement about one quantity.
fn is_unit_label(cell: &str) -> bool {
    speaks_of_units(cell) && !names_a_quantity(cell)
}

fn content(cells: &[String], shape: &Shape) -> Content {
    let over_numbers: Vec<&str> = shape
        .number_columns()
        .filter_map(|column| cells.get(column))
        .map(String::as_str)
        .filter(|cell| !cell.is_empty())
        .collect();
    let is_value = |cell: &str| matches!(shape.dialect.read(cell), Cell::Number(_) | Cell::Clock);
    let values = over_numbers.iter().filter(|cell| is_value(cell)).count();
    let words = over_numbers.len() - values;
    let columns = shape.number_columns().count();
    if are_units(&over_numbers, values)
        || (cells.first().is_some_and(|cell| is_unit_label(cell)) && values == 0 && words > 1)
    {
        Content::Units
    } else if values >= words && over_numbers.iter().any(|cell| shape.dialect.number(cell).is_some()) {
        Content::Numbers
    } else if words >= columns.min(2) && 2 * words >= columns {
        Content::Names
    } else {
        Content::Sparse
    }
}

/// `values` of the cells are numbers. A 1 may be the unit of a ratio, but "Width,38,mm" is a setting.
fn are_units(cells: &[&str], values: usize) -> bool {
    let is_unit = |cell: &str| is_any_unit(bare_unit(cell)) || (cell.starts_with(BRACKETS) && cell.ends_with(BRACKETS));
    let units = cells.iter().filter(|cell| is_unit(cell)).count();
    // Single letters, as in "t,s,F", may be names.
    let is_certain = cells.iter().any(|cell| is_unit(cell) && cell.len() > 1) || units == cells.len();
    let mut others = cells.iter().skip(usize::from(units >= 2)).filter(|cell| !is_unit(cell));
    let has_names = others.any(|cell| names_a_quantity(cell) || has_unit(cell));
    let is_bracketed_names = cells.iter().filter(|cell| is_unit(cell) && names_a_quantity(cell)).count() > 1;
    units > 2 * values && 3 * units >= cells.len() && is_certain && !has_names && !is_bracketed_names
}

fn content_of(line: &str, shape: &Shape) -> Option<(Vec<String>, Content)> {
    let cells = cells(line, shape, shape.kinds.len())?;
    let content = content(&cells, shape);
    Some((cells, content))
}

pub(super) fn is_row_of_units(line: &str, shape: &Shape) -> bool {
    matches!(content_of(line, shape), Some((_, Content::Units)))
}

/// Whether a line has different words over most of the columns, as headings do.
pub(super) fn is_row_of_words(line: &str, shape: &Shape) -> bool {
    match content_of(line, shape) {
        Some((cells, Content::Names | Content::Units)) => {
            cells.len() == 1 || cells.iter().any(|cell| *cell != cells[0])
        }
        _ => false,
    }
}

/// Whether a line is a row of units, or names quantities, and so cannot be a remark among the data.
pub(super) fn is_known_heading(line: &str, shape: &Shape) -> bool {
    match content_of(line, shape) {
        Some((_, Content::Units)) => true,
        Some((cells, Content::Names)) => {
            let known = cells.iter().filter(|cell| names_a_quantity(cell) || has_unit(cell)).count();
            known >= shape.value_end.min(2)
        }
        _ => false,
    }
}

/// A line's cells, if they can be matched to the columns.
fn cells(line: &str, shape: &Shape, width: usize) -> Option<Vec<String>> {
    let is_percent_unit = line.starts_with('%') && line[1..].starts_with([',', ';', '\t']);
    let line = if is_comment(line) && !is_percent_unit {
        line.trim_start().trim_start_matches(['#', '%', '!', '/'])
    } else {
        line
    };
    let split: Vec<&str> = shape.dialect.split(line).take(MAX_COLUMNS).collect();
    let mut cells: Vec<String> = if width == 1 {
        vec![split.join(" ")]
    } else if !shape.dialect.is_spaced() && split.len() > 1 {
        split.into_iter().map(str::to_owned).collect()
    } else {
        spaced_cells(line, &split, shape, width)?
    };
    // In "Units:,mm,kN" over two columns, the label has pushed the units along.
    if cells.len() > width && is_unit_label(&cells[0]) && !cells[width].is_empty() {
        cells.remove(0);
    }
    if shape.has_row_names && cells.len() + 1 == width {
        cells.insert(0, String::new());
    }
    Some(cells.iter().map(|cell| plain_text(&cell.chars().take(LONGEST_CELL).collect::<String>())).collect())
}

/// Between spaces, a name may be several words and its unit a word of its own.
fn spaced_cells(line: &str, split: &[&str], shape: &Shape, width: usize) -> Option<Vec<String>> {
    let mut words: Vec<String> = Vec::new();
    for word in line.split_whitespace().take(4 * MAX_COLUMNS) {
        let is_unit = word.starts_with(BRACKETS)
            || word.starts_with('/')
            || word == "in"
            || (word.len() > 1 && is_any_unit(word));
        match words.last_mut() {
            Some(last)
                if last.ends_with('/')
                    || last.ends_with(" in")
                    || (is_unit && !has_unit(last) && !is_any_unit(last)) =>
            {
                *last = format!("{last} {word}");
            }
            _ => words.push(word.to_owned()),
        }
    }
    let trimmed = |cells: Vec<&str>| -> Vec<String> {
        cells.iter().map(|cell| cell.trim().trim_matches('"').to_owned()).filter(|cell| !cell.is_empty()).collect()
    };
    let ways = [
        trimmed(line.split("  ").collect()),
        trimmed(line.split_inclusive([')', ']']).collect()),
        trimmed(line.split(['\t', ',', ';']).collect()),
        words.clone(),
        trimmed(split.to_vec()),
    ];
    // A row split into more cells than it has names would give a column the unit of another.
    let is_sound = |cells: &&Vec<String>| {
        !cells.iter().any(|cell| cell.starts_with(BRACKETS))
            || !cells.iter().any(|cell| names_a_quantity(cell) && !cell.contains(BRACKETS))
    };
    let with_count = |count: usize| ways.iter().filter(is_sound).find(|cells| cells.len() == count).cloned();
    if let Some(cells) = [width, shape.kinds.len(), shape.narrowest].into_iter().find_map(with_count) {
        return Some(cells);
    }
    // A date and a time are two cells, which may have one name. So may R's row names have none.
    let mut cells = with_count(width - 1)?;
    let date = shape.kinds.windows(2).position(|pair| pair == [Kind::Clock; 2]);
    match date {
        Some(date) => cells.insert(date, String::new()),
        None if shape.has_row_names => {}
        None => return None,
    }
    Some(cells)
}

//! Puts the cells of the rows into columns, and finds the rows whose cells cannot be placed.

use super::block::Block;
use super::clock::{Stamp, elapsed};
use super::dialect::Cell;
use super::lines::{Line, name_lines};
use super::shape::{Kind, Shape};
use super::too_many_cells;
use crate::error::Result;
use crate::limits::{MAX_CELLS, MAX_COLUMNS};
use std::ops::Range;

/// Neighbouring rows with the same number of cells.
struct Run {
    rows: Range<usize>,
    cells: usize,
}

/// A logger may stamp each channel. The first few columns of stamps are enough.
const MAX_CLOCKS: usize = 3;
/// How many rows on each side of a change in the number of cells are compared.
const COMPARED_ROWS: usize = 100;

impl Run {
    /// Up to `count` of its rows, starting with the one beside `neighbour`.
    fn rows_nearest(&self, neighbour: &Self, count: usize) -> Vec<usize> {
        let rows = self.rows.clone();
        if self.rows.start < neighbour.rows.start {
            rows.rev().take(count).collect()
        } else {
            rows.take(count).collect()
        }
    }
}

/// NaN for a blank or missing cell, and infinite for any other that is not a finite number.
pub(super) fn read_columns(block: &mut Block<'_>, shape: &Shape) -> Result<Vec<Vec<f64>>> {
    let rows = &block.rows;
    let mut columns: Vec<Vec<f64>> = Vec::new();
    let mut runs: Vec<Run> = Vec::new();
    let mut cells = Vec::new();
    for (row, line) in rows.iter().enumerate() {
        cells.clear();
        cells.extend(shape.dialect.split(line.text).take(MAX_COLUMNS).map(|cell| shape.dialect.read(cell)));
        // Padding and remarks after the values are not counted.
        let extras = cells.iter().skip(shape.value_end).take_while(|cell| !matches!(cell, Cell::Blank | Cell::Text));
        let count = cells.len().min(shape.value_end) + extras.count();
        match runs.last_mut() {
            Some(run) if run.cells == count => run.rows.end = row + 1,
            _ => runs.push(Run { rows: row..row + 1, cells: count }),
        }
        let last_number = cells.iter().rposition(|cell| matches!(cell, Cell::Number(_))).unwrap_or(0);
        let width = shape.kinds.len().max(if shape.dialect.is_spaced() { count } else { last_number + 1 });
        if width > columns.len() {
            if width * rows.len() > MAX_CELLS {
                return Err(too_many_cells());
            }
            columns.resize(width, vec![f64::NAN; row]);
        }
        for (index, column) in columns.iter_mut().enumerate() {
            column.push(match cells.get(index) {
                Some(Cell::Number(value)) if value.is_finite() => *value,
                None | Some(Cell::Blank | Cell::Missing) => f64::NAN,
                _ => f64::INFINITY,
            });
        }
    }
    let named = block.header.last().map_or(0, |line| shape.dialect.split(line.text).count());
    let note = Placing { rows, shape, named }.spoil_misplaced(&runs, &mut columns);
    block.notes.extend(note);
    // A stray number at the end of one row makes no column.
    while columns.len() > shape.kinds.len() && columns[columns.len() - 1].iter().skip(1).all(|value| !value.is_finite())
    {
        columns.pop();
    }
    Ok(columns)
}

struct Placing<'a, 't> {
    rows: &'a [Line<'t>],
    shape: &'a Shape,
    /// The cells in the line above the data.
    named: usize,
}

impl Placing<'_, '_> {
    /// Marks the rows whose cells may have been pushed out of their columns. The note names short rows that are kept.
    fn spoil_misplaced(&self, runs: &[Run], columns: &mut [Vec<f64>]) -> Option<String> {
        let is_spaced = self.shape.dialect.is_spaced();
        let usual = runs.iter().max_by_key(|run| run.rows.len())?;
        let mut misplaced = Vec::new();
        let mut short = Vec::new();
        for pair in runs.windows(2) {
            let is_widening = pair[0].cells < pair[1].cells;
            let (narrow, wide) = if is_widening { (&pair[0], &pair[1]) } else { (&pair[1], &pair[0]) };
            let narrow_row = narrow.rows_nearest(wide, 1)[0];
            let odd = if narrow.cells < usual.cells { narrow } else { wide };
            let is_lone = odd.rows.len() == 1;
            // The first row may be a count and a step, and the last may end a series that runs along the rows.
            if is_lone && (odd.rows.start == 0 || (odd.rows.end == self.rows.len() && odd.cells < usual.cells)) {
                continue;
            }
            if self.fills_an_empty_cell(narrow_row, wide.cells) {
                continue;
            }
            let is_sound = if is_spaced {
                !is_lone && self.lacks_last_columns(narrow, wide)
            } else if wide.cells > self.named {
                (wide.rows.len() > 1 || wide.cells <= usual.cells) && !self.has_decimal_commas(narrow_row, wide)
            } else {
                true
            };
            if !is_sound {
                misplaced.push(odd.rows.clone());
            } else if is_spaced || (is_lone && odd.cells < usual.cells) {
                short.push(narrow.rows.clone());
            }
        }
        for rows in misplaced {
            for column in columns.iter_mut() {
                column[rows.clone()].fill(f64::INFINITY);
            }
        }
        short.dedup();
        let lines: Vec<u32> = short.into_iter().flatten().map(|row| self.rows[row].number).collect();
        if lines.is_empty() {
            return None;
        }
        Some(format!(
            "some rows have fewer cells than others, and are read as the first columns ({})",
            name_lines(&lines)
        ))
    }

    fn cells(&self, row: usize) -> Vec<&str> {
        self.shape.dialect.split(self.rows[row].text).take(MAX_COLUMNS).collect()
    }

    fn fills_an_empty_cell(&self, narrow_row: usize, cells: usize) -> bool {
        self.cells(narrow_row).len() >= cells
    }

    /// The columns of a run's rows, from the row beside `neighbour` outwards.
    fn values(&self, run: &Run, neighbour: &Run) -> Vec<Vec<f64>> {
        let mut columns = vec![Vec::new(); run.cells];
        for row in run.rows_nearest(neighbour, COMPARED_ROWS) {
            for (column, cell) in columns.iter_mut().zip(self.cells(row)) {
                column.push(self.shape.dialect.number(cell).unwrap_or(0.0));
            }
        }
        columns
    }

    /// Between spaces a missing number leaves no gap. The missing ones are the last if the line is
    /// shorter, and if its numbers suit the first columns far better than they would if any were moved along.
    fn lacks_last_columns(&self, narrow: &Run, wide: &Run) -> bool {
        let length = |run: &Run, other: &Run| self.rows[run.rows_nearest(other, 1)[0]].text.trim_end().len();
        if length(narrow, wide) >= length(wide, narrow) {
            return false;
        }
        let short = self.values(narrow, wide);
        let full = self.values(wide, narrow);
        let lacking = full.len() - short.len();
        let suits_in_place = |misfit: fn(&[f64], &[f64]) -> f64| {
            let mut in_place = 0.0;
            let mut moved = 0.0;
            (0..short.len()).rev().all(|column| {
                in_place += misfit(&short[column], &full[column]);
                moved += misfit(&short[column], &full[column + lacking]);
                2.0 * in_place < moved
            })
        };
        // Two values may meet by chance, in columns that are otherwise unlike.
        let last = short.len() - 1;
        let (low, high) = bounds(&full[last]);
        let is_unlike =
            overshoot(&short[last], &full[last]) > overshoot(&short[last], &full[last + lacking]) + (high - low);
        suits_in_place(overshoot) || (suits_in_place(jump) && !is_unlike)
    }

    /// Whether a number with a decimal point in the narrow row is two whole numbers in the wide ones.
    fn has_decimal_commas(&self, narrow_row: usize, wide: &Run) -> bool {
        let narrow = self.cells(narrow_row);
        let wide: Vec<Vec<&str>> = wide.rows.clone().take(COMPARED_ROWS).map(|row| self.cells(row)).collect();
        let is_split = |cells: &Vec<&str>, column: usize| match cells.get(column..column + 2) {
            Some([whole, decimals]) => whole.parse::<i64>().is_ok() && decimals.parse::<u64>().is_ok(),
            _ => false,
        };
        self.shape.dialect.separator == Some(b',')
            && (0..narrow.len())
                .any(|column| narrow[column].contains('.') && wide.iter().all(|cells| is_split(cells, column)))
    }
}

fn bounds(values: &[f64]) -> (f64, f64) {
    values.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), &value| (low.min(value), high.max(value)))
}

/// The step between two parts of a column, where they meet.
fn jump(values: &[f64], others: &[f64]) -> f64 {
    (values[0] - others[0]).abs()
}

/// How far `values` lie outside the range of `others`, on average.
fn overshoot(values: &[f64], others: &[f64]) -> f64 {
    let (low, high) = bounds(others);
    values.iter().map(|value| (low - value).max(value - high).max(0.0)).sum::<f64>() / values.len() as f64
}

/// A column of dates or clock times.
pub(super) struct ClockColumn {
    pub(super) column: usize,
    /// From the first row.
    pub(super) seconds: Vec<f64>,
    /// Whether they are such as 12:30, and were read as minutes and seconds.
    pub(super) may_be_hours: bool,
}

/// The columns that tell the time. One of dates alone gives its days to a column of times beside it.
pub(super) fn read_clocks(rows: &[Line<'_>], shape: &Shape) -> Vec<ClockColumn> {
    let stamps_in = |column: usize| -> Vec<Option<Stamp>> {
        rows.iter().map(|line| Stamp::parse(shape.dialect.split(line.text).nth(column)?)).collect()
    };
    let mut clocks = Vec::new();
    for column in (0..shape.value_end).filter(|&column| shape.kind(column) == Kind::Clock).take(MAX_CLOCKS) {
        let mut stamps = stamps_in(column);
        let has_times = stamps.iter().flatten().any(|stamp| stamp.time.is_some());
        if has_times && column > 0 && shape.kind(column - 1) == Kind::Clock {
            for (stamp, date) in stamps.iter_mut().zip(stamps_in(column - 1)) {
                if let (Some(stamp), Some(Stamp { date, time: None })) = (stamp, date)
                    && !stamp.may_be_hours_or_minutes()
                {
                    stamp.date = stamp.date.or(date);
                }
            }
        }
        let seconds = elapsed(&stamps);
        if has_times || seconds.windows(2).all(|pair| pair[1] > pair[0]) {
            let may_be_hours = stamps.iter().flatten().all(Stamp::may_be_hours_or_minutes);
            clocks.push(ClockColumn { column, seconds, may_be_hours });
        }
    }
    clocks
}

//! What the rows of data look like, and what each line is when it is compared with them.

use super::FEW_ROWS;
use super::dialect::{Cell, Dialect, is_comment};
use super::words::{is_rule, is_summary};
use crate::limits::MAX_COLUMNS;

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Empty,
    Text,
    Clock,
    Number,
}

/// What a line is, going by that line alone.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Role {
    Blank,
    Comment,
    /// Dashes, which underline a heading or stand for missing values.
    Rule,
    /// A title, a heading or a remark.
    Words,
    /// Numbers after a word that stands where the data have a value, as in `Max,7.5,1.9` over `1,0,0`.
    Labelled,
    /// A full row with a word beside it that most rows lack, as in `Max,7.5,1.9` over `,0,0`.
    Tagged,
    /// A row of data, sound or not.
    Data,
}

pub(super) struct Shape {
    pub(super) dialect: Dialect,
    /// Up to the last column that is not empty.
    pub(super) kinds: Vec<Kind>,
    /// One past the last column of values.
    pub(super) value_end: usize,
    /// The cells in the shortest of the usual rows, which lack any columns that start late.
    pub(super) narrowest: usize,
    /// Whether the rows start with a number in quotes and go on without, as R writes them.
    pub(super) has_row_names: bool,
    /// Whether words such as "peak" label many rows, which are then data and not a summary.
    has_peak_labels: bool,
}

/// How the cells of a line fall in the columns of values.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) cells: usize,
    pub(super) numbers: usize,
    /// Words, or times among numbers.
    pub(super) misfits: usize,
    /// Misfits that look like mistyped numbers.
    typos: usize,
    /// Times in their columns, and marks of missing values.
    marks: usize,
    starts_with_value: bool,
    has_words_elsewhere: bool,
    has_numbers_elsewhere: bool,
    has_tag: bool,
}

impl Kind {
    fn of(cell: Cell) -> Self {
        match cell {
            Cell::Blank | Cell::Missing => Self::Empty,
            Cell::Text => Self::Text,
            Cell::Clock => Self::Clock,
            Cell::Number(_) | Cell::Fault => Self::Number,
        }
    }

    fn is_value(self) -> bool {
        matches!(self, Self::Clock | Self::Number)
    }
}

impl Shape {
    /// The commonest row of the sample, with the columns that only part of the rows fill.
    pub(super) fn of(sample: &[&str], dialect: Dialect) -> Option<Self> {
        let mut patterns: Vec<Vec<Kind>> = sample.iter().map(|line| pattern(line, dialect)).collect();
        patterns.retain(|pattern| pattern.contains(&Kind::Number));
        patterns.sort();
        let commonest = patterns.chunk_by(|a, b| a == b).max_by_key(|same| same.len() * weight(&same[0]))?;
        let mut kinds = commonest[0].clone();
        patterns.retain(|pattern| {
            kinds.iter().zip(pattern).all(|(usual, kind)| !usual.is_value() || kind == usual || *kind == Kind::Empty)
        });
        kinds.resize(patterns.iter().map(Vec::len).max()?, Kind::Empty);
        for (column, kind) in kinds.iter_mut().enumerate().filter(|(_, kind)| **kind == Kind::Empty) {
            let numbers = patterns.iter().filter(|pattern| pattern.get(column) == Some(&Kind::Number)).count();
            if numbers > FEW_ROWS && 5 * numbers >= patterns.len() {
                *kind = Kind::Number;
            }
        }
        kinds.truncate(kinds.iter().rposition(|kind| *kind != Kind::Empty)? + 1);
        let value_end = kinds.iter().rposition(|kind| kind.is_value())? + 1;
        let has_peak_labels =
            kinds.contains(&Kind::Text) && 3 * sample.iter().filter(|line| is_summary(line)).count() > sample.len();
        let has_row_names = kinds[0] == Kind::Number && sample.last().is_some_and(|line| starts_with_row_name(line));
        let usual = patterns.chunk_by(|a, b| a == b).filter(|same| same.len() > FEW_ROWS);
        let narrowest = usual.map(|same| same[0].len()).min().unwrap_or(kinds.len());
        Some(Self { dialect, kinds, value_end, narrowest, has_row_names, has_peak_labels })
    }

    pub(super) fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Empty)
    }

    pub(super) fn number_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.value_end).filter(|&column| self.kinds[column] == Kind::Number)
    }

    pub(super) fn tally(&self, line: &str) -> Tally {
        let first_value = self.kinds.iter().position(|kind| kind.is_value()).unwrap_or(0);
        let mut tally = Tally::default();
        for (column, text) in self.dialect.split(line).take(MAX_COLUMNS + 1).enumerate() {
            let cell = self.dialect.read(text);
            let usual = self.kind(column);
            tally.cells += 1;
            tally.starts_with_value |= column == first_value && Kind::of(cell) == usual;
            match (usual, cell) {
                (_, Cell::Blank) => {}
                (Kind::Number, Cell::Number(_) | Cell::Fault) => tally.numbers += 1,
                (Kind::Clock, Cell::Clock | Cell::Number(_)) | (Kind::Clock | Kind::Number, Cell::Missing) => {
                    tally.marks += 1
                }
                (Kind::Clock | Kind::Number, _) => {
                    tally.misfits += 1;
                    if cell == Cell::Text && is_mistyped_number(text) {
                        tally.typos += 1;
                    }
                }
                (_, Cell::Text) => {
                    // Words far to the right, and sentences, are notes beside the table.
                    let is_beside = column <= self.value_end && text.split(' ').count() <= 2 && !self.has_peak_labels;
                    tally.has_words_elsewhere = true;
                    tally.has_tag |= (usual == Kind::Empty && column < first_value) || (is_beside && is_summary(text));
                }
                (_, Cell::Number(_)) => tally.has_numbers_elsewhere = true,
                _ => {}
            }
        }
        tally
    }

    pub(super) fn role(&self, line: &str) -> Role {
        if is_comment(line) {
            return Role::Comment;
        }
        let tally = self.tally(line);
        let is_wide_enough = tally.cells >= self.value_end;
        if tally.misfits > 0 {
            let is_row_wide = if self.dialect.is_spaced() { tally.cells == self.kinds.len() } else { is_wide_enough };
            let is_mostly_sound = tally.starts_with_value && tally.numbers + tally.marks >= tally.misfits;
            return if is_row_wide && (is_mostly_sound || tally.typos == tally.misfits) {
                Role::Data
            } else if tally.numbers >= tally.misfits {
                Role::Labelled
            } else {
                Role::Words
            };
        }
        if tally.numbers > 0 {
            // Between spaces, "203 points in all" opens like a row of one column.
            let is_prose = self.dialect.is_spaced() && tally.has_words_elsewhere && !self.kinds.contains(&Kind::Text);
            return if tally.has_tag || is_prose { Role::Tagged } else { Role::Data };
        }
        if tally.marks > 0 && self.dialect.split(line).all(is_rule) {
            Role::Rule
        } else if tally.marks > 0 && is_wide_enough {
            Role::Data
        } else if tally.has_words_elsewhere || tally.marks > 0 {
            Role::Words
        } else if tally.has_numbers_elsewhere {
            Role::Data
        } else {
            Role::Blank
        }
    }

    /// Whether a line has a number in every column of numbers.
    pub(super) fn is_whole(&self, line: &str) -> bool {
        self.tally(line).numbers == self.number_columns().count()
    }
}

fn starts_with_row_name(line: &str) -> bool {
    let quoted = line.strip_prefix('"').and_then(|rest| rest.split_once('"'));
    quoted.is_some_and(|(name, rest)| name.parse::<u64>().is_ok() && !rest.contains('"'))
}

fn pattern(line: &str, dialect: Dialect) -> Vec<Kind> {
    let mut kinds: Vec<Kind> =
        dialect.split(line).take(MAX_COLUMNS + 1).map(|cell| Kind::of(dialect.read(cell))).collect();
    while kinds.last() == Some(&Kind::Empty) {
        kinds.pop();
    }
    kinds
}

/// How much a row counts. A long list of settings, such as `Width,38`, must not outweigh a short test.
fn weight(pattern: &[Kind]) -> usize {
    let numbers = pattern.iter().filter(|kind| **kind == Kind::Number).count().min(3);
    let starts_with_word = pattern.iter().find(|kind| **kind != Kind::Empty) == Some(&Kind::Text);
    if starts_with_word { numbers } else { 4 * numbers }
}

/// As `0.5x`, `1.2.3`, `(0.5)` or `0.9 mm`, and unlike the names `u1` and `20kN`.
pub(super) fn is_mistyped_number(cell: &str) -> bool {
    let first = cell.chars().find(|character| character.is_alphanumeric());
    let letters = cell.chars().filter(|character| character.is_alphabetic()).count();
    let number = cell.trim_end_matches(char::is_alphabetic).trim_end().replace(',', ".");
    let is_reading = number.parse::<f64>().is_ok_and(|value| value == 0.0 || number.contains('.'));
    first.is_some_and(char::is_numeric) && ((letters <= 1 && !cell.contains(' ')) || (letters <= 3 && is_reading))
}

//! Columns of numbers in text, as loggers, spreadsheets and people write them.

mod dialect;
mod heading;
mod source;

use crate::error::{Error, Result, suggest};
use dialect::{Cell, Dialect, is_comment};
pub(crate) use heading::{Heading, Unit};
use serde::{Deserialize, Serialize};
pub(crate) use source::table_text;

const MAX_COLUMNS: usize = 1000;

/// A column by its heading, or by its number from 1.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(untagged, expecting = "a column's name, or its number from 1")]
pub(crate) enum ColumnChoice {
    Number(usize),
    Name(String),
}

impl From<&str> for ColumnChoice {
    fn from(text: &str) -> Self {
        text.trim().parse().map_or(Self::Name(text.into()), Self::Number)
    }
}

pub(crate) struct Sheet<'t> {
    text: &'t str,
    dialect: Dialect,
    /// The lines above the data.
    pub(crate) preamble: Vec<&'t str>,
    pub(crate) headings: Vec<Heading>,
    /// NaN for a blank cell, and infinite for one that is not a finite number.
    pub(crate) columns: Vec<Vec<f64>>,
    /// Each row's line, counted from 1.
    pub(crate) lines: Vec<u32>,
    /// Text below the data that was left out.
    pub(crate) footer: Option<&'t str>,
}

/// What most rows look like.
struct UsualRow {
    numeric: Vec<bool>,
}

impl UsualRow {
    fn of(sample: &[&str], dialect: Dialect) -> Option<Self> {
        let pattern = |line: &&str| {
            dialect
                .split(line)
                .take(MAX_COLUMNS + 1)
                .map(|cell| matches!(dialect.read(cell), Cell::Number(_)))
                .collect()
        };
        let mut patterns: Vec<Vec<bool>> =
            sample.iter().map(pattern).filter(|pattern: &Vec<bool>| pattern.contains(&true)).collect();
        patterns.sort();
        let commonest = patterns
            .chunk_by(|a, b| a == b)
            .max_by_key(|same| (same.len(), same[0].iter().filter(|&&number| number).count()))?;
        Some(Self { numeric: commonest[0].clone() })
    }

    fn first_number(&self) -> usize {
        self.numeric.iter().position(|&numeric| numeric).unwrap_or(0)
    }

    /// Whether a line is data, sound or not, and not a title that happens to hold a number.
    fn starts_data(&self, cells: &[Cell], spaced: bool) -> bool {
        let is_number = |index: usize| matches!(cells.get(index), Some(Cell::Number(_)));
        let texts = cells
            .iter()
            .enumerate()
            .filter(|(index, cell)| **cell == Cell::Text && self.numeric.get(*index) != Some(&false))
            .count();
        let wanted = self.numeric.iter().filter(|&&numeric| numeric).count();
        let numbers = (0..self.numeric.len()).filter(|&index| self.numeric[index] && is_number(index)).count();
        let is_whole = numbers == wanted && (texts == 0 || !spaced);
        is_whole || (is_number(self.first_number()) && cells.len() == self.numeric.len() && numbers >= texts)
    }
}

impl<'t> Sheet<'t> {
    pub(crate) fn parse(text: &'t str) -> Result<Self> {
        let sample = dialect::sample(text);
        let dialect = Dialect::detect(text, &sample)?;
        let usual = UsualRow::of(&sample, dialect).ok_or_else(|| {
            Error::input("the file has no columns of numbers").help("give a text table, such as a CSV file")
        })?;
        if usual.numeric.len() > MAX_COLUMNS {
            return Err(Error::input(format!("the file has more than the limit of {MAX_COLUMNS} columns"))
                .help("put each series down a column"));
        }
        let spaced = dialect.separator.is_none();
        let mut sheet = Self {
            text,
            dialect,
            preamble: Vec::new(),
            headings: Vec::new(),
            columns: Vec::new(),
            lines: Vec::new(),
            footer: None,
        };
        let (mut cells, mut rows_before_footer) = (Vec::new(), 0);
        for (index, line) in text.lines().enumerate() {
            cells.clear();
            cells.extend(dialect.split(line).take(MAX_COLUMNS + 1).map(|cell| dialect.read(cell)));
            let is_empty = cells.iter().all(|cell| *cell == Cell::Blank);
            if sheet.lines.is_empty() {
                if is_comment(line)
                    || sheet.numbers_its_columns(index, line)?
                    || !(usual.starts_data(&cells, spaced) || sheet.is_spoilt_first_row(line, usual.numeric.len()))
                {
                    sheet.preamble.extend((!is_empty).then_some(line));
                    continue;
                }
                sheet.columns = vec![Vec::new(); usual.numeric.len()];
            }
            let starts_with_text = cells.get(usual.first_number()) == Some(&Cell::Text);
            // Loggers repeat their headings now and then.
            if is_empty
                || is_comment(line)
                || (starts_with_text && sheet.preamble.iter().rev().take(8).any(|above| *above == line))
            {
                continue;
            }
            sheet.push_row(index + 1, &cells, usual.numeric.len());
            if !starts_with_text && cells.iter().any(|cell| matches!(cell, Cell::Number(_))) {
                (rows_before_footer, sheet.footer) = (sheet.lines.len(), None);
            } else {
                sheet.footer.get_or_insert(line);
            }
        }
        sheet.lines.truncate(rows_before_footer);
        sheet.columns.iter_mut().for_each(|column| column.truncate(rows_before_footer));
        if sheet.lines.is_empty() {
            return Err(Error::input("the file has no rows of numbers").help("give a text table, such as a CSV file"));
        }
        if spaced {
            sheet.spoil_short_rows();
        }
        sheet.headings = Heading::read(&sheet.preamble, dialect, sheet.columns.len());
        Ok(sheet)
    }

    /// Whether a first line is the headings 0, 1, 2 that pandas gives to columns with no names.
    fn numbers_its_columns(&self, index: usize, line: &str) -> Result<bool> {
        let cells: Vec<&str> = self.dialect.split(line).take(MAX_COLUMNS).collect();
        let numbers = cells.strip_prefix(&[""]).unwrap_or(&cells);
        let is_count = cells.len() > 1 && numbers.iter().enumerate().all(|(at, cell)| *cell == at.to_string());
        if index > 0 || !is_count || !self.text.contains('.') {
            return Ok(false);
        }
        let next = self.text.lines().nth(1).and_then(|next| self.dialect.split(next).next());
        if cells == ["0", "1"] && next.is_none_or(|cell| self.dialect.read(cell) != Cell::Number(0.0)) {
            let error = Error::input("cannot tell whether 0 and 1 are the columns' names or their first values");
            return Err(error.on_line(1, line).help("start the file with a line of names in words"));
        }
        Ok(true)
    }

    /// Whether a line under a row of headings is meant as numbers, although it does not read as them.
    fn is_spoilt_first_row(&self, line: &str, width: usize) -> bool {
        let is_numberlike = |cell: &str| {
            let has_fraction = cell.as_bytes().windows(2).any(|pair| pair[0] == b'.' && pair[1].is_ascii_digit());
            has_fraction
                || cell.trim_start_matches(['-', '+']).starts_with(|first: char| first.is_numeric() || first == '#')
        };
        let is_like = |line: &str, numbers: bool| {
            self.dialect.split(line).count() == width && self.dialect.split(line).any(is_numberlike) == numbers
        };
        self.preamble.last().is_some_and(|above| is_like(above, false)) && is_like(line, true)
    }

    /// A column's unit: in its heading, or else stated in a title, as in "Units: N" or "Slips in inches".
    pub(crate) fn unit(&self, column: usize, size: impl Fn(&str) -> Option<f64>) -> Unit {
        let stated = |line: &&str| {
            let lower = line.to_lowercase();
            let rest = lower.split_once("unit").or(lower.rsplit_once(" in "))?.1;
            let words = rest
                .split(|character: char| !character.is_alphabetic())
                .skip(usize::from(rest.starts_with('s')))
                .filter(|word| !word.is_empty());
            words.filter_map(|word| Some(Unit::Known(size(word)?, word.to_owned()))).last().filter(|_| rest.len() < 30)
        };
        match self.headings[column].unit(&size) {
            Unit::Missing => self
                .preamble
                .iter()
                .rev()
                .skip(usize::from(!self.headings[column].name.is_empty()))
                .find_map(stated)
                .unwrap_or(Unit::Missing),
            own => own,
        }
    }

    /// The first empty line among the rows, unless they are all spaced alike.
    pub(crate) fn first_gap(&self) -> Option<u32> {
        let usual = self.lines.windows(2).map(|pair| pair[1] - pair[0]).min()?;
        self.lines.windows(2).find(|pair| pair[1] - pair[0] != usual).map(|pair| pair[0] + 1)
    }

    fn push_row(&mut self, line: usize, cells: &[Cell], usual_width: usize) {
        let first = self.lines.is_empty();
        let overflows = cells.iter().skip(usual_width).any(|cell| matches!(cell, Cell::Number(_)));
        if overflows && self.named_width() >= cells.len() {
            self.columns.resize(self.columns.len().max(cells.len()), vec![f64::NAN; self.lines.len()]);
        }
        // A number too many, as from a stray decimal comma, has pushed the others out of place.
        let misplaced = overflows && cells.len() > self.columns.len() && !first;
        for (index, column) in self.columns.iter_mut().enumerate() {
            column.push(match cells.get(index) {
                Some(Cell::Number(value)) if value.is_finite() && !misplaced => *value,
                None | Some(Cell::Blank) => f64::NAN,
                _ => f64::INFINITY,
            });
        }
        self.lines.push(line as u32);
    }

    /// Between spaces a missing number leaves no gap, so nothing in its row can be placed. The first
    /// row may be a count and a step, and the last may end a series that runs along the rows.
    fn spoil_short_rows(&mut self) {
        for row in 1..self.rows() - 1 {
            if self.columns[self.columns.len() - 1][row].is_nan() {
                self.columns.iter_mut().for_each(|column| column[row] = f64::INFINITY);
            }
        }
    }

    fn named_width(&self) -> usize {
        let is_named = |line: &&&str| self.dialect.separator.is_some() && !line.is_empty();
        self.preamble.last().filter(is_named).map_or(0, |line| self.dialect.split(line).count())
    }

    pub(crate) fn rows(&self) -> usize {
        self.lines.len()
    }

    /// The columns that mostly hold numbers.
    pub(crate) fn numeric_columns(&self) -> Vec<usize> {
        let is_numeric =
            |column: &Vec<f64>| 2 * column.iter().filter(|value| value.is_finite()).count() >= column.len();
        (0..self.columns.len()).filter(|&index| is_numeric(&self.columns[index])).collect()
    }

    /// A clause that names the columns which the user may take for numbers, but which hold none.
    pub(crate) fn passed_over(&self) -> String {
        let numeric = self.numeric_columns();
        let others = (0..self.columns.len())
            .filter(|column| !numeric.contains(column) && !self.headings[*column].name.is_empty());
        let names: Vec<String> = others.take(12).map(|column| self.describe(column)).collect();
        if names.is_empty() {
            String::new()
        } else {
            format!(". Most cells are empty, or hold text or a unit, in {}", names.join(", "))
        }
    }

    /// A row's line and its number.
    fn line(&self, row: usize) -> (usize, &'t str) {
        let number = self.lines[row] as usize;
        (number, self.text.lines().nth(number - 1).unwrap_or(""))
    }

    /// The numbers that a row's line holds, wherever they stand.
    pub(crate) fn numbers_on(&self, row: usize) -> Vec<f64> {
        let number = |cell| if let Cell::Number(value) = self.dialect.read(cell) { Some(value) } else { None };
        self.dialect.split(self.line(row).1).filter_map(number).collect()
    }

    pub(crate) fn remove_first_row(&mut self) {
        self.lines.remove(0);
        self.columns.iter_mut().for_each(|column| _ = column.remove(0));
    }

    pub(crate) fn fault(&self, row: usize, message: impl Into<String>) -> Error {
        let (number, line) = self.line(row);
        Error::input(message).on_line(number, line)
    }

    /// The error for a cell that should have held a number.
    pub(crate) fn bad_cell(&self, row: usize, column: usize) -> Error {
        let cell = self.dialect.split(self.line(row).1).nth(column).unwrap_or("");
        let message = match self.dialect.read(cell) {
            Cell::Blank => format!("column {} has no value here", column + 1),
            Cell::Number(value) if value.is_finite() => {
                "this row has a different number of cells from the others".into()
            }
            _ => format!(
                "`{}` in column {} is not a finite number",
                cell.chars().take(40).collect::<String>(),
                column + 1
            ),
        };
        self.fault(row, message).help("mend the row, or fetch the file again if it was cut off")
    }

    /// A column that must have a number in every row.
    pub(crate) fn full_column(&self, column: usize) -> Result<&[f64]> {
        match self.columns[column].iter().position(|value| !value.is_finite()) {
            Some(row) => Err(self.bad_cell(row, column)),
            None => Ok(&self.columns[column]),
        }
    }

    /// How to speak of a column.
    pub(crate) fn describe(&self, column: usize) -> String {
        match self.headings[column].name.as_str() {
            "" => format!("column {}", column + 1),
            name => format!("column {} ({name})", column + 1),
        }
    }

    pub(crate) fn choose(&self, choice: &ColumnChoice) -> Result<usize> {
        let width = self.columns.len();
        let name = match choice {
            ColumnChoice::Number(number) if (1..=width).contains(number) => return Ok(number - 1),
            ColumnChoice::Number(number) => {
                return Err(Error::input(format!("there is no column {number}"))
                    .help(format!("the file's columns are numbered 1 to {width}")));
            }
            ColumnChoice::Name(name) => name.trim().to_lowercase(),
        };
        let named = |name_of: fn(&Heading) -> &str| -> Vec<usize> {
            (0..width).filter(|&index| name_of(&self.headings[index]).to_lowercase() == name).collect()
        };
        let names: Vec<&str> =
            self.headings.iter().map(|heading| heading.name.as_str()).filter(|name| !name.is_empty()).collect();
        match [named(|heading| &heading.name), named(Heading::bare_name)]
            .into_iter()
            .find(|found| !found.is_empty())
            .as_deref()
        {
            Some(&[only]) => Ok(only),
            Some(_) => {
                Err(Error::input(format!("several columns are named `{name}`"))
                    .help("give the column's number, from 1"))
            }
            None if names.is_empty() => {
                Err(Error::input("the file's columns have no names").help("give the column's number, from 1"))
            }
            None => Err(Error::input(format!("no column is named `{name}`")).help(suggest(&name, &names))),
        }
    }
}

/// The cells of a table of text, such as a list of files, each row with its line number.
pub(crate) fn text_rows(text: &str) -> Vec<(usize, &str, Vec<&str>)> {
    let lines = || text.lines().enumerate().filter(|(_, line)| !is_comment(line));
    let count = |separator: &u8| lines().filter(|(_, line)| line.as_bytes().contains(separator)).count();
    let dialect = Dialect::with_separator([b',', b';', b'\t'].into_iter().max_by_key(count));
    let rows = lines().map(|(index, line)| (index + 1, line, dialect.split(line).collect::<Vec<_>>()));
    rows.filter(|(_, _, cells)| cells.iter().any(|cell| !cell.is_empty())).collect()
}

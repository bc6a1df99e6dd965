//! Finds the block of data among a file's lines, and accounts for every line that is not read.

use super::FEW_ROWS;
use super::header::read_header;
use super::header_row::{is_known_heading, is_row_of_units, is_row_of_words};
use super::heading::Heading;
use super::lines::{Line, left_out, name_lines};
use super::shape::{Role, Shape, is_mistyped_number};
use super::words::{has_word, is_summary};
use crate::error::{Error, Result};
use std::ops::Range;

/// Another table is left out if the data have this many times its rows. A larger one may be the data.
const LARGER_BY: usize = 4;
/// How far above a table its headings may stand, in lines.
const MAX_HEADER_LINES: usize = 200;

/// The data of a file.
pub(super) struct Block<'t> {
    pub(super) rows: Vec<Line<'t>>,
    /// The lines that may hold the headings.
    pub(super) header: Vec<Line<'t>>,
    /// All the lines above the data that are not blank.
    pub(super) preamble: Vec<Line<'t>>,
    /// The same below the data.
    pub(super) footer: Vec<Line<'t>>,
    pub(super) notes: Vec<String>,
}

/// Rows under one set of headings. The ranges are indices of lines.
#[derive(Clone)]
struct Section {
    header: Range<usize>,
    body: Range<usize>,
    rows: usize,
}

struct Layout<'a, 't> {
    lines: &'a [Line<'t>],
    roles: Vec<Role>,
    shape: &'a Shape,
}

pub(super) fn find_block<'t>(lines: &[Line<'t>], shape: &Shape) -> Result<Block<'t>> {
    let roles = lines.iter().map(|line| shape.role(line.text)).collect();
    let mut layout = Layout { lines, roles, shape };
    layout.admit_labelled_rows();
    layout.pass_over_column_numbers()?;
    let sections = layout.sections();
    let chosen = layout.choose(&sections)?;
    Ok(layout.gather(&chosen))
}

impl<'t> Layout<'_, 't> {
    fn text(&self, index: usize) -> &'t str {
        self.lines[index].text
    }

    fn first_cell(&self, index: usize) -> Option<&'t str> {
        self.shape.dialect.split(self.text(index)).find(|cell| !cell.is_empty())
    }

    /// Labels that mark events, or fill a column until it starts, stand on rows of data.
    fn admit_labelled_rows(&mut self) {
        let first = self.roles.iter().position(|role| *role == Role::Data).unwrap_or(0);
        let last = self.roles.iter().rposition(|role| *role == Role::Data).unwrap_or(self.roles.len());
        let marks_events =
            (first..last).any(|index| self.roles[index] == Role::Tagged && !is_summary(self.text(index)));
        let filled: Vec<usize> = (0..self.roles.len()).filter(|&index| self.roles[index] != Role::Blank).collect();
        for (place, &index) in filled.iter().enumerate() {
            let is_labelled = matches!(self.roles[index], Role::Tagged | Role::Labelled);
            if !is_labelled || is_summary(self.text(index)) {
                continue;
            }
            let is_event = marks_events || has_word(self.text(index), &["start", "begin", "end", "stop"]);
            let neighbours = &filled[place.saturating_sub(1)..filled.len().min(place + 2)];
            let is_repeated =
                neighbours.iter().any(|&other| other != index && self.first_cell(other) == self.first_cell(index));
            let fills_the_rest = self.shape.tally(self.text(index)).numbers >= 2;
            if (self.roles[index] == Role::Tagged && is_event) || (is_repeated && fills_the_rest) {
                self.roles[index] = Role::Data;
            }
        }
    }

    /// pandas names columns 0, 1, 2, and printed forms number them 1, 2, 3 under their names.
    fn pass_over_column_numbers(&mut self) -> Result<()> {
        let Some(first) = self.roles.iter().position(|role| *role == Role::Data) else { return Ok(()) };
        let cells: Vec<&str> = self.shape.dialect.split(self.text(first)).collect();
        let numbers = cells.strip_prefix(&[""]).unwrap_or(&cells);
        let counts_from = |start: usize| numbers.iter().zip(start..).all(|(cell, count)| *cell == count.to_string());
        if cells.len() < 2 || first + 1 == self.lines.len() || !self.lines.iter().any(|line| line.text.contains('.')) {
            return Ok(());
        }
        let next = self.first_cell(first + 1).and_then(|cell| cell.parse::<f64>().ok());
        if first == 0 && counts_from(0) {
            if cells == ["0", "1"] && next != Some(0.0) {
                let error = Error::input("cannot tell whether 0 and 1 are the columns' names or their first values");
                return Err(error.on_line(1, self.text(0)).help("start the file with a line of names in words"));
            }
            self.roles[first] = Role::Words;
        } else if numbers.len() > 2 && counts_from(1) && next.is_some_and(|next| next <= 1.0) {
            self.roles[first] = Role::Labelled;
        }
        Ok(())
    }

    fn sections(&self) -> Vec<Section> {
        let data: Vec<usize> = (0..self.roles.len()).filter(|&index| self.roles[index] == Role::Data).collect();
        let mut sections: Vec<Section> = Vec::new();
        for (row, &index) in data.iter().enumerate() {
            let gap = sections.last().map_or(0, |section| section.body.end)..index;
            match sections.last_mut() {
                Some(section) if !self.parts_tables(section, gap.clone(), data.len() - row) => {
                    section.body.end = index + 1;
                    section.rows += 1;
                }
                _ => sections.push(Section { header: gap, body: index..index + 1, rows: 1 }),
            }
        }
        sections
    }

    fn words_in(&self, range: Range<usize>) -> impl Iterator<Item = &'t str> {
        let nearest = range.rev().take(MAX_HEADER_LINES);
        nearest.filter(|&index| self.roles[index] == Role::Words).map(|index| self.text(index))
    }

    /// Whether the lines of `gap` end the section above them, and do not merely interrupt it.
    fn parts_tables(&self, above: &Section, gap: Range<usize>, rows_below: usize) -> bool {
        if above.rows == 1 && self.is_short_first_row(above.body.start, gap.end) {
            return true;
        }
        if self.words_in(gap.clone()).next().is_none() {
            return false;
        }
        let is_heading = |line: &str| is_row_of_words(line, self.shape);
        if above.rows <= FEW_ROWS && !self.continues_first_rows(above, gap.clone()) {
            return true;
        }
        self.words_in(gap).any(|line| {
            is_known_heading(line, self.shape)
                || (is_heading(line) && self.words_in(above.header.clone()).any(|earlier| earlier == line))
                || (rows_below <= FEW_ROWS && is_summary(line))
        })
    }

    /// Whether a few rows that words follow are the start of the data, and not settings within the headings.
    fn continues_first_rows(&self, first_rows: &Section, gap: Range<usize>) -> bool {
        let has_headings_below = self.words_in(gap).any(|line| is_row_of_words(line, self.shape));
        if self.has_known_headings(first_rows) {
            // In a single column, any spoilt value looks like a heading.
            !has_headings_below || self.shape.value_end == 1
        } else {
            !has_headings_below && first_rows.body.clone().any(|index| self.shape.is_whole(self.text(index)))
        }
    }

    fn has_known_headings(&self, section: &Section) -> bool {
        self.words_in(section.header.clone()).any(|line| is_known_heading(line, self.shape))
    }

    /// Whether a row is a count, a step or the like, which has fewer cells than the row below it.
    fn is_short_first_row(&self, first: usize, next: usize) -> bool {
        let cells = self.shape.tally(self.text(first)).cells;
        let may_be_setting = cells == 1 || self.shape.dialect.is_spaced();
        may_be_setting && cells < self.shape.value_end.min(self.shape.tally(self.text(next)).cells)
    }

    fn header_of(&self, section: &Section) -> Vec<Line<'t>> {
        let start = section.header.start.max(section.header.end.saturating_sub(MAX_HEADER_LINES));
        self.lines[start..section.header.end].to_vec()
    }

    fn headings_of(&self, section: &Section) -> Vec<Heading> {
        read_header(&self.header_of(section), self.shape, self.shape.kinds.len()).headings
    }

    /// The largest section, and those that continue it under the same headings.
    fn choose(&self, sections: &[Section]) -> Result<Vec<Section>> {
        let largest = sections.iter().max_by_key(|section| section.rows).ok_or_else(|| {
            Error::input("the file has no rows of numbers").help("give a text table, such as a CSV file")
        })?;
        let is_alone = sections.iter().filter(|section| section.rows > FEW_ROWS).count() == 1;
        let mut headings = self.headings_of(largest);
        let mut chosen: Vec<Section> = Vec::new();
        let mut others = Vec::new();
        for (index, section) in sections.iter().enumerate() {
            let local = self.headings_of(section);
            let has_same_names =
                self.shape.number_columns().all(|column| local[column].bare_name() == headings[column].bare_name());
            // A table of results may have the same headings as the data, or none.
            let is_placed_as_results =
                section.body.start < largest.body.start || self.words_in(section.header.clone()).any(is_summary);
            let is_nameless = local.iter().all(|heading| heading.name.is_empty());
            let is_of_results = section.rows <= FEW_ROWS && is_placed_as_results && (is_alone || is_nameless);
            let is_another = !has_same_names || is_of_results;
            if is_another && section.body != largest.body {
                others.push(section);
                continue;
            }
            if let Some(column) =
                self.shape.number_columns().find(|&column| local[column].contradicts(&headings[column]))
            {
                let differing = if chosen.is_empty() { largest } else { section };
                let message = format!("the unit of column {} changes in the headings above this row", column + 1);
                return Err(self
                    .fault(differing, message)
                    .help("convert the rows to one unit, or save each block as a file"));
            }
            if chosen.is_empty() {
                headings = local;
                chosen.push(self.with_whole_header(section, &sections[..index]));
            } else {
                chosen.push(section.clone());
            }
        }
        let rows: usize = chosen.iter().map(|section| section.rows).sum();
        match others.into_iter().find(|other| other.rows > FEW_ROWS && other.rows * LARGER_BY > rows) {
            Some(other) => {
                let later = if other.body.start > largest.body.start { other } else { largest };
                let error = self.fault(later, "a second table, with other headings, starts here".into());
                Err(error.help("save each table as a file of its own, or remove the text between the rows"))
            }
            None => Ok(chosen),
        }
    }

    /// A row of gains or channel numbers may stand between the names and the units, or under both.
    fn with_whole_header(&self, section: &Section, earlier: &[Section]) -> Section {
        let mut section = section.clone();
        let is_only_units =
            |section: &Section| self.words_in(section.header.clone()).all(|line| is_row_of_units(line, self.shape));
        for above in earlier.iter().rev().take(FEW_ROWS).take_while(|above| above.rows <= FEW_ROWS) {
            let is_close = section.header.clone().all(|index| self.roles[index] != Role::Blank);
            if is_only_units(&section) || is_only_units(above) || (is_close && !self.has_known_headings(&section)) {
                section.header.start = above.header.start;
            } else {
                break;
            }
        }
        section
    }

    fn fault(&self, section: &Section, message: String) -> Error {
        let line = self.lines[section.body.start];
        Error::input(message).on_line(line.number as usize, line.text)
    }

    /// Whether a line among the rows is a remark, and not a row whose values are all spoilt.
    fn is_remark(&self, index: usize) -> bool {
        let cells: Vec<&str> = self.shape.dialect.split(self.text(index)).filter(|cell| !cell.is_empty()).collect();
        match self.roles[index] {
            Role::Comment => true,
            // Of two columns, the first is in use, so a word there is a spoilt value.
            Role::Labelled => self.shape.value_end > 2 || self.first_cell(index).is_some_and(is_summary),
            Role::Words => {
                let is_alike = cells.len() > 1 && cells.iter().all(|cell| *cell == cells[0]);
                self.shape.value_end > 1 && !is_alike && !cells.first().is_some_and(|cell| is_mistyped_number(cell))
            }
            _ => false,
        }
    }

    fn lines_in(&self, range: Range<usize>, is_wanted: impl Fn(Role) -> bool) -> Vec<Line<'t>> {
        range.filter(|&index| is_wanted(self.roles[index])).map(|index| self.lines[index]).collect()
    }

    fn gather(&self, sections: &[Section]) -> Block<'t> {
        let has_content = |role| !matches!(role, Role::Blank | Role::Rule);
        let start = sections[0].body.start;
        let mut end = start;
        let mut rows = Vec::new();
        let mut remarks = Vec::new();
        let mut between = Vec::new();
        let mut restarts = Vec::new();
        for section in sections {
            between.extend(self.lines_in(end..section.body.start, has_content));
            restarts.push(rows.len() as u32 + 1);
            for index in section.body.clone().filter(|&index| self.roles[index] != Role::Blank) {
                if self.roles[index] != Role::Data && self.is_remark(index) {
                    remarks.push(self.lines[index]);
                } else {
                    rows.push(self.lines[index]);
                }
            }
            end = section.body.end;
        }
        let joined = left_out(&between, "repeated headings").map(|note| {
            let later_rows = name_lines(&restarts[1..]).replace("line", "row");
            format!(
                "{note}. The {} blocks are read as one series, and the later ones start at {later_rows}",
                sections.len()
            )
        });
        let footer = self.lines_in(end..self.lines.len(), has_content);
        let notes = [
            left_out(&self.numbers_above(start), "numbers above the data"),
            left_out(&remarks, "text among the data"),
            joined,
            left_out(&footer, "text below the data"),
        ];
        Block {
            rows,
            header: self.header_of(&sections[0]),
            preamble: self.lines_in(0..start, |role| role != Role::Blank),
            footer,
            notes: notes.into_iter().flatten().collect(),
        }
    }

    /// The lines above the data that could be taken for data. Labelled settings over the headings could not.
    fn numbers_above(&self, start: usize) -> Vec<Line<'t>> {
        let headings = (0..start).rfind(|&index| self.roles[index] == Role::Words).unwrap_or(0);
        let is_like_data = |&index: &usize| match self.roles[index] {
            Role::Data => self.shape.value_end == 1 || self.shape.tally(self.text(index)).cells > 1,
            Role::Labelled | Role::Tagged => index >= headings,
            _ => false,
        };
        (0..start).filter(is_like_data).map(|index| self.lines[index]).collect()
    }
}

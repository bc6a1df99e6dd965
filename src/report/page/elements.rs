//! Columns of a result as HTML tables and cards.

use crate::chart::typeset;
use crate::report::wording::in_words;
use crate::study::is_of_sizes;
use crate::table::Column;
use maud::{Markup, html};

/// A longer table is cut to this many rows.
pub(super) const MAX_ROWS: usize = 50;

fn unit(column: &Column) -> String {
    if column.units == "1" { String::new() } else { typeset(&column.units) }
}

pub(super) fn heading(column: &Column) -> String {
    let mut heading = in_words(&column.name);
    if is_of_sizes(column) {
        heading += " size";
    }
    let unit = unit(column);
    if unit.is_empty() { heading } else { format!("{heading} ({unit})") }
}

/// The first cell of each row is a heading too.
pub(super) fn text_table(caption: &str, headings: &[String], rows: &[Vec<String>]) -> Markup {
    html! {
        div.wide {
            table {
                caption { (caption) }
                tr { @for heading in headings { th { (heading) } } }
                @for row in rows {
                    tr {
                        @for (column, cell) in row.iter().enumerate() {
                            @if column == 0 { th { (cell) } } @else { td { (cell) } }
                        }
                    }
                }
            }
        }
    }
}

/// The first rows of some columns.
pub(super) struct Listing<'a> {
    columns: Vec<&'a Column>,
    /// One for each row, or none.
    labels: &'a [String],
    /// The rows of the table in the file, of which the columns may hold only the first.
    total_rows: usize,
}

impl<'a> Listing<'a> {
    pub(super) fn of(columns: impl IntoIterator<Item = &'a Column>) -> Self {
        let columns: Vec<&Column> = columns.into_iter().collect();
        let total_rows = columns.first().map_or(0, |column| column.values.len());
        Self { columns, labels: &[], total_rows }
    }

    pub(super) fn labelled(self, labels: &'a [String]) -> Self {
        Self { labels, ..self }
    }

    pub(super) fn out_of(self, total_rows: usize) -> Self {
        Self { total_rows, ..self }
    }

    pub(super) fn table(&self, caption: &str) -> Markup {
        let shown = self.total_rows.min(MAX_ROWS);
        let mut headings: Vec<String> = self.columns.iter().map(|column| heading(column)).collect();
        let mut rows: Vec<Vec<String>> =
            (0..shown).map(|row| self.columns.iter().map(|column| column.text(row)).collect()).collect();
        if !self.labels.is_empty() {
            headings.insert(0, String::new());
            for (row, label) in rows.iter_mut().zip(self.labels) {
                row.insert(0, label.clone());
            }
        }
        if shown < self.total_rows {
            text_table(&format!("{caption}: the first {shown} of {}", self.total_rows), &headings, &rows)
        } else {
            text_table(caption, &headings, &rows)
        }
    }
}

/// A card for the first value of each column, if that is finite.
pub(super) fn cards<'a>(columns: impl IntoIterator<Item = &'a Column>) -> Markup {
    html! {
        dl {
            @for column in columns {
                @if column.values.first().is_some_and(|value| value.is_finite()) {
                    div {
                        dt { (in_words(&column.name)) }
                        dd { (column.text(0)) " " small { (unit(column)) } }
                    }
                }
            }
        }
    }
}

//! Statistics of several columns, kept apart by cycle or by level.

use super::statistics::{STATISTICS, Tally};
use crate::table::{Column, Table};

/// Figures whose sign only tells which way the joint went. Their statistics are of their size.
const SIGNED: [&str; 3] = ["residual_slip", "final_slip", "centre_slip"];
const SIZE_OF: &str = "size of the ";

/// Whether a summary's column is of the sizes of a signed figure.
pub(crate) fn is_of_sizes(column: &Column) -> bool {
    column.description.starts_with(SIZE_OF)
}

fn heading(column: &Column) -> Column {
    let mut heading = Column { values: Vec::new(), ..column.clone() };
    if SIGNED.contains(&column.name.as_str()) {
        heading.description.insert_str(0, SIZE_OF);
    }
    heading
}

/// What becomes of a row.
#[derive(Clone, Copy)]
pub(crate) enum Entry {
    /// Its values count in this slot.
    Counts(usize),
    /// Its run collapsed: its peak slip is larger than any other, and the rest is unknown.
    Collapsed(usize),
    LeftOut,
}

pub(crate) struct Tallies {
    names: &'static [&'static str],
    columns: Vec<(Column, Vec<Tally>)>,
}

impl Tallies {
    pub(crate) fn of(names: &'static [&'static str]) -> Self {
        Self { names, columns: Vec::new() }
    }

    pub(crate) fn add(&mut self, table: &Table, entries: &[Entry]) {
        if self.columns.is_empty() {
            let columns = self.names.iter().filter_map(|name| table.find(name));
            self.columns = columns.map(|column| (heading(column), Vec::new())).collect();
        }
        for (column, tallies) in &mut self.columns {
            let is_peak_slip = ["peak_slip", "peak_drift"].contains(&column.name.as_str());
            let is_signed = SIGNED.contains(&column.name.as_str());
            for (&value, &entry) in table.column(&column.name).unwrap_or_default().iter().zip(entries) {
                let (Entry::Counts(slot) | Entry::Collapsed(slot)) = entry else { continue };
                if slot >= tallies.len() {
                    tallies.resize_with(slot + 1, Tally::default);
                }
                match entry {
                    Entry::Counts(_) if is_signed => tallies[slot].add(value.abs()),
                    Entry::Counts(_) => tallies[slot].add(value),
                    _ if is_peak_slip => tallies[slot].add_beyond_all(),
                    _ => {}
                }
            }
        }
    }

    /// A row for each statistic of each slot. `label` names the slots, one value to each.
    /// `cluster` runs in a row share a sample.
    pub(crate) fn table(mut self, label: Option<Column>, cluster: usize) -> Option<Table> {
        let statistics = STATISTICS.split(' ').count();
        let rows = Some(0..self.columns.first()?.1.len() * statistics).filter(|rows| !rows.is_empty())?;
        let mut columns = vec![Column::flags(
            "statistic",
            "which statistic",
            STATISTICS,
            rows.clone().map(|row| (row % statistics) as f64).collect(),
        )];
        columns.extend(
            label.map(|label| Column { values: rows.map(|row| label.values[row / statistics]).collect(), ..label }),
        );
        for (column, tallies) in &mut self.columns {
            columns
                .extend(column.with_intervals(
                    &tallies.iter_mut().flat_map(|tally| tally.estimates(cluster)).collect::<Vec<_>>(),
                ));
        }
        Some(Table { columns })
    }
}

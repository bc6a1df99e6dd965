//! Statistics of several columns, kept apart by cycle or by level.

use super::estimate::with_intervals;
use super::statistics::{STATISTICS, Tally};
use crate::results::{Family, Field, cycles, runs, summary_runs};
use crate::table::{Column, Table};

/// Figures whose sign only tells which way the joint went. Their statistics are of their size.
const SIGNED: &[Field] = &[runs::RESIDUAL_SLIP, runs::FINAL_SLIP, cycles::CENTRE_SLIP];
const SIZE_OF: &str = "size of the ";
/// Figures that are larger in a collapsed run than in any other.
const LARGEST_IN_COLLAPSE: &[Field] = &[runs::PEAK_SLIP, runs::PEAK_DRIFT];
/// These are summarised wherever a table has them.
const OF_NAMED_JOINTS: &[Family] = &[runs::JOINT_WORK_SHARE, runs::JOINT_PEAK_SLIP, runs::JOINT_FAILED_SHARE];

/// Whether a summary's column is of the sizes of a signed figure.
pub(crate) fn is_of_sizes(column: &Column) -> bool {
    column.description.starts_with(SIZE_OF)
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

/// The statistics of one column.
struct Tallied {
    heading: Column,
    is_signed: bool,
    is_largest_in_collapse: bool,
    slots: Vec<Tally>,
}

impl Tallied {
    fn new(column: &Column) -> Self {
        let is_among = |fields: &[Field]| fields.iter().any(|field| field.name == column.name);
        let is_signed = is_among(SIGNED);
        let mut heading = column.with_values(Vec::new());
        if is_signed {
            heading.description.insert_str(0, SIZE_OF);
        }
        Self { heading, is_signed, is_largest_in_collapse: is_among(LARGEST_IN_COLLAPSE), slots: Vec::new() }
    }

    fn add(&mut self, value: f64, entry: Entry) {
        let (Entry::Counts(slot) | Entry::Collapsed(slot)) = entry else { return };
        if slot >= self.slots.len() {
            self.slots.resize_with(slot + 1, Tally::default);
        }
        let tally = &mut self.slots[slot];
        match entry {
            Entry::Counts(_) if self.is_signed => tally.add(value.abs()),
            Entry::Counts(_) => tally.add(value),
            Entry::Collapsed(_) if self.is_largest_in_collapse => tally.add_beyond_all(),
            Entry::Collapsed(_) | Entry::LeftOut => {}
        }
    }
}

pub(crate) struct Tallies {
    wanted: &'static [Field],
    /// Those of them that the first table had.
    columns: Vec<Tallied>,
}

impl Tallies {
    pub(crate) fn of(wanted: &'static [Field]) -> Self {
        Self { wanted, columns: Vec::new() }
    }

    /// There is an entry for each row. Every table must have the columns of the first.
    pub(crate) fn add(&mut self, table: &Table, entries: &[Entry]) {
        if self.columns.is_empty() {
            self.columns = self.wanted.iter().filter_map(|field| table.find(field.name)).map(Tallied::new).collect();
            for joint in runs::JOINT_FAILED_SHARE.members(table) {
                let of_joint = OF_NAMED_JOINTS.iter().filter_map(|family| table.find(&family.name(joint)));
                self.columns.extend(of_joint.map(Tallied::new));
            }
        }
        for column in &mut self.columns {
            let values = table.column(&column.heading.name).expect("a study's blocks all have the same columns");
            for (&value, &entry) in values.iter().zip(entries) {
                column.add(value, entry);
            }
        }
    }

    /// A row for each statistic of each slot, or `None` if nothing was added. `label` names the slots, one value to
    /// each. `cluster` runs in a row share a sample.
    pub(crate) fn table(mut self, label: Option<Column>, cluster: usize) -> Option<Table> {
        let statistics = STATISTICS.split(' ').count();
        let rows = self.columns.first()?.slots.len() * statistics;
        if rows == 0 {
            return None;
        }
        let codes = (0..rows).map(|row| (row % statistics) as f64).collect();
        let mut columns = vec![summary_runs::STATISTIC.flags(STATISTICS, codes)];
        if let Some(label) = label {
            columns.push(label.with_values((0..rows).map(|row| label.values[row / statistics]).collect()));
        }
        for column in &mut self.columns {
            let estimates: Vec<_> = column.slots.iter_mut().flat_map(|tally| tally.estimates(cluster)).collect();
            columns.extend(with_intervals(&column.heading, &estimates));
        }
        Some(Table { columns })
    }
}

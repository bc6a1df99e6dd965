//! The step-by-step record of one run.

use super::oscillator::HEADINGS;
use super::{Analysis, Model};
use crate::joint::Specimen;
use crate::long_table::LongTable;
use crate::numeric::Real;
use crate::table::{Column, Table};
use crate::units::Dimension::{self, Force, Length, Time, Work};
use crate::units::Labels;
use std::io;
use std::path::Path;

pub(super) type Heading = (&'static str, Dimension, &'static str);

const OF_JOINT: [Heading; 4] = [
    ("slip", Length, "slip"),
    ("load", Force, "load"),
    ("stored_energy", Work, "stored energy"),
    ("dissipated_work", Work, "work dissipated so far"),
];

/// Time, slip and load.
const STEADY_COLUMNS: usize = 3;

pub(super) struct History {
    table: LongTable,
    parts: usize,
    by_source: bool,
}

impl Model {
    /// The number of columns in a run's history.
    pub(crate) fn history_columns(&self) -> usize {
        let of_driver = match self.analysis {
            Analysis::Steady { .. } => return STEADY_COLUMNS,
            Analysis::QuasiStatic(_) => 0,
            Analysis::Dynamic(_) => HEADINGS.len() + usize::from(self.structure.is_some()),
        };
        History::new(&self.labels(), &self.sources(), &[], None).table.latest().columns.len() + of_driver
    }
}

impl History {
    /// Time, the joint's columns, the driver's `extra` ones, and then each source's. Long ones go to the folder `scratch`.
    pub(super) fn new(units: &Labels, sources: &[String], extra: &[Heading], scratch: Option<&Path>) -> Self {
        let column = |name: String, dimension, description: String| {
            Column::new(name, units.of(dimension), description, Vec::new())
        };
        let mut columns = vec![column("time".into(), Time, "time".into())];
        columns.extend(
            OF_JOINT.map(|(name, dimension, what)| column(name.into(), dimension, format!("{what}, of one joint"))),
        );
        columns.extend(extra.iter().map(|&(name, dimension, what)| column(name.into(), dimension, what.into())));
        for source in sources {
            let of_source = |(name, dimension, what): Heading| {
                column(format!("{source}_{name}"), dimension, format!("{what}, of {source}"))
            };
            columns.extend([OF_JOINT[0], OF_JOINT[1], OF_JOINT[3]].map(of_source));
        }
        Self {
            table: LongTable::new(Table { columns }, scratch),
            parts: sources.len().max(1),
            by_source: !sources.is_empty(),
        }
    }

    /// Adds the first lane's committed state.
    #[inline(always)]
    pub(super) fn push<R: Real>(&mut self, time: f64, specimen: &impl Specimen<R>, extra: &[R]) {
        let (own, sources) = self.table.columns_mut().split_at_mut(1 + OF_JOINT.len() + extra.len());
        let mut stored = 0.0;
        let mut dissipated = 0.0;
        for part in 0..self.parts {
            let reading = specimen.part(part);
            let part_stored = specimen.stored_energy(part).lane(0);
            let row = [reading.slip.lane(0), reading.load.lane(0), reading.work.lane(0) - part_stored];
            stored = stored + part_stored;
            dissipated = dissipated + row[2];
            if self.by_source {
                for (column, value) in sources[3 * part..].iter_mut().zip(row) {
                    column.values.push(value);
                }
            }
        }
        let whole = specimen.whole();
        let row = [time, whole.slip.lane(0), whole.load.lane(0), stored, dissipated];
        let row = row.into_iter().chain(extra.iter().map(|value| value.lane(0)));
        for (column, value) in own.iter_mut().zip(row) {
            column.values.push(value);
        }
    }

    /// Moves rows to disk if many are in memory.
    pub(super) fn make_room(&mut self) -> io::Result<()> {
        self.table.make_room()
    }

    pub(super) fn into_table(self) -> LongTable {
        self.table
    }
}

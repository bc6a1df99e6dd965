//! What the checks found in a test, as a table of a result file.

use crate::lab::{Fault, Finding, Place, Test};
use crate::results::findings;
use crate::table::Table;
use crate::units::Labels;

/// No more points than this are listed for one finding.
const MAX_POINTS: usize = 1000;

/// A point of a test at which a fault shows.
struct Marked {
    /// By its place in the list.
    finding: usize,
    fault: Fault,
    place: Place,
    slip: f64,
    load: f64,
}

pub(crate) struct Findings {
    pub(crate) list: Vec<Finding>,
    marked: Vec<Marked>,
}

impl Findings {
    pub(super) const NONE: Self = Self { list: Vec::new(), marked: Vec::new() };

    pub(super) fn new(list: Vec<Finding>, test: &Test, places: &[Place]) -> Self {
        let mut marked = Vec::new();
        for (finding, Finding { fault, points, .. }) in list.iter().enumerate() {
            for &point in points.iter().take(MAX_POINTS) {
                marked.push(Marked {
                    finding,
                    fault: *fault,
                    place: places[point],
                    slip: test.slips[point],
                    load: test.loads[point],
                });
            }
        }
        Self { list, marked }
    }

    /// The rows of data at which a finding of the list shows.
    pub(crate) fn rows_of(&self, finding: usize) -> Vec<usize> {
        self.marked.iter().filter(|marked| marked.finding == finding).map(|marked| marked.place.row).collect()
    }

    pub(super) fn table(&self, labels: &Labels) -> Option<Table> {
        if self.marked.is_empty() {
            return None;
        }
        let each = |value: fn(&Marked) -> f64| self.marked.iter().map(value).collect::<Vec<f64>>();
        let columns = vec![
            findings::ROW.unitless(each(|marked| marked.place.row as f64)),
            findings::LINE.unitless(each(|marked| marked.place.line as f64)),
            findings::FAULT.flags(Fault::MEANINGS, each(|marked| marked.fault.code())),
            findings::SLIP.column(labels, each(|marked| marked.slip)),
            findings::LOAD.column(labels, each(|marked| marked.load)),
        ];
        Some(Table { columns })
    }
}

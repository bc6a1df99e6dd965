//! One test's slips and loads.

use crate::error::{Error, Result};
use crate::law::Reading;
use crate::measure::{Cycle, CycleCounter, DeadBand, Detail, Totals};
use crate::numeric::{peak, rounded};

#[derive(Debug, Clone, Default)]
pub(crate) struct Test {
    pub(crate) slips: Vec<f64>,
    pub(crate) loads: Vec<f64>,
}

/// Where a point of a test stands in its file. Both numbers count from 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place {
    /// The row of data, as `--rows` counts it.
    pub(crate) row: usize,
    pub(crate) line: usize,
}

impl Test {
    /// Refuses a test with nothing in it.
    pub(crate) fn require_content(&self) -> Result<()> {
        let varies =
            |values: &[f64]| values.iter().any(|value| *value != values[0]) && (1e-30..1e30).contains(&peak(values));
        if self.slips.len() < 3 || !varies(&self.slips) || !varies(&self.loads) {
            let error = Error::input(format!(
                "the test has {} rows, and needs three or more over which both slip and load change",
                self.slips.len()
            ));
            return Err(error.help("check the columns, and any trimming"));
        }
        Ok(())
    }

    /// What looks wrong with the test.
    pub(crate) fn doubts(&self, places: &[Place]) -> Vec<String> {
        let mut doubts = Vec::new();
        for (name, values) in [("slip", &self.slips), ("load", &self.loads)] {
            if values[0].abs() > 0.25 * peak(values) {
                doubts.push(format!(
                    "the {name} starts at {}, far from zero; --zero subtracts the first row",
                    rounded(values[0])
                ));
            }
        }
        if self.works().last().is_some_and(|work| work < -1e-3 * peak(&self.slips) * peak(&self.loads)) {
            doubts.push("the total work is negative: check that slip and load are not swapped, or of opposite sign (--load-scale -1)".into());
        }
        doubts.extend(self.leap().map(|row| {
            format!(
                "the slip leaps from {} to {} at row {} of the data (line {}), as if rows were lost, which spoils that cycle",
                rounded(self.slips[row]),
                rounded(self.slips[row + 1]),
                places[row + 1].row,
places[row + 1].line
            )
        }));
        doubts
    }

    /// The row before a step that is long both for the test and beside nearly all its other steps.
    fn leap(&self) -> Option<usize> {
        let steps = || self.slips.windows(2).map(|pair| (pair[1] - pair[0]).abs());
        let (row, longest) = steps().enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let comparable = steps().filter(|&step| step > 0.05 * longest).count();
        (longest > 0.1 * peak(&self.slips) && comparable * 200 < self.slips.len()).then_some(row)
    }

    fn readings(&self) -> impl Iterator<Item = Reading<f64>> {
        let first = Reading { slip: self.slips[0], load: self.loads[0], work: 0.0 };
        self.slips.iter().zip(&self.loads).scan(first, |last, (&slip, &load)| {
            *last = last.advanced(slip, load);
            Some(*last)
        })
    }

    /// The integral of load over slip up to each row.
    pub(crate) fn works(&self) -> impl Iterator<Item = f64> {
        self.readings().map(|reading| reading.work)
    }

    /// Of a model under the same slips: the RMS error in load over the RMS load, and its total work
    /// over this test's, less 1.
    pub(crate) fn errors_of(&self, model: &Self) -> [f64; 2] {
        let misses: f64 = model.loads.iter().zip(&self.loads).map(|(model, measured)| (model - measured).powi(2)).sum();
        let [own, measured] = [model, self].map(|test| test.works().last().unwrap_or(0.0));
        [(misses / self.loads.iter().map(|load| load * load).sum::<f64>()).sqrt(), own / measured - 1.0]
    }

    /// By the code that measures a simulation. A row counts as one second.
    pub(crate) fn cycles(&self, dead_band: f64, detail: Detail) -> (Totals, Vec<Cycle>) {
        let mut counter = CycleCounter::new(0.0, 1, 0, DeadBand { slip: dead_band, ..DeadBand::default() }, detail);
        self.readings().enumerate().for_each(|(row, reading)| counter.push(row as f64, reading));
        counter.finish(0)
    }
}

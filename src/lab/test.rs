//! One test's slips and loads.

use super::Side;
use super::check::spikes::Spikes;
use crate::caller::{row, worded};
use crate::error::{Error, Result};
use crate::joint::Reading;
use crate::measure::{Cycle, CycleCounter, DeadBand, Detail, Totals};
use crate::numeric::peak;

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
    /// Whether the user gave arrays, and so knows the point by its index.
    pub(crate) is_in_array: bool,
}

impl Test {
    /// Refuses a test with nothing in it.
    pub(crate) fn require_content(&self) -> Result<()> {
        let varies =
            |values: &[f64]| values.iter().any(|value| *value != values[0]) && (1e-30..1e60).contains(&peak(values));
        if self.slips.len() < 3 || !varies(&self.slips) || !varies(&self.loads) {
            let error = Error::input(format!(
                "the test has {} {}s, and needs three or more over which both slip and load change",
                self.slips.len(),
                row()
            ));
            return Err(error.help(worded("check the columns, and any trimming", "check the slips and the loads")));
        }
        Ok(())
    }

    /// From the lowest slip to the highest.
    pub(super) fn slip_range(&self) -> f64 {
        let highest = self.slips.iter().copied().fold(f64::MIN, f64::max);
        let lowest = self.slips.iter().copied().fold(f64::MAX, f64::min);
        highest - lowest
    }

    /// The sign of the slip's farthest move from where it began.
    pub(super) fn main_direction(&self) -> f64 {
        let moves = self.slips.iter().map(|slip| slip - self.slips[0]);
        moves.max_by(|a, b| a.abs().total_cmp(&b.abs())).map_or(1.0, f64::signum)
    }

    /// The greatest load of this sign that lasts for two rows, which no single spike can set.
    pub(super) fn held_load(&self, sign: f64) -> f64 {
        self.loads.windows(2).map(|pair| (sign * pair[0]).min(sign * pair[1])).fold(0.0, f64::max)
    }

    /// The row with the greatest load on one side, of those that are no spike.
    pub(crate) fn peak_row(&self, side: Side) -> usize {
        let spikes = Spikes::of(self).loads;
        let load = |row: usize| side.sign() * self.loads[row];
        let sound_rows = (0..self.loads.len()).filter(|row| spikes.binary_search(row).is_err());
        sound_rows.max_by(|&a, &b| load(a).total_cmp(&load(b))).unwrap_or(0)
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

    pub(crate) fn total_work(&self) -> f64 {
        self.works().last().unwrap_or(0.0)
    }

    /// Of a model under the same slips: the RMS error in load over the RMS load, and its total work
    /// over this test's, less 1.
    pub(crate) fn errors_of(&self, model: &Self) -> [f64; 2] {
        let misses: f64 = model.loads.iter().zip(&self.loads).map(|(model, measured)| (model - measured).powi(2)).sum();
        let squared_loads: f64 = self.loads.iter().map(|load| load * load).sum();
        [(misses / squared_loads).sqrt(), model.total_work() / self.total_work() - 1.0]
    }

    /// By the code that measures a simulation. A row counts as one second.
    pub(super) fn cycles(&self, dead_band: f64, detail: Detail) -> (Totals, Vec<Cycle>) {
        let mut counter = CycleCounter::new(0.0, 1, 0, DeadBand { slip: dead_band, ..DeadBand::default() }, detail);
        for (row, reading) in self.readings().enumerate() {
            counter.push(row as f64, reading);
        }
        counter.finish(0)
    }
}

//! The warning for runs whose damping rests largely on cycles that no data cover.

use crate::measure::SMALLEST_COVERED;
use crate::table::Table;

/// A larger share of a run's dissipated work is worth a warning.
const LARGE_SHARE: f64 = 0.25;

#[derive(Default)]
pub(super) struct Uncovered {
    runs: usize,
    largest_share: f64,
}

impl Uncovered {
    pub(super) fn add(&mut self, runs: &Table) {
        let column = |name: &str| runs.column(name).unwrap_or_default();
        for (&share, &cycles) in column("uncovered_work_share").iter().zip(column("cycles")) {
            // A push has no damping, and has its own warning if it is extrapolated.
            if share > LARGE_SHARE && cycles > 0.0 {
                self.runs += 1;
                self.largest_share = self.largest_share.max(share);
            }
        }
    }

    /// `total` is the number of runs in the study.
    pub(super) fn warning(&self, total: usize) -> Option<String> {
        let (least, most) = (100.0 * LARGE_SHARE, 100.0 * self.largest_share);
        let how_much = if total == 1 {
            format!("the run did {most:.0} % of its dissipated work")
        } else {
            format!("{} of {total} runs did {least:.0} to {most:.0} % of their dissipated work", self.runs)
        };
        (self.runs > 0).then(|| {
            format!(
                "{how_much} in cycles that no data cover: under {SMALLEST_COVERED} of an earlier swing, or past the end of the law's data. Their damping is the law's assumption (see /runs/uncovered_work_share)."
            )
        })
    }
}

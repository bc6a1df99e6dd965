//! How much of a run's work was done where no data cover the law.

use super::Model;
use super::outcome::DATA_MARGIN;
use crate::joint::Specimen;
use crate::measure::Totals;
use crate::numeric::{Mask, Real};

/// A part mostly passes the end of its data at a new peak of slip. It is also looked at after this many steps.
const STEPS_TO_A_LOOK: usize = 64;

pub(super) struct Coverage<R: Real> {
    rests_on_data: bool,
    parts: usize,
    /// The lanes that have gone past the end of their data, and the work that they had dissipated by then.
    is_past: R::Mask,
    work_within: R,
}

impl<R: Real> Coverage<R> {
    #[inline(always)]
    pub(super) fn new(model: &Model, parts: usize, zero: R) -> Self {
        let rests_on_data = model.joints.parts().any(|part| part.behaviour().rests_on_data);
        Self { rests_on_data, parts, is_past: zero.no_lanes(), work_within: zero }
    }

    /// Looks at the committed state, and returns the lanes that have just gone past the end of their data.
    #[inline(always)]
    pub(super) fn look(&mut self, step: usize, specimen: &impl Specimen<R>) -> R::Mask {
        let slip = specimen.whole().slip;
        let is_at_peak = specimen.peaks().0.at_most(slip.abs());
        let is_due = if step.is_multiple_of(STEPS_TO_A_LOOK) { !self.is_past } else { is_at_peak & !self.is_past };
        if !is_due.any() {
            return is_due;
        }
        slip.out_of_line(
            #[inline(always)]
            || self.look_closely(is_due, specimen),
        )
    }

    #[inline(always)]
    fn look_closely(&mut self, is_due: R::Mask, specimen: &impl Specimen<R>) -> R::Mask {
        let data_use = specimen.data_use();
        let passes = is_due & data_use.splat(DATA_MARGIN).less(data_use);
        if passes.any() {
            let mut dissipated_work = data_use.splat(0.0);
            for part in 0..self.parts {
                dissipated_work = dissipated_work + specimen.part(part).work - specimen.stored_energy(part);
            }
            self.work_within = R::select(passes, dissipated_work, self.work_within);
            self.is_past = self.is_past | passes;
        }
        passes
    }

    /// The share of a lane's `dissipated_work` that was done in small cycles after a large one, or
    /// after the end of its data. From then on, every cycle depends on the extrapolated loop.
    #[inline(always)]
    pub(super) fn uncovered_share(&self, lane: usize, dissipated_work: f64, totals: &Totals) -> f64 {
        if !self.rests_on_data || totals.is_elastic || dissipated_work <= 0.0 {
            return 0.0;
        }
        let is_past = self.is_past.lanes().any(|past| past == lane);
        let past_data = if is_past { dissipated_work - self.work_within.lane(lane) } else { 0.0 };
        ((totals.small_cycle_work + past_data) / dissipated_work).clamp(0.0, 1.0)
    }
}

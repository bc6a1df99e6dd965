//! A test reduced to its cycles and its envelopes.

use super::{Envelope, Test};
use crate::measure::{Cycle, Detail, Totals, dead_band, reversals};

/// Successive cycles whose slips differ by less than this share form one step.
const SAME_STEP: f64 = 0.08;

pub(crate) struct Reduction {
    pub(crate) test: Test,
    pub(crate) dead_band: f64,
    pub(crate) reversals: Vec<usize>,
    pub(crate) total_work: f64,
    pub(crate) totals: Totals,
    pub(crate) cycles: Vec<Cycle>,
    pub(crate) positive: Option<Envelope>,
    pub(crate) negative: Option<Envelope>,
    /// Of both sides, or the only one.
    pub(crate) mean: Option<Envelope>,
}

impl Reduction {
    pub(crate) fn of(test: Test, given_band: Option<f64>) -> Self {
        let dead_band = given_band.unwrap_or_else(|| dead_band(&test.slips));
        let (reversals, (totals, cycles)) = (reversals(&test.slips, dead_band), test.cycles(dead_band, Detail::Fits));
        let [positive, negative] = [1.0, -1.0].map(|sign| Envelope::of(&test, &reversals, sign));
        let mean = positive.as_ref().zip(negative.as_ref()).map(|(first, second)| Envelope::mean(first, second));
        let (mean, total_work) = (mean.or(positive.clone()).or(negative.clone()), test.works().last().unwrap_or(0.0));
        Self { test, dead_band, reversals, total_work, totals, cycles, positive, negative, mean }
    }

    /// Why the ultimate slip and the yield points may not be the joint's.
    pub(crate) fn envelope_doubt(&self) -> Option<&'static str> {
        let mean = self.mean.as_ref()?;
        let is_cut_short = self.positive.iter().chain(&self.negative).any(|side| side.peak().0 > 1.25 * mean.reach());
        if is_cut_short {
            Some(
                "the mean envelope stops with the shorter side, before the other's peak; --json gives each side's own yield and ductility",
            )
        } else {
            (mean.ultimate_slip() >= mean.reach()).then_some("the envelope never falls to 0.8 of its peak, so the ultimate slip and the ductility are only as far as the test went")
        }
    }

    /// The runs of cycles at one amplitude.
    pub(crate) fn steps(&self) -> impl Iterator<Item = &[Cycle]> {
        self.cycles.chunk_by(|first, second| (second.slip / first.slip - 1.0).abs() < SAME_STEP)
    }

    /// For each cycle, the share of its step's first load that it has lost.
    pub(crate) fn strength_losses(&self) -> Vec<f64> {
        self.steps().flat_map(|step| step.iter().map(|cycle| 1.0 - cycle.load / step[0].load)).collect()
    }

    /// EN 12512's impairment of strength, from the first cycle to the third, at the worst step up to
    /// the ultimate slip. NaN if no step has three cycles.
    pub(crate) fn strength_loss(&self) -> f64 {
        let ultimate = self.mean.as_ref().map_or(f64::INFINITY, Envelope::ultimate_slip);
        let steps = self.steps().filter(|step| step.len() >= 3 && step[0].slip <= ultimate * (1.0 + SAME_STEP));
        steps.map(|step| 1.0 - step[2].load / step[0].load).fold(f64::NAN, f64::max)
    }
}

//! A test reduced to its cycles and its envelopes.

use super::denoise::denoised;
use super::turns::Turns;
use super::{Envelope, Side, Test};
use crate::measure::{Cycle, Detail, Totals, dead_band};

/// Successive cycles whose slips differ by less than this share form one step, unless a new phase begins.
const SAME_STEP: f64 = 0.08;
/// An envelope that peaks below this share of the load that its side carried is no result.
const LEAST_ENVELOPE: f64 = 0.8;
/// Of two sides whose peaks are this near, the one that goes farther counts as the stronger.
const SAME_STRENGTH: f64 = 0.01;

pub(crate) struct Reduction {
    pub(crate) test: Test,
    pub(crate) dead_band: f64,
    pub(crate) turns: Turns,
    pub(crate) total_work: f64,
    pub(crate) totals: Totals,
    pub(crate) cycles: Vec<Cycle>,
    pub(crate) positive: Option<Envelope>,
    pub(crate) negative: Option<Envelope>,
    /// Of both sides, or else the one that goes farther.
    pub(crate) average: Option<Envelope>,
    /// The sides whose envelopes miss the load that they carried.
    pub(super) spoilt_sides: Vec<Side>,
}

impl Reduction {
    pub(crate) fn of(test: Test, given_band: Option<f64>) -> Self {
        let dead_band = given_band.unwrap_or_else(|| dead_band(&test.slips));
        let turns = Turns::of(&test, dead_band);
        let (totals, cycles) = cycles_of(&test, &turns, dead_band, Detail::Fits);
        let [positive, negative] = Side::BOTH.map(|side| Envelope::of(&test, &turns.reversals, side));
        let longer = positive.iter().chain(&negative).max_by(|a, b| a.reach().total_cmp(&b.reach()));
        let average =
            positive.as_ref().zip(negative.as_ref()).and_then(|(first, second)| Envelope::average(first, second));
        let average = average.or_else(|| longer.cloned());
        let total_work = test.total_work();
        let spoilt_sides = Vec::new();
        let mut reduction =
            Self { test, dead_band, turns, total_work, totals, cycles, positive, negative, average, spoilt_sides };
        reduction.spoilt_sides = Side::BOTH.into_iter().filter(|&side| reduction.misses_its_load(side)).collect();
        reduction
    }

    fn misses_its_load(&self, side: Side) -> bool {
        let least = LEAST_ENVELOPE * self.test.held_load(side.sign());
        self.envelope(side).is_some_and(|envelope| envelope.peak().load < least)
    }

    pub(crate) fn envelope(&self, side: Side) -> Option<&Envelope> {
        match side {
            Side::Positive => self.positive.as_ref(),
            Side::Negative => self.negative.as_ref(),
        }
    }

    /// A side's envelope, if its figures can be given as results.
    pub(crate) fn sound_envelope(&self, side: Side) -> Option<&Envelope> {
        if self.spoilt_sides.contains(&side) { None } else { self.envelope(side) }
    }

    pub(crate) fn sound_average(&self) -> Option<&Envelope> {
        if self.spoilt_sides.is_empty() { self.average.as_ref() } else { None }
    }

    pub(crate) fn stronger_side(&self) -> Side {
        let (Some(positive), Some(negative)) = (&self.positive, &self.negative) else {
            return if self.negative.is_some() { Side::Negative } else { Side::Positive };
        };
        let excess = negative.peak().load / positive.peak().load - 1.0;
        let negative_wins =
            if excess.abs() < SAME_STRENGTH { negative.reach() > 1.1 * positive.reach() } else { excess > 0.0 };
        if negative_wins { Side::Negative } else { Side::Positive }
    }

    /// The cycles of a model under this test's slips. There is one for each of the test's.
    pub(crate) fn cycles_of_model(&self, model: &Test) -> Vec<Cycle> {
        cycles_of(model, &self.turns, self.dead_band, Detail::Cycles).1
    }

    /// The test with the slips that a model should follow, which are free of the gauge's noise.
    pub(crate) fn denoised(&self) -> Test {
        Test { slips: denoised(&self.test, &self.turns, self.dead_band), loads: self.test.loads.clone() }
    }

    /// The cycles of any loads under those slips, or under some of them that include the reversals.
    pub(crate) fn cycles_of_denoised(&self, test: &Test) -> Vec<Cycle> {
        if self.turns.is_monotonic { Vec::new() } else { test.cycles(self.dead_band, Detail::Cycles).1 }
    }

    /// The runs of cycles at one amplitude.
    pub(crate) fn steps(&self) -> impl Iterator<Item = &[Cycle]> {
        self.cycles
            .chunk_by(|first, second| (second.slip / first.slip - 1.0).abs() < SAME_STEP && !self.opens_phase(second))
    }

    fn opens_phase(&self, cycle: &Cycle) -> bool {
        let reversals = &self.turns.reversals;
        let first_tip = reversals.get(reversals.partition_point(|&row| row as f64 <= cycle.time));
        let is_phase_tip =
            |&row: &usize| self.positive.iter().chain(&self.negative).any(|side| side.starts_phase_at(row));
        first_tip.is_some_and(is_phase_tip)
    }

    /// For each cycle, the share of its step's first load that it has lost.
    pub(crate) fn strength_losses(&self) -> Vec<f64> {
        self.steps().flat_map(|step| step.iter().map(|cycle| 1.0 - cycle.load / step[0].load)).collect()
    }

    /// EN 12512's impairment of strength, from the first cycle to the third, at the worst step up to
    /// the ultimate slip. NaN if no step has three cycles.
    pub(crate) fn strength_loss(&self) -> f64 {
        let ultimate = self.average.as_ref().map_or(f64::INFINITY, Envelope::ultimate_slip);
        let steps = self.steps().filter(|step| step.len() >= 3 && step[0].slip <= ultimate * (1.0 + SAME_STEP));
        steps.map(|step| 1.0 - step[2].load / step[0].load).fold(f64::NAN, f64::max)
    }
}

fn cycles_of(test: &Test, turns: &Turns, dead_band: f64, detail: Detail) -> (Totals, Vec<Cycle>) {
    if turns.is_monotonic {
        Default::default()
    } else if turns.false_retreats.is_empty() {
        test.cycles(dead_band, detail)
    } else {
        Test { slips: turns.steadied(&test.slips), loads: test.loads.clone() }.cycles(dead_band, detail)
    }
}

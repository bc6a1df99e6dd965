//! Sorts one side's excursions into the phases of the loading.
//!
//! A repeat often goes a little farther than its phase's first cycle, and a new phase may go hardly farther than the
//! last. So no fixed share can tell them apart, and each excursion is judged beside its neighbours.

use super::Side;
use crate::lab::Test;
use std::ops::RangeInclusive;

/// An excursion that passes its phase's first by more than this share is never a repeat under slip control.
const MOST_CREEP: f64 = 0.2;
/// A repeat gains less than this share of the steps of the protocol before and after it.
const SHARE_OF_STEP: f64 = 0.5;
/// The number of later excursions that are looked at.
const LOOK_AHEAD: usize = 4;
/// A load that rises by this share in the next few excursions was that of a worn repeat.
const RECOVERY: f64 = 0.08;
/// Under load control a repeat has its phase's load within this share, whatever its slip.
const SAME_LOAD: f64 = 0.02;
/// Load control ends below this share of the side's peak load.
const LOAD_CONTROL_ENDS: f64 = 0.7;

/// A leg that goes farther on its side than any before it.
#[derive(Debug, Clone)]
pub(super) struct Excursion {
    /// Counted over both sides.
    pub(super) leg: usize,
    pub(super) rows: RangeInclusive<usize>,
    pub(super) amplitude: f64,
    /// How much farther it goes than any before it.
    pub(super) gain: f64,
    pub(super) peak_load: f64,
}

pub(super) struct Phase {
    pub(super) first: Excursion,
    /// Only those that go farther than the first.
    pub(super) repeats: Vec<Excursion>,
}

fn excursions(test: &Test, reversals: &[usize], side: Side) -> Vec<Excursion> {
    let sign = side.sign();
    let last_row = test.slips.len() - 1;
    let mut excursions = Vec::new();
    let mut reach: f64 = 0.0;
    let mut start = 0;
    for (leg, end) in reversals.iter().copied().chain([last_row]).enumerate() {
        let slip = |row: usize| sign * test.slips[row];
        let tip = (start..=end).fold(start, |tip, row| if slip(row) > slip(tip) { row } else { tip });
        let amplitude = slip(tip);
        if tip > start && amplitude > reach {
            let peak_load = test.loads[start..=tip].iter().map(|load| sign * load).fold(f64::MIN, f64::max);
            excursions.push(Excursion { leg, rows: start..=tip, amplitude, gain: amplitude - reach, peak_load });
            reach = amplitude;
        }
        start = end;
    }
    excursions
}

pub(super) fn phases(test: &Test, reversals: &[usize], side: Side) -> Vec<Phase> {
    let excursions = excursions(test, reversals, side);
    let side_peak = excursions.iter().map(|excursion| excursion.peak_load).fold(0.0, f64::max);
    let mut phases: Vec<Phase> = Vec::new();
    let mut step_before = 0.0;
    let mut strongest_so_far: f64 = 0.0;
    for (index, excursion) in excursions.iter().enumerate() {
        let later = &excursions[index + 1..excursions.len().min(index + 1 + LOOK_AHEAD)];
        let may_be_load_controlled = strongest_so_far < LOAD_CONTROL_ENDS * side_peak;
        let is_repeat_of = |first: &Excursion| {
            let is_near = excursion.amplitude < (1.0 + MOST_CREEP) * first.amplitude;
            let has_same_load = (excursion.peak_load - first.peak_load).abs() < SAME_LOAD * first.peak_load;
            let creeps = excursion.gain < SHARE_OF_STEP * step_after(first, later).min(step_before);
            (is_near && creeps) || is_worn(excursion, first, later) || (may_be_load_controlled && has_same_load)
        };
        match phases.last_mut() {
            Some(phase) if is_repeat_of(&phase.first) => phase.repeats.push(excursion.clone()),
            last => {
                step_before = excursion.amplitude - last.map_or(0.0, |phase| phase.first.amplitude);
                phases.push(Phase { first: excursion.clone(), repeats: Vec::new() });
            }
        }
        strongest_so_far = strongest_so_far.max(excursion.peak_load);
    }
    phases
}

/// The longest gain with which `later` excursions leave the phase of `first` behind. It is
/// infinite if the test ends before they do.
fn step_after(first: &Excursion, later: &[Excursion]) -> f64 {
    let mut longest: f64 = 0.0;
    for excursion in later {
        longest = longest.max(excursion.gain);
        if excursion.amplitude >= (1.0 + MOST_CREEP) * first.amplitude {
            return longest;
        }
    }
    if later.len() < LOOK_AHEAD - 1 { f64::INFINITY } else { longest }
}

/// Whether an excursion carries less than its phase's first, and the joint soon shows that it had not lost that strength.
fn is_worn(excursion: &Excursion, first: &Excursion, later: &[Excursion]) -> bool {
    let recovers = |next: &Excursion| next.peak_load > (1.0 + RECOVERY) * excursion.peak_load;
    let gains_little = excursion.gain < MOST_CREEP * (excursion.amplitude - excursion.gain);
    gains_little && excursion.peak_load < first.peak_load && later.iter().any(recovers)
}

//! The reversals of a measured slip, less those that the load shows to be the gauge's alone.

use super::Test;
use crate::measure::{noise, reversals};
use crate::numeric::peak;
use std::ops::Range;

/// A joint that carries this share of its peak load is under load.
const LOADED: f64 = 0.1;
/// A loaded joint that really turns back sheds at least this share of its peak load.
const LEAST_SHED: f64 = 0.02;
/// A retreat of this share of the test's range of slip counts whatever the load does, as after failure.
const LONG_RETREAT: f64 = 0.15;
/// A test is cyclic if the load follows the slip back and forth by this share of its peak.
const UNLOADING: f64 = 0.05;
/// Noise seldom spans more than this many standard deviations.
const NOISE_SPAN: f64 = 6.0;

pub(crate) struct Turns {
    /// The rows at which the joint turns back.
    pub(crate) reversals: Vec<usize>,
    /// The rows over which the slip goes back and returns while the load takes no notice.
    pub(crate) false_retreats: Vec<Range<usize>>,
    pub(crate) is_monotonic: bool,
}

/// The sizes against which a retreat is judged.
struct Scales {
    slip_range: f64,
    peak_load: f64,
    load_noise: f64,
}

impl Scales {
    fn of(test: &Test) -> Self {
        let peak_load = peak(&test.loads);
        // Coarse sampling looks like noise, so the allowance for it is capped.
        let load_noise = (NOISE_SPAN * noise(&test.loads)).min(UNLOADING * peak_load);
        Self { slip_range: test.slip_range(), peak_load, load_noise }
    }

    fn least_answer(&self) -> f64 {
        LEAST_SHED * self.peak_load + self.load_noise
    }
}

/// The least change of load that shows that the joint itself has turned back.
pub(super) fn least_answer(test: &Test) -> f64 {
    Scales::of(test).least_answer()
}

impl Turns {
    pub(crate) fn of(test: &Test, dead_band: f64) -> Self {
        let scales = Scales::of(test);
        let candidates = reversals(&test.slips, dead_band);
        let ends: Vec<usize> = [0].into_iter().chain(candidates).chain([test.slips.len() - 1]).collect();
        if is_monotonic(test, &ends, &scales) {
            let false_retreats = retreats_of_a_push(test, dead_band);
            return Self { reversals: Vec::new(), false_retreats, is_monotonic: true };
        }
        let mut turns = Self { reversals: Vec::new(), false_retreats: Vec::new(), is_monotonic: false };
        let mut index = 1;
        while index + 1 < ends.len() {
            match false_retreat(test, &ends[index..], &scales) {
                Some(legs) => {
                    turns
                        .false_retreats
                        .push(ends[index]..row_that_passes(test, ends[index], &ends[index + legs - 1..]));
                    index += legs;
                }
                None => {
                    turns.reversals.push(ends[index]);
                    index += 1;
                }
            }
        }
        turns
    }

    /// The slips, held still during each false retreat.
    pub(crate) fn steadied(&self, slips: &[f64]) -> Vec<f64> {
        let mut steadied = slips.to_vec();
        for rows in &self.false_retreats {
            steadied[rows.clone()].fill(slips[rows.start]);
        }
        steadied
    }
}

/// The farthest that the load moves in `direction` from any earlier row.
pub(super) fn load_travel(loads: &[f64], direction: f64) -> f64 {
    let mut lowest = f64::INFINITY;
    let mut travel: f64 = 0.0;
    for load in loads {
        lowest = lowest.min(direction * load);
        travel = travel.max(direction * load - lowest);
    }
    travel
}

/// Whether the joint is never unloaded. `ends` are the ends of the slip's legs.
fn is_monotonic(test: &Test, ends: &[usize], scales: &Scales) -> bool {
    let direction = test.main_direction();
    let least_change = UNLOADING * scales.peak_load + scales.load_noise;
    let is_unloading = |leg: usize| {
        let from = ends[leg];
        let to = ends[leg + 1];
        let retreat = direction * (test.slips[from] - test.slips[to]);
        if retreat <= 0.0 || load_travel(&test.loads[from..=to], -direction) < least_change {
            return false;
        }
        // A gauge may twitch as the joint breaks, and then the load does not come back.
        let reloads = |&next: &usize| load_travel(&test.loads[to..=next], direction) > least_change;
        retreat > LONG_RETREAT * scales.slip_range || ends.get(leg + 2).is_some_and(reloads)
    };
    !(0..ends.len() - 1).any(is_unloading)
}

/// Where a monotonic test's slip falls behind its farthest point by more than the dead band.
fn retreats_of_a_push(test: &Test, dead_band: f64) -> Vec<Range<usize>> {
    let direction = test.main_direction();
    let mut retreats = Vec::new();
    let mut farthest = 0;
    let mut has_retreated = false;
    for (row, slip) in test.slips.iter().enumerate() {
        let gain = direction * (slip - test.slips[farthest]);
        if gain > 0.0 {
            if has_retreated {
                retreats.push(farthest..row);
            }
            farthest = row;
            has_retreated = false;
        } else if gain < -dead_band {
            has_retreated = true;
        }
    }
    retreats
}

/// If the slip turns at `ends[0]` and passes that point again with no answer from the load, the
/// number of legs that this takes.
fn false_retreat(test: &Test, ends: &[usize], scales: &Scales) -> Option<usize> {
    let tip = ends[0];
    let direction = (test.slips[tip] - test.slips[ends[1]]).signum();
    if direction * test.loads[tip] < LOADED * scales.peak_load {
        return None;
    }
    // A gauge that wanders for longer than this is past mending, and the search stays linear.
    const MAX_LEGS: usize = 40;
    for back in (1..MAX_LEGS.min(ends.len() - 1)).step_by(2) {
        let retreat = direction * (test.slips[tip] - test.slips[ends[back]]);
        let shed = load_travel(&test.loads[ends[back - 1]..=ends[back]], -direction);
        if retreat > LONG_RETREAT * scales.slip_range || shed > scales.least_answer() {
            return None;
        }
        if direction * (test.slips[ends[back + 1]] - test.slips[tip]) > 0.0 {
            return Some(back + 1);
        }
    }
    None
}

/// The first row of the leg from `leg[0]` to `leg[1]` whose slip is beyond that of the row `tip`.
fn row_that_passes(test: &Test, tip: usize, leg: &[usize]) -> usize {
    let direction = test.slips[leg[1]] - test.slips[leg[0]];
    (leg[0]..leg[1]).find(|&row| direction * (test.slips[row] - test.slips[tip]) > 0.0).unwrap_or(leg[1])
}

//! A slip that jumps or wanders without the joint.

use super::{Fault, Finding, longest_step_near, named_rows};
use crate::caller::{option_with, row, switch, worded};
use crate::lab::turns::Turns;
use crate::lab::{Place, Test};
use crate::measure::noise;
use crate::numeric::{peak, rounded};

/// A leap spans this share of the test's range of slip,
const LEAST_LEAP: f64 = 0.02;
/// and this many times the steps around it and the noise.
const TIMES_NEIGHBOURS: f64 = 8.0;
/// A load that changes by less than this share of its peak took no part in a leap.
const UNMOVED: f64 = 0.02;
/// More false retreats than this are wandering, not jumps.
const MOST_JUMPS: usize = 3;
/// Wandering by less than this share of the range of slip is not worth a warning.
const LEAST_WANDER: f64 = 0.01;

/// Faults of the slip, each by the first point after it.
#[derive(Default)]
pub(in crate::lab) struct GaugeFaults {
    /// Steps of the slip alone.
    pub(in crate::lab) jumps: Vec<usize>,
    /// Steps of both slip and load.
    gaps: Vec<usize>,
    wanderings: Vec<usize>,
    deepest_wandering: f64,
}

impl GaugeFaults {
    pub(in crate::lab) fn of(test: &Test, turns: &Turns) -> Self {
        let mut faults = Self::default();
        faults.add_leaps(test);
        faults.add_false_retreats(test, turns);
        faults.jumps.sort_unstable();
        faults.jumps.dedup();
        faults
    }

    fn add_leaps(&mut self, test: &Test) {
        let Test { slips, loads } = test;
        let least_leap = (LEAST_LEAP * test.slip_range()).max(TIMES_NEIGHBOURS * noise(slips));
        let least_change = UNMOVED * peak(loads);
        // At either end there are no steps on one side to compare with.
        for point in 2..slips.len() - 1 {
            let step = slips[point] - slips[point - 1];
            if step.abs() <= least_leap || step.abs() <= TIMES_NEIGHBOURS * longest_step_near(slips, point - 1, point) {
                continue;
            }
            let change = loads[point] - loads[point - 1];
            let is_fracture = step * loads[point - 1] > 0.0 && step * change < 0.0;
            if change.abs() < least_change.max(2.0 * longest_step_near(loads, point - 1, point)) {
                self.jumps.push(point);
            } else if !is_fracture {
                self.gaps.push(point);
            }
        }
    }

    fn add_false_retreats(&mut self, test: &Test, turns: &Turns) {
        let least_depth = LEAST_WANDER * test.slip_range();
        for rows in &turns.false_retreats {
            let distance = |point: usize| (test.slips[point] - test.slips[rows.start]).abs();
            let depth = rows.clone().map(distance).fold(0.0, f64::max);
            let is_sudden = distance(rows.start + 1) > 0.9 * depth;
            if depth < least_depth {
                continue;
            } else if is_sudden && turns.false_retreats.len() <= MOST_JUMPS {
                self.jumps.push(rows.start + 1);
            } else if !self.jumps.iter().any(|jump| rows.contains(jump)) {
                self.wanderings.push(rows.start + 1);
                self.deepest_wandering = self.deepest_wandering.max(depth);
            }
        }
    }
}

pub(super) fn findings(test: &Test, turns: &Turns, places: &[Place]) -> Vec<Finding> {
    let GaugeFaults { jumps, gaps, wanderings, deepest_wandering } = GaugeFaults::of(test, turns);
    let step = |point: usize| format!("from {} to {}", rounded(test.slips[point - 1]), rounded(test.slips[point]));
    let row = row();
    let mut findings = Vec::new();
    if let Some(&first) = jumps.first() {
        let message = format!(
            "the slip jumps {} while the load carries on, at {}; if the gauge moved and no {row}s were lost, \
             {} takes each jump out of the slips after it",
            step(first),
            named_rows(&jumps, places),
            switch("close_jumps")
        );
        findings.push(Finding { fault: Fault::GaugeJumps, points: jumps, message });
    }
    if let Some(&first) = gaps.first() {
        let message = format!(
            "the slip leaps {} at {}, as if {row}s were lost, which spoils that cycle; {}",
            step(first),
            named_rows(&gaps, places),
            worded("--rows can end the test before it", "you can cut the test off before it")
        );
        findings.push(Finding { fault: Fault::LostRows, points: gaps, message });
    }
    if !wanderings.is_empty() {
        let message = format!(
            "the gauge wanders: the slip goes back by up to {} while the load carries on, at {}. These are not counted as \
             reversals, but they blur the stiffness; {} averages the slip over 21 {row}s",
            rounded(deepest_wandering),
            named_rows(&wanderings, places),
            option_with("smooth_slip", "21")
        );
        findings.push(Finding { fault: Fault::GaugeWanders, points: wanderings, message });
    }
    findings
}

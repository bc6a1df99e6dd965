//! Spikes, dropouts, and the sentinel values such as -9999 that loggers write for a lost reading.
//!
//! Sentinels are found by their shape and not by their value, which a change of units disguises.

use super::{Fault, Finding, longest_step_near, named_rows};
use crate::caller::{row, switch};
use crate::lab::{Place, Test};
use crate::measure::noise;
use crate::numeric::{peak, rounded};

/// A shorter test is too coarse to tell a spike from a cycle.
const LEAST_POINTS: usize = 20;
/// A value this many times as large as all sound ones is out of range.
const OUT_OF_RANGE: f64 = 2.5;
/// At most this share of a test's points can be out of range.
const MOST_OUT_OF_RANGE: f64 = 0.1;
/// A spike of values that differ lasts at most this many rows. One of equal values may last longer.
const WIDEST: usize = 3;
/// A spike stands out by this share of its channel's peak,
const LEAST_HEIGHT: f64 = 0.05;
/// by this many times the steps around it,
const TIMES_NEIGHBOURS: f64 = 4.0;
/// and by this many standard deviations of the noise.
const TIMES_NOISE: f64 = 8.0;

/// The points at which each channel has a spike, in order.
pub(in crate::lab) struct Spikes {
    pub(in crate::lab) slips: Vec<usize>,
    pub(in crate::lab) loads: Vec<usize>,
}

impl Spikes {
    pub(in crate::lab) fn of(test: &Test) -> Self {
        if test.slips.len() < LEAST_POINTS {
            return Self { slips: Vec::new(), loads: Vec::new() };
        }
        let mut spikes = Self { slips: out_of_range(&test.slips), loads: out_of_range(&test.loads) };
        let in_range = spikes.bridged(test);
        spikes.slips.extend(out_and_back(&in_range.slips, &in_range.loads));
        spikes.loads.extend(out_and_back(&in_range.loads, &in_range.slips));
        for points in [&mut spikes.slips, &mut spikes.loads] {
            points.sort_unstable();
            points.dedup();
        }
        spikes
    }

    /// The test with a straight line in place of each spike.
    pub(super) fn bridged(&self, test: &Test) -> Test {
        Test { slips: bridged(&test.slips, &self.slips), loads: bridged(&test.loads, &self.loads) }
    }

    pub(super) fn findings(&self, test: &Test, places: &[Place]) -> Vec<Finding> {
        let finding = |(name, values, points): (&str, &Vec<f64>, &Vec<usize>)| {
            let worst = points.iter().map(|&point| values[point]).max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
            let message = format!(
                "the {name} has a spike or a logger's mark for a lost reading, such as {}, at {}, which spoils the works \
                 and peaks; {} leaves out such {}s",
                rounded(worst),
                named_rows(points, places),
                switch("drop_spikes"),
                row()
            );
            Some(Finding { fault: Fault::Spike, points: points.clone(), message })
        };
        [("slip", &test.slips, &self.slips), ("load", &test.loads, &self.loads)]
            .into_iter()
            .filter_map(finding)
            .collect()
    }
}

fn bridged(values: &[f64], spikes: &[usize]) -> Vec<f64> {
    let mut bridged = values.to_vec();
    for run in spikes.chunk_by(|a, b| a + 1 == *b) {
        let before = run[0].checked_sub(1).map(|point| values[point]);
        let after = values.get(run[run.len() - 1] + 1).copied();
        let from = before.or(after).unwrap_or(0.0);
        let to = after.unwrap_or(from);
        for (index, &point) in run.iter().enumerate() {
            bridged[point] = from + (to - from) * (index + 1) as f64 / (run.len() + 1) as f64;
        }
    }
    bridged
}

/// The few points whose size a wide gap parts from all the others.
fn out_of_range(values: &[f64]) -> Vec<usize> {
    let mut sizes: Vec<f64> = values.iter().map(|value| value.abs()).collect();
    let sound_count = values.len() - 1 - (MOST_OUT_OF_RANGE * values.len() as f64) as usize;
    sizes.select_nth_unstable_by(sound_count, f64::total_cmp);
    let largest = &mut sizes[sound_count..];
    largest.sort_by(f64::total_cmp);
    let gap = largest.windows(2).find(|pair| pair[0] > 0.0 && pair[1] > OUT_OF_RANGE * pair[0]);
    let Some(&[limit, _]) = gap else { return Vec::new() };
    // A channel that rests near zero for most of the test climbs through such gaps, but a spike arrives in one step.
    let points: Vec<usize> = (0..values.len()).filter(|&point| values[point].abs() > limit).collect();
    let is_abrupt = |run: &[usize]| run.len() <= WIDEST || run.iter().all(|&point| values[point] == values[run[0]]);
    if points.chunk_by(|a, b| a + 1 == *b).all(is_abrupt) { points } else { Vec::new() }
}

/// The points at which `values` leap away and back, while the `other` channel carries on.
fn out_and_back(values: &[f64], other: &[f64]) -> Vec<usize> {
    let least_height = (LEAST_HEIGHT * peak(values)).max(TIMES_NOISE * noise(values));
    let least_answer = 2.0 * noise(other);
    let mut points = Vec::new();
    let mut first = 1;
    while first + 1 < values.len() {
        let mut next = first + 1;
        if (values[first] - values[first - 1]).abs() > least_height {
            let equal_values = values[first..].iter().take_while(|&&value| value == values[first]).count();
            let lasts = (1..=WIDEST).chain([equal_values]).map(|width| first + width - 1);
            let is_spike = |&last: &usize| {
                let Some(height) = height(values, first, last) else { return false };
                let least = least_height.max(TIMES_NEIGHBOURS * longest_step_near(values, first - 1, last + 1));
                height.abs() > least && !is_answered(other, first, last, height, least_answer)
            };
            if let Some(last) = lasts.into_iter().find(is_spike) {
                points.extend(first..=last);
                next = last + 2;
            }
        }
        first = next;
    }
    points
}

/// The lesser of the leap to point `first` and the leap back from `last`, if they are opposite and alike.
fn height(values: &[f64], first: usize, last: usize) -> Option<f64> {
    let out = values[first] - values[first - 1];
    let back = values.get(last)? - values.get(last + 1)?;
    let (lesser, greater) = if out.abs() < back.abs() { (out, back) } else { (back, out) };
    (lesser / greater > 0.3).then_some(lesser)
}

/// Whether the other channel goes out and back too, as at a sharp tip or in a cycle that was logged in very few rows.
fn is_answered(other: &[f64], first: usize, last: usize, leap: f64, least_move: f64) -> bool {
    let out = leap.signum() * (other[first] - other[first - 1]);
    let back = leap.signum() * (other[last] - other[last + 1]);
    let is_dropout = other[first] == 0.0;
    !is_dropout && out.min(back) > least_move
}

//! The slips that a joint really went through, from a gauge's noisy readings.
//!
//! A law answers each small reversal with its unloading stiffness, so noise in the slip becomes a large error in load.

use super::Test;
use super::turns::{Turns, least_answer, load_travel};
use crate::measure::noise;
use std::ops::Range;

/// A gauge is noisy if its slip goes back for a single row at this share of the rows.
const NOISY: f64 = 0.01;
/// In standard deviations of the noise: how far from a tip's reading the real tip may be, and the longest leg that
/// noise alone may make.
const NEAR_TIP: f64 = 5.0;
const LONGEST_FALSE_LEG: f64 = 8.0;
/// Such a leg lasts at most this many rows.
const ROWS_OF_FALSE_LEG: usize = 5;
/// The rows on each side of a row through which ever longer lines are fitted.
const HALF_WIDTHS: [usize; 7] = [1, 2, 3, 5, 8, 12, 20];
/// Estimates agree if they are within this many standard errors of a common value.
const AGREEMENT: f64 = 2.0;

/// Successive rows that share one slip.
struct Pool {
    rows: Range<usize>,
    mean: f64,
}

/// Slips that go one way between the test's reversals, and are smoothed if the gauge is noisy. A retreat that the load
/// follows is kept, and slips that never retreat are returned as they are.
pub(super) fn denoised(test: &Test, turns: &Turns, dead_band: f64) -> Vec<f64> {
    let least_answer = least_answer(test);
    let last = test.slips.len() - 1;
    let mut ends: Vec<usize> = [0].into_iter().chain(turns.reversals.iter().copied()).chain([last]).collect();
    let mut slips = test.slips.clone();
    if is_noisy(&test.slips, &turns.reversals) {
        // Coarse sampling adds to the estimate of the noise, which the dead band limits.
        let noise = noise(&test.slips).min(0.5 * dead_band);
        ends = without_false_legs(test, &ends, noise, least_answer);
        move_to_peaks_of_load(test, &mut ends, noise);
        for leg in ends.windows(2) {
            let readings = &test.slips[leg[0]..=leg[1]];
            for row in 1..readings.len() {
                slips[leg[0] + row] = smoothed(readings, row, noise);
            }
        }
    }
    for leg in ends.windows(2) {
        let direction = (slips[leg[1]] - slips[leg[0]]).signum();
        for Pool { rows, mean } in pools(&slips, leg[0]..leg[1] + 1, direction) {
            let loads = &test.loads[rows.clone()];
            let is_real = load_travel(loads, 1.0).min(load_travel(loads, -1.0)) > least_answer;
            if !is_real {
                slips[rows].fill(mean);
            }
        }
    }
    slips
}

fn is_noisy(slips: &[f64], reversals: &[usize]) -> bool {
    let turns_falsely = |row: usize| {
        let turns = (slips[row] - slips[row - 1]) * (slips[row + 1] - slips[row]) < 0.0;
        turns && reversals.binary_search(&row).is_err()
    };
    let zigzags = (2..slips.len() - 1).filter(|&row| turns_falsely(row - 1) && turns_falsely(row)).count();
    zigzags as f64 > NOISY * slips.len() as f64
}

/// Now and then noise outruns the dead band for a few rows, and the load takes no notice.
fn without_false_legs(test: &Test, ends: &[usize], noise: f64, least_answer: f64) -> Vec<usize> {
    let is_false = |from: usize, to: usize| {
        let travel = test.slips[to] - test.slips[from];
        let is_short = travel.abs() < LONGEST_FALSE_LEG * noise && to - from <= ROWS_OF_FALSE_LEG;
        is_short && load_travel(&test.loads[from..=to], travel.signum()) <= least_answer
    };
    let mut kept = vec![ends[0]];
    let mut index = 1;
    while index < ends.len() {
        if index + 2 < ends.len() && is_false(ends[index], ends[index + 1]) {
            index += 2;
        } else {
            kept.push(ends[index]);
            index += 1;
        }
    }
    kept
}

/// Of the rows whose slips are within the noise of a tip, the load shows best at which the joint turned.
fn move_to_peaks_of_load(test: &Test, ends: &mut [usize], noise: f64) {
    for index in 1..ends.len() - 1 {
        let before = ends[index - 1];
        let tip = ends[index];
        let after = ends[index + 1];
        let direction = (test.slips[tip] - test.slips[after]).signum();
        let is_near = |row: &usize| (test.slips[tip] - test.slips[*row]).abs() < NEAR_TIP * noise;
        let earlier = (before + 1..tip).rev().take_while(is_near);
        let later = (tip + 1..after).take_while(is_near);
        for row in earlier.chain(later) {
            if direction * (test.loads[row] - test.loads[ends[index]]) > 0.0 {
                ends[index] = row;
            }
        }
    }
}

/// The value at `row` of the longest local line that agrees with all shorter ones, so that a change of speed is not
/// blurred. This is the intersection of confidence intervals (Goldenshluger and Nemirovski 1997).
fn smoothed(readings: &[f64], row: usize, noise: f64) -> f64 {
    let mut best = readings[row];
    let mut lowest = best - AGREEMENT * noise;
    let mut highest = best + AGREEMENT * noise;
    for half_width in HALF_WIDTHS {
        let window = row.saturating_sub(half_width)..readings.len().min(row + half_width + 1);
        let count = window.len() as f64;
        let middle = window.start as f64 + 0.5 * (count - 1.0);
        let spread = count * (count * count - 1.0) / 12.0;
        let weight = |other: usize| 1.0 / count + (row as f64 - middle) * (other as f64 - middle) / spread;
        let estimate: f64 = window.map(|other| weight(other) * readings[other]).sum();
        let margin = AGREEMENT * noise * weight(row).sqrt();
        lowest = lowest.max(estimate - margin);
        highest = highest.min(estimate + margin);
        if lowest > highest {
            break;
        }
        best = estimate;
    }
    best
}

/// Isotonic regression, by pooling adjacent rows that are out of order.
fn pools(slips: &[f64], rows: Range<usize>, direction: f64) -> Vec<Pool> {
    let mut pools: Vec<Pool> = Vec::new();
    for row in rows {
        let mut pool = Pool { rows: row..row + 1, mean: slips[row] };
        while let Some(before) = pools.pop_if(|before| direction * (pool.mean - before.mean) < 0.0) {
            let rows = before.rows.start..pool.rows.end;
            let share = pool.rows.len() as f64 / rows.len() as f64;
            pool = Pool { rows, mean: before.mean + share * (pool.mean - before.mean) };
        }
        pools.push(pool);
    }
    pools
}

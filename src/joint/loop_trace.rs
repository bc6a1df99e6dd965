//! The rising trace of a steady loop, and how traces add in series and in parallel.

use super::Link;
use crate::law::KelvinLoop;
use crate::numeric::interpolate;
use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

const POINTS: usize = 96;

/// Shares of the amplitude from 0 to 1, crowded towards the tip.
static SHARES: LazyLock<[f64; POINTS + 1]> =
    LazyLock::new(|| std::array::from_fn(|i| libm::sin(FRAC_PI_2 * i as f64 / POINTS as f64)));

/// From the negative tip to the positive one. The falling trace is its image through the origin.
pub(crate) struct Trace {
    pub(crate) slips: Vec<f64>,
    pub(crate) loads: Vec<f64>,
}

impl Trace {
    pub(crate) fn of(shape: &KelvinLoop) -> Self {
        let mut forces = SHARES.map(|z| shape.forces(z));
        forces[POINTS].1 = 0.0;
        let left = SHARES.iter().zip(&forces).skip(1).rev().map(|(z, (spring, drag))| (-z * shape.slip, drag - spring));
        let right = SHARES.iter().zip(&forces).map(|(z, (spring, drag))| (z * shape.slip, drag + spring));
        let (slips, loads) = left.chain(right).unzip();
        Self { slips, loads }
    }

    /// Cuts the trace off at its tip load and fills its dips, so that each load has one slip.
    /// Returns the area that the full loop loses.
    pub(crate) fn cut_off(&mut self) -> f64 {
        let (before, tip) = (self.area(), self.loads[self.loads.len() - 1]);
        let mut highest = f64::NEG_INFINITY;
        for load in &mut self.loads {
            highest = highest.max(load.min(tip));
            *load = highest;
        }
        2.0 * (before - self.area())
    }

    pub(crate) fn area(&self) -> f64 {
        self.slips
            .windows(2)
            .zip(self.loads.windows(2))
            .map(|(slip, load)| 0.5 * (slip[1] - slip[0]) * (load[0] + load[1]))
            .sum()
    }

    pub(crate) fn load_at(&self, slip: f64) -> f64 {
        interpolate(&self.slips, &self.loads, slip)
    }

    /// In series slips add at equal load, and in parallel loads add at equal slip.
    pub(crate) fn join(link: Link, first: &Self, second: &Self) -> Self {
        if link == Link::Parallel {
            let (slips, loads) = add([&first.slips, &second.slips], [&first.loads, &second.loads]);
            return Self { slips, loads };
        }
        let (loads, slips) = add([&first.loads, &second.loads], [&first.slips, &second.slips]);
        Self { slips, loads }
    }
}

/// The sum of two broken lines over one range, with a point wherever either has one.
fn add(xs: [&[f64]; 2], ys: [&[f64]; 2]) -> (Vec<f64>, Vec<f64>) {
    let mut next = [0, 0];
    let mut points = (Vec::new(), Vec::new());
    while next[0] < xs[0].len() || next[1] < xs[1].len() {
        let upcoming = |side: usize| xs[side].get(next[side]).copied().unwrap_or(f64::INFINITY);
        let own = usize::from(next[0] == xs[0].len() || upcoming(1) < upcoming(0));
        let (x, other) = (upcoming(own), 1 - own);
        let near = next[other].saturating_sub(1)..(next[other] + 1).min(xs[other].len());
        points.0.push(x);
        points.1.push(ys[own][next[own]] + interpolate(&xs[other][near.clone()], &ys[other][near], x));
        next[own] += 1;
    }
    points
}

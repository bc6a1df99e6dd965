//! The rising trace of a steady loop, and how traces add in series and in parallel.

use super::links::Link;
use crate::law::KelvinLoop;
use crate::numeric::interpolate;
use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

const POINTS: usize = 96;

/// Shares of the amplitude from 0 to 1, crowded towards the tip.
static SHARES: LazyLock<[f64; POINTS + 1]> =
    LazyLock::new(|| std::array::from_fn(|point| libm::sin(FRAC_PI_2 * point as f64 / POINTS as f64)));

/// A broken line whose slips never fall. That of a loop runs from the negative tip to the positive one, and the falling
/// trace is its image through the origin.
#[derive(Default)]
pub(crate) struct Trace {
    pub(crate) slips: Vec<f64>,
    pub(crate) loads: Vec<f64>,
}

impl Trace {
    pub(crate) fn of(shape: &KelvinLoop) -> Self {
        let mut slips = vec![0.0; 2 * POINTS + 1];
        let mut loads = vec![0.0; 2 * POINTS + 1];
        for (point, &z) in SHARES.iter().enumerate() {
            let (spring, mut dashpot) = shape.forces(z);
            if point == POINTS {
                // With B = 0, Eq. 3.24 would leave the loop open at its tips.
                dashpot = 0.0;
            }
            slips[POINTS - point] = -z * shape.slip;
            loads[POINTS - point] = dashpot - spring;
            slips[POINTS + point] = z * shape.slip;
            loads[POINTS + point] = dashpot + spring;
        }
        Self { slips, loads }
    }

    pub(crate) fn push(&mut self, slip: f64, load: f64) {
        self.slips.push(slip);
        self.loads.push(load);
    }

    /// Each slip with its load.
    pub(crate) fn points(&self) -> impl DoubleEndedIterator<Item = (f64, f64)> {
        self.slips.iter().copied().zip(self.loads.iter().copied())
    }

    /// Cuts the trace off at its tip load and fills its dips, so that each load has one slip.
    /// Returns the area that the full loop loses.
    pub(crate) fn cut_off(&mut self) -> f64 {
        let area_before = self.area();
        let tip_load = self.loads[self.loads.len() - 1];
        let mut highest = f64::NEG_INFINITY;
        for load in &mut self.loads {
            highest = highest.max(load.min(tip_load));
            *load = highest;
        }
        2.0 * (area_before - self.area())
    }

    pub(crate) fn area(&self) -> f64 {
        let pieces = self.slips.windows(2).zip(self.loads.windows(2));
        pieces.map(|(slips, loads)| 0.5 * (slips[1] - slips[0]) * (loads[0] + loads[1])).sum()
    }

    pub(crate) fn load_at(&self, slip: f64) -> f64 {
        interpolate(&self.slips, &self.loads, slip)
    }

    /// For a trace whose loads never fall.
    pub(crate) fn slip_at(&self, load: f64) -> f64 {
        interpolate(&self.loads, &self.slips, load)
    }

    /// In series slips add at equal load, and in parallel loads add at equal slip.
    pub(crate) fn join(link: Link, first: &Self, second: &Self) -> Self {
        match link {
            Link::Parallel => {
                let (slips, loads) =
                    add(Walk::new(&first.slips, &first.loads), Walk::new(&second.slips, &second.loads));
                Self { slips, loads }
            }
            Link::Series => {
                let (loads, slips) =
                    add(Walk::new(&first.loads, &first.slips), Walk::new(&second.loads, &second.slips));
                Self { slips, loads }
            }
        }
    }
}

/// A walk along the points of a broken line.
struct Walk<'a> {
    xs: &'a [f64],
    ys: &'a [f64],
    next: usize,
}

impl<'a> Walk<'a> {
    fn new(xs: &'a [f64], ys: &'a [f64]) -> Self {
        Self { xs, ys, next: 0 }
    }

    fn has_ended(&self) -> bool {
        self.next == self.xs.len()
    }

    fn next_x(&self) -> f64 {
        if self.has_ended() { f64::INFINITY } else { self.xs[self.next] }
    }

    /// On the piece that leads to the next point.
    fn y_at(&self, x: f64) -> f64 {
        let piece = self.next.saturating_sub(1)..(self.next + 1).min(self.xs.len());
        interpolate(&self.xs[piece.clone()], &self.ys[piece], x)
    }
}

/// The xs and ys of the sum of two broken lines over one range, with a point wherever either has one.
fn add<'a>(mut first: Walk<'a>, mut second: Walk<'a>) -> (Vec<f64>, Vec<f64>) {
    let mut xs = Vec::new();
    let mut ys = Vec::new();
    while !(first.has_ended() && second.has_ended()) {
        let is_second_next = first.has_ended() || second.next_x() < first.next_x();
        let (stepping, other) = if is_second_next { (&mut second, &first) } else { (&mut first, &second) };
        let x = stepping.next_x();
        xs.push(x);
        ys.push(stepping.ys[stepping.next] + other.y_at(x));
        stepping.next += 1;
    }
    (xs, ys)
}

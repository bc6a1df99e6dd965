//! The peaks of linear oscillators, one to a lane, as Newmark's method finds them.
//!
//! All the steps between two samples of the loading are one linear map, so most samples cost eight multiplications. The
//! steps are taken one by one only where they may hold the peak. Time is in radians of the undamped oscillator, and a
//! slip of 1 is the static slip under a level of 1.

use crate::loading::Waveform;
use crate::numeric::{Mask, Processor, Real, Task, alone};

/// Over a longer interval, the states at its ends do not bound the slip within it.
const LONGEST_BOUNDED: f64 = 1.0;

/// Intervals between two looks at whether the peak is past.
const STRETCH: usize = 128;

/// A waveform over a run.
pub(super) struct Loading<'a> {
    waveform: &'a Waveform,
    intervals: usize,
    /// The largest level from the start of each stretch to the end of the run.
    largest_ahead: Vec<f64>,
}

impl<'a> Loading<'a> {
    pub(super) fn new(waveform: &'a Waveform, intervals: usize) -> Self {
        let mut largest_ahead = vec![0.0; intervals.div_ceil(STRETCH)];
        let mut largest = 0.0;
        for (stretch, ahead) in largest_ahead.iter_mut().enumerate().rev() {
            for sample in stretch * STRETCH..=(stretch + 1) * STRETCH {
                largest = waveform.sample(sample).abs().greater(largest);
            }
            *ahead = largest;
        }
        Self { waveform, intervals, largest_ahead }
    }
}

#[derive(Clone, Copy)]
pub(super) struct System {
    /// The time from one sample to the next, and the steps that it is cut into.
    pub(super) interval: f64,
    pub(super) substeps: usize,
    pub(super) damping: f64,
}

/// The largest slip of each system from rest.
pub(super) fn peaks_of(systems: &[System], loading: &Loading<'_>) -> Vec<f64> {
    let processor = Processor::detect();
    let together = |systems: &[System]| {
        let task = Peaks { systems, loading };
        if systems.len() == 1 { alone(task) } else { processor.in_lanes(task) }
    };
    systems.chunks(processor.lanes()).flat_map(together).collect()
}

struct Peaks<'a> {
    systems: &'a [System],
    loading: &'a Loading<'a>,
}

impl Task for Peaks<'_> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Vec<f64> {
        let Self { systems, loading } = self;
        let interval = zero.spread(systems.len(), |lane| systems[lane].interval);
        let substeps = zero.spread(systems.len(), |lane| systems[lane].substeps as f64);
        let damping = zero.spread(systems.len(), |lane| systems[lane].damping);
        let peaks = LinearOscillator::new(interval, substeps, damping).peak(loading);
        (0..systems.len()).map(|lane| peaks.lane(lane)).collect()
    }
}

#[derive(Clone, Copy)]
struct State<R> {
    slip: R,
    velocity: R,
}

struct LinearOscillator<R> {
    interval: R,
    substeps: R,
    step: R,
    /// One over the stiffness that a step meets.
    flexibility: R,
    /// No loading whose levels are within 1 gives a larger slip from rest.
    largest_gain: R,
}

impl<R: Real> LinearOscillator<R> {
    #[inline(always)]
    fn new(interval: R, substeps: R, damping: R) -> Self {
        let one = interval.splat(1.0);
        let step = interval / substeps;
        let flexibility = one / (step * 0.25 + damping).mul_add(step, one);
        Self { interval, substeps, step, flexibility, largest_gain: one / damping + 2.0 }
    }

    /// Crosses an interval step by step. Returns the state at its end and the largest slip on the way.
    #[inline(always)]
    fn cross(&self, mut state: State<R>, first_level: f64, last_level: f64) -> (State<R>, R) {
        let zero = self.step.splat(0.0);
        let rise = zero.splat(last_level - first_level) / self.substeps;
        let mut peak = zero;
        let mut taken = 0.0;
        loop {
            let moving = zero.splat(taken).less(self.substeps);
            if !moving.any() {
                return (state, peak);
            }
            let mean_level = rise * (taken + 0.5) + first_level;
            let mean_velocity = (mean_level - state.slip).mul_add(self.step * 0.5, state.velocity) * self.flexibility;
            state.slip = R::select(moving, mean_velocity.mul_add(self.step, state.slip), state.slip);
            state.velocity = R::select(moving, mean_velocity * 2.0 - state.velocity, state.velocity);
            peak = peak.greater(state.slip.abs());
            taken += 1.0;
        }
    }

    /// The largest slip from rest.
    #[inline(always)]
    fn peak(&self, loading: &Loading<'_>) -> R {
        let waveform = loading.waveform;
        let zero = self.step.splat(0.0);
        let one = self.step.splat(1.0);
        let rest = State { slip: zero, velocity: zero };
        let from_slip = self.cross(State { slip: one, ..rest }, 0.0, 0.0).0;
        let from_velocity = self.cross(State { velocity: one, ..rest }, 0.0, 0.0).0;
        let from_first = self.cross(rest, 1.0, 0.0).0;
        let from_last = self.cross(rest, 0.0, 1.0).0;
        let has_substeps = one.less(self.substeps);
        let is_unbounded = zero.splat(LONGEST_BOUNDED).less(self.interval);

        let mut state = rest;
        let mut peak = zero;
        let mut last_level = waveform.sample(0);
        for interval in 0..loading.intervals {
            if interval % STRETCH == 0 {
                let amplitude = state.slip.mul_add(state.slip, state.velocity * state.velocity).sqrt();
                let forced = self.largest_gain * loading.largest_ahead[interval / STRETCH];
                if (amplitude + forced).less(peak).all() {
                    break;
                }
            }
            let first_level = std::mem::replace(&mut last_level, waveform.sample(interval + 1));
            let first = zero.splat(first_level);
            let last = zero.splat(last_level);
            let forced = State {
                slip: from_first.slip.mul_add(first, from_last.slip * last),
                velocity: from_first.velocity.mul_add(first, from_last.velocity * last),
            };
            let end = State {
                slip: from_slip.slip.mul_add(state.slip, from_velocity.slip.mul_add(state.velocity, forced.slip)),
                velocity: from_slip
                    .velocity
                    .mul_add(state.slip, from_velocity.velocity.mul_add(state.velocity, forced.velocity)),
            };
            // Near a peak the motion slows down, so it stays within the tangent at the interval's end.
            let bound = end.velocity.abs().mul_add(self.interval, end.slip.abs());
            let may_hold_peak = peak.less(bound) | is_unbounded;
            if may_hold_peak.any() {
                peak = peak.greater(end.slip.abs());
                let turns = (state.velocity * end.velocity).at_most(zero) | is_unbounded;
                let is_searched = may_hold_peak & turns & has_substeps;
                if is_searched.any() {
                    let within = self.cross(state, first_level, last_level).1;
                    peak = R::select(is_searched, peak.greater(within), peak);
                }
            }
            state = end;
        }
        peak
    }
}

//! Dormand and Prince's adaptive method, from `ode_solvers`, as a check on Newmark's.
//!
//! Its stages see trial states only. A state is committed when the step is accepted.

use super::batch::Batch;
use super::oscillator::{Motion, Oscillator};
use super::{Case, Dynamic, Model, Outcome, Request, Status};
use crate::joint::{Demand, Network, Specimen};
use crate::law::Pace;
use crate::limits::MAX_STEPS;
use ode_solvers::dop_shared::OutputType;
use ode_solvers::{Dopri5, System, Vector2};
use std::cell::RefCell;

const TOLERANCE: f64 = 1e-8;
/// Steps are at most this share of Newmark's, so that the trapezoid sums of work stay accurate.
const LONGEST_STEP: f64 = 0.25;

/// The state is the slip and the velocity times `time_scale`, so that one tolerance fits both.
struct Equation<'e, 'a> {
    body: &'e mut Oscillator<'a, f64>,
    specimen: &'e RefCell<Network<'a, f64>>,
    time_scale: f64,
    interval: usize,
    steps_left: &'e mut usize,
}

impl Equation<'_, '_> {
    /// The waveform's level and the acceleration, which is NaN if the joint finds no equilibrium.
    fn evaluate(&self, time: f64, state: &Vector2<f64>) -> (f64, f64) {
        let body = &self.body;
        let velocity = state[1] / self.time_scale;
        let level = body.waveform.at(self.interval, time / body.grid.interval);
        let mut specimen = self.specimen.borrow_mut();
        let failed = specimen.seek(Demand::Slip(state[0]), Pace::given(velocity), false);
        let load = if failed { f64::NAN } else { specimen.trial().1 };
        (level, (body.unit_force * level + body.leaning * state[0] - body.viscosity.now * velocity - load) / body.mass)
    }
}

impl System<f64, Vector2<f64>> for Equation<'_, '_> {
    fn system(&self, time: f64, state: &Vector2<f64>, change: &mut Vector2<f64>) {
        *change = Vector2::new(state[1] / self.time_scale, self.evaluate(time, state).1 * self.time_scale);
    }

    fn solout(&mut self, time: f64, state: &Vector2<f64>, _: &Vector2<f64>) -> bool {
        let (level, acceleration) = self.evaluate(time, state);
        let specimen = &mut *self.specimen.borrow_mut();
        if acceleration.is_nan() || *self.steps_left == 0 {
            self.body.fail(true, Status::NotConverged, specimen);
            return true;
        }
        *self.steps_left -= 1;
        let change = state[0] - specimen.whole().slip;
        specimen.commit();
        let time = self.interval as f64 * self.body.grid.interval + time;
        let motion = Motion { change, velocity: state[1] / self.time_scale, acceleration };
        let collapsed = self.body.advance(time, level, motion, specimen);
        // The next step has the new viscosity from its start.
        self.body.viscous_force = self.body.viscosity.now * self.body.velocity;
        self.body.fail(collapsed, Status::Collapsed, specimen);
        self.body.recorder.idle
    }
}

pub(super) fn run(model: &Model, dynamic: &Dynamic, case: &Case, request: Request<'_>) -> Outcome {
    let cases = [case];
    let batch = Batch::new(0.0, model, &cases, request);
    let specimen = RefCell::new(batch.network());
    let mut body = Oscillator::start(&batch, dynamic, &mut *specimen.borrow_mut());
    let grid = body.grid;
    let time_scale = model.initial_period(case) / std::f64::consts::TAU;
    let static_slip = (body.unit_force * body.waveform.peak() / batch.initial_stiffness).abs();
    let smallest = (TOLERANCE * static_slip.max(specimen.borrow().whole().slip.abs())).max(f64::MIN_POSITIVE);
    let longest = grid.dt() * if dynamic.dt.is_some() { 1.0 } else { LONGEST_STEP };
    let mut steps_left = MAX_STEPS;
    // One integration for each interval, because the record has a kink at every sample.
    for interval in 0..grid.intervals {
        if body.recorder.idle {
            break;
        }
        let state = Vector2::new(specimen.borrow().whole().slip, body.velocity * time_scale);
        let equation =
            Equation { body: &mut body, specimen: &specimen, time_scale, interval, steps_left: &mut steps_left };
        let safety = 0.9;
        let damping = 0.04;
        let shrink = 0.2;
        let grow = 10.0;
        let stiffness_checks = u32::MAX;
        #[rustfmt::skip]
        let result = Dopri5::from_param(
            equation, 0.0, grid.interval, grid.interval, state, TOLERANCE, smallest, safety, damping, shrink, grow,
            longest, longest, MAX_STEPS as u32, stiffness_checks, OutputType::Sparse,
        )
        .integrate();
        body.fail(result.is_err() && !body.recorder.idle, Status::NotConverged, &*specimen.borrow());
    }
    let mut outcome = body.finish(&mut *specimen.borrow_mut()).remove(0);
    outcome.vibration.dt = outcome.end_time / outcome.steps as f64;
    outcome
}

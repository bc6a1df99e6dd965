//! The drivers: steady cycling, quasi-static histories and dynamics.

mod dopri;
mod history;
mod model;
mod newmark;
mod oscillator;
mod outcome;
mod quasi_static;
mod recorder;
mod steady;
mod steady_trace;

pub(crate) use model::{Analysis, Case, Dynamic, Integrator, Model, Request, Target};
pub(crate) use outcome::{Outcome, Status};
pub(crate) use quasi_static::capacity;
pub(crate) use steady::{ByLoad, SteadyParts};

use crate::law::Network;
use crate::numeric::Real;

/// Runs cases that share a [`Model::batch_key`], and returns their outcomes in order.
pub(crate) fn run(model: &Model, cases: &[&Case], request: Request<'_>) -> Vec<Outcome> {
    let run_one = |case: &&Case| match &model.analysis {
        Analysis::Steady { loads, parts } => steady::run(model, loads, parts.as_ref(), case, request),
        Analysis::Dynamic(dynamic) if dynamic.integrator == Integrator::Dopri5 => {
            dopri::run(model, dynamic, case, request)
        }
        _ => run_in_lanes(0.0, model, &[case], request).remove(0),
    };
    cases.iter().map(run_one).collect()
}

/// Advances the cases together, one to a lane. Spare lanes repeat the last case.
#[inline(always)]
fn run_in_lanes<R: Real>(zero: R, model: &Model, cases: &[&Case], request: Request<'_>) -> Vec<Outcome> {
    let batch = model::Batch::new(zero, model, cases, request);
    let mut specimen = batch.network();
    match &model.analysis {
        Analysis::QuasiStatic(path) => quasi_static::run(&batch, path, &mut specimen),
        Analysis::Dynamic(dynamic) => newmark::run(&batch, dynamic, &mut specimen),
        Analysis::Steady { .. } => unreachable!("steady cycling takes no steps"),
    }
}

impl<'a, R: Real> model::Batch<'a, R> {
    #[inline(always)]
    fn network(&self) -> Network<'a, R> {
        Network::new(&self.model.joint, &self.joint_values(), self.initial_stiffness)
    }
}

//! Runs that advance together.

use super::{Case, Model, Request};
use crate::joint::Network;
use crate::numeric::Real;

/// Cases side by side in lanes.
pub(super) struct Batch<'a, R> {
    pub(super) model: &'a Model,
    pub(super) cases: &'a [&'a Case],
    pub(super) request: Request<'a>,
    pub(super) zero: R,
    pub(super) initial_stiffness: R,
}

impl<'a, R: Real> Batch<'a, R> {
    #[inline(always)]
    pub(super) fn new(zero: R, model: &'a Model, cases: &'a [&'a Case], request: Request<'a>) -> Self {
        let mut batch = Self { model, cases, request, zero, initial_stiffness: zero };
        batch.initial_stiffness = batch.each(|case| model.initial_stiffness(case));
        batch
    }

    #[inline(always)]
    pub(super) fn each(&self, value: impl Fn(&Case) -> f64) -> R {
        self.zero.spread(self.cases.len(), |lane| value(self.cases[lane]))
    }

    #[inline(always)]
    pub(super) fn network(&self) -> Network<'a, R> {
        Network::new(self.model.joint(), &self.joint_values(), self.initial_stiffness)
    }

    #[inline(always)]
    pub(super) fn joint_values(&self) -> Vec<R> {
        let mut values = Vec::new();
        for index in 0..self.model.base.joint.len() {
            values.push(self.each(|case| case.joint[index]));
        }
        values
    }
}

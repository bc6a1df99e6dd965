//! A law with its committed and trial states.

use super::step::{Law, Pace, Response};
use crate::numeric::Real;

pub(super) struct Live<R: Real, L: Law<R>> {
    law: L,
    state: L::State,
    trial: Option<L::Trial>,
}

impl<R: Real, L: Law<R>> Live<R, L> {
    #[inline(always)]
    pub(super) fn at_rest(law: L) -> Self {
        Self { state: law.rest(), trial: None, law }
    }

    #[inline(always)]
    pub(super) fn respond(&mut self, slip: R, pace: Pace<R>) -> Response<R> {
        let (response, trial) = self.law.respond(&self.state, slip, pace);
        self.trial = Some(trial);
        response
    }

    #[inline(always)]
    pub(super) fn commit(&mut self) {
        if let Some(trial) = &self.trial {
            self.law.commit(&mut self.state, trial);
        }
    }

    #[inline(always)]
    pub(super) fn stored_energy(&self) -> R {
        self.law.stored_energy(&self.state)
    }

    #[inline(always)]
    pub(super) fn data_use(&self) -> Option<R> {
        self.law.data_use(&self.state)
    }

    #[inline(always)]
    pub(super) fn has_failed(&self) -> Option<R::Mask> {
        self.law.has_failed(&self.state)
    }
}

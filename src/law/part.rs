//! A part of any law, with its committed and trial states.

use super::dashpot::Dashpot;
use super::kelvin::Kelvin;
use super::spring::{Bilinear, Linear};
use super::{Curee, Law, LawKind, Pace, Part, Response};
use crate::numeric::Real;

/// Committing swaps the roles of the two states, so nothing is copied.
pub(super) struct Live<R: Real, L: Law<R>> {
    law: L,
    states: [L::State; 2],
}

impl<R: Real, L: Law<R>> Live<R, L> {
    #[inline(always)]
    fn new(law: L) -> Self {
        Self { states: [law.rest(); 2], law }
    }
}

pub(super) enum LivePart<'a, R: Real> {
    Kelvin(Live<R, Kelvin<'a, R>>),
    Curee(Live<R, Curee<R>>),
    Linear(Live<R, Linear<R>>),
    Bilinear(Live<R, Bilinear<R>>),
    Dashpot(Live<R, Dashpot<R>>),
}

macro_rules! with_law {
    ($part:expr, $live:ident => $body:expr) => {
        match $part {
            LivePart::Kelvin($live) => $body,
            LivePart::Curee($live) => $body,
            LivePart::Linear($live) => $body,
            LivePart::Bilinear($live) => $body,
            LivePart::Dashpot($live) => $body,
        }
    };
}

impl<'a, R: Real> LivePart<'a, R> {
    #[inline(always)]
    pub(super) fn new(part: &'a Part, values: &[R]) -> Self {
        match part.kind {
            LawKind::Kelvin => Self::Kelvin(Live::new(Kelvin::new(part.table(), values))),
            LawKind::Curee => Self::Curee(Live::new(Curee::new(values))),
            LawKind::Linear => Self::Linear(Live::new(Linear::new(values))),
            LawKind::Bilinear => Self::Bilinear(Live::new(Bilinear::new(values))),
            LawKind::Viscous => Self::Dashpot(Live::new(Dashpot::viscous(values))),
            LawKind::PowerLaw => Self::Dashpot(Live::new(Dashpot::power_law(values))),
        }
    }

    /// Responds from the state numbered `committed`, and keeps the outcome as the other one.
    #[inline(always)]
    pub(super) fn respond(&mut self, committed: bool, slip: R, pace: Pace<R>) -> Response<R> {
        with_law!(self, live => {
            let (response, state) = live.law.respond(&live.states[usize::from(committed)], slip, pace);
            live.states[usize::from(!committed)] = state;
            response
        })
    }

    #[inline(always)]
    pub(super) fn stored_energy(&self, committed: bool) -> R {
        with_law!(self, live => live.law.stored_energy(&live.states[usize::from(committed)]))
    }

    #[inline(always)]
    pub(super) fn has_failed(&self, committed: bool) -> Option<R::Mask> {
        with_law!(self, live => live.law.has_failed(&live.states[usize::from(committed)]))
    }

    #[inline(always)]
    pub(super) fn data_use(&self, committed: bool) -> Option<R> {
        with_law!(self, live => live.law.data_use(&live.states[usize::from(committed)]))
    }
}

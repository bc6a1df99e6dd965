//! A part of any law, with its committed and trial states.

use super::dashpot::Dashpot;
use super::kelvin::Kelvin;
use super::spring::{Bilinear, Linear};
use super::{Curee, Law, LawKind, Pace, Part, Response};
use crate::numeric::Real;

pub(super) struct Live<R: Real, L: Law<R>> {
    law: L,
    state: L::State,
    trial: Option<L::Trial>,
}

impl<R: Real, L: Law<R>> Live<R, L> {
    #[inline(always)]
    fn new(law: L) -> Self {
        Self { state: law.rest(), trial: None, law }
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
            LawKind::Kelvin => Self::Kelvin(Live::new(Kelvin::new(part, values))),
            LawKind::Curee => Self::Curee(Live::new(Curee::new(values))),
            LawKind::Linear => Self::Linear(Live::new(Linear::new(values))),
            LawKind::Bilinear => Self::Bilinear(Live::new(Bilinear::new(values))),
            LawKind::Viscous => Self::Dashpot(Live::new(Dashpot::viscous(values))),
            LawKind::PowerLaw => Self::Dashpot(Live::new(Dashpot::power_law(values))),
        }
    }

    #[inline(always)]
    pub(super) fn respond(&mut self, slip: R, pace: Pace<R>) -> Response<R> {
        with_law!(self, live => {
            let (response, trial) = live.law.respond(&live.state, slip, pace);
            live.trial = Some(trial);
            response
        })
    }

    #[inline(always)]
    pub(super) fn commit(&mut self) {
        with_law!(self, live => if let Some(trial) = &live.trial {
            live.law.commit(&mut live.state, trial);
        })
    }

    #[inline(always)]
    pub(super) fn stored_energy(&self) -> R {
        with_law!(self, live => live.law.stored_energy(&live.state))
    }

    #[inline(always)]
    pub(super) fn has_failed(&self) -> Option<R::Mask> {
        with_law!(self, live => live.law.has_failed(&live.state))
    }

    #[inline(always)]
    pub(super) fn data_use(&self) -> Option<R> {
        with_law!(self, live => live.law.data_use(&live.state))
    }
}

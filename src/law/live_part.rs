//! A part of any law, with its committed and trial states.

use super::dashpot::Dashpot;
use super::derived::Derived;
use super::kelvin::Kelvin;
use super::spring::{Bilinear, Linear};
use super::{Curee, Law, LawKind, Pace, Part, Response};
use crate::numeric::Real;

pub(crate) struct Live<R: Real, L: Law<R>> {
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

pub(crate) enum LivePart<'a, R: Real> {
    Kelvin(Live<R, Kelvin<'a, R>>),
    Curee(Live<R, Curee<R>>),
    Linear(Live<R, Linear<R>>),
    Bilinear(Live<R, Bilinear<R>>),
    Dashpot(Live<R, Dashpot<R>>),
    /// With zero in its one lane.
    Derived(Box<Derived>, R),
}

macro_rules! with_law {
    ($part:expr, $live:ident => $body:expr, $derived:pat => $own:expr) => {
        match $part {
            LivePart::Kelvin($live) => $body,
            LivePart::Curee($live) => $body,
            LivePart::Linear($live) => $body,
            LivePart::Bilinear($live) => $body,
            LivePart::Dashpot($live) => $body,
            $derived => $own,
        }
    };
}

impl<'a, R: Real> LivePart<'a, R> {
    #[inline(always)]
    pub(crate) fn new(part: &'a Part, values: &[R]) -> Self {
        if let Some((recipe, own, stretch)) = part.recipe(values) {
            assert_eq!(R::LANES, 1, "a recipe's part runs alone");
            let own: Vec<f64> = own.iter().map(|value| value.lane(0)).collect();
            return Self::Derived(Box::new(Derived::new(recipe, &own, stretch.lane(0))), stretch.splat(0.0));
        }
        match part.kind {
            LawKind::Kelvin => Self::Kelvin(Live::new(Kelvin::new(part, values))),
            LawKind::Curee => Self::Curee(Live::new(Curee::new(values))),
            LawKind::Linear => Self::Linear(Live::new(Linear::new(values))),
            LawKind::Bilinear => Self::Bilinear(Live::new(Bilinear::new(values))),
            LawKind::Viscous => Self::Dashpot(Live::new(Dashpot::viscous(values))),
            LawKind::PowerLaw => Self::Dashpot(Live::new(Dashpot::power_law(values))),
            _ => unreachable!("the other laws have a recipe"),
        }
    }

    #[inline(always)]
    pub(crate) fn respond(&mut self, slip: R, pace: Pace<R>) -> Response<R> {
        with_law!(self, live => {
            let (response, trial) = live.law.respond(&live.state, slip, pace);
            live.trial = Some(trial);
            response
        }, Self::Derived(derived, _) => {
            let Response { load, tangent } = derived.respond(slip.lane(0));
            Response { load: slip.splat(load), tangent: slip.splat(tangent) }
        })
    }

    #[inline(always)]
    pub(crate) fn commit(&mut self) {
        with_law!(self, live => if let Some(trial) = &live.trial {
            live.law.commit(&mut live.state, trial);
        }, Self::Derived(derived, _) => derived.commit())
    }

    #[inline(always)]
    pub(crate) fn stored_energy(&self) -> R {
        with_law!(self, live => live.law.stored_energy(&live.state),
            Self::Derived(derived, zero) => *zero + derived.stored_energy())
    }

    #[inline(always)]
    pub(crate) fn has_failed(&self) -> Option<R::Mask> {
        with_law!(self, live => live.law.has_failed(&live.state), Self::Derived(derived, zero) => {
            Some(if derived.has_failed()? { !zero.no_lanes() } else { zero.no_lanes() })
        })
    }

    #[inline(always)]
    pub(crate) fn data_use(&self) -> Option<R> {
        with_law!(self, live => live.law.data_use(&live.state),
            Self::Derived(derived, zero) => Some(*zero + derived.data_use()))
    }
}

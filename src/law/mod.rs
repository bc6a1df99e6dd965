//! Force from slip: the laws of single parts.

mod catalogue;
mod curee;
mod curee_shape;
mod dashpot;
mod derived;
mod kelvin;
mod kelvin_dashpot;
mod kelvin_factors;
mod kelvin_loop;
mod kelvin_side;
mod kelvin_table;
mod live_part;
mod part;
mod spring;

pub(crate) use catalogue::{LOOP_SHAPE, LawKind, MICROSLIP, Parameter, Range, STRETCH, optional};
pub(crate) use curee::Curee;
pub(crate) use derived::{Built, DerivedLaw, Mechanism};
pub(crate) use kelvin::Kelvin;
pub(crate) use kelvin_factors::KelvinFactors;
pub(crate) use kelvin_loop::{KelvinLoop, loop_integral};
pub(crate) use kelvin_table::KelvinTable;
pub(crate) use live_part::LivePart;
pub(crate) use part::{Flaw, Part};
pub(crate) use spring::Bilinear;

use crate::numeric::Real;

/// A pure function from a committed state and a trial slip to a load, and to the little that is
/// needed to commit it. Work that only an accepted step needs is left to `commit`.
pub(crate) trait Law<R: Real> {
    type State: Copy;
    type Trial: Copy;

    fn rest(&self) -> Self::State;
    fn respond(&self, from: &Self::State, slip: R, pace: Pace<R>) -> (Response<R>, Self::Trial);
    fn commit(&self, state: &mut Self::State, trial: &Self::Trial);
    /// The slip that meets a demand for balance, if the law has it in closed form.
    #[inline(always)]
    fn balance(&self, _from: &Self::State, _stiffness: R, _load: R) -> Option<R> {
        None
    }

    /// The work that the part could give back. The rest of the work done on it is dissipated.
    fn stored_energy(&self, state: &Self::State) -> R;

    /// The largest slip so far over the largest that the law's data cover, if they have an end.
    #[inline(always)]
    fn data_use(&self, _state: &Self::State) -> Option<R> {
        None
    }

    /// The lanes that have lost their strength for good, if the law can fail.
    #[inline(always)]
    fn has_failed(&self, _state: &Self::State) -> Option<R::Mask> {
        None
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Response<R> {
    pub(crate) load: R,
    pub(crate) tangent: R,
}

impl<R: Real> Response<R> {
    #[inline(always)]
    fn select(mask: R::Mask, yes: Self, no: Self) -> Self {
        Self { load: R::select(mask, yes.load, no.load), tangent: R::select(mask, yes.tangent, no.tangent) }
    }

    /// Whichever has the lower load.
    #[inline(always)]
    fn lower(self, other: Self) -> Self {
        Self::select(self.load.less(other.load), self, other)
    }
}

/// How a part's rate follows from its own change of slip, so that a series passes rates on.
#[derive(Clone, Copy)]
pub(crate) struct Pace<R> {
    per_slip: f64,
    carried: f64,
    given: R,
}

impl<R: Real> Pace<R> {
    /// The rate is constant over a step of `dt` seconds.
    #[inline(always)]
    pub(crate) fn ramp(zero: R, dt: f64) -> Self {
        Self { per_slip: 1.0 / dt, carried: 0.0, given: zero }
    }

    /// The rate changes linearly over the step, as in Newmark's average acceleration method.
    #[inline(always)]
    pub(crate) fn trapezoid(zero: R, dt: f64) -> Self {
        Self { per_slip: 2.0 / dt, carried: 1.0, given: zero }
    }

    /// Every part moves at `rate`, which is true only of parts outside any series.
    #[inline(always)]
    pub(crate) fn given(rate: R) -> Self {
        Self { per_slip: 0.0, carried: 0.0, given: rate }
    }

    #[inline(always)]
    fn rate(self, change_of_slip: R, last_rate: R) -> R {
        change_of_slip * self.per_slip - last_rate * self.carried + self.given
    }
}

impl Pace<f64> {
    #[inline(always)]
    pub(crate) fn in_lanes<R: Real>(self, zero: R) -> Pace<R> {
        Pace { per_slip: self.per_slip, carried: self.carried, given: zero.splat(self.given) }
    }
}

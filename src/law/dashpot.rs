//! Rate-dependent dashpots.

use super::{Law, Pace, Response};
use crate::numeric::{Real, power};

/// Below this share of V the load is linear in the rate, which keeps the tangent finite for B < 1.
const CREEP: f64 = 1e-6;

/// The thesis's Eq. 3.17, `F = sign(v) C |v/V|^B V`, with C in force·s/length. B = 1 is viscous.
pub(crate) struct Dashpot<R> {
    coefficient: R,
    exponent: R,
    reference_rate: R,
}

#[derive(Clone, Copy)]
pub(crate) struct DashpotState<R> {
    slip: R,
    rate: R,
}

impl<R: Real> Dashpot<R> {
    #[inline(always)]
    pub(crate) fn viscous(values: &[R]) -> Self {
        let one = values[0].splat(1.0);
        Self::power_law(&[values[0], one, one])
    }

    #[inline(always)]
    pub(crate) fn power_law(values: &[R]) -> Self {
        Self { coefficient: values[0], exponent: values[1], reference_rate: values[2] }
    }
}

impl<R: Real> Law<R> for Dashpot<R> {
    type State = DashpotState<R>;
    type Trial = DashpotState<R>;

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.coefficient.splat(0.0);
        DashpotState { slip: zero, rate: zero }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, pace: Pace<R>) -> (Response<R>, Self::State) {
        let rate = pace.rate(slip - from.slip, from.rate);
        let (speed, creep) = (rate.abs() / self.reference_rate, slip.splat(CREEP));
        let secant = self.coefficient * power(speed.greater(creep), self.exponent - 1.0);
        let slope = R::select(speed.less(creep), secant, secant * self.exponent);
        (Response { load: secant * rate, tangent: slope * pace.per_slip }, DashpotState { slip, rate })
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, trial: &Self::Trial) {
        *state = *trial;
    }

    #[inline(always)]
    fn stored_energy(&self, state: &Self::State) -> R {
        state.slip.splat(0.0)
    }
}

//! A joint of one law, whose equilibrium is a bracketed root in one unknown.

use super::equilibrium::{MAX_ITERATIONS, Scales};
use super::{Demand, OneJoint, Reading, Specimen};
use crate::law::{Law, Pace, Response};
use crate::numeric::{Mask, Real};

pub(crate) struct Single<R: Real, L: Law<R>> {
    law: L,
    committed: L::State,
    trial: L::Trial,
    slip: R,
    response: Response<R>,
    whole: Reading<R>,
    scales: Scales<R>,
}

impl<R: Real, L: Law<R>> Single<R, L> {
    #[inline(always)]
    pub(crate) fn new(law: L, initial_stiffness: R) -> Self {
        let (rest, zero) = (law.rest(), initial_stiffness.splat(0.0));
        let (response, trial) =
            (Response { load: zero, tangent: initial_stiffness }, law.respond(&rest, zero, Pace::given(zero)).1);
        Self {
            law,
            committed: rest,
            trial,
            slip: zero,
            response,
            whole: Reading::at_rest(zero),
            scales: Scales::new(initial_stiffness),
        }
    }
}

impl<R: Real, L: Law<R>> OneJoint<R> for Single<R, L> {
    #[inline(always)]
    fn tangent(&self) -> R {
        self.response.tangent
    }
}

impl<R: Real, L: Law<R>> Specimen<R> for Single<R, L> {
    #[inline(always)]
    fn seek(&mut self, demand: Demand<R>, pace: Pace<R>, idle: R::Mask) -> R::Mask {
        let (start, zero) = (self.whole.slip, self.slip.splat(0.0));
        let known = match demand {
            Demand::Slip(slip) => Some(slip),
            Demand::Balance { stiffness, load } => self.law.balance(&self.committed, stiffness, load),
            Demand::Load(_) => None,
        };
        if let Some(slip) = known {
            self.slip = R::select(idle, start, slip);
            (self.response, self.trial) = self.law.respond(&self.committed, self.slip, pace);
            return !(idle | self.response.load.abs().less(zero.splat(f64::INFINITY)));
        }
        let mut slip =
            R::select(idle, start, self.slip + self.scales.newton_step(demand, start, self.slip, self.response));
        let (mut low, mut high) = (zero.splat(f64::NEG_INFINITY), zero.splat(f64::INFINITY));
        let (mut pending, mut iteration) = (!idle, 0);
        loop {
            let (response, trial) = self.law.respond(&self.committed, slip, pace);
            let (shortfall, stiffness) = demand.shortfall(start, slip, response.load);
            let step = self.scales.newton_step(demand, start, slip, response);
            let nearly =
                self.scales.is_nearly_met(demand, slip, response.load, step.abs(), (response.tangent * step).abs());
            pending = pending & !nearly;
            // Under inertia, any lane that has converged is nearly met too, unless its joint is at rest.
            if pending.any() && (iteration > 0 || !matches!(demand, Demand::Balance { .. })) {
                pending = pending
                    & !shortfall.abs().at_most(self.scales.allowed(
                        slip,
                        response.load,
                        response.tangent.abs() + stiffness,
                    ));
            }
            iteration += 1;
            if !pending.any() || iteration == MAX_ITERATIONS {
                let step = R::select(nearly & !idle, step, zero);
                self.response = Response { load: response.tangent.mul_add(step, response.load), ..response };
                (self.slip, self.trial) = (slip + step, trial);
                return pending;
            }
            let (too_short, mut next) = (zero.less(shortfall), slip + step);
            (low, high) = (R::select(too_short, slip, low), R::select(too_short, high, slip));
            if iteration > 1 {
                let middle = (low + high) * 0.5;
                let is_bracketed = middle.abs().less(zero.splat(f64::INFINITY));
                let strays =
                    if iteration % 4 == 0 { is_bracketed } else { is_bracketed & !(low.less(next) & next.less(high)) };
                next = R::select(strays, middle, next);
            }
            slip = R::select(pending, next, slip);
        }
    }

    #[inline(always)]
    fn trial(&self) -> (R, R) {
        (self.slip, self.response.load)
    }

    #[inline(always)]
    fn commit(&mut self) {
        self.law.commit(&mut self.committed, &self.trial);
        self.whole = self.whole.advanced(self.slip, self.response.load);
        self.scales.commit(&self.whole);
    }

    #[inline(always)]
    fn whole(&self) -> Reading<R> {
        self.whole
    }

    #[inline(always)]
    fn peaks(&self) -> (R, R) {
        (self.scales.largest_slip, self.scales.largest_load)
    }

    #[inline(always)]
    fn part(&self, _: usize) -> Reading<R> {
        self.whole
    }

    #[inline(always)]
    fn stored_energy(&self, _: usize) -> R {
        self.law.stored_energy(&self.committed)
    }

    #[inline(always)]
    fn data_use(&self) -> R {
        self.law.data_use(&self.committed).unwrap_or(self.slip.splat(0.0))
    }

    #[inline(always)]
    fn has_failed(&self) -> R::Mask {
        self.law.has_failed(&self.committed).unwrap_or(self.slip.no_lanes())
    }
}

//! A joint of one law, whose equilibrium is a bracketed root in one unknown.

use super::equilibrium::{MAX_ITERATIONS, Scales};
use super::specimen::{Demand, OneJoint, Reading, Specimen};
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
        let zero = initial_stiffness.splat(0.0);
        let rest = law.rest();
        let (_, trial) = law.respond(&rest, zero, Pace::given(zero));
        Self {
            law,
            committed: rest,
            trial,
            slip: zero,
            response: Response { load: zero, tangent: initial_stiffness },
            whole: Reading::at_rest(zero),
            scales: Scales::new(initial_stiffness),
        }
    }

    /// Newton's method from the last trial. Returns the lanes that did not converge.
    #[inline(always)]
    fn iterate(&mut self, demand: Demand<R>, pace: Pace<R>, idle: R::Mask) -> R::Mask {
        let start = self.whole.slip;
        let zero = start.splat(0.0);
        let first_step = self.scales.newton_step(demand, start, self.slip, self.response);
        let mut slip = R::select(idle, start, self.slip + first_step);
        let mut bracket = Bracket { low: zero.splat(f64::NEG_INFINITY), high: zero.splat(f64::INFINITY) };
        let mut pending = !idle;
        let mut iteration = 0;
        loop {
            iteration += 1;
            let (response, trial) = self.law.respond(&self.committed, slip, pace);
            let shortfall = demand.shortfall(start, slip, response.load);
            let step = self.scales.newton_step(demand, start, slip, response);
            let change_of_load = (response.tangent * step).abs();
            let nearly = self.scales.is_nearly_met(demand, slip, response.load, step.abs(), change_of_load);
            pending = pending & !nearly;
            // Under inertia, any lane that has converged is nearly met too, unless its joint is at rest.
            if pending.any() && (iteration > 1 || !matches!(demand, Demand::Balance { .. })) {
                let allowed = self.scales.allowed(slip, response.load, response.tangent.abs() + shortfall.stiffness);
                pending = pending & !shortfall.load.abs().at_most(allowed);
            }
            if !pending.any() || iteration == MAX_ITERATIONS {
                let last_step = R::select(nearly & !idle, step, zero);
                self.response = Response { load: response.tangent.mul_add(last_step, response.load), ..response };
                self.slip = slip + last_step;
                self.trial = trial;
                return pending;
            }
            bracket.narrow(slip, zero.less(shortfall.load));
            slip = R::select(pending, bracket.guarded(slip + step, iteration), slip);
        }
    }
}

/// The slips between which the root is known to lie. Either may still be infinite.
struct Bracket<R> {
    low: R,
    high: R,
}

impl<R: Real> Bracket<R> {
    #[inline(always)]
    fn narrow(&mut self, slip: R, is_too_short: R::Mask) {
        self.low = R::select(is_too_short, slip, self.low);
        self.high = R::select(is_too_short, self.high, slip);
    }

    /// The middle takes the place of Newton's slip if that strays outside, and at every fourth iteration.
    #[inline(always)]
    fn guarded(&self, newton_slip: R, iteration: usize) -> R {
        if iteration == 1 {
            return newton_slip;
        }
        let middle = (self.low + self.high) * 0.5;
        let mut takes_middle = is_finite(middle);
        if !iteration.is_multiple_of(4) {
            let is_inside = self.low.less(newton_slip) & newton_slip.less(self.high);
            takes_middle = takes_middle & !is_inside;
        }
        R::select(takes_middle, middle, newton_slip)
    }
}

#[inline(always)]
fn is_finite<R: Real>(value: R) -> R::Mask {
    value.abs().less(value.splat(f64::INFINITY))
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
        let known_slip = match demand {
            Demand::Slip(slip) => Some(slip),
            Demand::Balance { stiffness, load } => self.law.balance(&self.committed, stiffness, load),
            Demand::Load(_) => None,
        };
        let Some(slip) = known_slip else { return self.iterate(demand, pace, idle) };
        self.slip = R::select(idle, self.whole.slip, slip);
        (self.response, self.trial) = self.law.respond(&self.committed, self.slip, pace);
        !(idle | is_finite(self.response.load))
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

//! The CUREE ten-parameter law (Folz and Filiatrault 2001), known in OpenSees as SAWS.
//!
//! The load moves at the unloading slope R3 K0 until it meets a bound made of the pinching line,
//! the reloading line and the envelope. No bound is steeper than that slope, so the load is
//! continuous and does not depend on the step. Units are force and length.

use super::curee_shape::{ELASTIC_MARGIN, Shape};
use super::{Law, Pace, Response};
use crate::numeric::{Mask, Real, power};

/// The load fades to nothing over this last share of the slip of failure.
const FADE: f64 = 0.02;

pub(crate) struct Curee<R> {
    shape: Shape<R>,
    /// Where the pinching line first crosses the envelope, and the load there.
    crossing: (R, R),
    elastic_limit: R,
    fade_start: R,
    failure_slip: R,
    per_fade: R,
}

/// What one side remembers, with slips and loads positive towards it.
#[derive(Clone, Copy)]
struct Side<R> {
    /// The farthest point reached on the envelope.
    reach: R,
    load: R,
    /// Of the reloading line.
    slope: R,
    /// The reloading line's load at zero slip, now and in the end. It starts through the farthest
    /// point and sinks as the joint unloads, so that a small reversal costs no strength.
    intercept: R,
    final_intercept: R,
}

#[derive(Clone, Copy)]
pub(crate) struct CureeState<R> {
    slip: R,
    /// Before it fades.
    load: R,
    farthest: R,
    positive: Side<R>,
    negative: Side<R>,
}

impl<R: Real> Side<R> {
    #[inline(always)]
    fn select(mask: R::Mask, yes: &Self, no: &Self) -> Self {
        Self {
            reach: R::select(mask, yes.reach, no.reach),
            load: R::select(mask, yes.load, no.load),
            slope: R::select(mask, yes.slope, no.slope),
            intercept: R::select(mask, yes.intercept, no.intercept),
            final_intercept: R::select(mask, yes.final_intercept, no.final_intercept),
        }
    }

    /// The line sinks as an unloading joint goes from this side's pinching line to the other's.
    #[inline(always)]
    fn retreat_to(&mut self, slip: R, load: R, shape: &Shape<R>) {
        if self.final_intercept.less(self.intercept).any() {
            let share = (shape.pinching.mul_add(slip, shape.fi) - load) / (shape.fi * 2.0);
            // One long step may end on the other side's envelope, above its pinching line.
            let share = R::select(slip.less(shape.du * -0.5), slip.splat(1.0), share);
            let first_intercept = (-self.slope).mul_add(self.reach, self.load);
            let sunk = share.mul_add(self.final_intercept - first_intercept, first_intercept);
            self.intercept =
                R::select(share.less(slip.splat(1.0 - 1e-9)), sunk, self.final_intercept).lesser(self.intercept);
        }
    }
}

impl<R: Real> Curee<R> {
    #[inline(always)]
    pub(crate) fn new(values: &[R]) -> Self {
        let shape = Shape::new(values);
        let (crossing, failure_slip) = (shape.crossing(), shape.failure_slip());
        Self {
            crossing: (crossing, shape.envelope(crossing).load),
            elastic_limit: crossing * ELASTIC_MARGIN,
            fade_start: failure_slip * (1.0 - FADE),
            failure_slip,
            per_fade: crossing.splat(1.0 / FADE) / failure_slip,
            shape,
        }
    }

    #[inline(always)]
    fn is_elastic(&self, state: &CureeState<R>) -> R::Mask {
        state.farthest.at_most(self.elastic_limit)
    }

    #[inline(always)]
    fn strength_left(&self, farthest: R) -> R {
        ((self.failure_slip - farthest) * self.per_fade).lesser(farthest.splat(1.0)).greater(farthest.splat(0.0))
    }

    /// A side whose farthest point on the envelope is at `reach`.
    #[inline(always)]
    fn side_at(&self, reach: R) -> Side<R> {
        let (shape, tip) = (&self.shape, self.shape.envelope(reach));
        let target = reach * shape.beta;
        let target_load =
            R::select(reach.at_most(shape.du) & shape.du.less(target), shape.peak, shape.envelope(target).load);
        let published = shape.k0 * power(shape.f0 / (shape.k0 * target), shape.alpha);
        let slope = published.greater(tip.tangent).lesser(shape.unloading);
        // Reloading more steeply than unloading would make energy. Such a line is turned to the
        // unloading slope about its middle.
        let height = (target_load - shape.pinching.mul_add(target, shape.fi)).greater(reach.splat(0.0));
        let lift = R::select(
            slope.less(published),
            height * 0.5 * (slope - published) / (published - shape.pinching),
            reach.splat(0.0),
        );
        let intercept = (-slope).mul_add(reach, tip.load);
        Side {
            reach,
            load: tip.load,
            slope,
            intercept,
            final_intercept: (-slope).mul_add(target, target_load + lift).lesser(intercept),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct CureeTrial<R: Real> {
    slip: R,
    /// Before it fades.
    load: R,
    /// The lanes that are farther along the envelope than before.
    advances: R::Mask,
}

impl<R: Real> Law<R> for Curee<R> {
    type State = CureeState<R>;
    type Trial = CureeTrial<R>;

    /// A side that has not been loaded is joined where the pinching line crosses its envelope.
    #[inline(always)]
    fn rest(&self) -> Self::State {
        let ((reach, load), slope) = (self.crossing, self.shape.unloading);
        let intercept = load - slope * reach;
        let (side, zero) = (Side { reach, load, slope, intercept, final_intercept: intercept }, reach.splat(0.0));
        CureeState { slip: zero, load: zero, farthest: zero, positive: side, negative: side }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::Trial) {
        let (shape, zero) = (&self.shape, slip.splat(0.0));
        let (elastic, change) = (self.is_elastic(from), slip - from.slip);
        // From here slips and loads are taken along the direction of motion.
        let direction = slip.splat(1.0).copysign(R::select(elastic, slip, change));
        let (side, ahead) = (Side::select(zero.less(direction), &from.positive, &from.negative), direction * slip);

        let stuck = Response { load: direction * shape.unloading.mul_add(change, from.load), tangent: shape.unloading };
        let pinched = Response { load: shape.pinching.mul_add(ahead, shape.fi), tangent: shape.pinching };
        let reloading = Response { load: side.slope.mul_add(ahead, side.intercept), tangent: side.slope };
        let free = stuck.lower(Response::select(pinched.load.less(reloading.load), reloading, pinched));
        // Short of the farthest point the ceiling is level, or follows the envelope down from its peak.
        let mut ceiling = Response { load: side.load, tangent: zero };
        let past_peak = shape.du.less(side.reach);
        if past_peak.any() {
            ceiling = Response::select(
                past_peak,
                shape.falling_line(ahead).lower(Response { load: shape.peak, tangent: zero }),
                ceiling,
            );
        }
        let (mut response, mut advances) = (free.lower(ceiling), zero.no_lanes());
        let beyond = side.reach.less(ahead) | elastic;
        if beyond.any() {
            let envelope = shape.envelope(ahead.greater(zero));
            let on_envelope = elastic | (beyond & envelope.load.at_most(free.load));
            response = Response::select(on_envelope, envelope, Response::select(beyond, free, response));
            advances = on_envelope & R::select(elastic, self.elastic_limit, side.reach).less(ahead);
        }

        let (load, farthest) = (direction * response.load, from.farthest.greater(slip.abs()));
        let mut faded = Response { load, tangent: response.tangent };
        let fades = self.fade_start.less(farthest);
        if fades.any() {
            let left = self.strength_left(farthest);
            let loss = R::select(from.farthest.less(farthest) & zero.less(left), response.load * self.per_fade, zero);
            faded =
                Response::select(fades, Response { load: load * left, tangent: response.tangent * left - loss }, faded);
        }
        (faded, CureeTrial { slip, load, advances })
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, &CureeTrial { slip, load, advances }: &Self::Trial) {
        (state.slip, state.load, state.farthest) = (slip, load, state.farthest.greater(slip.abs()));
        if advances.any() {
            let (side, is_positive) = (self.side_at(slip.abs().greater(self.crossing.0)), slip.splat(0.0).less(slip));
            state.positive = Side::select(advances & is_positive, &side, &state.positive);
            state.negative = Side::select(advances & !is_positive, &side, &state.negative);
        }
        state.positive.retreat_to(slip, load, &self.shape);
        state.negative.retreat_to(-slip, -load, &self.shape);
    }

    /// The work given back on unloading to zero load: down the unloading slope, then the pinching line.
    #[inline(always)]
    fn stored_energy(&self, state: &Self::State) -> R {
        let (shape, zero) = (&self.shape, state.slip.splat(0.0));
        let (load, slip) = (state.load.abs(), state.slip * zero.splat(1.0).copysign(state.load));
        let to_line = (load + shape.fi - shape.pinching * slip) / (shape.unloading - shape.pinching);
        let on_line = (load - shape.unloading * to_line).greater(zero).lesser(load);
        let along_line = R::select(zero.less(on_line), on_line * on_line / shape.pinching, zero);
        let hysteretic = ((load * load - on_line * on_line) / shape.unloading + along_line) * 0.5;
        R::select(self.is_elastic(state), shape.work_to(state.slip.abs()), hysteretic)
            * self.strength_left(state.farthest)
    }

    #[inline(always)]
    fn has_failed(&self, state: &Self::State) -> Option<R::Mask> {
        Some(self.failure_slip.at_most(state.farthest))
    }
}

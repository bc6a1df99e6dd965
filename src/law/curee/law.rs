//! The CUREE law's state, and how a step changes it.

use super::shape::{ELASTIC_MARGIN, Shape};
use super::side::Side;
use crate::law::step::{Law, Pace, Response};
use crate::numeric::{Mask, Real};

/// The load fades to nothing over this last share of the slip of failure.
const FADE: f64 = 0.02;

pub(crate) struct CureeLaw<R> {
    shape: Shape<R>,
    /// Where the pinching line first crosses the envelope.
    crossing_slip: R,
    crossing_load: R,
    elastic_limit: R,
    fade_start: R,
    failure_slip: R,
    /// The share of the load that fades for each unit of slip.
    fade_rate: R,
}

#[derive(Clone, Copy)]
pub(crate) struct CureeState<R> {
    slip: R,
    /// Before it fades.
    load: R,
    /// The largest slip to either side.
    farthest: R,
    positive: Side<R>,
    negative: Side<R>,
}

#[derive(Clone, Copy)]
pub(crate) struct CureeTrial<R: Real> {
    slip: R,
    /// Before it fades.
    load: R,
    /// The lanes that are farther along the envelope than before.
    advances: R::Mask,
}

impl<R: Real> CureeLaw<R> {
    #[inline(always)]
    pub(super) fn new(shape: Shape<R>) -> Self {
        let crossing_slip = shape.crossing();
        let failure_slip = shape.failure_slip();
        Self {
            crossing_slip,
            crossing_load: shape.envelope(crossing_slip).load,
            elastic_limit: crossing_slip * ELASTIC_MARGIN,
            fade_start: failure_slip * (1.0 - FADE),
            failure_slip,
            fade_rate: failure_slip.splat(1.0 / FADE) / failure_slip,
            shape,
        }
    }

    #[inline(always)]
    fn is_elastic(&self, state: &CureeState<R>) -> R::Mask {
        state.farthest.at_most(self.elastic_limit)
    }

    /// From 1 before the load starts to fade, to 0 at failure.
    #[inline(always)]
    fn strength_left(&self, farthest: R) -> R {
        ((self.failure_slip - farthest) * self.fade_rate).lesser(farthest.splat(1.0)).greater(farthest.splat(0.0))
    }

    /// The response before it fades, with the load taken along `direction`, and the lanes that advance on the envelope.
    #[inline(always)]
    fn along(&self, direction: R, from: &CureeState<R>, slip: R) -> (Response<R>, R::Mask) {
        let shape = &self.shape;
        let zero = slip.splat(0.0);
        let side = Side::select(zero.less(direction), &from.positive, &from.negative);
        let ahead = direction * slip;

        let stuck_load = direction * shape.unloading.mul_add(slip - from.slip, from.load);
        let stuck = Response { load: stuck_load, tangent: shape.unloading };
        let on_lines = stuck.lower(side.loading_line(ahead, shape));
        let within_reach = on_lines.lower(side.ceiling(ahead, shape));

        let is_elastic = self.is_elastic(from);
        let is_beyond = side.reach.less(ahead) | is_elastic;
        if !is_beyond.any() {
            return (within_reach, zero.no_lanes());
        }
        let envelope = shape.envelope(ahead.greater(zero));
        let on_envelope = is_elastic | (is_beyond & envelope.load.at_most(on_lines.load));
        let off_envelope = Response::select(is_beyond, on_lines, within_reach);
        let advances = on_envelope & R::select(is_elastic, self.elastic_limit, side.reach).less(ahead);
        (Response::select(on_envelope, envelope, off_envelope), advances)
    }
}

impl<R: Real> Law<R> for CureeLaw<R> {
    type State = CureeState<R>;
    type Trial = CureeTrial<R>;

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.crossing_slip.splat(0.0);
        let side = Side::untouched(self.crossing_slip, self.crossing_load, &self.shape);
        CureeState { slip: zero, load: zero, farthest: zero, positive: side, negative: side }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::Trial) {
        let zero = slip.splat(0.0);
        // An elastic joint is on the envelope of the side that it is on, whichever way it moves.
        let direction = slip.splat(1.0).copysign(R::select(self.is_elastic(from), slip, slip - from.slip));
        let (along, advances) = self.along(direction, from, slip);
        let load = direction * along.load;
        let mut response = Response { load, tangent: along.tangent };

        let farthest = from.farthest.greater(slip.abs());
        let has_faded = self.fade_start.less(farthest);
        if has_faded.any() {
            let left = self.strength_left(farthest);
            let is_fading = from.farthest.less(farthest) & zero.less(left);
            let loss_of_slope = R::select(is_fading, along.load * self.fade_rate, zero);
            let faded = Response { load: load * left, tangent: along.tangent * left - loss_of_slope };
            response = Response::select(has_faded, faded, response);
        }
        (response, CureeTrial { slip, load, advances })
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, &CureeTrial { slip, load, advances }: &Self::Trial) {
        state.slip = slip;
        state.load = load;
        state.farthest = state.farthest.greater(slip.abs());
        if advances.any() {
            let side = Side::loaded_to(slip.abs().greater(self.crossing_slip), &self.shape);
            let is_positive = slip.splat(0.0).less(slip);
            state.positive = Side::select(advances & is_positive, &side, &state.positive);
            state.negative = Side::select(advances & !is_positive, &side, &state.negative);
        }
        state.positive.retreat_to(slip, load, &self.shape);
        state.negative.retreat_to(-slip, -load, &self.shape);
    }

    /// The work given back on unloading to zero load: down the unloading slope, then the pinching line.
    #[inline(always)]
    fn stored_energy(&self, state: &Self::State) -> R {
        let Shape { fi, unloading, pinching, .. } = self.shape;
        let zero = state.slip.splat(0.0);
        // Both are taken along the load.
        let load = state.load.abs();
        let slip = state.slip * zero.splat(1.0).copysign(state.load);

        let slip_to_line = (load + fi - pinching * slip) / (unloading - pinching);
        let load_on_line = (load - unloading * slip_to_line).greater(zero).lesser(load);
        let down_slope = (load * load - load_on_line * load_on_line) / unloading;
        let down_line = R::select(zero.less(load_on_line), load_on_line * load_on_line / pinching, zero);
        let hysteretic = (down_slope + down_line) * 0.5;
        let elastic = self.shape.work_to(state.slip.abs());
        R::select(self.is_elastic(state), elastic, hysteretic) * self.strength_left(state.farthest)
    }

    #[inline(always)]
    fn has_failed(&self, state: &Self::State) -> Option<R::Mask> {
        Some(self.failure_slip.at_most(state.farthest))
    }
}

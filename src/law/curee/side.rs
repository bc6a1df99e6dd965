//! What one side of the CUREE law remembers: its farthest point on the envelope, and its reloading line.

use super::shape::Shape;
use crate::law::step::Response;
use crate::numeric::{Mask, Real, power};

/// Slips and loads are positive towards this side.
#[derive(Clone, Copy)]
pub(super) struct Side<R> {
    /// The farthest point reached on the envelope.
    pub(super) reach: R,
    load: R,
    /// Of the reloading line.
    slope: R,
    /// The reloading line's load at zero slip, now and in the end. It starts through the farthest
    /// point and sinks as the joint unloads, so that a small reversal costs no strength.
    intercept: R,
    final_intercept: R,
}

impl<R: Real> Side<R> {
    /// A side that has not been loaded is joined at this point, where the pinching line crosses its envelope.
    #[inline(always)]
    pub(super) fn untouched(reach: R, load: R, shape: &Shape<R>) -> Self {
        let slope = shape.unloading;
        let intercept = load - slope * reach;
        Self { reach, load, slope, intercept, final_intercept: intercept }
    }

    /// A side whose farthest point on the envelope is at `reach`.
    #[inline(always)]
    pub(super) fn loaded_to(reach: R, shape: &Shape<R>) -> Self {
        let zero = reach.splat(0.0);
        let tip = shape.envelope(reach);
        let target = reach * shape.beta;
        let straddles_peak = reach.at_most(shape.du) & shape.du.less(target);
        let target_load = R::select(straddles_peak, shape.peak, shape.envelope(target).load);
        let published_slope = shape.k0 * power(shape.f0 / (shape.k0 * target), shape.alpha);
        let slope = published_slope.greater(tip.tangent).lesser(shape.unloading);
        // Reloading more steeply than unloading would make energy. Such a line is turned to the
        // unloading slope about its middle.
        let height = (target_load - shape.pinching_line(target).load).greater(zero);
        let lift_by_turning = height * 0.5 * (slope - published_slope) / (published_slope - shape.pinching);
        let lift = R::select(slope.less(published_slope), lift_by_turning, zero);
        let intercept = (-slope).mul_add(reach, tip.load);
        let final_intercept = (-slope).mul_add(target, target_load + lift).lesser(intercept);
        Self { reach, load: tip.load, slope, intercept, final_intercept }
    }

    #[inline(always)]
    pub(super) fn select(mask: R::Mask, yes: &Self, no: &Self) -> Self {
        Self {
            reach: R::select(mask, yes.reach, no.reach),
            load: R::select(mask, yes.load, no.load),
            slope: R::select(mask, yes.slope, no.slope),
            intercept: R::select(mask, yes.intercept, no.intercept),
            final_intercept: R::select(mask, yes.final_intercept, no.final_intercept),
        }
    }

    /// The pinching line or the reloading line, whichever is higher.
    #[inline(always)]
    pub(super) fn loading_line(&self, slip: R, shape: &Shape<R>) -> Response<R> {
        let pinched = shape.pinching_line(slip);
        let reloading = Response { load: self.slope.mul_add(slip, self.intercept), tangent: self.slope };
        Response::select(pinched.load.less(reloading.load), reloading, pinched)
    }

    /// The most that it carries short of its farthest point. That is level, or follows the envelope down from its peak.
    #[inline(always)]
    pub(super) fn ceiling(&self, slip: R, shape: &Shape<R>) -> Response<R> {
        let zero = slip.splat(0.0);
        let level = Response { load: self.load, tangent: zero };
        let is_past_peak = shape.du.less(self.reach);
        if !is_past_peak.any() {
            return level;
        }
        let from_peak = shape.falling_line(slip).lower(Response { load: shape.peak, tangent: zero });
        Response::select(is_past_peak, from_peak, level)
    }

    /// The reloading line sinks as an unloading joint goes from this side's pinching line to the other's.
    #[inline(always)]
    pub(super) fn retreat_to(&mut self, slip: R, load: R, shape: &Shape<R>) {
        if !self.final_intercept.less(self.intercept).any() {
            return;
        }
        let share = (shape.pinching_line(slip).load - load) / (shape.fi * 2.0);
        // One long step may end on the other side's envelope, above its pinching line.
        let share = R::select(slip.less(shape.du * -0.5), slip.splat(1.0), share);
        let first_intercept = (-self.slope).mul_add(self.reach, self.load);
        let sunk = share.mul_add(self.final_intercept - first_intercept, first_intercept);
        let is_on_the_way = share.less(slip.splat(1.0 - 1e-9));
        self.intercept = R::select(is_on_the_way, sunk, self.final_intercept).lesser(self.intercept);
    }
}

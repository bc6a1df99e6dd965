//! The Kelvin element in the time domain: it follows any history, and under steady cycling it
//! returns to the thesis's loops (Eqs. 3.16 and 3.24). `docs/theory.md` states the law, and the
//! additions that carry it out to failure.

use super::kelvin_factors::HEADROOM_SHARE;
use super::kelvin_side::{Sides, Tip};
use super::{KelvinFactors, Law, Pace, Part, Response};
use crate::numeric::{Mask, Real, power};

/// Stands in for zero where a logarithm or a quotient is taken.
const TINY: f64 = 1e-100;
/// Caps the spring's tangent, in units of K, where A < 1 makes it infinite at zero slip.
const STEEPEST: f64 = 1e4;

pub(crate) struct Kelvin<'a, R> {
    sides: Sides<'a, R>,
    has_additions: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct KelvinState<R> {
    slip: R,
    dashpot_load: R,
    /// The loop of the largest slip on the backbone. It sets the dashpot, which both sides share.
    tip: Tip<R>,
    /// With additions: each side's own loop, and the farthest slip since the last pass through zero.
    sides: [Tip<R>; 2],
    excursion: R,
    /// With additions: the path since the joint was last on a backbone.
    travel: R,
}

impl<'a, R: Real> Kelvin<'a, R> {
    #[inline(always)]
    pub(crate) fn new(part: &'a Part, values: &[R]) -> Self {
        let factors = KelvinFactors::new(values);
        let has_additions = part.negative_table().is_some() || factors.has_additions();
        Self {
            sides: Sides { tables: [part.table(), part.negative_table().unwrap_or(part.table())], factors },
            has_additions,
        }
    }

    /// The loop of the side that `slip` is on.
    #[inline(always)]
    fn side(&self, state: &KelvinState<R>, slip: R) -> Tip<R> {
        if self.has_additions {
            Tip::select(slip.less(slip.splat(0.0)), &state.sides[1], &state.sides[0])
        } else {
            state.tip
        }
    }

    /// The response and the dashpot's load within the largest amplitude so far.
    #[inline(always)]
    fn inside(&self, from: &KelvinState<R>, side: &Tip<R>, slip: R) -> (Response<R>, R) {
        let (factors, shared, one) = (&self.sides.factors, &from.tip, slip.splat(1.0));
        let z = (slip.abs() * side.per_reach).greater(slip.splat(TINY)).lesser(one);
        let z_to_a = power(z, side.a);
        let (mut shape, mut shape_slope) = (z_to_a, side.a * (z_to_a / z).lesser(slip.splat(STEEPEST)));
        let change = slip - from.slip;
        let (direction, mut load_ahead) = (one.copysign(change), side.load);
        // The dashpot's bound at zero slip, and the share of it that wears off for each unit of slip.
        let (mut full_drag, mut wear) = (shared.drag, slip.splat(0.0));
        if self.has_additions {
            shape = factors.linear_share.mul_add(z - shape, shape);
            shape_slope = factors.linear_share.mul_add(one - shape_slope, shape_slope);
            load_ahead = R::select(direction.less(slip.splat(0.0)), from.sides[1].load, from.sides[0].load);
            let per_travel = shared.per_reach / factors.fresh_travel;
            let travel = (from.travel + change.abs()) * per_travel;
            let freshness = one / travel.mul_add(travel, one);
            let gain = factors.fresh_drag.mul_add(freshness, one);
            (full_drag, wear) =
                (full_drag * gain, factors.fresh_drag * freshness * freshness * travel * per_travel * 2.0 / gain);
        }
        let (spring, spring_tangent) = ((side.load * shape).copysign(slip), side.load * side.per_reach * shape_slope);

        // From here loads are taken along the direction of motion.
        let stick_stiffness = shared.load * shared.per_reach * factors.stick_ratio;
        let mut dashpot =
            Response { load: direction * stick_stiffness.mul_add(change, from.dashpot_load), tangent: stick_stiffness };
        let mut crushed = Response { load: slip.splat(0.0), tangent: slip.splat(0.0) };
        if self.has_additions {
            let share = R::select((direction * slip).less(slip.splat(0.0)), factors.crushing, slip.splat(0.0));
            crushed = Response { load: share * spring.abs(), tangent: -share * spring_tangent };
            dashpot = Response { load: dashpot.load - crushed.load, tangent: dashpot.tangent - crushed.tangent };
        }
        let headroom = (-direction).mul_add(spring, load_ahead) * HEADROOM_SHARE;
        dashpot = Response { load: headroom, tangent: spring_tangent * -HEADROOM_SHARE }.lower(dashpot);

        let room = (-z).mul_add(z_to_a, one).greater(slip.splat(TINY));
        // For B up to 2 the bound is at least this parabola, which often saves taking the power.
        let is_within = dashpot.load.less(full_drag * room * 0.999) & shared.half_b.at_most(one);
        if !is_within.all() {
            let drag = full_drag * power(room, shared.half_b);
            let steepness = drag * shared.half_b * (side.a + 1.0) * z_to_a * side.per_reach / room;
            dashpot =
                Response { load: drag, tangent: steepness.copysign(-(direction * slip)) - drag * wear }.lower(dashpot);
        }
        let dashpot_load = direction * (dashpot.load + crushed.load);
        (
            Response { load: spring + dashpot_load, tangent: spring_tangent + dashpot.tangent + crushed.tangent },
            dashpot_load,
        )
    }

    /// A side's loop changes only while the joint is on its backbone or on the other side, so the
    /// load never jumps.
    #[inline(always)]
    fn move_sides(&self, state: &mut KelvinState<R>, slip: R, on_backbone: R::Mask) {
        let (factors, zero) = (&self.sides.factors, slip.splat(0.0));
        let crosses = (state.excursion * slip).at_most(zero);
        for (side, tip) in state.sides.iter_mut().enumerate() {
            let sign = if side == 0 { 1.0 } else { -1.0 };
            // Strength is lost as the tip moves out, most by excursions that came near it.
            let left = R::select(crosses, (state.excursion * sign).greater(zero), zero);
            let nearness = left * tip.per_reach;
            let fourth = (nearness * nearness) * (nearness * nearness);
            let worn = (factors.strength_loss * left).mul_add(fourth * fourth, tip.reach);
            let pushed = R::select(on_backbone, (slip * sign).greater(-(slip * sign) * factors.coupling), zero);
            let reach = worn.greater(pushed);
            self.sides.move_tip(tip, side, reach, tip.reach.less(reach));
        }
        state.travel = R::select(on_backbone, zero, state.travel + (slip - state.slip).abs());
        state.excursion = R::select(crosses | state.excursion.abs().less(slip.abs()), slip, state.excursion);
    }
}

impl<R: Real> Law<R> for Kelvin<'_, R> {
    type State = KelvinState<R>;
    /// The slip and the dashpot's load.
    type Trial = (R, R);

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.sides.factors.slip.splat(0.0);
        let mut sides = [Tip { reach: zero, per_reach: zero, load: zero, a: zero, half_b: zero, drag: zero }; 2];
        for (side, tip) in sides.iter_mut().enumerate() {
            self.sides.move_tip(tip, side, zero.splat(TINY), !zero.no_lanes());
        }
        KelvinState { slip: zero, dashpot_load: zero, tip: sides[0], sides, excursion: zero, travel: zero }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::Trial) {
        let (side, zero) = (self.side(from, slip), slip.splat(0.0));
        let on_backbone = side.reach.less(slip.abs());
        let (mut response, mut dashpot_load) = if on_backbone.all() {
            (Response { load: zero, tangent: zero }, zero)
        } else {
            self.inside(from, &side, slip)
        };
        if on_backbone.any() {
            response = Response::select(on_backbone, self.sides.backbone(slip, on_backbone), response);
            dashpot_load = R::select(on_backbone, zero, dashpot_load);
        }
        (response, (slip, dashpot_load))
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, &(slip, dashpot_load): &Self::Trial) {
        let on_backbone = self.side(state, slip).reach.less(slip.abs());
        let is_largest = on_backbone & state.tip.reach.less(slip.abs());
        self.sides.move_tip(&mut state.tip, 0, slip.abs(), is_largest);
        if self.has_additions {
            slip.out_of_line(
                #[inline(always)]
                || self.move_sides(state, slip, on_backbone),
            );
        }
        (state.slip, state.dashpot_load) = (slip, dashpot_load);
    }

    #[inline(always)]
    fn stored_energy(&self, state: &Self::State) -> R {
        let (&KelvinState { slip, dashpot_load, tip, .. }, factors) = (state, &self.sides.factors);
        let side = self.side(state, slip);
        let z = (slip.abs() * side.per_reach).greater(slip.splat(TINY));
        let curved = power(z, side.a) / (side.a + 1.0);
        let spring = side.load * slip.abs() * factors.linear_share.mul_add(z * 0.5 - curved, curved);
        spring + dashpot_load * dashpot_load * 0.5 / (tip.load * tip.per_reach * factors.stick_ratio)
    }

    #[inline(always)]
    fn data_use(&self, state: &Self::State) -> Option<R> {
        Some(state.tip.reach / self.sides.factors.slip * (1.0 / self.sides.tables[0].end()))
    }
}

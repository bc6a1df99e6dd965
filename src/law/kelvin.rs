//! The Kelvin element in the time domain: it follows any history, and under steady cycling it
//! returns to the thesis's loops (Eqs. 3.16 and 3.24). `docs/theory.md` states the law, and the
//! additions that carry it out to failure.

use super::kelvin_dashpot::{SliderLoads, Sliders, Stroke};
use super::kelvin_factors::HEADROOM_SHARE;
use super::kelvin_side::{Sides, Tip};
use super::{KelvinFactors, KelvinTable, Law, Pace, Part, Response};
use crate::numeric::{Mask, Real, power};

/// Stands in for zero where a logarithm or a quotient is taken.
const TINY: f64 = 1e-100;
/// Caps the spring's tangent, in units of K, where A < 1 makes it infinite at zero slip.
const STEEPEST: f64 = 1e4;

pub(crate) struct Kelvin<'a, R> {
    sides: Sides<'a, R>,
    sliders: Sliders<R>,
    has_additions: bool,
    /// The amplitudes at which the positive and the negative side have lost their strength, if either ever does.
    failure_slips: Option<[f64; 2]>,
}

#[derive(Clone, Copy)]
pub(crate) struct KelvinState<R> {
    slip: R,
    slider_loads: SliderLoads<R>,
    /// The loop of the largest slip on the backbone. It sets the dashpot, which both sides share.
    tip: Tip<R>,
    /// With additions: each side's own loop, and the farthest slip since the last pass through zero.
    sides: [Tip<R>; 2],
    excursion: R,
    /// With additions: the path since the joint was last on a backbone.
    travel: R,
}

#[derive(Clone, Copy)]
pub(crate) struct KelvinTrial<R> {
    slip: R,
    slider_loads: SliderLoads<R>,
}

/// A slip within its side's amplitude Y, as z = |y|/Y.
#[derive(Clone, Copy)]
struct Within<R> {
    slip: R,
    z: R,
    z_to_a: R,
}

/// The dashpot's bound at zero slip.
#[derive(Clone, Copy)]
struct Drag<R> {
    load: R,
    /// The share of it that wears off for each unit of slip.
    wear: R,
}

impl<'a, R: Real> Kelvin<'a, R> {
    #[inline(always)]
    pub(crate) fn new(part: &'a Part, values: &[R]) -> Self {
        let factors = KelvinFactors::new(values);
        let tables = [part.table(), part.negative_table().unwrap_or(part.table())];
        let failure_slips = tables.map(KelvinTable::failure_slip);
        Self {
            sides: Sides { tables, factors },
            sliders: Sliders::new(factors.microslip),
            has_additions: part.negative_table().is_some() || factors.has_additions(),
            failure_slips: failure_slips.iter().any(|slip| slip.is_finite()).then_some(failure_slips),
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

    /// Eq. 3.16: Fr = sign(y) K Y z^A.
    #[inline(always)]
    fn spring(&self, side: &Tip<R>, Within { slip, z, z_to_a }: Within<R>) -> Response<R> {
        let mut shape = z_to_a;
        let mut slope = side.a * (z_to_a / z).lesser(slip.splat(STEEPEST));
        if self.has_additions {
            let linear_share = self.sides.factors.linear_share;
            shape = linear_share.mul_add(z - shape, shape);
            slope = linear_share.mul_add(slip.splat(1.0) - slope, slope);
        }
        Response { load: (side.load * shape).copysign(slip), tangent: side.load * side.per_reach * slope }
    }

    /// Fd(0), which is larger while the wood is fresh.
    #[inline(always)]
    fn drag(&self, from: &KelvinState<R>, change_of_slip: R) -> Drag<R> {
        let (factors, one) = (&self.sides.factors, change_of_slip.splat(1.0));
        if !self.has_additions {
            return Drag { load: from.tip.drag, wear: one.splat(0.0) };
        }
        let per_travel = from.tip.per_reach / factors.fresh_travel;
        let travel = (from.travel + change_of_slip.abs()) * per_travel;
        let freshness = one / travel.mul_add(travel, one);
        let gain = factors.fresh_drag.mul_add(freshness, one);
        let wear = factors.fresh_drag * freshness * freshness * travel * per_travel * 2.0 / gain;
        Drag { load: from.tip.drag * gain, wear }
    }

    /// On the way back to zero slip, the share of the spring's load that is not given back.
    #[inline(always)]
    fn crushed(&self, spring: Response<R>, slip: R, direction: R) -> Response<R> {
        let zero = slip.splat(0.0);
        if !self.has_additions {
            return Response { load: zero, tangent: zero };
        }
        let share = R::select((direction * slip).less(zero), self.sides.factors.crushing, zero);
        Response { load: share * spring.load.abs(), tangent: -share * spring.tangent }
    }

    /// The most that the dashpot may carry, so that the trace rises all the way to the tip ahead.
    #[inline(always)]
    fn headroom(&self, from: &KelvinState<R>, spring: Response<R>, direction: R) -> Response<R> {
        let load_ahead = if self.has_additions {
            R::select(direction.less(direction.splat(0.0)), from.sides[1].load, from.sides[0].load)
        } else {
            from.tip.load
        };
        let load_left = (-direction).mul_add(spring.load, load_ahead);
        Response { load: load_left * HEADROOM_SHARE, tangent: spring.tangent * -HEADROOM_SHARE }
    }

    /// The load at which the dashpot slides, along the motion. Eq. 3.24: Fd = Fd(0) (1 - z^(1+A))^(B/2).
    #[inline(always)]
    fn dashpot_bound(
        &self,
        from: &KelvinState<R>,
        side: &Tip<R>,
        at: Within<R>,
        stroke: &Stroke<R>,
        headroom: Response<R>,
    ) -> Response<R> {
        let (half_b, one) = (from.tip.half_b, at.slip.splat(1.0));
        let drag = self.drag(from, stroke.change_of_slip);
        let room = (-at.z).mul_add(at.z_to_a, one).greater(one.splat(TINY));
        // For B up to 2, Fd is at least this parabola, which often saves taking the power.
        if !self.sliders.are_graded {
            let asked = headroom.lower(stroke.stuck(&from.slider_loads)).load;
            if (asked.less(drag.load * room * 0.999) & half_b.at_most(one)).all() {
                return headroom;
            }
        }
        let load = drag.load * power(room, half_b);
        let steepness = load * half_b * (side.a + 1.0) * at.z_to_a * side.per_reach / room;
        let tangent = steepness.copysign(-(stroke.direction * at.slip)) - load * drag.wear;
        Response { load, tangent }.lower(headroom)
    }

    #[inline(always)]
    fn stick_stiffness(&self, state: &KelvinState<R>) -> R {
        state.tip.load * state.tip.per_reach * self.sides.factors.stick_ratio
    }

    /// The response within the largest amplitude so far: F = Fr + Fd.
    #[inline(always)]
    fn inside(&self, from: &KelvinState<R>, side: &Tip<R>, slip: R) -> (Response<R>, SliderLoads<R>) {
        let one = slip.splat(1.0);
        let z = (slip.abs() * side.per_reach).greater(slip.splat(TINY)).lesser(one);
        let at = Within { slip, z, z_to_a: power(z, side.a) };
        let spring = self.spring(side, at);

        let change_of_slip = slip - from.slip;
        let direction = one.copysign(change_of_slip);
        let crushed = self.crushed(spring, slip, direction);
        let stroke = Stroke { direction, change_of_slip, stick_stiffness: self.stick_stiffness(from), crushed };
        let bound = self.dashpot_bound(from, side, at, &stroke, self.headroom(from, spring, direction));
        let (dashpot, slider_loads) = self.sliders.respond(&stroke, bound, &from.slider_loads);

        let load = spring.load + direction * (dashpot.load + crushed.load);
        (Response { load, tangent: spring.tangent + dashpot.tangent + crushed.tangent }, slider_loads)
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
    type Trial = KelvinTrial<R>;

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.sides.factors.slip.splat(0.0);
        let mut sides = [Tip { reach: zero, per_reach: zero, load: zero, a: zero, half_b: zero, drag: zero }; 2];
        for (side, tip) in sides.iter_mut().enumerate() {
            self.sides.move_tip(tip, side, zero.splat(TINY), !zero.no_lanes());
        }
        KelvinState { slip: zero, slider_loads: [zero; _], tip: sides[0], sides, excursion: zero, travel: zero }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::Trial) {
        let (side, zero) = (self.side(from, slip), slip.splat(0.0));
        let on_backbone = side.reach.less(slip.abs());
        let (mut response, mut slider_loads) = if on_backbone.all() {
            (Response { load: zero, tangent: zero }, [zero; _])
        } else {
            self.inside(from, &side, slip)
        };
        if on_backbone.any() {
            response = Response::select(on_backbone, self.sides.backbone(slip, on_backbone), response);
            for load in &mut slider_loads {
                *load = R::select(on_backbone, zero, *load);
            }
        }
        (response, KelvinTrial { slip, slider_loads })
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, &KelvinTrial { slip, slider_loads }: &Self::Trial) {
        let on_backbone = self.side(state, slip).reach.less(slip.abs());
        let is_largest = on_backbone & state.tip.reach.less(slip.abs());
        self.sides.move_tip(&mut state.tip, 0, slip.abs(), is_largest);
        if self.has_additions {
            slip.out_of_line(
                #[inline(always)]
                || self.move_sides(state, slip, on_backbone),
            );
        }
        state.slip = slip;
        state.slider_loads = slider_loads;
    }

    #[inline(always)]
    fn stored_energy(&self, state: &Self::State) -> R {
        let (slip, factors) = (state.slip, &self.sides.factors);
        let side = self.side(state, slip);
        let z = (slip.abs() * side.per_reach).greater(slip.splat(TINY));
        let curved = power(z, side.a) / (side.a + 1.0);
        let spring = side.load * slip.abs() * factors.linear_share.mul_add(z * 0.5 - curved, curved);
        spring + self.sliders.stored_energy(&state.slider_loads, self.stick_stiffness(state))
    }

    #[inline(always)]
    fn data_use(&self, state: &Self::State) -> Option<R> {
        Some(state.tip.reach / self.sides.factors.slip * (1.0 / self.sides.tables[0].end()))
    }

    #[inline(always)]
    fn has_failed(&self, state: &Self::State) -> Option<R::Mask> {
        let [positive, negative] = self.failure_slips?;
        let stretch = self.sides.factors.slip;
        Some(if self.has_additions {
            (stretch * positive).less(state.sides[0].reach) | (stretch * negative).less(state.sides[1].reach)
        } else {
            (stretch * positive).less(state.tip.reach)
        })
    }
}

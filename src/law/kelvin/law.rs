//! The element's state, and how a step changes it.

use super::equations::{Dashpot, Position, TINY, dashpot_bound, headroom, spring, spring_energy};
use super::factors::KelvinFactors;
use super::sliders::{SliderLoads, Sliders, Stroke};
use super::table::KelvinTable;
use super::tip::{BySide, Tip, backbone};
use crate::law::step::{Law, Pace, Response};
use crate::numeric::{Mask, Real};

pub(crate) struct KelvinLaw<'a, R> {
    /// Both may be the same table.
    tables: BySide<&'a KelvinTable>,
    factors: KelvinFactors<R>,
    sliders: Sliders<R>,
    has_additions: bool,
    /// The tabled amplitudes at which the sides have lost their strength, if either ever does.
    failure_slips: Option<BySide<f64>>,
}

#[derive(Clone, Copy)]
pub(crate) struct KelvinState<R> {
    slip: R,
    slider_loads: SliderLoads<R>,
    /// The loop of the largest slip on the backbone. It sets the dashpot, which both sides share.
    largest: Tip<R>,
    /// With additions: each side's own loop.
    sides: BySide<Tip<R>>,
    /// With additions: the farthest slip since the last pass through zero.
    excursion: R,
    /// With additions: the path since the joint was last on a backbone.
    travel: R,
}

#[derive(Clone, Copy)]
pub(crate) struct KelvinTrial<R> {
    slip: R,
    slider_loads: SliderLoads<R>,
}

impl<'a, R: Real> KelvinLaw<'a, R> {
    #[inline(always)]
    pub(super) fn new(tables: BySide<&'a KelvinTable>, factors: KelvinFactors<R>, has_additions: bool) -> Self {
        let positive = tables.positive.failure_slip();
        let negative = tables.negative.failure_slip();
        let can_fail = positive.is_finite() || negative.is_finite();
        Self {
            tables,
            factors,
            sliders: Sliders::new(factors.microslip),
            has_additions,
            failure_slips: can_fail.then_some(BySide { positive, negative }),
        }
    }

    /// The tip on the side that `slip` is on.
    #[inline(always)]
    fn tip(&self, state: &KelvinState<R>, slip: R) -> Tip<R> {
        if self.has_additions {
            Tip::select(slip.less(slip.splat(0.0)), &state.sides.negative, &state.sides.positive)
        } else {
            state.largest
        }
    }

    /// The load at the tip that the motion is heading for.
    #[inline(always)]
    fn load_ahead(&self, state: &KelvinState<R>, direction: R) -> R {
        if self.has_additions {
            R::select(direction.less(direction.splat(0.0)), state.sides.negative.load, state.sides.positive.load)
        } else {
            state.largest.load
        }
    }

    #[inline(always)]
    fn stick_stiffness(&self, state: &KelvinState<R>) -> R {
        state.largest.stiffness() * self.factors.stick_ratio
    }

    /// The response within the largest amplitude so far: F = Fr + Fd.
    #[inline(always)]
    fn within_loop(&self, from: &KelvinState<R>, tip: &Tip<R>, slip: R) -> (Response<R>, SliderLoads<R>) {
        let at = Position::new(slip, tip);
        let linear_share = self.has_additions.then_some(self.factors.linear_share);
        let spring = spring(at, tip, linear_share);

        let change_of_slip = slip - from.slip;
        let direction = slip.splat(1.0).copysign(change_of_slip);
        let crushed = self.crushed(spring, slip, direction);
        let stroke = Stroke { direction, change_of_slip, stick_stiffness: self.stick_stiffness(from), crushed };
        let headroom = headroom(spring, self.load_ahead(from, direction), direction);
        let sliding_load = self.sliding_load(from, tip, at, &stroke, headroom);
        let (dashpot, slider_loads) = self.sliders.respond(&stroke, sliding_load, &from.slider_loads);

        let load = spring.load + direction * (dashpot.load + crushed.load);
        (Response { load, tangent: spring.tangent + dashpot.tangent + crushed.tangent }, slider_loads)
    }

    /// The load at which the dashpot slides: Fd, or the headroom if that is less.
    #[inline(always)]
    fn sliding_load(
        &self,
        from: &KelvinState<R>,
        tip: &Tip<R>,
        at: Position<R>,
        stroke: &Stroke<R>,
        headroom: Response<R>,
    ) -> Response<R> {
        let dashpot = self.dashpot(from, stroke.change_of_slip);
        // For B up to 2, Fd is at least what it is for B = 2. A load below that needs no power to be taken.
        if !self.sliders.are_graded {
            let asked = headroom.lower(stroke.stuck(&from.slider_loads)).load;
            let is_below = asked.less(dashpot.drag * at.energy_left() * 0.999);
            if (is_below & dashpot.half_b.at_most(asked.splat(1.0))).all() {
                return headroom;
            }
        }
        dashpot_bound(at, tip, dashpot, stroke.direction).lower(headroom)
    }

    /// That of the largest loop. With additions it is stronger while the wood is fresh.
    #[inline(always)]
    fn dashpot(&self, from: &KelvinState<R>, change_of_slip: R) -> Dashpot<R> {
        let Tip { drag, half_b, per_reach, .. } = from.largest;
        if !self.has_additions {
            return Dashpot { drag, half_b, wear: drag.splat(0.0) };
        }
        let KelvinFactors { fresh_drag, fresh_travel, .. } = self.factors;
        let one = drag.splat(1.0);
        let per_travel = per_reach / fresh_travel;
        let travel = (from.travel + change_of_slip.abs()) * per_travel;
        let freshness = one / travel.mul_add(travel, one);
        let gain = fresh_drag.mul_add(freshness, one);
        let wear = fresh_drag * freshness * freshness * travel * per_travel * 2.0 / gain;
        Dashpot { drag: drag * gain, half_b, wear }
    }

    /// On the way back to zero slip, the share of the spring's load that is not given back.
    #[inline(always)]
    fn crushed(&self, spring: Response<R>, slip: R, direction: R) -> Response<R> {
        let zero = slip.splat(0.0);
        if !self.has_additions {
            return Response { load: zero, tangent: zero };
        }
        let is_returning = (direction * slip).less(zero);
        let share = R::select(is_returning, self.factors.crushing, zero);
        Response { load: share * spring.load.abs(), tangent: -share * spring.tangent }
    }

    /// A side's loop changes only while the joint is on its backbone or on the other side, so the
    /// load never jumps.
    #[inline(always)]
    fn move_sides(&self, state: &mut KelvinState<R>, slip: R, on_backbone: R::Mask) {
        let zero = slip.splat(0.0);
        let crosses_zero = (state.excursion * slip).at_most(zero);
        let sides = [
            (1.0, &mut state.sides.positive, self.tables.positive),
            (-1.0, &mut state.sides.negative, self.tables.negative),
        ];
        for (sign, tip, table) in sides {
            let ended_excursion = R::select(crosses_zero, (state.excursion * sign).greater(zero), zero);
            let worn = self.worn_reach(tip, ended_excursion);
            let towards = slip * sign;
            let pushed = R::select(on_backbone, towards.greater(-towards * self.factors.coupling), zero);
            let reach = worn.greater(pushed);
            tip.move_to(reach, tip.reach.less(reach), table, &self.factors);
        }
        state.travel = R::select(on_backbone, zero, state.travel + (slip - state.slip).abs());
        let goes_farther = state.excursion.abs().less(slip.abs());
        state.excursion = R::select(crosses_zero | goes_farther, slip, state.excursion);
    }

    /// Strength is lost as the tip moves out, by `strength_loss` u (u/Y)^8 after an excursion to u.
    #[inline(always)]
    fn worn_reach(&self, tip: &Tip<R>, excursion: R) -> R {
        let nearness = excursion * tip.per_reach;
        let fourth_power = (nearness * nearness) * (nearness * nearness);
        (self.factors.strength_loss * excursion).mul_add(fourth_power * fourth_power, tip.reach)
    }
}

impl<R: Real> Law<R> for KelvinLaw<'_, R> {
    type State = KelvinState<R>;
    type Trial = KelvinTrial<R>;

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.factors.slip.splat(0.0);
        let every_lane = !zero.no_lanes();
        let mut sides = BySide { positive: Tip::at_origin(zero), negative: Tip::at_origin(zero) };
        sides.positive.move_to(zero.splat(TINY), every_lane, self.tables.positive, &self.factors);
        sides.negative.move_to(zero.splat(TINY), every_lane, self.tables.negative, &self.factors);
        KelvinState {
            slip: zero,
            slider_loads: [zero; _],
            largest: sides.positive,
            sides,
            excursion: zero,
            travel: zero,
        }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::Trial) {
        let zero = slip.splat(0.0);
        let tip = self.tip(from, slip);
        let on_backbone = tip.reach.less(slip.abs());
        let (mut response, mut slider_loads) = if on_backbone.all() {
            (Response { load: zero, tangent: zero }, [zero; _])
        } else {
            self.within_loop(from, &tip, slip)
        };
        if on_backbone.any() {
            response = Response::select(on_backbone, backbone(slip, on_backbone, self.tables, &self.factors), response);
            for load in &mut slider_loads {
                *load = R::select(on_backbone, zero, *load);
            }
        }
        (response, KelvinTrial { slip, slider_loads })
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, &KelvinTrial { slip, slider_loads }: &Self::Trial) {
        let on_backbone = self.tip(state, slip).reach.less(slip.abs());
        let is_largest = on_backbone & state.largest.reach.less(slip.abs());
        state.largest.move_to(slip.abs(), is_largest, self.tables.positive, &self.factors);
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
        let in_spring = spring_energy(state.slip, &self.tip(state, state.slip), self.factors.linear_share);
        in_spring + self.sliders.stored_energy(&state.slider_loads, self.stick_stiffness(state))
    }

    #[inline(always)]
    fn data_use(&self, state: &Self::State) -> Option<R> {
        Some(state.largest.reach / self.factors.slip * (1.0 / self.tables.positive.end()))
    }

    #[inline(always)]
    fn has_failed(&self, state: &Self::State) -> Option<R::Mask> {
        let failure_slips = self.failure_slips?;
        let positive_limit = self.factors.slip * failure_slips.positive;
        if !self.has_additions {
            return Some(positive_limit.less(state.largest.reach));
        }
        let negative_limit = self.factors.slip * failure_slips.negative;
        Some(positive_limit.less(state.sides.positive.reach) | negative_limit.less(state.sides.negative.reach))
    }
}

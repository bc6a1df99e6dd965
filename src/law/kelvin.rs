//! The Kelvin element in the time domain: it follows any history, and under steady cycling it
//! returns to the thesis's loops (Eqs. 3.16 and 3.24). `docs/theory.md` states the law.

use super::kelvin_table::Entry;
use super::{KelvinLoop, KelvinTable, Law, Pace, Response, loop_integral};
use crate::numeric::{MAX_LANES, Mask, Real, power};

/// The dashpot takes at most this share of the load left to the tip, so a trace rises all the way.
const HEADROOM_SHARE: f64 = 0.9;
/// Stands in for zero where a logarithm or a quotient is taken.
const TINY: f64 = 1e-100;
/// Caps the spring's tangent, in units of K, where A < 1 makes it infinite at zero slip.
const STEEPEST: f64 = 1e4;

/// Factors on the table's columns, and the dashpot's stiffness while it sticks, in units of K.
#[derive(Clone, Copy)]
pub(crate) struct KelvinFactors<R> {
    a: R,
    k: R,
    b: R,
    c1: R,
    pub(crate) slip: R,
    stick_ratio: R,
}

impl<R: Real> KelvinFactors<R> {
    #[inline(always)]
    pub(crate) fn new(values: &[R]) -> Self {
        Self { a: values[0], k: values[1], b: values[2], c1: values[3], slip: values[4], stick_ratio: values[5] }
    }
}

impl KelvinFactors<f64> {
    pub(crate) fn apply(&self, row: KelvinLoop) -> KelvinLoop {
        KelvinLoop {
            slip: row.slip * self.slip,
            a: row.a * self.a,
            k: row.k * self.k,
            b: row.b * self.b,
            c1: row.c1 * self.c1,
        }
    }

    /// Whether a push from rest to some row and back would return more work than it took.
    pub(crate) fn makes_energy(&self, table: &KelvinTable) -> bool {
        let (mut work, mut last_slip) = (0.0, 0.0);
        table.rows().iter().any(|row| {
            let load = |share: f64| table.at(last_slip + share * (row.slip - last_slip)).load;
            work += (row.slip - last_slip) * (load(0.0) + 4.0 * load(0.5) + load(1.0)) / 6.0;
            last_slip = row.slip;
            // Works as shares of the tip load times the amplitude.
            let taken = work / (row.tip_load() * row.slip);
            let row = self.apply(*row);
            let stored = 1.0 / (1.0 + row.a);
            let lost_on_return = || (row.drag() / row.tip_load()).min(HEADROOM_SHARE) * loop_integral(row.a, row.b);
            // Only half of that loss is counted on, because the dashpot sticks before it slides.
            stored > taken + 1e-12 && stored - 0.5 * lost_on_return() > taken
        })
    }

    /// The least share of Eq. 3.26's area that a steady loop keeps in the time domain.
    pub(crate) fn area_kept(&self, table: &KelvinTable) -> f64 {
        let kept = |row: KelvinLoop| {
            let (mut kept, mut whole) = (f64::MIN_POSITIVE, f64::MIN_POSITIVE);
            for z in (0..400).map(|step| (f64::from(step) + 0.5) / 200.0 - 1.0) {
                let (spring, drag) = row.forces(z.abs());
                let headroom = HEADROOM_SHARE * (row.tip_load() - spring.copysign(z));
                kept += drag.min(headroom).min(self.stick_ratio * row.tip_load() * (z + 1.0));
                whole += drag;
            }
            kept / whole
        };
        table.rows().iter().map(|row| kept(self.apply(*row))).fold(1.0, f64::min)
    }

    /// The least `stick_ratio` at which the load does not depend on the size of the steps.
    ///
    /// With B > 2 the dashpot's bound is steepest away from the tip, and must not outrun it there.
    pub(crate) fn stick_ratio_shortfall(&self, table: &KelvinTable) -> Option<f64> {
        let steepest_bound = |row: KelvinLoop| {
            let (p, q) = (row.a / (1.0 + row.a), row.b / 2.0 - 1.0);
            let peak = libm::pow(p / (p + q), p) * libm::pow(q / (p + q), q);
            row.drag() / row.tip_load() * row.b / 2.0 * (1.0 + row.a) * peak
        };
        let rows = table.rows().iter().map(|row| self.apply(*row));
        let needed = rows.filter(|row| row.b > 2.0).map(steepest_bound).fold(0.0, f64::max);
        (needed > self.stick_ratio).then_some(needed)
    }
}

pub(crate) struct Kelvin<'a, R> {
    table: &'a KelvinTable,
    factors: KelvinFactors<R>,
}

/// The loop that belongs to the largest amplitude so far.
#[derive(Clone, Copy)]
struct Tip<R> {
    reach: R,
    per_reach: R,
    load: R,
    a: R,
    half_b: R,
    /// The dashpot's bound at zero slip.
    drag: R,
}

#[derive(Clone, Copy)]
pub(crate) struct KelvinState<R> {
    slip: R,
    dashpot_load: R,
    tip: Tip<R>,
}

impl<'a, R: Real> Kelvin<'a, R> {
    #[inline(always)]
    pub(crate) fn new(table: &'a KelvinTable, values: &[R]) -> Self {
        Self { table, factors: KelvinFactors::new(values) }
    }

    /// The backbone's load and slope at `reach`, in the lanes `wanted`.
    #[inline(always)]
    fn backbone(&self, reach: R, wanted: R::Mask) -> Response<R> {
        let (amplitude, mut points) = (reach / self.factors.slip, [[0.0; MAX_LANES]; 2]);
        for lane in wanted.lanes() {
            (points[0][lane], points[1][lane]) = self.table.backbone_at(amplitude.lane(lane));
        }
        let load = reach.with_lanes(|lane| points[0][lane]) * self.factors.k * self.factors.slip;
        Response { load, tangent: reach.with_lanes(|lane| points[1][lane]) * self.factors.k }
    }

    /// The loop at amplitude `reach`, in the lanes `wanted`.
    #[inline(always)]
    fn tip_at(&self, reach: R, wanted: R::Mask) -> Tip<R> {
        let factors = &self.factors;
        let amplitude = reach / factors.slip;
        let mut entries = [Entry::default(); MAX_LANES];
        for lane in wanted.lanes() {
            entries[lane] = self.table.at(amplitude.lane(lane));
        }

        let load = reach.with_lanes(|lane| entries[lane].load) * factors.k * factors.slip;
        let table_a = reach.with_lanes(|lane| entries[lane].a);
        let a = table_a * factors.a;
        let drag_factor = factors.c1 * ((table_a + 1.0) / ((a + 1.0) * factors.k)).sqrt();
        Tip {
            reach,
            per_reach: reach.splat(1.0) / reach,
            load,
            a,
            half_b: reach.with_lanes(|lane| entries[lane].b) * factors.b * 0.5,
            drag: reach.with_lanes(|lane| entries[lane].drag_ratio) * drag_factor * load,
        }
    }

    /// The response and the dashpot's load within the largest amplitude so far.
    #[inline(always)]
    fn inside(&self, from: &KelvinState<R>, slip: R) -> (Response<R>, R) {
        let (tip, tiny) = (&from.tip, slip.splat(TINY));
        let secant = tip.load * tip.per_reach;
        let z = (slip.abs() * tip.per_reach).greater(tiny).lesser(slip.splat(1.0));
        let z_to_a = power(z, tip.a);
        let spring = (tip.load * z_to_a).copysign(slip);
        let spring_tangent = secant * tip.a * (z_to_a / z).lesser(slip.splat(STEEPEST));

        // From here loads are taken along the direction of motion.
        let change = slip - from.slip;
        let direction = slip.splat(1.0).copysign(change);
        let stick_stiffness = secant * self.factors.stick_ratio;
        let mut dashpot =
            Response { load: direction * stick_stiffness.mul_add(change, from.dashpot_load), tangent: stick_stiffness };
        let headroom = (-direction).mul_add(spring, tip.load) * HEADROOM_SHARE;
        dashpot = Response { load: headroom, tangent: spring_tangent * -HEADROOM_SHARE }.lower(dashpot);

        let room = (-z).mul_add(z_to_a, slip.splat(1.0)).greater(tiny);
        // For B up to 2 the bound is at least this parabola, which often saves taking the power.
        let is_within = dashpot.load.less(tip.drag * room * 0.999) & tip.half_b.at_most(slip.splat(1.0));
        if !is_within.all() {
            let drag = tip.drag * power(room, tip.half_b);
            let steepness = drag * tip.half_b * (tip.a + 1.0) * z_to_a * tip.per_reach / room;
            dashpot = Response { load: drag, tangent: steepness.copysign(-(direction * slip)) }.lower(dashpot);
        }
        let dashpot_load = direction * dashpot.load;
        (Response { load: spring + dashpot_load, tangent: spring_tangent + dashpot.tangent }, dashpot_load)
    }
}

impl<R: Real> Law<R> for Kelvin<'_, R> {
    type State = KelvinState<R>;
    /// The slip and the dashpot's load.
    type Trial = (R, R);

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.factors.a.splat(0.0);
        KelvinState { slip: zero, dashpot_load: zero, tip: self.tip_at(zero.splat(TINY), !zero.no_lanes()) }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::Trial) {
        let (on_backbone, zero) = (from.tip.reach.less(slip.abs()), slip.splat(0.0));
        let (mut response, mut dashpot_load) =
            if on_backbone.all() { (Response { load: zero, tangent: zero }, zero) } else { self.inside(from, slip) };
        if on_backbone.any() {
            let backbone = self.backbone(slip.abs(), on_backbone);
            response =
                Response::select(on_backbone, Response { load: backbone.load.copysign(slip), ..backbone }, response);
            dashpot_load = R::select(on_backbone, zero, dashpot_load);
        }
        (response, (slip, dashpot_load))
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, &(slip, dashpot_load): &Self::Trial) {
        (state.slip, state.dashpot_load) = (slip, dashpot_load);
        let on_backbone = state.tip.reach.less(slip.abs());
        if on_backbone.any() {
            let (new, old) = (self.tip_at(slip.abs(), on_backbone), &state.tip);
            state.tip = Tip {
                reach: R::select(on_backbone, new.reach, old.reach),
                per_reach: R::select(on_backbone, new.per_reach, old.per_reach),
                load: R::select(on_backbone, new.load, old.load),
                a: R::select(on_backbone, new.a, old.a),
                half_b: R::select(on_backbone, new.half_b, old.half_b),
                drag: R::select(on_backbone, new.drag, old.drag),
            };
        }
    }

    #[inline(always)]
    fn stored_energy(&self, &KelvinState { slip, dashpot_load, tip }: &Self::State) -> R {
        let z = (slip.abs() * tip.per_reach).greater(slip.splat(TINY));
        let spring = tip.load * slip.abs() * power(z, tip.a) / (tip.a + 1.0);
        spring + dashpot_load * dashpot_load * 0.5 / (tip.load * tip.per_reach * self.factors.stick_ratio)
    }

    #[inline(always)]
    fn data_use(&self, state: &Self::State) -> Option<R> {
        Some(state.tip.reach / self.factors.slip * (1.0 / self.table.end()))
    }
}

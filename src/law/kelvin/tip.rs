//! The tip of a loop: where a side's largest amplitude meets its backbone, and the loop that the table gives there.

use super::factors::KelvinFactors;
use super::table::KelvinTable;
use crate::law::step::Response;
use crate::numeric::{MAX_LANES, Mask, Real};

/// One for positive slips and one for negative slips.
#[derive(Clone, Copy)]
pub(super) struct BySide<T> {
    pub(super) positive: T,
    pub(super) negative: T,
}

#[derive(Clone, Copy)]
pub(super) struct Tip<R> {
    /// Y, and 1/Y.
    pub(super) reach: R,
    pub(super) per_reach: R,
    /// K Y.
    pub(super) load: R,
    pub(super) a: R,
    pub(super) half_b: R,
    /// Fd(0), the dashpot's bound at zero slip.
    pub(super) drag: R,
}

impl<R: Real> Tip<R> {
    #[inline(always)]
    pub(super) fn at_origin(zero: R) -> Self {
        Self { reach: zero, per_reach: zero, load: zero, a: zero, half_b: zero, drag: zero }
    }

    #[inline(always)]
    pub(super) fn select(mask: R::Mask, yes: &Self, no: &Self) -> Self {
        Self {
            reach: R::select(mask, yes.reach, no.reach),
            per_reach: R::select(mask, yes.per_reach, no.per_reach),
            load: R::select(mask, yes.load, no.load),
            a: R::select(mask, yes.a, no.a),
            half_b: R::select(mask, yes.half_b, no.half_b),
            drag: R::select(mask, yes.drag, no.drag),
        }
    }

    /// K.
    #[inline(always)]
    pub(super) fn stiffness(&self) -> R {
        self.load * self.per_reach
    }

    /// Moves along the backbone of `table` to `reach`, in the lanes `wanted`.
    #[inline(always)]
    pub(super) fn move_to(&mut self, reach: R, wanted: R::Mask, table: &KelvinTable, factors: &KelvinFactors<R>) {
        if wanted.any() {
            reach.out_of_line(
                #[inline(always)]
                || *self = Self::select(wanted, &Self::at(reach, wanted, table, factors), self),
            );
        }
    }

    #[inline(always)]
    fn at(reach: R, wanted: R::Mask, table: &KelvinTable, factors: &KelvinFactors<R>) -> Self {
        let amplitude = reach / factors.slip;
        let mut loads = [0.0; MAX_LANES];
        let mut a_values = [0.0; MAX_LANES];
        let mut b_values = [0.0; MAX_LANES];
        let mut drag_ratios = [0.0; MAX_LANES];
        for lane in wanted.lanes() {
            let entry = table.at(amplitude.lane(lane));
            loads[lane] = entry.load;
            a_values[lane] = entry.a;
            b_values[lane] = entry.b;
            drag_ratios[lane] = entry.drag_ratio;
        }
        let load = reach.load(&loads) * factors.k * factors.slip;
        let tabled_a = reach.load(&a_values);
        let a = tabled_a * factors.a;
        // By Eq. 3.24, Fd(0)/(K Y) goes as C1 / √(K (1+A)).
        let drag_factor = factors.c1 * ((tabled_a + 1.0) / ((a + 1.0) * factors.k)).sqrt();
        Self {
            reach,
            per_reach: reach.splat(1.0) / reach,
            load,
            a,
            half_b: reach.load(&b_values) * factors.b * 0.5,
            drag: reach.load(&drag_ratios) * drag_factor * load,
        }
    }
}

/// The backbone's load and slope at `slip`, in the lanes `wanted`.
#[inline(always)]
pub(super) fn backbone<R: Real>(
    slip: R,
    wanted: R::Mask,
    tables: BySide<&KelvinTable>,
    factors: &KelvinFactors<R>,
) -> Response<R> {
    let tabled_slips = slip / factors.slip;
    let mut loads = [0.0; MAX_LANES];
    let mut slopes = [0.0; MAX_LANES];
    for lane in wanted.lanes() {
        let tabled_slip = tabled_slips.lane(lane);
        let table = if tabled_slip < 0.0 { tables.negative } else { tables.positive };
        let point = table.backbone_at(tabled_slip.abs());
        loads[lane] = point.load;
        slopes[lane] = point.tangent;
    }
    let load = slip.load(&loads) * factors.k * factors.slip;
    Response { load: load.copysign(slip), tangent: slip.load(&slopes) * factors.k }
}

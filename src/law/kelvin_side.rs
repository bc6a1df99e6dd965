//! One side of a Kelvin element: its table, and the loop that its largest amplitude gives it.

use super::kelvin_table::Entry;
use super::{KelvinFactors, KelvinTable, Response};
use crate::numeric::{MAX_LANES, Mask, Real};

#[derive(Clone, Copy)]
pub(super) struct Tip<R> {
    pub(super) reach: R,
    pub(super) per_reach: R,
    pub(super) load: R,
    pub(super) a: R,
    pub(super) half_b: R,
    /// The dashpot's bound at zero slip.
    pub(super) drag: R,
}

impl<R: Real> Tip<R> {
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
}

/// A table for each side, which may be the same one, and the factors on both.
pub(super) struct Sides<'a, R> {
    pub(super) tables: [&'a KelvinTable; 2],
    pub(super) factors: KelvinFactors<R>,
}

impl<R: Real> Sides<'_, R> {
    /// The backbone's load and slope at `slip`, in the lanes `wanted`.
    #[inline(always)]
    pub(super) fn backbone(&self, slip: R, wanted: R::Mask) -> Response<R> {
        let (amplitude, mut points) = (slip / self.factors.slip, [[0.0; MAX_LANES]; 2]);
        for lane in wanted.lanes() {
            let amplitude = amplitude.lane(lane);
            (points[0][lane], points[1][lane]) = self.tables[usize::from(amplitude < 0.0)].backbone_at(amplitude.abs());
        }
        let load = slip.load(&points[0]) * self.factors.k * self.factors.slip;
        Response { load: load.copysign(slip), tangent: slip.load(&points[1]) * self.factors.k }
    }

    /// Moves a tip of the positive side (0) or the negative one (1) to `reach`, in the lanes `wanted`.
    #[inline(always)]
    pub(super) fn move_tip(&self, tip: &mut Tip<R>, side: usize, reach: R, wanted: R::Mask) {
        if wanted.any() {
            reach.out_of_line(
                #[inline(always)]
                || *tip = Tip::select(wanted, &self.tip_at(side, reach, wanted), tip),
            );
        }
    }

    #[inline(always)]
    fn tip_at(&self, side: usize, reach: R, wanted: R::Mask) -> Tip<R> {
        let (factors, mut columns) = (&self.factors, [[0.0; MAX_LANES]; 4]);
        let amplitude = reach / factors.slip;
        for lane in wanted.lanes() {
            let Entry { load, a, b, drag_ratio } = self.tables[side].at(amplitude.lane(lane));
            (columns[0][lane], columns[1][lane], columns[2][lane], columns[3][lane]) = (load, a, b, drag_ratio);
        }
        let (load, table_a) = (reach.load(&columns[0]) * factors.k * factors.slip, reach.load(&columns[1]));
        let a = table_a * factors.a;
        let drag_factor = factors.c1 * ((table_a + 1.0) / ((a + 1.0) * factors.k)).sqrt();
        let (half_b, drag) = (reach.load(&columns[2]) * factors.b * 0.5, reach.load(&columns[3]) * drag_factor * load);
        Tip { reach, per_reach: reach.splat(1.0) / reach, load, a, half_b, drag }
    }
}

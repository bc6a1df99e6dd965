//! A Kelvin element's numbers besides its table, and whether they make a sound law.

use super::{KelvinLoop, KelvinTable, loop_integral};
use crate::numeric::{Mask, Real};

/// The dashpot takes at most this share of the load left to the tip, so a trace rises all the way.
pub(super) const HEADROOM_SHARE: f64 = 0.9;

/// Factors on the table's columns, the dashpot's stiffness while it sticks, in units of K, and
/// the additions that carry the law out to failure.
#[derive(Clone, Copy)]
pub(crate) struct KelvinFactors<R> {
    pub(super) a: R,
    pub(super) k: R,
    pub(super) b: R,
    pub(super) c1: R,
    pub(crate) slip: R,
    pub(super) stick_ratio: R,
    pub(super) coupling: R,
    pub(super) crushing: R,
    pub(super) strength_loss: R,
    pub(super) linear_share: R,
    pub(super) fresh_drag: R,
    pub(super) fresh_travel: R,
    pub(super) microslip: R,
}

impl<R: Real> KelvinFactors<R> {
    #[inline(always)]
    pub(crate) fn new(values: &[R]) -> Self {
        let &[
            a,
            k,
            b,
            c1,
            slip,
            stick_ratio,
            coupling,
            crushing,
            strength_loss,
            linear_share,
            fresh_drag,
            fresh_travel,
            microslip,
        ] = values
        else {
            unreachable!("the catalogue lists these thirteen")
        };
        Self {
            a,
            k,
            b,
            c1,
            slip,
            stick_ratio,
            coupling,
            crushing,
            strength_loss,
            linear_share,
            fresh_drag,
            fresh_travel,
            microslip,
        }
    }

    #[inline(always)]
    pub(super) fn has_additions(&self) -> bool {
        (self.coupling.less(self.a.splat(1.0))
            | self.a.splat(0.0).less(self.crushing + self.strength_loss + self.linear_share + self.fresh_drag))
        .any()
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
            // A crushed spring gives back less, once its dashpot has stuck for a while.
            let stored =
                (0.5 * self.linear_share + (1.0 - self.linear_share) / (1.0 + row.a)) * (1.0 - 0.5 * self.crushing);
            let lost_on_return = || (row.drag() / row.tip_load()).min(HEADROOM_SHARE) * loop_integral(row.a, row.b);
            // Only half of that loss is counted on, because the dashpot sticks before it slides.
            stored > taken + 1e-12 && stored - 0.5 * self.coupling * lost_on_return() > taken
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
        // A fresh dashpot must not wear off faster than it can stick, either.
        let wearing = rows
            .clone()
            .map(|row| 1.3 * self.fresh_drag / self.fresh_travel * row.drag() / row.tip_load())
            .fold(0.0, f64::max);
        let needed = rows.filter(|row| row.b > 2.0).map(steepest_bound).fold(wearing, f64::max);
        (needed > self.stick_ratio).then_some(needed)
    }
}

//! A Kelvin element's numbers besides its tables.

use crate::law::kelvin_loop::KelvinLoop;
use crate::law::parameter::{Parameter, Parameters, Range, Varied, optional, parameters};
use crate::numeric::{Mask, Real};
use crate::units::Dimension::{self, Length, Ratio, RootStiffness, Stiffness};

/// A factor on the column of the table that has this name and dimension.
const fn factor(name: &'static str, dimension: Dimension, range: Range, meaning: &'static str) -> Parameter {
    optional(name, Ratio, range, 1.0, meaning).stretching_as(dimension)
}

/// A number from `low` to `high` that the thesis's steady loops do not have.
const fn in_time(name: &'static str, low: f64, high: f64, default: f64, meaning: &'static str) -> Parameter {
    optional(name, Ratio, Range::Between(low, high), default, meaning).varied(Varied::InTimeDomain)
}

/// The stiffness of each of the dashpot's finer sliders, as a share of that of the one before it.
pub(crate) const MICROSLIP: Parameter =
    in_time("microslip", 0.0, 2.0, 0.0, "how gradually the dashpot goes from sticking to sliding");

parameters! {
    /// Factors on the table's columns, how the dashpot sticks, and the additions that carry the law out to failure.
    KelvinFactors {
        a: factor("A", Ratio, Range::Positive, "exponent of the recovery curve"),
        k: factor("K", Stiffness, Range::Positive, "secant stiffness of the backbone"),
        b: factor("B", Ratio, Range::NotNegative, "exponent of the damping force"),
        c1: factor("C1", RootStiffness, Range::NotNegative, "damping coefficient, in the square root of force/length"),
        slip: factor("slip", Length, Range::Positive, "amplitudes; past the last, runs are flagged as extrapolated"),
        stick_ratio: in_time("stick_ratio", 1.0, 1e4, 10.0, "stiffness just after a reversal, in units of K"),
        coupling: in_time("coupling", 0.0, 1.0, 1.0, "how far one side's slip opens the other"),
        crushing: in_time("crushing", 0.0, 1.0, 0.0, "share of the load that unloading does not give back"),
        strength_loss: in_time("strength_loss", 0.0, 1.0, 0.0, "how far a repeated cycle moves the tip out"),
        linear_share: in_time("linear_share", 0.0, 1.0, 0.0, "share of the spring that is linear"),
        fresh_drag: in_time("fresh_drag", 0.0, 20.0, 0.0, "extra damping force just after the backbone, as a multiple"),
        fresh_travel: in_time("fresh_travel", 0.05, 100.0, 1.0, "path over which half of that wears off, in amplitudes"),
        microslip: MICROSLIP,
    }
}

impl Default for KelvinFactors<f64> {
    fn default() -> Self {
        let defaults: Vec<f64> = Self::LIST.iter().filter_map(|parameter| parameter.default).collect();
        Self::from_values(&defaults)
    }
}

impl<R: Real> KelvinFactors<R> {
    /// Whether any addition is on, in any lane.
    #[inline(always)]
    pub(super) fn has_additions(&self) -> bool {
        let is_uncoupled = self.coupling.less(self.a.splat(1.0));
        let others = self.crushing + self.strength_loss + self.linear_share + self.fresh_drag;
        (is_uncoupled | self.a.splat(0.0).less(others)).any()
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
}

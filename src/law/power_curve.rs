//! Mack's power curve for small slips (thesis Eq. 2.10): F = H (y/L)^B.
//!
//! H is a force, L is a length, and B is a ratio.

use super::backbone::{Backbone, Curve};
#[cfg(test)]
use super::example::Example;
use super::parameter::{Range, parameters, required};
use crate::units::Dimension::{Force, Length, Ratio};
use libm::pow;

parameters! {
    PowerCurveParameters {
        h: required("H", Force, Range::Positive, "load at the slip L"),
        l: required("L", Length, Range::Positive, "reference slip"),
        b: required("B", Ratio, Range::Between(0.05, 1.0), "exponent of the slip"),
    }
}

#[cfg(test)]
pub(super) const EXAMPLES: &[Example] = &[Example::of("H = 600, L = 1, B = 0.4, max_slip = 2")];

pub(super) type PowerCurve = Backbone<PowerCurveParameters<f64>>;

impl Curve for PowerCurveParameters<f64> {
    fn load(&self, slip: f64) -> f64 {
        self.h * pow(slip / self.l, self.b)
    }
}

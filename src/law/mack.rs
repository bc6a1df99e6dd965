//! Mack's curve (thesis Eqs. 2.6 to 2.9): F = H (A r + B)(1 - e^(-C r))^D, with r = y/L.
//!
//! H is a force and L is a length. A, B, C and D are ratios.

use super::backbone::{Backbone, Curve};
#[cfg(test)]
use super::example::Example;
use super::parameter::{Range, parameters, required};
use crate::units::Dimension::{Force, Length, Ratio};
use libm::{expm1, pow};

parameters! {
    MackCurve {
        h: required("H", Force, Range::Positive, "reference load"),
        l: required("L", Length, Range::Positive, "reference slip"),
        a: required("A", Ratio, Range::NotNegative, "slope of the asymptote, over H/L"),
        b: required("B", Ratio, Range::Positive, "load at which the asymptote starts, over H"),
        c: required("C", Ratio, Range::Positive, "how fast the curve nears the asymptote"),
        d: required("D", Ratio, Range::Between(0.05, 2.0), "exponent of that approach"),
    }
}

#[cfg(test)]
pub(super) const EXAMPLES: &[Example] =
    &[Example::of("H = 600, L = 1, A = 0.32, B = 0.68, C = 7.5, D = 0.7, max_slip = 1.2")];

pub(super) type Mack = Backbone<MackCurve<f64>>;

impl Curve for MackCurve<f64> {
    fn load(&self, slip: f64) -> f64 {
        let Self { h, l, a, b, c, d } = *self;
        h * (a * slip / l + b) * pow(-expm1(-c * slip / l), d)
    }
}

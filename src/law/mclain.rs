//! McLain's curve (thesis Eq. 2.11): F = A log₁₀(1 + B y).
//!
//! A is a force, and B is in 1/length.

use super::backbone::{Backbone, Curve};
#[cfg(test)]
use super::example::Example;
use super::parameter::{Range, parameters, required};
use crate::units::Dimension::{Force, PerLength};
use libm::log10;

parameters! {
    McLainCurve {
        a: required("A", Force, Range::Positive, "load gained when 1 + B y grows tenfold"),
        b: required("B", PerLength, Range::Positive, "factor on the slip"),
    }
}

#[cfg(test)]
pub(super) const EXAMPLES: &[Example] = &[Example::of("A = 450, B = 15, max_slip = 2")];

pub(super) type McLain = Backbone<McLainCurve<f64>>;

impl Curve for McLainCurve<f64> {
    fn load(&self, slip: f64) -> f64 {
        self.a * log10(1.0 + self.b * slip)
    }
}

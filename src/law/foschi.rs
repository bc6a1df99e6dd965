//! Foschi's (1974) curve: F = (p0 + p1 y)(1 - e^(-K y/p0)).
//!
//! K and p1 are in force/length, and p0 is a force.

use super::backbone::{Backbone, Curve};
#[cfg(test)]
use super::example::Example;
use super::parameter::{Range, parameters, required};
use super::step::Response;
use crate::units::Dimension::{Force, Stiffness};
use libm::expm1;

parameters! {
    FoschiCurve {
        k: required("K", Stiffness, Range::Positive, "initial stiffness"),
        p0: required("p0", Force, Range::Positive, "load at which the asymptote starts"),
        p1: required("p1", Stiffness, Range::NotNegative, "slope of the asymptote"),
    }
}

#[cfg(test)]
pub(super) const EXAMPLES: &[Example] = &[Example::of("K = 3000, p0 = 600, p1 = 100, max_slip = 2")];

pub(super) type Foschi = Backbone<FoschiCurve<f64>>;

impl FoschiCurve<f64> {
    pub(crate) fn at(&self, slip: f64) -> Response<f64> {
        let Self { k, p0, p1 } = *self;
        let rise = -expm1(-k * slip / p0);
        let asymptote = p0 + p1 * slip;
        Response { load: asymptote * rise, tangent: p1 * rise + asymptote * k / p0 * (1.0 - rise) }
    }
}

impl Curve for FoschiCurve<f64> {
    fn load(&self, slip: f64) -> f64 {
        self.at(slip).load
    }
}

//! The steel of a nail in bending, and the wood that it bears on.

use crate::law::Response;
use libm::{asin, expm1};
use std::f64::consts::PI;

const BANDS: usize = 4;
/// The share of its plastic moment that a section gains when bent to a radius of one diameter. With none,
/// nothing says where along an evenly yielded nail it bends, and Newton's method wanders.
const HARDENING: f64 = 1e-3;

/// Foschi's curve, (p0 + p1 w)(1 - e^(-K w/p0)), and its slope.
pub(super) fn foschi([k, p0, p1]: [f64; 3], w: f64) -> Response<f64> {
    let (rise, asymptote) = (-expm1(-k * w / p0), p0 + p1 * w);
    Response { load: asymptote * rise, tangent: p1 * rise + asymptote * k / p0 * (1.0 - rise) }
}

/// The wood on both sides of the nail at one place. It crushes along Foschi's curve and springs
/// back at its first slope, which leaves a cavity.
pub(super) struct Embedment {
    curve: [f64; 3],
    /// On the positive and the negative side: the deepest embedment, and the depth of the cavity.
    deepest: [f64; 2],
    cavity: [f64; 2],
}

impl Embedment {
    pub(super) fn new(curve: [f64; 3]) -> Self {
        Self { curve, deepest: [0.0; 2], cavity: [0.0; 2] }
    }

    pub(super) fn respond(&self, embedment: f64) -> Response<f64> {
        let (side, depth) = (usize::from(embedment < 0.0), embedment.abs());
        let Response { load, tangent } = if depth >= self.deepest[side] {
            foschi(self.curve, depth)
        } else if depth > self.cavity[side] {
            Response { load: self.curve[0] * (depth - self.cavity[side]), tangent: self.curve[0] }
        } else {
            Response { load: 0.0, tangent: 0.0 }
        };
        Response { load: load.copysign(embedment), tangent }
    }

    pub(super) fn commit(&mut self, embedment: f64, force: f64) {
        let (side, depth) = (usize::from(embedment < 0.0), embedment.abs());
        if depth > self.deepest[side] {
            (self.deepest[side], self.cavity[side]) = (depth, depth - force.abs() / self.curve[0]);
        }
    }

    pub(super) fn stored_energy(&self, force: f64) -> f64 {
        0.5 * force * force / self.curve[0]
    }
}

/// A round section of elastic and all but perfectly plastic steel, as bands that add up to its exact rigidity
/// and its exact plastic moment.
pub(super) struct Section {
    rigidities: [f64; BANDS],
    strengths: [f64; BANDS],
    moments: [f64; BANDS],
    curvature: f64,
    hardening: f64,
}

impl Section {
    pub(super) fn new(rigidity: f64, plastic_moment: f64, diameter: f64) -> Self {
        let bands = |whole: f64, within: fn(f64) -> f64| {
            std::array::from_fn(|band| {
                whole * (within((band + 1) as f64 / BANDS as f64) - within(band as f64 / BANDS as f64))
            })
        };
        Self {
            rigidities: bands(rigidity, |y| 2.0 / PI * (asin(y) - y * (1.0 - y * y).sqrt() * (1.0 - 2.0 * y * y))),
            strengths: bands(plastic_moment, |y| 1.0 - (1.0 - y * y).sqrt().powi(3)),
            moments: [0.0; BANDS],
            curvature: 0.0,
            hardening: HARDENING * plastic_moment * diameter,
        }
    }

    fn moments_at(&self, curvature: f64) -> [f64; BANDS] {
        std::array::from_fn(|band| {
            let elastic = self.moments[band] + self.rigidities[band] * (curvature - self.curvature);
            elastic.min(self.strengths[band]).max(-self.strengths[band])
        })
    }

    pub(super) fn respond(&self, curvature: f64) -> Response<f64> {
        let moments = self.moments_at(curvature);
        let elastic = (0..BANDS).filter(|&band| moments[band].abs() < self.strengths[band]);
        Response {
            load: moments.iter().sum::<f64>() + self.hardening * curvature,
            tangent: elastic.map(|band| self.rigidities[band]).sum::<f64>() + self.hardening,
        }
    }

    pub(super) fn commit(&mut self, curvature: f64) {
        (self.moments, self.curvature) = (self.moments_at(curvature), curvature);
    }

    pub(super) fn stored_energy(&self) -> f64 {
        let bands = self.moments.iter().zip(self.rigidities).map(|(moment, rigidity)| moment * moment / rigidity);
        0.5 * (bands.sum::<f64>() + self.hardening * self.curvature * self.curvature)
    }
}

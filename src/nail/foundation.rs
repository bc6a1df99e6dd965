//! An elastic nail on an elastic foundation (Kuenzi 1955; thesis Eqs. 3.1 to 3.15), with a
//! rotational spring at its head.

use super::geometry::{Bed, Geometry, Station};
use crate::numeric::bisect;
use libm::{cos, cosh, exp, log, sin, sinh};
use nalgebra::{Matrix2, Vector2};
use std::f64::consts::PI;

/// Past this many times 1/λ a nail does not move, to rounding.
const LONGEST: f64 = 20.0;
/// Of a round section.
const SHEAR_FACTOR: f64 = 1.129;
/// A profile has this many steps in each member, to a depth of at most this many diameters.
const STATIONS: usize = 60;
const DRAWN: f64 = 50.0;

/// Krylov's functions: the solutions of y'''' = -4y whose value, or one derivative, is 1 at zero.
fn krylov(x: f64) -> [f64; 4] {
    if x < 1.0 {
        // The closed forms cancel here.
        let (mut sums, mut term) = ([0.0; 4], 1.0);
        for power in 0..24 {
            sums[power % 4] += term;
            term *= x / (power + 1) as f64 * if power % 4 == 3 { -4.0 } else { 1.0 };
        }
        return sums;
    }
    let (odd, even) = (cosh(x) * sin(x), sinh(x) * cos(x));
    [cosh(x) * cos(x), 0.5 * (odd + even), 0.5 * sinh(x) * sin(x), 0.25 * (odd - even)]
}

/// The nail within one member, loaded at its face by a force and a moment.
struct Embedded {
    bed: Bed,
    rigidity: f64,
    lambda: f64,
    /// The length that moves.
    length: f64,
}

impl Embedded {
    fn new(bed: Bed, rigidity: f64) -> Self {
        let lambda = (bed.modulus / (4.0 * rigidity)).sqrt().sqrt();
        Self { bed, rigidity, lambda, length: bed.length.min(LONGEST / lambda) }
    }

    /// For the two shapes that suit the far end: deflection and slope, and shear and moment.
    fn shapes(&self, depth: f64) -> [Matrix2<f64>; 2] {
        let (&Self { lambda, rigidity, .. }, [k0, k1, k2, k3]) = (self, krylov(self.lambda * (self.length - depth)));
        let restraint = self.bed.restraint / (rigidity * lambda);
        let (turning, bent) = (1.0 / (1.0 + restraint), 1.0 / (1.0 + restraint.recip()));
        let (shear, moment) = (-rigidity * lambda.powi(3), rigidity * lambda.powi(2));
        [
            Matrix2::new(k0, turning * k1 + bent * k2, lambda * -4.0 * k3, lambda * (turning * k0 + bent * k1)),
            Matrix2::new(
                shear * -4.0 * k1,
                shear * -4.0 * (turning * k2 + bent * k3),
                moment * -4.0 * k2,
                moment * (bent * k0 - 4.0 * turning * k3),
            ),
        ]
    }

    /// The same at a depth, for a unit force and a unit moment at the face.
    fn influence(&self, depth: f64) -> [Matrix2<f64>; 2] {
        let weights = self.shapes(0.0)[1].try_inverse().unwrap_or(Matrix2::repeat(f64::NAN));
        self.shapes(depth).map(|shape| shape * weights)
    }
}

fn face_flexibility(bed: Bed, geometry: &Geometry) -> Matrix2<f64> {
    Embedded::new(bed, geometry.rigidity()).influence(0.0)[0]
}

/// What a unit load on one shear plane does.
#[derive(Debug, Clone, Copy)]
pub(crate) struct UnitResponse {
    pub(crate) slip: f64,
    /// The nail's deflection at the side member's face, and at the main one's.
    pub(crate) at_faces: [f64; 2],
    /// The moments there, positive where they add to the load's.
    pub(crate) moments: [f64; 2],
}

/// The slip within the gap, and that which the turning of its ends adds, under these end moments.
fn between(geometry: &Geometry, faces: [Matrix2<f64>; 2], side_moment: f64) -> UnitResponse {
    let (b, moments) = (geometry.gap, [side_moment, geometry.gap - side_moment]);
    let motions = [0, 1].map(|member| faces[member] * Vector2::new(1.0, moments[member]));
    let bending = b * (moments[0].powi(2) - moments[0] * moments[1] + moments[1].powi(2)) / (3.0 * geometry.rigidity());
    let shear = SHEAR_FACTOR * b / (geometry.shear_modulus * PI * geometry.diameter.powi(2) / 4.0);
    let members: f64 = motions.iter().zip(moments).map(|(motion, moment)| motion.x + motion.y * moment).sum();
    UnitResponse { slip: members + bending + shear, at_faces: motions.map(|motion| motion.x), moments }
}

/// With the nail's slope continuous (Eqs. 3.14 and 3.15).
fn continuous(geometry: &Geometry, faces @ [side, main]: [Matrix2<f64>; 2]) -> UnitResponse {
    let (b, rigidity) = (geometry.gap, geometry.rigidity());
    let turning = main.m12 - side.m12 + b * main.m22 + b * b / (2.0 * rigidity);
    between(geometry, faces, turning / (side.m22 + main.m22 + b / rigidity))
}

pub(crate) fn unit_response(geometry: &Geometry) -> UnitResponse {
    continuous(geometry, geometry.beds.map(|bed| face_flexibility(bed, geometry)))
}

/// Of the whole joint.
pub(crate) fn slip_modulus(geometry: &Geometry) -> f64 {
    geometry.planes / unit_response(geometry).slip
}

/// The slip for a unit load in a bearing test of one member, with the nail clamped a gap away (Eq. 3.5).
pub(crate) fn clamped_flexibility(geometry: &Geometry, bed: Bed) -> f64 {
    continuous(geometry, [face_flexibility(bed, geometry), Matrix2::zeros()]).slip
}

/// The same with the nail free to turn there (section 4.4.1).
pub(crate) fn free_flexibility(geometry: &Geometry, bed: Bed) -> f64 {
    between(geometry, [face_flexibility(bed, geometry), Matrix2::zeros()], geometry.gap).slip
}

/// The foundation modulus that gives a clamped test this flexibility.
pub(crate) fn modulus_from_test(geometry: &Geometry, bed: Bed, flexibility: f64) -> f64 {
    let excess = |power: f64| flexibility - clamped_flexibility(geometry, Bed { modulus: exp(power), ..bed });
    exp(bisect(log(geometry.elasticity * 1e-10), log(geometry.elasticity * 1e3), excess))
}

/// The nail from its head, at a slip.
pub(crate) fn profile(geometry: &Geometry, slip: f64) -> Vec<Station> {
    let unit = unit_response(geometry);
    let (load, side_length) = (slip / unit.slip, geometry.beds[0].length);
    let in_member = |member: usize| {
        let (embedded, forces) =
            (Embedded::new(geometry.beds[member], geometry.rigidity()), Vector2::new(1.0, unit.moments[member]) * load);
        let (face, sign, moved) =
            if member == 0 { (side_length, -1.0, slip) } else { (side_length + geometry.gap, 1.0, 0.0) };
        (0..=STATIONS).map(move |station| {
            let depth = embedded.bed.length.min(DRAWN * geometry.diameter) * station as f64 / STATIONS as f64;
            let [motion, internal] = embedded.influence(depth.min(embedded.length)).map(|influence| influence * forces);
            Station {
                position: face + sign * depth,
                deflection: moved + sign * motion.x,
                pressure: sign * motion.x * embedded.bed.modulus,
                shear: internal.x,
                moment: sign * internal.y,
            }
        })
    };
    in_member(0).rev().chain(in_member(1)).collect()
}

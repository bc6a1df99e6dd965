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
        let mut sums = [0.0; 4];
        let mut term = 1.0;
        for power in 0..24 {
            sums[power % 4] += term;
            term *= x / (power + 1) as f64 * if power % 4 == 3 { -4.0 } else { 1.0 };
        }
        return sums;
    }
    let cosh_sin = cosh(x) * sin(x);
    let sinh_cos = sinh(x) * cos(x);
    [cosh(x) * cos(x), 0.5 * (cosh_sin + sinh_cos), 0.5 * sinh(x) * sin(x), 0.25 * (cosh_sin - sinh_cos)]
}

/// The nail within one member, loaded at its face by a force and a moment.
struct Embedded {
    bed: Bed,
    rigidity: f64,
    lambda: f64,
    /// The length that moves.
    length: f64,
}

/// The nail at one depth, with a column for each of two causes.
struct Effects {
    /// Its rows are the deflection and the slope.
    motion: Matrix2<f64>,
    /// Its rows are the shear and the moment.
    forces: Matrix2<f64>,
}

impl Embedded {
    fn new(bed: Bed, rigidity: f64) -> Self {
        let lambda = (bed.modulus / (4.0 * rigidity)).sqrt().sqrt();
        Self { bed, rigidity, lambda, length: bed.length.min(LONGEST / lambda) }
    }

    /// Of the two shapes that suit the far end: one that moves it, and one that turns it against its restraint.
    fn shapes(&self, depth: f64) -> Effects {
        let Self { lambda, rigidity, .. } = *self;
        let [k0, k1, k2, k3] = krylov(lambda * (self.length - depth));
        let restraint = self.bed.restraint / (rigidity * lambda);
        let turning = 1.0 / (1.0 + restraint);
        let bent = 1.0 / (1.0 + restraint.recip());
        let shear = -rigidity * lambda.powi(3);
        let moment = rigidity * lambda.powi(2);
        Effects {
            motion: Matrix2::new(k0, turning * k1 + bent * k2, lambda * -4.0 * k3, lambda * (turning * k0 + bent * k1)),
            forces: Matrix2::new(
                shear * -4.0 * k1,
                shear * -4.0 * (turning * k2 + bent * k3),
                moment * -4.0 * k2,
                moment * (bent * k0 - 4.0 * turning * k3),
            ),
        }
    }

    /// Of a unit force and a unit moment at the face.
    fn influence(&self, depth: f64) -> Effects {
        let weights = self.shapes(0.0).forces.try_inverse().unwrap_or(Matrix2::repeat(f64::NAN));
        let shapes = self.shapes(depth);
        Effects { motion: shapes.motion * weights, forces: shapes.forces * weights }
    }
}

fn face_flexibility(bed: Bed, geometry: &Geometry) -> Matrix2<f64> {
    Embedded::new(bed, geometry.rigidity()).influence(0.0).motion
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

/// With these flexibilities at the members' faces, and this moment at the side member's.
fn with_side_moment(geometry: &Geometry, [side, main]: [Matrix2<f64>; 2], side_moment: f64) -> UnitResponse {
    let gap = geometry.gap;
    let main_moment = gap - side_moment;
    let side_motion = side * Vector2::new(1.0, side_moment);
    let main_motion = main * Vector2::new(1.0, main_moment);
    // By virtual work, each face adds its deflection, and its slope times its moment.
    let in_members = (side_motion.x + side_motion.y * side_moment) + (main_motion.x + main_motion.y * main_moment);
    let squares = side_moment.powi(2) - side_moment * main_moment + main_moment.powi(2);
    let by_bending = gap * squares / (3.0 * geometry.rigidity());
    let by_shear = SHEAR_FACTOR * gap / (geometry.shear_modulus * PI * geometry.diameter.powi(2) / 4.0);
    UnitResponse {
        slip: in_members + by_bending + by_shear,
        at_faces: [side_motion.x, main_motion.x],
        moments: [side_moment, main_moment],
    }
}

/// With the nail's slope continuous (Eqs. 3.14 and 3.15).
fn continuous(geometry: &Geometry, [side, main]: [Matrix2<f64>; 2]) -> UnitResponse {
    let gap = geometry.gap;
    let rigidity = geometry.rigidity();
    let kink_without_moment = main.m12 - side.m12 + gap * main.m22 + gap * gap / (2.0 * rigidity);
    let kink_per_moment = side.m22 + main.m22 + gap / rigidity;
    with_side_moment(geometry, [side, main], kink_without_moment / kink_per_moment)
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
    with_side_moment(geometry, [face_flexibility(bed, geometry), Matrix2::zeros()], geometry.gap).slip
}

/// The foundation modulus that gives a clamped test this flexibility.
pub(crate) fn modulus_from_test(geometry: &Geometry, bed: Bed, flexibility: f64) -> f64 {
    let excess = |power: f64| flexibility - clamped_flexibility(geometry, Bed { modulus: exp(power), ..bed });
    exp(bisect(log(geometry.elasticity * 1e-10), log(geometry.elasticity * 1e3), excess))
}

/// The nail from its head, at a slip.
pub(crate) fn profile(geometry: &Geometry, slip: f64) -> Vec<Station> {
    let unit = unit_response(geometry);
    let load = slip / unit.slip;
    // `face` is a position, `sign` is that of the way into the member, and `moved` is the member's own displacement.
    let in_member = |bed: Bed, unit_moment: f64, face: f64, sign: f64, moved: f64| {
        let embedded = Embedded::new(bed, geometry.rigidity());
        let at_face = Vector2::new(1.0, unit_moment) * load;
        (0..=STATIONS).map(move |station| {
            let depth = bed.length.min(DRAWN * geometry.diameter) * station as f64 / STATIONS as f64;
            let influence = embedded.influence(depth.min(embedded.length));
            let motion = influence.motion * at_face;
            let forces = influence.forces * at_face;
            Station {
                position: face + sign * depth,
                deflection: moved + sign * motion.x,
                pressure: sign * motion.x * bed.modulus,
                shear: forces.x,
                moment: sign * forces.y,
            }
        })
    };
    let [side, main] = geometry.beds;
    let [side_moment, main_moment] = unit.moments;
    let in_side = in_member(side, side_moment, side.length, -1.0, slip);
    let in_main = in_member(main, main_moment, side.length + geometry.gap, 1.0, 0.0);
    in_side.rev().chain(in_main).collect()
}

//! Johansen's (1949) yield modes: a rigid-plastic nail in rigid-plastic wood, here with a gap.

use super::geometry::{Bed, Geometry};
use crate::numeric::bisect;

/// What gives way.
pub(crate) const MODES: &str = "side_crushes main_crushes nail_turns hinge_in_side hinge_in_main two_hinges";

/// What the nail does within one member.
#[derive(Clone, Copy, PartialEq)]
enum Nail {
    Straight,
    Hinged,
}

/// The whole joint's capacity in each of [`MODES`]. NaN for those that double shear rules out.
pub(crate) fn capacities(geometry: &Geometry) -> [f64; 6] {
    use Nail::{Hinged, Straight};
    let of_one_plane = [
        geometry.side().crushing_load(),
        geometry.main().crushing_load(),
        bending_capacity(geometry, Straight, Straight),
        bending_capacity(geometry, Hinged, Straight),
        bending_capacity(geometry, Straight, Hinged),
        bending_capacity(geometry, Hinged, Hinged),
    ];
    of_one_plane.map(|capacity| capacity * geometry.planes)
}

/// The shear whose moment over the gap is all that the two members resist.
fn bending_capacity(geometry: &Geometry, in_side: Nail, in_main: Nail) -> f64 {
    if geometry.is_double_shear() && in_main == Nail::Straight {
        return f64::NAN;
    }
    let [side, main] = geometry.beds;
    let excess = |shear: f64| {
        shear * geometry.gap - face_moment(geometry, side, in_side, shear) - face_moment(geometry, main, in_main, shear)
    };
    let above_two_hinges = 2.0 * (geometry.plastic_moment() * side.strength.max(main.strength)).sqrt();
    bisect(0.0, above_two_hinges + side.crushing_load() + main.crushing_load(), excess)
}

/// The moment that a member resists at its face while it carries this shear.
fn face_moment(geometry: &Geometry, bed: Bed, nail: Nail, shear: f64) -> f64 {
    let crushed_length = shear / bed.strength;
    match nail {
        Nail::Hinged => geometry.plastic_moment() - 0.5 * shear * crushed_length,
        Nail::Straight => bed.strength * (0.5 * bed.length.powi(2) - 0.25 * (crushed_length + bed.length).powi(2)),
    }
}

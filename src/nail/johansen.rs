//! Johansen's (1949) yield modes: a rigid-plastic nail in rigid-plastic wood, here with a gap.

use super::geometry::{Bed, Geometry};
use crate::numeric::bisect;

/// What gives way.
pub(crate) const MODES: &str = "side_crushes main_crushes nail_turns hinge_in_side hinge_in_main two_hinges";

/// The whole joint's capacity in each of [`MODES`]. NaN for those that double shear rules out.
pub(crate) fn capacities(geometry: &Geometry) -> [f64; 6] {
    // The moment that a member resists at its face while it carries this shear.
    let resisted = |bed: Bed, has_hinge: bool, shear: f64| {
        let crushed = shear / bed.strength;
        if has_hinge {
            geometry.plastic_moment() - 0.5 * shear * crushed
        } else {
            bed.strength * (0.5 * bed.length.powi(2) - 0.25 * (crushed + bed.length).powi(2))
        }
    };
    let [side, main] = geometry.beds;
    let crushing = geometry.beds.map(|bed| bed.strength * bed.length);
    let bending = |hinges: [bool; 2]| {
        let excess =
            |shear: f64| shear * geometry.gap - resisted(side, hinges[0], shear) - resisted(main, hinges[1], shear);
        let hinged = 2.0 * (geometry.plastic_moment() * side.strength.max(main.strength)).sqrt();
        let is_possible = geometry.planes == 1.0 || hinges[1];
        if is_possible { bisect(0.0, hinged + crushing[0] + crushing[1], excess) } else { f64::NAN }
    };
    let [turns, in_side, in_main, both] = [[false, false], [true, false], [false, true], [true, true]].map(bending);
    [crushing[0], crushing[1], turns, in_side, in_main, both].map(|capacity| capacity * geometry.planes)
}

//! How far a joint's parameters can scatter before its law is no longer sound.

use crate::law::Part;
use crate::numeric::bisect;
use libm::exp;

/// The standard deviation of the logarithm of a factor whose coefficient of variation is 0.2.
const SIGMA: f64 = 0.198;
/// A joint should stay sound this many standard deviations away.
const WANTED: f64 = 3.3;
/// A joint that falls short of that by more than this has some 1 % of its samples redrawn.
const TOLERATED: f64 = 0.8;

/// Directions in which some of a law's parameters may scatter together.
#[derive(Default)]
pub(super) struct Room {
    names: Vec<&'static str>,
    /// Unit vectors, with a component for each name.
    directions: Vec<Vec<f64>>,
}

impl Room {
    /// Along each parameter alone, and along each diagonal.
    pub(super) fn for_parameters(names: Vec<&'static str>) -> Self {
        let count = names.len();
        let mut directions = Vec::new();
        for axis in 0..count {
            for sign in [1.0, -1.0] {
                directions.push((0..count).map(|index| if index == axis { sign } else { 0.0 }).collect());
            }
        }
        if count > 1 {
            let size = 1.0 / (count as f64).sqrt();
            // Each bit of `signs` is the sign of one component.
            for signs in 0..1_usize << count {
                directions.push((0..count).map(|index| if signs & (1 << index) == 0 { size } else { -size }).collect());
            }
        }
        Self { names, directions }
    }

    pub(super) fn directions(&self) -> usize {
        self.directions.len()
    }

    /// For each direction, the standard deviations by which a sound part lacks room.
    pub(super) fn shortfalls(&self, part: &Part) -> Vec<f64> {
        let places = places(part, &self.names);
        let mut values = part.values.clone();
        let mut shortfalls = Vec::new();
        for direction in &self.directions {
            let mut is_sound_at = |distance: f64| {
                for (&place, component) in places.iter().zip(direction) {
                    values[place] = part.values[place] * exp(SIGMA * distance * component);
                }
                part.check(&values).is_ok()
            };
            let room = if is_sound_at(WANTED) {
                WANTED
            } else {
                bisect(0.0, WANTED, |distance| if is_sound_at(distance) { -1.0 } else { 1.0 })
            };
            shortfalls.push(WANTED - room);
        }
        shortfalls
    }

    pub(super) fn is_enough_for(&self, part: &Part) -> bool {
        self.shortfalls(part).iter().all(|&shortfall| shortfall <= TOLERATED)
    }
}

/// Where the named parameters stand among a part's values.
pub(super) fn places(part: &Part, names: &[&str]) -> Vec<usize> {
    names.iter().filter_map(|name| part.index_of(name)).collect()
}

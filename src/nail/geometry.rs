//! A nail and its two members, in the numbers that the models work with.

use std::f64::consts::PI;

/// The names of the members, in the order of every pair of values for them.
pub(super) const MEMBERS: [&str; 2] = ["side", "main"];

#[derive(Debug, Clone, Copy)]
pub(crate) struct Geometry {
    pub(crate) diameter: f64,
    pub(crate) elasticity: f64,
    /// It acts only within the gap, and may be infinite.
    pub(crate) shear_modulus: f64,
    pub(crate) yield_strength: f64,
    pub(crate) gap: f64,
    /// The number of shear planes: 1 or 2.
    pub(crate) planes: f64,
    /// The side member, under the head, and the main one. In double shear, half of the main one.
    pub(crate) beds: [Bed; 2],
}

/// The length of nail in one member. Its last three numbers are per unit of that length.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bed {
    pub(crate) length: f64,
    /// The moment per radian that holds the end away from the shear plane. It may be infinite.
    pub(crate) restraint: f64,
    pub(crate) modulus: f64,
    pub(crate) strength: f64,
    pub(crate) hardening: f64,
}

impl Bed {
    /// The load that crushes the wood along the whole length.
    pub(super) fn crushing_load(&self) -> f64 {
        self.strength * self.length
    }
}

impl Geometry {
    pub(super) fn side(&self) -> Bed {
        self.beds[0]
    }

    pub(super) fn main(&self) -> Bed {
        self.beds[1]
    }

    pub(super) fn is_double_shear(&self) -> bool {
        self.planes > 1.0
    }

    /// EI.
    pub(crate) fn rigidity(&self) -> f64 {
        self.elasticity * PI * self.diameter.powi(4) / 64.0
    }

    pub(crate) fn plastic_moment(&self) -> f64 {
        self.yield_strength * self.diameter.powi(3) / 6.0
    }

    pub(crate) fn section_modulus(&self) -> f64 {
        PI * self.diameter.powi(3) / 32.0
    }
}

/// One place along the nail. Deflections are from the main member, in the direction of the slip.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Station {
    /// From the head.
    pub(crate) position: f64,
    pub(crate) deflection: f64,
    /// Per unit length, of the nail on the wood.
    pub(crate) pressure: f64,
    pub(crate) shear: f64,
    pub(crate) moment: f64,
}

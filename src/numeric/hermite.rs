//! The cubic through a beam element's ends, as rows of an assembly.

use super::row::{Row, combined};

/// The two-point Gauss rule on 0 to 1, whose weights are a half.
pub(crate) const BENDING_POINTS: [f64; 2] = [0.211_324_865_405_187_1, 0.788_675_134_594_812_9];

pub(crate) struct Hermite {
    pub(crate) length: f64,
    /// The deflection and the slope at the start, and at the end. A held one is an empty row.
    pub(crate) ends: [Row; 4],
}

impl Hermite {
    /// At the share `s` of the length.
    pub(crate) fn deflection(&self, s: f64) -> Row {
        let t = 1.0 - s;
        let length = self.length;
        combined(self.ends.iter().zip([
            t * t * (1.0 + 2.0 * s),
            length * s * t * t,
            s * s * (1.0 + 2.0 * t),
            -length * s * s * t,
        ]))
    }

    pub(crate) fn curvature(&self, s: f64) -> Row {
        let of_deflection = (12.0 * s - 6.0) / self.length.powi(2);
        let length = self.length;
        combined(self.ends.iter().zip([
            of_deflection,
            (6.0 * s - 4.0) / length,
            -of_deflection,
            (6.0 * s - 2.0) / length,
        ]))
    }
}

//! The cubic through a beam element's ends, as rows of an assembly.

use super::Row;

/// The two-point Gauss rule on 0 to 1, whose weights are a half.
pub(crate) const BENDING_POINTS: [f64; 2] = [0.211_324_865_405_187_1, 0.788_675_134_594_812_9];

/// The sum of rows, each times its weight.
pub(crate) fn combined<'r>(terms: impl IntoIterator<Item = (&'r Row, f64)>) -> Row {
    let mut all: Row =
        terms.into_iter().flat_map(|(row, by)| row.iter().map(move |&(at, weight)| (at, weight * by))).collect();
    all.sort_by_key(|term| term.0);
    let sums = all.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, same.iter().map(|term| term.1).sum()));
    sums.filter(|term| term.1 != 0.0).collect()
}

pub(crate) struct Hermite {
    pub(crate) length: f64,
    /// The deflection and the slope at the start, and at the end. A held one is an empty row.
    pub(crate) ends: [Row; 4],
}

impl Hermite {
    /// At the share `s` of the length.
    pub(crate) fn deflection(&self, s: f64) -> Row {
        let (t, length) = (1.0 - s, self.length);
        combined(self.ends.iter().zip([
            t * t * (1.0 + 2.0 * s),
            length * s * t * t,
            s * s * (1.0 + 2.0 * t),
            -length * s * s * t,
        ]))
    }

    pub(crate) fn curvature(&self, s: f64) -> Row {
        let (of_deflection, length) = ((12.0 * s - 6.0) / self.length.powi(2), self.length);
        combined(self.ends.iter().zip([
            of_deflection,
            (6.0 * s - 4.0) / length,
            -of_deflection,
            (6.0 * s - 2.0) / length,
        ]))
    }
}

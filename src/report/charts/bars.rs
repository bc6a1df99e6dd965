//! Bar charts with a pair of bars for each parameter.

use crate::chart::{Mark, Series};

/// Parameters with smaller effects are not drawn.
pub(super) const MAX_PARAMETERS: usize = 20;

/// Which bar of each pair.
#[derive(Clone, Copy)]
pub(super) enum Bar {
    Upper,
    Lower,
}

impl Bar {
    /// Bars or whiskers from `starts` across to `ends`, one in each row.
    pub(super) fn series(self, label: &str, mark: Mark, starts: &[f64], ends: &[f64]) -> Series {
        let offset = match self {
            Self::Upper => -0.18,
            Self::Lower => 0.18,
        };
        let places: Vec<f64> = (0..ends.len()).map(|row| row as f64 + offset).collect();
        Series::new(label, mark, self as usize, ends, &places).based_on(starts)
    }
}

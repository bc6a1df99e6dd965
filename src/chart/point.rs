//! A point of a chart, in the units of its axes or in pixels.

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) const ORIGIN: Self = Self::new(0.0, 0.0);
    /// Breaks a line.
    pub(crate) const GAP: Self = Self::new(f64::NAN, f64::NAN);

    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(super) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

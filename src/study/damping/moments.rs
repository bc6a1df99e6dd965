//! The means and second moments of points, which can be pooled.

/// Sums of squares and products are about the means.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Moments {
    pub(super) count: f64,
    pub(super) mean_x: f64,
    pub(super) mean_y: f64,
    pub(super) xx: f64,
    pub(super) xy: f64,
    pub(super) yy: f64,
}

impl Moments {
    pub(super) fn add(&mut self, x: f64, y: f64) {
        *self = self.pooled_with(&Self { count: 1.0, mean_x: x, mean_y: y, ..Self::default() });
    }

    /// For a quantity with no x.
    pub(super) fn add_value(&mut self, y: f64) {
        self.add(0.0, y);
    }

    pub(super) fn pooled<'m>(parts: impl IntoIterator<Item = &'m Self>) -> Self {
        parts.into_iter().fold(Self::default(), Self::pooled_with)
    }

    /// After Chan, Golub and LeVeque.
    fn pooled_with(self, other: &Self) -> Self {
        if other.count == 0.0 {
            return self;
        }
        let count = self.count + other.count;
        let share = other.count / count;
        let weight = self.count * share;
        let dx = other.mean_x - self.mean_x;
        let dy = other.mean_y - self.mean_y;
        Self {
            count,
            mean_x: self.mean_x + share * dx,
            mean_y: self.mean_y + share * dy,
            xx: self.xx + other.xx + weight * dx * dx,
            xy: self.xy + other.xy + weight * dx * dy,
            yy: self.yy + other.yy + weight * dy * dy,
        }
    }

    /// Of y. NaN if there are no points.
    pub(super) fn mean(&self) -> f64 {
        if self.count > 0.0 { self.mean_y } else { f64::NAN }
    }

    /// The sum of squares about a line of this slope through the means.
    pub(super) fn squares_about(&self, slope: f64) -> f64 {
        (self.yy - 2.0 * slope * self.xy + slope * slope * self.xx).max(0.0)
    }
}

/// NaN if there is no degree of freedom.
pub(super) fn standard_deviation(squares: f64, freedom: f64) -> f64 {
    if freedom > 0.0 { (squares / freedom).sqrt() } else { f64::NAN }
}

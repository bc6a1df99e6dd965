//! The rectangle inside a chart's axes, and the pixel of each value in it.

use super::content::Chart;
use super::point::Point;
use super::scale::Scale;
use super::text::{shortened, width_of};

/// The width of the whole chart.
pub(super) const WIDTH: f64 = 560.0;
pub(super) const TOP: f64 = 36.0;
pub(super) const RIGHT: f64 = WIDTH - 32.0;
const HEIGHT: f64 = 290.0;
/// A bar chart's height follows from its rows.
const ROW_HEIGHT: f64 = 30.0;
const MIN_ROWS: usize = 4;
const MAX_TICK_WIDTH: f64 = 170.0;

pub(super) struct Frame {
    pub(super) x: Scale,
    pub(super) y: Scale,
    pub(super) left: f64,
    pub(super) bottom: f64,
}

impl Frame {
    pub(super) fn of(chart: &Chart) -> Self {
        let mut x_values = Vec::new();
        let mut y_values = Vec::new();
        for series in &chart.series {
            for point in series.finite_points() {
                x_values.push(point.x);
                y_values.push(point.y);
            }
            if series.mark.is_horizontal() {
                x_values.extend(&series.base);
            } else {
                y_values.extend(&series.base);
            }
        }
        let mut x = chart.x.fitted(&x_values);
        let mut y = chart.y.fitted(&y_values);

        for tick in &mut y.ticks {
            tick.label = shortened(&tick.label, MAX_TICK_WIDTH);
        }
        let left = 36.0 + y.ticks.iter().map(|tick| width_of(&tick.label)).fold(20.0, f64::max);
        let width = RIGHT - left;
        let rows = chart.y.rows.len();
        let height = if rows == 0 { HEIGHT } else { ROW_HEIGHT * rows.max(MIN_ROWS) as f64 };
        if chart.is_to_scale {
            let per_pixel = 1.08 * (x.span() / width).max(y.span() / height);
            x.widen_to(per_pixel * width);
            y.widen_to(per_pixel * height);
        }
        Self { x, y, left, bottom: TOP + height }
    }

    pub(super) fn across(&self, x: f64) -> f64 {
        self.left + self.x.share(x) * (RIGHT - self.left)
    }

    pub(super) fn down(&self, y: f64) -> f64 {
        self.bottom - self.y.share(y) * (self.bottom - TOP)
    }

    pub(super) fn pixels(&self, x: &[f64], y: &[f64]) -> Vec<Point> {
        x.iter().zip(y).map(|(&x, &y)| Point::new(self.across(x), self.down(y))).collect()
    }
}

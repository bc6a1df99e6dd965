//! A Kelvin element's parameters at any slip amplitude.

use super::KelvinLoop;
use crate::numeric::Curve;

/// Interpolates the backbone load, A, B and the drag ratio Fd(0)/(K Y) over the amplitude Y.
///
/// K itself is not interpolated, because that can bend the backbone backwards.
#[derive(Debug)]
pub(crate) struct KelvinTable {
    rows: Vec<KelvinLoop>,
    /// Whether one row's parameters hold at every amplitude.
    endless: bool,
    backbone: Curve,
    a: Curve,
    b: Curve,
    drag_ratio: Curve,
}

/// The table at one amplitude.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Entry {
    pub(crate) load: f64,

    pub(crate) a: f64,
    pub(crate) b: f64,
    pub(crate) drag_ratio: f64,
}

impl KelvinTable {
    /// `rows` has at least one loop, and their slips rise.
    pub(crate) fn new(rows: Vec<KelvinLoop>) -> Self {
        let knots: Vec<f64> = std::iter::once(0.0).chain(rows.iter().map(|row| row.slip)).collect();
        let curve = |at_zero: f64, value: fn(&KelvinLoop) -> f64| {
            Curve::through(&knots, &std::iter::once(at_zero).chain(rows.iter().map(value)).collect::<Vec<_>>())
        };
        let held = |value: fn(&KelvinLoop) -> f64| curve(value(&rows[0]), value);
        Self {
            backbone: curve(0.0, KelvinLoop::tip_load),
            a: held(|row| row.a),
            b: held(|row| row.b),
            drag_ratio: held(|row| row.drag() / row.tip_load()),
            endless: false,
            rows,
        }
    }

    /// The same A, K, B and C1 at every amplitude.
    pub(crate) fn constant(row: KelvinLoop) -> Self {
        Self { endless: true, ..Self::new(vec![row]) }
    }

    pub(crate) fn rows(&self) -> &[KelvinLoop] {
        &self.rows
    }

    /// The last row's slip, past which the table is extrapolated.
    pub(crate) fn end(&self) -> f64 {
        if self.endless { f64::INFINITY } else { self.rows[self.rows.len() - 1].slip }
    }

    /// Past the last row the loop keeps its shape. The backbone leaves at its last slope, or level
    /// if it was falling, and flattens along a hyperbola.
    #[inline]
    pub(crate) fn at(&self, amplitude: f64) -> Entry {
        let place = self.backbone.locate(amplitude);
        Entry {
            load: self.backbone_from(place, amplitude).0,
            a: self.a.at(place).0,
            b: self.b.at(place).0,
            drag_ratio: self.drag_ratio.at(place).0,
        }
    }

    /// The backbone's load and slope.
    #[inline]
    pub(crate) fn backbone_at(&self, amplitude: f64) -> (f64, f64) {
        self.backbone_from(self.backbone.locate(amplitude), amplitude)
    }

    #[inline]
    fn backbone_from(&self, place: (usize, f64), amplitude: f64) -> (f64, f64) {
        let (mut load, mut slope) = self.backbone.at(place);
        if self.endless {
            load = slope * amplitude;
        } else if amplitude > self.end() {
            let (last_slope, nearness) = (slope.max(0.0), self.end() / amplitude);
            load += last_slope * self.end() * (1.0 - nearness);
            slope = last_slope * nearness * nearness;
        }
        (load, slope)
    }

    pub(crate) fn loop_at(&self, amplitude: f64) -> KelvinLoop {
        let Entry { load, a, b, drag_ratio } = self.at(amplitude);
        KelvinLoop::from_loads(amplitude, load, drag_ratio * load, a, b)
    }
}

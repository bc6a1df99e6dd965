//! Load-slip curves as the backbone of a Kelvin element (thesis section 2.1).

use super::materials::foschi;
use crate::law::{Built, DerivedLaw, Flaw, KelvinLoop, KelvinTable, LawKind, Parameter, Part};
use libm::{expm1, log10, pow};
use std::sync::Arc;

/// A curve is tabled at this many slips, from a thousandth of its reach. It is straight below that.
const ROWS: usize = 80;

/// `count` slips in equal ratios, up to `reach`.
pub(super) fn table_slips(reach: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).rev().map(move |below| reach * pow(1e-3, below as f64 / (count - 1) as f64))
}

/// A, B and the nonlinear damping ratio of every loop.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LoopShape(pub(crate) [f64; 3]);

impl LoopShape {
    pub(super) fn on(self, reach: f64, backbone: impl Fn(f64) -> f64) -> Part {
        let Self([a, b, damping]) = self;
        let row = |slip: f64| {
            let k = backbone(slip) / slip;
            KelvinLoop { slip, a, k, b, c1: 2.0 * damping * k.sqrt() }
        };
        Part::kelvin("", KelvinTable::new(table_slips(reach, ROWS).map(row).collect()), None)
    }
}

#[derive(Debug)]
struct Backbone(LawKind);

/// A part of one of these laws, or `None` for any other.
pub(crate) fn backbone_part(name: &str, kind: LawKind, values: &[f64]) -> Option<Part> {
    matches!(kind, LawKind::Foschi | LawKind::Mack | LawKind::McLain | LawKind::PowerCurve)
        .then(|| Part::derived(name, kind, Arc::new(Backbone(kind)), values.to_vec()))
}

impl Backbone {
    fn load(&self, values: &[f64], slip: f64) -> f64 {
        match (self.0, values) {
            (LawKind::Foschi, &[k, p0, p1, ..]) => foschi([k, p0, p1], slip).load,
            (LawKind::Mack, &[h, l, a, b, c, d, ..]) => h * (a * slip / l + b) * pow(-expm1(-c * slip / l), d),
            (LawKind::McLain, &[a, b, ..]) => a * log10(1.0 + b * slip),
            (_, &[h, l, b, ..]) => h * pow(slip / l, b),
            _ => unreachable!("the catalogue lists these"),
        }
    }

    fn kelvin(&self, values: &[f64]) -> Part {
        let shape = values.last_chunk().expect("the catalogue ends with the loop's shape");
        LoopShape(*shape).on(self.reach(values), |slip| self.load(values, slip))
    }
}

impl DerivedLaw for Backbone {
    fn parameters(&self) -> &[Parameter] {
        self.0.parameters()
    }

    fn build(&self, values: &[f64]) -> Built {
        Built::Kelvin(Arc::new(self.kelvin(values)))
    }

    fn initial_stiffness(&self, values: &[f64]) -> f64 {
        let slip = 1e-3 * self.reach(values);
        self.load(values, slip) / slip
    }

    fn flaw(&self, values: &[f64]) -> Option<Flaw> {
        let part = self.kelvin(values);
        let cure = "raise loop_A, or choose parameters whose curve flattens as it rises";
        part.flaw(&part.values).map(|(_, (problem, _))| ("loop_A", (problem, cure.into())))
    }

    fn reach(&self, values: &[f64]) -> f64 {
        values[values.len() - 4]
    }
}

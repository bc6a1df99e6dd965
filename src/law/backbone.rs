//! A load-slip curve as the backbone of a Kelvin element (thesis section 2.1).

use super::derived::{Built, DerivedLaw};
use super::kelvin::{KelvinElement, KelvinTable};
use super::kelvin_loop::KelvinLoop;
use super::parameter::{Flaw, Parameter, Parameters, Range, optional, parameters, required};
use crate::units::Dimension::{Length, Ratio};
use libm::pow;
use std::marker::PhantomData;
use std::sync::Arc;

/// A curve is tabled at this many slips.
const ROWS: usize = 80;
/// The first is this share of its reach, and it is straight below that.
const FIRST_ROW: f64 = 1e-3;

const MAX_SLIP: Parameter = required("max_slip", Length, Range::Positive, "slip at which the curve's data end");

/// The defaults are about those of the thesis's nail in wood at 0.02 in.
pub(crate) const LOOP_SHAPE: [Parameter; 3] = [LOOP_A, LOOP_B, LOOP_DAMPING];
const LOOP_A: Parameter = optional("loop_A", Ratio, Range::Between(1.0, 40.0), 1.8, "exponent of the recovery curve");
const LOOP_B: Parameter = optional("loop_B", Ratio, Range::Between(0.0, 2.0), 0.4, "exponent of the damping force");
const LOOP_DAMPING: Parameter =
    optional("loop_damping", Ratio, Range::Between(0.0, 0.5), 0.11, "nonlinear damping ratio");

parameters! {
    /// The loops that go with a bare backbone.
    LoopShape {
        a: LOOP_A,
        b: LOOP_B,
        damping: LOOP_DAMPING,
    }
}

/// `count` slips in equal ratios, up to `reach`.
pub(crate) fn table_slips(reach: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).rev().map(move |below| reach * pow(FIRST_ROW, below as f64 / (count - 1) as f64))
}

impl LoopShape<f64> {
    /// The element that has these loops on a backbone, which is given as the load at a slip.
    pub(crate) fn on(self, reach: f64, backbone: impl Fn(f64) -> f64) -> KelvinElement {
        let row = |slip: f64| {
            let k = backbone(slip) / slip;
            // Eq. 3.27: the damping ratio is C1 / (2 √K).
            KelvinLoop { slip, a: self.a, k, b: self.b, c1: 2.0 * self.damping * k.sqrt() }
        };
        KelvinElement::of(KelvinTable::new(table_slips(reach, ROWS).map(row).collect()))
    }
}

/// The parameters of a load-slip curve.
pub(super) trait Curve: Parameters<f64> + std::fmt::Debug + Send + Sync {
    /// At a slip above zero.
    fn load(&self, slip: f64) -> f64;
}

/// The law that a curve makes. Its parameters are the curve's, then `max_slip`, and then those of [`LoopShape`].
#[derive(Debug)]
pub(super) struct Backbone<C> {
    parameters: Vec<Parameter>,
    curve: PhantomData<C>,
}

impl<C: Curve> Default for Backbone<C> {
    fn default() -> Self {
        Self { parameters: [C::LIST, &[MAX_SLIP], LoopShape::<f64>::LIST].concat(), curve: PhantomData }
    }
}

struct BackboneParameters<C> {
    curve: C,
    max_slip: f64,
    loops: LoopShape<f64>,
}

impl<C: Curve> BackboneParameters<C> {
    fn from_values(values: &[f64]) -> Self {
        let (curve, rest) = values.split_at(C::LIST.len());
        Self { curve: C::from_values(curve), max_slip: rest[0], loops: LoopShape::from_values(&rest[1..]) }
    }

    fn element(&self) -> KelvinElement {
        self.loops.on(self.max_slip, |slip| self.curve.load(slip))
    }
}

impl<C: Curve> DerivedLaw for Backbone<C> {
    fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    fn build(&self, values: &[f64]) -> Built {
        Built::Kelvin(Arc::new(BackboneParameters::<C>::from_values(values).element()))
    }

    fn initial_stiffness(&self, values: &[f64]) -> f64 {
        let BackboneParameters { curve, max_slip, .. } = BackboneParameters::<C>::from_values(values);
        let slip = FIRST_ROW * max_slip;
        curve.load(slip) / slip
    }

    fn check(&self, values: &[f64]) -> Result<(), Flaw> {
        BackboneParameters::<C>::from_values(values).element().check().map_err(|flaw| Flaw {
            key: LOOP_A.name,
            problem: flaw.problem,
            cure: "raise loop_A, or choose parameters whose curve flattens as it rises".into(),
        })
    }

    fn reach(&self, values: &[f64]) -> f64 {
        BackboneParameters::<C>::from_values(values).max_slip
    }
}

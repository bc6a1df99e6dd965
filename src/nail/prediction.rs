//! A design as a part of a joint, worked out again for each set of a study's factors.

use super::backbone::LoopShape;
use super::design::{Design, Method};
use super::finite::FiniteNail;
use super::geometry::{Bed, Geometry};
use super::steps::Moduli;
use super::surrogate::{Surrogate, steady_loops};
use super::{exponential, foundation};
use crate::error::{Error, Result, Under};
use crate::law::{Built, DerivedLaw, Flaw, KelvinLoop, KelvinTable, LawKind, Parameter, Part, Range, optional};
use crate::numeric::{interpolate, rounded};
use crate::units::{Dimension, Units};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

/// Parts kept, since a sample is run with every record in turn.
const REMEMBERED: usize = 64;

#[derive(Debug)]
pub(super) enum Basis {
    Elastic,
    /// With the tests, and the geometry that they were made in.
    Steps {
        moduli: Moduli,
        tests: [Vec<KelvinLoop>; 2],
        rig: Geometry,
    },
    /// With the fit at the design's own values, if one stands in for the elements.
    Finite {
        elements: usize,
        surrogate: Option<Surrogate>,
        is_steady: bool,
    },
    Exponential(LoopShape),
}

#[derive(Debug)]
pub(crate) struct Prediction {
    pub(super) design: Design,
    pub(super) units: Units,
    pub(super) basis: Basis,
    parameters: Vec<Parameter>,
    recent: Mutex<VecDeque<(Vec<f64>, Arc<Part>)>>,
}

impl Prediction {
    /// `design` is complete and in `units`. For steady loading, finite elements give a table of their loops.
    pub(crate) fn new(
        design: Design,
        units: Units,
        tests: Option<[Vec<KelvinLoop>; 2]>,
        is_steady: bool,
    ) -> Result<Self> {
        let mut copy = design.clone();
        let used = copy.numbers().into_iter().filter(|(name, _, values)| design.uses(name) && !values.is_empty());
        // A factor of zero tells a study that there is nothing to vary.
        let factor = |values: &[f64]| f64::from(values.iter().any(|&value| value != 0.0));
        let parameters =
            used.map(|(name, _, values)| optional(name, Dimension::Ratio, Range::Positive, factor(values))).collect();
        let mut prediction = Self { design, units, basis: Basis::Elastic, parameters, recent: Mutex::default() };
        if let Some((key, (problem, cure))) = prediction.flaw(&prediction.as_designed()) {
            return Err(Error::input(problem).help(cure).under(key));
        }
        prediction.basis = prediction.find_basis(tests, is_steady)?;
        Ok(prediction)
    }

    fn find_basis(&self, tests: Option<[Vec<KelvinLoop>; 2]>, is_steady: bool) -> Result<Basis> {
        let (design, geometry) = (&self.design, self.design.geometry(self.units));
        Ok(match (design.model, tests) {
            (Method::StepByStep, Some(tests)) => {
                let (step, top) = (design.load_step.unwrap_or(f64::NAN), Self::tested_load(&tests));
                // The thesis takes the head's own restraint as part of the plywood's modulus.
                let beds = geometry.beds.map(|bed| Bed { restraint: 0.0, ..bed });
                let rig = Geometry { gap: design.test_gap.unwrap_or(geometry.gap), beds, ..geometry };
                let moduli = Moduli::from_tests(&rig, [&tests[0], &tests[1]], step, (top / step + 1e-9) as usize);
                Basis::Steps { moduli, tests, rig }
            }
            (Method::FiniteElement, _) => {
                let elements = design.elements.unwrap_or(1);
                let fit = || {
                    Surrogate::fit(&geometry, elements, self.max_slip(), None)
                        .ok_or_else(|| {
                            Error::input("no Kelvin law fits this nail")
                                .help("check its numbers and their units, or remove fitted")
                        })
                        .under("fitted")
                };
                Basis::Finite { elements, surrogate: (design.fitted && !is_steady).then(fit).transpose()?, is_steady }
            }
            (Method::Exponential, _) => Basis::Exponential(LoopShape(
                [design.loop_a, design.loop_b, design.loop_damping].map(|value| value.unwrap_or(f64::NAN)),
            )),
            _ => Basis::Elastic,
        })
    }

    /// The largest load that both tests reached.
    pub(crate) fn tested_load(tests: &[Vec<KelvinLoop>; 2]) -> f64 {
        tests.iter().filter_map(|test| test.last()).map(KelvinLoop::tip_load).fold(f64::INFINITY, f64::min)
    }

    /// How near a fitted law comes to the elements.
    pub(crate) fn doubt(&self) -> Option<String> {
        let Basis::Finite { surrogate: Some(Surrogate { errors, .. }), .. } = self.basis else { return None };
        let [load, work] = errors.map(|error| 100.0 * error);
        Some(format!(
            "the fitted law misses the elements by {load:.0} % in load and {work:+.0} % in work. It overdamps small loops, and stays \
             centred where a bent nail drifts to one side, so it can understate peak and residual slips."
        ))
    }

    pub(crate) fn into_part(self) -> Part {
        let values = self.as_designed();
        Part::derived("", LawKind::Geometry, Arc::new(self), values)
    }

    pub(super) fn as_designed(&self) -> Vec<f64> {
        self.parameters.iter().filter_map(|parameter| parameter.default).collect()
    }

    fn max_slip(&self) -> f64 {
        self.design.max_slip.unwrap_or(f64::INFINITY)
    }

    fn varied(&self, factors: &[f64]) -> Design {
        let mut design = self.design.clone();
        for (name, _, values) in design.numbers() {
            let factor =
                self.parameters.iter().position(|parameter| parameter.name == name).map_or(1.0, |at| factors[at]);
            values.iter_mut().for_each(|value| *value *= factor);
        }
        design
    }

    /// The fit to a nail with these factors is made anew, starting from the design's own.
    fn kelvin(&self, factors: &[f64]) -> Option<Part> {
        let design = self.varied(factors);
        let geometry = design.geometry(self.units);
        Some(match &self.basis {
            Basis::Elastic => {
                let row = KelvinLoop { slip: 1.0, a: 1.0, k: foundation::slip_modulus(&geometry), b: 0.0, c1: 0.0 };
                Part::kelvin("", KelvinTable::constant(row), None)
            }
            Basis::Steps { moduli, rig, .. } => {
                // The bearing constant is kept, so the moduli grow with the diameter.
                let factors =
                    [&design.side, &design.main].map(|member| member.factors[0] * geometry.diameter / rig.diameter);
                Part::kelvin("", KelvinTable::new(moduli.scaled(factors).loops(&geometry)), None)
            }
            Basis::Finite { surrogate: Some(own), .. } if factors == self.as_designed() => own.part.clone(),
            Basis::Finite { elements, is_steady: true, .. } => steady_loops(&geometry, *elements, self.max_slip())?,
            Basis::Finite { elements, surrogate, .. } => {
                Surrogate::fit(&geometry, *elements, self.max_slip(), Some(surrogate.as_ref()?))?.part
            }
            Basis::Exponential(shape) => {
                let (slips, loads) = exponential::curve(&geometry);
                shape.on(self.max_slip(), |slip| interpolate(&slips, &loads, slip))
            }
        })
    }

    pub(super) fn remembered(&self, factors: &[f64]) -> Option<Arc<Part>> {
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, part)) = recent().iter().find(|(own, _)| own == factors) {
            return Some(part.clone());
        }
        let (part, mut recent) = (Arc::new(self.kelvin(factors)?), recent());
        recent.truncate(REMEMBERED);
        recent.push_front((factors.to_vec(), part.clone()));
        Some(part)
    }
}

impl DerivedLaw for Prediction {
    fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// Where a fit fails, the elements themselves run.
    fn build(&self, factors: &[f64]) -> Built {
        let elements =
            || Box::new(FiniteNail::new(&self.varied(factors).geometry(self.units), self.design.elements.unwrap_or(1)));
        self.remembered(factors).map_or_else(|| Built::Mechanism(elements()), Built::Kelvin)
    }

    fn initial_stiffness(&self, factors: &[f64]) -> f64 {
        match self.basis {
            Basis::Elastic | Basis::Finite { .. } => {
                foundation::slip_modulus(&self.varied(factors).geometry(self.units))
            }
            _ => self.remembered(factors).map_or(f64::NAN, |part| part.table().backbone_at(0.0).1),
        }
    }

    fn flaw(&self, factors: &[f64]) -> Option<Flaw> {
        let design = self.varied(factors);
        let geometry = design.geometry(self.units);
        let too_long = |(name, bed): (&'static str, Bed)| {
            let longest = exponential::longest(&geometry, bed);
            let cure = || {
                format!(
                    "his table covers up to {} {} here; use model = \"finite-element\"",
                    rounded(longest),
                    self.units.label(Dimension::Length)
                )
            };
            (bed.length > longest).then(|| {
                (name, ("so long a nail yields before the wood crushes, which is outside Nicol-Smith's model", cure()))
            })
        };
        let beds = ["side", "main"].into_iter().zip(geometry.beds).filter(|_| design.model == Method::Exponential);
        design.flaw(self.units).or_else(|| beds.filter_map(too_long).next())
    }

    fn reach(&self, factors: &[f64]) -> f64 {
        let tested = matches!(self.basis, Basis::Steps { .. }).then(|| self.remembered(factors)).flatten();
        tested.map_or(self.max_slip(), |part| part.table().end())
    }
}

//! A joint as its user describes it. These are keys of `[joint]`, and so a promise.

use super::geometry::{Bed, Geometry};
use super::wood::{self, LARGEST_NAIL, Material};
use crate::choice::Choice;
use crate::law::Flaw;
use crate::numeric::hankinson;
use crate::units::Dimension::{self, BearingConstant, Length, Ratio, Stiffness, Stress, Work};
use crate::units::Units;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use std::slice::from_mut;

/// Of common wire nails, in N/mm².
const STEEL_ELASTICITY: f64 = 200_000.0;
const STEEL_YIELD: f64 = 690.0;
/// A member's thickness is between these many diameters.
const SLENDERNESS: RangeInclusive<f64> = 0.01..=1000.0;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Method {
    ElasticFoundation,
    StepByStep,
    FiniteElement,
    Exponential,
}

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Shear {
    #[default]
    Single,
    Double,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Design {
    pub(crate) model: Method,
    pub(crate) nail: Nail,
    /// The member under the head. In double shear, both outer members.
    pub(crate) side: Member,
    /// The member that holds the point. In double shear, the middle one.
    pub(crate) main: Member,
    #[serde(default)]
    pub(crate) shear: Shear,
    /// Between the members.
    #[serde(default)]
    pub(crate) gap: f64,
    /// Runs that slip farther are flagged as extrapolated.
    pub(crate) max_slip: Option<f64>,
    /// Of nails in a row, for the equivalent slip modulus.
    pub(crate) spacing: Option<f64>,
    pub(crate) rows: Option<usize>,
    /// Finite elements in each member.
    pub(crate) elements: Option<usize>,
    /// Whether a Kelvin law fitted to the finite elements runs in their place.
    #[serde(default)]
    pub(crate) fitted: bool,
    /// Of the step-by-step analysis.
    pub(crate) load_step: Option<f64>,
    /// Between the member and the clamp in its bearing tests.
    pub(crate) test_gap: Option<f64>,
    /// The shape of the exponential model's loops.
    #[serde(rename = "loop_A")]
    pub(crate) loop_a: Option<f64>,
    #[serde(rename = "loop_B")]
    pub(crate) loop_b: Option<f64>,
    pub(crate) loop_damping: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Nail {
    pub(crate) diameter: f64,
    #[serde(rename = "E")]
    pub(crate) elasticity: Option<f64>,
    /// The shear modulus, which counts within the gap.
    #[serde(rename = "G")]
    pub(crate) shear_modulus: Option<f64>,
    /// The plastic moment is this times d³/6.
    pub(crate) yield_strength: Option<f64>,
    /// Moment per radian with which the head resists turning.
    #[serde(default)]
    pub(crate) head_stiffness: f64,
}

/// A property of the wood is one value, or two: along the grain and across it.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Member {
    /// The length of nail within it.
    pub(crate) thickness: f64,
    pub(crate) material: Option<Material>,
    /// In kg/m³ whatever the units.
    pub(crate) density: Option<f64>,
    /// The foundation modulus: force per length of nail, for a unit embedment.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) modulus: Vec<f64>,
    /// The foundation modulus over the diameter.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) bearing_constant: Vec<f64>,
    /// The wood's modulus of elasticity. The foundation modulus is E times the diameter over `depth`.
    #[serde(rename = "E", default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) elasticity: Vec<f64>,
    pub(crate) depth: Option<f64>,
    /// The embedment strength, a stress. Foschi's p0 is this times the diameter.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) strength: Vec<f64>,
    /// Foschi's p1, in the units of the foundation modulus.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) hardening: Vec<f64>,
    /// Between the load and the grain, in degrees.
    #[serde(default)]
    pub(crate) grain_angle: f64,
    /// A clamped nail-bearing test: a file, thesis-wood or thesis-plywood.
    pub(crate) test: Option<String>,
    /// The test's sheet in a workbook, by name or by number from 1.
    pub(crate) sheet: Option<Choice>,
    /// A study's factors on the modulus and the strength, where those are not given themselves.
    #[serde(skip)]
    pub(super) factors: BearingFactors,
}

#[derive(Debug, Clone)]
pub(super) struct BearingFactors {
    pub(super) modulus: f64,
    strength: f64,
}

impl Default for BearingFactors {
    fn default() -> Self {
        Self { modulus: 1.0, strength: 1.0 }
    }
}

/// A key's path, its dimension, and its values, of which there are none if it is not given.
pub(crate) type Number<'d> = (&'static str, Dimension, &'d mut [f64]);

/// A stress if it is given, and otherwise the factor on its estimate.
fn stress_or_factor<'d>(name: &'static str, given: &'d mut [f64], factor: &'d mut f64) -> Number<'d> {
    if given.is_empty() { (name, Ratio, from_mut(factor)) } else { (name, Stress, given) }
}

/// A macro, so that the paths are joined while compiling.
macro_rules! numbers_of {
    ($member:expr, $name:literal) => {
        [
            (concat!($name, ".thickness"), Length, from_mut(&mut $member.thickness)),
            (concat!($name, ".density"), Ratio, $member.density.as_mut_slice()),
            stress_or_factor(concat!($name, ".modulus"), &mut $member.modulus, &mut $member.factors.modulus),
            (concat!($name, ".bearing_constant"), BearingConstant, $member.bearing_constant.as_mut_slice()),
            (concat!($name, ".E"), Stress, $member.elasticity.as_mut_slice()),
            (concat!($name, ".depth"), Length, $member.depth.as_mut_slice()),
            stress_or_factor(concat!($name, ".strength"), &mut $member.strength, &mut $member.factors.strength),
            (concat!($name, ".hardening"), Stress, $member.hardening.as_mut_slice()),
            (concat!($name, ".grain_angle"), Ratio, from_mut(&mut $member.grain_angle)),
        ]
    };
}

impl Member {
    pub(crate) fn has_own_modulus(&self) -> bool {
        !(self.modulus.is_empty() && self.bearing_constant.is_empty() && self.elasticity.is_empty())
    }

    /// Whether any property differs along and across the grain.
    pub(crate) fn has_grain(&self) -> bool {
        [&self.modulus, &self.bearing_constant, &self.elasticity, &self.strength, &self.hardening]
            .iter()
            .any(|values| values.len() > 1)
    }

    /// A property at the angle of the load to the grain, if it is given.
    fn at_grain_angle(&self, values: &[f64]) -> Option<f64> {
        Some(hankinson(*values.first()?, *values.last()?, self.grain_angle.to_radians()))
    }

    fn foundation_modulus(&self, diameter: f64, units: Units) -> f64 {
        if let Some(modulus) = self.at_grain_angle(&self.modulus) {
            return modulus;
        }
        let bearing_constant = if let Some(constant) = self.at_grain_angle(&self.bearing_constant) {
            constant
        } else if let Some(elasticity) = self.at_grain_angle(&self.elasticity) {
            elasticity / self.depth.unwrap_or(2.0 * diameter)
        } else {
            let estimate = wood::bearing_constant(self.density.unwrap_or(f64::NAN));
            estimate * Units::NewtonMillimetre.factor_to(units, BearingConstant)
        };
        bearing_constant * diameter
    }

    fn embedment_strength(&self, diameter: f64, units: Units) -> f64 {
        if let Some(strength) = self.at_grain_angle(&self.strength) {
            return strength;
        }
        let millimetre = Units::NewtonMillimetre.factor_to(units, Length);
        let density = self.density.unwrap_or(f64::NAN);
        let estimate =
            wood::embedment_strength(self.material, density, diameter / millimetre, self.thickness / millimetre);
        estimate * Units::NewtonMillimetre.factor_to(units, Stress)
    }

    /// NaN for what the description does not give.
    fn bed(&self, diameter: f64, units: Units) -> Bed {
        Bed {
            length: self.thickness,
            restraint: 0.0,
            modulus: self.factors.modulus * self.foundation_modulus(diameter, units),
            strength: self.factors.strength * diameter * self.embedment_strength(diameter, units),
            hardening: self.at_grain_angle(&self.hardening).unwrap_or(0.0),
        }
    }
}

impl Design {
    /// Fills in what the steel and the materials stand for.
    pub(crate) fn complete(&mut self, units: Units) {
        let stress = Units::NewtonMillimetre.factor_to(units, Stress);
        self.nail.elasticity.get_or_insert(STEEL_ELASTICITY * stress);
        self.nail.yield_strength.get_or_insert(STEEL_YIELD * stress);
        for member in [&mut self.side, &mut self.main] {
            member.density = member.density.or(member.material.map(Material::density));
        }
    }

    /// The numbers that describe the joint itself.
    pub(crate) fn numbers(&mut self) -> Vec<Number<'_>> {
        let Nail { diameter, elasticity, shear_modulus, yield_strength, head_stiffness } = &mut self.nail;
        let mut numbers = vec![
            ("nail.diameter", Length, from_mut(diameter)),
            ("nail.E", Stress, elasticity.as_mut_slice()),
            ("nail.G", Stress, shear_modulus.as_mut_slice()),
            ("nail.yield_strength", Stress, yield_strength.as_mut_slice()),
            ("nail.head_stiffness", Work, from_mut(head_stiffness)),
            ("gap", Length, from_mut(&mut self.gap)),
        ];
        numbers.extend(numbers_of!(self.side, "side"));
        numbers.extend(numbers_of!(self.main, "main"));
        numbers
    }

    /// Whether the model's load depends on one of [`Self::numbers`].
    pub(crate) fn uses(&self, name: &str) -> bool {
        use Method::{ElasticFoundation, Exponential, FiniteElement, StepByStep};
        let (table, key) = name.split_once('.').unwrap_or(("", name));
        let member = if table == "side" { &self.side } else { &self.main };
        let uses_given_modulus = matches!(self.model, ElasticFoundation | FiniteElement);
        let crushes = matches!(self.model, FiniteElement | Exponential);
        let estimates_strength = member.strength.is_empty() && member.material != Some(Material::Osb);
        match (table, key) {
            (_, "diameter" | "thickness") | ("nail", "E") => true,
            (_, "G") => self.gap > 0.0 && matches!(self.model, ElasticFoundation | StepByStep),
            (_, "gap" | "head_stiffness" | "modulus") => self.model != Exponential,
            (_, "yield_strength" | "strength") => crushes,
            (_, "hardening") => self.model == FiniteElement,
            (_, "density") => (uses_given_modulus && !member.has_own_modulus()) || (crushes && estimates_strength),
            (_, "grain_angle") => self.model != StepByStep && member.has_grain(),
            // The rest are the other ways to give a foundation modulus.
            _ => uses_given_modulus,
        }
    }

    pub(super) fn geometry(&self, units: Units) -> Geometry {
        let Nail { diameter, elasticity, shear_modulus, yield_strength, head_stiffness } = self.nail;
        let side = self.side.bed(diameter, units);
        let mut main = self.main.bed(diameter, units);
        if self.shear == Shear::Double {
            // By symmetry, the nail does not turn at the middle of the main member.
            main.length *= 0.5;
            main.restraint = f64::INFINITY;
        }
        let shear_modulus = if self.uses("nail.G") { shear_modulus } else { None };
        Geometry {
            diameter,
            elasticity: elasticity.unwrap_or(f64::NAN),
            shear_modulus: shear_modulus.unwrap_or(f64::INFINITY),
            yield_strength: yield_strength.unwrap_or(f64::NAN),
            gap: self.gap,
            planes: if self.shear == Shear::Double { 2.0 } else { 1.0 },
            beds: [Bed { restraint: head_stiffness, ..side }, main],
        }
    }

    /// For the whole joint. NaN without both densities.
    pub(super) fn eurocode_slip_modulus(&self, units: Units) -> f64 {
        let densities = [&self.side, &self.main].map(|member| member.density.unwrap_or(f64::NAN));
        let diameter = self.nail.diameter * units.factor_to(Units::NewtonMillimetre, Length);
        wood::eurocode_slip_modulus(densities, diameter)
            * Units::NewtonMillimetre.factor_to(units, Stiffness)
            * self.geometry(units).planes
    }

    /// Whether numbers that are each in their range are also within what the models can take.
    pub(super) fn check(&self, units: Units) -> Result<(), Flaw> {
        let geometry = self.geometry(units);
        if geometry.gap > 10.0 * geometry.diameter {
            return Err(Flaw {
                key: "gap",
                problem: "the gap is wider than ten diameters of the nail",
                cure: format!("check its unit ({})", units.label(Length)),
            });
        }
        let [side, main] = geometry.beds;
        self.check_member("side", &self.side, side, units)?;
        self.check_member("main", &self.main, main, units)
    }

    fn check_member(&self, key: &'static str, member: &Member, bed: Bed, units: Units) -> Result<(), Flaw> {
        let unit = units.label(Length);
        if !SLENDERNESS.contains(&(member.thickness / self.nail.diameter)) {
            let problem = "the thickness is not between 0.01 and 1000 diameters of the nail";
            return Err(Flaw { key, problem, cure: format!("check the unit of both ({unit})") });
        }
        let is_bolt = self.nail.diameter * units.factor_to(Units::NewtonMillimetre, Length) > LARGEST_NAIL;
        let estimates_strength = self.uses("main.strength") && member.strength.is_empty();
        if is_bolt && (self.uses(&format!("{key}.density")) || estimates_strength) {
            let problem = "a density gives the bearing of nails up to 8 mm thick only";
            let cure = format!("check the diameter's unit ({unit}), or give modulus and strength");
            return Err(Flaw { key, problem, cure });
        }
        if self.model == Method::FiniteElement && bed.hardening > 0.5 * bed.modulus {
            let problem = "with this hardening the wood would stiffen as it crushes";
            return Err(Flaw { key, problem, cure: "keep it below half the foundation modulus".into() });
        }
        let elasticity = self.nail.elasticity.unwrap_or(f64::NAN);
        if bed.modulus > 100.0 * elasticity || bed.modulus < 1e-8 * elasticity {
            let problem = "the foundation modulus is out of all proportion to the nail's E";
            return Err(Flaw { key, problem, cure: format!("check the unit of both ({})", units.label(Stress)) });
        }
        Ok(())
    }
}

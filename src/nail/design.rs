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
use std::slice::from_mut;

/// Of common wire nails, in N/mm².
const STEEL_ELASTICITY: f64 = 200_000.0;
const STEEL_YIELD: f64 = 690.0;
/// A member's thickness is between these many diameters.
const SLENDERNESS: (f64, f64) = (0.01, 1000.0);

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
    #[serde(skip, default = "no_factors")]
    pub(super) factors: [f64; 2],
}

fn no_factors() -> [f64; 2] {
    [1.0; 2]
}

/// A key's path, its dimension, and its values, of which there are none if it is not given.
pub(crate) type Number<'d> = (&'static str, Dimension, &'d mut [f64]);

macro_rules! numbers_of {
    ($member:expr, $name:literal) => {{
        let Member {
            thickness,
            density,
            modulus,
            bearing_constant,
            elasticity,
            depth,
            strength,
            hardening,
            grain_angle,
            factors,
            ..
        } = $member;
        let (of_modulus, of_strength) = factors.split_at_mut(1);
        let or_factor = |given: &'d mut Vec<f64>, factor: &'d mut [f64]| {
            if given.is_empty() { (Ratio, factor) } else { (Stress, &mut given[..]) }
        };
        let (modulus, strength) = (or_factor(modulus, of_modulus), or_factor(strength, of_strength));
        [
            (concat!($name, ".thickness"), Length, from_mut(thickness)),
            (concat!($name, ".density"), Ratio, density.as_mut_slice()),
            (concat!($name, ".modulus"), modulus.0, modulus.1),
            (concat!($name, ".bearing_constant"), BearingConstant, &mut bearing_constant[..]),
            (concat!($name, ".E"), Stress, &mut elasticity[..]),
            (concat!($name, ".depth"), Length, depth.as_mut_slice()),
            (concat!($name, ".strength"), strength.0, strength.1),
            (concat!($name, ".hardening"), Stress, &mut hardening[..]),
            (concat!($name, ".grain_angle"), Ratio, from_mut(grain_angle)),
        ]
    }};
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

    /// NaN for what the description does not give.
    fn bed(&self, diameter: f64, units: Units) -> Bed {
        let at_angle =
            |values: &[f64]| Some(hankinson(*values.first()?, *values.last()?, self.grain_angle.to_radians()));
        let from_si = |dimension| Units::NewtonMillimetre.factor_to(units, dimension);
        let (density, per_mm) = (self.density.unwrap_or(f64::NAN), from_si(Length));
        let constant = at_angle(&self.bearing_constant)
            .or(at_angle(&self.elasticity).map(|elasticity| elasticity / self.depth.unwrap_or(2.0 * diameter)))
            .unwrap_or(wood::bearing_constant(density) * from_si(BearingConstant));
        let estimate = || {
            wood::embedment_strength(self.material, density, diameter / per_mm, self.thickness / per_mm)
                * from_si(Stress)
        };
        Bed {
            length: self.thickness,
            restraint: 0.0,
            modulus: self.factors[0] * at_angle(&self.modulus).unwrap_or(constant * diameter),
            strength: self.factors[1] * diameter * at_angle(&self.strength).unwrap_or_else(estimate),
            hardening: at_angle(&self.hardening).unwrap_or(0.0),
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
    pub(crate) fn numbers<'d>(&'d mut self) -> Vec<Number<'d>> {
        let Nail { diameter, elasticity, shear_modulus, yield_strength, head_stiffness } = &mut self.nail;
        let own: [Number<'d>; 6] = [
            ("nail.diameter", Length, from_mut(diameter)),
            ("nail.E", Stress, elasticity.as_mut_slice()),
            ("nail.G", Stress, shear_modulus.as_mut_slice()),
            ("nail.yield_strength", Stress, yield_strength.as_mut_slice()),
            ("nail.head_stiffness", Work, from_mut(head_stiffness)),
            ("gap", Length, from_mut(&mut self.gap)),
        ];
        own.into_iter().chain(numbers_of!(&mut self.side, "side")).chain(numbers_of!(&mut self.main, "main")).collect()
    }

    /// Whether the model's load depends on one of [`Self::numbers`].
    pub(crate) fn uses(&self, name: &str) -> bool {
        use Method::{ElasticFoundation, Exponential, FiniteElement, StepByStep};
        let (table, key) = name.split_once('.').unwrap_or(("", name));
        let member = if table == "side" { &self.side } else { &self.main };
        let (bears, crushes) = (
            matches!(self.model, ElasticFoundation | FiniteElement),
            matches!(self.model, FiniteElement | Exponential),
        );
        let is_estimated = member.strength.is_empty() && member.material != Some(Material::Osb);
        match (table, key) {
            (_, "diameter" | "thickness") | ("nail", "E") => true,
            (_, "G") => self.gap > 0.0 && matches!(self.model, ElasticFoundation | StepByStep),
            (_, "gap" | "head_stiffness" | "modulus") => self.model != Exponential,
            (_, "yield_strength" | "strength") => crushes,
            (_, "hardening") => self.model == FiniteElement,
            (_, "density") => bears && !member.has_own_modulus() || crushes && is_estimated,
            (_, "grain_angle") => self.model != StepByStep && member.has_grain(),
            _ => bears,
        }
    }

    pub(super) fn geometry(&self, units: Units) -> Geometry {
        let Nail { diameter, elasticity, shear_modulus, yield_strength, head_stiffness } = self.nail;
        let (side, mut main) = (self.side.bed(diameter, units), self.main.bed(diameter, units));
        if self.shear == Shear::Double {
            (main.length, main.restraint) = (0.5 * main.length, f64::INFINITY);
        }
        Geometry {
            diameter,
            elasticity: elasticity.unwrap_or(f64::NAN),
            shear_modulus: shear_modulus.filter(|_| self.uses("nail.G")).unwrap_or(f64::INFINITY),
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

    /// Why the numbers, each in its range, are outside what the models can take.
    pub(super) fn flaw(&self, units: Units) -> Option<Flaw> {
        let (geometry, unit) = (self.geometry(units), units.label(Length));
        let is_bolt = geometry.diameter * units.factor_to(Units::NewtonMillimetre, Length) > LARGEST_NAIL;
        if geometry.gap > 10.0 * geometry.diameter {
            return Some((
                "gap",
                ("the gap is wider than ten diameters of the nail", format!("check its unit ({unit})")),
            ));
        }
        [("side", &self.side), ("main", &self.main)].into_iter().zip(geometry.beds).find_map(|((name, member), bed)| {
            let estimates = self.uses(&format!("{name}.density"));
            let flaw = if !(SLENDERNESS.0..=SLENDERNESS.1).contains(&(member.thickness / geometry.diameter)) {
                (
                    "the thickness is not between 0.01 and 1000 diameters of the nail",
                    format!("check the unit of both ({unit})"),
                )
            } else if is_bolt && (estimates || self.uses("main.strength") && member.strength.is_empty()) {
                (
                    "a density gives the bearing of nails up to 8 mm thick only",
                    format!("check the diameter's unit ({unit}), or give modulus and strength"),
                )
            } else if self.model == Method::FiniteElement && bed.hardening > 0.5 * bed.modulus {
                (
                    "with this hardening the wood would stiffen as it crushes",
                    "keep it below half the foundation modulus".into(),
                )
            } else if bed.modulus > 100.0 * geometry.elasticity || bed.modulus < 1e-8 * geometry.elasticity {
                (
                    "the foundation modulus is out of all proportion to the nail's E",
                    format!("check the unit of both ({})", units.label(Stress)),
                )
            } else {
                return None;
            };
            Some((name, flaw))
        })
    }
}

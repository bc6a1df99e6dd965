//! What a member's material and density say about its bearing.

use libm::pow;
use serde::{Deserialize, Serialize};

/// The thesis's first foundation modulus in Douglas-fir (Table 4.3) over its nail's diameter, in
/// N/mm³, and over a density of 500 kg/m³. Wilkinson found the constant to grow with the density.
const BEARING_CONSTANT_PER_DENSITY: f64 = 168.0 / 500.0;
/// Eurocode 5's rules for nails end at this diameter, in mm.
pub(super) const LARGEST_NAIL: f64 = 8.0;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Material {
    DouglasFir,
    SouthernPine,
    HemFir,
    SprucePineFir,
    C16,
    C24,
    Plywood,
    Osb,
}

impl Material {
    /// In kg/m³: 1000 times the NDS's specific gravity, or EN 338's mean.
    pub(super) fn density(self) -> f64 {
        match self {
            Self::SouthernPine => 550.0,
            Self::DouglasFir | Self::Osb => 500.0,
            Self::HemFir => 430.0,
            Self::SprucePineFir | Self::C24 | Self::Plywood => 420.0,
            Self::C16 => 370.0,
        }
    }
}

/// In N/mm³.
pub(super) fn bearing_constant(density: f64) -> f64 {
    BEARING_CONSTANT_PER_DENSITY * density
}

/// Eurocode 5's, for a nail driven with no pilot hole, in N and mm.
pub(super) fn embedment_strength(material: Option<Material>, density: f64, diameter: f64, thickness: f64) -> f64 {
    match material {
        Some(Material::Osb) => 65.0 * pow(diameter, -0.7) * pow(thickness, 0.1),
        Some(Material::Plywood) => 0.11 * density * pow(diameter, -0.3),
        _ => 0.082 * density * pow(diameter, -0.3),
    }
}

/// Eurocode 5's Kser for one shear plane of such a nail, in N and mm.
pub(super) fn eurocode_slip_modulus(densities: [f64; 2], diameter: f64) -> f64 {
    pow(densities[0] * densities[1], 0.75) * pow(diameter, 0.8) / 30.0
}

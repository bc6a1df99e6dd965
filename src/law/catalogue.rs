//! The laws that a scenario can name, and their parameters.

use crate::units::Dimension::{self, Force, Length, Ratio, Stiffness, Velocity, Viscosity};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LawKind {
    Kelvin,
    Curee,
    Linear,
    Bilinear,
    Viscous,
    PowerLaw,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    pub(crate) dimension: Dimension,
    pub(crate) range: Range,
    pub(crate) default: Option<f64>,
}

/// The values that make physical sense.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Range {
    Any,
    Positive,
    Negative,
    NotNegative,
    /// From 0 up to, but not including, 1.
    Fraction,
    /// Both ends included.
    Between(f64, f64),
}

impl Range {
    pub(crate) fn holds(self, value: f64) -> bool {
        match self {
            Self::Any => value.is_finite(),
            Self::Positive => value > 0.0,
            Self::Negative => value < 0.0,
            Self::NotNegative => value >= 0.0,
            Self::Fraction => (0.0..1.0).contains(&value),
            Self::Between(low, high) => (low..=high).contains(&value),
        }
    }

    pub(crate) fn describe(self) -> String {
        match self {
            Self::Any => "a finite number".into(),
            Self::Positive => "greater than zero".into(),
            Self::Negative => "below zero".into(),
            Self::NotNegative => "zero or more".into(),
            Self::Fraction => "a fraction from 0 to below 1 (0.02 for 2 %)".into(),
            Self::Between(low, high) => format!("from {low} to {high}"),
        }
    }
}

const fn required(name: &'static str, dimension: Dimension, range: Range) -> Parameter {
    Parameter { name, dimension, range, default: None }
}

const fn optional(name: &'static str, dimension: Dimension, range: Range, default: f64) -> Parameter {
    Parameter { name, dimension, range, default: Some(default) }
}

/// The first five are factors on the columns of the element's table.
const KELVIN: &[Parameter] = &[
    optional("A", Ratio, Range::Positive, 1.0),
    optional("K", Ratio, Range::Positive, 1.0),
    optional("B", Ratio, Range::NotNegative, 1.0),
    optional("C1", Ratio, Range::NotNegative, 1.0),
    optional("slip", Ratio, Range::Positive, 1.0),
    optional("stick_ratio", Ratio, Range::Between(1.0, 1e4), 10.0),
    optional("coupling", Ratio, Range::Between(0.0, 1.0), 1.0),
    optional("crushing", Ratio, Range::Between(0.0, 1.0), 0.0),
    optional("strength_loss", Ratio, Range::Between(0.0, 1.0), 0.0),
    optional("linear_share", Ratio, Range::Between(0.0, 1.0), 0.0),
    optional("fresh_drag", Ratio, Range::Between(0.0, 20.0), 0.0),
    optional("fresh_travel", Ratio, Range::Between(0.05, 100.0), 1.0),
];
/// In the order of OpenSees's SAWS material.
const CUREE: &[Parameter] = &[
    required("F0", Force, Range::Positive),
    required("FI", Force, Range::Positive),
    required("DU", Length, Range::Positive),
    required("K0", Stiffness, Range::Positive),
    required("R1", Ratio, Range::Between(0.0, 0.5)),
    required("R2", Ratio, Range::Negative),
    required("R3", Ratio, Range::Positive),
    required("R4", Ratio, Range::NotNegative),
    required("alpha", Ratio, Range::Between(0.0, 3.0)),
    required("beta", Ratio, Range::Between(1.0, 3.0)),
];
const LINEAR: &[Parameter] = &[required("K", Stiffness, Range::Positive)];
const BILINEAR: &[Parameter] = &[
    required("K", Stiffness, Range::Positive),
    required("yield_load", Force, Range::Positive),
    optional("hardening", Ratio, Range::Fraction, 0.0),
];
const VISCOUS: &[Parameter] = &[required("C", Viscosity, Range::Positive)];
const POWER_LAW: &[Parameter] = &[
    required("C", Viscosity, Range::Positive),
    required("B", Ratio, Range::Between(0.0, 4.0)),
    required("V", Velocity, Range::Positive),
];

impl LawKind {
    /// In the order that the law's constructor takes their values.
    pub(crate) fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Kelvin => KELVIN,
            Self::Curee => CUREE,
            Self::Linear => LINEAR,
            Self::Bilinear => BILINEAR,
            Self::Viscous => VISCOUS,
            Self::PowerLaw => POWER_LAW,
        }
    }

    pub(crate) fn depends_on_rate(self) -> bool {
        matches!(self, Self::Viscous | Self::PowerLaw)
    }
}

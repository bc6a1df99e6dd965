//! The laws that a scenario can name, and their parameters.

use crate::units::Dimension::{self, Force, Length, PerLength, Ratio, Stiffness, Velocity, Viscosity};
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
    Foschi,
    Mack,
    #[serde(rename = "mclain")]
    McLain,
    PowerCurve,
    // Its parameters depend on the model.
    #[serde(skip)]
    Geometry,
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

pub(crate) const fn optional(name: &'static str, dimension: Dimension, range: Range, default: f64) -> Parameter {
    Parameter { name, dimension, range, default: Some(default) }
}

/// The stiffness of each of the Kelvin dashpot's finer sliders, as a share of that of the one before it.
pub(crate) const MICROSLIP: Parameter = optional("microslip", Ratio, Range::Between(0.0, 2.0), 0.0);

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
    MICROSLIP,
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

/// The last value of every part with a recipe. Only a spectrum changes it.
pub(crate) const STRETCH: Parameter = optional("stretch", Length, Range::Positive, 1.0);

/// The loops that go with a bare backbone: by default about those of the thesis's nail in wood at 0.02 in.
pub(crate) const LOOP_SHAPE: [Parameter; 3] = [
    optional("loop_A", Ratio, Range::Between(1.0, 40.0), 1.8),
    optional("loop_B", Ratio, Range::Between(0.0, 2.0), 0.4),
    optional("loop_damping", Ratio, Range::Between(0.0, 0.5), 0.11),
];

/// A backbone's own parameters, the slip at which its data end, and its loops.
macro_rules! backbone {
    ($($name:literal $dimension:ident $range:expr),*) => {
        &[
            $(required($name, $dimension, $range),)*
            required("max_slip", Length, Range::Positive),
            LOOP_SHAPE[0],
            LOOP_SHAPE[1],
            LOOP_SHAPE[2],
        ]
    };
}

const FOSCHI: &[Parameter] =
    backbone!("K" Stiffness Range::Positive, "p0" Force Range::Positive, "p1" Stiffness Range::NotNegative);
const MACK: &[Parameter] = backbone!("H" Force Range::Positive, "L" Length Range::Positive, "A" Ratio Range::NotNegative,
    "B" Ratio Range::Positive, "C" Ratio Range::Positive, "D" Ratio Range::Between(0.05, 2.0));
const MCLAIN: &[Parameter] = backbone!("A" Force Range::Positive, "B" PerLength Range::Positive);
const POWER_CURVE: &[Parameter] =
    backbone!("H" Force Range::Positive, "L" Length Range::Positive, "B" Ratio Range::Between(0.05, 1.0));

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
            Self::Foschi => FOSCHI,
            Self::Mack => MACK,
            Self::McLain => MCLAIN,
            Self::PowerCurve => POWER_CURVE,
            Self::Geometry => &[],
        }
    }

    pub(crate) fn depends_on_rate(self) -> bool {
        matches!(self, Self::Viscous | Self::PowerLaw)
    }
}

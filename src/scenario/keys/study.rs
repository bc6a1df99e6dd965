//! The keys of `[study]` and `[output]`.

use crate::study::Sampling;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(tag = "kind")]
pub(crate) enum StudyKeys {
    MonteCarlo(MonteCarlo),
    Sweep(Sweep),
    Sobol(MonteCarlo),
    Ida(Ida),
    Damping(Ida),
    Spectrum(Spectrum),
}

pub(crate) type Correlations = Vec<(String, String, f64)>;

/// The keys that all sampled studies share.
pub(crate) struct Draws<'k> {
    pub(crate) samples: usize,
    pub(crate) seed: u64,
    pub(crate) sampling: Sampling,
    pub(crate) vary: &'k mut Table,
    pub(crate) correlations: &'k mut Correlations,
}

/// A study's own keys, followed by those that every sampled study has.
macro_rules! sampled_study {
    ($(#[$meta:meta])* $name:ident, $samples:literal, { $($fields:tt)* }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
        pub(crate) struct $name {
            $($fields)*
            /// How many joints are drawn.
            #[serde(default = $samples)]
            pub(crate) samples: usize,
            #[serde(default = "first_seed")]
            pub(crate) seed: u64,
            #[serde(default)]
            pub(crate) sampling: Sampling,
            /// Two names and the correlation of their normal scores.
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pub(crate) correlations: Correlations,
            /// A distribution for each parameter's factor. Left out, the joint's own scatter is used.
            #[serde(default, skip_serializing_if = "Table::is_empty")]
            #[schemars(schema_with = "crate::scenario::schema::distributions")]
            pub(crate) vary: Table,
        }

        impl $name {
            pub(crate) fn draws(&mut self) -> Draws<'_> {
                let Self { samples, seed, sampling, .. } = *self;
                Draws { samples, seed, sampling, vary: &mut self.vary, correlations: &mut self.correlations }
            }
        }
    };
}

fn first_seed() -> u64 {
    1
}

fn thousand() -> usize {
    1000
}

sampled_study! {
    /// Runs with randomly drawn factors.
    MonteCarlo, "thousand", {}
}

sampled_study! {
    /// Every record at every intensity: an incremental dynamic analysis, or a study of damping.
    Ida, "usize::default", {
        /// In g, or plain factors if the measure is "scale".
        pub(crate) intensities: Vec<f64>,
        #[serde(default)]
        pub(crate) measure: Measure,
        /// The period of the spectral acceleration. Left out, it is the initial period.
        pub(crate) period: Option<f64>,
        /// Scales the suite as a whole, by its geometric mean, and not each record alone.
        #[serde(default)]
        pub(crate) together: bool,
        /// Slips that get a fragility curve, as collapse does.
        #[serde(default)]
        pub(crate) limits: Vec<f64>,
        /// For kind = "damping": the slip at a ductility of 1. Left out, it is found from the backbone.
        pub(crate) yield_slip: Option<f64>,
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Measure {
    #[default]
    Sa,
    Pga,
    Scale,
}

sampled_study! {
    /// A nonlinear response spectrum: every record at every period.
    Spectrum, "usize::default", {
        /// Initial periods, in seconds.
        pub(crate) periods: Vec<f64>,
        #[serde(default)]
        pub(crate) hold: Hold,
    }
}

/// What stays as written while the period changes.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Hold {
    /// The joint. The mass changes.
    #[default]
    Joint,
    /// The mass and the joint's strength. Its slips are stretched.
    Strength,
}

/// Runs with listed factors.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Sweep {
    /// Every combination of the factors, and not one parameter at a time.
    pub(crate) grid: bool,
    /// The factors of each parameter.
    #[schemars(schema_with = "crate::scenario::schema::factors")]
    pub(crate) vary: Table,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SweptKeys {
    pub(crate) factors: Vec<f64>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum DistributionKind {
    Normal,
    Lognormal,
    Uniform,
    Weibull,
}

/// The distribution of a factor.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct DistributionKeys {
    pub(crate) distribution: DistributionKind,
    /// The standard deviation over the mean.
    pub(crate) cov: Option<f64>,
    /// 1 unless given.
    pub(crate) mean: Option<f64>,
    /// The least factor. The mean and the cov are those before it cuts the distribution off.
    pub(crate) min: Option<f64>,
    /// The largest factor. With both, a uniform distribution needs no cov.
    pub(crate) max: Option<f64>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Output {
    /// Runs that keep their history besides run 0, or "all".
    #[schemars(default, schema_with = "crate::scenario::schema::histories")]
    pub(crate) histories: Option<Value>,
    /// Whether every run keeps its cycles, or only those that keep their history.
    pub(crate) all_cycles: Option<bool>,
}

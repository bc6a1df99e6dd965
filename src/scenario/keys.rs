//! The keys of a scenario file. They are a promise: add to them, but never rename or remove one.

use crate::files::ColumnChoice;
use crate::loading::{Control, Protocol};
use crate::solve::Integrator;
use crate::units::Units;
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

fn one() -> f64 {
    1.0
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct ScenarioKeys {
    /// Any text.
    #[serde(default)]
    pub(super) title: String,
    /// The units of every number here and of the results. Time is in seconds.
    pub(super) units: Units,
    pub(super) joint: Table,
    /// Leave it out to load one joint.
    pub(super) structure: Option<Structure>,
    pub(super) loading: Loading,
    #[serde(default)]
    pub(super) solver: Solver,
    /// Leave it out for one run.
    pub(super) study: Option<StudyKeys>,
    #[serde(default)]
    pub(super) output: Output,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Structure {
    Oscillator(Oscillator),
}

/// A mass on equal joints in parallel.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Oscillator {
    /// How many joints carry the mass.
    #[serde(default = "one")]
    pub(super) joints: f64,
    /// In force·s²/length: tonnes for N-mm and kN-m.
    pub(super) mass: Option<f64>,
    /// In place of the mass.
    pub(super) weight: Option<f64>,
    /// Viscous damping ratio on the initial stiffness.
    #[serde(default)]
    pub(super) damping: f64,
    /// The height of the mass, which turns P-delta on.
    pub(super) height: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Loading {
    Steady(Steady),
    Cyclic(Cyclic),
    History(History),
    Monotonic(Monotonic),
    Earthquake(Earthquake),
    Harmonic(Harmonic),
    Force(Force),
    Release(Release),
}

/// The thesis's steady loops.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Steady {
    /// The load amplitude of each loop.
    pub(super) loads: Vec<f64>,
}

/// Fully reversed cycles.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Cyclic {
    /// Whether the amplitudes are slips or loads.
    pub(super) control: Option<Control>,
    pub(super) amplitudes: Option<Vec<f64>>,
    /// Cycles at every amplitude, or at each in turn.
    pub(super) cycles: Option<Vec<usize>>,
    /// In place of the amplitudes.
    pub(super) protocol: Option<Protocol>,
    /// The slip or load that the protocol's amplitudes are multiples of.
    pub(super) reference: Option<f64>,
    /// The protocol's largest amplitude, as a multiple of the reference.
    pub(super) until: Option<f64>,
    /// The growth of the protocol's late steps, as a multiple of the reference.
    pub(super) increment: Option<f64>,
    /// Steps to a quarter of a cycle.
    pub(super) steps: Option<usize>,
    /// Slip or load per second.
    pub(super) rate: Option<f64>,
    /// Cycles per second, each a sine wave.
    pub(super) frequency: Option<f64>,
}

/// Straight legs through any slips or loads.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct History {
    pub(super) slips: Option<Vec<f64>>,
    pub(super) loads: Option<Vec<f64>>,
    /// A table that holds the history.
    pub(super) file: Option<String>,
    /// The file's column, by name or by number from 1.
    pub(super) column: Option<ColumnChoice>,
    /// Whether the file holds slips or loads.
    pub(super) control: Option<Control>,
    #[serde(default = "one")]
    pub(super) scale: f64,
    /// Steps to a leg.
    pub(super) steps: Option<usize>,
    /// Slip or load per second.
    pub(super) rate: Option<f64>,
}

/// One push.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Monotonic {
    pub(super) slip: Option<f64>,
    pub(super) load: Option<f64>,
    pub(super) steps: Option<usize>,
    /// Slip or load per second.
    pub(super) rate: Option<f64>,
}

/// Ground motions, one run for each.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Earthquake {
    /// Files or patterns, or tables with a file and its own settings.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) records: Vec<Value>,
    /// A table that lists records, with columns file, dt and factor.
    pub(super) suite: Option<String>,
    pub(super) synthetic: Option<Synthetic>,
    /// The unit of plain files that state none.
    pub(super) record_units: Option<String>,
    /// The step of plain files, in seconds.
    pub(super) dt: Option<f64>,
    /// Counted from 1.
    pub(super) channel: Option<usize>,
    /// A factor on every record, after any other scaling.
    #[serde(default = "one")]
    pub(super) scale: f64,
    /// Scales each record to this peak, in g.
    pub(super) scale_to_pga: Option<f64>,
    /// Scales each record to this 5 % damped spectral acceleration, in g.
    pub(super) scale_to_sa: Option<f64>,
    /// The period of that spectral acceleration, in seconds.
    pub(super) sa_period: Option<f64>,
    /// Seconds of free vibration after the record.
    #[serde(default)]
    pub(super) tail: f64,
}

/// One record with settings of its own.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct RecordKeys {
    pub(super) file: String,
    pub(super) units: Option<String>,
    pub(super) dt: Option<f64>,
    pub(super) channel: Option<usize>,
    pub(super) scale: Option<f64>,
}

/// Seeded artificial ground motions.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Synthetic {
    pub(super) seed: u64,
    /// How many motions.
    pub(super) count: usize,
    /// In g.
    pub(super) pga: f64,
    /// In seconds.
    pub(super) duration: f64,
    /// The soil's frequency, in Hz.
    pub(super) frequency: f64,
}

impl Default for Synthetic {
    fn default() -> Self {
        Self { seed: 1, count: 1, pga: 0.3, duration: 20.0, frequency: 2.5 }
    }
}

/// A sine wave of force or of ground acceleration.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Harmonic {
    /// The amplitude of a force on the mass.
    pub(super) force: Option<f64>,
    /// The amplitude of the ground's acceleration, in g.
    pub(super) acceleration: Option<f64>,
    /// In Hz.
    pub(super) frequency: f64,
    pub(super) cycles: f64,
}

/// A recorded force on the mass, such as wind.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Force {
    pub(super) file: Option<String>,
    /// The file's column, by name or by number from 1.
    pub(super) column: Option<ColumnChoice>,
    /// In place of the file.
    pub(super) forces: Option<Vec<f64>>,
    /// Seconds between the forces.
    pub(super) dt: Option<f64>,
    #[serde(default = "one")]
    pub(super) scale: f64,
    /// Seconds of free vibration after the record.
    #[serde(default)]
    pub(super) tail: f64,
}

/// Free vibration after a slow push.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Release {
    pub(super) slip: Option<f64>,
    /// The force on the mass, in place of the slip.
    pub(super) force: Option<f64>,
    /// In seconds.
    pub(super) duration: Option<f64>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Solver {
    pub(super) integrator: Integrator,
    /// The longest time step. Left out, it is chosen from the initial period.
    pub(super) dt: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum StudyKeys {
    MonteCarlo(MonteCarlo),
}

/// Runs with randomly drawn factors.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct MonteCarlo {
    pub(super) samples: usize,
    pub(super) seed: u64,
    /// Two names and the correlation of their normal scores.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) correlations: Vec<(String, String, f64)>,
    /// A distribution for each parameter's factor. Left out, the joint's own scatter is used.
    pub(super) vary: Table,
}

impl Default for MonteCarlo {
    fn default() -> Self {
        Self { samples: 1000, seed: 1, correlations: Vec::new(), vary: Table::new() }
    }
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum DistributionKind {
    Normal,
    Lognormal,
    Uniform,
    Weibull,
}

/// The distribution of a factor.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct DistributionKeys {
    pub(super) distribution: DistributionKind,
    /// The standard deviation over the mean.
    pub(super) cov: Option<f64>,
    /// 1 unless given.
    pub(super) mean: Option<f64>,
    /// The ends of a uniform distribution, in place of the mean and the cov.
    pub(super) min: Option<f64>,
    pub(super) max: Option<f64>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Output {
    /// Runs that keep their history besides run 0, or "all".
    pub(super) histories: Option<Value>,
    /// Whether every run keeps its cycles, or only those that keep their history.
    pub(super) all_cycles: Option<bool>,
}

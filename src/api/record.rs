//! Reading a ground motion.

use crate::caller::Caller;
use crate::error::{Error, Result};
use crate::files::{self, read_file, read_record};
use std::path::Path;

/// A ground motion, from a file in any format that `nailsim record` reads.
///
/// ```
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("motion.txt");
/// # std::fs::write(&path, "0.0\n0.1\n-0.2\n0.0\n").unwrap();
/// let options = nailsim::RecordOptions::new().units("g").dt(0.02);
/// let record = nailsim::Record::open_with(path, &options)?;
/// assert_eq!(record.accelerations(), [0.0, 0.1, -0.2, 0.0]);
/// # Ok::<(), nailsim::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Record {
    dt: f64,
    accelerations: Vec<f64>,
    component: Option<String>,
    warnings: Vec<String>,
}

impl Record {
    /// Reads a file that states its own unit and time step.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &RecordOptions::new())
    }

    /// Reads a file with what it does not state, or with a choice among its channels or sheets.
    pub fn open_with(path: impl AsRef<Path>, options: &RecordOptions) -> Result<Self> {
        let path = path.as_ref();
        if let Some(dt) = options.0.dt
            && !(dt > 0.0 && dt.is_finite())
        {
            return Err(Error::input(format!("dt cannot be {dt}")).help("give a number of seconds greater than zero"));
        }
        let bytes = read_file(path)?;
        let read = Caller::Program.calls(|| read_record(path, &bytes, &options.0));
        let record = read.map_err(|error| error.in_file(path.display()))?;
        Ok(Self {
            dt: record.acceleration.dt,
            accelerations: record.acceleration.values,
            component: record.component.map(|component| component.name),
            warnings: record.notes.iter().map(|note| format!("{}: {note}.", path.display())).collect(),
        })
    }

    /// The time step, in seconds.
    pub fn dt(&self) -> f64 {
        self.dt
    }

    /// The accelerations in g. The first is at time zero.
    pub fn accelerations(&self) -> &[f64] {
        &self.accelerations
    }

    /// The direction as the file names it, such as `090` or `UP`.
    pub fn component(&self) -> Option<&str> {
        self.component.as_deref()
    }

    /// What to know before the record is used, such as that it is vertical or that its unit was assumed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// How to read a [`Record`]. These are the options of `nailsim record`.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct RecordOptions(files::RecordOptions);

impl RecordOptions {
    /// With no option set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The channel to read, counted from 1. Without it, the first that is not vertical is read.
    pub fn channel(mut self, number: usize) -> Self {
        self.0.channel = Some(number);
        self
    }

    /// The unit of a file that states none: `g`, `m/s2`, `cm/s2`, `mm/s2`, `in/s2` or `ft/s2`.
    pub fn units(mut self, name: &str) -> Self {
        self.0.units = Some(name.to_owned());
        self
    }

    /// The time step of a file with no times, in seconds.
    pub fn dt(mut self, seconds: f64) -> Self {
        self.0.dt = Some(seconds);
        self
    }

    /// A workbook's sheet, by its name or by its number from 1, as in `"Motion"` or `"2"`.
    pub fn sheet(mut self, name_or_number: &str) -> Self {
        self.0.sheet = Some(name_or_number.into());
        self
    }
}

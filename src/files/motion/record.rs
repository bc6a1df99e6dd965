//! A record as it was read, and what the user says about it.

use super::component::Component;
use crate::files::sheet::SheetChoice;
use crate::loading::Signal;

/// What the user says about a record.
#[derive(Debug, Clone, Default)]
pub(crate) struct RecordOptions {
    pub(crate) sheet: Option<SheetChoice>,
    /// Counted from 1.
    pub(crate) channel: Option<usize>,
    pub(crate) units: Option<String>,
    pub(crate) dt: Option<f64>,
    /// Whether `units` and `dt` were given for many files, and are meant for those that do not state their own.
    pub(crate) for_plain_files: bool,
}

pub(crate) struct Record {
    pub(crate) format: &'static str,
    /// The one that was read, counted from 1.
    pub(crate) channel: usize,
    pub(crate) channels: usize,
    pub(crate) component: Option<Component>,
    /// The unit that the file's values were taken to be in.
    pub(crate) unit: String,
    /// In g.
    pub(crate) acceleration: Signal,
    /// What the user should know of the reading.
    pub(crate) notes: Vec<String>,
}

/// Whether two steps, or the sizes of two units, differ by more than rounding.
pub(super) fn differs(stated: f64, given: f64) -> bool {
    (given / stated - 1.0).abs() > 1e-6
}

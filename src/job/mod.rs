//! Runs a scenario, or reduces and fits tests, into a result file.

mod assembly;
mod calibration;
mod checkpoints;
mod comparison;
mod components;
mod destination;
mod lab;
mod lab_findings;
mod lab_tables;
mod progress;
#[cfg(feature = "python")]
mod remote;
mod room;
mod run;
mod shard;
mod threads;
mod unconverged;

pub(crate) use calibration::{Calibration, calibrate, lognormal_cov};
pub(crate) use comparison::{Errors, errors_text};
pub(crate) use components::{assemble, subtract};
pub(crate) use destination::Options;
pub(crate) use lab::Lab;
pub(crate) use lab_tables::ENVELOPE_FIGURES;
pub(crate) use progress::Progress;
#[cfg(feature = "python")]
pub(crate) use remote::{RemoteExecutor, pack, run_on, unpack};
pub(crate) use run::{run, run_followed, run_into_memory, unwatched};
pub(crate) use shard::{Shard, merge};
#[cfg(feature = "python")]
pub(crate) use threads::pool;

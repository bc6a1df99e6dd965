//! Histories of slip, load and ground motion.

mod path;
mod protocol;
mod signal;
mod spectrum;
mod synthetic;

pub(crate) use path::{Control, Path, Timing};
pub(crate) use protocol::Protocol;
pub(crate) use signal::{Excitation, Signal, Waveform};
pub(crate) use spectrum::pseudo_acceleration;
pub(crate) use synthetic::Synthetic;

/// The most steps in one run.
pub(crate) const MAX_STEPS: usize = 20_000_000;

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

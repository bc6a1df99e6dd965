//! Cycles, work and damping from a trace of slip and load, simulated or measured.

mod archive;
mod counter;
mod cycle;
mod loop_fit;
mod noise;
mod outline;
mod tips;
mod totals;

pub(crate) use counter::{CycleCounter, DeadBand, Detail};
pub(crate) use cycle::{Cycle, Share};
pub(crate) use loop_fit::fit_loop;
pub(crate) use noise::{dead_band, noise, reversals};
use outline::Point;
pub(crate) use totals::Totals;

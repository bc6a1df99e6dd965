//! Cycles, work and damping from a trace of slip and load, simulated or measured.

mod archive;
mod branch;
mod counter;
mod cycle;
mod loop_fit;
mod noise;
mod outline;
mod rainflow;
mod regularity;
mod tally;
mod tips;
mod totals;

pub(crate) use counter::{Counting, CycleCounter, DeadBand, Detail};
pub(crate) use cycle::{Cycle, Shape, Share};
pub(crate) use loop_fit::fit_loop;
pub(crate) use noise::{dead_band, noise, reversals};
use outline::Point;
pub(crate) use regularity::is_irregular;
pub(crate) use tally::SMALLEST_COVERED;
pub(crate) use totals::Totals;

//! Many runs of one model: which runs, their tables, and their statistics.

mod block;
mod columns;
mod distribution;
mod plan;
mod sampler;
mod statistics;
mod summary;

pub(crate) use block::{Block, Keep, Watch};
pub(crate) use distribution::Distribution;
pub(crate) use plan::{Design, Study, Variable};
pub(crate) use sampler::Sampler;
pub(crate) use statistics::STATISTICS;
pub(crate) use summary::Summary;

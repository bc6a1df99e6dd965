//! Many runs of one model: which runs, their tables, and their statistics.

mod block;
mod columns;
mod count;
mod cycle_columns;
mod damping;
mod damping_health;
mod distribution;
mod drawn;
mod each_nail;
mod fragility;
mod health;
mod levels;
mod plan;
mod sampler;
mod size;
mod sobol;
mod statistics;
mod summary;
mod tallies;
mod uncovered;

pub(crate) use block::{Block, Keep, Watch};
pub(crate) use columns::TO_BASE;
pub(crate) use cycle_columns::cycle_tables;
pub(crate) use damping::{FROM, MEASURES, YieldMethod, YieldSlip, ductility_term};
pub(crate) use distribution::{Distribution, normal_below};
pub(crate) use each_nail::EachNail;
pub(crate) use fragility::limit_name;
pub(crate) use health::statuses_in_words;
pub(crate) use levels::{Level, Levels, Purpose};
pub(crate) use plan::{Design, Study, Variable};
pub(crate) use sampler::{Sampler, Sampling};
pub(crate) use size::{Bulk, Size};
pub(crate) use sobol::indices_of;
pub(crate) use statistics::{STATISTICS, statistic};
pub(crate) use summary::{Summary, response_of};
pub(crate) use tallies::{Entry, Tallies, is_of_sizes};

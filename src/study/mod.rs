//! Many runs of one model: which runs, their tables, and their statistics.

mod block;
mod compute;
mod count;
mod cuts;
mod cycle_columns;
mod damping;
mod damping_health;
mod distribution;
mod drawn;
mod each_nail;
mod endings;
mod estimate;
mod fragility;
mod health;
mod joints;
mod keep;
mod levels;
mod plan;
mod ranks;
mod rows;
mod run_columns;
mod sampler;
mod size;
mod sobol;
mod sobol_indices;
mod statistics;
mod summary;
mod tallies;
mod uncovered;
mod variable;
mod watch;
mod yield_slip;

pub(crate) use block::Block;
pub(crate) use cycle_columns::{CycleTables, NumberedCycle, cycle_tables};
pub(crate) use damping::{MEASURES, ductility_term};
pub(crate) use distribution::{Distribution, normal_below};
pub(crate) use each_nail::EachNail;
pub(crate) use fragility::limit_name;
pub(crate) use health::statuses_in_words;
pub(crate) use keep::Keep;
pub(crate) use levels::{Level, Levels, Purpose};
pub(crate) use plan::{Design, Study};
pub(crate) use sampler::{Sampler, Sampling};
pub(crate) use size::{Bulk, Size};
pub(crate) use sobol_indices::indices_of;
pub(crate) use statistics::{STATISTICS, statistic};
pub(crate) use summary::{Summary, response_of};
pub(crate) use tallies::{Entry, Tallies, is_of_sizes};
pub(crate) use variable::Variable;
pub(crate) use watch::Watch;
pub(crate) use yield_slip::{YieldMethod, YieldSlip};

/// Ends the names of `results::runs::TO_BASE`.
pub(crate) const TO_BASE: &str = "_to_base";
/// Starts the names of `results::damping_groups::FROM`.
pub(crate) const FROM: &str = "from_";

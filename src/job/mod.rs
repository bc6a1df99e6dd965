//! Runs a scenario into a result file.

mod assembly;

use crate::error::{Error, Result};
use crate::files::Results;
use crate::scenario::{Resolved, Scenario};
use crate::study::{Block, Watch};
use assembly::Assembly;
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::AtomicBool;

impl Scenario {
    /// Runs the scenario on all cores, writes the result file `out`, and opens it.
    ///
    /// A failure leaves any earlier file at `out` as it was.
    pub fn run(&self, out: impl AsRef<Path>) -> Result<Results> {
        let watch = Watch { finished: &|_| (), cancelled: &AtomicBool::new(false) };
        run(&self.resolve()?, out.as_ref(), None, watch).map_err(|error| self.locate(error))?;
        Results::open(out)
    }

    /// All the runs as one block, with no file.
    pub(crate) fn run_in_memory(&self) -> Result<Block> {
        let Resolved { study, keep, .. } = self.resolve()?;
        study.run_block(0..study.runs(), &keep, Watch { finished: &|_| (), cancelled: &AtomicBool::new(false) })
    }
}

pub(crate) fn run(resolved: &Resolved, out: &Path, threads: Option<usize>, watch: Watch<'_>) -> Result<()> {
    let mut assembly = Assembly::begin(resolved, out)?;
    let Resolved { study, keep, .. } = resolved;
    let compute = |runs: Range<usize>| study.run_block(runs, keep, watch);
    pipeline(study.blocks(0..study.runs(), keep), threads, compute, |block| assembly.add(&block))?;
    assembly.finish()
}

/// Computes each block on a pool of threads while this thread takes in the one before it.
fn pipeline(
    blocks: impl Iterator<Item = Range<usize>>,
    threads: Option<usize>,
    compute: impl Fn(Range<usize>) -> Result<Block> + Sync,
    mut take: impl FnMut(Block) -> Result<()>,
) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or_else(rayon::current_num_threads)).build();
    let pool = pool.map_err(|cause| {
        Error::failure(format!("cannot start the threads: {cause}")).help("ask for fewer with --threads")
    })?;
    let mut waiting = None;
    for runs in blocks {
        if pool.current_num_threads() == 1 {
            waiting.take().map(&mut take).transpose()?;
        }
        let mut computed = None;
        pool.in_place_scope(|scope| {
            scope.spawn(|_| computed = Some(compute(runs)));
            waiting.take().map(&mut take).transpose()
        })?;
        waiting = computed.transpose()?;
    }
    waiting.map_or(Ok(()), take)
}

//! Runs a scenario into a result file.

mod assembly;
mod calibration;
#[cfg(feature = "python")]
mod farm;
mod lab;
mod lab_findings;
mod lab_tables;
mod shard;
mod spool;
mod unconverged;

use crate::error::{Error, Result};
use crate::files::{Output, Results};
use crate::scenario::{Resolved, Scenario};
use crate::study::{Block, Watch};
use assembly::Assembly;
pub(crate) use calibration::{assemble, calibrate, lognormal_cov, subtract};
#[cfg(feature = "python")]
pub(crate) use farm::{Farm, pack, run_on, unpack};
pub(crate) use lab::Lab;
pub(crate) use lab_tables::{Comparison, OF_ENVELOPE};
pub(crate) use shard::{Shard, merge};
use spool::Spool;
use std::collections::VecDeque;
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::mpsc;

impl Scenario {
    /// Runs the scenario on all cores, writes the result file `out`, and opens it.
    ///
    /// A failure leaves any earlier file at `out` as it was.
    pub fn run(&self, out: impl AsRef<Path>) -> Result<Results> {
        let watch = Watch { finished: &|_| (), cancelled: &AtomicBool::new(false) };
        run(&self.resolve()?, out.as_ref(), Options::default(), watch).map_err(|error| self.locate(error))?;
        Results::open(out)
    }

    /// All the runs as one block, with no file.
    pub(crate) fn run_in_memory(&self) -> Result<Block> {
        let Resolved { study, keep, .. } = self.resolve()?;
        study.run_block(0..study.runs(), &keep, Watch { finished: &|_| (), cancelled: &AtomicBool::new(false) })
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Options {
    pub(crate) threads: Option<usize>,
    /// Whether blocks saved by a stopped run are used.
    pub(crate) resume: bool,
    pub(crate) shard: Option<Shard>,
}

impl Options {
    pub(crate) fn runs(&self, resolved: &Resolved) -> Result<Range<usize>> {
        self.shard.map_or(Ok(0..resolved.study.runs()), |shard| shard.runs(resolved.study.runs()))
    }
}

/// A block, with its runs if it has not been saved yet.
type Computed = (Option<Range<usize>>, Block);
type Saved<'a> = &'a (dyn Fn(&Range<usize>) -> Option<Block> + Sync);

pub(crate) fn run(resolved: &Resolved, out: &Path, options: Options, watch: Watch<'_>) -> Result<()> {
    let Resolved { study, keep, .. } = resolved;
    run_with(resolved, out, options, |blocks, saved, take| {
        let compute = |runs: Range<usize>| {
            watch.check()?;
            match saved(&runs) {
                Some(block) => {
                    (watch.finished)(runs.len());
                    Ok((None, block))
                }
                None => Ok((Some(runs.clone()), study.run_block(runs, keep, watch)?)),
            }
        };
        let pool = pool(options.threads)?;
        // With more blocks under way, no thread waits while the first is laid out and written. Runs that
        // take no lanes are slow, so their blocks may be too small to fill the threads.
        let ahead = (pool.current_num_threads() - 1).min(if study.model.runs_in_lanes() { 1 } else { usize::MAX });
        pipeline(blocks, &pool, 2 * ahead, compute, take)
    })
}

/// Writes the result of the blocks that `drive` computes and hands over in order.
fn run_with(
    resolved: &Resolved,
    out: &Path,
    options: Options,
    drive: impl FnOnce(
        &mut dyn Iterator<Item = Range<usize>>,
        Saved<'_>,
        &mut dyn FnMut(Computed) -> Result<()>,
    ) -> Result<()>,
) -> Result<()> {
    let (Resolved { study, keep, fingerprint, .. }, runs) = (resolved, options.runs(resolved)?);
    Output::Simulation.check(out, &resolved.files_read)?;
    if options.resume {
        Spool::check_resumable(out, fingerprint)?;
    }
    let spool = study.blocks(runs.clone(), keep).nth(1).map(|_| Spool::open(out, fingerprint)).transpose()?;
    let saved = |runs: &Range<usize>| spool.as_ref().filter(|_| options.resume).and_then(|spool| spool.load(runs));
    let outcome =
        Assembly::begin(resolved, out, spool.as_ref().map(Spool::folder), options.shard).and_then(|mut assembly| {
            let mut take = |(new, block): Computed| {
                spool.as_ref().zip(new).map(|(spool, runs)| spool.save(&runs, &block)).transpose()?;
                assembly.add(&block)
            };
            drive(&mut study.blocks(runs, keep), &saved, &mut take)?;
            assembly.finish()
        });
    match (outcome, spool) {
        (Err(error), Some(spool)) if !error.is_bad_input() && !spool.is_empty() => {
            Err(error.help("the finished blocks are saved: give the same command with --resume to go on"))
        }
        (outcome, spool) => {
            spool.into_iter().for_each(Spool::remove);
            outcome
        }
    }
}

/// All cores, unless told otherwise.
pub(crate) fn pool(threads: Option<usize>) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or_else(rayon::current_num_threads)).build();
    pool.map_err(|cause| {
        Error::failure(format!("cannot start the threads: {cause}")).help("ask for fewer with --threads")
    })
}

/// Computes the blocks on the pool, up to `ahead` beyond the one that this thread takes in next.
fn pipeline<T: Send>(
    blocks: impl Iterator<Item = Range<usize>>,
    pool: &rayon::ThreadPool,
    ahead: usize,
    compute: impl Fn(Range<usize>) -> Result<T> + Sync,
    mut take: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let compute = &compute;
    pool.in_place_scope_fifo(|scope| {
        let mut under_way = VecDeque::new();
        let mut take_next = |under_way: &mut VecDeque<mpsc::Receiver<Result<T>>>| {
            let block = under_way.pop_front().and_then(|block| block.recv().ok());
            take(block.ok_or_else(|| Error::failure("a thread stopped without its block"))??)
        };
        for runs in blocks {
            let (sender, receiver) = mpsc::channel();
            scope.spawn_fifo(move |_| _ = sender.send(compute(runs)));
            under_way.push_back(receiver);
            if under_way.len() > ahead {
                take_next(&mut under_way)?;
            }
        }
        (0..under_way.len()).try_for_each(|_| take_next(&mut under_way))
    })
}

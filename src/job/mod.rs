//! Runs a scenario into a result file.

mod assembly;
mod calibration;
mod checkpoints;
mod comparison;
mod lab;
mod lab_findings;
mod lab_tables;
mod progress;
#[cfg(feature = "python")]
mod remote;
mod room;
mod shard;
mod unconverged;

use crate::error::{Error, Result};
use crate::files::{Output, Results};
use crate::scenario::{Resolved, Scenario};
use crate::solve::Workspace;
use crate::study::{Block, Watch};
use assembly::Assembly;
pub(crate) use calibration::{Calibration, assemble, calibrate, lognormal_cov, subtract};
use checkpoints::Checkpoints;
pub(crate) use comparison::{Comparison, Errors, errors_text};
pub(crate) use lab::Lab;
pub(crate) use lab_tables::OF_ENVELOPE;
pub(crate) use progress::Progress;
#[cfg(feature = "python")]
pub(crate) use remote::{RemoteExecutor, pack, run_on, unpack};
pub(crate) use shard::{Shard, merge};
use std::collections::VecDeque;
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, mpsc};

/// For each thread. In an incremental debug build, the vector code needs more than the usual 2 MB.
const STACK_BYTES: usize = 8 << 20;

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
        let watch = Watch { finished: &|_| (), cancelled: &AtomicBool::new(false) };
        pool(None)?.install(|| study.run_block(0..study.runs(), &keep, watch))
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
    run_followed(resolved, out, options, watch, &Progress::default())
}

/// The same, for a caller that follows the runs that are under way too, and wants the remarks.
pub(crate) fn run_followed(
    resolved: &Resolved,
    out: &Path,
    options: Options,
    watch: Watch<'_>,
    progress: &Progress,
) -> Result<()> {
    let Resolved { study, keep, .. } = resolved;
    let workspace = Arc::new(Workspace::in_folder(room::folder_of(out)));
    progress.begin(options.runs(resolved)?.len(), Some(workspace.clone()));
    run_with(resolved, out, options, progress, |blocks, saved, take| {
        let compute = |runs: Range<usize>| {
            watch.check()?;
            match saved(&runs) {
                Some(block) => {
                    (watch.finished)(runs.len());
                    Ok((None, block))
                }
                None => Ok((Some(runs.clone()), study.run_block_in(&workspace, runs, keep, watch)?)),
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
    progress: &Progress,
    drive: impl FnOnce(
        &mut dyn Iterator<Item = Range<usize>>,
        Saved<'_>,
        &mut dyn FnMut(Computed) -> Result<()>,
    ) -> Result<()>,
) -> Result<()> {
    let (Resolved { study, keep, fingerprint, .. }, runs) = (resolved, options.runs(resolved)?);
    Output::Simulation.check(out, &resolved.files_read)?;
    if options.resume {
        Checkpoints::check_resumable(out, fingerprint)?;
    }
    let has_blocks = study.blocks(runs.clone(), keep).nth(1).is_some();
    room::check(resolved, &runs, out, has_blocks, progress)?;
    let checkpoints = has_blocks.then(|| Checkpoints::open(out, fingerprint)).transpose()?;
    let saved = |runs: &Range<usize>| {
        let block = checkpoints.as_ref().filter(|_| options.resume)?.load(runs)?;
        block.inspect_err(|damage| progress.warn(format!("{damage}, so it is computed again."))).ok()
    };
    let folder = checkpoints.as_ref().map(Checkpoints::folder);
    let outcome = Assembly::begin(resolved, out, folder, options.shard).and_then(|mut assembly| {
        progress.leaves(assembly.temporary_path(), folder);
        let mut take = |(new, block): Computed| {
            checkpoints.as_ref().zip(new).map(|(checkpoints, runs)| checkpoints.save(&runs, &block)).transpose()?;
            assembly.add(&block)
        };
        drive(&mut study.blocks(runs, keep), &saved, &mut take)?;
        assembly.finish()
    });
    match checkpoints.map(Checkpoints::close) {
        Some(folder) => {
            outcome.map(|()| checkpoints::remove(&folder)).map_err(|error| checkpoints::leave(&folder, error))
        }
        None => outcome,
    }
}

/// All cores, unless told otherwise.
pub(crate) fn pool(threads: Option<usize>) -> Result<rayon::ThreadPool> {
    let threads = threads.unwrap_or_else(rayon::current_num_threads);
    rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build().map_err(|cause| {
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

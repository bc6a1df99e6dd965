//! The threads that compute a study's blocks.

use crate::caller::option;
use crate::error::{Error, Result};
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::mpsc::{self, Receiver};

/// For each thread. In an incremental debug build, the vector code needs more than the usual 2 MB.
const STACK_BYTES: usize = 8 << 20;

/// All cores, unless told otherwise.
pub(crate) fn pool(threads: Option<usize>) -> Result<rayon::ThreadPool> {
    let threads = threads.unwrap_or_else(rayon::current_num_threads);
    rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build().map_err(|cause| {
        let error = Error::failure(format!("cannot start the threads: {cause}"));
        error.help(format!("ask for fewer with {}", option("threads")))
    })
}

/// Computes the blocks on the pool, up to `ahead` beyond the one that this thread takes in next.
pub(super) fn pipeline<T: Send>(
    blocks: impl Iterator<Item = Range<usize>>,
    pool: &rayon::ThreadPool,
    ahead: usize,
    compute: impl Fn(Range<usize>) -> Result<T> + Sync,
    mut take: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let compute = &compute;
    pool.in_place_scope_fifo(|scope| {
        let mut under_way = VecDeque::new();
        for runs in blocks {
            let (sender, receiver) = mpsc::channel();
            scope.spawn_fifo(move |_| _ = sender.send(compute(runs)));
            under_way.push_back(receiver);
            if under_way.len() > ahead
                && let Some(oldest) = under_way.pop_front()
            {
                take(wait_for(&oldest)?)?;
            }
        }
        for block in under_way {
            take(wait_for(&block)?)?;
        }
        Ok(())
    })
}

fn wait_for<T>(block: &Receiver<Result<T>>) -> Result<T> {
    block.recv().map_err(|_| Error::failure("a thread stopped without its block"))?
}

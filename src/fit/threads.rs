//! Threads that last only as long as a fit.

use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// Does parallel `work` on the caller's pool, or else on a new one.
///
/// Rayon's global pool will not do: a forked process, such as a worker of Python's
/// `multiprocessing`, inherits it without its threads, and would wait on it for ever.
pub(super) fn on_threads<T: Send>(work: impl Fn() -> T + Sync) -> T {
    if rayon::current_thread_index().is_some() {
        return work();
    }
    let outcome = ThreadPoolBuilder::new().build_scoped(ThreadBuilder::run, |pool| pool.install(&work));
    outcome.unwrap_or_else(|_| work())
}

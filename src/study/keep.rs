//! Which runs keep more than their row in `/runs`.

use std::collections::BTreeSet;

#[derive(Debug, Clone)]
pub(crate) struct Keep {
    /// `None` for all.
    pub(crate) histories: Option<BTreeSet<usize>>,
    /// Whether runs with no history keep their cycles too.
    pub(crate) all_cycles: bool,
}

impl Keep {
    pub(crate) fn cycles(&self, run: usize) -> bool {
        self.all_cycles || self.history(run)
    }

    pub(crate) fn history(&self, run: usize) -> bool {
        self.histories.as_ref().is_none_or(|runs| runs.contains(&run))
    }
}

//! The runs that a warning is about.

/// How many runs are of some kind, and the first of them.
#[derive(Default, Clone, Copy)]
pub(super) struct Count {
    pub(super) runs: usize,
    first: usize,
}

impl Count {
    pub(super) fn add(&mut self, run: usize) {
        if self.runs == 0 {
            self.first = run;
        }
        self.runs += 1;
    }

    /// A sentence that starts with these runs, if there are any. `total` is the number of runs in the study.
    pub(super) fn warning(self, total: usize, predicate: &str) -> Option<String> {
        let Self { runs, first } = self;
        if runs == 0 {
            None
        } else if total == 1 {
            Some(format!("the run {predicate}."))
        } else {
            Some(format!("{runs} of {total} runs (first: run {first}) {predicate}."))
        }
    }
}

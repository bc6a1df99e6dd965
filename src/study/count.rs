//! The runs that a warning is about.

/// How many runs are of some kind, and the first of them.
#[derive(Default, Clone, Copy)]
pub(super) struct Count {
    pub(super) runs: usize,
    pub(super) first: usize,
}

impl Count {
    pub(super) fn add(&mut self, run: f64) {
        if self.runs == 0 {
            self.first = run as usize;
        }
        self.runs += 1;
    }
}

//! A job as another thread sees it: how far it has come, what it has to say, and what it would leave behind.

use super::checkpoints;
use crate::error::Error;
use crate::solve::Workspace;
use crate::study::Watch;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Default)]
pub(crate) struct Progress(Mutex<State>);

#[derive(Default)]
struct State {
    /// `None` while the scenario is being prepared.
    runs: Option<usize>,
    workspace: Option<Arc<Workspace>>,
    remarks: Vec<Remark>,
    unfinished_result: Option<PathBuf>,
    saved_blocks: Option<PathBuf>,
}

pub(crate) struct Remark {
    pub(crate) kind: &'static str,
    pub(crate) text: String,
}

impl Progress {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn begin(&self, runs: usize, workspace: Option<Arc<Workspace>>) {
        let mut state = self.state();
        state.runs = Some(runs);
        state.workspace = workspace;
    }

    pub(super) fn leaves(&self, unfinished_result: &Path, saved_blocks: Option<&Path>) {
        let mut state = self.state();
        state.unfinished_result = Some(unfinished_result.to_owned());
        state.saved_blocks = saved_blocks.map(Path::to_owned);
    }

    pub(super) fn note(&self, text: String) {
        self.state().remarks.push(Remark { kind: "note", text });
    }

    pub(super) fn warn(&self, text: String) {
        self.state().remarks.push(Remark { kind: "warning", text });
    }

    /// The number of runs, once they have begun.
    pub(crate) fn runs(&self) -> Option<usize> {
        self.state().runs
    }

    /// The sum of the shares that are done of the runs under way.
    pub(crate) fn runs_under_way(&self) -> f64 {
        self.state().workspace.as_ref().map_or(0.0, |workspace| workspace.runs_under_way())
    }

    pub(crate) fn take_remarks(&self) -> Vec<Remark> {
        std::mem::take(&mut self.state().remarks)
    }

    /// Tidies up after a job that does not stop by itself, so that the process can end, and returns the error to report.
    /// `None` if the job has just put its file in place or removed it, and so is about to end.
    pub(crate) fn abandon(&self) -> Option<Error> {
        let state = self.state();
        if let Some(path) = &state.unfinished_result {
            std::fs::remove_file(path).ok()?;
        }
        Some(match &state.saved_blocks {
            Some(folder) => checkpoints::leave(folder, Watch::interruption()),
            None => Watch::interruption(),
        })
    }
}

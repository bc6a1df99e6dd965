//! What runs share with the job while they are under way.

use super::history::History;
use super::{Analysis, Case, Model, Request};
use crate::error::{Error, Result};
use crate::long_table::scratch_failure;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

/// Steps between two looks at the job, where a step is quick.
const STEPS_TO_A_LOOK: usize = 1024;
/// Progress is counted in whole numbers, with this many to a run.
const TICKS_TO_A_RUN: f64 = 1e6;

#[derive(Default)]
pub(crate) struct Workspace {
    /// The folder for long histories. With none, they stay in memory.
    scratch: Option<PathBuf>,
    ticks_under_way: AtomicU64,
    failure: OnceLock<Error>,
}

impl Workspace {
    pub(crate) fn in_folder(scratch: PathBuf) -> Self {
        Self { scratch: Some(scratch), ..Self::default() }
    }

    pub(super) fn scratch(&self) -> Option<&Path> {
        self.scratch.as_deref()
    }

    /// The sum of the shares that are done of the runs under way.
    pub(crate) fn runs_under_way(&self) -> f64 {
        self.ticks_under_way.load(Ordering::Relaxed) as f64 / TICKS_TO_A_RUN
    }

    /// Fails if runs were stopped short because a history could not be kept.
    pub(crate) fn check(&self) -> Result<()> {
        self.failure.get().cloned().map_or(Ok(()), Err)
    }
}

/// Keeps a batch of runs in touch with the job.
pub(super) struct Tracker<'a> {
    /// The sample at which [`Self::must_stop`] is next due.
    pub(super) next_look: usize,
    steps_to_a_look: usize,
    cancelled: &'a AtomicBool,
    workspace: Option<&'a Workspace>,
    runs: usize,
    end: End,
    ticks: u64,
}

/// Where a run ends.
enum End {
    AtStep(usize),
    AtTime(f64),
}

impl<'a> Tracker<'a> {
    pub(super) fn new(model: &Model, cases: &[&Case], request: Request<'a>) -> Self {
        let steps_to_a_look = if model.runs_in_lanes() { STEPS_TO_A_LOOK } else { 1 };
        let end = match &model.analysis {
            Analysis::Steady { loads, .. } => End::AtStep(loads.len()),
            Analysis::QuasiStatic(path) => End::AtStep(path.targets.len() + path.return_steps),
            Analysis::Dynamic(dynamic) => {
                let (interval, intervals) = dynamic.excitations[cases[0].record].waveform.intervals(cases[0].speed);
                End::AtTime(interval * intervals as f64)
            }
        };
        let Request { cancelled, workspace, .. } = request;
        Self { next_look: steps_to_a_look, steps_to_a_look, cancelled, workspace, runs: cases.len(), end, ticks: 0 }
    }

    /// Tells how far the runs have come, and moves a long history to disk.
    #[cold]
    #[inline(never)]
    pub(super) fn must_stop(&mut self, time: f64, history: Option<&mut History>) -> bool {
        let share = match self.end {
            End::AtStep(steps) => (self.next_look - 1) as f64 / steps as f64,
            End::AtTime(duration) => time / duration,
        };
        self.next_look += self.steps_to_a_look;
        let is_cancelled = self.cancelled.load(Ordering::Relaxed);
        let Some(workspace) = self.workspace else { return is_cancelled };

        let ticks = (share.min(1.0) * self.runs as f64 * TICKS_TO_A_RUN) as u64;
        if ticks > self.ticks {
            workspace.ticks_under_way.fetch_add(ticks - self.ticks, Ordering::Relaxed);
            self.ticks = ticks;
        }
        if let (Some(history), Some(folder)) = (history, workspace.scratch())
            && let Err(cause) = history.make_room()
        {
            workspace.failure.get_or_init(|| scratch_failure(folder, &cause));
        }
        is_cancelled || workspace.failure.get().is_some()
    }
}

impl Drop for Tracker<'_> {
    /// The runs are no longer under way.
    fn drop(&mut self) {
        if let Some(workspace) = self.workspace {
            workspace.ticks_under_way.fetch_sub(self.ticks, Ordering::Relaxed);
        }
    }
}

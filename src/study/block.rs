//! A stretch of a study's runs, computed on all threads and laid out as tables.

use super::columns::{self, Row};
use super::plan::Point;
use super::{Design, Study, cycle_columns};
use crate::error::{Error, Result};
use crate::long_table::LongTable;
use crate::packet;
use crate::solve::{self, Analysis, Case, NailValues, Outcome, Request, Workspace};
use crate::table::Table;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::io::{self, Read, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

/// Runs that advance together.
const BATCH: usize = crate::numeric::MAX_LANES;
/// A block aims at this many steps of one part, which takes a few seconds.
const BLOCK_WORK: usize = 200_000_000;
/// In such steps: a part with a recipe, which may be a finite-element nail, and a nail of a structure.
const RECIPE_WORK: usize = 500;
const NAIL_WORK: usize = 10;
/// These bound the memory of a block.
const BLOCK_RUNS: usize = 4096;
const BLOCK_CYCLES: usize = 30_000;
const BLOCK_HISTORY_VALUES: usize = 8_000_000;

/// Which runs keep more than their row in `/runs`.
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

/// How the caller follows a study and stops it.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    /// Told of each batch of finished runs.
    pub(crate) finished: &'a (dyn Fn(usize) + Sync),
    pub(crate) cancelled: &'a AtomicBool,
}

impl Watch<'_> {
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Self::interruption());
        }
        Ok(())
    }

    pub(crate) fn interruption() -> Error {
        Error::failure("interrupted; no result was written, and any earlier one is unchanged")
    }
}

#[derive(Default)]
pub(crate) struct Block {
    pub(crate) runs: Table,
    pub(crate) cycles: Table,
    pub(crate) fits: Table,
    /// The tables of runs that keep their history, by their names in the result file.
    pub(crate) histories: Vec<(String, LongTable)>,
}

impl Block {
    pub(crate) fn write_to(&self, to: &mut impl Write) -> io::Result<()> {
        let names: Vec<&String> = self.histories.iter().map(|(name, _)| name).collect();
        packet::write(to, &(&self.runs.columns, &self.cycles.columns, &self.fits.columns, names))?;
        self.histories.iter().try_for_each(|(_, table)| table.write_to(to))
    }

    /// Long histories go to the folder `scratch`.
    pub(crate) fn read_from(from: &mut impl Read, scratch: Option<&Path>) -> io::Result<Self> {
        let table = |columns| Table { columns };
        let (runs, cycles, fits, names): (_, _, _, Vec<String>) = packet::read(from)?;
        let mut histories = Vec::new();
        for name in names {
            histories.push((name, LongTable::read_from(from, scratch)?));
        }
        Ok(Self { runs: table(runs), cycles: table(cycles), fits: table(fits), histories })
    }

    #[cfg(feature = "python")]
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_to(&mut bytes).expect("a block that is all in memory can always be encoded");
        bytes
    }

    /// Whether these are its runs.
    pub(crate) fn is_of(&self, runs: &Range<usize>) -> bool {
        let numbers = self.runs.column("run").unwrap_or_default();
        numbers.iter().map(|&run| run as usize).eq(runs.clone())
    }
}

impl Study {
    /// Runs cases that can advance together. With scatter from nail to nail there is one, of this sample.
    fn solve(&self, cases: &[&Case], sample: usize, request: Request<'_>) -> Vec<Outcome> {
        let (model, case) = (&self.model, cases[0]);
        let nails = self.each_nail.as_ref().map(|each| move |nail| each.joint(model, case, sample, nail));
        solve::run(model, cases, Request { nails: nails.as_ref().map(|nails| nails as NailValues<'_>), ..request })
    }

    /// A sweep's base case with this record.
    fn base_outcome(&self, record: usize) -> Option<&Outcome> {
        let cycles = self.model.dynamic().is_none();
        let cancelled = &AtomicBool::new(false);
        let request = Request { cycles, history: false, cancelled, workspace: None, nails: None };
        let run = |record| self.solve(&[&Case { record, ..self.model.base.clone() }], 0, request).remove(0);
        matches!(self.design, Design::Sweep { .. })
            .then(|| &self.base_outcomes.get_or_init(|| (0..self.model.records()).map(run).collect())[record])
    }

    /// Rough numbers of steps and of cycles in a run.
    fn run_size(&self) -> (usize, usize) {
        let model = &self.model;
        match &model.analysis {
            Analysis::Steady { loads, .. } => (1000 * loads.len(), loads.len()),
            Analysis::QuasiStatic(path) => (path.targets.len(), path.reversals() / 2 + 1),
            Analysis::Dynamic(dynamic) => {
                let steps = model.grid(dynamic, &model.base).steps();
                (steps, steps / 100 + 1)
            }
        }
    }

    /// Roughly how many steps of one part in lanes cost as much as one step of a run.
    fn step_work(&self) -> usize {
        let model = &self.model;
        let of_joint = if model.joint.runs_in_lanes() { model.joint.parts.len() } else { RECIPE_WORK };
        of_joint * model.structure.as_ref().map_or(1, |structure| NAIL_WORK * (structure.most_nails() as usize + 8))
    }

    /// Cuts `runs` into blocks. The cuts depend on the scenario alone.
    pub(crate) fn blocks(&self, runs: Range<usize>, keep: &Keep) -> impl Iterator<Item = Range<usize>> {
        let (steps, cycles) = self.run_size();
        let steps = steps.max(1);
        let for_time = BLOCK_WORK / steps / self.step_work();
        let for_memory = if keep.all_cycles { BLOCK_CYCLES / cycles } else { usize::MAX };
        let (least, batch) =
            if self.model.runs_in_lanes() { (4 * BATCH * self.model.records(), BATCH) } else { (1, 1) };
        let size = for_time.max(least).min(for_memory).clamp(1, BLOCK_RUNS).next_multiple_of(batch);
        let histories = (BLOCK_HISTORY_VALUES / steps / self.model.history_columns()).max(2);
        let mut start = runs.start;
        std::iter::from_fn(move || {
            let full = start..runs.end.min(start + size);
            let block = start..full.clone().filter(|&run| keep.history(run)).nth(histories).unwrap_or(full.end);
            start = block.end;
            (!block.is_empty()).then_some(block)
        })
    }

    /// A block that is all in memory.
    pub(crate) fn run_block(&self, runs: Range<usize>, keep: &Keep, watch: Watch<'_>) -> Result<Block> {
        self.run_block_in(&Workspace::default(), runs, keep, watch)
    }

    pub(crate) fn run_block_in(
        &self,
        workspace: &Workspace,
        runs: Range<usize>,
        keep: &Keep,
        watch: Watch<'_>,
    ) -> Result<Block> {
        let records = self.model.records();
        let first_point = runs.start / records;
        let points: Vec<Point> = (first_point..runs.end.div_ceil(records))
            .into_par_iter()
            .map(|index| self.point(index))
            .collect::<Result<_>>()?;
        let point = |run: usize| &points[run / records - first_point];
        let cases: Vec<Case> = runs.clone().map(|run| self.case(point(run), run % records)).collect();

        // A run that keeps its history goes alone, and first, because it is the slowest.
        let key = |(run, case): (usize, &Case)| {
            (
                (
                    !keep.history(run),
                    if keep.history(run) { run } else { 0 },
                    self.model.runs_in_lanes().then(|| self.model.batch_key(case)),
                ),
                run,
            )
        };
        let mut order: Vec<_> = runs.clone().zip(&cases).map(key).collect();
        order.sort_unstable();
        let batch = if self.model.runs_in_lanes() { BATCH } else { 1 };
        let batches: Vec<_> = order.chunk_by(|a, b| a.0 == b.0).flat_map(|alike| alike.chunks(batch)).collect();
        let run_batch = |batch: &&[(_, usize)]| -> Vec<(usize, Outcome)> {
            if watch.cancelled.load(Ordering::Relaxed) {
                return Vec::new();
            }
            let history = keep.history(batch[0].1);
            let members: Vec<&Case> = batch.iter().map(|(_, run)| &cases[run - runs.start]).collect();
            let request = Request {
                cycles: keep.all_cycles || history,
                history,
                cancelled: watch.cancelled,
                workspace: Some(workspace),
                nails: None,
            };
            let outcomes = self.solve(&members, point(batch[0].1).sample, request);
            (watch.finished)(batch.len());
            batch.iter().map(|(_, run)| *run).zip(outcomes).collect()
        };
        let mut outcomes: Vec<(usize, Outcome)> = batches.par_iter().with_max_len(1).flat_map_iter(run_batch).collect();
        watch.check()?;
        workspace.check()?;
        outcomes.sort_unstable_by_key(|(run, _)| *run);

        let mut histories = Vec::new();
        for (run, outcome) in &mut outcomes {
            histories.extend(outcome.history.take().map(|history| (format!("history/{run}"), history)));
            histories.extend(outcome.details.drain(..).map(|(name, table)| (format!("{name}/{run}"), table.into())));
        }
        let rows: Vec<Row<'_>> = outcomes
            .iter()
            .map(|(run, outcome)| Row {
                run: *run,
                point: point(*run),
                outcome,
                base: self.base_outcome(run % records),
            })
            .collect();
        let has_cycles = |row: &&Row<'_>| keep.cycles(row.run);
        let (cycles, fits) = cycle_columns::cycles(self, rows.iter().filter(has_cycles));
        let mut block = Block { runs: columns::runs(self, &rows), cycles, fits, histories };
        let of_whole = block
            .histories
            .iter_mut()
            .filter(|(name, _)| name.starts_with("history/"))
            .flat_map(|(_, history)| history.columns_mut())
            .chain(&mut block.runs.columns);
        for column in of_whole.filter(|_| self.model.structure.is_some()) {
            column.description = column.description.replace("one joint", "the structure").replace(", per joint", "");
        }
        Ok(block)
    }
}

//! How a study's runs ended, and what the user must know before trusting them.

use super::Study;
use super::count::Count;
use super::damping_health::DampingHealth;
use super::uncovered::Uncovered;
use crate::numeric::rounded;
use crate::solve::Status;
use crate::table::{Column, Table};

/// An energy balance that is out by more than this is worth a warning.
const ENERGY_TOLERANCE: f64 = 1e-3;

/// The same for nails that carry more than their law allows.
const OVERSTATEMENT_TOLERANCE: f64 = 0.05;

#[derive(Default)]
pub(super) struct Health {
    statuses: [Count; 4],
    /// For each status, the runs that went past the end of their data.
    past_data: [usize; 4],
    extrapolated: Count,
    unphysical: Count,
    uncovered: Uncovered,
    redraws: usize,
    data_use: f64,
    energy_error: f64,
    overstatement: f64,
    damping: DampingHealth,
}

impl Health {
    pub(super) fn add(&mut self, runs: &Table) {
        let column = |name: &str| runs.column(name).unwrap_or_default().iter().copied();
        column("run").zip(column("status")).for_each(|(run, status)| self.statuses[(status as usize).min(3)].add(run));
        for ((run, status), data_use) in column("run").zip(column("status")).zip(column("data_use")) {
            if Status::of_finished(data_use) == Status::Extrapolated || status == Status::Extrapolated.code() {
                self.past_data[(status as usize).min(3)] += 1;
                self.extrapolated.add(run);
            }
        }
        column("run")
            .zip(column("unphysical"))
            .filter(|pair| pair.1 != 0.0)
            .for_each(|(run, _)| self.unphysical.add(run));
        self.uncovered.add(runs);
        self.redraws += column("redraws").sum::<f64>() as usize;
        self.data_use = column("data_use").fold(self.data_use, f64::max);
        self.overstatement = column("overstatement").fold(self.overstatement, f64::max);
        self.damping.add(runs);
        self.energy_error = column("energy_error").fold(self.energy_error, f64::max);
    }

    pub(super) fn has_converged_runs(&self) -> bool {
        self.statuses[..Status::NotConverged as usize].iter().any(|count| count.runs > 0)
    }

    pub(super) fn warnings(&self, study: &Study) -> Vec<String> {
        let total: usize = self.statuses.iter().map(|count| count.runs).sum();
        let about = |Count { runs, first }: Count, what: &str| {
            let which =
                if total == 1 { "the run".to_owned() } else { format!("{runs} of {total} runs (first: run {first})") };
            (runs > 0).then(|| format!("{which} {what}."))
        };
        let [_, _, collapsed, not_converged] = self.statuses;
        let has_statistics = total > 1 && !["sweep", "sobol"].contains(&study.kind());
        let left_out =
            |more: &str| if has_statistics { format!(". Statistics leave them out{more}") } else { String::new() };
        let unbalanced =
            format!("the energy balance is out by {} %: use a smaller solver.dt.", rounded(100.0 * self.energy_error));
        let overstated = format!(
            "the nails carry up to {:.0} % more than their law allows, because their slips turn; give the group or wall springs = 8.",
            100.0 * self.overstatement
        );
        let warnings = [
            about(
                self.extrapolated,
                &format!(
                    "extrapolated: a part went to {} times the end of its data, where the law is a guess",
                    rounded(self.data_use)
                ),
            ),
            about(
                collapsed,
                &format!(
                    "collapsed: the joint or structure failed, reached its slip limit or could not carry its load{}",
                    left_out(", but percentiles of peak slip rank them highest")
                ),
            ),
            about(
                not_converged,
                &format!(
                    "did not converge, and stopped at the last good step; try more steps or a smaller solver.dt{}",
                    left_out("")
                ),
            ),
            about(
                self.unphysical,
                "used a joint that is not physical in the time domain (see /runs/unphysical): it can make energy or depend on the step",
            ),
            self.uncovered.warning(total),
            (self.redraws > 0).then(|| {
                format!(
                    "{} draws were not physical and were drawn again, which cuts off the tails of the scatter.",
                    self.redraws
                )
            }),
            (self.energy_error > ENERGY_TOLERANCE && study.model.dynamic().is_some()).then_some(unbalanced),
            (self.overstatement > OVERSTATEMENT_TOLERANCE).then_some(overstated),
        ];
        let of_damping = self.damping.warnings(&study.model).map(|(count, what)| about(count, &what));
        warnings.into_iter().chain(of_damping).flatten().collect()
    }

    pub(super) fn table(&self) -> Table {
        let statuses = Column::flags("status", "how the runs ended", Status::MEANINGS, vec![0.0, 1.0, 2.0, 3.0]);
        Table {
            columns: vec![
                statuses,
                Column::integers("count", "runs that ended so", self.statuses.map(|count| count.runs as f64).to_vec()),
                Column::integers(
                    "extrapolated",
                    "those of them that went past the end of their data",
                    self.past_data.map(|runs| runs as f64).to_vec(),
                ),
            ],
        }
    }
}

/// `/summary/status` in words, as in "40 ok, 3 extrapolated (1 of them also stopped early), 1 collapsed, 0 not converged".
pub(crate) fn statuses_in_words(table: &Table) -> String {
    let count = |name: &str, status: Status| {
        table.column(name).and_then(|counts| counts.get(status as usize)).map_or(0, |&count| count as usize)
    };
    let finished = count("count", Status::Extrapolated);
    let stopped = count("extrapolated", Status::Collapsed) + count("extrapolated", Status::NotConverged);
    let also = if stopped > 0 { format!(" ({stopped} of them also stopped early)") } else { String::new() };
    format!(
        "{} ok, {} extrapolated{also}, {} collapsed, {} not converged",
        count("count", Status::Ok),
        finished + stopped,
        count("count", Status::Collapsed),
        count("count", Status::NotConverged)
    )
}

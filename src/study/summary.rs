//! What a study's runs come to, gathered block by block in run order.

use super::statistics::{STATISTICS, Tally};
use super::{Block, Design, Study};
use crate::error::{Error, Result};
use crate::numeric::rounded;
use crate::solve::Status;
use crate::table::{Column, Storage, Table};

const OF_RUNS: &[&str] = &[
    "peak_slip",
    "peak_load",
    "residual_slip",
    "peak_absolute_acceleration",
    "dissipated_work",
    "linear_damping",
    "nonlinear_damping",
    "effective_damping",
    "log_decrement",
];
const OF_CYCLES: &[&str] =
    &["slip", "load", "secant_stiffness", "dissipated_work", "slip_work", "linear_damping", "nonlinear_damping"];
/// Cycles past this are not summarised one by one.
const MAX_CYCLES: usize = 200;
/// An energy balance that is out by more than this is worth a warning.
const ENERGY_TOLERANCE: f64 = 1e-3;

/// One column's tallies: a single one, or one for each cycle.
struct Tallied {
    column: Column,
    tallies: Vec<Tally>,
}

pub(crate) struct Summary<'a> {
    study: &'a Study,
    statuses: [usize; 4],
    first_with_status: [usize; 4],
    redraws: usize,
    data_use: f64,
    energy_error: f64,
    runs: Vec<Tallied>,
    cycles: Vec<Tallied>,
}

fn tallied(table: &Table, names: &[&str]) -> Vec<Tallied> {
    let columns = names.iter().filter_map(|name| table.find(name));
    columns
        .map(|column| Tallied { column: Column { values: Vec::new(), ..column.clone() }, tallies: Vec::new() })
        .collect()
}

/// Adds each row of `table` to the tally that `slot` gives it.
fn tally(all: &mut [Tallied], table: &Table, slot: impl Fn(usize) -> Option<usize>) {
    for Tallied { column, tallies } in all {
        for (row, &value) in table.column(&column.name).unwrap_or_default().iter().enumerate() {
            if let Some(slot) = slot(row) {
                tallies.resize_with(tallies.len().max(slot + 1), Tally::default);
                tallies[slot].add(value);
            }
        }
    }
}

impl<'a> Summary<'a> {
    pub(crate) fn new(study: &'a Study) -> Self {
        Self {
            study,
            statuses: [0; 4],
            first_with_status: [0; 4],
            redraws: 0,
            data_use: 0.0,
            energy_error: 0.0,
            runs: Vec::new(),
            cycles: Vec::new(),
        }
    }

    pub(crate) fn add(&mut self, block: &Block) {
        let column = |name: &str| block.runs.column(name).unwrap_or_default();
        let (runs, statuses, records) = (column("run"), column("status"), self.study.model.records());
        for (&run, &status) in runs.iter().zip(statuses) {
            if self.statuses[status as usize] == 0 {
                self.first_with_status[status as usize] = run as usize;
            }
            self.statuses[status as usize] += 1;
        }
        self.redraws += runs
            .iter()
            .zip(column("redraws"))
            .filter(|(run, _)| **run as usize % records == 0)
            .map(|(_, count)| *count as usize)
            .sum::<usize>();
        self.data_use = column("data_use").iter().fold(self.data_use, |a, &b| a.max(b));
        self.energy_error = column("energy_error").iter().fold(self.energy_error, |a, &b| a.max(b));
        if self.study.runs() == 1 {
            return;
        }
        if self.runs.is_empty() {
            self.runs = tallied(&block.runs, OF_RUNS);
            self.cycles = tallied(&block.cycles, if self.study.model.dynamic().is_none() { OF_CYCLES } else { &[] });
        }
        tally(&mut self.runs, &block.runs, |row| Status::is_finished(statuses[row]).then_some(0));
        let numbers = block.cycles.column("cycle").unwrap_or_default();
        tally(&mut self.cycles, &block.cycles, |row| Some(numbers[row] as usize - 1).filter(|&slot| slot < MAX_CYCLES));
    }

    /// A study with no usable run is a failure, and must not replace an earlier result.
    pub(crate) fn check_converged(&self) -> Result<()> {
        if self.statuses[..Status::NotConverged as usize].iter().any(|&count| count > 0) {
            return Ok(());
        }
        Err(Error::failure("no run converged, so no result was written")
            .help("check the sizes of the numbers and their units, or try more steps or a smaller solver.dt"))
    }

    /// What the user must know before trusting the numbers.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let total: usize = self.statuses.iter().sum();
        let with_status = |status: Status, what: &str, more: &str| {
            let (count, first) = (self.statuses[status as usize], self.first_with_status[status as usize]);
            let runs =
                if total == 1 { "the run".to_owned() } else { format!("{count} of {total} runs (first: run {first})") };
            let left_out =
                if total > 1 && status != Status::Extrapolated { " Statistics of runs leave them out." } else { "" };
            (count > 0).then(|| format!("{runs} {what}: {more}.{left_out}"))
        };
        let beyond =
            format!("a part went to {} times the end of its data, where the law is a guess", rounded(self.data_use));
        let redrawn = format!(
            "{} draws were not physical and were drawn again, which cuts off the tails of the scatter.",
            self.redraws
        );
        let unbalanced =
            format!("the energy balance is out by {} %: use a smaller solver.dt.", rounded(100.0 * self.energy_error));
        let warnings = [
            with_status(Status::Extrapolated, "extrapolated", &beyond),
            with_status(
                Status::Collapsed,
                "collapsed",
                "the joint reached its slip limit or could not carry its load, and the figures stop there",
            ),
            with_status(
                Status::NotConverged,
                "did not converge",
                "the figures stop at the last good step; try more steps or a smaller solver.dt",
            ),
            (self.redraws > 0).then_some(redrawn),
            (self.energy_error > ENERGY_TOLERANCE && self.study.model.dynamic().is_some()).then_some(unbalanced),
        ];
        warnings.into_iter().flatten().collect()
    }

    /// The tables under `/summary`, by name.
    pub(crate) fn tables(mut self) -> Vec<(String, Table)> {
        let flags = |name: &str, what: &str, meanings: &str, values| Column {
            storage: Storage::Flags(meanings.into()),
            ..Column::integers(name, what, values)
        };
        let statuses = flags("status", "how the runs ended", Status::MEANINGS, vec![0.0, 1.0, 2.0, 3.0]);
        let counts = Column::integers("count", "runs that ended so", self.statuses.map(|count| count as f64).to_vec());
        let mut tables = vec![("summary/status".to_owned(), Table { columns: vec![statuses, counts] })];
        let cluster = if matches!(self.study.design, Design::Single) { 1 } else { self.study.model.records() };
        let statistics = STATISTICS.split(' ').count();
        for (name, all) in [("runs", &mut self.runs), ("cycles", &mut self.cycles)] {
            let rows = 0..all.first().map_or(0, |first| first.tallies.len() * statistics);
            let mut columns = vec![flags(
                "statistic",
                "which statistic",
                STATISTICS,
                rows.clone().map(|row| (row % statistics) as f64).collect(),
            )];
            if name == "cycles" {
                columns.push(Column::integers(
                    "cycle",
                    "cycle, from 1",
                    rows.clone().map(|row| (row / statistics + 1) as f64).collect(),
                ));
            }
            for Tallied { column, tallies } in all {
                let estimates: Vec<_> = tallies.iter_mut().flat_map(|tally| tally.estimates(cluster)).collect();
                for (index, (suffix, more)) in
                    [("", ""), ("_low", ", lower 95 % bound"), ("_high", ", upper 95 % bound")].into_iter().enumerate()
                {
                    let values = estimates.iter().map(|estimate| estimate[index]).collect();
                    columns.push(Column::new(
                        format!("{}{suffix}", column.name),
                        column.units.clone(),
                        format!("{}{more}", column.description),
                        values,
                    ));
                }
            }
            tables.extend((!rows.is_empty()).then(|| (format!("summary/{name}"), Table { columns })));
        }
        tables
    }
}

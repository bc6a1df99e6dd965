//! What a study's runs come to, gathered block by block in run order.

use super::damping::DampingStudy;
use super::drawn::{Drawn, Subject};
use super::fragility::Fragility;
use super::health::Health;
use super::sobol::SobolStudy;
use super::tallies::{Entry, Tallies};
use super::{Block, Design, Level, Levels, Purpose, Study};
use crate::solve::Status;
use crate::table::{Column, Table};
use crate::units::Dimension;

const OF_RUNS: &[&str] = &[
    "peak_slip",
    "peak_load",
    "peak_drift",
    "peak_base_shear",
    "peak_joint_slip",
    "peak_moment",
    "peak_deflection_y",
    "residual_slip",
    "pseudo_acceleration",
    "peak_absolute_acceleration",
    "dissipated_work",
    "linear_damping",
    "nonlinear_damping",
    "effective_damping",
    "hysteretic_damping",
    "viscous_damping",
    "matched_damping",
    "secant_period",
    "uncovered_work_share",
    "log_decrement",
];
const OF_SOBOL: &[&str] = &[
    "peak_slip",
    "peak_drift",
    "peak_load",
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

/// The column that an IDA follows: the drift of storeys, or else the slip.
pub(crate) fn response_of(table: &Table) -> &'static str {
    if table.find("peak_drift").is_some() { "peak_drift" } else { "peak_slip" }
}

pub(crate) struct Summary<'a> {
    study: &'a Study,
    is_whole: bool,
    health: Health,
    drawn: Option<Drawn<'a>>,
    runs: Option<Tallies>,
    cycles: Option<Tallies>,
    sobol: Option<SobolStudy>,
    fragility: Option<Fragility>,
    damping: Option<DampingStudy<'a>>,
}

impl<'a> Summary<'a> {
    /// A part of a study gets no statistics, which would be mistaken for those of the whole.
    pub(crate) fn new(study: &'a Study, is_whole: bool) -> Self {
        let sampler = study.sampler().filter(|_| is_whole);
        let drawn = sampler.map(|sampler| Drawn::new(Subject::Samples, &study.variables, sampler));
        let mut summary = Self {
            study,
            is_whole,
            health: Health::default(),
            drawn,
            runs: None,
            cycles: None,
            sobol: None,
            fragility: None,
            damping: None,
        };
        match &study.design {
            _ if !is_whole => {}
            Design::Sweep { .. } => {}
            Design::Single | Design::MonteCarlo(_) => {
                summary.runs = (study.runs() > 1).then(|| Tallies::of(OF_RUNS));
                summary.cycles = (study.runs() > 1 && study.model.dynamic().is_none()).then(|| Tallies::of(OF_CYCLES));
            }
            Design::Sobol(_) => {
                let names = study.variables.iter().map(|variable| variable.name.clone()).collect();
                summary.sobol = Some(SobolStudy::new(names, study.model.records(), OF_SOBOL));
            }
            Design::Levels(Levels { values, level }, _) => {
                summary.runs = Some(Tallies::of(OF_RUNS));
                if let Level::Intensity { limits, purpose, .. } = level {
                    if matches!(purpose, Purpose::Fragility) || !limits.is_empty() {
                        summary.fragility = Some(Fragility::new(values, limits));
                    }
                    if let Purpose::Damping(yield_slip) = *purpose {
                        summary.damping = Some(DampingStudy::new(study, yield_slip));
                    }
                }
            }
        }
        summary
    }

    fn levels(&self) -> Option<&'a Levels> {
        if let Design::Levels(levels, _) = &self.study.design { Some(levels) } else { None }
    }

    pub(crate) fn add(&mut self, block: &Block) {
        self.health.add(&block.runs);
        if let Some(drawn) = &mut self.drawn {
            drawn.add_runs(&block.runs, |run| self.study.starts_draw(run));
        }
        let column = |name: &str| block.runs.column(name).unwrap_or_default().iter().copied();
        let (records, levels) = (self.study.model.records(), self.levels().map_or(1, |levels| levels.values.len()));
        let rows = || column("run").map(|run| run as usize / records % levels).zip(column("status"));
        if let Some(tallies) = &mut self.runs {
            let entry = |(level, status)| match status {
                _ if Status::is_finished(status) => Entry::Counts(level),
                _ if status == Status::Collapsed.code() => Entry::Collapsed(level),
                _ => Entry::LeftOut,
            };
            tallies.add(&block.runs, &rows().map(entry).collect::<Vec<_>>());
        }
        if let Some(tallies) = &mut self.cycles {
            let entry = |&number: &f64| {
                if (1..=MAX_CYCLES).contains(&(number as usize)) {
                    Entry::Counts(number as usize - 1)
                } else {
                    Entry::LeftOut
                }
            };
            tallies.add(
                &block.cycles,
                &block.cycles.column("cycle").unwrap_or_default().iter().map(entry).collect::<Vec<_>>(),
            );
        }
        if let Some(damping) = &mut self.damping {
            damping.add(&block.runs);
        }
        if let Some(sobol) = &mut self.sobol {
            sobol.add(&block.runs);
        }
        if let Some(fragility) = &mut self.fragility {
            rows()
                .zip(column(response_of(&block.runs)))
                .for_each(|((level, status), slip)| fragility.add(level, status, slip));
        }
    }

    /// Whether no run converged. A shard cannot tell.
    pub(crate) fn has_failed(&self) -> bool {
        self.is_whole && !self.health.has_converged_runs()
    }

    /// The tables by name. `warnings` gains what the user must know before trusting them.
    pub(crate) fn finish(mut self, warnings: &mut Vec<String>) -> Vec<(String, Table)> {
        warnings.extend(self.health.warnings(self.study));
        let (units, mut tables) = (self.study.model.units, vec![("summary/status".to_owned(), self.health.table())]);
        let of_nails = self.study.each_nail.as_ref().filter(|_| self.is_whole).map(|each| each.drawn(self.study));
        for drawn in self.drawn.take().into_iter().chain(of_nails) {
            tables.extend(drawn.finish(warnings));
        }
        let cluster = if self.study.sampler().is_some() { self.study.model.records() } else { 1 };
        let level = self.levels().map(|levels| {
            let (name, dimension, what) = levels.heading();
            Column::new(name, units.label(dimension), what, levels.values.clone())
        });
        if let Some((fragility, intensity)) = self.fragility.zip(level.as_ref()) {
            tables.extend(fragility.finish(
                &units.label(if self.study.model.collapse_drift().is_some() {
                    Dimension::Ratio
                } else {
                    Dimension::Length
                }),
                intensity,
                warnings,
            ));
        }
        if let Some((damping, intensity)) = self.damping.zip(level.as_ref()) {
            tables.extend(damping.finish(intensity, warnings));
        }
        let name = if level.is_some() { "summary/levels" } else { "summary/runs" };
        tables.extend(self.runs.and_then(|tallies| tallies.table(level, cluster)).map(|table| (name.into(), table)));
        let cycle = Column::integers("cycle", "cycle, from 1", (1..=MAX_CYCLES).map(|cycle| cycle as f64).collect());
        tables.extend(
            self.cycles
                .and_then(|tallies| tallies.table(Some(cycle), cluster))
                .map(|table| ("summary/cycles".into(), table)),
        );
        tables.extend(self.sobol.into_iter().flat_map(|sobol| sobol.finish(warnings)));
        tables
    }
}

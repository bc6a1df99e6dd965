//! Damping against intensity and against slip, by source, and its design curve.
//!
//! All of it is gathered from the rows of `/runs` in order, so a resumed or merged study gives the same figures.

mod curve;
mod groups;
mod moments;
mod yield_slip;

use super::Study;
use crate::solve::{Model, Status};
use crate::table::{Column, Table};
use crate::units::Dimension;
use curve::Points;
pub(crate) use curve::ductility_term;
pub(crate) use groups::FROM;
use groups::Group;
use std::collections::BTreeMap;
pub(crate) use yield_slip::{YieldMethod, YieldSlip};

/// The columns of `/runs` that get a curve. The first is the one for displacement-based design.
pub(crate) const MEASURES: [&str; 2] = ["matched_damping", "effective_damping"];
/// Ranges of peak slip to each doubling of it.
const RANGES_PER_DOUBLING: f64 = 2.0;

/// One record at one intensity. Its runs differ in their sample alone.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    level: usize,
    record: usize,
}

#[derive(Default)]
struct Run {
    status: Status,
    cell: Cell,
    sample: usize,
    peak_slip: f64,
    measures: [f64; MEASURES.len()],
    viscous: f64,
    /// The hysteretic damping, shared out among the sources.
    sources: Vec<f64>,
}

impl Run {
    fn has_finished(&self) -> bool {
        Status::is_finished(self.status.code())
    }
}

pub(super) struct DampingStudy<'a> {
    study: &'a Study,
    yield_slip: Option<YieldSlip>,
    /// Empty for a joint of one law, or a structure of one storey.
    sources: Vec<String>,
    by_intensity: Vec<Group>,
    by_slip: BTreeMap<i32, Group>,
    points: [Points; MEASURES.len()],
}

impl<'a> DampingStudy<'a> {
    pub(super) fn new(study: &'a Study, yield_slip: Option<YieldSlip>) -> Self {
        Self {
            study,
            yield_slip,
            sources: hysteretic_sources(&study.model),
            by_intensity: vec![Group::default(); study.positions()],
            by_slip: BTreeMap::new(),
            points: MEASURES.map(Points::of),
        }
    }

    /// The slip that the ranges of peak slip are counted from.
    fn unit_slip(&self) -> f64 {
        self.yield_slip.map_or(1.0, |found| found.slip)
    }

    pub(super) fn add(&mut self, runs: &Table) {
        for run in self.read(runs) {
            self.by_intensity[run.cell.level].add(&run);
            let ductility = run.peak_slip / self.unit_slip();
            if run.has_finished() {
                let range = (RANGES_PER_DOUBLING * libm::log2(ductility)).floor() as i32;
                self.by_slip.entry(range).or_default().add(&run);
            }
            for (points, &damping) in self.points.iter_mut().zip(&run.measures) {
                points.add(&run, ductility, damping);
            }
        }
    }

    fn read(&self, runs: &Table) -> Vec<Run> {
        let column = |name: &str| runs.column(name).expect("every dynamic run has this column");
        let [numbers, statuses, peak_slips] = ["run", "status", "peak_slip"].map(column);
        let [hysteretic, viscous] = ["hysteretic_damping", "viscous_damping"].map(column);
        let measures = MEASURES.map(column);
        let works: Vec<&[f64]> =
            self.sources.iter().map(|source| column(&format!("{source}_dissipated_work"))).collect();
        let (records, levels) = (self.study.model.records(), self.study.positions());
        let run = |row: usize| {
            let number = numbers[row] as usize;
            let works: Vec<f64> = works.iter().map(|works| works[row]).collect();
            Run {
                status: status_of(statuses[row]),
                cell: Cell { level: number / records % levels, record: number % records },
                sample: number / records / levels,
                peak_slip: peak_slips[row],
                measures: measures.map(|ratios| ratios[row]),
                viscous: viscous[row],
                sources: shared_out(hysteretic[row], &works),
            }
        };
        (0..runs.rows()).map(run).collect()
    }

    pub(super) fn finish(self, intensity: &Column, warnings: &mut Vec<String>) -> Vec<(String, Table)> {
        let unit = self.study.model.units.label(Dimension::Length);
        let sources = if self.sources.is_empty() { vec!["joints".to_owned()] } else { self.sources.clone() };
        let yield_slip = self.yield_slip.map_or(f64::NAN, |found| found.slip);
        let figures = |groups: &[Group]| groups::columns(groups, &sources, yield_slip, &unit);

        let failed = self.by_intensity.iter().map(|group| group.failed() as f64).collect();
        let mut columns = vec![intensity.clone()];
        columns.extend(figures(&self.by_intensity));
        columns.push(Column::integers("failed", "runs left out because they collapsed or did not converge", failed));
        let mut tables = vec![("damping/by_intensity".to_owned(), Table { columns })];

        if !self.by_slip.is_empty() {
            let edges = |name: &str, what: &str, offset: f64| {
                let edge =
                    |&range: &i32| self.unit_slip() * libm::exp2((f64::from(range) + offset) / RANGES_PER_DOUBLING);
                Column::new(name, unit.clone(), what, self.by_slip.keys().map(edge).collect())
            };
            let mut columns = vec![
                edges("least_slip", "where this range of peak slip starts", 0.0),
                edges("most_slip", "where this range of peak slip ends", 1.0),
            ];
            columns.extend(figures(&self.by_slip.values().cloned().collect::<Vec<_>>()));
            tables.push(("damping/by_slip".into(), Table { columns }));
        }
        if let Some(found) = self.yield_slip {
            let curves = self.points.each_ref().map(Points::fit);
            warnings.extend(curves.iter().flat_map(curve::Curve::warnings));
            tables.push(("damping/yield".into(), found.table(&unit)));
            tables.push(("damping/curve".into(), curve::table(&curves)));
        }
        tables
    }
}

/// A joint's dashpots are not among them, since their work counts as viscous.
fn hysteretic_sources(model: &Model) -> Vec<String> {
    if model.structure.is_some() {
        return model.sources();
    }
    let parts = model.joint.sources().iter();
    parts.filter(|part| !part.kind.depends_on_rate()).map(|part| part.name.clone()).collect()
}

fn status_of(code: f64) -> Status {
    let known = [Status::Ok, Status::Extrapolated, Status::Collapsed];
    known.into_iter().find(|status| status.code() == code).unwrap_or(Status::NotConverged)
}

/// A ratio in proportion to the works, or whole if there are none. An elastic part's work may be rounding below zero.
fn shared_out(ratio: f64, works: &[f64]) -> Vec<f64> {
    if works.is_empty() {
        return vec![ratio];
    }
    let total: f64 = works.iter().map(|work| work.max(0.0)).sum();
    let share = |work: &f64| if total > 0.0 { work.max(0.0) / total } else { 1.0 / works.len() as f64 };
    works.iter().map(|work| ratio * share(work)).collect()
}

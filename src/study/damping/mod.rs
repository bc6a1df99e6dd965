//! Damping against intensity and against slip, by source, and its design curve.
//!
//! All of it is gathered from the rows of `/runs` in order, so a resumed or merged study gives the same figures.

mod curve;
mod groups;
mod moments;
mod run;

use super::endings::{Ending, Runs};
use super::joints;
use super::plan::Study;
use super::yield_slip::YieldSlip;
use crate::error::Result;
use crate::results::{damping_by_intensity, damping_by_slip, damping_curve, damping_yield, runs};
use crate::table::{Column, Table};
use curve::Points;
pub(crate) use curve::ductility_term;
use groups::Group;
use std::collections::BTreeMap;

/// Ranges of peak slip to each doubling of it.
const RANGES_PER_DOUBLING: f64 = 2.0;
/// The one source of a model that is not split into several.
const ALL_JOINTS: &str = "joints";

pub(super) struct DampingStudy<'a> {
    study: &'a Study,
    yield_slip: Option<YieldSlip>,
    /// Empty for a joint of one law, or a structure of one storey.
    sources: Vec<String>,
    by_intensity: Vec<Group>,
    by_slip: BTreeMap<i32, Group>,
    /// The curve of the matched ratio is the one for displacement-based design.
    matched: Points,
    effective: Points,
}

impl<'a> DampingStudy<'a> {
    pub(super) fn new(study: &'a Study, yield_slip: Option<YieldSlip>) -> Self {
        Self {
            study,
            yield_slip,
            sources: joints::hysteretic_sources(&study.model),
            by_intensity: vec![Group::default(); study.positions()],
            by_slip: BTreeMap::new(),
            matched: Points::of(runs::MATCHED_DAMPING.name),
            effective: Points::of(runs::EFFECTIVE_DAMPING.name),
        }
    }

    /// The slip that the ranges of peak slip are counted from.
    fn unit_slip(&self) -> f64 {
        self.yield_slip.map_or(1.0, |found| found.slip)
    }

    pub(super) fn add(&mut self, table: &Runs<'_>, endings: &[Ending]) -> Result<()> {
        for run in run::read(self.study, &self.sources, table, endings)? {
            self.by_intensity[run.cell.level].add(&run);
            let ductility = run.peak_slip / self.unit_slip();
            if run.has_finished() {
                let range = (RANGES_PER_DOUBLING * libm::log2(ductility)).floor() as i32;
                self.by_slip.entry(range).or_default().add(&run);
            }
            self.matched.add(&run, ductility, run.matched);
            self.effective.add(&run, ductility, run.effective);
        }
        Ok(())
    }

    pub(super) fn finish(self, intensity: &Column, warnings: &mut Vec<String>) -> Vec<(String, Table)> {
        let mut tables = vec![(damping_by_intensity::TABLE.into(), self.table_by_intensity(intensity))];
        if !self.by_slip.is_empty() {
            tables.push((damping_by_slip::TABLE.into(), self.table_by_slip()));
        }
        if let Some(yield_slip) = self.yield_slip {
            let curves = [self.matched.fit(), self.effective.fit()];
            warnings.extend(curves.iter().flat_map(curve::Curve::warnings));
            tables.push((damping_yield::TABLE.into(), yield_slip.table(&self.study.model.units.labels())));
            tables.push((damping_curve::TABLE.into(), curve::table(&curves)));
        }
        tables
    }

    fn table_by_intensity(&self, intensity: &Column) -> Table {
        let failed = self.by_intensity.iter().map(|group| group.failed() as f64).collect();
        let mut columns = vec![intensity.clone()];
        columns.extend(self.figures(&self.by_intensity));
        columns.push(damping_by_intensity::FAILED.unitless(failed));
        Table { columns }
    }

    fn table_by_slip(&self) -> Table {
        let labels = self.study.model.units.labels();
        let start_of = |range: f64| self.unit_slip() * libm::exp2(range / RANGES_PER_DOUBLING);
        let starts = self.by_slip.keys().map(|&range| start_of(f64::from(range))).collect();
        let ends = self.by_slip.keys().map(|&range| start_of(f64::from(range) + 1.0)).collect();
        let groups: Vec<Group> = self.by_slip.values().cloned().collect();
        let mut columns =
            vec![damping_by_slip::LEAST_SLIP.column(&labels, starts), damping_by_slip::MOST_SLIP.column(&labels, ends)];
        columns.extend(self.figures(&groups));
        Table { columns }
    }

    fn figures(&self, groups: &[Group]) -> Vec<Column> {
        let sources = if self.sources.is_empty() { vec![ALL_JOINTS.to_owned()] } else { self.sources.clone() };
        let yield_slip = self.yield_slip.map_or(f64::NAN, |found| found.slip);
        groups::columns(groups, &sources, yield_slip, &self.study.model.units.labels())
    }
}

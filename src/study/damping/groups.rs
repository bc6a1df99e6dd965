//! The damping of a group of runs: those of one intensity, or of one range of peak slip.

use super::moments::{Moments, standard_deviation};
use super::run::{Cell, Run};
use crate::results::damping_groups;
use crate::solve::Status;
use crate::table::Column;
use crate::units::Labels;
use std::collections::BTreeMap;

/// One measure over the runs of a group that have it.
#[derive(Clone, Default)]
struct Scatter {
    by_cell: BTreeMap<Cell, Moments>,
}

impl Scatter {
    fn add(&mut self, cell: Cell, ratio: f64) {
        if ratio.is_finite() {
            self.by_cell.entry(cell).or_default().add_value(ratio);
        }
    }

    fn all(&self) -> Moments {
        Moments::pooled(self.by_cell.values())
    }

    fn sd(&self) -> f64 {
        let all = self.all();
        standard_deviation(all.yy, all.count - 1.0)
    }

    fn record_sd(&self) -> f64 {
        let mut means = Moments::default();
        for cell in self.by_cell.values() {
            means.add_value(cell.mean());
        }
        standard_deviation(means.yy, means.count - 1.0)
    }

    fn material_sd(&self) -> f64 {
        let squares = self.by_cell.values().map(|cell| cell.yy).sum();
        standard_deviation(squares, self.all().count - self.by_cell.len() as f64)
    }
}

#[derive(Clone, Default)]
pub(super) struct Group {
    /// Of the runs that finished.
    log_slips: Moments,
    extrapolated: usize,
    failed: usize,
    matched: Scatter,
    effective: Scatter,
    viscous: Moments,
    sources: Vec<Moments>,
}

impl Group {
    pub(super) fn add(&mut self, run: &Run) {
        if !run.has_finished() {
            self.failed += 1;
            return;
        }
        self.log_slips.add_value(libm::log(run.peak_slip));
        if run.status == Status::Extrapolated {
            self.extrapolated += 1;
        }
        self.matched.add(run.cell, run.matched);
        self.effective.add(run.cell, run.effective);
        // The same runs count in the parts as in their sum.
        if run.effective.is_finite() {
            self.viscous.add_value(run.viscous);
            self.sources.resize(run.sources.len(), Moments::default());
            for (source, &ratio) in self.sources.iter_mut().zip(&run.sources) {
                source.add_value(ratio);
            }
        }
    }

    pub(super) fn failed(&self) -> usize {
        self.failed
    }

    fn peak_slip(&self) -> f64 {
        libm::exp(self.log_slips.mean())
    }
}

/// A row for each group.
pub(super) fn columns(groups: &[Group], sources: &[String], yield_slip: f64, labels: &Labels) -> Vec<Column> {
    let each = |value: &dyn Fn(&Group) -> f64| groups.iter().map(value).collect::<Vec<f64>>();
    let mut columns = vec![
        damping_groups::PEAK_SLIP.column(labels, each(&Group::peak_slip)),
        damping_groups::DUCTILITY.unitless(each(&|group| group.peak_slip() / yield_slip)),
        damping_groups::FINISHED.unitless(each(&|group| group.log_slips.count)),
        damping_groups::EXTRAPOLATED.unitless(each(&|group| group.extrapolated as f64)),
        damping_groups::MATCHED_DAMPING.unitless(each(&|group| group.matched.all().mean())),
        damping_groups::MATCHED_RUNS.unitless(each(&|group| group.matched.all().count)),
        damping_groups::MATCHED_SD.unitless(each(&|group| group.matched.sd())),
        damping_groups::MATCHED_RECORD_SD.unitless(each(&|group| group.matched.record_sd())),
        damping_groups::MATCHED_MATERIAL_SD.unitless(each(&|group| group.matched.material_sd())),
        damping_groups::EFFECTIVE_DAMPING.unitless(each(&|group| group.effective.all().mean())),
        damping_groups::EFFECTIVE_RUNS.unitless(each(&|group| group.effective.all().count)),
        damping_groups::EFFECTIVE_SD.unitless(each(&|group| group.effective.sd())),
        damping_groups::EFFECTIVE_RECORD_SD.unitless(each(&|group| group.effective.record_sd())),
        damping_groups::EFFECTIVE_MATERIAL_SD.unitless(each(&|group| group.effective.material_sd())),
    ];
    for (index, source) in sources.iter().enumerate() {
        let means = each(&|group| group.sources.get(index).map_or(f64::NAN, Moments::mean));
        columns.push(damping_groups::FROM.unitless(source, means));
    }
    columns.push(damping_groups::VISCOUS_DAMPING.unitless(each(&|group| group.viscous.mean())));
    columns
}

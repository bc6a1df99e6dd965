//! The damping of a group of runs: those of one intensity, or of one range of peak slip.

use super::moments::{Moments, standard_deviation};
use super::{Cell, MEASURES, Run};
use crate::solve::Status;
use crate::table::Column;
use std::collections::BTreeMap;

/// Starts the name of the column of each source's damping.
pub(crate) const FROM: &str = "from_";

/// One measure over the runs of a group that have it.
#[derive(Clone, Default)]
struct Scatter {
    by_cell: BTreeMap<Cell, Moments>,
}

impl Scatter {
    fn all(&self) -> Moments {
        Moments::pooled(self.by_cell.values())
    }

    fn sd(&self) -> f64 {
        let all = self.all();
        standard_deviation(all.yy, all.count - 1.0)
    }

    fn record_sd(&self) -> f64 {
        let mut means = Moments::default();
        self.by_cell.values().for_each(|cell| means.add_value(cell.mean()));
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
    measures: [Scatter; MEASURES.len()],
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
        self.extrapolated += usize::from(run.status == Status::Extrapolated);
        for (scatter, &ratio) in self.measures.iter_mut().zip(&run.measures) {
            if ratio.is_finite() {
                scatter.by_cell.entry(run.cell).or_default().add_value(ratio);
            }
        }
        // The same runs count in the parts as in their sum.
        let [_, effective] = run.measures;
        if effective.is_finite() {
            self.viscous.add_value(run.viscous);
            self.sources.resize(run.sources.len(), Moments::default());
            self.sources.iter_mut().zip(&run.sources).for_each(|(source, &ratio)| source.add_value(ratio));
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
pub(super) fn columns(groups: &[Group], sources: &[String], yield_slip: f64, slip_unit: &str) -> Vec<Column> {
    let each = |value: &dyn Fn(&Group) -> f64| groups.iter().map(value).collect::<Vec<f64>>();
    let ratios = |name: &str, what: &str, values: Vec<f64>| Column::new(name, "1".into(), what, values);
    let mut columns = vec![
        Column::new("peak_slip", slip_unit.into(), "geometric mean of the peak slips", each(&Group::peak_slip)),
        ratios("ductility", "that slip over the yield slip", each(&|group| group.peak_slip() / yield_slip)),
        Column::integers("finished", "runs that finished", each(&|group| group.log_slips.count)),
        Column::integers(
            "extrapolated",
            "those that went past the joint's data",
            each(&|group| group.extrapolated as f64),
        ),
    ];
    for (index, name) in MEASURES.into_iter().enumerate() {
        let of_measure = |value: fn(&Scatter) -> f64| each(&|group| value(&group.measures[index]));
        let named = |suffix: &str| name.replace("damping", suffix);
        columns.extend([
            ratios(name, "mean of the runs that have this ratio", of_measure(|scatter| scatter.all().mean())),
            Column::integers(&named("runs"), "runs that have this ratio", of_measure(|scatter| scatter.all().count)),
            ratios(&named("sd"), "standard deviation over those runs", of_measure(Scatter::sd)),
            ratios(&named("record_sd"), "standard deviation of the records' means", of_measure(Scatter::record_sd)),
            ratios(
                &named("material_sd"),
                "that of the samples about their record's mean",
                of_measure(Scatter::material_sd),
            ),
        ]);
    }
    for (index, source) in sources.iter().enumerate() {
        let means = each(&|group| group.sources.get(index).map_or(f64::NAN, Moments::mean));
        let what = format!("mean part of the effective damping ratio that comes from {source}");
        columns.push(ratios(&format!("{FROM}{source}"), &what, means));
    }
    let viscous = each(&|group| group.viscous.mean());
    columns.push(ratios("viscous_damping", "mean viscous part of the effective damping ratio", viscous));
    columns
}

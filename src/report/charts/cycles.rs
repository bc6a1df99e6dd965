//! The loops of one run or test, and what each of its cycles gives.

use super::stack::{Layer, stacked};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::report::reading::sources_of_work;
use crate::report::source::Source;
use crate::report::wording::axis;
use crate::results::{NamedTable, cycles, history, runs};

/// The cycles of a long run are thinned to about this many stretches.
pub(super) const CYCLE_BUCKETS: usize = 400;

pub(super) fn loops(trace: &NamedTable, label: &str) -> Result<Chart> {
    let slips = trace.required_column(history::SLIP)?;
    let loads = trace.required_column(history::LOAD)?;
    let line = Series::new(label, Mark::Trace, 0, &slips.values, &loads.values);
    Ok(Chart::new("loops", "Load against slip", axis(slips), axis(loads)).with([line.leading()]))
}

pub(super) fn amplitude_axis(unit: &str) -> Axis {
    Axis::new("Slip amplitude", unit).with_zero()
}

/// The cycles of the first run.
pub(super) struct Cycles(NamedTable);

impl Cycles {
    pub(super) fn of_first_run(source: &Source) -> Result<Self> {
        let headings = source.headings(cycles::TABLE)?;
        let shares: Vec<String> =
            sources_of_work(&headings).iter().map(|name| cycles::SOURCE_SHARE.name(name)).collect();
        let mut names = vec![
            cycles::CYCLE.name,
            cycles::HALF_CYCLE.name,
            cycles::SLIP.name,
            cycles::DISSIPATED_WORK.name,
            cycles::LINEAR_DAMPING.name,
            cycles::NONLINEAR_DAMPING.name,
        ];
        names.extend(shares.iter().map(String::as_str));
        let count = source.first_run.value(runs::CYCLES, 0)? as usize;
        source.thinned(cycles::TABLE, &names, 0..count, CYCLE_BUCKETS).map(Self)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.rows() == 0
    }

    pub(super) fn damping(&self) -> Result<Chart> {
        let slips = self.0.required_column(cycles::SLIP)?;
        let mut nonlinear = self.0.required(cycles::NONLINEAR_DAMPING)?.to_vec();
        let mut linear = self.0.required(cycles::LINEAR_DAMPING)?.to_vec();
        let mut left_out = 0;
        for ratio in nonlinear.iter_mut().chain(&mut linear) {
            if ratio.abs() > 1.0 {
                *ratio = f64::NAN;
                left_out += 1;
            }
        }
        let y = Axis::new("Damping ratio", "1").with_zero();
        let mut chart = Chart::new("damping", "Damping of each cycle", amplitude_axis(&slips.units), y);
        chart.add(Series::new("Nonlinear", Mark::Points, 0, &slips.values, &nonlinear).leading());
        chart.add(Series::new("Linear", Mark::Points, 1, &slips.values, &linear));
        if left_out > 0 {
            chart.note_omission(&format!(
                "Off the chart: {left_out} of the ratios, above 1, from small cycles with almost no slip work."
            ));
        }
        Ok(chart)
    }

    pub(super) fn work(&self) -> Result<Chart> {
        let slips = self.0.required_column(cycles::SLIP)?;
        let points = Series::new("Model", Mark::Points, 0, &slips.values, &self.full_loop_works()?);
        let title = "Work dissipated in a full loop";
        Ok(Chart::new("work", title, amplitude_axis(&slips.units), self.work_axis()?).with([points.leading()]))
    }

    /// Each cycle is a column, one unit wide.
    pub(super) fn work_by_source(&self) -> Result<Chart> {
        let numbers = self.0.required(cycles::CYCLE)?;
        let edges: Vec<f64> = numbers.iter().flat_map(|number| [number - 0.5, number + 0.5]).collect();
        let works = self.full_loop_works()?;
        let mut layers = Vec::new();
        for name in sources_of_work(&self.0) {
            let shares = self.0.required(cycles::SOURCE_SHARE.name(name))?;
            let heights = shares.iter().zip(&works).flat_map(|(share, work)| [share * work; 2]).collect();
            layers.push(Layer { label: name.into(), heights });
        }
        let x = Axis::new("Cycle", "").whole();
        Ok(Chart::new("sources", "Work by source, in each full loop", x, self.work_axis()?)
            .with(stacked(&edges, layers)))
    }

    fn work_axis(&self) -> Result<Axis> {
        Ok(axis(self.0.required_column(cycles::DISSIPATED_WORK)?).with_zero())
    }

    /// A full loop would dissipate twice the work of a half cycle. Older files have no half cycles.
    fn full_loop_works(&self) -> Result<Vec<f64>> {
        let mut works = self.0.required(cycles::DISSIPATED_WORK)?.to_vec();
        if let Some(halves) = self.0.optional(cycles::HALF_CYCLE) {
            for (work, &is_half) in works.iter_mut().zip(halves) {
                if is_half == 1.0 {
                    *work *= 2.0;
                }
            }
        }
        Ok(works)
    }
}

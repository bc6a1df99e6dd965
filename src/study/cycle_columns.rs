//! The columns of `/cycles` and `/cycle_fits`. Their names are a promise to users' scripts.

use super::columns::{Row, compared, is_release};
use super::{Design, Study};
use crate::law::KelvinLoop;
use crate::measure::{Cycle, Shape, Share};
use crate::table::{Column, Measure, Table, measured};
use crate::units::Dimension::{Force, Length, Ratio, RootStiffness, Stiffness, Time, Work};
use crate::units::Labels;

const OF_CYCLE: &[Measure<Cycle>] = &[
    ("time", Time, "when the cycle starts", |cycle| cycle.time),
    ("slip", Length, "half the range of slip", |cycle| cycle.slip),
    ("centre_slip", Length, "middle of the range of slip", |cycle| cycle.centre),
    ("load", Force, "half the range of load", |cycle| cycle.load),
    ("secant_stiffness", Stiffness, "load over slip", |cycle| cycle.load / cycle.slip),
    ("dissipated_work", Work, "area of the full loop, or of a half cycle's half", |cycle| cycle.dissipated_work),
    ("slip_work", Work, "area under the recovery curve, full loop or half cycle", |cycle| cycle.slip_work),
    (
        "linear_slip_work",
        Work,
        "area under a straight recovery curve, full loop or half cycle",
        Cycle::linear_slip_work,
    ),
    ("linear_work_ratio", Ratio, "dissipated work over linear slip work", |cycle| {
        cycle.work_ratio(cycle.linear_slip_work())
    }),
    ("nonlinear_work_ratio", Ratio, "dissipated work over slip work", |cycle| cycle.work_ratio(cycle.slip_work)),
    ("linear_damping", Ratio, "linear damping ratio", Cycle::linear_damping),
    ("nonlinear_damping", Ratio, "nonlinear damping ratio", Cycle::nonlinear_damping),
];

const OF_FREE_CYCLE: &[Measure<Cycle>] = &[("log_decrement", Ratio, "logarithmic decrement", Cycle::log_decrement)];

type ShareOfCycle = (&'static str, &'static str, fn(&Share, &Cycle) -> f64);

const OF_SOURCE: [ShareOfCycle; 3] = [
    ("share", "dissipated work", |share, cycle| {
        // The area of an elastic cycle is rounding noise, which has no shares.
        if cycle.linear_damping().abs() > 1e-6 { share.dissipated_work / cycle.dissipated_work } else { f64::NAN }
    }),
    ("slip_share", "slip", |share, cycle| share.slip / cycle.slip),
    ("slip_work_share", "slip work", |share, cycle| share.slip_work / cycle.slip_work),
];

fn fit(cycle: &Cycle) -> KelvinLoop {
    cycle.fit.expect("only fitted cycles are listed")
}

const OF_FIT: &[Measure<Cycle>] = &[
    ("A", Ratio, "exponent of the recovery curve", |cycle| fit(cycle).a),
    ("K", Stiffness, "slip modulus", |cycle| fit(cycle).k),
    ("B", Ratio, "exponent of the damping force", |cycle| fit(cycle).b),
    ("C1", RootStiffness, "damping coefficient", |cycle| fit(cycle).c1),
    ("nonlinear_damping", Ratio, "I2 DW/SW, with I2 from the fitted A and B", |cycle| {
        fit(cycle).work_ratio_factor() * cycle.work_ratio(cycle.slip_work)
    }),
];

/// `/cycles` and `/cycle_fits`.
pub(super) fn cycles<'a>(study: &Study, rows: impl Iterator<Item = &'a Row<'a>> + Clone) -> (Table, Table) {
    let cycles: Vec<_> = rows
        .clone()
        .flat_map(|row| row.outcome.cycles.iter().zip(1..).map(|(cycle, number)| (row.run, number, cycle)))
        .collect();
    let sources = study.model.sources();
    let (mut table, fits) = cycle_tables(&study.model.labels(), &sources, &cycles);
    if matches!(study.design, Design::Sweep { .. }) && study.model.dynamic().is_none() {
        let pairs = rows.flat_map(|row| {
            row.outcome
                .cycles
                .iter()
                .enumerate()
                .map(|(index, cycle)| (cycle, row.base.and_then(|base| base.cycles.get(index))))
        });
        table.columns.extend(compared(OF_CYCLE, &pairs.collect::<Vec<_>>()));
    }
    if is_release(study) {
        table.columns.extend(measured(&study.model.labels(), OF_FREE_CYCLE, cycles.iter().map(|cycle| cycle.2)));
    }
    (table, fits)
}

/// From each cycle with its run and its number.
pub(crate) fn cycle_tables(units: &Labels, sources: &[String], cycles: &[(usize, usize, &Cycle)]) -> (Table, Table) {
    let labels = |cycles: &[(usize, usize, &Cycle)]| {
        let (runs, numbers) = cycles.iter().map(|&(run, number, _)| (run as f64, number as f64)).unzip();
        vec![
            Column::integers("run", "run, from 0", runs),
            Column::integers("cycle", "cycle of the run, from 1", numbers),
        ]
    };
    let mut columns = labels(cycles);
    columns.extend(measured(units, OF_CYCLE, cycles.iter().map(|cycle| cycle.2)));
    let halves = cycles.iter().map(|cycle| f64::from(cycle.2.shape == Shape::Half)).collect();
    columns.push(Column::integers(
        "half_cycle",
        "1 for a swing that never closed, whose works are of half a loop",
        halves,
    ));
    for (suffix, what, value) in OF_SOURCE {
        for (index, source) in sources.iter().enumerate() {
            let shares = cycles.iter().map(|(_, _, cycle)| value(&cycle.shares[index], cycle)).collect();
            columns.push(Column::new(
                format!("{source}_{suffix}"),
                "1".into(),
                format!("share of {source} in the {what}"),
                shares,
            ));
        }
    }
    let fitted: Vec<_> = cycles.iter().copied().filter(|cycle| cycle.2.fit.is_some()).collect();
    let mut fits = labels(&fitted);
    fits.extend(measured(units, OF_FIT, fitted.iter().map(|cycle| cycle.2)));
    (Table { columns }, Table { columns: fits })
}

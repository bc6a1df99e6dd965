//! The columns of `/runs`. Their names are a promise to users' scripts.

use super::plan::Point;
use super::{Design, Level, Study};
use crate::solve::{Analysis, Outcome, Status};
use crate::table::{Column, Measure, Table, measured};
use crate::units::Dimension::{Acceleration, Force, Length, Ratio, Time, Work};
use std::f64::consts::TAU;

pub(super) struct Row<'a> {
    pub(super) run: usize,
    pub(super) point: &'a Point,
    pub(super) outcome: &'a Outcome,
    /// In a sweep, the base case with the same record.
    pub(super) base: Option<&'a Outcome>,
}

/// Ends the name of a column that holds another's ratio to the base case.
pub(crate) const TO_BASE: &str = "_to_base";
const COMPARED: &[&str] = &[
    "slip",
    "load",
    "peak_slip",
    "peak_load",
    "dissipated_work",
    "slip_work",
    "linear_damping",
    "nonlinear_damping",
    "effective_damping",
    "hysteretic_damping",
    "viscous_damping",
    "matched_damping",
    "secant_period",
    "log_decrement",
];

const OF_EVERY_RUN: &[Measure<Outcome>] = &[
    ("peak_slip", Length, "largest slip", |run| run.peak_slip),
    ("peak_load", Force, "largest load on one joint", |run| run.peak_load),
    ("dissipated_work", Work, "work dissipated by one joint", |run| run.dissipated_work),
    ("linear_damping", Ratio, "linear damping ratio over all cycles", |run| run.totals.linear_damping()),
    ("nonlinear_damping", Ratio, "nonlinear damping ratio over all cycles", |run| run.totals.nonlinear_damping()),
    ("energy_error", Ratio, "energy that is unaccounted for, as a share of the input", |run| run.energy_error),
    ("data_use", Ratio, "how far a part went, as a share of the range of its data", |run| run.data_use),
];

const OF_STEPPED_RUN: &[Measure<Outcome>] = &[
    ("final_slip", Length, "slip at the last step", |run| run.final_slip),
    ("end_time", Time, "time of the last step", |run| run.end_time),
    ("input_energy", Work, "work done by the loading, per joint", |run| run.input_energy),
    ("stored_energy", Work, "energy stored in one joint at the end", |run| run.stored_energy),
    ("uncovered_work_share", Ratio, "share of the dissipated work that no data cover", |run| {
        run.totals.uncovered_work_share
    }),
];

const OF_DYNAMIC_RUN: &[Measure<Outcome>] = &[
    ("kinetic_energy", Work, "kinetic energy at the end, per joint", |run| run.vibration.kinetic_energy),
    ("viscous_work", Work, "work dissipated by the structure's damping, per joint", |run| run.vibration.viscous_work),
    ("effective_damping", Ratio, "damping ratio of the whole run, hysteretic plus viscous", |run| {
        run.equivalent.effective_damping()
    }),
    ("hysteretic_damping", Ratio, "the part of the effective damping that is lost in the joints' loops", |run| {
        run.equivalent.hysteretic_damping
    }),
    ("viscous_damping", Ratio, "the part of the effective damping that is lost in dashpots", |run| {
        run.equivalent.viscous_damping
    }),
    ("secant_period", Time, "period on the peak load over the peak slip", |run| run.equivalent.secant_period),
    ("matched_damping", Ratio, "ratio at which a linear system of the secant period has the same peak slip", |run| {
        run.equivalent.matched_damping
    }),
    ("residual_slip", Length, "slip left after unloading from the last step", |run| run.vibration.residual_slip),
    ("peak_acceleration", Acceleration, "largest acceleration relative to the ground", |run| {
        run.vibration.peak_acceleration
    }),
    ("peak_absolute_acceleration", Acceleration, "largest acceleration of the mass", |run| {
        run.vibration.peak_absolute_acceleration
    }),
    ("initial_period", Time, "period on the initial stiffness", |run| run.vibration.initial_period),
    ("dt", Time, "time step", |run| run.vibration.dt),
];

const OF_RELEASE: &[Measure<Outcome>] = &[
    ("log_decrement", Ratio, "logarithmic decrement", |run| run.totals.log_decrement()),
    ("decrement_damping", Ratio, "damping ratio from the logarithmic decrement", |run| {
        run.totals.log_decrement() / libm::hypot(TAU, run.totals.log_decrement())
    }),
    ("period", Time, "mean period of the free vibration", |run| run.totals.period()),
];

/// Each item's measures over those of its counterpart in the base case.
pub(super) fn compared<T>(measures: &[Measure<T>], pairs: &[(&T, Option<&T>)]) -> Vec<Column> {
    let column = |&(name, _, what, value): &Measure<T>| {
        let ratios = pairs.iter().map(|(own, base)| base.map_or(f64::NAN, |base| value(own) / value(base)));
        Column::new(
            format!("{name}{TO_BASE}"),
            "1".into(),
            format!("{what}, over that of the base case"),
            ratios.collect(),
        )
    };
    measures.iter().filter(|measure| COMPARED.contains(&measure.0)).map(column).collect()
}

pub(super) fn is_release(study: &Study) -> bool {
    study.model.dynamic().is_some_and(|dynamic| dynamic.release.is_some())
}

pub(super) fn runs(study: &Study, rows: &[Row<'_>]) -> Table {
    let (model, records) = (&study.model, study.model.records());
    let each = |value: &dyn Fn(&Row<'_>) -> f64| rows.iter().map(value).collect::<Vec<f64>>();
    let mut columns = vec![
        Column::integers("run", "run, from 0", each(&|row| row.run as f64)),
        Column::flags("status", "how the run ended", Status::MEANINGS, each(&|row| row.outcome.status.code())),
        Column::integers("steps", "steps taken", each(&|row| row.outcome.steps as f64)),
        Column::integers("cycles", "cycles found", each(&|row| row.outcome.totals.cycles as f64)),
    ];
    if model.dynamic().is_some() {
        columns.push(Column::integers("record", "row of /records", each(&|row| (row.run % records) as f64)));
    }
    if study.sampler().is_some() {
        columns.push(Column::integers("sample", "sample, from 0", each(&|row| row.point.sample as f64)));
        let redraws = each(&|row| if row.run % records == 0 { row.point.redraws as f64 } else { 0.0 });
        columns.push(Column::integers("redraws", "draws that were not physical, on a sample's first run", redraws));
    }
    if let Design::Sweep { .. } | Design::Sobol(_) = study.design {
        columns.push(Column::integers(
            "unphysical",
            "1 if the joint is not a sound law in the time domain",
            each(&|row| f64::from(row.point.unphysical)),
        ));
    }
    if let Design::Sweep { grid: false, .. } = study.design {
        columns.push(Column::flags(
            "variable",
            "the parameter that this run moves",
            &study.variable_names(),
            each(&|row| row.point.position as f64),
        ));
    }
    if let Design::Levels(levels, _) = &study.design {
        let ((name, dimension, what), value) = (levels.heading(), |row: &Row<'_>| levels.values[row.point.position]);
        columns.push(Column::new(name, model.units.label(dimension), what, each(&value)));
        if let Level::Period { .. } = levels.level {
            let accelerations = each(&|row| (TAU / value(row)).powi(2) * row.outcome.peak_slip / model.units.gravity());
            columns.push(Column::new(
                "pseudo_acceleration",
                "g".into(),
                "peak slip times the square of the initial circular frequency",
                accelerations,
            ));
        }
    }
    for (index, variable) in study.variables.iter().enumerate() {
        columns.push(Column::new(
            &variable.name,
            "1".into(),
            format!("factor on {}", variable.name),
            each(&|row| row.point.factors[index]),
        ));
    }
    let groups = [
        (OF_EVERY_RUN, true),
        (OF_STEPPED_RUN, !matches!(model.analysis, Analysis::Steady { .. })),
        (OF_DYNAMIC_RUN, model.dynamic().is_some()),
        (OF_RELEASE, is_release(study)),
    ];
    for (measures, _) in groups.into_iter().filter(|group| group.1) {
        columns.extend(measured(&model.labels(), measures, rows.iter().map(|row| row.outcome)));
        if let Design::Sweep { .. } = study.design {
            // A run that stopped early has figures that mean nothing beside a whole one's.
            let is_whole = |outcome: &&Outcome| Status::is_finished(outcome.status.code());
            columns.extend(compared(
                measures,
                &rows
                    .iter()
                    .map(|row| (row.outcome, row.base.filter(is_whole).filter(|_| is_whole(&row.outcome))))
                    .collect::<Vec<_>>(),
            ));
        }
    }
    for (index, source) in model.sources().iter().enumerate() {
        let works = each(&|row| row.outcome.dissipated_works.get(index).copied().unwrap_or(f64::NAN));
        columns.push(Column::new(
            format!("{source}_dissipated_work"),
            model.units.label(Work),
            format!("work dissipated by {source}"),
            works,
        ));
    }
    for (index, figure) in rows.first().into_iter().flat_map(|row| row.outcome.figures.iter().enumerate()) {
        columns.push(Column { values: each(&|row| row.outcome.figures[index].values[0]), ..figure.clone() });
    }
    Table { columns }
}

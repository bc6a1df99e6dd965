//! A model compared with a test, under the test's slips.

use super::lab_tables::history;
use crate::error::Result;
use crate::files::ResultWriter;
use crate::lab::{Reduction, Side, Test};
use crate::measure::Cycle;
use crate::numeric::peak;
use crate::table::{Column, Measure, Table};
use crate::units::Dimension::{Force, Length, Ratio, Work};
use crate::units::Labels;

/// A model's errors, as shares of the test's figures.
#[derive(Clone, Copy)]
pub(crate) struct Errors {
    /// The RMS error in load over the RMS load.
    pub(crate) rms: f64,
    /// The model's total work over the test's, less 1.
    pub(crate) energy: f64,
    /// The median size of the error in a cycle's linear damping ratio. NaN for a test with no cycles.
    pub(crate) damping: f64,
    /// The model's largest load over the test's, less 1.
    pub(crate) peak: f64,
}

pub(crate) struct Comparison {
    pub(crate) errors: Errors,
    trace: Table,
    cycles: Table,
}

impl Comparison {
    /// `loads` are the model's at each row of the test.
    pub(crate) fn of(measured: &Reduction, loads: Vec<f64>, labels: &Labels) -> Self {
        let model = &Test { slips: measured.test.slips.clone(), loads };
        let works = model.works().collect();
        let mut trace = history(&measured.test, labels);
        trace.columns.push(Column::new("model_load", labels.of(Force), "the model's load", model.loads.clone()));
        trace.columns.push(Column::new("model_work", labels.of(Work), "the model's work so far", works));

        let figures: [Measure<Cycle>; 4] = [
            ("load", Force, "half the range of load", |cycle| cycle.load),
            ("dissipated_work", Work, "area of the full loop", |cycle| cycle.dissipated_work),
            ("linear_damping", Ratio, "linear damping ratio", Cycle::linear_damping),
            ("nonlinear_damping", Ratio, "nonlinear damping ratio", Cycle::nonlinear_damping),
        ];
        let own = measured.cycles_of_model(model);
        let mut columns = vec![
            Column::integers("cycle", "cycle, from 1", (1..=own.len()).map(|cycle| cycle as f64).collect()),
            Column::new(
                "slip",
                labels.of(Length),
                "half the range of slip",
                own.iter().map(|cycle| cycle.slip).collect(),
            ),
        ];
        for (name, dimension, what, value) in figures {
            for (whose, cycles) in [("measured", &measured.cycles), ("model", &own)] {
                columns.push(Column::new(
                    format!("{whose}_{name}"),
                    labels.of(dimension),
                    format!("{what}, {whose}"),
                    cycles.iter().map(value).collect(),
                ));
            }
        }
        let [rms, energy] = measured.test.errors_of(model);
        let peak_loads = Side::BOTH.map(|side| measured.test.loads[measured.test.peak_row(side)]);
        let errors = Errors {
            rms,
            energy,
            damping: damping_error(&measured.cycles, &own),
            peak: peak(&model.loads) / peak(&peak_loads) - 1.0,
        };
        Self { errors, trace, cycles: Table { columns } }
    }
}

/// The median size of the model's damping over the test's, less 1. A cycle with no measured damping is left out, and
/// one to which the model gives no ratio counts as wholly missed.
fn damping_error(measured: &[Cycle], model: &[Cycle]) -> f64 {
    let mut errors = Vec::new();
    for (measured, own) in measured.iter().zip(model) {
        if measured.linear_damping() > 0.0 {
            let error = (own.linear_damping() / measured.linear_damping() - 1.0).abs();
            errors.push(if error.is_finite() { error } else { 1.0 });
        }
    }
    if errors.is_empty() {
        return f64::NAN;
    }
    errors.sort_by(f64::total_cmp);
    0.5 * (errors[(errors.len() - 1) / 2] + errors[errors.len() / 2])
}

/// A model's errors in words. A figure that is NaN is left out.
pub(crate) fn errors_text(errors: Errors) -> String {
    let percent = |share: f64| 100.0 * share;
    let mut text =
        format!("RMS error in load {:.1} %, error in total work {:+.1} %", percent(errors.rms), percent(errors.energy));
    if errors.peak.is_finite() {
        text += &format!(", error in peak load {:+.1} %", percent(errors.peak));
    }
    if errors.damping.is_finite() {
        text += &format!(", median error in a cycle's damping {:.1} %", percent(errors.damping));
    }
    text
}

pub(super) fn write_comparisons(writer: &mut ResultWriter, comparisons: &[Comparison]) -> Result<()> {
    for (run, comparison) in comparisons.iter().enumerate() {
        writer.write(&format!("comparison/history/{run}"), &comparison.trace)?;
        writer.write(&format!("comparison/cycles/{run}"), &comparison.cycles)?;
    }
    let column = |name: &str, what: &str, value: fn(Errors) -> f64| {
        Column::new(name, "1".into(), what, comparisons.iter().map(|comparison| value(comparison.errors)).collect())
    };
    let columns = vec![
        Column::integers("run", "test, from 0", (0..comparisons.len()).map(|run| run as f64).collect()),
        column("rms_error", "RMS error in load over the RMS load", |errors| errors.rms),
        column("energy_error", "the model's total work over the test's, less 1", |errors| errors.energy),
        column("damping_error", "median size of the relative error in a cycle's linear damping", |errors| {
            errors.damping
        }),
        column("peak_error", "the model's largest load over the test's, less 1", |errors| errors.peak),
    ];
    if comparisons.is_empty() { Ok(()) } else { writer.write("comparison/errors", &Table { columns }) }
}

//! The time-domain law against the thesis's measurements.

use super::{Check, Section, cell, run};
use crate::error::Result;
use crate::table::Table;
use crate::thesis::{self, LOAD_LEVELS, MIDDLE_CYCLES, Printed};

pub(super) fn sections() -> Result<Vec<Section>> {
    let (ours, measured) = (run("thesis-test", &[])?.cycles, thesis::measured_friction_joint().middle_cycles());
    let mut checks = Vec::new();
    for (level, (load, cycle)) in LOAD_LEVELS.into_iter().zip(MIDDLE_CYCLES).enumerate() {
        for (name, column, share) in
            [("slip", "slip_in", 0.15), ("dissipated_work", "dissipated_full_loop_mean_in_lb", 0.2)]
        {
            checks.push(Check::within(
                format!("{load} lb, {}", name.replace('_', " ")),
                measured.numbers(column)[level],
                cell(&ours, name, cycle - 1),
                share,
            ));
        }
    }
    let monte_carlo = ["study.kind=monte-carlo", "study.samples=1000", "loading.steps=10"];
    let scatter = [
        stiffness_scatter("gap joint", &run("gap-joint", &monte_carlo)?.cycles, &thesis::measured_gap_joint()),
        stiffness_scatter(
            "complete joint",
            &run("thesis-test", &monte_carlo)?.cycles,
            &thesis::measured_friction_joint(),
        ),
    ];
    Ok(vec![
        Section {
            title: "Table A1: the load-controlled test in the time domain, calibrated head (full loops)",
            checks,
            note: "this is not independent validation. The head is calibrated to Table A2, and the thesis found friction as Table A1 less Table A2.",
        },
        Section {
            title: "Tables A2 and A1: coefficient of variation of the secant stiffness, 20 specimens beside 1000 samples",
            checks: scatter.into_iter().flatten().collect(),
            note: "the gap joint's scatter is predicted from Tables A3 and A4. Friction's is calibrated to Table A1. A factor is the same at \
                   every slip, so the simulated scatter does not follow the measured trend with load.",
        },
    ])
}

fn stiffness_scatter(joint: &str, cycles: &Table, measured: &Printed) -> Vec<Check> {
    let [slips, means, sds] =
        ["slip_in", "modulus_mean_lb_per_in", "modulus_sd"].map(|column| measured.middle_cycles().numbers(column));
    let check = |(level, cycle): (usize, usize)| {
        let rows = (0..cycles.rows()).filter(|&row| cell(cycles, "cycle", row) == cycle as f64);
        let values: Vec<f64> = rows.map(|row| cell(cycles, "secant_stiffness", row)).collect();
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let variance = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (values.len() as f64 - 1.0);
        Check::shown(format!("{joint}, {} in", slips[level]), sds[level] / means[level], variance.sqrt() / mean)
    };
    MIDDLE_CYCLES.into_iter().enumerate().map(check).collect()
}

//! The time-domain law against the thesis's measurements.

use super::check::{Check, Section};
use super::example::Tables;
use crate::error::Result;
use crate::results::cycles;
use crate::thesis::{self, LOAD_LEVELS, MIDDLE_CYCLES, Printed};

const MONTE_CARLO: &[&str] = &["study.kind=monte-carlo", "study.samples=1000", "loading.steps=10"];

pub(super) fn sections() -> Result<Vec<Section>> {
    Ok(vec![means()?, scatter()?])
}

fn means() -> Result<Section> {
    let ours = Tables::of_run("thesis-test", &[])?.get(cycles::TABLE)?;
    let measured = thesis::measured_friction_joint().middle_cycles();
    let measured_slips = measured.numbers("slip_in");
    let measured_works = measured.numbers("dissipated_full_loop_mean_in_lb");
    let mut checks = Vec::new();
    for (level, load) in LOAD_LEVELS.into_iter().enumerate() {
        let row = MIDDLE_CYCLES[level] - 1;
        let slip = ours.value(cycles::SLIP, row)?;
        let work = ours.value(cycles::DISSIPATED_WORK, row)?;
        checks.push(Check::within_share(format!("{load} lb, slip"), measured_slips[level], slip, 0.15));
        checks.push(Check::within_share(format!("{load} lb, dissipated work"), measured_works[level], work, 0.2));
    }
    Ok(Section {
        title: "Table A1: the load-controlled test in the time domain, calibrated head (full loops)",
        checks,
        note: "this is not independent validation. The head is calibrated to Table A2, \
               and the thesis found friction as Table A1 less Table A2.",
    })
}

fn scatter() -> Result<Section> {
    let mut checks = stiffness_scatter("gap joint", "gap-joint", &thesis::measured_gap_joint())?;
    checks.extend(stiffness_scatter("complete joint", "thesis-test", &thesis::measured_friction_joint())?);
    Ok(Section {
        title: "Tables A2 and A1: coefficient of variation of the secant stiffness, 20 specimens beside 1000 samples",
        checks,
        note: "the gap joint's scatter is predicted from Tables A3 and A4. Friction's is calibrated to Table A1. \
               A factor is the same at every slip, \
               so the simulated scatter does not follow the measured trend with load.",
    })
}

fn stiffness_scatter(joint: &str, example: &str, measured: &Printed) -> Result<Vec<Check>> {
    let ours = Tables::of_run(example, MONTE_CARLO)?.get(cycles::TABLE)?;
    let numbers = ours.required(cycles::CYCLE)?;
    let stiffnesses = ours.required(cycles::SECANT_STIFFNESS)?;
    let measured = measured.middle_cycles();
    let slips = measured.numbers("slip_in");
    let means = measured.numbers("modulus_mean_lb_per_in");
    let sds = measured.numbers("modulus_sd");
    let mut checks = Vec::new();
    for (level, cycle) in MIDDLE_CYCLES.into_iter().enumerate() {
        let rows = (0..ours.rows()).filter(|&row| numbers[row] == cycle as f64);
        let samples: Vec<f64> = rows.map(|row| stiffnesses[row]).collect();
        let label = format!("{joint}, {} in", slips[level]);
        checks.push(Check::shown(label, sds[level] / means[level], coefficient_of_variation(&samples)));
    }
    Ok(checks)
}

fn coefficient_of_variation(values: &[f64]) -> f64 {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let variance = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0);
    variance.sqrt() / mean
}

//! Sweeps against the thesis's sensitivity study, and Sobol indices against a closed form.

use super::check::{Check, Section};
use super::example::{Tables, row_with};
use super::steady::{FLEXIBLE, Limit, RIGID};
use crate::error::{Error, Result};
use crate::results::{Field, cycles, runs};
use crate::study::{Distribution, Sampler, Sampling, indices_of};
use crate::thesis::{self, LOAD_LEVELS};
use std::f64::consts::PI;

/// Our columns, each with the thesis's column of its ratios.
const COMPARED: [(Field, &str); 3] = [
    (cycles::SLIP, "slip_ratio"),
    (cycles::DISSIPATED_WORK, "dissipated_ratio"),
    (cycles::SLIP_WORK, "slip_work_ratio"),
];

pub(super) fn sections() -> Result<Vec<Section>> {
    let mut ratios = sweep(&RIGID)?;
    ratios.extend(sweep(&FLEXIBLE)?);
    Ok(vec![
        Section {
            title: "Tables 4.11, 4.12 and A15 to A17: the sensitivity study, \
                    three ratios to the base case for each of 240 rows",
            checks: ratios,
            note: "the four rows with no target are misprints: they break the run of the rows around them.",
        },
        Section {
            title: "Sobol indices of the Ishigami function (a = 7, b = 0.1) from 65,536 samples, \
                    beside its closed form",
            checks: ishigami()?,
            note: "",
        },
    ])
}

fn sweep(limit: &Limit) -> Result<Vec<Check>> {
    let tables = Tables::of_run("thesis-sensitivity", &[limit.head])?;
    let our_runs = tables.get(runs::TABLE)?;
    let our_cycles = tables.get(cycles::TABLE)?;
    let table = thesis::sensitivity().with("limit", limit.name);
    let sources = table.texts("source");
    let parameters = table.texts("parameter");
    let notes = table.texts("note");
    let factors = table.numbers("factor");
    let loads = table.numbers("load_lb");

    let mut checks = Vec::new();
    for (field, printed_column) in COMPARED {
        for (row, printed) in table.numbers(printed_column).into_iter().enumerate() {
            let variable = format!("{}.{}", sources[row], parameters[row]);
            let run = row_with(our_runs.required(runs::FACTOR.name(&variable))?, factors[row], &variable)?;
            let level = row_with(&LOAD_LEVELS, loads[row], "the load")?;
            // Each run has one cycle at each level of load.
            let ours = our_cycles.value(cycles::TO_BASE.name(field), run * LOAD_LEVELS.len() + level)?;
            let quantity = field.name.replace('_', " ");
            let label = format!("{}, {variable} x {}, {} lb, {quantity}", limit.name, factors[row], loads[row]);
            if notes[row] == "misprint" {
                checks.push(Check::shown(label, printed, ours));
            } else {
                checks.push(Check::within_share(label, printed, ours, 0.03));
            }
        }
    }
    Ok(checks)
}

fn ishigami() -> Result<Vec<Check>> {
    const A: f64 = 7.0;
    const B: f64 = 0.1;
    // The parts of the variance: from x1 alone, from x2 alone, and from x1 with x3.
    let v1 = 0.5 * (1.0 + B * PI.powi(4) / 5.0).powi(2);
    let v2 = A * A / 8.0;
    let v13 = B * B * PI.powi(8) * 8.0 / 225.0;
    let variance = v1 + v2 + v13;
    let exact_first_order = [v1, v2, 0.0].map(|part| part / variance);
    let exact_total = [v1 + v13, v2, v13].map(|part| part / variance);

    let distributions = vec![Distribution::Uniform { min: -PI, max: PI }; 3];
    let sampler = Sampler::new(1 << 16, 1, Sampling::LatinHypercube, distributions, &[])
        .ok_or_else(|| Error::failure("the samples of the Ishigami function could not be drawn"))?;
    let function = |x: &[f64]| x[0].sin() * (1.0 + B * x[2].powi(4)) + A * x[1].sin().powi(2);
    let found = indices_of(&sampler, 3, function);
    if found.len() != 3 {
        return Err(Error::failure("the Ishigami function gave no Sobol indices"));
    }
    let mut checks = Vec::new();
    for (index, [[first_order, ..], [total, ..]]) in found.into_iter().enumerate() {
        let variable = format!("x{}", index + 1);
        checks.push(Check::within_margin(
            format!("{variable}, first order"),
            exact_first_order[index],
            first_order,
            0.01,
        ));
        checks.push(Check::within_margin(format!("{variable}, total"), exact_total[index], total, 0.01));
    }
    Ok(checks)
}

//! Sweeps against the thesis's sensitivity study, and Sobol indices against a closed form.

use super::steady::LIMITS;
use super::{Check, Section, cell, run};
use crate::error::Result;
use crate::study::{Distribution, Sampler, Sampling, TO_BASE, indices_of};
use crate::thesis::{self, LOAD_LEVELS};
use std::f64::consts::PI;

pub(super) fn sections() -> Result<Vec<Section>> {
    let mut checks = Vec::new();
    for (limit, head) in LIMITS {
        let (ours, table) = (run("thesis-sensitivity", &[head])?, thesis::sensitivity().with("limit", limit));
        let [sources, parameters, notes] = ["source", "parameter", "note"].map(|column| table.texts(column));
        let [factors, loads] = ["factor", "load_lb"].map(|column| table.numbers(column));
        for (quantity, column) in
            [("slip", "slip_ratio"), ("dissipated_work", "dissipated_ratio"), ("slip_work", "slip_work_ratio")]
        {
            for (row, printed) in table.numbers(column).into_iter().enumerate() {
                let name = format!("{}.{}", sources[row], parameters[row]);
                let run =
                    ours.runs.column(&name).and_then(|column| column.iter().position(|&factor| factor == factors[row]));
                let cycle = run
                    .zip(LOAD_LEVELS.iter().position(|&load| load == loads[row]))
                    .map_or(usize::MAX, |(run, level)| run * LOAD_LEVELS.len() + level);
                let what =
                    format!("{limit}, {name} x {}, {} lb, {}", factors[row], loads[row], quantity.replace('_', " "));
                let ours = cell(&ours.cycles, &format!("{quantity}{TO_BASE}"), cycle);
                checks.push(if notes[row] == "misprint" {
                    Check::shown(what, printed, ours)
                } else {
                    Check::within(what, printed, ours, 0.03)
                });
            }
        }
    }
    Ok(vec![
        Section {
            title: "Tables 4.11, 4.12 and A15 to A17: the sensitivity study, three ratios to the base case for each of 240 rows",
            checks,
            note: "the four rows with no target are misprints: they break the run of the rows around them.",
        },
        Section {
            title: "Sobol indices of the Ishigami function (a = 7, b = 0.1) from 65,536 samples, beside its closed form",
            checks: ishigami(),
            note: "",
        },
    ])
}

fn ishigami() -> Vec<Check> {
    let (a, b) = (7.0, 0.1);
    let (first, second, joint) =
        (0.5 * (1.0 + b * PI.powi(4) / 5.0).powi(2), a * a / 8.0, b * b * PI.powi(8) * 8.0 / 225.0);
    let exact = [[first, first + joint], [second, second], [0.0, joint]]
        .map(|parts| parts.map(|part| part / (first + second + joint)));
    let sampler =
        Sampler::new(1 << 16, 1, Sampling::LatinHypercube, vec![Distribution::Uniform { min: -PI, max: PI }; 3], &[]);
    let function = |x: &[f64]| x[0].sin() * (1.0 + b * x[2].powi(4)) + a * x[1].sin().powi(2);
    let found = sampler.map(|sampler| indices_of(&sampler, 3, function)).unwrap_or_default();
    let check = |at: usize| Check {
        what: format!("x{}, {}", at / 2 + 1, ["first order", "total"][at % 2]),
        printed: exact[at / 2][at % 2],
        ours: found.get(at / 2).map_or(f64::NAN, |pair| pair[at % 2][0]),
        allowed: Some(0.01),
    };
    (0..6).map(check).collect()
}

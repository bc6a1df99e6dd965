//! The terminal tables of measured tests.

use super::{MAX_ROWS, cut_note, label, lines, named};
use crate::cli::grid::grid;
use crate::error::Result;
use crate::files::Results;
use crate::job::{Errors, errors_text};
use crate::table::{Column, Table};

const HIDDEN: [&str; 6] = ["run", "status", "steps", "peak_load", "dissipated_work", "energy_error"];
/// Tests shown side by side.
const MAX_TESTS: usize = 6;

pub(super) fn reduction(results: &Results) -> Result<Vec<String>> {
    let (runs, mut sections) = (results.table("runs")?, Vec::new());
    let (cycles, fits) = (results.rows_of("cycles", 0..MAX_ROWS)?, results.rows_of("cycle_fits", 0..MAX_ROWS)?);
    if runs.rows() == 1 && cycles.rows() > 0 {
        let measures = named(
            &cycles,
            &["cycle", "slip", "load", "dissipated_work", "slip_work", "linear_damping", "nonlinear_damping"],
        );
        let table = grid(&lines(&[measures, named(&fits, &["A", "K", "B", "C1"])].concat(), 0..cycles.rows()), 0);
        sections.push(format!(
            "Cycles (full loops)\n{table}{}",
            cut_note(MAX_ROWS, runs.column("cycles").map_or(0, |counts| counts[0] as usize), "/cycles")
        ));
    }
    if runs.rows() == 1 && results.has("regression/0") {
        let regression = results.table("regression/0")?;
        sections.push(format!(
            "Regressions on the load\n{}",
            grid(&lines(&regression.columns.iter().collect::<Vec<_>>(), 0..3)[1..], 0)
        ));
    }
    if runs.rows() == 1 && results.has("sides/0") {
        sections.extend(one_test(&runs, &results.table("sides/0")?));
    } else {
        sections.push(side_by_side(&runs, &results.text("runs", "names")?));
    }
    Ok(sections)
}

fn shown(runs: &Table) -> impl Iterator<Item = &Column> {
    runs.columns.iter().filter(|column| !HIDDEN.contains(&column.name.as_str()))
}

/// The whole test's figures, and then those of its envelopes.
fn one_test(runs: &Table, sides: &Table) -> [String; 2] {
    let mut whole = Vec::new();
    let mut envelopes = vec![["", "average", "positive", "negative"].map(String::from).to_vec()];
    for column in shown(runs) {
        if let Some(each_side) = sides.find(&column.name) {
            envelopes.push(vec![label(column), column.text(0), each_side.text(0), each_side.text(1)]);
        } else if !column.name.starts_with("stronger_") {
            whole.push(vec![label(column), column.text(0)]);
        }
    }
    let stronger = runs.find("stronger_side").map_or("?", |column| column.meaning(0));
    [
        format!("The whole test\n{}", grid(&whole, 1)),
        format!("Envelopes (the {stronger} side is the stronger)\n{}", grid(&envelopes, 1)),
    ]
}

fn side_by_side(runs: &Table, names: &str) -> String {
    let line = |column: &Column| {
        [label(column)].into_iter().chain((0..runs.rows().min(MAX_TESTS)).map(|run| column.text(run))).collect()
    };
    let mut rows = vec![[""].into_iter().chain(names.lines().take(MAX_TESTS)).map(String::from).collect()];
    rows.extend(shown(runs).map(line));
    format!(
        "The whole test, with yield on the average envelope\n{}{}",
        grid(&rows, 1),
        cut_note(MAX_TESTS, runs.rows(), "/runs")
    )
}

/// The model beside the test, cycle by cycle if `by_cycle`.
pub(super) fn comparison(results: &Results, by_cycle: bool) -> Result<String> {
    let (errors, cycles) = (results.table("comparison/errors")?, results.table("comparison/cycles/0")?);
    let mut text = String::new();
    if by_cycle && cycles.rows() > 0 {
        let table = grid(&lines(&cycles.columns.iter().take(8).collect::<Vec<_>>(), 0..cycles.rows().min(MAX_ROWS)), 0);
        text = format!(
            "The model beside the test\n{table}{}\n",
            cut_note(MAX_ROWS, cycles.rows(), "/comparison/cycles/0")
        );
    }
    for run in 0..errors.rows() {
        // Older results lack some of the columns.
        let value = |name: &str| errors.column(name).map_or(f64::NAN, |values| values[run]);
        let own = Errors {
            rms: value("rms_error"),
            energy: value("energy_error"),
            damping: value("damping_error"),
            peak: value("peak_error"),
        };
        text += &format!("Test {}: {}\n", run + 1, errors_text(own));
    }
    Ok(text)
}

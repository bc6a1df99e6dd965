//! The terminal tables of studies.

use super::{MAX_ROWS, cut_note, label, lines, named};
use crate::cli::grid::grid;
use crate::error::Result;
use crate::files::Results;
use crate::study::{STATISTICS, TO_BASE, is_of_sizes, statistic};
use crate::table::{Column, Storage, Table};

const STATISTICS_PER_SLOT: usize = 8;
const OF_LEVELS: [&str; 6] =
    ["residual_slip", "pseudo_acceleration", "peak_load", "matched_damping", "effective_damping", "nonlinear_damping"];

fn row_of(name: &str) -> usize {
    STATISTICS.split(' ').position(|known| known == name).unwrap_or(0)
}

/// The summarised columns, each with the ends of its confidence intervals.
fn summarised(table: &Table) -> impl Iterator<Item = [&Column; 3]> {
    table.columns.iter().filter_map(|column| {
        Some([column, table.find(&format!("{}_low", column.name))?, table.find(&format!("{}_high", column.name))?])
    })
}

fn named_for_size(mut column: Column) -> Column {
    if is_of_sizes(&column) {
        column.name += "_size";
    }
    column
}

pub(super) fn run_statistics(table: &Table) -> String {
    let mut rows = vec![["", "mean", "sd", "5th percentile", "median", "95th percentile"].map(String::from).to_vec()];
    for [column, low, high] in summarised(table).filter(|[column, ..]| column.values[row_of("count")] > 0.0) {
        let line = |first: String, text: &dyn Fn(usize) -> String| {
            [first].into_iter().chain(["mean", "sd", "p05", "p50", "p95"].map(row_of).map(text)).collect()
        };
        rows.push(line(label(&named_for_size(column.clone())), &|row| column.text(row)));
        rows.push(line(String::new(), &|row| format!("[{}, {}]", low.text(row), high.text(row))));
    }
    format!("Over the finished runs, with 95 % confidence intervals\n{}", grid(&rows, 1))
}

pub(super) fn cycle_statistics(table: &Table) -> String {
    let columns: Vec<&Column> =
        table.find("cycle").into_iter().chain(summarised(table).map(|[column, ..]| column)).collect();
    let mut rows = lines(&columns, std::iter::empty());
    for first in (0..table.rows()).step_by(STATISTICS_PER_SLOT).take(MAX_ROWS) {
        let (mean, sd) = (first + row_of("mean"), first + row_of("sd"));
        let text = |column: &&Column| match column.storage {
            Storage::Float => {
                format!("{} ({:2.0}%)", column.text(mean), 100.0 * column.values[sd] / column.values[mean])
            }
            _ => column.text(mean),
        };
        rows.push(columns.iter().map(text).collect());
    }
    let cut = cut_note(MAX_ROWS, table.rows() / STATISTICS_PER_SLOT, "/summary/cycles");
    format!("Cycles (full loops): mean and coefficient of variation\n{}{cut}", grid(&rows, 0))
}

/// One statistic of a column, as a column with a row for each level.
fn by_level(table: &Table, name: &str, which: &str, renamed: &str) -> Option<Column> {
    let column = table.find(name)?;
    let values = statistic(table, name, which);
    Some(Column { name: renamed.into(), values, ..column.clone() })
}

pub(super) fn level_statistics(table: &Table) -> String {
    let level = &table.columns[1];
    let finished = by_level(table, "peak_slip", "count", "finished_runs")
        .map(|column| Column::integers(&column.name, "", column.values));
    let response = crate::study::response_of(table);
    let slips = [("p16", "16%"), ("p50", "median"), ("p84", "84%")]
        .map(|(which, name)| by_level(table, response, which, &format!("{response}_{name}")));
    let medians = OF_LEVELS.map(|name| by_level(table, name, "p50", name).map(named_for_size));
    let columns: Vec<Column> = [by_level(table, &level.name, "mean", &level.name), finished]
        .into_iter()
        .chain(slips)
        .chain(medians)
        .flatten()
        .collect();
    let rows = lines(&columns.iter().collect::<Vec<_>>(), 0..columns[0].values.len());
    format!("By the {} (medians; inf where that share collapsed)\n{}", level.description, grid(&rows, 0))
}

pub(super) fn fragility(table: &Table) -> String {
    let mut rows = lines(&table.columns.iter().collect::<Vec<_>>(), 0..table.rows());
    if let Some(last) = rows.last_mut() {
        last[0] = "collapse".into();
    }
    format!("Lognormal fragility\n{}", grid(&rows[1..], 0))
}

pub(super) fn sobol(output: &str, table: &Table) -> String {
    let index = |row: usize, [index, _, high]: [&Column; 3]| {
        format!("{:.3} ± {:.3}", index.values[row], high.values[row] - index.values[row])
    };
    let line = |row: usize| {
        [table.columns[0].meaning(row).to_owned()]
            .into_iter()
            .chain(summarised(table).map(|columns| index(row, columns)))
            .collect()
    };
    let rows: Vec<Vec<String>> = [["", "first order", "total"].map(String::from).to_vec()]
        .into_iter()
        .chain((0..table.rows()).map(line))
        .collect();
    format!("Sobol indices of {}, with 95 % confidence intervals\n{}", output.replace('_', " "), grid(&rows, 1))
}

pub(super) fn sweep(results: &Results, runs: &Table, total: usize) -> Result<String> {
    let variables = results.text("", "variables")?;
    let factors = named(runs, &variables.split(' ').collect::<Vec<_>>());
    let ratio = |column: &Column| Some(Column { name: column.name.strip_suffix(TO_BASE)?.into(), ..column.clone() });
    let mut columns: Vec<Column> = runs
        .columns
        .iter()
        .filter_map(ratio)
        .filter(|column| column.values.iter().any(|value| value.is_finite()))
        .collect();
    columns.splice(
        ..0,
        named(runs, &["record", "status"])
            .into_iter()
            .filter(|column| column.values.iter().any(|&value| value != 0.0))
            .cloned(),
    );
    let mut rows = lines(&columns.iter().collect::<Vec<_>>(), 0..runs.rows());
    let heading = |line: usize| if line == 1 { "factors".to_owned() } else { String::new() };
    let moved = |row: usize| {
        let is_moved =
            |factor: &&&Column| runs.find("variable").is_none_or(|variable| variable.meaning(row) == factor.name);
        factors
            .iter()
            .filter(is_moved)
            .map(|factor| format!("{} x {}", factor.name, factor.values[row]))
            .collect::<Vec<_>>()
            .join(", ")
    };
    for (line, row) in rows.iter_mut().enumerate() {
        row.insert(0, line.checked_sub(3).map_or_else(|| heading(line), moved));
    }
    rows.remove(2);
    Ok(format!("Each run over the base case\n{}{}", grid(&rows, 1), cut_note(MAX_ROWS, total, "/runs")))
}

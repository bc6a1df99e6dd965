//! A result file's summary for the terminal.

mod lab;
mod studies;

use super::grid::grid;
use crate::error::Result;
use crate::files::Results;

use crate::report::{ModelTable, OF_CYCLES, StudyTable, curve_tables, model_tables, study_tables};
use crate::table::{Column, Table};

/// Longer tables are cut to this many rows.
const MAX_ROWS: usize = 100;
const LARGEST_CYCLES: usize = 8;

type View = fn(&Table) -> String;

const OF_RECORDS: &[&str] = &[
    "status",
    "peak_slip",
    "peak_drift",
    "residual_slip",
    "peak_load",
    "dissipated_work",
    "effective_damping",
    "matched_damping",
    "secant_period",
    "nonlinear_damping",
];
const OF_ONE_RUN: &[&str] = &[
    "status",
    "peak_slip",
    "peak_drift",
    "peak_base_shear",
    "peak_joint_slip",
    "peak_joint_load",
    "residual_slip",
    "peak_load",
    "peak_acceleration",
    "peak_absolute_acceleration",
    "effective_damping",
    "hysteretic_damping",
    "viscous_damping",
    "matched_damping",
    "secant_period",
    "linear_damping",
    "nonlinear_damping",
    "log_decrement",
    "decrement_damping",
    "period",
    "input_energy",
    "dissipated_work",
    "uncovered_work_share",
    "viscous_work",
    "energy_error",
    "steps",
    "dt",
];

pub(crate) fn summary(results: &Results) -> Result<String> {
    let title = results.text("", "title")?;
    let mut sections = vec![format!("{title}\n{}\n", results.text("", "description")?).trim_start().to_owned()];
    let (runs, tables) = (results.rows_of("runs", 0..MAX_ROWS)?, results.tables());

    for ModelTable { heading, is_figures, table } in model_tables(results, runs.rows())? {
        sections.push(format!("{heading}\n{}", if is_figures { listed(table.columns.iter()) } else { whole(&table) }));
    }
    match results.text("", "study")?.as_str() {
        "fit" if results.has("comparison/errors") => sections.push(lab::comparison(results, false)?),
        "reduce" | "fit" => sections.extend(lab::reduction(results)?),
        _ if results.has("comparison/errors") && runs.rows() == 1 => sections.push(lab::comparison(results, true)?),
        study => sections.extend(simulation(results, study, &runs, results.has("records"))?),
    }
    let views: [(&str, View); 4] = [
        ("summary/cycles", studies::cycle_statistics),
        ("summary/runs", studies::run_statistics),
        ("summary/levels", studies::level_statistics),
        ("fragility", studies::fragility),
    ];
    for (name, view) in views.into_iter().filter(|view| results.has(view.0)) {
        sections.push(view(&results.table(name)?));
    }
    for (name, output) in tables.iter().filter_map(|name| Some((name, name.strip_prefix("sobol/")?))) {
        sections.push(studies::sobol(output, &results.table(name)?));
    }
    for StudyTable { heading, table } in study_tables(results)?.into_iter().chain(curve_tables(results)?) {
        sections.push(format!("{heading}\n{}", whole(&table)));
    }
    Ok(sections.join("\n"))
}

fn simulation(results: &Results, study: &str, runs: &Table, is_dynamic: bool) -> Result<Vec<String>> {
    let counts = results.table("summary/status")?;
    let total = counts.column("count").unwrap_or_default().iter().sum::<f64>() as usize;
    Ok(match (results.text("", "shard"), study) {
        (Ok(shard), _) => vec![format!(
            "Shard {shard}, {}Join the shards with `nailsim merge` for their statistics.\n",
            statuses(&counts)
        )],
        (_, "" | "monte-carlo") if total == 1 => one_run(runs, &results.table("cycles")?, is_dynamic),
        (_, "") => vec![by_record(results, runs)?, statuses(&counts)],
        (_, "sweep") => vec![studies::sweep(results, runs, total)?, statuses(&counts)],
        _ => vec![statuses(&counts)],
    })
}

fn unit(column: &Column) -> String {
    if column.units == "1" { String::new() } else { column.units.clone() }
}

fn label(column: &Column) -> String {
    format!("{} {}", column.name.replace('_', " "), unit(column)).trim_end().to_owned()
}

/// Three lines of headings, with a name's last word under the others, and then the rows.
fn lines(columns: &[&Column], rows: impl Iterator<Item = usize>) -> Vec<Vec<String>> {
    let heading = |part: &dyn Fn(&Column) -> String| columns.iter().map(|column| part(column)).collect::<Vec<_>>();
    let words = |column: &Column| {
        column
            .name
            .rsplit_once('_')
            .map_or((String::new(), column.name.clone()), |(first, last)| (first.replace('_', " "), last.into()))
    };
    let headings = [heading(&|column| words(column).0), heading(&|column| words(column).1), heading(&unit)];
    headings.into_iter().chain(rows.map(|row| heading(&|column| column.text(row)))).collect()
}

/// The first row of each column, a line to each.
fn listed<'t>(columns: impl Iterator<Item = &'t Column>) -> String {
    let line = |column: &Column| vec![column.name.replace('_', " "), format!("{} {}", column.text(0), unit(column))];
    grid(&columns.map(line).collect::<Vec<_>>(), 2)
}

fn whole(table: &Table) -> String {
    let mut lines = lines(&table.columns.iter().collect::<Vec<_>>(), 0..table.rows().min(MAX_ROWS));
    lines.retain(|line| line.iter().any(|cell| !cell.is_empty()));
    grid(&lines, 0) + &cut_note(MAX_ROWS, table.rows(), "the result file")
}

fn named<'t>(table: &'t Table, names: &[&str]) -> Vec<&'t Column> {
    names.iter().filter_map(|name| table.find(name)).collect()
}

fn cut_note(shown: usize, rows: usize, table: &str) -> String {
    if rows > shown { format!("... and {} more in {table}\n", rows - shown) } else { String::new() }
}

fn one_run(runs: &Table, cycles: &Table, is_dynamic: bool) -> Vec<String> {
    let mut columns = named(cycles, OF_CYCLES);
    let halves = cycles.find("half_cycle").filter(|halves| halves.values.contains(&1.0));
    let kinds = if halves.is_some() { "full loops and half cycles" } else { "full loops" };
    columns.extend(halves);
    let is_share = |column: &&Column| {
        column.name.ends_with("_share")
            && !column.name.ends_with("_slip_share")
            && !column.name.ends_with("_slip_work_share")
    };
    columns.extend(cycles.columns.iter().filter(is_share).take(4).chain(cycles.find("log_decrement")));
    let mut rows: Vec<usize> = (0..cycles.rows()).collect();
    let table = if is_dynamic && runs.column("log_decrement").is_none() && rows.len() > LARGEST_CYCLES {
        let slips = cycles.column("slip").unwrap_or_default();
        rows.sort_by(|&a, &b| slips[b].total_cmp(&slips[a]));
        rows.truncate(LARGEST_CYCLES);
        rows.sort_unstable();
        format!(
            "The {LARGEST_CYCLES} largest of {} cycles ({kinds})\n{}",
            cycles.rows(),
            grid(&lines(&columns, rows.into_iter()), 0)
        )
    } else {
        let text = grid(&lines(&columns, rows.into_iter().take(MAX_ROWS)), 0);
        format!("Cycles ({kinds})\n{text}{}", cut_note(MAX_ROWS, cycles.rows(), "/cycles"))
    };
    let figures = named(runs, OF_ONE_RUN)
        .into_iter()
        .filter(|column| column.values[0].is_finite() && (is_dynamic || column.name != "energy_error"));
    (cycles.rows() > 0).then_some(table).into_iter().chain([format!("The whole run\n{}", listed(figures))]).collect()
}

fn by_record(results: &Results, runs: &Table) -> Result<String> {
    let (records, names) = (results.table("records")?, results.text("records", "names")?);
    let mut table = lines(&[named(&records, &["pga"]), named(runs, OF_RECORDS)].concat(), 0..runs.rows());
    for (line, name) in table.iter_mut().zip(["", "record", ""].into_iter().chain(names.lines())) {
        line.insert(0, name.to_owned());
    }
    Ok(grid(&table, 1) + &cut_note(MAX_ROWS, records.rows(), "/runs"))
}

fn statuses(table: &Table) -> String {
    let counts = table.column("count").unwrap_or_default();
    format!("{} runs: {}\n", counts.iter().sum::<f64>(), crate::study::statuses_in_words(table))
}

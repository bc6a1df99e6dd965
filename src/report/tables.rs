//! The report's figures in numbers, as HTML.

use super::levels::limit_name;
use super::source::{Source, in_words, values};
use super::{StudyTable, curve_tables, study_tables};
use crate::chart::{escape, typeset};
use crate::error::Result;
use crate::files::Results;
use crate::numeric::rounded;
use crate::study::{is_of_sizes, statistic};
use crate::table::{Column, Table};

const MAX_ROWS: usize = 50;
const OF_RUNS: &[&str] = &[
    "status",
    "peak_slip",
    "peak_drift",
    "peak_base_shear",
    "peak_joint_slip",
    "peak_moment",
    "residual_slip",
    "peak_load",
    "peak_absolute_acceleration",
    "dissipated_work",
    "effective_damping",
    "hysteretic_damping",
    "viscous_damping",
    "matched_damping",
    "secant_period",
    "linear_damping",
    "nonlinear_damping",
    "log_decrement",
    "uncovered_work_share",
];
const OF_TESTS: &[&str] = &[
    "cycles",
    "peak_load",
    "total_work",
    "ultimate_slip",
    "eeep_stiffness",
    "eeep_yield_load",
    "eeep_ductility",
    "en12512_yield_load",
    "stronger_envelope_peak_load",
    "stronger_ultimate_slip",
    "linear_damping",
    "nonlinear_damping",
];
pub(crate) const OF_CYCLES: &[&str] = &[
    "cycle",
    "slip",
    "load",
    "secant_stiffness",
    "dissipated_work",
    "slip_work",
    "linear_damping",
    "nonlinear_damping",
];

/// The tables that describe a predicted joint or a structure, with their headings.
const OF_MODEL: [(&str, &str); 8] = [
    ("nail/figures", "Predicted from the geometry"),
    ("nail/modes", "Johansen's modes"),
    ("structure/figures", "The structure at rest"),
    ("structure/modes", "Modes"),
    ("structure/stresses", "Stresses with smeared nails, under the largest load"),
    ("plies/0", "Stresses with discrete nails"),
    ("storeys/0", "Storeys"),
    ("members/0", "Members at the last step, at their ends and middles"),
];

/// One of those, as a summary shows it.
pub(crate) struct ModelTable {
    pub(crate) heading: &'static str,
    /// Whether it is one row of separate figures.
    pub(crate) is_figures: bool,
    pub(crate) table: Table,
}

/// Those that a result has. Run 0's own are left out where there are more runs.
pub(crate) fn model_tables(results: &Results, runs: usize) -> Result<Vec<ModelTable>> {
    let present = OF_MODEL.into_iter().filter(|(name, _)| results.has(name) && (runs == 1 || !name.ends_with("/0")));
    let read = |(name, heading): (&str, _)| {
        Ok(ModelTable { heading, is_figures: name.ends_with("figures"), table: shown(name, results.table(name)?) })
    };
    present.map(read).collect()
}

fn shown(name: &str, mut table: Table) -> Table {
    let is_members = name.starts_with("members");
    table.columns.retain(|column| {
        !(column.name.starts_with("shape_")
            || column.name == "side_thickness"
            || is_members && column.name.starts_with("peak_"))
    });
    let each = values(&table, "member").iter().take_while(|&&member| member == 1.0).count();
    for column in table.columns.iter_mut().filter(|_| is_members) {
        // What is zero at a pin comes out as rounding.
        let noise = 1e-9 * crate::numeric::peak(&column.values);
        let kept =
            column.values.chunks(each.max(1)).flat_map(|own| [0, own.len() / 2, own.len() - 1].map(|at| own[at]));
        column.values = kept.map(|value| if value.abs() < noise { 0.0 } else { value }).collect();
    }
    table
}

fn unit(column: &Column) -> String {
    if column.units == "1" { String::new() } else { typeset(&column.units) }
}

fn heading(column: &Column) -> String {
    let unit = unit(column);
    let size = if is_of_sizes(column) { " size" } else { "" };
    in_words(&column.name) + size + &if unit.is_empty() { unit } else { format!(" ({unit})") }
}

/// The first row and the first column are headings.
fn grid(caption: &str, rows: impl Iterator<Item = Vec<String>>) -> String {
    let line = |(row, cells): (usize, Vec<String>)| {
        let cell = |(column, text): (usize, &String)| {
            let tag = if row == 0 || column == 0 { "th" } else { "td" };
            format!("<{tag}>{}</{tag}>", escape(text))
        };
        format!("<tr>{}</tr>\n", cells.iter().enumerate().map(cell).collect::<String>())
    };
    format!(
        "<div class='wide'><table><caption>{}</caption>\n{}</table></div>\n",
        escape(caption),
        rows.enumerate().map(line).collect::<String>()
    )
}

/// The columns `names` of a table's first rows, each row under its label if there are any.
fn listing(caption: &str, table: &Table, names: &[&str], labels: &str, total: usize) -> String {
    let columns: Vec<&Column> = names.iter().filter_map(|name| table.find(name)).collect();
    let (mut labels, shown) = (labels.lines().map(String::from).peekable(), table.rows().min(MAX_ROWS));
    let headings =
        labels.peek().map(|_| String::new()).into_iter().chain(columns.iter().map(|column| heading(column))).collect();
    let rows =
        (0..shown).map(|row| labels.next().into_iter().chain(columns.iter().map(|column| column.text(row))).collect());
    let cut = if total > shown { format!(": the first {shown} of {total}") } else { String::new() };
    grid(&format!("{caption}{cut}"), [headings].into_iter().chain(rows))
}

fn whole(StudyTable { heading, table }: &StudyTable) -> String {
    listing(heading, table, &table.names().collect::<Vec<_>>(), "", table.rows())
}

fn cards(table: &Table, names: &[&str]) -> String {
    let card = |column: &Column| {
        let [name, figure, unit] = [in_words(&column.name), column.text(0), unit(column)].map(|text| escape(&text));
        format!("<div><dt>{name}</dt><dd>{figure} <small>{unit}</small></dd></div>")
    };
    let known = names
        .iter()
        .filter_map(|name| table.find(name))
        .filter(|column| column.values.first().is_some_and(|value| value.is_finite()));
    format!("<dl>{}</dl>\n", known.map(card).collect::<String>())
}

/// How many runs did not end well, and the warnings.
pub(super) fn alerts(source: &Source) -> Result<String> {
    let mut alerts = source.results.warnings()?;
    if let Ok(shard) = source.results.text("", "shard") {
        alerts
            .push(format!("This is only shard {shard}. Join the shards with `nailsim merge` for the study's figures."));
    }
    let mut html = String::new();
    if source.results.has("summary/status") {
        let statuses = source.results.table("summary/status")?;
        let counts = values(&statuses, "count");
        let line = format!("Runs: {}.", crate::study::statuses_in_words(&statuses));
        if counts.iter().skip(1).any(|&count| count > 0.0) {
            alerts.insert(0, line);
        } else {
            html = format!("<p>{}</p>\n", escape(&line));
        }
    }
    let items: String = alerts.iter().map(|alert| format!("<li>{}</li>", escape(alert))).collect();
    Ok(if alerts.is_empty() { html } else { format!("{html}<ul class='alert'>{items}</ul>\n") })
}

pub(super) fn key_figures(source: &Source) -> Result<String> {
    let (results, mut html) = (&source.results, String::new());
    let names = if source.is_measured() { OF_TESTS } else { OF_RUNS };
    let labels = results.text(if source.is_measured() { "runs" } else { "records" }, "names").unwrap_or_default();
    if results.has("comparison/errors") {
        let (errors, names) =
            (results.table("comparison/errors")?, ["rms_error", "energy_error", "peak_error", "damping_error"]);
        html +=
            &listing("The model's errors, as shares of the test's figures", &errors, &names, &labels, errors.rows());
    }
    html.extend(curve_tables(results)?.iter().map(whole));
    if results.has("fragility") {
        let fits = results.table("fragility")?;
        let limits: Vec<String> = values(&fits, "limit").iter().map(|&limit| limit_name(&fits, limit)).collect();
        html += &listing("Lognormal fragility", &fits, &["median", "dispersion"], &limits.join("\n"), fits.rows());
    }
    if source.runs == 1 {
        html += &cards(&source.first, names);
    } else if source.is_measured() || source.study.is_empty() && results.text("", "shard").is_err() {
        html += &listing("Each run", &results.rows_of("runs", 0..MAX_ROWS)?, names, &labels, source.runs);
    }
    for ModelTable { heading, is_figures, table } in model_tables(results, source.runs)? {
        let names: Vec<&str> = table.names().collect();
        html += &if is_figures {
            format!("<h3>{heading}</h3>\n{}", cards(&table, &names))
        } else {
            listing(heading, &table, &names, "", table.rows())
        };
    }
    if source.runs > 1 && results.has("summary/runs") {
        html += &statistics(&results.table("summary/runs")?);
    }
    if results.has("summary/levels") {
        let mut medians = results.table("summary/levels")?;
        let summary = medians.clone();
        for (index, column) in medians.columns.iter_mut().enumerate() {
            column.values = statistic(&summary, &column.name, if index == 1 { "mean" } else { "p50" });
        }
        let names = [&["intensity", "period", "pseudo_acceleration"], OF_RUNS].concat();
        html += &listing("Medians (inf where half collapsed)", &medians, &names, "", medians.rows());
    }
    html.extend(study_tables(results)?.iter().map(whole));
    Ok(html)
}

fn statistics(summary: &Table) -> String {
    let headings =
        ["", "Mean", "95 % interval of the mean", "Standard deviation", "5th percentile", "Median", "95th percentile"];
    let line = |column: &Column| {
        let figure = |suffix: &str, which: &str| {
            statistic(summary, &format!("{}{suffix}", column.name), which).first().map(|&value| rounded(value))
        };
        let interval = format!("{} to {}", figure("_low", "mean")?, figure("_high", "mean")?);
        Some(vec![
            heading(column),
            figure("", "mean")?,
            interval,
            figure("", "sd")?,
            figure("", "p05")?,
            figure("", "p50")?,
            figure("", "p95")?,
        ])
    };
    grid(
        "Over the runs that finished",
        [headings.map(String::from).to_vec()].into_iter().chain(summary.columns.iter().filter_map(line)),
    )
}

/// The cycles of a lone run.
pub(super) fn cycles(source: &Source) -> Result<String> {
    if source.runs > 1 || source.results.has("records") || source.results.length_of("cycles")? == 0 {
        return Ok(String::new());
    }
    let cycles = source.results.rows_of("cycles", 0..MAX_ROWS)?;
    let has_halves = values(&cycles, "half_cycle").contains(&1.0);
    let kinds = if has_halves { "full loops and half cycles" } else { "full loops" };
    let names = if has_halves { &[OF_CYCLES, &["half_cycle"]].concat() } else { OF_CYCLES };
    Ok(listing(&format!("Cycles of {}, {kinds}", source.name), &cycles, names, "", source.results.length_of("cycles")?))
}

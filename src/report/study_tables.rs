//! Tables of a study that the terminal and the report show alike.

use super::source::{value, values};
use crate::error::Result;
use crate::files::Results;
use crate::numeric::rounded;
use crate::study::{FROM, MEASURES, YieldMethod};
use crate::table::Table;

pub(crate) struct StudyTable {
    pub(crate) heading: String,
    pub(crate) table: Table,
}

pub(crate) fn study_tables(results: &Results) -> Result<Vec<StudyTable>> {
    let mut tables = drawn(results, "summary/", "samples")?;
    tables.extend(drawn(results, "summary/nail_", "nails")?);
    if results.has("damping/by_intensity") {
        tables.extend(groups(&results.table("damping/by_intensity")?, "intensity"));
    }
    if results.has("damping/by_slip") {
        tables.extend(groups(&results.table("damping/by_slip")?, "peak_slip"));
    }
    Ok(tables)
}

/// The answer of a damping study, which starts a report and ends the terminal's summary.
pub(crate) fn curve_tables(results: &Results) -> Result<Vec<StudyTable>> {
    if !results.has("damping/curve") {
        return Ok(Vec::new());
    }
    Ok(design_curves(&results.table("damping/curve")?, &results.table("damping/yield")?).into())
}

/// Those of the columns `names` that a table has, in that order.
fn with_columns(table: &Table, names: &[&str]) -> Table {
    Table { columns: names.iter().filter_map(|name| table.find(name)).cloned().collect() }
}

fn with_rows(mut table: Table, rows: &[usize]) -> Table {
    for column in &mut table.columns {
        column.values = rows.iter().map(|&row| column.values[row]).collect();
    }
    table
}

/// The factors drawn, where redraws or truncation make them other than the scenario reads.
fn drawn(results: &Results, prefix: &str, subject: &str) -> Result<Vec<StudyTable>> {
    let (of_factors, of_correlations) = (format!("{prefix}factors"), format!("{prefix}correlations"));
    if !results.has(&of_factors) {
        return Ok(Vec::new());
    }
    let factors = results.table(&of_factors)?;
    let (draws, redraws) = (value(&factors, "draws", 0), value(&factors, "redraws", 0));
    let is_truncated = values(&factors, "kept_share").iter().any(|&share| share < 1.0);
    if redraws == 0.0 && !is_truncated {
        return Ok(Vec::new());
    }
    let note = if is_truncated { "; those asked for are after truncation" } else { "" };
    let mut tables = vec![StudyTable {
        heading: format!("Factors drawn for {draws} {subject}, with {redraws} redraws{note}"),
        table: with_columns(&factors, &["variable", "asked_mean", "drawn_mean", "asked_cov", "drawn_cov", "differs"]),
    }];
    if results.has(&of_correlations) {
        let pairs = results.table(&of_correlations)?;
        let differing: Vec<usize> = (0..pairs.rows()).filter(|&row| value(&pairs, "differs", row) != 0.0).collect();
        if !differing.is_empty() {
            let names = ["first", "second", "asked", "drawn_scores", "drawn_factors"];
            tables.push(StudyTable {
                heading: "Correlations that differ from those asked for".into(),
                table: with_rows(with_columns(&pairs, &names), &differing),
            });
        }
    }
    Ok(tables)
}

/// Damping by source, and its scatter, for the groups of runs that the column `label` names.
fn groups(table: &Table, label: &str) -> [StudyTable; 2] {
    let mut of_sources = vec![label, "ductility", "finished", "extrapolated"];
    of_sources.extend(table.names().filter(|name| name.starts_with(FROM)));
    of_sources.extend(["viscous_damping", "effective_damping"]);

    let mut of_scatter = vec![label.to_owned()];
    for measure in MEASURES {
        of_scatter.extend(["runs", "damping", "record_sd", "material_sd"].map(|end| measure.replace("damping", end)));
    }
    let of_scatter: Vec<&str> = of_scatter.iter().map(String::as_str).collect();

    let words = label.replace('_', " ");
    let shown =
        |heading: String, names: &[&str]| StudyTable { heading, table: without_blanks(with_columns(table, names)) };
    [
        shown(format!("Mean damping by {words}, and its sources"), &of_sources),
        shown(
            format!("Mean damping by {words}, and its standard deviation from record to record and from the material"),
            &of_scatter,
        ),
    ]
}

/// Drops the columns that have no figure, such as the material's scatter in a study with no samples.
fn without_blanks(mut table: Table) -> Table {
    table.columns.retain(|column| column.values.iter().any(|value| !value.is_nan()));
    table
}

fn design_curves(curves: &Table, yield_point: &Table) -> [StudyTable; 2] {
    let length =
        |name: &str| format!("{} {}", rounded(value(yield_point, name, 0)), yield_point.units(name).unwrap_or(""));
    let end = length("ultimate_slip");
    let origin = match YieldMethod::of_code(value(yield_point, "method", 0)) {
        YieldMethod::Given => "as given".to_owned(),
        YieldMethod::Corner => "the corner of the bilinear law".to_owned(),
        YieldMethod::Eeep => format!("by EEEP on the backbone up to {end}"),
        YieldMethod::EeepWithinData => format!("by EEEP on the backbone up to the end of its data, {end}"),
    };
    let of_fit = [
        "measure",
        "a",
        "a_low",
        "a_high",
        "C",
        "C_low",
        "C_high",
        "residual_sd",
        "record_sd",
        "material_sd",
        "r_squared",
    ];
    let fits = with_columns(curves, &of_fit);
    let has_curve = values(curves, "C").iter().any(|c| c.is_finite());
    let mut of_runs = vec!["measure", "fitted", "least_ductility", "most_ductility", "extrapolated"];
    if values(curves, "extrapolated").iter().any(|&runs| runs > 0.0) {
        of_runs.extend(["a_within_data", "C_within_data"]);
    }
    of_runs.extend(["below_yield", "no_ratio", "collapsed", "not_converged"]);
    [
        StudyTable {
            heading: format!(
                "Design curve, damping = a + C (mu - 1)/(pi mu), with 95 % intervals. Displacement-based design takes the matched damping.\n\
                 mu is the peak slip over a yield slip of {}, {origin}",
                length("yield_slip")
            ),
            table: if has_curve { without_blanks(fits) } else { fits },
        },
        StudyTable {
            heading: "The runs fitted, and those left out (the last four columns)".into(),
            table: with_columns(curves, &of_runs),
        },
    ]
}

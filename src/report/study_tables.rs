//! Tables of a study that the terminal and the report show alike.

use super::source::{value, values};
use crate::error::Result;
use crate::files::Results;
use crate::table::Table;

pub(crate) struct StudyTable {
    pub(crate) heading: String,
    pub(crate) table: Table,
}

pub(crate) fn study_tables(results: &Results) -> Result<Vec<StudyTable>> {
    let mut tables = drawn(results, "summary/", "samples")?;
    tables.extend(drawn(results, "summary/nail_", "nails")?);
    Ok(tables)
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

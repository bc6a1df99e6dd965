//! A result file as the report sees it: a piece at a time, so that memory does not grow with it.

use crate::chart::{Axis, extremes};
use crate::error::Result;
use crate::files::Results;
use crate::numeric::rounded;
use crate::solve::Status;

use crate::table::Table;
use crate::units::Units;
use std::ops::Range;
use std::path::Path;

pub(super) const ALL_ROWS: Range<usize> = 0..usize::MAX;

pub(super) struct Source {
    pub(super) results: Results,
    /// The file's name, without its folder or `.h5`.
    pub(super) name: String,
    pub(super) study: String,
    pub(super) scenario: String,
    pub(super) units: Option<Units>,
    /// The first row of `/runs`.
    pub(super) first: Table,
    pub(super) runs: usize,
}

impl Source {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let results = Results::open(path)?;
        let units = results.text("", "units")?;
        Ok(Self {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            study: results.text("", "study")?,
            scenario: results.text("", "scenario")?,
            units: Units::ALL.into_iter().find(|known| known.name() == units),
            first: results.rows_of("runs", 0..1)?,
            runs: results.length_of("runs")?,
            results,
        })
    }

    pub(super) fn is_measured(&self) -> bool {
        ["reduce", "fit"].contains(&self.study.as_str())
    }

    /// Those of the columns `names` that a table has, cut to about `buckets` stretches that keep their peaks.
    pub(super) fn thinned(&self, table: &str, names: &[&str], rows: Range<usize>, buckets: usize) -> Result<Table> {
        let length = self.results.length_of(table)?.min(rows.end).saturating_sub(rows.start);
        let mut thinned = Table::default();
        self.results.in_pieces(table, Some(names), rows, |mut piece| {
            let columns: Vec<&[f64]> = piece.columns.iter().map(|column| &column.values[..]).collect();
            let kept = extremes(&columns, length.div_ceil(buckets).max(1));
            for column in &mut piece.columns {
                column.values = kept.iter().map(|&row| column.values[row]).collect();
            }
            thinned.append(&piece);
            Ok(())
        })?;
        Ok(thinned)
    }

    pub(super) fn trace(&self, table: &str, names: &[&str]) -> Result<Table> {
        self.thinned(table, names, ALL_ROWS, 30_000)
    }

    /// Visits each run: whether it finished, and its values of the columns `names`.
    pub(super) fn each_run(&self, names: &[&str], mut visit: impl FnMut(bool, &[f64])) -> Result<()> {
        let mut row_values = vec![0.0; names.len()];
        self.results.in_pieces("runs", Some(&[names, &["status"]].concat()), ALL_ROWS, |piece| {
            let columns: Vec<&[f64]> = names.iter().map(|name| values(&piece, name)).collect();
            for (row, &status) in values(&piece, "status").iter().enumerate() {
                for (value, column) in row_values.iter_mut().zip(&columns) {
                    *value = column.get(row).copied().unwrap_or(f64::NAN);
                }
                visit(Status::is_finished(status), &row_values);
            }
            Ok(())
        })
    }

    pub(super) fn finished_runs(&self, names: &[&str], mut visit: impl FnMut(&[f64])) -> Result<()> {
        self.each_run(names, |has_finished, run| {
            if has_finished {
                visit(run);
            }
        })
    }

    /// The factors other than 1 in the first run, as a sentence.
    pub(super) fn first_factors(&self) -> String {
        let variables = self.results.text("", "variables").unwrap_or_default();
        let factors = variables
            .split_whitespace()
            .map(|name| (name, value(&self.first, name, 0)))
            .filter(|factor| factor.1 != 1.0);
        let factors: Vec<String> = factors.map(|(name, factor)| format!("{name} × {}", rounded(factor))).collect();
        if factors.is_empty() { String::new() } else { format!("Run 0 has {}.", factors.join(", ")) }
    }

    /// The names of the joint's parts.
    pub(super) fn parts(&self) -> Vec<&str> {
        self.first.names().filter_map(|name| name.strip_suffix("_dissipated_work")).collect()
    }
}

/// A column, which is empty if the table lacks it.
pub(super) fn values<'t>(table: &'t Table, name: &str) -> &'t [f64] {
    table.column(name).unwrap_or_default()
}

pub(super) fn value(table: &Table, name: &str, row: usize) -> f64 {
    values(table, name).get(row).copied().unwrap_or(f64::NAN)
}

/// A column's name as the start of a sentence.
pub(super) fn in_words(name: &str) -> String {
    // The design curve's `a` is a symbol, which keeps its case.
    if name == "a" || name.starts_with("a_") {
        return name.replace('_', " ");
    }
    let words = name.replace('_', " ").replace("eeep", "EEEP").replace("en12512", "EN 12512").replace("rms", "RMS");
    let mut characters = words.chars();
    let words: String = characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect();
    if name.ends_with("_damping") { words + " ratio" } else { words }
}

pub(super) fn axis(table: &Table, name: &str) -> Axis {
    let unit = table.units(name).unwrap_or("");
    // A connection's slip and load are a rotation and a moment.
    let quantity = if unit == "rad" {
        name.replace("slip", "rotation")
    } else if unit.contains('*') {
        name.replace("load", "moment")
    } else {
        name.into()
    };
    Axis::new(&in_words(&quantity), unit)
}

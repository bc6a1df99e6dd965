//! Reading a result file.

use super::crossing::{bytes, detached};
use crate::files::{Output, Results};
use crate::report::Report;
use crate::results::records;
use crate::table::{Column, Storage};
use pyo3::prelude::*;
use std::path::PathBuf;

/// Its tables' names and its warnings.
#[pyfunction]
pub(super) fn describe(py: Python<'_>, path: PathBuf) -> PyResult<(Vec<String>, Vec<String>)> {
    detached(py, || {
        let results = Results::open(path)?;
        Ok((results.tables(), results.warnings()?))
    })
}

/// A dict.
#[derive(IntoPyObject)]
pub(super) struct PackedColumn {
    name: String,
    unit: String,
    is_whole: bool,
    values: Vec<u8>,
}

impl PackedColumn {
    fn of(column: Column) -> Self {
        let is_whole = column.storage != Storage::Float;
        Self { name: column.name, unit: column.units, is_whole, values: bytes(&column.values) }
    }
}

/// The first `rows` of a table.
#[pyfunction]
pub(super) fn table(py: Python<'_>, path: PathBuf, name: &str, rows: usize) -> PyResult<Vec<PackedColumn>> {
    detached(py, || {
        let table = Results::open(path)?.rows_of(name, 0..rows)?;
        Ok(table.columns.into_iter().map(PackedColumn::of).collect())
    })
}

#[pyfunction]
pub(super) fn summary(py: Python<'_>, path: PathBuf) -> PyResult<String> {
    detached(py, || crate::cli::summary(&Results::open(path)?))
}

#[pyfunction]
pub(super) fn report(py: Python<'_>, path: PathBuf) -> PyResult<String> {
    detached(py, || Ok(Report::of(&[path])?.html))
}

/// What the codes of a table's columns stand for, by column.
#[pyfunction]
pub(super) fn labels(py: Python<'_>, path: PathBuf, name: &str) -> PyResult<Vec<(String, Vec<String>)>> {
    detached(py, || {
        let results = Results::open(path)?;
        let mut labels = Vec::new();
        for column in results.rows_of(name, 0..0)?.columns {
            if let Storage::Flags(meanings) = &column.storage {
                labels.push((column.name, meanings.split(' ').map(String::from).collect()));
            } else if column.name == records::RECORD.name
                && let Ok(names) = results.text(records::TABLE, "names")
            {
                labels.push((column.name, names.lines().map(String::from).collect()));
            }
        }
        Ok(labels)
    })
}

/// Refuses a place where a copy of `result` cannot go, or would replace another kind of file.
#[pyfunction]
pub(super) fn check_place(py: Python<'_>, result: PathBuf, place: PathBuf) -> PyResult<()> {
    detached(py, || {
        let study = Results::open(result)?.text("", "study")?;
        Output::of_study(&study).check(&place, &[])
    })
}

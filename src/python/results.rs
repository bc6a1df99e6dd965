//! Reading a result file.

use crate::files::{Output, Results};
use crate::report::Report;
use crate::table::{Column, Storage};
use pyo3::prelude::*;
use std::path::PathBuf;

/// Its tables' names and its warnings.
#[pyfunction]
pub(super) fn describe(path: PathBuf) -> PyResult<(Vec<String>, Vec<String>)> {
    let results = Results::open(path)?;
    Ok((results.tables(), results.warnings()?))
}

/// A column's name, its unit, whether it holds whole numbers, and its values.
type Packed = (String, String, bool, Vec<u8>);

/// The first `rows` of a table.
#[pyfunction]
pub(super) fn table(py: Python<'_>, path: PathBuf, name: &str, rows: usize) -> PyResult<Vec<Packed>> {
    let column = |own: Column| (own.name, own.units, own.storage != Storage::Float, super::bytes(&own.values));
    py.detach(|| Ok(Results::open(path)?.rows_of(name, 0..rows)?.columns.into_iter().map(column).collect()))
}

#[pyfunction]
pub(super) fn summary(path: PathBuf) -> PyResult<String> {
    Ok(crate::cli::summary(&Results::open(path)?)?)
}

#[pyfunction]
pub(super) fn report(py: Python<'_>, path: PathBuf) -> PyResult<String> {
    py.detach(|| Ok(Report::of(&[path])?.html))
}

/// What the codes of a table's columns stand for, by column.
#[pyfunction]
pub(super) fn labels(path: PathBuf, name: &str) -> PyResult<Vec<(String, Vec<String>)>> {
    let results = Results::open(path)?;
    let meanings = |column: Column| match column.storage {
        Storage::Flags(meanings) => Some((column.name, meanings.split(' ').map(String::from).collect())),
        _ if column.name == "record" => {
            Some((column.name, results.text("records", "names").ok()?.lines().map(String::from).collect()))
        }
        _ => None,
    };
    Ok(results.rows_of(name, 0..0)?.columns.into_iter().filter_map(meanings).collect())
}

/// Refuses a place where a copy of `result` cannot go, or would replace another kind of file.
#[pyfunction]
pub(super) fn check_place(result: PathBuf, place: PathBuf) -> PyResult<()> {
    let study = Results::open(result)?.text("", "study")?;
    Ok(Output::of_study(&study).check(&place, &[])?)
}

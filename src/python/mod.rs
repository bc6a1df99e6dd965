//! The module `nailsim._native`, which `python/nailsim` wraps. It is no part of the public API.
//!
//! Arrays cross as bytes, so that only the wrapper knows NumPy.

mod joint;
mod results;
mod study;

use crate::error::Error;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    nailsim,
    InputError,
    PyValueError,
    "The input is at fault. The message names the place and the cure."
);
pyo3::create_exception!(
    nailsim,
    RunError,
    PyRuntimeError,
    "A run failed for another reason. Any earlier result is unchanged."
);

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        if error.is_bad_input() { InputError::new_err(error.to_string()) } else { RunError::new_err(error.to_string()) }
    }
}

fn numbers(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&number| f64::from_ne_bytes(number)).collect()
}

fn bytes(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_ne_bytes()).collect()
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::joint::{Joint, fit, read_record, reduce};
    #[pymodule_export]
    use super::results::{check_place, describe, labels, report, summary, table};
    #[pymodule_export]
    use super::study::{Study, example};
    #[pymodule_export]
    use super::{InputError, RunError};
    use pyo3::prelude::*;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn command_line(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| crate::command_line(arguments))
    }
}

//! The module `nailsim._native`, which `python/nailsim` wraps. It is no part of the public API.

mod crossing;
mod joint;
mod lab;
mod results;
mod study;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::crossing::{InputError, RunError};
    #[pymodule_export]
    use super::joint::Joint;
    #[pymodule_export]
    use super::lab::{fit, read_record, reduce};
    #[pymodule_export]
    use super::results::{check_place, describe, labels, report, summary, table};
    #[pymodule_export]
    use super::study::{Study, example};
    use pyo3::prelude::*;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn command_line(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| crate::command_line(arguments))
    }
}

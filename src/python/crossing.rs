//! How calls, errors and arrays cross between Python and Rust.
//!
//! All work goes through [`detached`] or [`attended`], which release the GIL and word messages for a program.
//! Arrays cross as bytes, so that only the wrapper knows NumPy.

use crate::caller::Caller;
use crate::error::{Error, Result};
use crate::study::Watch;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

/// Between two looks at Ctrl-C and at the progress.
const PATIENCE: Duration = Duration::from_millis(50);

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

pub(super) fn numbers(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&number| f64::from_ne_bytes(number)).collect()
}

pub(super) fn bytes(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_ne_bytes()).collect()
}

/// Does `work` on this thread.
pub(super) fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    Ok(py.detach(|| Caller::Program.calls(work))?)
}

/// Does `work` on a thread of its own, while this one reports its progress and watches for Ctrl-C,
/// which Python delivers only to its main thread.
pub(super) fn attended<T: Send>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(Watch<'_>) -> Result<T> + Send,
) -> PyResult<T> {
    let cancelled = AtomicBool::new(false);
    let is_done = AtomicBool::new(false);
    let unreported_runs = AtomicUsize::new(0);
    let attendant = std::thread::current();
    let attend = || -> PyResult<()> {
        py.check_signals()?;
        if let Some(progress) = progress {
            progress.call1((unreported_runs.swap(0, Ordering::Relaxed),))?;
        }
        Ok(())
    };
    std::thread::scope(|scope| {
        let worker = scope.spawn(|| {
            let finished = |runs| _ = unreported_runs.fetch_add(runs, Ordering::Relaxed);
            let outcome = Caller::Program.calls(|| work(Watch { finished: &finished, cancelled: &cancelled }));
            is_done.store(true, Ordering::Relaxed);
            attendant.unpark();
            outcome
        });
        let mut attention = Ok(());
        // A worker that has panicked is finished without being done.
        while attention.is_ok() && !is_done.load(Ordering::Relaxed) && !worker.is_finished() {
            py.detach(|| std::thread::park_timeout(PATIENCE));
            attention = attend();
        }
        cancelled.store(attention.is_err(), Ordering::Relaxed);
        let outcome = py.detach(|| worker.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        attention?;
        Ok(outcome?)
    })
}

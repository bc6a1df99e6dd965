//! Running a scenario, here or on a cluster.

use crate::error::{Error, Result};
use crate::job::{self, Options, RemoteExecutor};
use crate::scenario::{Resolved, Scenario};
use crate::study::Watch;
use pyo3::prelude::*;
use std::cell::Cell;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

/// Between two looks at Ctrl-C and at the progress.
const PATIENCE: Duration = Duration::from_millis(50);

#[pyfunction]
pub(super) fn example(name: &str) -> PyResult<&'static str> {
    Ok(crate::scenario::example(name)?.1)
}

/// Does `work` on a thread of its own, while this one reports its progress and watches for Ctrl-C,
/// which Python delivers only to its main thread.
pub(super) fn attended<T: Send>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(Watch<'_>) -> Result<T> + Send,
) -> PyResult<T> {
    let (cancelled, finished, attendant) = (AtomicBool::new(false), AtomicUsize::new(0), std::thread::current());
    let is_done = AtomicBool::new(false);
    std::thread::scope(|scope| {
        let worker = scope.spawn(|| {
            let outcome = work(Watch {
                finished: &|runs| _ = finished.fetch_add(runs, Ordering::Relaxed),
                cancelled: &cancelled,
            });
            is_done.store(true, Ordering::Relaxed);
            attendant.unpark();
            outcome
        });
        let mut attention = Ok(());
        // A worker that has panicked is finished without being done.
        while attention.is_ok() && !is_done.load(Ordering::Relaxed) && !worker.is_finished() {
            py.detach(|| std::thread::park_timeout(PATIENCE));
            attention = py.check_signals().and_then(|()| {
                progress.map(|tell| tell.call1((finished.swap(0, Ordering::Relaxed),))).transpose().map(drop)
            });
        }
        cancelled.store(attention.is_err(), Ordering::Relaxed);
        let outcome = py.detach(|| worker.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        attention.and(outcome.map_err(PyErr::from))
    })
}

/// A Python object with the methods of [`RemoteExecutor`]. Its first exception is kept, to be raised as it is.
struct Cluster {
    object: Py<PyAny>,
    raised: Cell<Option<PyErr>>,
}

impl Cluster {
    fn call<T>(&self, method: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> Result<T> {
        Python::attach(|py| py.check_signals().and_then(|()| method(self.object.bind(py)))).map_err(|raised| {
            self.raised.set(Some(raised));
            Error::failure("the cluster stopped")
        })
    }
}

impl RemoteExecutor for Cluster {
    fn room(&self) -> Result<usize> {
        self.call(|cluster| cluster.call_method0("room")?.extract())
    }

    fn submit(&self, runs: &Range<usize>) -> Result<()> {
        self.call(|cluster| cluster.call_method1("submit", (runs.start, runs.end)).map(drop))
    }

    fn finished(&self, runs: usize) -> Result<()> {
        self.call(|cluster| cluster.call_method1("finished", (runs,)).map(drop))
    }

    fn collect(&self) -> Result<Vec<u8>> {
        self.call(|cluster| Ok(cluster.call_method0("collect")?.extract::<&[u8]>()?.to_vec()))
    }
}

#[pyclass(frozen)]
pub(super) struct Study {
    /// To give a late error its place. A worker has none.
    scenario: Option<Scenario>,
    resolved: Resolved,
}

impl Study {
    fn locate(&self, error: Error) -> Error {
        self.scenario.iter().fold(error, |error, scenario| scenario.locate(error))
    }
}

#[pymethods]
impl Study {
    /// From a file, or else from `text`. Each override's value is that of the only key of some TOML.
    #[new]
    fn new(py: Python<'_>, path: Option<PathBuf>, text: &str, overrides: Vec<(String, String)>) -> PyResult<Self> {
        py.detach(|| {
            let mut scenario = path.map_or_else(|| Scenario::named("", text), Scenario::open)?;
            for (key, document) in overrides {
                let table: toml::Table = document
                    .parse()
                    .map_err(|cause| Error::input(format!("the value of {key} cannot be read: {cause}")))?;
                scenario.set(&format!("{key}={}", table.values().map(toml::Value::to_string).collect::<String>()))?;
            }
            Ok(Self { resolved: scenario.resolve()?, scenario: Some(scenario) })
        })
    }

    #[staticmethod]
    fn unpack(py: Python<'_>, package: &[u8]) -> PyResult<Self> {
        py.detach(|| Ok(Self { scenario: None, resolved: job::unpack(package)? }))
    }

    fn pack(&self) -> PyResult<Vec<u8>> {
        Ok(job::pack(&self.resolved)?)
    }

    fn runs(&self) -> usize {
        self.resolved.study.runs()
    }

    /// On one thread, since the cluster decides how many blocks run at once.
    fn block(&self, py: Python<'_>, start: usize, end: usize) -> PyResult<Vec<u8>> {
        let (Resolved { study, keep, .. }, watch) =
            (&self.resolved, Watch { finished: &|_| (), cancelled: &AtomicBool::new(false) });
        py.detach(|| Ok(job::pool(Some(1))?.install(|| study.run_block(start..end, keep, watch))?.to_bytes()))
    }

    fn run(
        &self,
        py: Python<'_>,
        out: PathBuf,
        threads: Option<usize>,
        resume: bool,
        progress: &Bound<'_, PyAny>,
    ) -> PyResult<()> {
        let options = Options { threads, resume, shard: None };
        attended(py, Some(progress), |watch| {
            job::run(&self.resolved, &out, options, watch).map_err(|error| self.locate(error))
        })
    }

    fn run_on(&self, py: Python<'_>, object: Py<PyAny>, out: PathBuf, resume: bool) -> PyResult<()> {
        py.detach(|| {
            let cluster = Cluster { object, raised: Cell::new(None) };
            let outcome = job::run_on(&cluster, &self.resolved, &out, Options { resume, ..Options::default() });
            outcome.map_err(|error| cluster.raised.take().unwrap_or_else(|| self.locate(error).into()))
        })
    }
}

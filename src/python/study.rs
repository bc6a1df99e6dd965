//! Running a scenario, here or on a cluster.

use super::crossing::{attended, detached};
use crate::error::{Error, Result};
use crate::job::{self, Options, RemoteExecutor};
use crate::scenario::{Resolved, Scenario};
use pyo3::prelude::*;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

#[pyfunction]
pub(super) fn example(py: Python<'_>, name: &str) -> PyResult<&'static str> {
    detached(py, || Ok(crate::scenario::example(name)?.1))
}

/// A Python object with the methods of [`RemoteExecutor`]. Its first exception is kept, to be raised as it is.
struct Cluster {
    object: Py<PyAny>,
    raised: OnceLock<PyErr>,
}

impl Cluster {
    fn call<T>(&self, method: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> Result<T> {
        Python::attach(|py| py.check_signals().and_then(|()| method(self.object.bind(py)))).map_err(|raised| {
            self.raised.get_or_init(|| raised);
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
        match &self.scenario {
            Some(scenario) => scenario.locate(error),
            None => error,
        }
    }
}

#[pymethods]
impl Study {
    /// From a file, or else from `text`. Each override's value is that of the only key of some TOML.
    #[new]
    fn new(py: Python<'_>, path: Option<PathBuf>, text: &str, overrides: Vec<(String, String)>) -> PyResult<Self> {
        detached(py, || {
            let mut scenario = match path {
                Some(path) => Scenario::open(path)?,
                None => Scenario::named("", text)?,
            };
            for (key, document) in overrides {
                let table: toml::Table = document
                    .parse()
                    .map_err(|cause| Error::input(format!("the value of {key} cannot be read: {cause}")))?;
                // No value at all removes the key.
                let value = table.values().next().map(toml::Value::to_string).unwrap_or_default();
                scenario.set(&format!("{key}={value}"))?;
            }
            Ok(Self { resolved: scenario.resolve()?, scenario: Some(scenario) })
        })
    }

    #[staticmethod]
    fn unpack(py: Python<'_>, package: &[u8]) -> PyResult<Self> {
        detached(py, || Ok(Self { scenario: None, resolved: job::unpack(package)? }))
    }

    fn pack(&self) -> PyResult<Vec<u8>> {
        Ok(job::pack(&self.resolved)?)
    }

    fn runs(&self) -> usize {
        self.resolved.study.runs()
    }

    /// On one thread, since the cluster decides how many blocks run at once.
    fn block(&self, py: Python<'_>, start: usize, end: usize) -> PyResult<Vec<u8>> {
        let Resolved { study, keep, .. } = &self.resolved;
        detached(py, || {
            let block = job::pool(Some(1))?.install(|| study.run_block(start..end, keep, job::unwatched()))?;
            Ok(block.to_bytes())
        })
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
        let cluster = Cluster { object, raised: OnceLock::new() };
        let options = Options { resume, ..Options::default() };
        let outcome =
            detached(py, || job::run_on(&cluster, &self.resolved, &out, options).map_err(|error| self.locate(error)));
        match cluster.raised.into_inner() {
            Some(raised) => Err(raised),
            None => outcome,
        }
    }
}

//! One joint, which Python steps or takes through an array of slips.

use super::crossing::{attended, bytes, detached, numbers};
use crate::api::{self, JointStatus, units_named};
use crate::error::{Error, ErrorKind, Result};
use crate::study::Watch;
use pyo3::prelude::*;
use std::sync::{Mutex, PoisonError};

#[pyclass(frozen)]
pub(super) struct Joint {
    joint: Mutex<api::Joint>,
    /// The keys as TOML, complete in themselves.
    #[pyo3(get)]
    keys: String,
    /// In their usual spelling.
    #[pyo3(get)]
    units: String,
}

/// A dict of the committed state.
#[derive(IntoPyObject)]
struct JointState {
    slip: f64,
    load: f64,
    stored_energy: f64,
    dissipated_work: f64,
    initial_stiffness: f64,
    status: &'static str,
    warnings: Vec<String>,
}

impl Joint {
    /// The lock is taken without the GIL, so that no thread holds one and waits for the other.
    fn with<T: Send>(&self, py: Python<'_>, work: impl FnOnce(&mut api::Joint) -> Result<T> + Send) -> PyResult<T> {
        detached(py, || work(&mut self.joint.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

#[pymethods]
impl Joint {
    /// `keys` are those of `[joint]`, as TOML.
    #[new]
    fn new(py: Python<'_>, keys: &str, units: &str) -> PyResult<Self> {
        detached(py, || {
            let units = units_named(units)?;
            let (joint, keys) = api::Joint::with_keys("", keys, units)?;
            let keys = toml::to_string(&keys)
                .map_err(|cause| Error::input(format!("the joint holds a value that TOML cannot: {cause}")))?;
            Ok(Self { joint: Mutex::new(joint), keys, units: units.name() })
        })
    }

    /// The loads of another joint like this one, from rest, and what the user must know of them.
    fn loads(&self, py: Python<'_>, slips: &[u8], dt: Option<f64>) -> PyResult<(Vec<u8>, Vec<String>)> {
        let mut joint = self.with(py, |joint| Ok(joint.fresh()))?;
        let (loads, doubts) = attended(py, None, |watch| follow(&mut joint, &numbers(slips), dt, watch))?;
        Ok((bytes(&loads), doubts))
    }

    /// The load and the tangent.
    fn trial(&self, py: Python<'_>, slip: f64, dt: Option<f64>) -> PyResult<(f64, f64)> {
        let response = self.with(py, |joint| joint.try_slip(slip, dt))?;
        Ok((response.load, response.tangent))
    }

    fn discard_trial(&self, py: Python<'_>) -> PyResult<()> {
        self.with(py, |joint| {
            joint.discard_trial();
            Ok(())
        })
    }

    /// What the user must know, if the status has changed.
    fn commit(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.with(py, |joint| {
            let before = joint.status();
            joint.commit()?;
            if joint.status() == before {
                return Ok(Vec::new());
            }
            Ok(joint.warnings_of_state().pop().into_iter().collect())
        })
    }

    fn reset(&self, py: Python<'_>) -> PyResult<()> {
        self.with(py, |joint| {
            joint.reset();
            Ok(())
        })
    }

    fn state(&self, py: Python<'_>) -> PyResult<JointState> {
        self.with(py, |joint| {
            Ok(JointState {
                slip: joint.slip(),
                load: joint.load(),
                stored_energy: joint.stored_energy(),
                dissipated_work: joint.dissipated_work(),
                initial_stiffness: joint.initial_stiffness(),
                status: name_of(joint.status()),
                warnings: joint.warnings(),
            })
        })
    }
}

fn name_of(status: JointStatus) -> &'static str {
    match status {
        JointStatus::Ok => "ok",
        JointStatus::Extrapolated => "extrapolated",
        JointStatus::Failed => "failed",
        JointStatus::Collapsed => "collapsed",
    }
}

fn follow(joint: &mut api::Joint, slips: &[f64], dt: Option<f64>, watch: Watch<'_>) -> Result<(Vec<f64>, Vec<String>)> {
    joint.check_time_step(dt)?;
    let mut loads = vec![f64::NAN; slips.len()];
    let mut doubts = Vec::new();
    for (index, &slip) in slips.iter().enumerate() {
        watch.check()?;
        if joint.collapses_at(slip) {
            doubts.push(format!(
                "the joint passed its collapse_slip at index {index}, so its loads from there on are NaN."
            ));
            break;
        }
        loads[index] = match joint.try_slip(slip, dt) {
            Ok(response) => response.load,
            Err(error) if error.kind() == ErrorKind::NotConverged => {
                let error = Error::not_converged(format!("the joint found no equilibrium at index {index}"));
                return Err(error.help("check the slips' unit, or take smaller steps"));
            }
            Err(error) => return Err(error),
        };
        joint.commit()?;
    }
    doubts.extend(joint.warnings_of_state());
    Ok((loads, doubts))
}

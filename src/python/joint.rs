//! One joint.

use super::crossing::{attended, bytes, numbers};
use crate::error::{Error, Result};
use crate::joint::{Demand, Network, Specimen};
use crate::law::Pace;
use crate::scenario::{Resolved, Scenario};
use crate::solve::Status;
use crate::study::Watch;
use pyo3::prelude::*;

#[pyclass(frozen)]
pub(super) struct Joint(Resolved);

#[pymethods]
impl Joint {
    /// From a scenario, of which only the joint is used.
    #[new]
    fn new(py: Python<'_>, text: &str) -> PyResult<Self> {
        py.detach(|| Ok(Self(Scenario::named("", text)?.resolve()?)))
    }

    /// The resolved scenario, and its warnings.
    fn describe(&self) -> (&str, Vec<String>) {
        (&self.0.provenance.scenario, self.0.warnings.clone())
    }

    /// The loads, and what the user must know of them.
    fn loads(&self, py: Python<'_>, slips: &[u8], dt: Option<f64>) -> PyResult<(Vec<u8>, Vec<String>)> {
        if dt.is_none() && self.0.study.model.joint.depends_on_rate() {
            let error = Error::input("the joint has a dashpot, so its load depends on how fast it is moved");
            return Err(error.help("give dt, the seconds from one slip to the next").into());
        }
        attended(py, None, |watch| self.follow(&numbers(slips), dt.unwrap_or(1.0), watch))
            .map(|(loads, doubts)| (bytes(&loads), doubts))
    }
}

impl Joint {
    fn follow(&self, slips: &[f64], dt: f64, watch: Watch<'_>) -> Result<(Vec<f64>, Vec<String>)> {
        let (model, mut loads, mut doubts) = (&self.0.study.model, vec![f64::NAN; slips.len()], Vec::new());
        let mut specimen = Network::new(&model.joint, &model.base.joint, model.initial_stiffness(&model.base));
        for (row, &slip) in slips.iter().enumerate() {
            watch.check()?;
            if slip.abs() > model.joint.collapse_slip {
                doubts.push(format!(
                    "the joint passed its collapse_slip at index {row}, so its loads from there on are NaN."
                ));
                break;
            } else if specimen.seek(Demand::Slip(slip), Pace::ramp(0.0, dt), false) {
                return Err(Error::failure(format!("the joint found no equilibrium at index {row}"))
                    .help("check the slips' unit, or take smaller steps"));
            }
            specimen.commit();
            loads[row] = specimen.whole().load;
        }
        if Status::of_finished(specimen.data_use()) == Status::Extrapolated {
            doubts.push(format!(
                "extrapolated: a part went to {:.2} times the end of its data, where the law is a guess.",
                specimen.data_use()
            ));
        }
        doubts.extend(specimen.has_failed().then(|| "the joint failed, and carries nothing from there on.".into()));
        Ok((loads, doubts))
    }
}

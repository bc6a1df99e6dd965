//! One joint, a test and a record, as arrays.

use super::study::attended;
use super::{bytes, numbers};
use crate::error::{Error, Result};
use crate::files::{RecordOptions, TestOptions, read_file};
use crate::fit::{FittedLaw, Limit, Request};
use crate::job::{self, Lab};
use crate::joint::{Demand, Network, Specimen};
use crate::lab::Test;
use crate::law::Pace;
use crate::scenario::{Resolved, Scenario};
use crate::solve::Status;
use crate::study::Watch;
use crate::units::Units;
use clap::ValueEnum;
use pyo3::prelude::*;
use std::path::PathBuf;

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

fn lab(slips: &[u8], loads: &[u8], units: &str) -> Result<(Lab, Units)> {
    let units =
        Units::named(units).map_err(|help| Error::input(format!("`{units}` is not a system of units")).help(help))?;
    let options = TestOptions { units: Some(units), ..TestOptions::default() };
    Ok((Lab::of_arrays(&Test { slips: numbers(slips), loads: numbers(loads) }, &units.labels(), &options)?, units))
}

#[pyfunction]
pub(super) fn reduce(py: Python<'_>, slips: &[u8], loads: &[u8], units: &str, out: PathBuf) -> PyResult<()> {
    py.detach(|| {
        let mut lab = lab(slips, loads, units)?.0;
        lab.doubt_reductions();
        Ok(lab.write(&out, "reduce", String::new(), &[], true)?)
    })
}

/// The law, the fixed values, the bounds, and whether both sides are alike.
type FitChoices = (String, Vec<(String, f64)>, Vec<(String, f64, f64)>, bool);

/// The text of the joint file.
#[pyfunction]
pub(super) fn fit(
    py: Python<'_>,
    slips: &[u8],
    loads: &[u8],
    units: &str,
    choices: FitChoices,
    out: PathBuf,
) -> PyResult<String> {
    py.detach(|| {
        let (law, fixed, bounded, is_mirrored) = choices;
        let law = FittedLaw::from_str(&law, true).map_err(|_| {
            Error::input(format!("`{law}` is not a law that can be fitted")).help("use kelvin or curee")
        })?;
        let fixed = fixed.into_iter().map(|(name, value)| (name, Limit::Fixed(value)));
        let bounded = bounded.into_iter().map(|(name, low, high)| (name, Limit::Between(low, high)));
        let request = Request::new(law, is_mirrored, &fixed.chain(bounded).collect::<Vec<_>>())?;
        let (mut lab, units) = lab(slips, loads, units)?;
        let calibration = job::calibrate(&mut lab, &request, units)?;
        lab.write(&out, "fit", calibration.text.clone(), &calibration.comparisons, true)?;
        Ok(calibration.text)
    })
}

/// The step, the accelerations in g, the component and the warnings.
type RecordParts = (f64, Vec<u8>, Option<String>, Vec<String>);

#[pyfunction]
pub(super) fn read_record(
    py: Python<'_>,
    path: PathBuf,
    channel: Option<usize>,
    units: Option<String>,
    dt: Option<f64>,
    sheet: Option<String>,
) -> PyResult<RecordParts> {
    py.detach(|| {
        let sheet = sheet.as_deref().map(Into::into);
        let options = RecordOptions { sheet, channel, units, dt, for_plain_files: false };
        let record = crate::files::read_record(&path, &read_file(&path)?, &options)
            .map_err(|error| error.in_file(path.display()))?;
        let notes = record.notes.iter().map(|note| format!("{}: {note}.", path.display())).collect();
        let component = record.component.map(|component| component.name);
        Ok((record.acceleration.dt, bytes(&record.acceleration.values), component, notes))
    })
}

//! `nailsim fit`.

use super::lab::{Common, findings_json, print_json, settings};
use super::print;
use crate::error::{Error, Result};
use crate::files::{Output, opensees_line};
use crate::fit::{FittedLaw, Limit, Request};
use crate::job::{self, Calibration, Errors, Lab};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Fit {
    /// A test, or several replicates
    #[arg(value_name = "FILE", required_unless_present = "wood", conflicts_with = "wood")]
    files: Vec<PathBuf>,
    /// The joint file to write. The result file goes beside it
    #[arg(long, value_name = "JOINT.toml")]
    out: PathBuf,
    /// The law to fit
    #[arg(long, value_enum, default_value = "kelvin", ignore_case = true, conflicts_with = "wood")]
    law: FittedLaw,
    /// Hold a parameter at a value, in the joint file's units. May be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = fixed, conflicts_with = "wood")]
    fix: Vec<(String, Limit)>,
    /// Keep a parameter between two values. May be repeated
    #[arg(long, value_name = "NAME=LOW:HIGH", value_parser = bounded, conflicts_with = "wood")]
    bound: Vec<(String, Limit)>,
    /// Fit a joint whose negative side is the same as its positive side
    #[arg(long, conflicts_with = "wood")]
    mirror: bool,
    /// Build the thesis's complete joint from component tests: this one of the nail bearing in wood
    #[arg(long, value_name = "FILE", requires = "plywood")]
    wood: Option<PathBuf>,
    /// The nail bearing in plywood
    #[arg(long, value_name = "FILE", requires = "wood")]
    plywood: Option<PathBuf>,
    /// A tight joint, for friction
    #[arg(long, value_name = "FILE", requires_all = ["wood", "gap"])]
    tight: Option<PathBuf>,
    /// A gap joint, cycled to the tight one's slips
    #[arg(long, value_name = "FILE", requires = "tight")]
    gap: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

type Parsed<T> = std::result::Result<T, String>;

fn number(text: &str) -> Parsed<f64> {
    text.trim().parse().map_err(|_| format!("`{text}` is not a number"))
}

fn fixed(text: &str) -> Parsed<(String, Limit)> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE, as in beta=1.1")?;
    Ok((name.trim().to_owned(), Limit::Fixed(number(value)?)))
}

fn bounded(text: &str) -> Parsed<(String, Limit)> {
    const FORM: &str = "write NAME=LOW:HIGH, as in alpha=0.5:0.9";
    let (name, range) = text.split_once('=').ok_or(FORM)?;
    let (low, high) = range.split_once(':').ok_or(FORM)?;
    Ok((name.trim().to_owned(), Limit::Between(number(low)?, number(high)?)))
}

pub(super) fn fit(arguments: &Fit, words: &[String]) -> Result<()> {
    let Fit { files, out, law, fix, bound, mirror, wood, plywood, tight, gap, common } = arguments;
    let request = Request::new(*law, *mirror, &[&fix[..], bound].concat())?;
    if out.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("toml")) {
        return Err(Error::input(format!("{} is not a name for a joint file", out.display()))
            .help("give --out a name that ends in .toml"));
    }
    let result = out.with_extension("h5");
    let components = [wood, plywood, tight, gap].into_iter().flatten();
    let inputs: Vec<PathBuf> = files.iter().chain(components).cloned().collect();
    Output::Joint.check(out, &inputs)?;
    Output::Fit.check(&result, &inputs)?;
    common.reporting.check(&result)?;
    let (mut lab, units) = common.read_in_system(&inputs)?;
    let mut json = json!({ "units": units.name(), "joint": out.to_string_lossy() });
    let (text, comparisons) = if wood.is_some() {
        (job::assemble(&mut lab, units)?, Vec::new())
    } else {
        let calibration = job::calibrate(&mut lab, &request, units)?;
        add_calibration(&mut json, &calibration, &lab);
        (calibration.text, calibration.comparisons)
    };
    json["parameters"] = json!(text.parse::<toml::Table>().ok().and_then(|mut file| file.remove("joint")));
    Output::Joint.write(out, &text)?;
    lab.write(&result, "fit", settings(words) + &text, &comparisons, wood.is_none())?;
    if common.json {
        return print_json(&json, &lab, common.reporting.write(&result));
    }
    print(&format!("{text}\n"))?;
    common.reporting.present(&result).and_then(|()| print(&format!("Wrote {}\n", out.display())))
}

fn add_errors(json: &mut Value, errors: Errors) {
    json["rms_error"] = json!(errors.rms);
    json["energy_error"] = json!(errors.energy);
    json["damping_error"] = json!(errors.damping);
    json["peak_error"] = json!(errors.peak);
}

fn add_calibration(json: &mut Value, calibration: &Calibration, lab: &Lab) {
    add_errors(json, calibration.errors());
    let mut tests = Vec::new();
    for (index, (name, comparison)) in lab.names.iter().zip(&calibration.comparisons).enumerate() {
        let mut test = json!({ "file": name });
        add_errors(&mut test, comparison.errors);
        test["findings"] = findings_json(lab, index);
        tests.push(test);
    }
    json["tests"] = json!(tests);
    let fit = &calibration.fit;
    json["free_parameters"] = json!(fit.free_parameters);
    json["undetermined"] = json!(fit.undetermined);
    json["scatter"] = fit.scatter.iter().map(|(name, logarithms)| (*name, job::lognormal_cov(logarithms))).collect();
    json["opensees"] = json!(opensees_line(&fit.part));
}

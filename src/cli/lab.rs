//! `nailsim reduce` and `nailsim fit`.

use super::cures::CureOptions;
use super::output::Reporting;
use super::reading::{Reading, size};
use super::{print, remark};
use crate::error::{Error, Result};
use crate::files::{Output, Results, opensees_line};
use crate::fit::FittedLaw;
use crate::job::{self, Lab, OF_ENVELOPE};
use crate::lab::{Finding, Side};
use crate::table::{Storage, Table};
use crate::units::Units;
use serde_json::{Map, Value, json};
use std::path::{Path, PathBuf};

/// The options that `reduce` and `fit` share.
#[derive(clap::Args)]
struct Common {
    #[command(flatten)]
    reading: Reading,
    /// How far the slip must turn back to count as a reversal [default: from the noise]
    #[arg(long, value_name = "SLIP", value_parser = size)]
    dead_band: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    cures: CureOptions,
}

impl Common {
    fn read(&self, files: &[PathBuf], units: Option<Units>) -> Result<Lab> {
        Lab::read(files, &self.reading.options(units), self.cures.cures(), self.dead_band)
    }

    /// A joint file needs one of the unit systems: the user's, the tests' own, or else N-mm.
    fn read_in_system(&self, files: &[PathBuf]) -> Result<(Lab, Units)> {
        let units = self.reading.units.map_or_else(|| self.system_of(&files[0]), Ok)?;
        Ok((self.read(files, Some(units))?, units))
    }

    fn system_of(&self, file: &Path) -> Result<Units> {
        let own = self.read(&[file.to_owned()], None)?.labels();
        if own.force == "?" || own.length == "?" {
            return Err(Error::input("the test does not state its units")
                .in_file(file.display())
                .help("give them, as in --units N-mm"));
        }
        Ok(own.system().unwrap_or(Units::NewtonMillimetre))
    }
}

/// The command as TOML, for the result file.
fn settings(words: &[String]) -> String {
    format!("command = {}\n", toml::Value::from(words.to_vec()))
}

fn row(table: &Table, index: usize) -> Map<String, Value> {
    let value =
        |storage: &Storage, value: f64| if *storage == Storage::Float { json!(value) } else { json!(value as i64) };
    table.columns.iter().map(|column| (column.name.clone(), value(&column.storage, column.values[index]))).collect()
}

fn print_json(json: &Value, lab: &Lab, report: Option<PathBuf>) -> Result<()> {
    report.iter().for_each(|page| remark("note", &format!("the report is {}", page.display())));
    lab.choices.iter().for_each(|choice| remark("note", choice));
    lab.warnings.iter().for_each(|warning| remark("warning", warning));
    print(&format!("{json:#}\n"))
}

#[derive(clap::Args)]
pub(super) struct Reduce {
    /// A test, or several replicates
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A gap joint cycled to the same slips. Its loads are subtracted, which leaves friction
    #[arg(long, value_name = "FILE")]
    minus: Option<PathBuf>,
    /// The result file [default: outputs/<file>.h5]
    #[arg(long, value_name = "FILE.h5")]
    out: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

pub(super) fn reduce(arguments: &Reduce, words: &[String]) -> Result<()> {
    if arguments.minus.is_some() && arguments.files.len() > 1 {
        return Err(Error::input("--minus takes one tight joint").help("reduce each pair on its own"));
    }
    let mut name = arguments.files[0].file_stem().unwrap_or_default().to_owned();
    name.push(match (&arguments.minus, arguments.files.len()) {
        (Some(_), _) => "-friction.h5",
        (_, 1) => ".h5",
        _ => "-replicates.h5",
    });
    let out = arguments.out.clone().unwrap_or_else(|| Path::new("outputs").join(name));
    let inputs = [&arguments.files[..], arguments.minus.as_slice()].concat();
    Output::Reduction.check(&out, &inputs)?;
    arguments.common.reporting.check(&out)?;
    let mut lab = arguments.common.read(&inputs, arguments.common.reading.units)?;
    if arguments.minus.is_some() {
        job::subtract(&mut lab)?;
    }
    lab.doubt_reductions();
    lab.write(&out, "reduce", settings(words), &[], true)?;
    let reporting = &arguments.common.reporting;
    if arguments.common.json {
        print_json(&reduction_json(&lab, &Results::open(&out)?)?, &lab, reporting.write(&out))
    } else {
        reporting.present(&out)
    }
}

fn findings_json(lab: &Lab, test: usize) -> Value {
    let findings = &lab.findings[test];
    let entry = |(index, Finding { fault, message, .. }): (usize, &Finding)| json!({ "fault": fault.name(), "rows": findings.rows_of(index), "message": message });
    findings.list.iter().enumerate().map(entry).collect()
}

fn reduction_json(lab: &Lab, results: &Results) -> Result<Value> {
    let (runs, cycles, fits, labels) =
        (results.table("runs")?, results.table("cycles")?, results.table("cycle_fits")?, lab.labels());
    let mut cycles =
        (0..cycles.rows()).map(|index| row(&fits, index).into_iter().chain(row(&cycles, index)).collect::<Map<_, _>>());
    let mut tests = Vec::new();
    for (run, (name, test)) in lab.names.iter().zip(&lab.tests).enumerate() {
        let mut json = row(&runs, run);
        json.retain(|key, _| !["run", "status", "steps", "energy_error", "dissipated_work"].contains(&key.as_str()));
        json.extend([
            ("file".into(), json!(name)),
            ("slip_unit".into(), json!(labels.length)),
            ("load_unit".into(), json!(labels.force)),
        ]);
        for side in Side::BOTH {
            let figures = |envelope| {
                OF_ENVELOPE.iter().map(|figure| (figure.0.to_owned(), json!(figure.3(envelope)))).collect::<Map<_, _>>()
            };
            json.insert(side.name().into(), json!(test.sound_envelope(side).map(figures)));
        }
        json.insert("stronger_side".into(), json!(test.stronger_side().name()));
        json.insert("monotonic".into(), json!(test.turns.is_monotonic));
        json.insert("findings".into(), findings_json(lab, run));
        json.insert("cycles".into(), cycles.by_ref().take(test.cycles.len()).collect());
        tests.push(Value::from(json));
    }
    if tests.len() == 1 {
        return Ok(tests.remove(0));
    }
    let summary = results.table("summary/runs")?;
    let [mean, sd] = [1, 2].map(|statistic| row(&summary, statistic).into_iter().skip(1).collect::<Map<_, _>>());
    Ok(json!({ "tests": tests, "mean": mean, "sd": sd }))
}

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

pub(super) fn fit(arguments: &Fit, words: &[String]) -> Result<()> {
    let Fit { files, out, law, wood, plywood, tight, gap, common } = arguments;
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
        let calibration = job::calibrate(&mut lab, *law, units)?;
        let (fit, each) = (&calibration.fit, lab.names.iter().zip(&calibration.comparisons));
        json["rms_error"] = json!(calibration.rms_error());
        json["energy_error"] =
            json!(calibration.comparisons.iter().map(|each| each.energy_error).sum::<f64>() / lab.tests.len() as f64);
        json["tests"] = each
            .enumerate()
            .map(|(test, (name, each))| {
                json!({
                    "file": name,
                    "rms_error": each.rms_error,
                    "energy_error": each.energy_error,
                    "findings": findings_json(&lab, test),
                })
            })
            .collect();
        (json["free_parameters"], json["undetermined"]) = (json!(fit.free_parameters), json!(fit.undetermined));
        json["scatter"] =
            fit.scatter.iter().map(|(name, logarithms)| (*name, job::lognormal_cov(logarithms))).collect();
        json["opensees"] = json!(opensees_line(&fit.part));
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

//! `nailsim reduce`, and what `nailsim fit` shares with it.

use super::cures::CureOptions;
use super::output::Reporting;
use super::reading::{Reading, size};
use super::{print, remark};
use crate::error::{Error, Result};
use crate::files::{Output, Results};
use crate::job::{self, ENVELOPE_FIGURES, Lab};
use crate::lab::{Envelope, Finding, Side};
use crate::results::{cycle_fits, runs, summary_runs, test_cycles, test_runs};
use crate::table::{Storage, Table};
use crate::units::Units;
use serde_json::{Map, Value, json};
use std::path::{Path, PathBuf};

/// The options that `reduce` and `fit` share.
#[derive(clap::Args)]
pub(super) struct Common {
    #[command(flatten)]
    reading: Reading,
    /// How far the slip must turn back to count as a reversal [default: from the noise]
    #[arg(long, value_name = "SLIP", value_parser = size)]
    dead_band: Option<f64>,
    /// Print JSON
    #[arg(long)]
    pub(super) json: bool,
    #[command(flatten)]
    pub(super) reporting: Reporting,
    #[command(flatten)]
    cures: CureOptions,
}

impl Common {
    fn read(&self, files: &[PathBuf], units: Option<Units>) -> Result<Lab> {
        Lab::read(files, &self.reading.options(units), self.cures.cures(), self.dead_band)
    }

    /// A joint file needs one of the unit systems: the user's, the tests' own, or else N-mm.
    pub(super) fn read_in_system(&self, files: &[PathBuf]) -> Result<(Lab, Units)> {
        let units = self.reading.units.map_or_else(|| self.system_of(&files[0]), Ok)?;
        Ok((self.read(files, Some(units))?, units))
    }

    fn system_of(&self, file: &Path) -> Result<Units> {
        let labels = self.read(&[file.to_owned()], None)?.labels();
        if labels.force == "?" || labels.length == "?" {
            return Err(Error::input("the test does not state its units")
                .in_file(file.display())
                .help("give them, as in --units N-mm"));
        }
        Ok(labels.system().unwrap_or(Units::NewtonMillimetre))
    }
}

/// The command as TOML, for the result file.
pub(super) fn settings(words: &[String]) -> String {
    format!("command = {}\n", toml::Value::from(words.to_vec()))
}

fn row(table: &Table, index: usize) -> Map<String, Value> {
    let value =
        |storage: &Storage, value: f64| if *storage == Storage::Float { json!(value) } else { json!(value as i64) };
    table.columns.iter().map(|column| (column.name.clone(), value(&column.storage, column.values[index]))).collect()
}

pub(super) fn print_json(json: &Value, lab: &Lab, report: Option<PathBuf>) -> Result<()> {
    if let Some(page) = report {
        remark("note", &format!("the report is {}", page.display()));
    }
    for choice in &lab.choices {
        remark("note", choice);
    }
    for warning in &lab.warnings {
        remark("warning", warning);
    }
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

pub(super) fn findings_json(lab: &Lab, test: usize) -> Value {
    let findings = &lab.findings[test];
    let mut entries = Vec::new();
    for (index, Finding { fault, message, .. }) in findings.list.iter().enumerate() {
        entries.push(json!({ "fault": fault.name(), "rows": findings.rows_of(index), "message": message }));
    }
    entries.into()
}

fn envelope_json(envelope: &Envelope) -> Map<String, Value> {
    ENVELOPE_FIGURES.iter().map(|figure| (figure.field.name.to_owned(), json!((figure.value)(envelope)))).collect()
}

/// Those of every test, in order.
fn cycles_json(results: &Results) -> Result<Vec<Map<String, Value>>> {
    let cycles = results.table(test_cycles::TABLE)?;
    let fits = results.table(cycle_fits::TABLE)?;
    let mut all = Vec::new();
    for index in 0..cycles.rows() {
        let mut cycle = row(&fits, index);
        cycle.extend(row(&cycles, index));
        all.push(cycle);
    }
    Ok(all)
}

fn reduction_json(lab: &Lab, results: &Results) -> Result<Value> {
    let figures = results.table(test_runs::TABLE)?;
    let labels = lab.labels();
    let left_out = [runs::RUN, runs::STATUS, runs::STEPS, runs::ENERGY_ERROR, runs::DISSIPATED_WORK];
    let mut cycles = cycles_json(results)?.into_iter();
    let mut tests = Vec::new();
    for (run, (name, test)) in lab.names.iter().zip(&lab.tests).enumerate() {
        let mut json = row(&figures, run);
        json.retain(|key, _| left_out.iter().all(|field| field.name != key));
        json.insert("file".into(), json!(name));
        json.insert("slip_unit".into(), json!(labels.length));
        json.insert("load_unit".into(), json!(labels.force));
        for side in Side::BOTH {
            json.insert(side.name().into(), json!(test.sound_envelope(side).map(envelope_json)));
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
    let summary = results.table(summary_runs::TABLE)?;
    let statistic = |index: usize| {
        let mut figures = row(&summary, index);
        figures.shift_remove(summary_runs::STATISTIC.name);
        figures
    };
    // Its rows start with the count, the mean and the standard deviation.
    Ok(json!({ "tests": tests, "mean": statistic(1), "sd": statistic(2) }))
}

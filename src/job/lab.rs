//! Reads measured tests, and writes them and any models of them to a result file.

use super::comparison::{Comparison, write_comparisons};
use super::lab_findings::Findings;
use super::lab_tables::{self, SUMMARISED};
use crate::caller::option;
use crate::error::{Error, Result};
use crate::files::{
    Inputs, Output, Provenance, ResultSink, ResultWriter, Results, TestFile, TestOptions, absolute, is_result_file,
    read_test,
};
use crate::lab::{Cures, Reduction, Regression, Test, check};
use crate::results::{
    NamedTable, cycle_fits, envelope, findings, history, regression, sides, summary_runs, test_cycles, test_history,
    test_runs,
};
use crate::study::CycleTables;
use crate::study::{Entry, Tallies};
use crate::table::Table;
use crate::units::Labels;
use std::path::{Path, PathBuf};

/// With fewer tests, their scatter is rough and a correlation is mostly chance.
pub(super) const ENOUGH_REPLICATES: usize = 5;

/// Tests in the same units, reduced.
#[derive(Default)]
pub(crate) struct Lab {
    pub(crate) tests: Vec<Reduction>,
    pub(crate) names: Vec<String>,
    pub(crate) findings: Vec<Findings>,
    /// How each file was read and cured.
    pub(crate) choices: Vec<String>,
    pub(crate) warnings: Vec<String>,
    /// Whether any test is the history of a result file.
    pub(super) is_simulated: bool,
    /// Whether the tests came as arrays, and not as files.
    is_of_arrays: bool,
    labels: Option<Labels>,
    inputs: Inputs,
}

/// A test as a laboratory would have saved it, to the last bit.
fn as_table(test: &Test, labels: &Labels) -> String {
    let rows: String = test.slips.iter().zip(&test.loads).map(|(slip, load)| format!("{slip:e},{load:e}\n")).collect();
    format!("slip ({}),load ({})\n{rows}", labels.length, labels.force)
}

/// A result's first history in that form.
fn history_as_table(file: &Path) -> Result<String> {
    let path = history::TABLE.of(0);
    let mut table = Table::default();
    Results::open(file)?.in_pieces(&path, Some(&[history::SLIP.name, history::LOAD.name]), 0..usize::MAX, |piece| {
        table.append(&piece);
        Ok(())
    })?;
    let table = NamedTable::new(&path, table).in_file(file.display());
    let slip = table.required_column(history::SLIP)?;
    let load = table.required_column(history::LOAD)?;
    let test = Test { slips: slip.values.clone(), loads: load.values.clone() };
    Ok(as_table(&test, &Labels { force: load.units.clone(), length: slip.units.clone() }))
}

impl Lab {
    pub(crate) fn read(files: &[PathBuf], options: &TestOptions, cures: Cures, dead_band: Option<f64>) -> Result<Self> {
        let mut lab = Self::default();
        for file in files {
            lab.add_file(file, options, cures, dead_band)?;
        }
        Ok(lab)
    }

    /// The result keeps each test as if it had been a file. Several are named by their indices.
    #[cfg(feature = "python")]
    pub(crate) fn of_arrays(tests: &[Test], units: crate::units::Units, cures: Cures) -> Result<Self> {
        let options = TestOptions { units: Some(units), ..TestOptions::default() };
        let mut lab = Self { is_of_arrays: true, ..Self::default() };
        for (index, test) in tests.iter().enumerate() {
            let name = if tests.len() == 1 { "arrays".to_owned() } else { format!("test {index}") };
            test.require_content().map_err(|error| error.in_file(&name))?;
            let table = as_table(test, &units.labels());
            lab.add_test(Path::new(&name), table.as_bytes(), &options, cures, None)
                .map_err(|error| error.in_file(&name))?;
            lab.inputs.0.insert(absolute(Path::new(""), &name), table.into_bytes().into());
        }
        Ok(lab)
    }

    fn add_file(&mut self, file: &Path, options: &TestOptions, cures: Cures, dead_band: Option<f64>) -> Result<()> {
        let mut bytes = self.inputs.read(&absolute(Path::new(""), &file.to_string_lossy()))?;
        if is_result_file(file) {
            self.is_simulated = true;
            bytes = history_as_table(file)?.into_bytes().into();
        }
        self.add_test(file, &bytes, options, cures, dead_band).map_err(|error| error.in_file(file.display()))
    }

    /// Reads, cures, checks and reduces the test in `bytes`.
    fn add_test(
        &mut self,
        file: &Path,
        bytes: &[u8],
        options: &TestOptions,
        cures: Cures,
        dead_band: Option<f64>,
    ) -> Result<()> {
        let name = file.file_name().unwrap_or_default().to_string_lossy().replace('\n', " ");
        let mut notes = Vec::new();
        let TestFile { mut test, mut places, labels, choice } = read_test(bytes, options, &mut notes)?;
        for place in &mut places {
            place.is_in_array = self.is_of_arrays;
        }
        let cured = cures.apply(&mut test, &mut places, dead_band)?;
        let findings = Findings::new(check(&test, &places, dead_band), &test, &places);
        notes.extend(findings.list.iter().map(|finding| finding.message.clone()));
        self.require_same_units(&labels)?;

        self.choices.push(format!("{name}: {choice}, in {} and {}", labels.length, labels.force));
        self.choices.extend(cured.iter().map(|cure| format!("{name}: {cure}")));
        self.warnings.extend(notes.iter().map(|note| format!("{name}: {note}.")));
        let reduction = Reduction::of(test, dead_band);
        if reduction.turns.is_monotonic {
            self.choices.push(format!("{name}: the test is monotonic, so it has no cycles and no damping"));
        }
        self.names.push(name);
        self.findings.push(findings);
        self.tests.push(reduction);
        Ok(())
    }

    /// The first test sets the units.
    fn require_same_units(&mut self, labels: &Labels) -> Result<()> {
        let first = self.labels.get_or_insert_with(|| labels.clone());
        if first == labels {
            return Ok(());
        }
        let message = format!(
            "this test is in {} and {}, but the first is in {} and {}",
            labels.force, labels.length, first.force, first.length
        );
        Err(Error::input(message).help(format!("give {} to convert them all", option("units"))))
    }

    /// Warns of envelopes and statistics that are not what they seem.
    pub(crate) fn doubt_reductions(&mut self) {
        for (name, test) in self.names.iter().zip(&self.tests) {
            self.warnings.extend(test.doubts().iter().map(|doubt| format!("{name}: {doubt}.")));
        }
        let count = self.tests.len();
        let cyclic = self.tests.iter().filter(|test| !test.cycles.is_empty()).count();
        if (1..count).contains(&cyclic) {
            self.warnings.push("the statistics pool monotonic and cyclic tests.".into());
        }
        if (2..ENOUGH_REPLICATES).contains(&count) {
            self.warnings.push(format!("with {count} tests, percentiles and intervals mean little."));
        }
    }

    /// A line for each thing that the checks found in the tests.
    pub(super) fn findings_text(&self) -> String {
        let mut text = String::new();
        for (name, findings) in self.names.iter().zip(&self.findings) {
            for finding in &findings.list {
                text += &format!("Check of {name}: {}.\n", finding.message);
            }
        }
        text
    }

    pub(crate) fn labels(&self) -> Labels {
        self.labels.clone().unwrap_or(Labels { force: "?".into(), length: "?".into() })
    }

    /// `command` is `reduce` or `fit`, and `settings` its options as TOML. A fit has a comparison
    /// for each test. Only `replicates` get statistics.
    pub(crate) fn write(
        &self,
        out: &Path,
        command: &str,
        settings: String,
        comparisons: &[Comparison],
        replicates: bool,
    ) -> Result<()> {
        Output::of_study(command).check(out, &[])?;
        let labels = self.labels();
        let title = format!("{} {}", if command == "fit" { "Fit to" } else { "Reduction of" }, self.names.join(", "));
        let provenance = Provenance {
            title,
            units: format!("{}-{}", labels.force, labels.length),
            scenario: settings,
            seed: 0,
            inputs: self.inputs.clone(),
        };
        let mut writer = ResultWriter::create(out, None, &provenance)?;
        writer.set_text("", "study", command)?;
        writer.set_text("", "description", &self.choices.join("\n"))?;
        writer.set_text("", "warnings", &self.warnings.join("\n"))?;
        let runs = lab_tables::runs(&self.tests, &labels);
        let CycleTables { cycles, fits } = lab_tables::cycles(&self.tests, &labels);
        writer.write(test_runs::TABLE, &runs)?;
        writer.write(test_cycles::TABLE, &cycles)?;
        writer.write(cycle_fits::TABLE, &fits)?;
        writer.set_text(test_runs::TABLE, "names", &self.names.join("\n"))?;
        for run in 0..self.tests.len() {
            self.write_test(&mut writer, run, &labels)?;
        }
        if replicates
            && self.tests.len() > 1
            && let Some(summary) = statistics(&runs)
        {
            writer.write(summary_runs::TABLE, &summary)?;
        }
        write_comparisons(&mut writer, comparisons)?;
        writer.finish()
    }

    fn write_test(&self, writer: &mut ResultWriter, run: usize, labels: &Labels) -> Result<()> {
        let test = &self.tests[run];
        writer.write(&test_history::TABLE.of(run), &lab_tables::history(&test.test, labels))?;
        writer.write(&envelope::TABLE.of(run), &lab_tables::envelopes(test, labels))?;
        writer.write(&sides::TABLE.of(run), &lab_tables::sides(test, labels))?;
        if let Some(findings) = self.findings[run].table(labels) {
            writer.write(&findings::TABLE.of(run), &findings)?;
        }
        if let Some(regression) = Regression::of(test) {
            writer.write(&regression::TABLE.of(run), &lab_tables::regression(&regression, labels))?;
        }
        Ok(())
    }
}

fn statistics(runs: &Table) -> Option<Table> {
    let mut tallies = Tallies::of(SUMMARISED);
    tallies.add(runs, &vec![Entry::Counts(0); runs.rows()]);
    tallies.table(None, 1)
}

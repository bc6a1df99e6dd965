//! Reads measured tests, and writes them and any models of them to a result file.

use super::comparison::{Comparison, write_comparisons};
use super::lab_findings::Findings;
use super::lab_tables::{self, SUMMARISED};
use crate::error::{Error, Result};
use crate::files::{
    Inputs, Output, Provenance, ResultWriter, Results, TestFile, TestOptions, absolute, is_result_file, read_test,
};
use crate::lab::{Cures, Reduction, Regression, Test, check};
use crate::study::{Entry, Tallies};
use crate::table::Table;
use crate::units::Labels;
use std::path::{Path, PathBuf};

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
    let mut history = Table::default();
    Results::open(file)?.in_pieces("history/0", Some(&["slip", "load"]), 0..usize::MAX, |piece| {
        history.append(&piece);
        Ok(())
    })?;
    let [slips, loads] = ["slip", "load"].map(|name| history.column(name).unwrap_or_default().to_vec());
    let [length, force] = ["slip", "load"].map(|name| history.units(name).unwrap_or("?").to_owned());
    Ok(as_table(&Test { slips, loads }, &Labels { force, length }))
}

impl Lab {
    pub(crate) fn read(files: &[PathBuf], options: &TestOptions, cures: Cures, dead_band: Option<f64>) -> Result<Self> {
        Self::default().with_tests(files, options, cures, dead_band)
    }

    /// The result keeps the test as if it had been a file.
    #[cfg(feature = "python")]
    pub(crate) fn of_arrays(test: &Test, labels: &Labels, options: &TestOptions) -> Result<Self> {
        let (name, mut lab) = ("arrays", Self::default());
        test.require_content()?;
        lab.inputs.0.insert(absolute(Path::new(""), name), as_table(test, labels).into_bytes().into());
        lab.with_tests(&[name.into()], options, Cures::default(), None)
    }

    fn with_tests(
        self,
        files: &[PathBuf],
        options: &TestOptions,
        cures: Cures,
        dead_band: Option<f64>,
    ) -> Result<Self> {
        let mut lab = self;
        for file in files {
            let (mut notes, name) =
                (Vec::new(), file.file_name().unwrap_or_default().to_string_lossy().replace('\n', " "));
            let bytes = lab.inputs.read(&absolute(Path::new(""), &file.to_string_lossy()))?;
            let simulated = is_result_file(file).then(|| history_as_table(file)).transpose()?;
            lab.is_simulated |= simulated.is_some();
            let bytes = simulated.as_ref().map_or(&bytes[..], String::as_bytes);
            let TestFile { mut test, mut places, labels, choice } =
                read_test(bytes, options, &mut notes).map_err(|error| error.in_file(file.display()))?;
            let cured =
                cures.apply(&mut test, &mut places, dead_band).map_err(|error| error.in_file(file.display()))?;
            let findings = Findings::new(check(&test, &places, dead_band), &test, &places);
            notes.extend(findings.list.iter().map(|finding| finding.message.clone()));
            let common = lab.labels.get_or_insert_with(|| labels.clone());
            if *common != labels {
                let error = Error::input(format!(
                    "this test is in {} and {}, but the first is in {} and {}",
                    labels.force, labels.length, common.force, common.length
                ));
                return Err(error.in_file(file.display()).help("give --units to convert them all"));
            }
            lab.choices.push(format!("{name}: {choice}, in {} and {}", labels.length, labels.force));
            lab.warnings.extend(notes.iter().map(|note| format!("{name}: {note}.")));
            lab.choices.extend(cured.iter().map(|cure| format!("{name}: {cure}")));
            let reduction = Reduction::of(test, dead_band);
            if reduction.turns.is_monotonic {
                lab.choices.push(format!("{name}: the test is monotonic, so it has no cycles and no damping"));
            }
            lab.names.push(name);
            lab.findings.push(findings);
            lab.tests.push(reduction);
        }
        Ok(lab)
    }

    /// Warns of envelopes and statistics that are not what they seem.
    pub(crate) fn doubt_reductions(&mut self) {
        for (name, test) in self.names.iter().zip(&self.tests) {
            self.warnings.extend(test.doubts().iter().map(|doubt| format!("{name}: {doubt}.")));
        }
        let (count, cyclic) = (self.tests.len(), self.tests.iter().filter(|test| !test.cycles.is_empty()).count());
        self.warnings
            .extend((1..count).contains(&cyclic).then(|| "the statistics pool monotonic and cyclic tests.".into()));
        self.warnings.extend(
            (2..5).contains(&count).then(|| format!("with {count} tests, percentiles and intervals mean little.")),
        );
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
        for (name, text) in
            [("study", command), ("description", &self.choices.join("\n")), ("warnings", &self.warnings.join("\n"))]
        {
            writer.set_text("", name, text)?;
        }
        let (runs, (cycles, fits)) = (lab_tables::runs(&self.tests, &labels), lab_tables::cycles(&self.tests, &labels));
        for (name, table) in [("runs", &runs), ("cycles", &cycles), ("cycle_fits", &fits)] {
            writer.write(name, table)?;
        }
        writer.set_text("runs", "names", &self.names.join("\n"))?;
        for (run, test) in self.tests.iter().enumerate() {
            writer.write(&format!("history/{run}"), &lab_tables::history(&test.test, &labels))?;
            writer.write(&format!("envelope/{run}"), &lab_tables::envelopes(test, &labels))?;
            writer.write(&format!("sides/{run}"), &lab_tables::sides(test, &labels))?;
            if let Some(findings) = self.findings[run].table(&labels) {
                writer.write(&format!("findings/{run}"), &findings)?;
            }
            if let Some(regression) = Regression::of(test) {
                writer.write(&format!("regression/{run}"), &lab_tables::regression(&regression, &labels))?;
            }
        }
        let mut tallies = Tallies::of(SUMMARISED);
        tallies.add(&runs, &vec![Entry::Counts(0); runs.rows()]);
        if let Some(summary) = tallies.table(None, 1).filter(|_| replicates && self.tests.len() > 1) {
            writer.write("summary/runs", &summary)?;
        }
        write_comparisons(&mut writer, comparisons)?;
        writer.finish()
    }
}

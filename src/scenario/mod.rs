//! From a scenario's TOML to a checked study.

mod check;
mod damping;
mod document;
mod dynamic;
mod earthquake;
mod examples;
mod geometry;
mod joint;
mod keys;
mod law;
mod preset;
mod quasi_static;
mod resolve;
mod schema;
mod structure;
mod study;
mod vary;
mod yield_slip;

use crate::error::{Error, Result};
use crate::files::{Inputs, Results, decode, file_name, is_result_file, read_file};
use crate::units::Units;
use document::Document;
pub(crate) use examples::{EXAMPLES, example};
pub(crate) use resolve::Resolved;
pub(crate) use schema::schema;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A scenario as written, with any overrides. It is checked when it is run.
#[derive(Debug, Clone)]
pub struct Scenario {
    document: Document,
    /// The file that it was read from.
    file: Option<PathBuf>,
    /// Where its relative paths start.
    folder: PathBuf,
    /// Files that came with it, which are used in place of those on disk.
    inputs: Inputs,
}

impl Scenario {
    /// Reads a scenario file, or the scenario and input files stored in a result file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let (text, inputs) = if is_result_file(path) {
            let results = Results::open(path)?;
            if let command @ ("reduce" | "fit") = results.text("", "study")?.as_str() {
                let error = Error::input(format!("this result was made by `nailsim {command}`, and holds no scenario"))
                    .in_file(path.display());
                return Err(error.help("its attribute `scenario` has the command that makes it again"));
            }
            let provenance = results.provenance()?;
            (preset::as_it_ran(provenance.scenario), provenance.inputs)
        } else {
            (decode(&read_file(path)?), Inputs::default())
        };
        let folder = path.parent().unwrap_or(Path::new("")).to_owned();
        Ok(Self { file: Some(path.to_owned()), folder, ..Self::named(&path.display().to_string(), &text)? }
            .with_inputs(inputs))
    }

    /// Reads TOML text. Paths in it start from the working directory.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::named("scenario", text)
    }

    /// One of the scenarios that `nailsim example` lists.
    pub fn example(name: &str) -> Result<Self> {
        let (name, text) = example(name)?;
        Self::named(&format!("example {name}"), text)
    }

    /// With no name, its errors are placed by their keys alone.
    pub(crate) fn named(name: &str, text: &str) -> Result<Self> {
        Ok(Self {
            document: Document::parse(name, decode(text.as_bytes()))?,
            file: None,
            folder: PathBuf::new(),
            inputs: Inputs::default(),
        })
    }

    /// With files that are used in place of those on disk.
    pub(crate) fn with_inputs(self, inputs: Inputs) -> Self {
        Self { inputs, ..self }
    }

    /// Overrides one key, as `--set` does: `loading.scale=2`.
    pub fn set(&mut self, assignment: &str) -> Result<()> {
        self.document.set(assignment)
    }

    /// Gives an error that blames a key the place where that key was written.
    pub(crate) fn locate(&self, error: Error) -> Error {
        if error.is_bad_input() && error.unplaced_key().is_some_and(|key| !key.is_empty()) {
            self.document.locate(error)
        } else {
            error
        }
    }
}

/// Distributions of factors and their correlations, as a study would write them.
#[derive(Debug, Clone, Default)]
struct Scatter {
    vary: toml::Table,
    correlations: Vec<(String, String, f64)>,
}

impl Scatter {
    fn add_lognormal(&mut self, name: &str, cov: f64) {
        let keys = [("distribution".to_owned(), "lognormal".into()), ("cov".to_owned(), cov.into())];
        self.vary.insert(name.to_owned(), toml::Table::from_iter(keys).into());
    }
}

/// What every part of a scenario is read with.
struct Context<'a> {
    units: Units,
    is_steady: bool,
    folder: &'a Path,
    inputs: Inputs,
    warnings: Vec<String>,
    measured: Option<crate::lab::Reduction>,
    /// What is known before any run, by its name in the result file.
    tables: Vec<(String, crate::table::Table)>,
    /// Whether a bare backbone has been given the usual loops.
    has_assumed_loops: bool,
}

impl Context<'_> {
    /// Reads a file that the scenario names, and makes that name absolute.
    fn read(&mut self, file: &mut String) -> Result<(PathBuf, Arc<Vec<u8>>)> {
        let path = self.inputs.locate(self.folder, file);
        *file = path.to_string_lossy().into_owned();
        let bytes = self.inputs.read(&path)?;
        Ok((path, bytes))
    }

    /// Reads a file with `reader`, and puts the file's name on its errors and its notes.
    fn read_with<T>(
        &mut self,
        file: &mut String,
        reader: impl FnOnce(&[u8], &mut Vec<String>) -> Result<T>,
    ) -> Result<T> {
        let (path, bytes) = self.read(file)?;
        let mut notes = Vec::new();
        let content = reader(&bytes, &mut notes).map_err(|error| error.in_file(path.display()))?;
        let name = file_name(file);
        self.warnings.extend(notes.iter().map(|note| format!("{name}: {note}.")));
        Ok(content)
    }
}

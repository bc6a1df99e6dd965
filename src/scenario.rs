//! A scenario as its user holds it: `input` reads its keys, and `build` makes a study of them.

use crate::build::{self, Files};
use crate::caller;
use crate::error::{Error, Result};
use crate::files::{Inputs, Results, decode, is_result_file, read_file};
use crate::input::{Document, ScenarioKeys, as_it_ran};
use std::path::{Path, PathBuf};

pub(crate) use crate::build::Resolved;
pub(crate) use crate::input::{EXAMPLES, example, schema};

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
        let scenario = if is_result_file(path) {
            Self::stored_in(path)?
        } else {
            Self::named(&path.display().to_string(), &decode(&read_file(path)?))?
        };
        let folder = path.parent().unwrap_or(Path::new("")).to_owned();
        Ok(Self { file: Some(path.to_owned()), folder, ..scenario })
    }

    fn stored_in(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let results = Results::open(path)?;
        if let command @ ("reduce" | "fit") = results.text("", "study")?.as_str() {
            let error =
                Error::input(format!("this result was made by {}, and holds no scenario", caller::command(command)));
            return Err(error.in_file(name).help(caller::worded(
                "its attribute `scenario` has the command that makes it again",
                "read it with `nailsim.open`",
            )));
        }
        let provenance = results.provenance()?;
        Ok(Self::named(&name, &as_it_ran(provenance.scenario))?.with_inputs(provenance.inputs))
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

    pub(crate) fn resolve(&self) -> Result<Resolved> {
        let files = Files { folder: &self.folder, joint_folder: None, at_hand: &self.inputs };
        let resolved = ScenarioKeys::read(&self.document).and_then(|keys| build::resolve(&keys, files));
        let mut resolved = resolved.map_err(|error| self.document.locate(error))?;
        // A result that is run again may be renewed in place, like any earlier result.
        if let Some(file) = &self.file
            && !is_result_file(file)
        {
            resolved.files_read.insert(0, file.clone());
        }
        Ok(resolved)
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

//! The files that a scenario names.

use crate::error::Result;
use crate::files::{Inputs, file_name, read_file};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Where named files are found.
#[derive(Clone, Copy)]
pub(crate) struct Files<'a> {
    /// Where relative paths start.
    pub(crate) folder: &'a Path,
    /// That of the joint file whose keys are being built, where a file that is not in `folder` may be.
    pub(crate) joint_folder: Option<&'a Path>,
    /// Files that are used in place of those on disk.
    pub(crate) at_hand: &'a Inputs,
}

/// What a step has to report besides the thing that it builds.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub(crate) warnings: Vec<String>,
    /// The files that it has read, which a result carries.
    pub(crate) inputs: Inputs,
}

/// A file that has been read.
pub(super) struct Read<T> {
    pub(super) content: T,
    /// In a form that means the same from any working directory.
    pub(super) path: String,
    pub(super) notes: Notes,
}

impl Notes {
    pub(super) fn of_warnings(warnings: Vec<String>) -> Self {
        Self { warnings, inputs: Inputs::default() }
    }

    pub(super) fn append(&mut self, later: Self) {
        self.warnings.extend(later.warnings);
        self.inputs.0.extend(later.inputs.0);
    }
}

impl Files<'_> {
    pub(super) fn locate(self, name: &str) -> PathBuf {
        let path = self.at_hand.locate(self.folder, name);
        let is_found = self.at_hand.0.contains_key(&path) || path.exists();
        match self.joint_folder {
            Some(folder) if !is_found => self.at_hand.locate(folder, name),
            _ => path,
        }
    }

    pub(super) fn read(self, name: &str) -> Result<Read<Arc<Vec<u8>>>> {
        let path = self.locate(name);
        let bytes = match self.at_hand.0.get(&path) {
            Some(bytes) => bytes.clone(),
            None => Arc::new(read_file(&path)?),
        };
        let mut notes = Notes::default();
        notes.inputs.0.insert(path.clone(), bytes.clone());
        Ok(Read { content: bytes, path: path.to_string_lossy().into_owned(), notes })
    }

    /// Reads a file with `reader`, and puts the file's name on its errors and its remarks.
    pub(super) fn read_with<T>(
        self,
        name: &str,
        reader: impl FnOnce(&[u8], &mut Vec<String>) -> Result<T>,
    ) -> Result<Read<T>> {
        let Read { content: bytes, path, mut notes } = self.read(name)?;
        let mut remarks = Vec::new();
        let content = reader(&bytes, &mut remarks).map_err(|error| error.in_file(&path))?;
        for remark in remarks {
            notes.warnings.push(format!("{}: {remark}.", file_name(&path)));
        }
        Ok(Read { content, path, notes })
    }
}

//! Writing a file so that an earlier one survives any failure.

use crate::error::{Error, Result};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// A temporary file on the same disk as its destination. Dropped unfinished, it is removed.
pub(crate) struct Replacement {
    temporary: TempPath,
    destination: PathBuf,
}

impl Replacement {
    /// Fails at once if the destination cannot be written, before any work is spent on it.
    pub(crate) fn of(destination: &Path, scratch: Option<&Path>) -> Result<Self> {
        let refuse = |reason: &dyn Display| {
            Error::input(format!("cannot write {}: {reason}", destination.display()))
                .help("name a file in a folder that you can write to")
        };
        // Through a link, the file it points to is replaced and the link stays.
        let scratch = scratch.filter(|_| !destination.is_symlink());
        let destination = destination.canonicalize().unwrap_or_else(|_| destination.to_owned());
        if let Ok(existing) = destination.metadata() {
            if !existing.is_file() {
                return Err(refuse(&"it is a folder or a device"));
            } else if existing.permissions().readonly() {
                return Err(refuse(&"it is read-only"));
            }
        }
        if destination.file_name().is_none() || destination.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(refuse(&"it has no file name"));
        }
        let folder = destination.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder).map_err(|cause| refuse(&cause))?;
        let file = tempfile::Builder::new()
            .prefix(".nailsim-")
            .suffix(".part")
            .make_in(scratch.unwrap_or(folder), |path| std::fs::File::create_new(path));
        Ok(Self { temporary: file.map_err(|cause| refuse(&cause.kind()))?.into_temp_path(), destination })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.temporary
    }

    pub(crate) fn failed(&self, cause: impl Display) -> Error {
        write_failure(&self.destination, cause)
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.temporary.persist(&self.destination).map_err(|cause| write_failure(&self.destination, cause.error))
    }
}

fn write_failure(path: &Path, cause: impl Display) -> Error {
    Error::failure(format!("writing {} failed: {cause}", path.display()))
        .help("check the free space on the disk; any earlier file is unchanged")
}

/// Writes a text file whole, or not at all.
pub(crate) fn write_text(path: &Path, text: &str) -> Result<()> {
    let replacement = Replacement::of(path, None)?;
    std::fs::write(replacement.path(), text).map_err(|cause| replacement.failed(cause))?;
    replacement.finish()
}

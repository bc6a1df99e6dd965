//! Writing a file so that an earlier one survives any failure.

use crate::error::{Error, Result};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// A longer chain of links is taken for a circle.
const MAX_LINKS: usize = 40;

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
        std::fs::create_dir_all(folder_of(destination)).map_err(|cause| refuse(&cause))?;
        // Through a link, the file it points to is replaced and the link stays.
        let scratch = if destination.is_symlink() { None } else { scratch };
        let destination = behind_links(destination).ok_or_else(|| refuse(&"its links go round in a circle"))?;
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
        let file = tempfile::Builder::new()
            .prefix(".nailsim-")
            .suffix(".part")
            .make_in(scratch.unwrap_or(folder_of(&destination)), |path| std::fs::File::create_new(path));
        Ok(Self { temporary: file.map_err(|cause| refuse(&cause.kind()))?.into_temp_path(), destination })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.temporary
    }

    pub(crate) fn destination(&self) -> &Path {
        &self.destination
    }

    /// Sends the file to another name in its destination's folder.
    pub(crate) fn redirect(&mut self, destination: &Path) {
        self.destination = destination.to_owned();
    }

    pub(crate) fn failed(&self, cause: impl Display) -> Error {
        write_failure(&self.destination, cause)
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.temporary.persist(&self.destination).map_err(|cause| write_failure(&self.destination, cause.error))
    }
}

fn write_failure(path: &Path, cause: impl Display) -> Error {
    Error::io(format!("writing {} failed: {cause}", path.display()))
        .help("check the free space on the disk; any earlier file is unchanged")
}

/// The file that `path` leads to through any links, whether or not it exists yet.
fn behind_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = path.read_link() else { return Some(path) };
        path = folder_of(&path).join(target);
    }
    None
}

/// The folder that a file is in, which is `.` for a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

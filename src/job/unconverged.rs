//! A job in which no run converged. It is a failure, but its steps so far are kept.

use crate::error::{Error, Result};
use crate::files::{Output, ResultWriter, Results};
use crate::results::summary_status;
use crate::solve::Status;
use std::path::{Path, PathBuf};

/// Finishes the file, and returns the failure, which says where the file is.
pub(super) fn keep_unconverged(writer: ResultWriter) -> Error {
    let message = match finish_sparing_earlier(writer) {
        Ok(path) => format!("no run converged; the steps up to the last good one are in {}", path.display()),
        Err(error) => format!("no run converged, and the steps so far could not be kept: {error}"),
    };
    Error::not_converged(message)
        .help("check the sizes of the numbers and their units, or try more steps or a smaller solver.dt")
}

/// A failure must not take the place of an earlier result that is of use, so it then goes beside it.
fn finish_sparing_earlier(mut writer: ResultWriter) -> Result<PathBuf> {
    let mut path = writer.replacement().destination().to_owned();
    if has_converged_runs(&path) {
        path.set_extension("not-converged.h5");
        Output::Simulation.check(&path, &[])?;
        writer.replacement().redirect(&path);
    }
    writer.finish()?;
    Ok(path)
}

/// A result whose statuses cannot be read is taken to have some, so that it is spared.
fn has_converged_runs(result: &Path) -> bool {
    let Ok(results) = Results::open(result) else { return false };
    let Ok(statuses) = results.table(summary_status::TABLE) else { return true };
    let Some(counts) = statuses.column(summary_status::COUNT.name) else { return true };
    counts.iter().take(Status::NotConverged as usize).any(|&count| count > 0.0)
}

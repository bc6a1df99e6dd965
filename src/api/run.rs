//! Running a scenario.

use crate::error::{Error, Result};
use crate::files::Results;
use crate::job::{self, Options};
use crate::scenario::Scenario;
use std::path::Path;

impl Scenario {
    /// Runs the scenario on all cores, writes the result file `out`, and opens it.
    ///
    /// A failure leaves any earlier file at `out` as it was.
    pub fn run(&self, out: impl AsRef<Path>) -> Result<Results> {
        let resolved = self.resolve()?;
        job::run(&resolved, out.as_ref(), Options::default(), job::unwatched()).map_err(|error| self.locate(error))?;
        Results::open(out)
    }

    /// Runs the scenario on all cores, and returns the tables and warnings of [`Self::run`] in memory.
    ///
    /// It leaves no file. While it runs, it uses a folder of its own among the system's temporary files.
    pub fn run_into_memory(&self) -> Result<Results> {
        let folder = tempfile::tempdir().map_err(|cause| {
            Error::io(format!("cannot make a temporary folder: {cause}")).help("set TMPDIR to a folder with room")
        })?;
        let out = folder.path().join("result.h5");
        match self.run(&out) {
            Ok(results) => results.into_memory(),
            // A run that fails leaves a file only for the steps before it stopped converging.
            Err(_) if out.exists() => Err(Error::not_converged("no run converged")
                .help("run it into a file, which keeps the steps up to the last good one")),
            Err(error) => Err(error),
        }
    }
}

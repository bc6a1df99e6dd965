//! Running a scenario.

use crate::error::Result;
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
    /// It writes no file, and refuses a study whose result plainly does not fit in memory.
    pub fn run_into_memory(&self) -> Result<Results> {
        job::run_into_memory(&self.resolve()?).map_err(|error| self.locate(error))
    }
}

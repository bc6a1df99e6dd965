//! Reads back how the runs of a block ended.

use crate::error::Result;
use crate::results::{NamedTable, runs};
use crate::solve::Status;
use crate::table::Table;

/// Some rows of `/runs`.
pub(super) type Runs<'a> = NamedTable<&'a Table>;

#[derive(Clone, Copy)]
pub(super) struct Ending {
    pub(super) run: usize,
    pub(super) status: Status,
}

impl Ending {
    /// Whether the run reached the end of its loading.
    pub(super) fn has_finished(self) -> bool {
        Status::is_finished(self.status.code())
    }
}

/// One for each row.
pub(super) fn endings(table: &Runs<'_>) -> Result<Vec<Ending>> {
    let numbers = table.required(runs::RUN)?;
    let codes = table.required(runs::STATUS)?;
    Ok(numbers.iter().zip(codes).map(|(&run, &code)| Ending { run: run as usize, status: status_of(code) }).collect())
}

fn status_of(code: f64) -> Status {
    let known = [Status::Ok, Status::Extrapolated, Status::Collapsed];
    known.into_iter().find(|status| status.code() == code).unwrap_or(Status::NotConverged)
}

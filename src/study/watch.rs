//! How the caller follows a study and stops it.

use crate::error::{Error, Result};
use std::sync::atomic::{AtomicBool, Ordering};

#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    /// Told of each batch of finished runs.
    pub(crate) finished: &'a (dyn Fn(usize) + Sync),
    pub(crate) cancelled: &'a AtomicBool,
}

impl Watch<'_> {
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Self::interruption());
        }
        Ok(())
    }

    pub(crate) fn interruption() -> Error {
        Error::failure("interrupted; no result was written, and any earlier one is unchanged")
    }
}

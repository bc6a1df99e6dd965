//! A result's tables and texts, from a file or from memory.

use super::Provenance;
use super::file::ResultFile;
use super::memory::ResultInMemory;
use crate::error::{Error, Result, suggest};
use crate::table::Table;
use std::ops::Range;
use std::path::Path;

const ROWS_TO_A_PIECE: usize = 1 << 15;
/// A message lists no more tables than this.
const MAX_LISTED: usize = 12;

/// The tables and warnings of a run: an open result file, or a result in memory.
pub struct Results(Store);

enum Store {
    File(ResultFile),
    Memory(ResultInMemory),
}

impl Results {
    /// Opens a file that nailsim wrote.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self(Store::File(ResultFile::open(path.as_ref())?)))
    }

    pub(crate) fn in_memory(contents: ResultInMemory) -> Self {
        Self(Store::Memory(contents))
    }

    /// The names of the tables, such as `runs`, `cycles` and `history/0`.
    pub fn tables(&self) -> Vec<String> {
        match &self.0 {
            Store::File(file) => file.tables(),
            Store::Memory(contents) => contents.tables(),
        }
    }

    /// What to know before the figures are trusted, such as that runs are extrapolated or have failed.
    pub fn warnings(&self) -> Result<Vec<String>> {
        Ok(self.text("", "warnings")?.lines().map(String::from).collect())
    }

    /// Reads a whole table.
    pub fn table(&self, name: &str) -> Result<Table> {
        self.rows_of(name, 0..usize::MAX)
    }

    pub(crate) fn has(&self, table: &str) -> bool {
        match &self.0 {
            Store::File(file) => file.has(table),
            Store::Memory(contents) => contents.has(table),
        }
    }

    pub(crate) fn length_of(&self, table: &str) -> Result<usize> {
        let table = self.existing(table)?;
        match &self.0 {
            Store::File(file) => file.length_of(table),
            Store::Memory(contents) => Ok(contents.length_of(table)),
        }
    }

    /// Reads those of `rows` that a table has.
    pub(crate) fn rows_of(&self, table: &str, rows: Range<usize>) -> Result<Table> {
        self.piece(table, None, rows)
    }

    /// Reads `rows` a few at a time: of every column, or of those of `names` that the table has.
    pub(crate) fn in_pieces(
        &self,
        table: &str,
        names: Option<&[&str]>,
        rows: Range<usize>,
        mut visit: impl FnMut(Table) -> Result<()>,
    ) -> Result<()> {
        let end = rows.end.min(self.length_of(table)?);
        // An empty table still has its headings.
        for start in (rows.start..end.max(rows.start + 1)).step_by(ROWS_TO_A_PIECE) {
            visit(self.piece(table, names, start..end.min(start + ROWS_TO_A_PIECE))?)?;
        }
        Ok(())
    }

    fn piece(&self, table: &str, names: Option<&[&str]>, rows: Range<usize>) -> Result<Table> {
        let table = self.existing(table)?;
        let is_wanted = |name: &str| names.is_none_or(|names| names.contains(&name));
        match &self.0 {
            Store::File(file) => file.piece(table, is_wanted, rows),
            Store::Memory(contents) => Ok(contents.piece(table, is_wanted, rows)),
        }
    }

    /// A table's name without the slashes that HDF5 allows around it.
    fn existing<'n>(&self, table: &'n str) -> Result<&'n str> {
        let name = table.trim_matches('/');
        if self.has(name) {
            return Ok(name);
        }
        let error = match &self.0 {
            Store::File(file) => {
                Error::input(format!("the file has no table `{table}`")).in_file(file.path().display())
            }
            Store::Memory(_) => Error::input(format!("the result has no table `{table}`")),
        };
        let mut known = self.tables();
        known.truncate(MAX_LISTED);
        Err(error.help(suggest(table, &known)))
    }

    /// A text attribute of a group, or of the whole result if `group` is empty.
    pub(crate) fn text(&self, group: &str, name: &str) -> Result<String> {
        match &self.0 {
            Store::File(file) => file.text(group, name),
            Store::Memory(contents) => {
                contents.text(group, name).ok_or_else(|| self.damaged(format!("/{group} has no text `{name}`")))
            }
        }
    }

    pub(crate) fn provenance(&self) -> Result<Provenance> {
        match &self.0 {
            Store::File(file) => file.provenance(),
            Store::Memory(contents) => Ok(contents.provenance.clone()),
        }
    }

    pub(crate) fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        match &self.0 {
            Store::File(file) => file.damaged(cause),
            Store::Memory(_) => Error::failure(format!("the result is incomplete ({cause})")),
        }
    }
}

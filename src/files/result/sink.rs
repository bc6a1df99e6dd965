//! Where a result's tables and texts go.

use crate::error::Result;
use crate::long_table::LongTable;
use crate::table::Table;

/// A result that is being made, in a file or in memory.
pub(crate) trait ResultSink {
    /// A text attribute of a group, or of the whole result if `group` is empty.
    fn set_text(&mut self, group: &str, name: &str, text: &str) -> Result<()>;
    /// Writes a whole table as the group `path`.
    fn write(&mut self, path: &str, table: &Table) -> Result<()>;
    /// The same for a table that may not be all in memory.
    fn write_long(&mut self, path: &str, table: &LongTable) -> Result<()>;
    /// Adds rows to the table `path`.
    fn append(&mut self, path: &str, rows: &Table) -> Result<()>;
}

//! A result that is kept in memory.

use super::Provenance;
use super::sink::ResultSink;
use crate::error::{Error, Result};
use crate::long_table::LongTable;
use crate::table::Table;
use std::collections::BTreeMap;
use std::ops::Range;

pub(crate) struct ResultInMemory {
    pub(super) provenance: Provenance,
    tables: BTreeMap<String, Table>,
    /// By the path of the group, and then by name.
    texts: BTreeMap<String, BTreeMap<String, String>>,
}

impl ResultInMemory {
    pub(crate) fn new(provenance: Provenance) -> Self {
        Self { provenance, tables: BTreeMap::new(), texts: BTreeMap::new() }
    }

    pub(super) fn text(&self, group: &str, name: &str) -> Option<String> {
        self.texts.get(group)?.get(name).cloned()
    }

    /// As in a file, there is no table without columns.
    fn add_rows(&mut self, path: &str, rows: &Table) {
        if !rows.columns.is_empty() {
            self.tables.entry(path.to_owned()).or_default().append(rows);
        }
    }

    pub(super) fn tables(&self) -> Vec<String> {
        self.tables.keys().cloned().collect()
    }

    pub(super) fn has(&self, table: &str) -> bool {
        self.tables.contains_key(table)
    }

    /// The table must exist.
    pub(super) fn length_of(&self, table: &str) -> usize {
        self.tables[table].rows()
    }

    /// Those of `rows` that a table has. The table must exist.
    pub(super) fn piece(&self, table: &str, is_wanted: impl Fn(&str) -> bool, rows: Range<usize>) -> Table {
        let whole = &self.tables[table];
        let rows = rows.start..rows.end.min(whole.rows());
        let mut piece = whole.headings();
        for (column, source) in piece.columns.iter_mut().zip(&whole.columns) {
            if is_wanted(&column.name) && !rows.is_empty() {
                column.values = source.values[rows.clone()].to_vec();
            }
        }
        piece.columns.retain(|column| is_wanted(&column.name));
        piece
    }
}

impl ResultSink for ResultInMemory {
    fn set_text(&mut self, group: &str, name: &str, text: &str) -> Result<()> {
        self.texts.entry(group.to_owned()).or_default().insert(name.to_owned(), text.to_owned());
        Ok(())
    }

    fn write(&mut self, path: &str, table: &Table) -> Result<()> {
        self.append(path, table)
    }

    fn write_long(&mut self, path: &str, table: &LongTable) -> Result<()> {
        let copied = table.each_piece(|piece| {
            self.add_rows(path, piece);
            Ok(())
        });
        copied.map_err(|cause| Error::io(format!("cannot read {path} back from the disk: {cause}")))
    }

    fn append(&mut self, path: &str, rows: &Table) -> Result<()> {
        self.add_rows(path, rows);
        Ok(())
    }
}

//! A table that may be too long for memory, as the history of a run is.

use crate::error::Error;
use crate::packet;
use crate::table::{Column, Table};
use std::fs::File;
use std::io::{Error as IoError, Read, Result, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// How many values stay in memory: 8 MB.
const VALUES_TO_A_PIECE: usize = 1 << 20;

/// Its latest rows are in memory. Earlier ones are in a file with no name, which no failure can leave behind.
#[derive(Debug, Clone, Default)]
pub(crate) struct LongTable {
    latest: Table,
    /// The folder for that file. With none, all rows stay in memory.
    scratch: Option<PathBuf>,
    earlier: Option<Arc<Mutex<File>>>,
    earlier_pieces: usize,
    earlier_rows: usize,
}

impl From<Table> for LongTable {
    fn from(table: Table) -> Self {
        Self::new(table, None)
    }
}

impl LongTable {
    pub(crate) fn new(table: Table, scratch: Option<&Path>) -> Self {
        Self { latest: table, scratch: scratch.map(Path::to_owned), ..Self::default() }
    }

    pub(crate) fn rows(&self) -> usize {
        self.earlier_rows + self.latest.rows()
    }

    /// The columns, with the rows that are in memory.
    pub(crate) fn latest(&self) -> &Table {
        &self.latest
    }

    /// For adding rows. Call [`Self::make_room`] afterwards.
    #[inline(always)]
    pub(crate) fn columns_mut(&mut self) -> &mut [Column] {
        &mut self.latest.columns
    }

    pub(crate) fn append(&mut self, rows: &Table) -> Result<()> {
        self.latest.append(rows);
        self.make_room()
    }

    /// Moves the latest rows to disk, if there are enough of them.
    pub(crate) fn make_room(&mut self) -> Result<()> {
        let is_full = self.latest.rows() * self.latest.columns.len() >= VALUES_TO_A_PIECE;
        if !is_full {
            return Ok(());
        }
        let Some(scratch) = &self.scratch else { return Ok(()) };
        let file = match &self.earlier {
            Some(file) => file,
            None => self.earlier.insert(Arc::new(Mutex::new(tempfile::tempfile_in(scratch)?))),
        };
        write_values(&mut *file.lock().unwrap_or_else(PoisonError::into_inner), &self.latest)?;
        self.earlier_pieces += 1;
        self.earlier_rows += self.latest.rows();
        for column in &mut self.latest.columns {
            column.values.clear();
        }
        Ok(())
    }

    /// Visits all the rows in order, a piece at a time.
    pub(crate) fn each_piece(&self, mut visit: impl FnMut(&Table) -> Result<()>) -> Result<()> {
        if let Some(file) = &self.earlier {
            let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
            let mut piece = self.latest.headings();
            file.rewind()?;
            for _ in 0..self.earlier_pieces {
                read_values(&mut *file, &mut piece)?;
                visit(&piece)?;
            }
        }
        visit(&self.latest)
    }

    /// A whole column.
    pub(crate) fn column(&self, name: &str) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        self.each_piece(|piece| {
            let missing = || IoError::other(format!("it has no column `{name}`"));
            values.extend_from_slice(piece.column(name).ok_or_else(missing)?);
            Ok(())
        })?;
        Ok(values)
    }

    pub(crate) fn write_to(&self, to: &mut impl Write) -> Result<()> {
        packet::write(to, &(self.latest.headings().columns, self.earlier_pieces + 1))?;
        self.each_piece(|piece| write_values(to, piece))
    }

    pub(crate) fn read_from(from: &mut impl Read, scratch: Option<&Path>) -> Result<Self> {
        let (columns, pieces): (Vec<Column>, usize) = packet::read(from)?;
        let mut piece = Table { columns };
        let mut table = Self::new(piece.clone(), scratch);
        for _ in 0..pieces {
            read_values(from, &mut piece)?;
            table.append(&piece)?;
        }
        Ok(table)
    }
}

pub(crate) fn scratch_failure(folder: &Path, cause: &std::io::Error) -> Error {
    Error::io(format!("cannot keep a long history in {}: {cause}", folder.display()))
        .help("check the free space on the disk; any earlier result is unchanged")
}

fn write_values(to: &mut impl Write, piece: &Table) -> Result<()> {
    let values: Vec<&[f64]> = piece.columns.iter().map(|column| &column.values[..]).collect();
    packet::write(to, &values)
}

fn read_values(from: &mut impl Read, piece: &mut Table) -> Result<()> {
    let values: Vec<Vec<f64>> = packet::read(from)?;
    for (column, values) in piece.columns.iter_mut().zip(values) {
        column.values = values;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::runs;

    #[test]
    fn memory_holds_one_piece_and_every_row_comes_back() {
        let scratch = tempfile::tempdir().unwrap();
        let counting: Vec<f64> = (0..2_500_000).map(f64::from).collect();
        let mut table = LongTable::new(Table::default(), Some(scratch.path()));
        for values in counting.chunks(9999) {
            table.append(&Table { columns: vec![runs::RUN.unitless(values.to_vec())] }).unwrap();
            assert!(table.latest().rows() < VALUES_TO_A_PIECE);
        }
        let mut bytes = Vec::new();
        table.write_to(&mut bytes).unwrap();
        let copy = LongTable::read_from(&mut &bytes[..], Some(scratch.path())).unwrap();
        assert!(copy.latest().rows() < VALUES_TO_A_PIECE);
        assert!(copy.column(runs::RUN.name).unwrap() == counting);
    }
}

//! Writes a result file once, in bounded memory, under a temporary name.

use super::checksum::{Checksums, bytes_to_a_value, stored_bytes};
use super::hdf5::{Chunks, Dataset, Groups, Hdf5File, Layout, write_datasets};
use super::sink::ResultSink;
use super::{FORMAT_VERSION, Provenance};
use crate::error::Result;
use crate::files::replace::Replacement;
use crate::files::sha256;
use crate::long_table::LongTable;
use crate::table::{Column, Storage, Table};
use rust_hdf5::DatatypeMessage;
use std::collections::BTreeMap;
use std::io;
use std::ops::Range;
use std::path::Path;

/// Rows to a chunk. A table that never grows this long is stored in one piece.
const CHUNK_ROWS: usize = 8192;
/// Bytes of an input file to a chunk.
const INPUT_CHUNK: usize = 1 << 20;

pub(crate) struct ResultWriter {
    file: Hdf5File,
    groups: Groups,
    growing: BTreeMap<String, Growing>,
    // Last, so that the file is closed before it is removed.
    replacement: Replacement,
}

/// A table that arrives in pieces.
#[derive(Default)]
struct Growing {
    waiting: Table,
    datasets: Vec<Dataset>,
}

impl ResultWriter {
    /// The file grows in the folder `scratch`, or else beside `path`.
    pub(crate) fn create(path: &Path, scratch: Option<&Path>, provenance: &Provenance) -> Result<Self> {
        let replacement = Replacement::of(path, scratch)?;
        let file = Hdf5File::create(replacement.path()).map_err(|cause| replacement.failed(cause))?;
        let mut writer = Self { file, groups: Groups::default(), growing: BTreeMap::new(), replacement };
        writer.attempt(|writer| writer.write_provenance(provenance))?;
        Ok(writer)
    }

    pub(crate) fn replacement(&mut self) -> &mut Replacement {
        &mut self.replacement
    }

    fn attempt(&mut self, action: impl FnOnce(&mut Self) -> io::Result<()>) -> Result<()> {
        action(self).map_err(|cause| self.replacement.failed(cause))
    }

    fn write_provenance(&mut self, provenance: &Provenance) -> io::Result<()> {
        let mut hashes = String::new();
        for (index, (path, bytes)) in provenance.inputs.0.iter().enumerate() {
            hashes += &format!("{}  {}\n", sha256(bytes), path.display());
            let content = input_content(&mut self.file, bytes)?;
            let group = self.groups.at(&format!("inputs/{index}"));
            group.set_text("path", &path.to_string_lossy());
            write_datasets(&mut self.file, group, vec![content])?;
        }
        let root = self.groups.at("");
        root.add_number::<i64>("format_version", &FORMAT_VERSION.to_le_bytes());
        root.add_number::<u64>("seed", &provenance.seed.to_le_bytes());
        root.set_text("nailsim_version", env!("CARGO_PKG_VERSION"));
        root.set_text("title", &provenance.title);
        root.set_text("units", &provenance.units);
        root.set_text("scenario", &provenance.scenario);
        root.set_text("input_sha256", &hashes);
        Ok(())
    }

    /// Closes the file and puts it in place.
    pub(crate) fn finish(mut self) -> Result<()> {
        for (path, Growing { waiting, mut datasets }) in std::mem::take(&mut self.growing) {
            if datasets.is_empty() {
                self.write(&path, &waiting)?;
                continue;
            }
            self.attempt(|writer| {
                store(&mut writer.file, &mut datasets, &waiting, 0..waiting.rows())?;
                write_datasets(&mut writer.file, writer.groups.at(&path), datasets)
            })?;
        }
        self.file.close(self.groups).map_err(|cause| self.replacement.failed(cause))?;
        self.replacement.finish()
    }
}

impl ResultSink for ResultWriter {
    fn set_text(&mut self, group: &str, name: &str, text: &str) -> Result<()> {
        if u32::try_from(text.len()).is_err() {
            return Err(self.replacement.failed(format!("its text `{name}` is longer than HDF5's limit of 4 GiB")));
        }
        self.groups.at(group).set_text(name, text);
        Ok(())
    }

    fn write(&mut self, path: &str, table: &Table) -> Result<()> {
        self.attempt(|writer| {
            let mut datasets = in_one_piece(&mut writer.file, table, table.rows());
            store(&mut writer.file, &mut datasets, table, 0..table.rows())?;
            write_datasets(&mut writer.file, writer.groups.at(path), datasets)
        })
    }

    fn write_long(&mut self, path: &str, table: &LongTable) -> Result<()> {
        self.attempt(|writer| {
            let mut datasets = in_one_piece(&mut writer.file, table.latest(), table.rows());
            table.each_piece(|piece| store(&mut writer.file, &mut datasets, piece, 0..piece.rows()))?;
            write_datasets(&mut writer.file, writer.groups.at(path), datasets)
        })
    }

    fn append(&mut self, path: &str, rows: &Table) -> Result<()> {
        let growing = self.growing.entry(path.to_owned()).or_default();
        growing.waiting.append(rows);
        growing.store_whole_chunks(&mut self.file).map_err(|cause| self.replacement.failed(cause))
    }
}

impl Growing {
    fn store_whole_chunks(&mut self, file: &mut Hdf5File) -> io::Result<()> {
        let ready = self.waiting.rows() / CHUNK_ROWS * CHUNK_ROWS;
        if ready > 0 && self.datasets.is_empty() {
            self.datasets = self.waiting.columns.iter().map(in_chunks).collect();
        }
        for start in (0..ready).step_by(CHUNK_ROWS) {
            store(file, &mut self.datasets, &self.waiting, start..start + CHUNK_ROWS)?;
        }
        for column in &mut self.waiting.columns {
            column.values.drain(..ready);
        }
        Ok(())
    }
}

fn input_content(file: &mut Hdf5File, bytes: &[u8]) -> io::Result<Dataset> {
    let mut content = Dataset {
        name: "content".into(),
        element: DatatypeMessage::u8_type(),
        length: 0,
        layout: Layout::InChunks(Chunks::new(bytes.len().clamp(1, INPUT_CHUNK), 1, true)),
        checksums: Checksums::new(1),
        texts: vec![("units".into(), "byte".into())],
        flags: None,
    };
    for chunk in bytes.chunks(INPUT_CHUNK) {
        content.add(file, chunk.to_vec())?;
    }
    Ok(content)
}

/// Datasets headed like `table`, with room in the file for `rows`.
fn in_one_piece(file: &mut Hdf5File, table: &Table, rows: usize) -> Vec<Dataset> {
    let with_room = |column: &Column| {
        let address = file.reserve((rows * bytes_to_a_value(&column.storage)) as u64);
        empty_dataset(column, Layout::InOnePiece { address })
    };
    table.columns.iter().map(with_room).collect()
}

fn in_chunks(column: &Column) -> Dataset {
    // Simulated floats barely shrink, and deflating them would take longer than the runs.
    let is_constant = column.values.windows(2).all(|pair| pair[0].to_bits() == pair[1].to_bits());
    let is_deflated = column.storage != Storage::Float || is_constant;
    let chunks = Chunks::new(CHUNK_ROWS, bytes_to_a_value(&column.storage), is_deflated);
    empty_dataset(column, Layout::InChunks(chunks))
}

fn empty_dataset(column: &Column, layout: Layout) -> Dataset {
    let mut texts = vec![("units".into(), column.units.clone()), ("long_name".into(), column.description.clone())];
    let mut flags = None;
    let element = match &column.storage {
        Storage::Float => DatatypeMessage::f64_type(),
        Storage::Integer => DatatypeMessage::i64_type(),
        Storage::Flags(meanings) => {
            texts.push(("flag_meanings".into(), meanings.clone()));
            flags = Some(meanings.split(' ').count());
            DatatypeMessage::u8_type()
        }
    };
    let checksums = Checksums::new(bytes_to_a_value(&column.storage));
    Dataset { name: column.name.clone(), element, length: 0, layout, checksums, texts, flags }
}

fn store(file: &mut Hdf5File, datasets: &mut [Dataset], table: &Table, rows: Range<usize>) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    for (dataset, column) in datasets.iter_mut().zip(&table.columns) {
        let uneven = || io::Error::other(format!("the column {} is shorter than its table", column.name));
        let values = column.values.get(rows.clone()).ok_or_else(uneven)?;
        dataset.add(file, stored_bytes(&column.storage, values))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::Results;

    /// The first column's list of the others is too long for its header, as the checksums of a very long column are.
    #[test]
    fn attributes_that_outgrow_a_header_are_read_back() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("wide.h5");
        let column = |index| Column::new(format!("c{index}"), "mm".into(), "", vec![1.5, f64::from(index)]);
        let mut writer = ResultWriter::create(&path, None, &Provenance::default()).unwrap();
        writer.write("wide", &Table { columns: (0..4200).map(column).collect() }).unwrap();
        writer.finish().unwrap();

        let mut found = Table::default();
        let keep = |piece| {
            found = piece;
            Ok(())
        };
        Results::open(&path).unwrap().in_pieces("wide", Some(&["c0", "c4199"]), 0..2, keep).unwrap();
        assert_eq!(found.column("c0"), Some(&[1.5, 0.0][..]));
        assert_eq!(found.column("c4199"), Some(&[1.5, 4199.0][..]));
        assert_eq!(found.units("c0"), Some("mm"));
    }
}

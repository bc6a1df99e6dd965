//! Writes a result file once, in bounded memory, under a temporary name.

use super::{FORMAT_VERSION, Provenance};
use crate::error::Result;
use crate::files::replace::Replacement;
use crate::files::sha256;
use crate::table::{Column, Storage, Table};
use rust_hdf5::{H5Dataset, H5File, H5Group, H5Type, VarLenUnicode};
use std::collections::BTreeMap;
use std::path::Path;

/// Rows to a chunk. A table that never grows this long is stored in one piece.
const CHUNK_ROWS: usize = 8192;

type Written<T> = rust_hdf5::Result<T>;

pub(crate) struct ResultWriter {
    file: H5File,
    groups: BTreeMap<String, H5Group>,
    growing: BTreeMap<String, Growing>,
    // Last, so that the file is closed before it is removed.
    replacement: Replacement,
}

/// A table that arrives in pieces.
#[derive(Default)]
struct Growing {
    waiting: Table,
    datasets: Vec<H5Dataset>,
}

impl ResultWriter {
    /// The file grows in the folder `scratch`, or else beside `path`.
    pub(crate) fn create(path: &Path, scratch: Option<&Path>, provenance: &Provenance) -> Result<Self> {
        let replacement = Replacement::of(path, scratch)?;
        let file = H5File::options()
            .no_locking()
            .track_order(true)
            .create(replacement.path())
            .map_err(|cause| replacement.failed(cause))?;
        let mut writer = Self { file, groups: BTreeMap::new(), growing: BTreeMap::new(), replacement };
        writer.attempt(|writer| writer.write_provenance(provenance))?;
        Ok(writer)
    }

    pub(crate) fn replacement(&mut self) -> &mut Replacement {
        &mut self.replacement
    }

    fn attempt(&mut self, action: impl FnOnce(&mut Self) -> Written<()>) -> Result<()> {
        action(self).map_err(|cause| self.replacement.failed(cause))
    }

    fn write_provenance(&mut self, provenance: &Provenance) -> Written<()> {
        self.file.set_attr_numeric("format_version", &FORMAT_VERSION)?;
        self.file.set_attr_string("nailsim_version", env!("CARGO_PKG_VERSION"))?;
        self.file.set_attr_string("title", &provenance.title)?;
        self.file.set_attr_string("units", &provenance.units)?;
        self.file.set_attr_string("scenario", &provenance.scenario)?;
        self.file.set_attr_numeric("seed", &provenance.seed)?;
        let mut hashes = String::new();
        for (index, (path, bytes)) in provenance.inputs.0.iter().enumerate() {
            hashes += &format!("{}  {}\n", sha256(bytes), path.display());
            let group = self.group(&format!("inputs/{index}"))?;
            group.set_attr_string("path", &path.to_string_lossy())?;
            let content = group
                .new_dataset::<u8>()
                .shape([bytes.len()])
                .chunk(&[bytes.len().clamp(1, 1 << 20)])
                .deflate(1)
                .create("content")?;
            content.write_raw(bytes)?;
            set_text(&content, "units", "byte")?;
        }
        self.file.set_attr_string("input_sha256", &hashes)
    }

    fn group(&mut self, path: &str) -> Written<&H5Group> {
        if !self.groups.contains_key(path) {
            let group = match path.rsplit_once('/') {
                Some((parent, name)) => self.group(parent)?.create_group(name)?,
                None => self.file.create_group(path)?,
            };
            self.groups.insert(path.to_owned(), group);
        }
        Ok(&self.groups[path])
    }

    /// A text attribute of a group, or of the file if `group` is empty.
    pub(crate) fn set_text(&mut self, group: &str, name: &str, text: &str) -> Result<()> {
        self.attempt(|writer| {
            if group.is_empty() {
                writer.file.set_attr_string(name, text)
            } else {
                writer.group(group)?.set_attr_string(name, text)
            }
        })
    }

    /// Writes a whole table as the group `path`.
    pub(crate) fn write(&mut self, path: &str, table: &Table) -> Result<()> {
        self.attempt(|writer| {
            let datasets = create(writer.group(path)?, table, false)?;
            datasets
                .iter()
                .zip(&table.columns)
                .try_for_each(|(dataset, column)| store(dataset, column, &column.values, false))
        })
    }

    /// Adds rows to the table `path`.
    pub(crate) fn append(&mut self, path: &str, rows: &Table) -> Result<()> {
        let mut growing = self.growing.remove(path).unwrap_or_default();
        growing.waiting.append(rows);
        let ready = growing.waiting.rows() / CHUNK_ROWS * CHUNK_ROWS;
        if ready > 0 {
            self.attempt(|writer| writer.flush(path, &mut growing, ready))?;
        }
        self.growing.insert(path.to_owned(), growing);
        Ok(())
    }

    fn flush(&mut self, path: &str, growing: &mut Growing, rows: usize) -> Written<()> {
        if growing.datasets.is_empty() {
            growing.datasets = create(self.group(path)?, &growing.waiting, true)?;
        }
        for (dataset, column) in growing.datasets.iter().zip(&mut growing.waiting.columns) {
            store(dataset, column, &column.values[..rows], true)?;
            column.values.drain(..rows);
        }
        Ok(())
    }

    /// Closes the file and puts it in place.
    pub(crate) fn finish(mut self) -> Result<()> {
        for (path, mut growing) in std::mem::take(&mut self.growing) {
            let rows = growing.waiting.rows();
            if growing.datasets.is_empty() {
                self.write(&path, &growing.waiting)?;
            } else {
                self.attempt(|writer| writer.flush(&path, &mut growing, rows))?;
            }
        }
        drop(self.groups);
        self.file.close().map_err(|cause| self.replacement.failed(cause))?;
        self.replacement.finish()
    }
}

fn set_text(dataset: &H5Dataset, name: &str, text: &str) -> Written<()> {
    dataset.new_attr::<VarLenUnicode>().shape(()).create(name)?.write_string(text)
}

/// The first column becomes the others' dimension scale, which xarray takes as the coordinate.
fn create(group: &H5Group, table: &Table, grows: bool) -> Written<Vec<H5Dataset>> {
    fn create_as<T: H5Type>(group: &H5Group, column: &Column, grows: bool) -> Written<H5Dataset> {
        if !grows {
            return group.new_dataset::<T>().shape([column.values.len()]).create(&column.name);
        }
        let builder = group.new_dataset::<T>().shape([0]).chunk(&[CHUNK_ROWS]).max_shape(&[None]);
        // Simulated floats barely shrink, and deflating them would take longer than the runs.
        let is_constant = column.values.windows(2).all(|pair| pair[0].to_bits() == pair[1].to_bits());
        if column.storage == Storage::Float && !is_constant { builder } else { builder.shuffle_deflate(1) }
            .create(&column.name)
    }
    let mut datasets: Vec<H5Dataset> = Vec::new();
    for column in &table.columns {
        let dataset = match &column.storage {
            Storage::Float => create_as::<f64>(group, column, grows)?,
            Storage::Integer => create_as::<i64>(group, column, grows)?,
            Storage::Flags(meanings) => {
                let dataset = create_as::<u8>(group, column, grows)?;
                let codes: Vec<u8> = (0..meanings.split(' ').count() as u8).collect();
                dataset.new_attr::<u8>().shape([codes.len()]).create("flag_values")?.write_array(&codes)?;
                set_text(&dataset, "flag_meanings", meanings)?;
                dataset
            }
        };
        set_text(&dataset, "units", &column.units)?;
        set_text(&dataset, "long_name", &column.description)?;
        match datasets.first() {
            Some(scale) => dataset.attach_scale(0, scale)?,
            None => dataset.set_scale(Some(&column.name))?,
        }
        datasets.push(dataset);
    }
    Ok(datasets)
}

fn store(dataset: &H5Dataset, column: &Column, values: &[f64], appends: bool) -> Written<()> {
    fn store_as<T: H5Type>(dataset: &H5Dataset, values: &[T], appends: bool) -> Written<()> {
        match (values, appends) {
            ([], _) => Ok(()),
            (_, true) => dataset.append(values),
            (_, false) => dataset.write_raw(values),
        }
    }
    match column.storage {
        Storage::Float => store_as(dataset, values, appends),
        Storage::Integer => store_as(dataset, &values.iter().map(|&value| value as i64).collect::<Vec<_>>(), appends),
        Storage::Flags(_) => store_as(dataset, &values.iter().map(|&value| value as u8).collect::<Vec<_>>(), appends),
    }
}

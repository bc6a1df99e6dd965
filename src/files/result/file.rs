//! Reads a result file.

use super::checksum::{SPAN, stored_bytes};
use super::damage::{self, Checked, damaged};
use super::{FORMAT_VERSION, Provenance, is_result_file};
use crate::error::{Error, Result};
use crate::files::{Inputs, read_file};
use crate::table::{Column, Storage, Table};
use rust_hdf5::{DatatypeMessage, H5Dataset, H5File};
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub(super) struct ResultFile {
    file: H5File,
    path: PathBuf,
    /// The names of the datasets in each group.
    groups: BTreeMap<String, Vec<String>>,
}

impl ResultFile {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let file = open_hdf5(path)?;
        let names = file.attr_names().map_err(|cause| damaged(path, cause))?;
        let has_attribute = |wanted: &str| names.iter().any(|name| name == wanted);
        if !has_attribute("format_version") || !has_attribute("nailsim_version") {
            return Err(foreign(path, "an HDF5 file, but not a nailsim result"));
        }
        let mut groups = BTreeMap::<String, Vec<String>>::new();
        for dataset in file.dataset_names() {
            if let Some((group, name)) = dataset.trim_start_matches('/').rsplit_once('/') {
                groups.entry(group.into()).or_default().push(name.into());
            }
        }
        let opened = Self { groups, file, path: path.to_owned() };
        opened.check_version()?;
        opened.check_outline()?;
        Ok(opened)
    }

    fn check_version(&self) -> Result<()> {
        let version = self.checked(|file| Ok(file.attr("format_version")?.read_numeric_as::<i64>()?))?;
        if let [1..=FORMAT_VERSION] = version[..] {
            return Ok(());
        }
        let message = format!(
            "the file is in a newer format, version {}; this nailsim reads up to {FORMAT_VERSION}",
            version.first().unwrap_or(&0)
        );
        Err(Error::input(message).in_file(self.path.display()).help("install a newer nailsim"))
    }

    /// Checks all that a caller may take to be simply absent: the tables, their columns and the texts of groups.
    fn check_outline(&self) -> Result<()> {
        self.checked(|file| {
            damage::check_headers(file)?;
            damage::check_group_texts(file, "")?;
            self.groups.keys().try_for_each(|group| damage::check_group_texts(file, group))
        })
    }

    pub(super) fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        damaged(&self.path, cause)
    }

    fn checked<T>(&self, action: impl FnOnce(&H5File) -> Checked<T>) -> Result<T> {
        action(&self.file).map_err(|cause| damaged(&self.path, cause))
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn tables(&self) -> Vec<String> {
        self.groups.keys().filter(|group| !group.starts_with("inputs/")).cloned().collect()
    }

    pub(super) fn has(&self, table: &str) -> bool {
        self.groups.contains_key(table)
    }

    /// The table must exist.
    pub(super) fn length_of(&self, table: &str) -> Result<usize> {
        let first = &self.groups[table][0];
        self.checked(|file| Ok(file.dataset(&format!("{table}/{first}"))?.total_elements()))
    }

    /// Those of `rows` that a table has. The table must exist.
    pub(super) fn piece(&self, table: &str, is_wanted: impl Fn(&str) -> bool, rows: Range<usize>) -> Result<Table> {
        let wanted = self.groups[table].iter().filter(|name| is_wanted(name));
        let columns = wanted.map(|name| self.column(table, name, rows.clone())).collect::<Result<Vec<_>>>()?;
        if columns.iter().any(|column| column.values.len() != columns[0].values.len()) {
            return Err(self.damaged(format!("the columns of {table} differ in length")));
        }
        Ok(Table { columns })
    }

    fn column(&self, table: &str, name: &str, rows: Range<usize>) -> Result<Column> {
        self.checked_in(&format!("{table}/{name}"), |dataset| {
            let mut column = heading(dataset, name)?;
            column.values = values(dataset, &column.storage, rows)?;
            Ok(column)
        })
    }

    /// Reads from a dataset, and names it in any error.
    fn checked_in<T>(&self, path: &str, action: impl FnOnce(&H5Dataset) -> Checked<T>) -> Result<T> {
        let dataset = self.checked(|file| Ok(file.dataset(path)?))?;
        action(&dataset).map_err(|cause| self.damaged(format!("in /{path}, {cause}")))
    }

    /// A text attribute of a group, or of the file if `group` is empty.
    pub(super) fn text(&self, group: &str, name: &str) -> Result<String> {
        self.checked(|file| Ok(damage::group_at(file, group)?.attr_string(name)?))
    }

    pub(super) fn provenance(&self) -> Result<Provenance> {
        let mut inputs = Inputs::default();
        for group in self.groups.keys().filter(|group| group.starts_with("inputs/")) {
            let content = self.checked_in(&format!("{group}/content"), |dataset| {
                let bytes = dataset.read_raw::<u8>()?;
                damage::check_values(dataset, 0, 1, &bytes)?;
                Ok(bytes)
            })?;
            inputs.0.insert(self.text(group, "path")?.into(), content.into());
        }
        let seed = self.checked(|file| Ok(file.attr("seed")?.read_numeric::<u64>()?))?;
        Ok(Provenance {
            title: self.text("", "title")?,
            units: self.text("", "units")?,
            scenario: self.text("", "scenario")?,
            seed,
            inputs,
        })
    }
}

fn open_hdf5(path: &Path) -> Result<H5File> {
    if !is_result_file(path) {
        if !path.is_file() {
            // This says why there is no file to read.
            read_file(path)?;
        }
        if damage::has_damaged_signature(path) {
            return Err(damaged(path, "its first bytes are not HDF5's signature"));
        }
        return Err(foreign(path, "not an HDF5 file, so it is not a nailsim result"));
    }
    if let Some(missing) = damage::missing_bytes(path) {
        return Err(damaged(path, format!("its last {missing} bytes are missing")));
    }
    H5File::options().no_locking().open(path).map_err(|cause| damaged(path, cause))
}

fn foreign(path: &Path, description: &str) -> Error {
    let error = Error::input(format!("this is {description}"));
    error.in_file(path.display()).help("give an .h5 file that nailsim wrote")
}

/// A column with no values.
fn heading(dataset: &H5Dataset, name: &str) -> Checked<Column> {
    let mut texts = damage::dataset_texts(dataset, &["units", "long_name", "flag_meanings"])?;
    let storage = if matches!(dataset.datatype()?, DatatypeMessage::FloatingPoint { .. }) {
        Storage::Float
    } else {
        texts.remove("flag_meanings").map_or(Storage::Integer, Storage::Flags)
    };
    let units = texts.remove("units").ok_or("there is no attribute `units`")?;
    let description = texts.remove("long_name").unwrap_or_default();
    Ok(Column { storage, ..Column::new(name, units, description, Vec::new()) })
}

/// Those of `rows` that a dataset has. The rest of each span that they touch is read too, for its checksum.
fn values(dataset: &H5Dataset, storage: &Storage, rows: Range<usize>) -> Checked<Vec<f64>> {
    let length = dataset.total_elements();
    let rows = rows.start..rows.end.min(length);
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let start = rows.start / SPAN * SPAN;
    let count = rows.end.next_multiple_of(SPAN).min(length) - start;
    let mut values = if *storage == Storage::Float {
        dataset.read_numeric_slice_as::<f64>(&[start], &[count])?
    } else {
        let integers = dataset.read_numeric_slice_as::<i64>(&[start], &[count])?;
        integers.into_iter().map(|value| value as f64).collect()
    };
    damage::check_values(dataset, start, dataset.element_size(), &stored_bytes(storage, &values))?;
    values.truncate(rows.end - start);
    values.drain(..rows.start - start);
    Ok(values)
}

//! Reads a result file.

use super::checksum::{SPAN, stored_bytes};
use super::damage::{self, Checked, damaged};
use super::{FORMAT_VERSION, Provenance, is_result_file};
use crate::error::{Error, Result, suggest};
use crate::files::{Inputs, read_file};
use crate::table::{Column, Storage, Table};
use rust_hdf5::{DatatypeMessage, H5Dataset, H5File};
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

const ROWS_TO_A_PIECE: usize = 1 << 15;

/// An open result file.
pub struct Results {
    file: H5File,
    path: PathBuf,
    /// The names of the datasets in each group.
    groups: BTreeMap<String, Vec<String>>,
}

impl Results {
    /// Opens a file that nailsim wrote.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let foreign = |what: &str| {
            Error::input(format!("this is {what}")).in_file(path.display()).help("give an .h5 file that nailsim wrote")
        };
        if !is_result_file(path) {
            if !path.is_file() {
                read_file(path)?;
            }
            if damage::has_damaged_signature(path) {
                return Err(damaged(path, "its first bytes are not HDF5's signature"));
            }
            return Err(foreign("not an HDF5 file, so it is not a nailsim result"));
        }
        if let Some(missing) = damage::missing_bytes(path) {
            return Err(damaged(path, format!("its last {missing} bytes are missing")));
        }
        let file = H5File::options().no_locking().open(path).map_err(|cause| damaged(path, cause))?;
        let names = file.attr_names().map_err(|cause| damaged(path, cause))?;
        if !["format_version", "nailsim_version"].iter().all(|wanted| names.iter().any(|name| name == wanted)) {
            return Err(foreign("an HDF5 file, but not a nailsim result"));
        }
        let mut groups = BTreeMap::<String, Vec<String>>::new();
        for (group, name) in
            file.dataset_names().iter().filter_map(|path| path.trim_start_matches('/').rsplit_once('/'))
        {
            groups.entry(group.into()).or_default().push(name.into());
        }
        let results = Self { groups, file, path: path.to_owned() };
        match results.checked(|file| Ok(file.attr("format_version")?.read_numeric_as::<i64>()?))?[..] {
            [1..=FORMAT_VERSION] => results.check_outline().and(Ok(results)),
            ref version => {
                let message = format!(
                    "the file is in a newer format, version {}; this nailsim reads up to {FORMAT_VERSION}",
                    version.first().unwrap_or(&0)
                );
                Err(Error::input(message).in_file(path.display()).help("install a newer nailsim"))
            }
        }
    }

    /// Checks all that a caller may take to be simply absent: the tables, their columns and the texts of groups.
    fn check_outline(&self) -> Result<()> {
        self.checked(|file| {
            damage::check_headers(file)?;
            damage::check_group_texts(file, "")?;
            self.groups.keys().try_for_each(|group| damage::check_group_texts(file, group))
        })
    }

    pub(crate) fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        damaged(&self.path, cause)
    }

    fn checked<T>(&self, action: impl FnOnce(&H5File) -> Checked<T>) -> Result<T> {
        action(&self.file).map_err(|cause| damaged(&self.path, cause))
    }

    /// The names of the tables, such as `runs`, `cycles` and `history/0`.
    pub fn tables(&self) -> Vec<String> {
        self.groups.keys().filter(|group| !group.starts_with("inputs/")).cloned().collect()
    }

    /// What to know before the figures are trusted, such as that runs are extrapolated or have failed.
    pub fn warnings(&self) -> Result<Vec<String>> {
        Ok(self.text("", "warnings")?.lines().map(String::from).collect())
    }

    pub(crate) fn has(&self, table: &str) -> bool {
        self.groups.contains_key(table)
    }

    /// Reads a whole table.
    pub fn table(&self, name: &str) -> Result<Table> {
        self.rows_of(name, 0..usize::MAX)
    }

    fn columns_of(&self, table: &str) -> Result<&[String]> {
        self.groups.get(table.trim_matches('/')).map(Vec::as_slice).ok_or_else(|| {
            let known: Vec<String> = self.tables().into_iter().take(12).collect();
            Error::input(format!("the file has no table `{table}`"))
                .in_file(self.path.display())
                .help(suggest(table, &known))
        })
    }

    pub(crate) fn length_of(&self, table: &str) -> Result<usize> {
        let first = &self.columns_of(table)?[0];
        self.checked(|file| Ok(file.dataset(&format!("{table}/{first}"))?.total_elements()))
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
        let wanted =
            self.columns_of(table)?.iter().filter(|name| names.is_none_or(|names| names.contains(&name.as_str())));
        let columns = wanted.map(|name| self.column(table, name, rows.clone())).collect::<Result<Vec<_>>>()?;
        if columns.iter().any(|column| column.values.len() != columns[0].values.len()) {
            return Err(damaged(&self.path, format!("the columns of {table} differ in length")));
        }
        Ok(Table { columns })
    }

    fn column(&self, table: &str, name: &str, rows: Range<usize>) -> Result<Column> {
        let path = format!("{}/{name}", table.trim_matches('/'));
        self.checked_in(&path, |dataset| {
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
    pub(crate) fn text(&self, group: &str, name: &str) -> Result<String> {
        self.checked(|file| Ok(damage::group_at(file, group)?.attr_string(name)?))
    }

    pub(crate) fn provenance(&self) -> Result<Provenance> {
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

//! Reads a result file.

use super::{FORMAT_VERSION, Provenance, is_result_file};
use crate::error::{Error, Result, suggest};
use crate::files::{Inputs, read_file};
use crate::table::{Column, Storage, Table};
use rust_hdf5::{DatatypeMessage, H5File};
use std::collections::BTreeMap;
use std::io::Read;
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

fn damaged(path: &Path, cause: impl std::fmt::Display) -> Error {
    let error = Error::input(format!("the result file is cut off or damaged ({cause})"));
    error.in_file(path.display()).help("copy it again, or run its scenario again")
}

/// How much shorter the file is than its superblock says. The library notices only on reading there.
fn missing_bytes(path: &Path) -> Option<u64> {
    let (mut file, mut superblock) = (std::fs::File::open(path).ok()?, [0; 48]);
    file.read_exact(&mut superblock).ok()?;
    let at = match (superblock[8], superblock[9], superblock[13]) {
        (0, _, 8) => 40,
        (2 | 3, 8, _) => 28,
        _ => return None,
    };
    let end = u64::from_le_bytes(superblock[at..at + 8].try_into().ok()?);
    end.checked_sub(file.metadata().ok()?.len()).filter(|&missing| missing > 0)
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
            return Err(foreign("not an HDF5 file, so it is not a nailsim result"));
        }
        if let Some(missing) = missing_bytes(path) {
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
        match results.checked(|file| file.attr("format_version")?.read_numeric_as::<i64>())?[..] {
            [1..=FORMAT_VERSION] => Ok(results),
            ref version => {
                let message = format!(
                    "the file is in a newer format, version {}; this nailsim reads up to {FORMAT_VERSION}",
                    version.first().unwrap_or(&0)
                );
                Err(Error::input(message).in_file(path.display()).help("install a newer nailsim"))
            }
        }
    }

    pub(crate) fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        damaged(&self.path, cause)
    }

    fn checked<T>(&self, action: impl FnOnce(&H5File) -> rust_hdf5::Result<T>) -> Result<T> {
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
        self.checked(|file| {
            let dataset = file.dataset(&format!("{}/{name}", table.trim_matches('/')))?;
            let text = |name: &str| dataset.attr(name)?.read_string();
            let (start, count) = ([rows.start], [rows.end.min(dataset.total_elements()).saturating_sub(rows.start)]);
            let is_float = matches!(dataset.datatype()?, DatatypeMessage::FloatingPoint { .. });
            let values = match (count, is_float) {
                ([0], _) => Vec::new(),
                (_, true) => dataset.read_numeric_slice_as::<f64>(&start, &count)?,
                (_, false) => dataset
                    .read_numeric_slice_as::<i64>(&start, &count)?
                    .into_iter()
                    .map(|value| value as f64)
                    .collect(),
            };
            let storage =
                if is_float { Storage::Float } else { text("flag_meanings").map_or(Storage::Integer, Storage::Flags) };
            Ok(Column {
                name: name.to_owned(),
                units: text("units")?,
                description: text("long_name").unwrap_or_default(),
                storage,
                values,
            })
        })
    }

    /// A text attribute of a group, or of the file if `group` is empty.
    pub(crate) fn text(&self, group: &str, name: &str) -> Result<String> {
        self.checked(|file| {
            if group.is_empty() { file.attr_string(name) } else { file.root_group().group(group)?.attr_string(name) }
        })
    }

    pub(crate) fn provenance(&self) -> Result<Provenance> {
        let mut inputs = Inputs::default();
        for group in self.groups.keys().filter(|group| group.starts_with("inputs/")) {
            let content = self.checked(|file| file.dataset(&format!("{group}/content"))?.read_raw::<u8>())?;
            inputs.0.insert(self.text(group, "path")?.into(), content.into());
        }
        let seed = self.checked(|file| file.attr("seed")?.read_numeric::<u64>())?;
        Ok(Provenance {
            title: self.text("", "title")?,
            units: self.text("", "units")?,
            scenario: self.text("", "scenario")?,
            seed,
            inputs,
        })
    }
}

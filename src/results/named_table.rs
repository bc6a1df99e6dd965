//! Reads declared columns from a table.

use crate::error::{Error, Result};
use crate::table::{Column, Table};
use std::borrow::Borrow;
use std::fmt::Display;
use std::ops::Deref;

/// A table, owned or borrowed, that knows where it is from and so can say what is missing there.
///
/// Its methods take a [`super::Field`], or a name that a [`super::Family`] gave.
#[derive(Debug, Clone)]
pub(crate) struct NamedTable<T = Table> {
    path: String,
    file: Option<String>,
    table: T,
}

impl<T: Borrow<Table>> NamedTable<T> {
    pub(crate) fn new(path: &str, table: T) -> Self {
        Self { path: path.into(), file: None, table }
    }

    /// Names the file in errors. Otherwise a caller can do so, with `Error::in_file`.
    pub(crate) fn in_file(self, file: impl Display) -> Self {
        Self { file: Some(file.to_string()), ..self }
    }

    /// A column that must be there, with its units and description.
    pub(crate) fn required_column(&self, name: impl AsRef<str>) -> Result<&Column> {
        self.find(name.as_ref()).ok_or_else(|| self.lacks(&format!("column `{}`", name.as_ref())))
    }

    /// The values of a column that must be there.
    pub(crate) fn required(&self, name: impl AsRef<str>) -> Result<&[f64]> {
        Ok(&self.required_column(name)?.values)
    }

    /// One value that must be there.
    pub(crate) fn value(&self, name: impl AsRef<str>, row: usize) -> Result<f64> {
        let value = self.required(name.as_ref())?.get(row);
        value.copied().ok_or_else(|| self.lacks(&format!("row {row} in its column `{}`", name.as_ref())))
    }

    /// A column that old files or other kinds of run lack.
    pub(crate) fn optional_column(&self, name: impl AsRef<str>) -> Option<&Column> {
        self.find(name.as_ref())
    }

    /// The values of a column that old files or other kinds of run lack.
    pub(crate) fn optional(&self, name: impl AsRef<str>) -> Option<&[f64]> {
        self.column(name.as_ref())
    }

    pub(crate) fn into_table(self) -> T {
        self.table
    }

    fn lacks(&self, missing: &str) -> Error {
        let error = Error::input(format!("the table /{} has no {missing}", self.path))
            .help("the file was changed after nailsim wrote it, or is from another version; make it again");
        match &self.file {
            Some(file) => error.in_file(file),
            None => error,
        }
    }
}

impl<T: Borrow<Table>> Deref for NamedTable<T> {
    type Target = Table;

    fn deref(&self) -> &Table {
        self.table.borrow()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::runs;

    #[test]
    fn a_missing_column_names_the_file_the_table_and_itself() {
        let table = Table { columns: vec![runs::RUN.numbering(0..2)] };
        let table = NamedTable::new(runs::TABLE, table).in_file("wall.h5");
        assert_eq!(table.required(runs::RUN).unwrap(), [0.0, 1.0]);
        assert_eq!(table.optional(runs::PEAK_DRIFT), None);
        let message = table.required(runs::STATUS).unwrap_err().to_string();
        assert!(message.starts_with("the table /runs has no column `status`\n  --> wall.h5"), "{message}");
        assert!(table.value(runs::RUN, 2).unwrap_err().to_string().contains("no row 2 in its column `run`"));
    }
}

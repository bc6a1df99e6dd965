//! Named columns of equal length: the shape of every result.

use crate::numeric::rounded;
use serde::{Deserialize, Serialize};

/// A table of results, such as `/runs` or `/cycles` of a result file.
#[derive(Debug, Clone, Default)]
pub struct Table {
    pub(crate) columns: Vec<Column>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) units: String,
    pub(crate) description: String,
    pub(crate) storage: Storage,
    pub(crate) values: Vec<f64>,
}

/// How a column's numbers are kept in a file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Storage {
    Float,
    Integer,
    /// Codes from 0, with these meanings separated by spaces.
    Flags(String),
}

impl Column {
    pub(crate) fn new(
        name: impl Into<String>,
        units: String,
        description: impl Into<String>,
        values: Vec<f64>,
    ) -> Self {
        Self { name: name.into(), units, description: description.into(), storage: Storage::Float, values }
    }

    /// What a row of a column of flags stands for.
    pub(crate) fn meaning(&self, row: usize) -> &str {
        let Storage::Flags(meanings) = &self.storage else { return "" };
        meanings.split(' ').nth(self.values[row] as usize).unwrap_or("?")
    }

    /// A row as people read it, with four figures.
    pub(crate) fn text(&self, row: usize) -> String {
        match &self.storage {
            Storage::Float => rounded(self.values[row]),
            Storage::Integer => format!("{}", self.values[row]),
            Storage::Flags(_) => self.meaning(row).replace('_', " "),
        }
    }

    /// A column that is headed like this one.
    pub(crate) fn with_values(&self, values: Vec<f64>) -> Self {
        Self {
            name: self.name.clone(),
            units: self.units.clone(),
            description: self.description.clone(),
            storage: self.storage.clone(),
            values,
        }
    }
}

impl Table {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.values.len())
    }

    /// The columns' names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    /// A column's values. Counts and status codes come as whole numbers.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        self.find(name).map(|column| &column.values[..])
    }

    /// A column's unit, `1` if it has none.
    pub fn units(&self, name: &str) -> Option<&str> {
        self.find(name).map(|column| column.units.as_str())
    }

    pub(crate) fn find(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.name == name)
    }

    /// The same columns, with no rows.
    pub(crate) fn headings(&self) -> Self {
        Self { columns: self.columns.iter().map(|column| column.with_values(Vec::new())).collect() }
    }

    /// Adds the rows of a table with the same columns. An empty table takes on those columns.
    pub(crate) fn append(&mut self, more: &Self) {
        if self.columns.is_empty() {
            self.columns.clone_from(&more.columns);
            return;
        }
        for (column, more) in self.columns.iter_mut().zip(&more.columns) {
            column.values.extend_from_slice(&more.values);
        }
    }
}

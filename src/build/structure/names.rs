//! The names that a user gives to joints, nodes, connections and walls.

use crate::error::{Error, Result, Under, suggest};
use crate::input::{is_name, plain, position_of};
use crate::structure::{PINNED, RIGID};
use std::collections::BTreeMap;

/// The names of one kind of thing, as they are defined.
pub(super) struct Names<'k> {
    /// What they name, such as "node".
    noun: &'static str,
    known: Vec<&'k str>,
}

impl<'k> Names<'k> {
    /// The keys of `table`, which must be fit to stand in the names of columns.
    pub(super) fn of<T>(noun: &'static str, table: &'k BTreeMap<String, T>) -> Result<Self> {
        for name in table.keys() {
            if !is_name(name) || [RIGID, PINNED].contains(&plain(name).as_str()) {
                let error = Error::input(format!("`{name}` cannot be a name"));
                return Err(error.help("use letters, digits, _ and -, and neither rigid nor pinned").under(name));
            }
        }
        Ok(Self { noun, known: table.keys().map(String::as_str).collect() })
    }

    pub(super) fn listed(noun: &'static str, known: Vec<&'k str>) -> Self {
        Self { noun, known }
    }

    pub(super) fn and(mut self, more: &[&'k str]) -> Self {
        self.known.extend(more);
        self
    }

    /// The defined name that `name` stands for, whatever its letter case.
    pub(super) fn find(&self, name: &str) -> Result<String> {
        match position_of(name, &self.known) {
            Some(index) => Ok(self.known[index].to_owned()),
            None => Err(Error::input(format!("there is no {} `{name}`", self.noun)).help(suggest(name, &self.known))),
        }
    }

    /// The table with its keys spelt as they are defined.
    pub(super) fn respell<T: Clone>(&self, table: &BTreeMap<String, T>) -> Result<BTreeMap<String, T>> {
        let mut respelt = BTreeMap::new();
        for (name, value) in table {
            let defined = self.find(name).under(name)?;
            if respelt.insert(defined, value.clone()).is_some() {
                let error = Error::input(format!("the {} `{name}` is given twice", self.noun));
                return Err(error.help("remove one of them").under(name));
            }
        }
        Ok(respelt)
    }
}

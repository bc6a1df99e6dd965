//! The user's choice of a sheet or of columns.

use super::Sheet;
use super::heading::{Heading, plain_text};
use crate::choice::Choice;
use crate::error::{Error, Result, suggest};
use serde::{Deserialize, Serialize};

/// A workbook's sheet. As the type of an option or of a scenario's key, it takes a name or a number.
pub(crate) type SheetChoice = Choice;

/// A column by its heading or by its number from 1, or a list of gauges to be averaged.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(untagged, expecting = "a column's name, or its number from 1, or a list of them")]
pub(crate) enum ColumnChoice {
    One(Choice),
    Several(Vec<Choice>),
}

impl From<&str> for ColumnChoice {
    fn from(text: &str) -> Self {
        Self::One(text.into())
    }
}

impl Sheet<'_> {
    /// The chosen columns: one at least, and none twice.
    pub(crate) fn choose(&self, choice: &ColumnChoice) -> Result<Vec<usize>> {
        let choices = match choice {
            // A name may hold a comma itself.
            ColumnChoice::One(Choice::Name(name)) if name.contains(',') && self.named(name).is_empty() => {
                name.split(',').map(Choice::from).collect()
            }
            ColumnChoice::One(choice) => vec![choice.clone()],
            ColumnChoice::Several(choices) => choices.clone(),
        };
        let mut columns = Vec::new();
        for choice in &choices {
            let column = self.choose_one(choice)?;
            if columns.contains(&column) {
                return Err(
                    Error::input(format!("{} is chosen twice", self.describe(column))).help("list each gauge once")
                );
            }
            columns.push(column);
        }
        if columns.is_empty() {
            return Err(Error::input("the list of columns is empty").help("give a column's name, or its number from 1"));
        }
        Ok(columns)
    }

    fn choose_one(&self, choice: &Choice) -> Result<usize> {
        let width = self.columns.len();
        let name = match choice {
            Choice::Number(number) if (1..=width).contains(number) => return Ok(number - 1),
            Choice::Number(number) => {
                let error = Error::input(format!("there is no column {number}"));
                return Err(error.help(format!("the file's columns are numbered 1 to {width}")));
            }
            Choice::Name(name) => name.trim(),
        };
        let names: Vec<&str> =
            self.headings.iter().map(|heading| heading.name.as_str()).filter(|name| !name.is_empty()).collect();
        let by_number = "give the column's number, from 1";
        match self.named(name)[..] {
            [only] => Ok(only),
            [_, _, ..] => Err(Error::input(format!("several columns are named `{name}`")).help(by_number)),
            [] if names.is_empty() => Err(Error::input("the file's columns have no names").help(by_number)),
            [] => Err(Error::input(format!("no column is named `{name}`")).help(suggest(name, &names))),
        }
    }

    /// The columns with this name: whole, or else without its unit, or else in another row of the heading.
    fn named(&self, name: &str) -> Vec<usize> {
        let name = plain_text(name).to_lowercase();
        let is_name = |text: &str| text.to_lowercase() == name;
        let tests: [&dyn Fn(&Heading) -> bool; 3] =
            [&|heading| is_name(&heading.name), &|heading| is_name(heading.bare_name()), &|heading| {
                heading.labels.iter().any(|label| is_name(label))
            }];
        let mut found = tests
            .into_iter()
            .map(|test| (0..self.headings.len()).filter(|&column| test(&self.headings[column])).collect::<Vec<_>>());
        found.find(|columns| !columns.is_empty()).unwrap_or_default()
    }
}

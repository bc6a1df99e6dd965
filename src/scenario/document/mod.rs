//! A TOML file with the user's overrides, and the way from a blamed key back to its line.

mod reader;

use crate::error::{Error, Result};
use crate::limits::MAX_SCENARIO_BYTES;
pub(super) use reader::{entry, match_keys, missing, plain, read};
use std::ops::Range;
use toml::de::{DeTable, DeValue};
use toml::{Table, Value};

#[derive(Debug, Clone)]
pub(super) struct Document {
    name: String,
    text: String,
    pub(super) table: Table,
    /// Each override's key and its text.
    overrides: Vec<(Vec<String>, String)>,
}

impl Document {
    pub(super) fn parse(name: &str, text: String) -> Result<Self> {
        if text.len() > MAX_SCENARIO_BYTES {
            return Err(Error::input("the file is larger than the limit of 64 MiB")
                .in_file(name)
                .help("keep a long history in a file of its own"));
        }
        let table = text.parse::<Table>().map_err(|cause| {
            let span = cause.span().unwrap_or(0..0);
            let line = text[text.get(..span.start).and_then(|before| before.rfind('\n')).map_or(0, |at| at + 1)..]
                .lines()
                .next()
                .unwrap_or("");
            Error::input(format!("this is not valid TOML: {}", cause.message()))
                .at_span(&text, span)
                .in_file(name)
                .help(syntax_help(line))
        })?;
        Ok(Self { name: name.to_owned(), text, table, overrides: Vec::new() })
    }

    /// Applies `KEY=VALUE`. A value that is not TOML is text, and an empty one removes the key.
    pub(super) fn set(&mut self, assignment: &str) -> Result<()> {
        let refuse = |why: &str| {
            Error::input(format!("cannot apply --set {assignment}: {why}")).help("write it as --set loading.scale=2")
        };
        let (key, value) = assignment.split_once('=').ok_or_else(|| refuse("it has no ="))?;
        let mut path = Vec::new();
        let mut nest = Value::Table(format!("{key} = 0").parse().map_err(|_| refuse("that is not a key"))?);
        while let Some((part, inner)) = nest.as_table().and_then(|table| table.iter().next()) {
            path.push(part.clone());
            nest = inner.clone();
        }
        let value = Some(value.trim())
            .filter(|value| !value.is_empty())
            .map(|value| value.parse().unwrap_or_else(|_| Value::from(value)));
        let is_removal = value.is_none();
        assign(&mut self.table, &path, value).ok_or_else(|| {
            refuse(if is_removal {
                "there is no such key to remove"
            } else {
                "that key holds a value, not further keys"
            })
        })?;
        self.overrides.push((path, assignment.to_owned()));
        Ok(())
    }

    /// Gives an error that blames a key the place where that key was written.
    pub(super) fn locate(&self, error: Error) -> Error {
        let Some(key) = error.unplaced_key() else { return error };
        let spelt = |key: &[String]| key.iter().flat_map(|part| part.split('.')).map(plain).collect::<Vec<_>>();
        let blamed = spelt(key);
        let found = DeTable::parse(&self.text).ok().and_then(|root| span_of(root.get_ref(), key));
        let is_written = found.as_ref().is_some_and(|(_, exact)| *exact);
        let is_to_blame = |path: &[String]| {
            blamed.starts_with(&spelt(path)) || (!is_written && !blamed.is_empty() && spelt(path).starts_with(&blamed))
        };
        if let Some((_, text)) = self.overrides.iter().rev().find(|(path, _)| is_to_blame(path)) {
            return error.in_file(format!("--set {text}"));
        }
        match found {
            // The text was written by a program, so its lines would mean nothing to the user.
            _ if self.name.is_empty() => {
                let place = if key.is_empty() { "the scenario".into() } else { key.join(".") };
                error.in_file(place)
            }
            Some((span, _)) => error.at_span(&self.text, span).in_file(&self.name),
            None => error.in_file(&self.name),
        }
    }
}

fn syntax_help(line: &str) -> &'static str {
    let value = line.split('#').next().unwrap_or("").split_once('=').map_or("", |(_, value)| value.trim());
    let is_number = value.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first));
    match value {
        _ if line.contains(['“', '”', '‘', '’']) => "use straight quotes, not curly ones",
        _ if value.contains('\\') => "write paths with / or in single quotes",
        _ if is_number && value.contains(',') => {
            "write decimals with a point and no thousands separator, and lists in [brackets]"
        }
        _ if value.contains("nan") || value.contains("NaN") => "give a finite number",
        _ if is_number || value.contains("[.") || value.contains(" .") => {
            "write a plain number, with a digit on each side of the point, as in 0.5"
        }
        _ => "each line is key = value, with text in \"quotes\" and each key given once",
    }
}

/// `None` if the path leads through something that is not a table, or to nothing that can be removed.
fn assign(table: &mut Table, path: &[String], value: Option<Value>) -> Option<()> {
    // A key such as "wood.K" has a dot of its own, which the shell strips the quotes from.
    let existing = |length: usize| {
        table.keys().find(|key| key.eq_ignore_ascii_case(&path[..length].join("."))).map(|key| (key.clone(), length))
    };
    let (key, length) = (1..=path.len()).find_map(existing).or_else(|| Some((path.first()?.clone(), 1)))?;
    match (&path[length..], value) {
        ([], Some(value)) => _ = table.insert(key, value),
        ([], None) => _ = table.remove(&key)?,
        (rest, value) => assign(table.entry(key).or_insert(Table::new().into()).as_table_mut()?, rest, value)?,
    }
    Some(())
}

/// The span of the deepest part of `path` that is written, and whether that is all of it.
fn span_of(table: &DeTable<'_>, path: &[String]) -> Option<(Range<usize>, bool)> {
    let (first, mut rest) = path.split_first()?;
    let exact = table.iter().find(|(key, _)| key.get_ref() == first);
    let (key, mut value) = exact.or_else(|| table.iter().find(|(key, _)| plain(key.get_ref()) == plain(first)))?;
    let mut span = if value.get_ref().is_table() || value.span().start < key.span().end {
        key.span()
    } else {
        key.span().start..value.span().end
    };
    while let (DeValue::Array(items), Some(Ok(index))) =
        (value.get_ref(), rest.first().map(|part| part.parse::<usize>()))
    {
        let Some(item) = items.get(index) else { break };
        (value, span, rest) = (item, item.span(), &rest[1..]);
    }
    let deeper = value.get_ref().as_table().and_then(|inner| span_of(inner, rest));
    deeper.or(Some((span, rest.is_empty())))
}

/// Turns serde's `{ variant = { ... } }` into `{ kind = "variant", ... }`.
pub(super) fn tag(value: &mut Value) {
    let Some((kind, Value::Table(content))) = value.as_table().and_then(|table| table.iter().next()) else { return };
    let mut tagged = Table::from_iter([(reader::TAG.to_owned(), Value::from(kind.as_str()))]);
    tagged.extend(content.clone());
    *value = tagged.into();
}

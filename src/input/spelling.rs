//! Keys and names, whatever their letter case and punctuation.

use crate::error::{Error, Result, suggest};
use crate::limits::MAX_NAME_BYTES;
use toml::{Table, Value};

/// A word without its case and punctuation, so that "Monte Carlo" is "monte-carlo".
pub(crate) fn plain(word: &str) -> String {
    word.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a name that the user has chosen can be part of a column's name.
pub(crate) fn is_name(name: &str) -> bool {
    let is_allowed = |character: char| character.is_alphanumeric() || "_-".contains(character);
    (1..=MAX_NAME_BYTES).contains(&name.len()) && name.chars().all(is_allowed)
}

/// Which of the user's own names `name` stands for. Letter case counts only where it must.
pub(crate) fn position_of(name: &str, known: &[&str]) -> Option<usize> {
    let exact = known.iter().position(|known| *known == name);
    exact.or_else(|| known.iter().position(|known| known.eq_ignore_ascii_case(name)))
}

/// How `table` spells `key`, if it has it.
pub(super) fn spelling_of<'t>(table: &'t Table, key: &str) -> Option<&'t String> {
    let exact = table.keys().find(|written| *written == key);
    exact.or_else(|| table.keys().find(|written| plain(written) == plain(key)))
}

/// The value of `key`, however it is spelt.
pub(super) fn entry<'t>(table: &'t Table, key: &str) -> Option<&'t Value> {
    table.get(spelling_of(table, key)?)
}

pub(super) fn has(table: &Table, key: &str) -> bool {
    spelling_of(table, key).is_some()
}

/// For each key of `table`, which of `known` it is.
pub(super) fn match_keys<'k>(table: &Table, known: &[&'k str]) -> Result<Vec<&'k str>> {
    let mut found = Vec::new();
    for key in table.keys() {
        let Some(&name) = known.iter().find(|name| plain(name) == plain(key)) else {
            return Err(unknown_key(key, known));
        };
        if found.contains(&name) {
            return Err(Error::input(format!("`{name}` is given twice")).help("remove one of them").under(key));
        }
        found.push(name);
    }
    Ok(found)
}

pub(super) fn unknown_key(key: &str, known: &[&str]) -> Error {
    Error::input(format!("unknown key `{key}`")).help(suggest(key, known)).under(key)
}

//! Checks that blame the key they are given.

use crate::caller::command;
use crate::error::{Error, Result, Under};
use crate::law::Range;

/// A key, and whether it is given.
pub(crate) type Given<'k> = (&'k str, bool);

pub(crate) fn within(key: &str, value: f64, range: Range) -> Result<f64> {
    if range.holds(value) {
        return Ok(value);
    }
    Err(Error::input(format!("{key} cannot be {value}")).help(format!("it must be {}", range.describe())).under(key))
}

pub(crate) fn positive(key: &str, value: f64) -> Result<f64> {
    within(key, value, Range::Positive)
}

pub(crate) fn positive_if_given(key: &str, value: Option<f64>) -> Result<Option<f64>> {
    value.map(|value| positive(key, value)).transpose()
}

/// A count from 1 to `most`.
pub(crate) fn count(key: &str, value: usize, most: usize) -> Result<usize> {
    within(key, value as f64, Range::Between(1.0, most as f64))?;
    Ok(value)
}

/// A list with at least one value, and each in `range`.
pub(crate) fn list(key: &str, values: &[f64], range: Range) -> Result<()> {
    if values.is_empty() {
        return Err(Error::input(format!("{key} is empty")).help("give at least one value").under(key));
    }
    for (index, &value) in values.iter().enumerate() {
        if !range.holds(value) {
            let error = Error::input(format!("{key} cannot hold {value}"));
            return Err(error.help(format!("each value must be {}", range.describe())).under(index).under(key));
        }
    }
    Ok(())
}

pub(crate) fn rising(key: &str, values: &[f64]) -> Result<()> {
    for index in 1..values.len() {
        if values[index] <= values[index - 1] * (1.0 + 1e-9) {
            let error = Error::input(format!("the values of {key} must rise"));
            return Err(error.help("sort them, and remove repeats").under(index).under(key));
        }
    }
    Ok(())
}

/// Applies `step` to each item of a list, and blames the one at fault.
pub(crate) fn each<T, U>(key: &str, items: &[T], mut step: impl FnMut(&T) -> Result<U>) -> Result<Vec<U>> {
    items.iter().enumerate().map(|(index, item)| step(item).under(index).under(key)).collect()
}

pub(crate) fn missing(key: &str) -> Error {
    Error::input(format!("`{key}` is missing"))
        .help(format!("add {key}; {} gives whole scenarios to start from", command("example")))
}

/// The error for keys of which exactly one must be given, when that is not so.
pub(crate) fn one_of(keys: &[Given<'_>]) -> Error {
    let given: Vec<&str> = keys.iter().filter(|(_, is_given)| *is_given).map(|(key, _)| *key).collect();
    if let [.., first, second] = given[..] {
        let error = Error::input(format!("{first} and {second} cannot both be given"));
        return error.help("remove one of them").under(second);
    }
    let names: Vec<&str> = keys.iter().map(|(key, _)| *key).collect();
    none_of(&names)
}

/// The error for keys of which one must be given, when none is.
pub(crate) fn none_of(keys: &[&str]) -> Error {
    Error::input(format!("one of these is missing: {}", keys.join(", "))).help("add it here")
}

/// Refuses keys that would otherwise be passed over in silence.
pub(crate) fn unused(keys: &[Given<'_>], reason: &str) -> Result<()> {
    match keys.iter().find(|(_, is_given)| *is_given) {
        Some((key, _)) => Err(Error::input(format!("{key} has no effect {reason}")).help("remove it").under(key)),
        None => Ok(()),
    }
}

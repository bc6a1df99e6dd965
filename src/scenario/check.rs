//! Checks that blame the key they are given.

use crate::error::{Error, Result};
use crate::law::Range;

pub(super) fn within(key: &str, value: f64, range: Range) -> Result<f64> {
    if range.holds(value) {
        return Ok(value);
    }
    Err(Error::input(format!("{key} cannot be {value}")).help(format!("it must be {}", range.describe())).under(key))
}

pub(super) fn positive(key: &str, value: f64) -> Result<f64> {
    within(key, value, Range::Positive)
}

pub(super) fn positive_if_given(key: &str, value: Option<f64>) -> Result<Option<f64>> {
    value.map(|value| positive(key, value)).transpose()
}

pub(super) fn count(key: &str, value: usize, most: usize) -> Result<usize> {
    within(key, value as f64, Range::Between(1.0, most as f64)).and(Ok(value))
}

/// A list with at least one value, and each in `range`.
pub(super) fn list(key: &str, values: &[f64], range: Range) -> Result<()> {
    if values.is_empty() {
        return Err(Error::input(format!("{key} is empty")).help("give at least one value").under(key));
    }
    match values.iter().position(|&value| !range.holds(value)) {
        Some(index) => {
            let error = Error::input(format!("{key} cannot hold {}", values[index]));
            Err(error.help(format!("each value must be {}", range.describe())).under(index).under(key))
        }
        None => Ok(()),
    }
}

pub(super) fn rising(key: &str, values: &[f64]) -> Result<()> {
    match (1..values.len()).find(|&index| values[index] <= values[index - 1] * (1.0 + 1e-9)) {
        Some(index) => Err(Error::input(format!("the values of {key} must rise"))
            .help("sort them, and remove repeats")
            .under(index)
            .under(key)),
        None => Ok(()),
    }
}

/// The error for keys of which exactly one must be given, when that is not so.
pub(super) fn one_of(keys: &[(&str, bool)]) -> Error {
    let names = |wanted: bool| keys.iter().filter(|key| key.1 == wanted).map(|key| key.0).collect::<Vec<_>>();
    match &names(true)[..] {
        [.., first, second] => {
            Error::input(format!("{first} and {second} cannot both be given")).help("remove one of them").under(second)
        }
        _ => Error::input(format!("one of these is missing: {}", names(false).join(", "))).help("add it here"),
    }
}

/// Refuses keys that would otherwise be passed over in silence.
pub(super) fn unused(keys: &[(&str, bool)], reason: &str) -> Result<()> {
    match keys.iter().find(|key| key.1) {
        Some((key, _)) => Err(Error::input(format!("{key} has no effect {reason}")).help("remove it").under(key)),
        None => Ok(()),
    }
}

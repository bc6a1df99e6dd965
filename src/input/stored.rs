//! The scenario that a result stores.

use super::reader::TAG;
use super::scenario::ScenarioKeys;
use super::spelling::has;
use crate::error::{Error, Result};
use crate::files::{Inputs, sha256};
use crate::law::MICROSLIP;
use std::path::Path;
use toml::{Table, Value};

/// The number of hexadecimal digits in a fingerprint.
const FINGERPRINT_DIGITS: usize = 16;

pub(crate) struct StoredScenario {
    pub(crate) text: String,
    /// The same wherever the scenario and its files are kept, and different if anything else is.
    pub(crate) fingerprint: String,
}

impl StoredScenario {
    /// For keys with nothing left to defaults. The fingerprint is taken from the text, so a change in its spelling or
    /// order keeps earlier shards from merging and stopped studies from resuming.
    pub(crate) fn new(keys: &ScenarioKeys, inputs: &Inputs) -> Result<Self> {
        let mut table = Table::try_from(keys).map_err(unwritable)?;
        for key in ["structure", "loading", "study"] {
            if let Some(Value::Table(section)) = table.get_mut(key) {
                *section = tagged(section);
            }
        }
        let text = toml::to_string(&table).map_err(unwritable)?;
        let mut portable = Value::Table(table);
        replace_paths_by_digests(&mut portable, inputs);
        let digest = sha256(format!("{} {portable}", env!("CARGO_PKG_VERSION")).as_bytes());
        Ok(Self { text, fingerprint: digest[..FINGERPRINT_DIGITS].to_owned() })
    }
}

fn unwritable(cause: toml::ser::Error) -> Error {
    Error::input(format!("the scenario holds a value that TOML cannot: {cause}"))
}

/// Turns serde's `{ variant = { a = 1 }, b = 2 }` into `{ kind = "variant", a = 1, b = 2 }`.
fn tagged(section: &Table) -> Table {
    let mut entries = section.clone().into_iter();
    let Some((kind, Value::Table(content))) = entries.next() else { return section.clone() };
    let mut tagged = Table::new();
    tagged.insert(TAG.into(), kind.into());
    tagged.extend(content);
    tagged.extend(entries);
    tagged
}

fn replace_paths_by_digests(value: &mut Value, inputs: &Inputs) {
    match value {
        Value::String(text) => {
            if let Some(bytes) = inputs.0.get(Path::new(text)) {
                *text = sha256(bytes);
            }
        }
        Value::Array(items) => {
            for item in items {
                replace_paths_by_digests(item, inputs);
            }
        }
        Value::Table(table) => {
            for (_, item) in table.iter_mut() {
                replace_paths_by_digests(item, inputs);
            }
        }
        _ => {}
    }
}

/// A result's scenario lists every key that its run knew. One whose preset lacks `microslip` ran without it, and
/// must do so again to give the same numbers.
pub(crate) fn as_it_ran(scenario: String) -> String {
    let Ok(mut keys) = scenario.parse::<Table>() else { return scenario };
    match keys.get_mut("joint") {
        Some(Value::Table(joint)) if has(joint, "preset") && !has(joint, MICROSLIP.name) => {
            joint.insert(MICROSLIP.name.into(), 0.0.into());
            keys.to_string()
        }
        _ => scenario,
    }
}

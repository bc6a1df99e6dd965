//! The keys of `[output]`.

use super::reader::{read, read_apart};
use super::spelling::{entry, plain};
use super::written::Written;
use crate::error::{Result, Under};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use toml::Table;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Output {
    /// Runs that keep their history besides run 0, or "all".
    #[serde(default, deserialize_with = "read_apart")]
    #[schemars(schema_with = "histories_schema")]
    pub(crate) histories: Option<Written<Histories>>,
    /// Whether every run keeps its cycles, or only those that keep their history.
    pub(crate) all_cycles: Option<bool>,
}

#[derive(Debug, Clone)]
pub(crate) enum Histories {
    All,
    Listed(Vec<usize>),
}

pub(super) fn read_histories(output: &Table) -> Result<Option<Written<Histories>>> {
    let Some(value) = entry(output, "histories") else { return Ok(None) };
    let histories = if value.as_str().is_some_and(|word| plain(word) == "all") {
        Histories::All
    } else {
        let runs = read(value).map_err(|error| error.help("list run numbers from 0, or write \"all\""));
        Histories::Listed(runs.under("histories")?)
    };
    Ok(Some(Written::new(histories, value)))
}

fn histories_schema(_: &mut SchemaGenerator) -> Schema {
    json_schema!({ "anyOf": [{ "const": "all" }, { "type": "array", "items": { "type": "integer" } }] })
}

//! Factors on parameters by name: a study's `vary`, and the `scatter` of a joint or a structure.

use super::reader::{optional, read};
use crate::error::{Error, Result, Under};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize, Serializer};
use std::borrow::Cow;
use toml::{Table, Value};

/// Two names and the correlation of their normal scores.
pub(crate) type Correlation = (String, String, f64);

/// Distributions of factors, and their correlations.
#[derive(Debug, Clone, Default)]
pub(crate) struct Scatter {
    pub(crate) vary: Vary<DistributionKeys>,
    pub(crate) correlations: Vec<Correlation>,
}

/// What is done to each of some parameters, in the order given.
#[derive(Debug, Clone)]
pub(crate) struct Vary<T> {
    entries: Vec<Varied<T>>,
    /// The user's own table, which a result stores. `None` if a program made the entries.
    written: Option<Table>,
}

#[derive(Debug, Clone)]
pub(crate) struct Varied<T> {
    /// Unquoted, a name such as `wood.K` is a table within a table.
    path: Vec<String>,
    pub(crate) keys: T,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SweptKeys {
    pub(crate) factors: Vec<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum DistributionKind {
    Normal,
    Lognormal,
    Uniform,
    Weibull,
}

/// The distribution of a factor.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct DistributionKeys {
    pub(crate) distribution: DistributionKind,
    /// The standard deviation over the mean.
    pub(crate) cov: Option<f64>,
    /// 1 unless given.
    pub(crate) mean: Option<f64>,
    /// The least factor. The mean and the cov are those before it cuts the distribution off.
    pub(crate) min: Option<f64>,
    /// The largest factor. With both, a uniform distribution needs no cov.
    pub(crate) max: Option<f64>,
}

impl DistributionKeys {
    pub(crate) fn lognormal(cov: f64) -> Self {
        Self { distribution: DistributionKind::Lognormal, cov: Some(cov), mean: None, min: None, max: None }
    }
}

impl<T> Varied<T> {
    pub(crate) fn new(name: String, keys: T) -> Self {
        Self { path: vec![name], keys }
    }

    /// The parameter's name as it is written.
    pub(crate) fn name(&self) -> String {
        self.path.join(".")
    }

    pub(crate) fn blame(&self, error: Error) -> Error {
        blame(&self.path, error)
    }
}

fn blame(path: &[String], error: Error) -> Error {
    path.iter().rev().fold(error, Error::under)
}

impl<T> Vary<T> {
    pub(crate) fn new(entries: Vec<Varied<T>>) -> Self {
        Self { entries, written: None }
    }

    pub(crate) fn entries(&self) -> &[Varied<T>] {
        &self.entries
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}

impl<T: DeserializeOwned> Vary<T> {
    pub(super) fn read(table: Table) -> Result<Self> {
        Ok(Self { entries: read_entries(&table, &[])?, written: Some(table) })
    }

    pub(super) fn of_study(study: &Table) -> Result<Self> {
        let table = optional(study, "vary")?.unwrap_or_default();
        Self::read(table).under("vary")
    }
}

/// The entries of a table that stands at the path `outer`.
fn read_entries<T: DeserializeOwned>(table: &Table, outer: &[String]) -> Result<Vec<Varied<T>>> {
    let mut entries = Vec::new();
    for (key, value) in table {
        let mut path = outer.to_vec();
        path.push(key.clone());
        match value {
            Value::Table(inner) if !inner.is_empty() && inner.values().all(Value::is_table) => {
                entries.extend(read_entries(inner, &path)?);
            }
            _ => {
                let keys = read(value).map_err(|error| blame(&path, error))?;
                entries.push(Varied { path, keys });
            }
        }
    }
    Ok(entries)
}

impl<T> Default for Vary<T> {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl<T: Serialize> Serialize for Vary<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match &self.written {
            Some(table) => table.serialize(serializer),
            None => serializer.collect_map(self.entries.iter().map(|entry| (entry.name(), &entry.keys))),
        }
    }
}

impl<T: JsonSchema> JsonSchema for Vary<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("Vary{}", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let entry = generator.subschema_for::<T>();
        let nested = json_schema!({ "type": "object", "additionalProperties": entry });
        json_schema!({ "type": "object", "additionalProperties": { "anyOf": [entry, nested] } })
    }
}

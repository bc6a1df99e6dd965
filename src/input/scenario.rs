//! The top level of a scenario file.

use super::document::Document;
use super::joint::JointKeys;
use super::joint_schema::joint_schema;
use super::loading::{Loading, read_records};
use super::named_joints::{named_joints_schema, read_named_joints};
use super::output::{Output, read_histories};
use super::reader::{optional, read, read_apart};
use super::spelling::entry;
use super::structure::{StructureKeys, StructureKind};
use super::study::StudyKeys;
use crate::error::{Result, Under};
use crate::units::Units;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize, Serializer};
use std::collections::BTreeMap;
use toml::{Table, Value};

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct ScenarioKeys {
    /// Any text.
    #[serde(default)]
    pub(crate) title: String,
    /// The units of every number here and of the results. Time is in seconds.
    pub(crate) units: Units,
    #[serde(default, deserialize_with = "read_apart", serialize_with = "table_even_if_empty")]
    #[schemars(schema_with = "joint_schema")]
    pub(crate) joint: Option<JointKeys>,
    /// Joints by name, each with the keys of `joint`, for the structure to choose from.
    #[serde(default, deserialize_with = "read_apart", skip_serializing_if = "BTreeMap::is_empty")]
    #[schemars(schema_with = "named_joints_schema")]
    pub(crate) joints: BTreeMap<String, JointKeys>,
    /// Leave it out to load one joint.
    #[serde(default, deserialize_with = "read_apart")]
    #[schemars(with = "Option<StructureKind>")]
    pub(crate) structure: Option<StructureKeys>,
    pub(crate) loading: Loading,
    #[serde(default)]
    pub(crate) solver: Solver,
    /// Leave it out for one run.
    pub(crate) study: Option<StudyKeys>,
    #[serde(default)]
    pub(crate) output: Output,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Solver {
    pub(crate) integrator: IntegratorKey,
    /// The longest time step. Left out, it is chosen from the initial period.
    pub(crate) dt: Option<f64>,
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum IntegratorKey {
    #[default]
    Newmark,
    Dopri5,
}

impl ScenarioKeys {
    /// Its errors blame keys, which [`Document::locate`] turns into lines.
    pub(crate) fn read(document: &Document) -> Result<Self> {
        let root = &document.table;
        let mut keys: Self = read(&root.clone().into())?;

        // The keys that serde has passed over.
        let joint: Table = optional(root, "joint")?.unwrap_or_default();
        if !joint.is_empty() {
            keys.joint = Some(JointKeys::read(joint).under("joint")?);
        }
        if let Some(named_joints) = entry(root, "joints") {
            keys.joints = read_named_joints(named_joints).under("joints")?;
        }
        keys.structure = entry(root, "structure").map(StructureKeys::read).transpose().under("structure")?;
        if let (Loading::Earthquake(earthquake), Some(table)) = (&mut keys.loading, section(root, "loading")) {
            earthquake.records = read_records(table).under("loading")?;
        }
        if let Some(table) = section(root, "study") {
            keys.study = keys.study.map(|study| study.with_vary_of(table)).transpose().under("study")?;
        }
        if let Some(table) = section(root, "output") {
            keys.output.histories = read_histories(table).under("output")?;
        }
        Ok(keys)
    }
}

fn section<'t>(root: &'t Table, key: &str) -> Option<&'t Table> {
    entry(root, key).and_then(Value::as_table)
}

fn table_even_if_empty<S: Serializer>(joint: &Option<JointKeys>, out: S) -> std::result::Result<S::Ok, S::Error> {
    match joint {
        Some(joint) => joint.serialize(out),
        None => Table::new().serialize(out),
    }
}

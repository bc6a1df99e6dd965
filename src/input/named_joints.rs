//! The table `[joints]`, which holds joints by name.

use super::check;
use super::joint::JointKeys;
use super::joint_schema::joint_schema;
use super::reader::read;
use super::spelling::{is_name, plain};
use crate::error::{Error, Result, Under};
use crate::limits::MAX_JOINTS;
use schemars::{Schema, SchemaGenerator, json_schema};
use std::collections::BTreeMap;
use toml::Value;

/// These already start the name of a study's parameter or of a result's column.
const RESERVED: [&str; 5] = ["joint", "joints", "structure", "loading", "uncovered"];
const HOW_TO_NAME: &str = "write [joint] for one joint, or [joints.NAME] for each of several";

pub(super) fn read_named_joints(value: &Value) -> Result<BTreeMap<String, JointKeys>> {
    let Value::Table(tables) = value else {
        return Err(Error::input("joints must be a table of joints by name").help(HOW_TO_NAME));
    };
    check::count("the number of joints", tables.len().max(1), MAX_JOINTS)?;
    let mut joints = BTreeMap::<String, JointKeys>::new();
    for (name, value) in tables {
        if let Some(earlier) = joints.keys().find(|earlier| plain(earlier) == plain(name)) {
            let error = Error::input(format!("the joints `{earlier}` and `{name}` have nearly the same name"));
            return Err(error.help("make them differ in more than letter case, _ and -").under(name));
        }
        joints.insert(name.clone(), read_named_joint(name, value).under(name)?);
    }
    Ok(joints)
}

fn read_named_joint(name: &str, value: &Value) -> Result<JointKeys> {
    if !value.is_table() {
        let error = Error::input(format!("`{name}` is not a joint with keys of its own"));
        return Err(error.help(HOW_TO_NAME));
    }
    let word = plain(name);
    let is_storey = word.strip_prefix("storey").is_some_and(|number| number.parse::<usize>().is_ok());
    if !name.starts_with(char::is_alphabetic) || !is_name(name) || RESERVED.contains(&word.as_str()) || is_storey {
        let reserved = RESERVED.join(", ");
        return Err(Error::input(format!("`{name}` cannot name a joint"))
            .help(format!("use a word of letters, digits, _ and -, other than {reserved} and storey1, storey2, …")));
    }
    JointKeys::read(read(value)?)
}

pub(super) fn named_joints_schema(generator: &mut SchemaGenerator) -> Schema {
    json_schema!({ "type": "object", "additionalProperties": joint_schema(generator) })
}

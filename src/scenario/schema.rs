//! A JSON Schema of scenarios for editors, from the types and the catalogue that read them.

use super::keys::{DistributionKeys, RecordKeys, ScenarioKeys, SweptKeys};
use super::preset::{Head, Preset};
use crate::law::LawKind;
use crate::nail::Design;
use crate::units::Units;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::{Map, Value, json};

pub(crate) fn schema() -> Value {
    let settings = SchemaSettings::draft07().with(|settings| settings.inline_subschemas = true);
    let mut schema =
        settings.with_transform(RecursiveTransform(as_read)).into_generator().into_root_schema_for::<ScenarioKeys>();
    schema.insert("title".into(), "nailsim scenario".into());
    schema.into()
}

/// An unknown key is an error, and one value may stand for a list of one.
fn as_read(schema: &mut Schema) {
    if schema.get("properties").is_some() {
        schema.insert("additionalProperties".into(), false.into());
    }
    if schema.get("default").is_some_and(Value::is_null) {
        schema.remove("default");
    }
    if let Some(item) = schema.get("items").and_then(|items| items.get("type")).filter(|item| *item != "array") {
        let mut types = item.as_array().cloned().unwrap_or_else(|| vec![item.clone()]);
        types.push("array".into());
        schema.insert("type".into(), types.into());
    }
}

fn of<T: JsonSchema>(generator: &mut SchemaGenerator) -> Value {
    generator.subschema_for::<T>().into()
}

fn law_keys(generator: &mut SchemaGenerator) -> Map<String, Value> {
    let mut keys = Map::new();
    let laws = of::<LawKind>(generator);
    for law in serde_json::from_value::<Vec<LawKind>>(laws["enum"].clone()).unwrap_or_default() {
        for parameter in law.parameters() {
            let key =
                keys.entry(parameter.name).or_insert_with(|| json!({ "type": "array", "items": { "type": "number" } }));
            let earlier = key["description"].as_str().unwrap_or("");
            key["description"] = format!("{earlier}For law = {}: {}.\n", json!(law), parameter.range.describe()).into();
        }
    }
    for side in ["A", "K"] {
        keys.insert(format!("{side}_negative"), keys[side].clone());
    }
    keys.extend([
        ("law".into(), laws),
        ("opensees".into(), json!({ "type": "string", "description": "A pasted SAWS line." })),
    ]);
    keys
}

pub(super) fn joint(generator: &mut SchemaGenerator) -> Schema {
    let mut keys = law_keys(generator);
    let members = json!({ "type": "array", "items": { "type": ["string", "object"] } });
    let own = [
        ("parts", json!({ "type": "object", "additionalProperties": { "type": "object", "properties": keys } })),
        ("series", members.clone()),
        ("parallel", members),
        ("preset", of::<Preset>(generator)),
        ("head", of::<Head>(generator)),
        ("friction", of::<bool>(generator)),
        ("file", of::<String>(generator)),
        ("warning", of::<String>(generator)),
        ("units", of::<Units>(generator)),
        ("collapse_slip", of::<f64>(generator)),
        ("scatter", distributions(generator).into()),
        ("correlations", of::<super::keys::Correlations>(generator)),
    ];
    keys.extend(of::<Design>(generator)["properties"].as_object().cloned().unwrap_or_default());
    keys.extend(own.map(|(key, schema)| (key.into(), schema)));
    json_schema!({ "type": "object", "properties": keys })
}

/// A name such as `wood.K` may also be written as a table within a table.
fn by_parameter(each: &Value) -> Schema {
    json_schema!({ "type": "object", "additionalProperties": { "anyOf": [each, { "type": "object", "additionalProperties": each }] } })
}

pub(super) fn distributions(generator: &mut SchemaGenerator) -> Schema {
    by_parameter(&of::<DistributionKeys>(generator))
}

pub(super) fn factors(generator: &mut SchemaGenerator) -> Schema {
    by_parameter(&of::<SweptKeys>(generator))
}

pub(super) fn records(generator: &mut SchemaGenerator) -> Schema {
    let record = json!({ "anyOf": [{ "type": "string" }, of::<RecordKeys>(generator)] });
    json_schema!({ "anyOf": [record, { "type": "array", "items": record }] })
}

pub(super) fn histories(_: &mut SchemaGenerator) -> Schema {
    json_schema!({ "anyOf": [{ "const": "all" }, { "type": "array", "items": { "type": "integer" } }] })
}

/// An oscillator, which is the first kind, need not be named. The other kinds take `scatter`.
pub(super) fn structure(schema: &mut Schema) {
    let kinds = schema.get_mut("oneOf").and_then(Value::as_array_mut);
    let Some((oscillator, others)) = kinds.and_then(|kinds| kinds.split_first_mut()) else { return };
    oscillator["required"] = json!([]);
    for kind in others {
        kind["properties"]["scatter"] = true.into();
    }
}

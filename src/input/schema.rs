//! A JSON Schema of scenarios for editors, from the types and the catalogue that read them.

use super::scenario::ScenarioKeys;
use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use serde_json::Value;

pub(crate) fn schema() -> Value {
    let settings = SchemaSettings::draft07().with(|settings| settings.inline_subschemas = true);
    let generator = settings.with_transform(RecursiveTransform(as_read)).into_generator();
    let mut schema = generator.into_root_schema_for::<ScenarioKeys>();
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
    let Some(item_type) = schema.get("items").and_then(|items| items.get("type")) else { return };
    if item_type == "array" {
        return;
    }
    let mut types = match item_type {
        Value::Array(types) => types.clone(),
        single => vec![single.clone()],
    };
    types.push("array".into());
    schema.insert("type".into(), types.into());
}

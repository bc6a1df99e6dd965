//! All the joints that a scenario defines: `[joint]`, and those of `[joints]`.

use super::built::{BuiltJoint, PredictedPart, predicted_tables};
use super::one::build;
use super::parts::{joined_scatter, parameter_names, renamed_scatter};
use super::setting::Setting;
use crate::build::files::Notes;
use crate::error::{Error, Result, Under};
use crate::input::{JointKeys, Scatter, ScenarioKeys, plain};
use crate::solve::{Joints, SteadyParts};
use crate::structure::DEFAULT_JOINT;
use crate::table::Table;
use std::collections::BTreeMap;

pub(crate) struct DefinedJoints {
    /// By name. `[joint]` is [`DEFAULT_JOINT`].
    joints: BTreeMap<String, BuiltJoint>,
    /// The keys, complete in themselves.
    pub(crate) resolved_default: Option<JointKeys>,
    pub(crate) resolved_named: BTreeMap<String, JointKeys>,
}

/// What the joints of a model bring with them.
pub(crate) struct JointsInUse {
    /// The regressions that stand in for a preset's tables in steady cycling.
    pub(crate) steady: Option<SteadyParts>,
    pub(crate) scatter: Option<Scatter>,
    /// The names of those that have no scatter of their own.
    pub(crate) without_scatter: Vec<String>,
    pub(crate) description: String,
    pub(crate) tables: Vec<(String, Table)>,
    pub(crate) notes: Notes,
}

impl DefinedJoints {
    /// Its errors blame keys from the top of the scenario.
    pub(crate) fn build(keys: &ScenarioKeys, setting: Setting<'_>) -> Result<Self> {
        let mut joints = BTreeMap::new();
        let mut resolved_default = None;
        let mut resolved_named = BTreeMap::new();
        for (name, joint_keys) in &keys.joints {
            let (built, resolved) = build(joint_keys, setting).under(name).under("joints")?;
            joints.insert(name.clone(), with_name(built, name).under(name).under("joints")?);
            resolved_named.insert(name.clone(), resolved);
        }
        if let Some(joint_keys) = &keys.joint {
            let (built, resolved) = build(joint_keys, setting).under("joint")?;
            check_parts_differ_from_joints(&built, keys)?;
            joints.insert(DEFAULT_JOINT.to_owned(), built);
            resolved_default = Some(resolved);
        }
        if joints.is_empty() {
            joints.insert(DEFAULT_JOINT.to_owned(), BuiltJoint::unused());
        }
        Ok(Self { joints, resolved_default, resolved_named })
    }

    pub(crate) fn names(&self) -> Vec<&str> {
        self.joints.keys().map(String::as_str).collect()
    }

    /// `names` are spelt as they are defined.
    pub(crate) fn chosen(&self, names: &[String]) -> Joints {
        Joints::new(names.iter().map(|name| (name.clone(), self.joints[name].joint.clone())))
    }

    pub(crate) fn in_use(&self, chosen: &Joints) -> JointsInUse {
        let names: Vec<&String> = chosen.all().iter().map(|named| &named.name).collect();
        let mut scatter = None;
        let mut without_scatter = Vec::new();
        let mut descriptions = Vec::new();
        let mut predictions: Vec<&PredictedPart> = Vec::new();
        let mut notes = Notes::default();
        for &name in &names {
            let built = &self.joints[name];
            match &built.scatter {
                Some(more) => scatter = Some(joined_scatter(scatter, more.clone())),
                None => without_scatter.push(name.clone()),
            }
            let description = &built.description;
            descriptions.push(if chosen.has_names() { format!("{name} ({description})") } else { description.clone() });
            predictions.extend(&built.predictions);
            notes.warnings.extend_from_slice(&built.notes.warnings);
        }
        for (name, built) in &self.joints {
            notes.inputs.0.extend(built.notes.inputs.0.clone());
            if !names.contains(&name) {
                let table = if name == DEFAULT_JOINT { name.clone() } else { format!("joints.{name}") };
                notes.warnings.push(format!("nothing uses [{table}], so it has no effect."));
            }
        }
        let heading = if names.len() == 1 { "Joint" } else { "Joints" };
        JointsInUse {
            steady: self.joints[names[0]].steady.clone(),
            scatter,
            without_scatter,
            description: format!("{heading}: {}", descriptions.join("; ")),
            tables: predicted_tables(&predictions),
            notes,
        }
    }
}

/// Puts the joint's name on its warnings, its predictions and the parameters of its scatter.
fn with_name(mut built: BuiltJoint, name: &str) -> Result<BuiltJoint> {
    for warning in &mut built.notes.warnings {
        *warning = format!("joint {name}: {warning}");
    }
    for predicted in &mut built.predictions {
        predicted.name = if predicted.name.is_empty() { name.to_owned() } else { format!("{name}.{}", predicted.name) };
    }
    if let Some(scatter) = &built.scatter {
        let parameters = parameter_names(&built.joint);
        let qualified: Vec<String> = parameters.iter().map(|parameter| format!("{name}.{parameter}")).collect();
        built.scatter = Some(renamed_scatter(scatter, &parameters, &qualified)?);
    }
    Ok(built)
}

/// A study calls a parameter of either by that name and a dot.
fn check_parts_differ_from_joints(default: &BuiltJoint, keys: &ScenarioKeys) -> Result<()> {
    for name in keys.joints.keys() {
        if default.joint.parts.iter().any(|part| plain(&part.name) == plain(name)) {
            let error = Error::input(format!("`{name}` names both a joint and a part of [joint]"));
            return Err(error.help("rename one of them").under(name).under("joints"));
        }
    }
    Ok(())
}

//! From one joint's keys to one joint, with its scatter, warnings and tables.

use super::built::BuiltJoint;
use super::setting::{Conversion, Duty, Setting};
use super::{geometry, law, parts, preset};
use crate::build::files::Files;
use crate::error::{Result, Under};
use crate::input::{JointFile, JointKeys, JointSource, NamedPart, PartsKeys};
use crate::joint::{Joint, Link};
use crate::law::Part;
use crate::units::{Dimension, Units};
use std::path::Path;

/// The joint, and its keys complete in themselves: with defaults filled in and joint files inlined.
pub(crate) fn build(keys: &JointKeys, setting: Setting<'_>) -> Result<(BuiltJoint, JointKeys)> {
    let (mut built, resolved) = build_in(keys, Scope { units: setting.units, is_part: false }, setting)?;
    if !setting.is_steady() {
        built.notes.warnings.extend(built.joint.parts.iter().filter_map(law::thin_loop_warning));
        built.notes.warnings.extend(hidden_failure_warning(&built.joint));
    }
    if built.has_assumed_loops && setting.duty != Duty::OnePush {
        built.notes.warnings.push(
            "a backbone says nothing about loops, so their shape and damping are assumed; set loop_A, loop_B and \
             loop_damping."
                .into(),
        );
    }
    Ok((built, resolved))
}

/// Parts in parallel fail only when all have, so one that never does keeps a run going after its neighbour has broken.
fn hidden_failure_warning(joint: &Joint) -> Option<String> {
    if joint.junctions.is_empty() || joint.collapse_slip.is_finite() {
        return None;
    }
    let parts_can_fail: Vec<bool> = joint.parts.iter().map(Part::can_fail).collect();
    let part = &joint.parts[parts_can_fail.iter().position(|&can_fail| can_fail)?].name;
    let joint_can_fail = joint.fold(parts_can_fail, |link, &first, &second| match link {
        Link::Series => first || second,
        Link::Parallel => first && second,
    });
    if joint_can_fail {
        return None;
    }
    Some(format!(
        "part {part} can fail, but it is in parallel with a part that never does, so its failure is not counted as a \
         collapse; give the joint a collapse_slip."
    ))
}

/// Where a joint's keys stand.
#[derive(Clone, Copy)]
struct Scope {
    /// Those of the enclosing table.
    units: Units,
    is_part: bool,
}

fn build_in(keys: &JointKeys, scope: Scope, setting: Setting<'_>) -> Result<(BuiltJoint, JointKeys)> {
    let conversion = Conversion { from: keys.units.unwrap_or(scope.units), to: setting.units };
    let (mut built, source) = match &keys.source {
        JointSource::File(name) => return build_file(name, keys.collapse_slip, scope, setting),
        JointSource::Preset(preset) => (preset::douglas_fir_6d(preset, setting.units), keys.source.clone()),
        JointSource::Law(law) => (law::build(law, conversion, setting)?, keys.source.clone()),
        JointSource::Geometry(design) => {
            let (built, completed) = geometry::build(design, scope.is_part, conversion, setting)?;
            (built, JointSource::Geometry(Box::new(completed)))
        }
        JointSource::Parts(parts) => {
            let (built, resolved) = build_parts(parts, keys.collapse_slip.is_some(), conversion.from, setting)?;
            (built, JointSource::Parts(resolved))
        }
    };
    if let Some(warning) = &keys.warning {
        built.notes.warnings.push(warning.replace('\n', " "));
    }

    // The parts keep what they bring, whereas a preset's own values are only defaults.
    let has_parts = matches!(source, JointSource::Parts(_));
    if let Some(scatter) = &keys.scatter {
        let of_parts = if has_parts { built.scatter.take() } else { None };
        built.scatter = Some(parts::joined_scatter(of_parts, scatter.clone()));
    }
    if let Some(slip) = keys.collapse_slip {
        let of_parts = if has_parts { built.joint.collapse_slip } else { f64::INFINITY };
        built.joint.collapse_slip = of_parts.min(slip * conversion.of(Dimension::Length));
    }
    Ok((built, keys.with_source(source)))
}

fn build_file(
    name: &str,
    collapse_slip: Option<f64>,
    scope: Scope,
    setting: Setting<'_>,
) -> Result<(BuiltJoint, JointKeys)> {
    let read = setting.files.read(name).under("file")?;
    let file = JointFile::parse(&read.path, &read.content, collapse_slip, scope.units)?;
    let files = Files { joint_folder: Path::new(&read.path).parent(), ..setting.files };
    let (mut built, resolved) =
        build_in(&file.joint, scope, Setting { files, ..setting }).map_err(|error| file.locate(error))?;
    built.notes.append(read.notes);
    Ok((built, resolved))
}

/// Each part is built as a joint of its own, and then takes its name.
fn build_parts(
    keys: &PartsKeys,
    has_collapse_slip: bool,
    units: Units,
    setting: Setting<'_>,
) -> Result<(BuiltJoint, PartsKeys)> {
    let mut members = Vec::new();
    let mut resolved = Vec::new();
    for NamedPart { name, keys } in &keys.parts {
        let scope = Scope { units, is_part: true };
        let (built, keys) = build_in(keys, scope, setting).under(name).under("parts")?;
        members.push(parts::named(built, name).under(name).under("parts")?);
        parts::check_names(&members).under(name).under("parts")?;
        resolved.push(NamedPart { name: name.clone(), keys });
    }
    let built = parts::linked(members, keys, has_collapse_slip)?;
    Ok((built, PartsKeys { parts: resolved, whole: keys.whole.clone() }))
}

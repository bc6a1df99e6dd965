//! Joints as the named parts of a larger one.

use super::built::BuiltJoint;
use crate::build::parameters;
use crate::error::{Error, Result, Under};
use crate::input::{Member, PartsKeys, Scatter, Varied, Vary, check, check_part_name};
use crate::joint::{Joint, Link};
use crate::limits::MAX_PARTS;

/// The joint under a name. A lone law or geometry takes the name itself, and named parts take it as a prefix.
pub(super) fn named(mut built: BuiltJoint, name: &str) -> Result<BuiltJoint> {
    let rename = |inner: &str| if inner.is_empty() { name.to_owned() } else { format!("{name}_{inner}") };
    let old_parameters = parameter_names(&built.joint);
    for part in &mut built.joint.parts {
        part.name = rename(&part.name);
        check_part_name(&part.name)?;
    }
    for predicted in &mut built.predictions {
        predicted.name = rename(&predicted.name);
    }
    for warning in &mut built.notes.warnings {
        *warning = format!("part {name}: {warning}");
    }
    if let Some(scatter) = &built.scatter {
        built.scatter = Some(renamed_scatter(scatter, &old_parameters, &parameter_names(&built.joint))?);
    }
    built.description = if built.predictions.is_empty() {
        built.joint.parts.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(", ")
    } else {
        format!("{name} ({})", built.description)
    };
    Ok(built)
}

/// As a study calls them.
pub(super) fn parameter_names(joint: &Joint) -> Vec<String> {
    let mut names = vec!["collapse_slip".to_owned()];
    for part in &joint.parts {
        let prefix = if part.name.is_empty() { String::new() } else { format!("{}.", part.name) };
        names.extend(part.parameters().map(|parameter| format!("{prefix}{}", parameter.name)));
    }
    names
}

pub(super) fn renamed_scatter(scatter: &Scatter, old_names: &[String], new_names: &[String]) -> Result<Scatter> {
    let old_names: Vec<&str> = old_names.iter().map(String::as_str).collect();
    let rename = |name: &str| parameters::find(name, &old_names).map(|index| new_names[index].clone());
    let mut entries = Vec::new();
    for entry in scatter.vary.entries() {
        let name = rename(&entry.name()).map_err(|error| entry.blame(error).under("scatter"))?;
        entries.push(Varied::new(name, entry.keys.clone()));
    }
    let correlations = check::each("correlations", &scatter.correlations, |(first, second, value)| {
        Ok((rename(first)?, rename(second)?, *value))
    })?;
    Ok(Scatter { vary: Vary::new(entries), correlations })
}

pub(super) fn joined_scatter(earlier: Option<Scatter>, later: Scatter) -> Scatter {
    let Some(earlier) = earlier else { return later };
    Scatter {
        vary: Vary::new([earlier.vary.entries(), later.vary.entries()].concat()),
        correlations: [earlier.correlations, later.correlations].concat(),
    }
}

/// Whether the parts of these members can stand in one joint.
pub(super) fn check_names(members: &[BuiltJoint]) -> Result<()> {
    let parts = members.iter().flat_map(|member| &member.joint.parts);
    let names: Vec<&String> = parts.map(|part| &part.name).collect();
    if names.len() > MAX_PARTS {
        let error =
            Error::input(format!("this brings the joint to {} parts, and the limit is {MAX_PARTS}", names.len()));
        return Err(error.help("use fewer parts, counting those within each file"));
    }
    for (index, name) in names.iter().enumerate() {
        if names[..index].contains(name) {
            return Err(Error::input(format!("two parts are called `{name}`"))
                .help("rename one; the parts within a part take its name and _ before their own"));
        }
    }
    Ok(())
}

/// One joint of the members, which are in the order of the keys' parts.
pub(super) fn linked(members: Vec<BuiltJoint>, keys: &PartsKeys, has_collapse_slip: bool) -> Result<BuiltJoint> {
    let joints: Vec<&Joint> = members.iter().map(|member| &member.joint).collect();
    let descriptions: Vec<&str> = members.iter().map(|member| member.description.as_str()).collect();
    let mut whole = BuiltJoint::new(network(&joints, &keys.whole), descriptions.join(", "));
    for (index, member) in members.into_iter().enumerate() {
        whole.notes.append(member.notes);
        whole.predictions.extend(member.predictions);
        whole.has_assumed_loops |= member.has_assumed_loops;
        if let Some(scatter) = member.scatter {
            whole.scatter = Some(joined_scatter(whole.scatter.take(), scatter));
        }

        let collapse_slip = member.joint.collapse_slip;
        let name = &keys.parts[index].name;
        if slips_with(&keys.whole, index) {
            whole.joint.collapse_slip = whole.joint.collapse_slip.min(collapse_slip);
        } else if collapse_slip.is_finite() && has_collapse_slip {
            whole.notes.warnings.push(format!(
                "part {name} is in a series, so its own collapse_slip has no effect; that of the whole joint is used."
            ));
        } else if collapse_slip.is_finite() {
            let error = Error::input(format!("the part `{name}` has a collapse_slip, but slips less than the joint"));
            let help = "it is in a series; give the whole joint a collapse_slip, which is then used in its place";
            return Err(error.help(help)).under(name).under("parts");
        }
    }
    Ok(whole)
}

/// Whether the part with this index lies within `member` and slips as far as it does.
fn slips_with(member: &Member, part: usize) -> bool {
    match member {
        Member::Part(index) => *index == part,
        Member::Linked(Link::Series, members) if members.len() > 1 => false,
        Member::Linked(_, members) => members.iter().any(|member| slips_with(member, part)),
    }
}

/// The parts of all the joints, with their own links and then those between them.
fn network(joints: &[&Joint], whole: &Member) -> Joint {
    let mut network = Joint::new(joints.iter().flat_map(|joint| joint.parts.clone()).collect());
    let mut roots = Vec::new();
    let mut first_part = 0;
    for joint in joints {
        // Each node of the joint, by its number in the network.
        let mut nodes: Vec<usize> = (first_part..first_part + joint.parts.len()).collect();
        for junction in &joint.junctions {
            nodes.push(network.link(junction.link, nodes[junction.first], nodes[junction.second]));
        }
        roots.push(nodes[nodes.len() - 1]);
        first_part += joint.parts.len();
    }
    link(&mut network, whole, &roots);
    network
}

/// Returns the member's node. `roots` has the node of each named part.
fn link(network: &mut Joint, member: &Member, roots: &[usize]) -> usize {
    match member {
        Member::Part(index) => roots[*index],
        Member::Linked(kind, members) => {
            let mut node = link(network, &members[0], roots);
            for member in &members[1..] {
                let next = link(network, member, roots);
                node = network.link(*kind, node, next);
            }
            node
        }
    }
}

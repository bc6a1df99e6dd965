//! Checks of a frame.

use super::members::{all_positive, connection, each};
use crate::error::{Error, Result, Under, suggest};
use crate::limits::{MAX_MASSES, MAX_MEMBERS, MAX_NODES};
use crate::scenario::check::{self, one_of};
use crate::scenario::document::{missing, plain};
use crate::structure::{Frame, Member, PINNED, RIGID, Support};
use std::collections::BTreeMap;

/// The name among `known` that `name` stands for, whatever its letter case.
pub(super) fn known_name<'k>(what: &str, name: &str, known: impl Iterator<Item = &'k str>) -> Result<String> {
    let known: Vec<&str> = known.collect();
    let found =
        known.iter().find(|own| **own == name).or_else(|| known.iter().find(|own| own.eq_ignore_ascii_case(name)));
    found
        .map(|own| own.to_string())
        .ok_or_else(|| Error::input(format!("there is no {what} `{name}`")).help(suggest(name, &known)))
}

/// Spells a table's keys as `known` has them.
pub(super) fn respell<T, U>(what: &str, table: &mut BTreeMap<String, T>, known: &BTreeMap<String, U>) -> Result<()> {
    for (name, value) in std::mem::take(table) {
        let own = known_name(what, &name, known.keys().map(String::as_str)).under(&name)?;
        if table.insert(own, value).is_some() {
            return Err(Error::input(format!("the {what} `{name}` is given twice"))
                .help("remove one of them")
                .under(name));
        }
    }
    Ok(())
}

/// Names become parts of columns' names.
pub(super) fn check_names<T>(key: &str, table: &BTreeMap<String, T>) -> Result<()> {
    let is_word = |name: &String| {
        (1..=64).contains(&name.len())
            && name.chars().all(|character| character.is_alphanumeric() || "_-".contains(character))
    };
    match table.keys().find(|name| !is_word(name) || [RIGID, PINNED].contains(&plain(name).as_str())) {
        Some(name) => Err(Error::input(format!("`{name}` cannot be a name"))
            .help("use letters, digits, _ and -, and neither rigid nor pinned")
            .under(name)
            .under(key)),
        None => Ok(()),
    }
}

/// Leaves every name spelt as it is defined.
pub(super) fn frame(frame: &mut Frame) -> Result<()> {
    check::count("the number of members", frame.members.len(), MAX_MEMBERS).under("members")?;
    check::count("the number of nodes", frame.nodes.len(), MAX_NODES).under("nodes")?;
    check_names("nodes", &frame.nodes).and(check_names("connections", &frame.connections))?;
    frame.connections.iter().try_for_each(|(name, group)| connection(group).under(name).under("connections"))?;
    for (index, Member { from, to, start, end, .. }) in frame.members.iter_mut().enumerate() {
        for (key, name, is_node) in
            [("from", from, true), ("to", to, true), ("start", start, false), ("end", end, false)]
        {
            let found = if is_node {
                known_name("node", name, frame.nodes.keys().map(String::as_str))
            } else {
                known_name("connection", name, frame.connections.keys().map(String::as_str).chain([RIGID, PINNED]))
            };
            *name = found.under(key).under(index).under("members")?;
        }
    }
    respell("node", &mut frame.supports, &frame.nodes).under("supports")?;
    for (key, loads) in [("loads", &mut frame.loads), ("push", &mut frame.push)] {
        respell("node", loads, &frame.nodes).under(key)?;
        if let Some((node, _)) = loads.iter().find(|(_, load)| !(2..=3).contains(&load.len())) {
            return Err(Error::input("a load has two or three values")
                .help("write [Fx, Fy] or [Fx, Fy, M], with y upward")
                .under(node)
                .under(key));
        }
    }
    if !frame.masses.is_empty() && !frame.weights.is_empty() {
        return Err(one_of(&[("masses", true), ("weights", true)]));
    }
    for (key, masses) in [("masses", &mut frame.masses), ("weights", &mut frame.weights)] {
        respell("node", masses, &frame.nodes).under(key)?;
        check::count("the number of masses", masses.len().max(1), MAX_MASSES).under(key)?;
        for (node, &mass) in masses.iter() {
            check::positive(node, mass).under(key)?;
            if frame.supports.get(node).is_some_and(|&support| support != Support::Roller) {
                return Err(Error::input(format!("node {node} is held, so its mass cannot move"))
                    .help("remove the mass")
                    .under(node)
                    .under(key));
            }
        }
    }
    all_positive(&[("E", frame.elasticity), ("A", frame.area), ("I", frame.inertia)])?;
    each("members", &frame.members, |own| member(own, frame))
}

fn member(member: &Member, frame: &Frame) -> Result<()> {
    for (key, own, common) in [
        ("E", member.elasticity, frame.elasticity),
        ("A", member.area, frame.area),
        ("I", member.inertia, frame.inertia),
    ] {
        check::positive(key, own.or(common).ok_or_else(|| missing(key))?)?;
    }
    if frame.nodes[&member.from] == frame.nodes[&member.to] {
        return Err(Error::input("the member has no length").help("join two nodes that are apart").under("to"));
    }
    Ok(())
}

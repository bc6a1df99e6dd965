//! Checks of a frame.

use super::group::check_connection;
use super::names::Names;
use crate::error::{Error, Result, Under};
use crate::input::check::{self, missing, one_of};
use crate::limits::{MAX_MASSES, MAX_MEMBERS, MAX_NODES};
use crate::structure::{Frame, Member, PINNED, RIGID, Support};
use std::collections::BTreeMap;

type ByNode<T> = BTreeMap<String, T>;

/// The checked frame, with every name spelt as it is defined.
pub(super) fn resolved(keys: &Frame) -> Result<Frame> {
    check::count("the number of members", keys.members.len(), MAX_MEMBERS).under("members")?;
    check::count("the number of nodes", keys.nodes.len(), MAX_NODES).under("nodes")?;
    let nodes = Names::of("node", &keys.nodes).under("nodes")?;
    let connections = Names::of("connection", &keys.connections).under("connections")?.and(&[RIGID, PINNED]);
    for (name, group) in &keys.connections {
        check_connection(group).under(name).under("connections")?;
    }
    let members = check::each("members", &keys.members, |member| {
        Ok(Member {
            from: nodes.find(&member.from).under("from")?,
            to: nodes.find(&member.to).under("to")?,
            start: connections.find(&member.start).under("start")?,
            end: connections.find(&member.end).under("end")?,
            ..member.clone()
        })
    })?;
    let supports = nodes.respell(&keys.supports).under("supports")?;
    if !keys.masses.is_empty() && !keys.weights.is_empty() {
        return Err(one_of(&[("masses", true), ("weights", true)]));
    }
    let frame = Frame {
        loads: resolved_loads(&keys.loads, &nodes).under("loads")?,
        push: resolved_loads(&keys.push, &nodes).under("push")?,
        masses: resolved_masses(&keys.masses, &nodes, &supports).under("masses")?,
        weights: resolved_masses(&keys.weights, &nodes, &supports).under("weights")?,
        members,
        supports,
        ..keys.clone()
    };
    check::positive_if_given("E", frame.elasticity)?;
    check::positive_if_given("A", frame.area)?;
    check::positive_if_given("I", frame.inertia)?;
    check::each("members", &frame.members, |member| check_member(member, &frame))?;
    Ok(frame)
}

fn resolved_loads(loads: &ByNode<Vec<f64>>, nodes: &Names<'_>) -> Result<ByNode<Vec<f64>>> {
    let loads = nodes.respell(loads)?;
    for (node, load) in &loads {
        if !(2..=3).contains(&load.len()) {
            let error = Error::input("a load has two or three values");
            return Err(error.help("write [Fx, Fy] or [Fx, Fy, M], with y upward").under(node));
        }
    }
    Ok(loads)
}

fn resolved_masses(masses: &ByNode<f64>, nodes: &Names<'_>, supports: &ByNode<Support>) -> Result<ByNode<f64>> {
    let masses = nodes.respell(masses)?;
    check::count("the number of masses", masses.len().max(1), MAX_MASSES)?;
    for (node, &mass) in &masses {
        check::positive(node, mass)?;
        if supports.get(node).is_some_and(|&support| support != Support::Roller) {
            let error = Error::input(format!("node {node} is held, so its mass cannot move"));
            return Err(error.help("remove the mass").under(node));
        }
    }
    Ok(masses)
}

fn check_member(member: &Member, frame: &Frame) -> Result<()> {
    let section = [
        ("E", member.elasticity.or(frame.elasticity)),
        ("A", member.area.or(frame.area)),
        ("I", member.inertia.or(frame.inertia)),
    ];
    for (key, value) in section {
        check::positive(key, value.ok_or_else(|| missing(key))?)?;
    }
    if frame.nodes[&member.from] == frame.nodes[&member.to] {
        return Err(Error::input("the member has no length").help("join two nodes that are apart").under("to"));
    }
    Ok(())
}

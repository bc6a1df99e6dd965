//! From the keys of `[structure]` to an oscillator, or to a structure of many joints.

mod beam;
mod damping;
mod frame;
mod group;
mod names;
mod storeys;
mod wall;

use crate::error::{Error, Result};
use crate::input::check::{self, one_of};
use crate::input::{Loading, Oscillator, StructureKeys, StructureKind};
use crate::joint::Joint;
use crate::law::Range;
use crate::limits::MAX_NAILS;
use crate::loading::Control;
use crate::solve::{Analysis, Case, Model};
use crate::structure::{DampingForm, Layout, Mesh, Structure};
use crate::table::Table;
use crate::units::Units;

pub(crate) struct BuiltStructure {
    /// `None` for one joint, or for an oscillator.
    pub(super) structure: Option<Structure>,
    /// The numbers of the joint and the structure, before a study varies them.
    pub(super) base: Case,
    pub(super) is_rotation: bool,
    pub(super) damping: DampingForm,
    /// With defaults filled in, and every name spelt as it is defined. `None` for one joint.
    pub(super) resolved: Option<StructureKeys>,
    pub(super) warnings: Vec<String>,
}

impl BuiltStructure {
    /// One joint on its own.
    pub(super) fn none(joint: &Joint) -> Self {
        Self {
            structure: None,
            base: Case::new(joint),
            is_rotation: false,
            damping: DampingForm::default(),
            resolved: None,
            warnings: Vec::new(),
        }
    }
}

pub(super) fn build(keys: &StructureKeys, joint: &Joint, loading: &Loading, units: Units) -> Result<BuiltStructure> {
    let kind = resolved(&keys.kind)?;
    let damping = damping::build(&kind, joint)?;
    let mut built = BuiltStructure::none(joint);
    if let StructureKind::Oscillator(oscillator) = &kind {
        built.base = oscillator_case(oscillator, joint, units)?;
    }
    built.base.damping = damping.ratio;
    built.damping = damping.form;
    if let Some(layout) = layout(&kind, loading) {
        let is_static = matches!(loading, Loading::Static(_));
        let structure = Structure { layout, gravity: units.gravity(), is_static, has_scatter: keys.scatter.is_some() };
        built.is_rotation = checked_mesh(&structure, joint, &built.base)?.is_rotation;
        built.warnings = doubts(&kind, &structure.layout, loading);
        built.structure = Some(structure);
    }
    built.warnings.extend(damping.warning);
    built.resolved = Some(StructureKeys { kind, scatter: keys.scatter.clone() });
    Ok(built)
}

/// The keys once they are checked, with defaults filled in and every name spelt as it is defined.
fn resolved(keys: &StructureKind) -> Result<StructureKind> {
    match keys {
        StructureKind::Oscillator(_) => {}
        StructureKind::Group(group) => group::check_lone(group)?,
        StructureKind::Beam(beam) => beam::check(beam)?,
        StructureKind::Frame(frame) => return frame::resolved(frame).map(StructureKind::Frame),
        StructureKind::Wall(wall) => return storeys::resolved_wall(wall).map(StructureKind::Wall),
        StructureKind::Storeys(building) => return storeys::resolved(building).map(StructureKind::Storeys),
    }
    Ok(keys.clone())
}

fn oscillator_case(keys: &Oscillator, joint: &Joint, units: Units) -> Result<Case> {
    let joints = check::positive("joints", keys.joints)?;
    let height = check::positive_if_given("height", keys.height)?.unwrap_or(f64::INFINITY);
    let mass = match (keys.mass, keys.weight) {
        (Some(mass), None) => check::positive("mass", mass)?,
        (None, Some(weight)) => check::positive("weight", weight)? / units.gravity(),
        (mass, weight) => return Err(one_of(&[("mass", mass.is_some()), ("weight", weight.is_some())])),
    };
    Ok(Case { joints, height, mass, ..Case::new(joint) })
}

/// `None` for an oscillator.
fn layout(keys: &StructureKind, loading: &Loading) -> Option<Layout> {
    Some(match keys {
        StructureKind::Oscillator(_) => return None,
        StructureKind::Group(group) => Layout::Group(group.clone()),
        StructureKind::Beam(beam) => Layout::Beam(beam.clone()),
        StructureKind::Wall(wall) => Layout::Storeys(storeys::of_one_wall(wall)),
        StructureKind::Storeys(building) => Layout::Storeys(building.clone()),
        StructureKind::Frame(frame) => {
            let mut frame = frame.clone();
            if !drives_push(loading) {
                frame.push.clear();
            }
            Layout::Frame(frame)
        }
    })
}

/// Whether the loading acts through a frame's `push`.
fn drives_push(loading: &Loading) -> bool {
    matches!(loading, Loading::Cyclic(_) | Loading::History(_) | Loading::Monotonic(_))
}

fn doubts(keys: &StructureKind, layout: &Layout, loading: &Loading) -> Vec<String> {
    match (keys, layout) {
        (StructureKind::Frame(frame), _) if !frame.push.is_empty() && !drives_push(loading) => {
            vec!["push has no effect under this loading.".into()]
        }
        (_, Layout::Storeys(building)) => {
            building.walls.iter().filter_map(|(name, wall)| wall::doubt_of_rigid_frame(name, wall)).collect()
        }
        _ => Vec::new(),
    }
}

/// The mesh, once it is known to stand at its initial stiffness and to have something that the loading moves.
fn checked_mesh(structure: &Structure, joint: &Joint, base: &Case) -> Result<Mesh> {
    check::within("the number of nails", structure.most_nails(), Range::Between(0.0, MAX_NAILS as f64))
        .map_err(|error| error.help(format!("the limit is {MAX_NAILS}: check the spacings and their unit")))?;
    let mesh = structure.unturned(base.factors());
    if structure.is_static && mesh.own_load() == 0.0 {
        return Err(Error::input("a static loading puts on the structure's own loads, and it has none")
            .help("give a frame loads, or a group N, V or M; load other structures with kind = \"monotonic\""));
    }
    let Some(stiffness) = joint.initial_stiffness(&base.joint) else {
        let error = Error::input("a joint of dashpots alone cannot hold a structure together");
        return Err(error.help("add a spring to the joint"));
    };
    if let Some(freedom) = mesh.mechanism(stiffness) {
        return Err(Error::input(format!("the structure is a mechanism: {freedom} with nothing to resist it"))
            .help("add a support, a connection or nails there"));
    }
    if mesh.control.is_empty() {
        return Err(Error::input("the loading has nothing to move").help(
            "give push for a slow loading or masses for any, at a node that is free to move; or use the loading \
             kind = \"static\" with loads there",
        ));
    }
    let sway_stiffnesses = mesh.stiffnesses(stiffness, mesh.storeys.iter().map(|storey| &storey.sway));
    for (index, (storey, sway_stiffness)) in mesh.storeys.iter().zip(sway_stiffnesses).enumerate() {
        if storey.leaning >= sway_stiffness {
            let error = Error::input(format!("the weight topples storey {} before it is loaded", index + 1));
            return Err(error.help("check the masses and their unit, or stiffen the storey").under("p_delta"));
        }
    }
    Ok(mesh)
}

/// The tables of a structure of many joints at its initial stiffness, by their names in a result.
pub(super) fn initial_properties(model: &Model) -> Vec<(String, Table)> {
    let Some(structure) = &model.structure else { return Vec::new() };
    let load = match &model.analysis {
        Analysis::QuasiStatic(path) if path.control == Control::Load => Some(path.peak()),
        _ => None,
    };
    let stiffness = model.initial_stiffness(&model.base);
    structure.initial_properties(model.base.factors(), stiffness, load, &model.units.labels())
}

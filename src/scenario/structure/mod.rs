//! The kinds of `[structure]` that are built of many joints.

mod frame;
mod members;
mod walls;

use super::document::{entry, missing, plain, read};
use super::keys::{self, Draws, Loading};
use super::{Context, Scatter, vary};
use crate::error::{Error, Result, Under};
use crate::limits::MAX_NAILS;
use crate::numeric::rounded;
use crate::solve::{Analysis, Model, Target, capacity};
use crate::structure::{Layout, Mode, Structure};
use crate::study::{EachNail, Sampling};
use crate::units::Dimension::Force;
use toml::Value;

/// Takes `scatter` out of the table of a structure of many joints, whose other keys are its layout.
pub(super) fn take_scatter(structure: &mut toml::Table) -> Result<Option<Value>> {
    for (key, reason) in [("walls", "on one wall of a building"), ("connections", "in a frame's connection")] {
        for (name, member) in entry(structure, key).and_then(Value::as_table).into_iter().flatten() {
            let has_scatter = member.as_table().is_some_and(|member| entry(member, "scatter").is_some());
            super::check::unused(&[("scatter", has_scatter)], reason).under(name).under(key)?;
        }
    }
    if entry(structure, "kind").and_then(Value::as_str).is_some_and(|kind| plain(kind) == "oscillator") {
        return Ok(None);
    }
    let key = structure.keys().find(|key| plain(key) == "scatter").cloned();
    Ok(key.and_then(|key| structure.remove(&key)))
}

/// Builds the structure into `model`.
pub(super) fn build(
    keys: &mut keys::Structure,
    has_scatter: bool,
    loading: &Loading,
    model: &mut Model,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let is_static = matches!(loading, Loading::Static(_));
    let (layout, damping) = match keys {
        keys::Structure::Oscillator(keys) => {
            return super::dynamic::oscillator(keys, model.units, &mut model.base).map(drop);
        }
        keys::Structure::Group(group) => (members::lone_group(group).and(Ok(Layout::Group(group.clone())))?, 0.0),
        keys::Structure::Beam(beam) => (members::beam(beam).and(Ok(Layout::Beam(beam.clone())))?, 0.0),
        keys::Structure::Frame(own) => {
            let mut built = frame::frame(own).map(|()| own.clone())?;
            if !matches!(loading, Loading::Cyclic(_) | Loading::History(_) | Loading::Monotonic(_))
                && !std::mem::take(&mut built.push).is_empty()
            {
                warnings.push("push has no effect under this loading.".into());
            }
            (Layout::Frame(built), own.damping)
        }
        keys::Structure::Wall(wall) => (Layout::Storeys(walls::lone_wall(wall)?), wall.damping.unwrap_or(0.0)),
        keys::Structure::Storeys(own) => (walls::storeys(own).and(Ok(Layout::Storeys(own.clone())))?, own.damping),
    };
    model.base.damping = super::check::within("damping", damping, crate::law::Range::Fraction)?;
    if let Layout::Storeys(building) = &layout {
        warnings.extend(walls::doubts_of_rigid_frames(building));
    }
    let structure = Structure { layout, gravity: model.units.gravity(), is_static, has_scatter };
    super::check::within(
        "the number of nails",
        structure.most_nails(),
        crate::law::Range::Between(0.0, MAX_NAILS as f64),
    )
    .map_err(|error| error.help(format!("the limit is {MAX_NAILS}: check the spacings and their unit")))?;
    let mesh = structure.unturned(model.base.factors());
    if is_static && mesh.own_load() == 0.0 {
        return Err(Error::input("a static loading puts on the structure's own loads, and it has none")
            .help("give a frame loads, or a group N, V or M; load other structures with kind = \"monotonic\""));
    }
    let stiffness = model.joint.initial_stiffness(&model.base.joint);
    let stiffness = stiffness.ok_or_else(|| {
        Error::input("a joint of dashpots alone cannot hold a structure together").help("add a spring to the joint")
    })?;
    if let Some(freedom) = mesh.mechanism(stiffness) {
        return Err(Error::input(format!("the structure is a mechanism: {freedom} with nothing to resist it"))
            .help("add a support, a connection or nails there"));
    } else if mesh.control.is_empty() {
        return Err(Error::input("the loading has nothing to move").help(
            "give push for a slow loading or masses for any, at a node that is free to move; or use the loading kind = \"static\" with loads there",
        ));
    }
    let sways = mesh.stiffnesses(stiffness, mesh.storeys.iter().map(|storey| &storey.sway));
    if let Some(storey) = mesh.storeys.iter().zip(sways).position(|(storey, stiffness)| storey.leaning >= stiffness) {
        let error = Error::input(format!("the weight topples storey {} before it is loaded", storey + 1));
        return Err(error.help("check the masses and their unit, or stiffen the storey").under("p_delta"));
    }
    model.is_rotation = mesh.is_rotation;
    let carries_loads = !mesh.loads.is_empty();
    model.structure = Some(structure);
    match carries_loads.then(|| capacity(model, f64::MIN_POSITIVE)) {
        Some((load, place)) if load.is_nan() => {
            Err(Error::input(format!("the structure collapses under its own loads{}", giving_way(place)))
                .help("lower them, or add fasteners there"))
        }
        _ => Ok(()),
    }
}

/// The end of a sentence about a collapse.
pub(super) fn giving_way(place: Option<String>) -> String {
    place.map(|place| format!("; it gives way in {place}")).unwrap_or_default()
}

pub(super) fn check_masses(model: &Model) -> Result<()> {
    match &model.structure {
        Some(structure) if structure.unturned(model.base.factors()).masses.is_empty() => Err(Error::input(
            "this loading moves a mass, and the structure has none",
        )
        .help("give a wall a mass or a weight, or a frame masses or weights; a group or a beam is only loaded slowly")),
        _ => Ok(()),
    }
}

/// The scatter from nail to nail: the joint's own, or distributions like a study's.
pub(super) fn each_nail(keys: &Value, own: Option<Scatter>, seed: u64, model: &Model) -> Result<EachNail> {
    let help = "write a table like [study.vary], or \"joint\" for a joint that has a scatter of its own";
    let (mut vary, own) = match keys {
        Value::String(word) if plain(word) == "joint" => (
            toml::Table::new(),
            Some(own.ok_or_else(|| Error::input("this joint has no scatter of its own").help(help))?),
        ),
        _ => (
            read(keys)
                .ok()
                .filter(|table: &toml::Table| !table.is_empty())
                .ok_or_else(|| missing("scatter").help(help))?,
            None,
        ),
    };
    let draws = Draws { samples: 1, seed, sampling: Sampling::Random, vary: &mut vary, correlations: &mut Vec::new() };
    let (variables, sampler) = vary::sampler(draws, model, own).map_err(|error| error.not_under("vary"))?;
    if let Some(variable) = variables.iter().find(|variable| !matches!(variable.target, Target::Joint(_))) {
        return Err(
            Error::input(format!("{} is not a property of one nail", variable.name)).help("vary it in [study.vary]")
        )
        .under(&variable.name);
    }
    EachNail::new(variables, sampler, model)
}

/// Adds the structure's tables, and returns a line about it.
pub(super) fn initial_properties(structure: &Structure, model: &Model, context: &mut Context<'_>) -> String {
    let (factors, stiffness) = (model.base.factors(), model.initial_stiffness(&model.base));
    let load = match &model.analysis {
        Analysis::QuasiStatic(path) if path.control == crate::loading::Control::Load => Some(path.peak()),
        _ => None,
    };
    context.tables.extend(structure.initial_properties(factors, stiffness, load, &model.units.labels()));
    let mesh = structure.unturned(factors);
    let kind = match &structure.layout {
        Layout::Group(_) => "a group of fasteners".into(),
        Layout::Frame(_) => "a frame".into(),
        Layout::Beam(_) => "a built-up beam".into(),
        Layout::Storeys(_) if mesh.storeys.len() == 1 => "one storey".into(),
        Layout::Storeys(_) => format!("{} storeys", mesh.storeys.len()),
    };
    let slip = match &structure.layout {
        _ if structure.is_static => "displacement that does work with its loads",
        Layout::Group(_) => "rotation",
        Layout::Storeys(_) if mesh.storeys.len() == 1 => "displacement of the top",
        Layout::Beam(_) => "mean deflection under the load",
        _ if model.dynamic().is_some() || model.collapse_drift().is_some() => {
            "mean displacement of the masses, weighted by mass and height"
        }
        _ => "mean displacement where it is pushed",
    };
    let load = match model.dynamic() {
        _ if model.is_rotation => "moment",
        Some(_) if mesh.masses.len() > 1 => "part of the base shear that goes with that sway",
        _ => "total force",
    };
    let mut text = format!("Structure: {kind}. Its slip is the {slip}, and its load the {load}.");
    if model.dynamic().is_some() {
        let weight = rounded(model.units.gravity() * mesh.masses.iter().map(|mass| mass.mass).sum::<f64>());
        let period = rounded(Mode::main_period(&mesh.modes(stiffness)));
        text += &format!(
            "\nA weight of {weight} {}, initial period {period} s, {}",
            model.units.label(Force),
            model.damping.describe(model.base.damping)
        );
    }
    text
}

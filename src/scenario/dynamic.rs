//! The structure, the solver and the loadings that move a mass.

use super::Context;
use super::check::{self, one_of, unused};
use super::keys::{Force, Harmonic, Oscillator, Release, Solver};
use super::quasi_static::check_capacity;
use crate::error::{Error, Result, Under};
use crate::files::{SeriesChoice, read_force_record};
use crate::law::Range;
use crate::limits::MAX_STEPS;
use crate::loading::{Control, Excitation, Signal, Waveform};
use crate::numeric::rounded;
use crate::solve::{Case, Dynamic, Integrator, Model, capacity};
use crate::units::{Dimension, Units};

/// A free vibration lasts this many initial periods unless the user says otherwise.
const RELEASE_PERIODS: f64 = 40.0;
/// A step longer than this share of the initial period is worth a warning.
const COARSE_STEP: f64 = 0.1;

pub(super) fn oscillator(keys: &Oscillator, units: Units, case: &mut Case) -> Result<()> {
    case.joints = check::positive("joints", keys.joints)?;
    case.damping = check::within("damping", keys.damping, Range::Fraction)?;
    case.height = check::positive_if_given("height", keys.height)?.unwrap_or(f64::INFINITY);
    case.mass = match (keys.mass, keys.weight) {
        (Some(mass), None) => check::positive("mass", mass)?,
        (None, Some(weight)) => check::positive("weight", weight)? / units.gravity(),
        (mass, weight) => return Err(one_of(&[("mass", mass.is_some()), ("weight", weight.is_some())])),
    };
    Ok(())
}

pub(super) fn harmonic(keys: &Harmonic) -> Result<Excitation> {
    let (amplitude, moves_ground) = match (keys.force, keys.acceleration) {
        (Some(force), None) => (check::positive("force", force)?, false),
        (None, Some(acceleration)) => (check::positive("acceleration", acceleration)?, true),
        (force, acceleration) => {
            return Err(one_of(&[("force", force.is_some()), ("acceleration", acceleration.is_some())]));
        }
    };
    let waveform = Waveform::Sine {
        frequency: check::positive("frequency", keys.frequency)?,
        cycles: check::positive("cycles", keys.cycles)?,
    };
    Ok(Excitation {
        name: format!("sine wave of {} Hz", keys.frequency),
        component: None,
        waveform,
        amplitude,
        moves_ground,
    })
}

pub(super) fn force(keys: &mut Force, context: &mut Context<'_>) -> Result<Excitation> {
    let (dt, units) = (check::positive_if_given("dt", keys.dt)?, context.units);
    let choice = SeriesChoice { sheet: keys.sheet.as_ref(), column: keys.column.as_ref() };
    let signal = match (&mut keys.file, &keys.forces) {
        (Some(file), None) => {
            context.read_with(file, |bytes, notes| read_force_record(bytes, choice, dt, units, notes)).under("file")?
        }
        (None, Some(forces)) => {
            unused(&[("sheet", keys.sheet.is_some()), ("column", keys.column.is_some())], "without a file")?;
            check::within("the number of forces", forces.len() as f64, Range::Between(2.0, MAX_STEPS as f64))
                .under("forces")?;
            Signal { dt: dt.ok_or_else(|| super::document::missing("dt"))?, values: forces.clone() }
        }
        (file, forces) => return Err(one_of(&[("file", file.is_some()), ("forces", forces.is_some())])),
    };
    let waveform = Waveform::Recorded { signal, tail: check::within("tail", keys.tail, Range::NotNegative)? };
    Ok(Excitation {
        name: "recorded force".into(),
        component: None,
        waveform,
        amplitude: keys.scale,
        moves_ground: false,
    })
}

pub(super) fn release(keys: &mut Release, model: &Model) -> Result<(Excitation, (Control, f64))> {
    let from = match (keys.slip, keys.force) {
        (Some(slip), None) => (Control::Slip, check::positive("slip", slip)?),
        (None, Some(force)) => {
            check_capacity(check::positive("force", force)? / model.base.joints, model).under("force")?;
            (Control::Load, force)
        }
        (slip, force) => return Err(one_of(&[("slip", slip.is_some()), ("force", force.is_some())])),
    };
    let duration =
        check::positive("duration", *keys.duration.get_or_insert(RELEASE_PERIODS * model.initial_period(&model.base)))?;
    Ok((
        Excitation {
            name: "free vibration".into(),
            component: None,
            waveform: Waveform::Quiet { duration },
            amplitude: 0.0,
            moves_ground: false,
        },
        from,
    ))
}

/// The analysis, once it is known that the solver can take it.
pub(super) fn solved_by(
    solver: &Solver,
    excitations: Vec<Excitation>,
    release: Option<(Control, f64)>,
    model: &Model,
    context: &mut Context<'_>,
) -> Result<Dynamic> {
    let joint = &model.joint;
    let dynamic = Dynamic {
        excitations,
        release,
        integrator: solver.integrator,
        dt: check::positive_if_given("dt", solver.dt).under("solver")?,
    };
    if joint.initial_stiffness(&model.base.joint).is_none() {
        return Err(Error::input("a joint of dashpots alone cannot hold a mass")
            .help("add a spring in series or in parallel")
            .under("joint"));
    }
    if dynamic.integrator == Integrator::Dopri5 && model.structure.is_some() {
        return Err(Error::input("dopri5 takes only an oscillator")
            .help("use newmark")
            .under("integrator")
            .under("solver"));
    }
    super::structure::check_masses(model).under("structure")?;
    if dynamic.integrator == Integrator::Dopri5
        && joint.parts.iter().zip(joint.in_series()).any(|(part, inside)| inside && part.kind.depends_on_rate())
    {
        return Err(Error::input("dopri5 cannot take a dashpot that is in series")
            .help("use newmark")
            .under("integrator")
            .under("solver"));
    }
    let masses = model.structure.as_ref().map(|structure| structure.unturned(model.base.factors()).masses);
    let mass = masses.map_or(model.base.mass / model.base.joints, |masses| masses.iter().map(|own| own.mass).sum());
    let least = 0.01 * mass * model.units.gravity();
    if capacity(model, least).0 < least {
        context.warnings.push("the weight is over 100 times the joints' strength; mass is in force s²/length, so consider giving weight instead.".into());
    }
    let leaning = model.leaning_stiffness(&model.base) / model.initial_stiffness(&model.base);
    if leaning >= 1.0 {
        let error = Error::input("at this height the weight topples the structure before it is loaded");
        let least = rounded(leaning * model.base.height);
        return Err(error
            .help(format!("the height must be above {least} {}", model.units.label(Dimension::Length)))
            .under("height")
            .under("structure"));
    }
    let period = model.initial_period(&model.base);
    let grids: Vec<_> = (0..dynamic.excitations.len())
        .map(|record| model.grid(&dynamic, &Case { record, ..model.base.clone() }))
        .collect();
    if let Some(grid) = grids.iter().find(|grid| grid.steps() > MAX_STEPS) {
        let error = Error::input(format!(
            "a run would take {} steps of {} s, and the limit is {MAX_STEPS}",
            rounded(grid.steps() as f64),
            rounded(grid.dt())
        ));
        let help = format!(
            "the initial period is {} s: check the mass and its unit, shorten the loading, or set a longer solver.dt",
            rounded(period)
        );
        return Err(
            if solver.dt.is_some() { error.under("dt").under("solver") } else { error.under("structure") }.help(help)
        );
    }
    if let Some(grid) =
        grids.iter().find(|grid| grid.dt() > COARSE_STEP * period && dynamic.integrator == Integrator::Newmark)
    {
        let (dt, period) = (rounded(grid.dt()), rounded(period));
        context.warnings.push(format!(
            "a step of {dt} s is coarse for the initial period of {period} s; leave solver.dt out to have it chosen."
        ));
    }
    Ok(dynamic)
}

//! Whether the solver can take a model that moves a mass.

use crate::error::{Error, Result, Under};
use crate::limits::MAX_STEPS;
use crate::numeric::rounded;
use crate::solve::{Case, Dynamic, Integrator, Model};
use crate::units::Dimension::Length;

/// A step longer than this share of the initial period is worth a warning.
const COARSE_STEP: f64 = 0.1;

/// Returns the warnings.
pub(super) fn check(model: &Model) -> Result<Vec<String>> {
    let Some(dynamic) = model.dynamic() else { return Ok(Vec::new()) };
    if model.joint().initial_stiffness(&model.base.joint).is_none() {
        let error = Error::input("a joint of dashpots alone cannot hold a mass");
        return Err(error.help("add a spring in series or in parallel").under("joint"));
    }
    if dynamic.integrator == Integrator::Dopri5 {
        check_dopri5(model).under("integrator").under("solver")?;
    }
    check_stands(model).under("height").under("structure")?;
    check_steps(model, dynamic)
}

fn check_dopri5(model: &Model) -> Result<()> {
    if model.structure.is_some() {
        return Err(Error::input("dopri5 takes only an oscillator").help("use newmark"));
    }
    for (part, is_in_series) in model.joint().parts.iter().zip(model.joint().in_series()) {
        if is_in_series && part.behaviour().depends_on_rate {
            return Err(Error::input("dopri5 cannot take a dashpot that is in series").help("use newmark"));
        }
    }
    Ok(())
}

fn check_stands(model: &Model) -> Result<()> {
    let leaning = model.leaning_stiffness(&model.base) / model.initial_stiffness(&model.base);
    if leaning >= 1.0 {
        let least_height = rounded(leaning * model.base.height);
        return Err(Error::input("at this height the weight topples the structure before it is loaded")
            .help(format!("the height must be above {least_height} {}", model.units.label(Length))));
    }
    Ok(())
}

fn check_steps(model: &Model, dynamic: &Dynamic) -> Result<Vec<String>> {
    let period = model.initial_period(&model.base);
    let grid_of = |record| model.grid(dynamic, &Case { record, ..model.base.clone() });
    let grids: Vec<_> = (0..dynamic.excitations.len()).map(grid_of).collect();
    if let Some(grid) = grids.iter().find(|grid| grid.steps() > MAX_STEPS) {
        let steps = rounded(grid.steps() as f64);
        let dt = rounded(grid.dt());
        let error = Error::input(format!("a run would take {steps} steps of {dt} s, and the limit is {MAX_STEPS}"));
        let error = error.help(format!(
            "the initial period is {} s: check the mass and its unit, shorten the loading, or set a longer solver.dt",
            rounded(period)
        ));
        return Err(if dynamic.dt.is_some() { error.under("dt").under("solver") } else { error.under("structure") });
    }
    let mut warnings = Vec::new();
    if dynamic.integrator == Integrator::Newmark
        && let Some(grid) = grids.iter().find(|grid| grid.dt() > COARSE_STEP * period)
    {
        warnings.push(format!(
            "a step of {} s is coarse for the initial period of {} s; leave solver.dt out to have it chosen.",
            rounded(grid.dt()),
            rounded(period)
        ));
    }
    Ok(warnings)
}

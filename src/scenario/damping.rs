//! The keys that choose a structure's viscous damping.

use super::check;
use super::keys::Structure;
use crate::error::{Error, Result, Under};
use crate::law::Range;
use crate::solve::Model;
use crate::structure::{DampingForm, DampingOn};

/// For a model that has its damping ratio.
pub(super) fn form(keys: &Structure, model: &Model, warnings: &mut Vec<String>) -> Result<DampingForm> {
    let (on, periods) = match keys {
        Structure::Oscillator(keys) => (keys.damping_on, &keys.damping_periods),
        Structure::Frame(keys) => (keys.damping_on, &keys.damping_periods),
        Structure::Wall(keys) => (keys.damping_on, &keys.damping_periods),
        Structure::Storeys(keys) => (keys.damping_on, &keys.damping_periods),
        Structure::Group(_) | Structure::Beam(_) => return Ok(DampingForm::default()),
    };
    let form = DampingForm { on: on.unwrap_or_default(), periods: periods.as_deref().map(two_periods).transpose()? };
    if form.on == DampingOn::Mass && form.periods.is_some() {
        return Err(Error::input("damping on the mass alone cannot have its ratio at two periods")
            .help("for Rayleigh damping give damping_on = \"initial\" or \"tangent\"; or remove damping_periods")
            .under("damping_on"));
    }
    if form.follows_tangent() && model.joint.depends_on_rate() {
        return Err(Error::input("a joint with a dashpot has no tangent stiffness to put damping on")
            .help("give damping_on = \"initial\" or \"mass\", or take the dashpot out of the joint")
            .under("damping_on"));
    }
    if model.base.damping == 0.0 && (on.is_some() || periods.is_some()) {
        warnings.push("structure.damping is 0, so damping_on and damping_periods have no effect.".into());
    }
    Ok(form)
}

fn two_periods(periods: &[f64]) -> Result<[f64; 2]> {
    let wrong_count = |_| {
        Error::input(format!("damping_periods needs two periods, and has {}", periods.len()))
            .help("give the two periods in seconds at which Rayleigh damping has its ratio, as in [0.5, 0.1]")
    };
    let pair = periods.try_into().map_err(wrong_count).under("damping_periods")?;
    check::list("damping_periods", periods, Range::Positive)?;
    Ok(pair)
}

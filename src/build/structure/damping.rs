//! The keys that choose a structure's viscous damping.

use crate::error::{Error, Result};
use crate::input::{StructureKind, check};
use crate::law::Range;
use crate::solve::Joints;
use crate::structure::{DampingForm, DampingOn};

#[derive(Default)]
pub(super) struct Damping {
    pub(super) ratio: f64,
    pub(super) form: DampingForm,
    pub(super) warning: Option<String>,
}

pub(super) fn build(keys: &StructureKind, joints: &Joints) -> Result<Damping> {
    let (ratio, on, periods) = match keys {
        StructureKind::Oscillator(keys) => (keys.damping, keys.damping_on, &keys.damping_periods),
        StructureKind::Frame(keys) => (keys.damping, keys.damping_on, &keys.damping_periods),
        StructureKind::Wall(keys) => (keys.damping.unwrap_or(0.0), keys.damping_on, &keys.damping_periods),
        StructureKind::Storeys(keys) => (keys.damping, keys.damping_on, &keys.damping_periods),
        StructureKind::Group(_) | StructureKind::Beam(_) => return Ok(Damping::default()),
    };
    check::within("damping", ratio, Range::Fraction)?;
    let form = DampingForm { on: on.unwrap_or_default(), periods: periods.as_deref().map(two_periods).transpose()? };
    if form.on == DampingOn::Mass && form.periods.is_some() {
        return Err(Error::input("damping on the mass alone cannot have its ratio at two periods")
            .help("for Rayleigh damping give damping_on = \"initial\" or \"tangent\"; or remove damping_periods")
            .under("damping_on"));
    }
    if form.follows_tangent() && joints.depends_on_rate() {
        return Err(Error::input("a joint with a dashpot has no tangent stiffness to put damping on")
            .help("give damping_on = \"initial\" or \"mass\", or take the dashpot out of the joint")
            .under("damping_on"));
    }
    let is_idle = ratio == 0.0 && (on.is_some() || periods.is_some());
    let warning = is_idle.then(|| "structure.damping is 0, so damping_on and damping_periods have no effect.".into());
    Ok(Damping { ratio, form, warning })
}

fn two_periods(periods: &[f64]) -> Result<[f64; 2]> {
    let &[first, second] = periods else {
        return Err(Error::input(format!("damping_periods needs two periods, and has {}", periods.len()))
            .help("give the two periods in seconds at which Rayleigh damping has its ratio, as in [0.5, 0.1]")
            .under("damping_periods"));
    };
    check::list("damping_periods", periods, Range::Positive)?;
    Ok([first, second])
}

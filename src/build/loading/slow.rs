//! Loadings with no inertia: steady loops, single pushes, and what all paths of slips or loads share.

use super::built::{BuiltLoading, LoadToCarry, Subject};
use crate::error::{Error, Result, Under};
use crate::input::check::{self, one_of};
use crate::input::{Loading, Monotonic, Static, Steady};
use crate::law::Range;
use crate::limits::{MAX_STEADY_LOADS, MAX_STEPS};
use crate::loading::{Control, Path, Timing};
use crate::solve::Analysis;

/// In a leg, or in a quarter of a cycle.
pub(super) const USUAL_STEPS: usize = 50;
const USUAL_STEPS_IN_A_PUSH: usize = 500;
/// A dashpot's rate is constant over a step, which is first order, so its steps are this much finer.
pub(super) const DASHPOT_REFINEMENT: usize = 20;
/// With fewer steps in a leg, the sums of work are rough.
const FEW_STEPS: usize = 20;

pub(super) fn steady(keys: &Steady, subject: Subject<'_>) -> Result<BuiltLoading> {
    let refuse =
        |problem: &str| Error::input(problem).help("use kind = \"cyclic\" with control = \"load\"").under("kind");
    if subject.structure.structure.is_some() {
        return Err(refuse("steady cycling is defined for one joint only"));
    }
    check::list("loads", &keys.loads, Range::Positive)?;
    check::count("the number of loads", keys.loads.len(), MAX_STEADY_LOADS).under("loads")?;
    if subject.structure.joints.parts().any(|part| part.steady_loop(&part.values, 1.0).is_none()) {
        return Err(refuse(
            "steady cycling is defined only for linear parts, backbones, and Kelvin parts with none of the additions",
        ));
    }
    let analysis = Analysis::Steady { loads: keys.loads.clone(), parts: subject.steady.cloned() };
    Ok(BuiltLoading::new(analysis, Loading::Steady(keys.clone())))
}

pub(super) fn monotonic(keys: &Monotonic, subject: Subject<'_>) -> Result<BuiltLoading> {
    let (control, target, key) = match (keys.slip, keys.load) {
        (Some(slip), None) => (Control::Slip, slip, "slip"),
        (None, Some(load)) => (Control::Load, load, "load"),
        (slip, load) => return Err(one_of(&[("slip", slip.is_some()), ("load", load.is_some())])),
    };
    let steps = steps(keys.steps, USUAL_STEPS_IN_A_PUSH, 1, subject)?;
    let path = Path::legs(control, &[target], steps, leg_timing(keys.rate, subject)?);
    let mut built = along(path, key, Loading::Monotonic(Monotonic { steps: Some(steps), ..keys.clone() }))?;
    built.notes.warnings.extend(few_steps_warning(steps));
    Ok(built)
}

pub(super) fn own_loads(keys: &Static, subject: Subject<'_>) -> Result<BuiltLoading> {
    let Some(structure) = &subject.structure.structure else {
        let error = Error::input("a static loading needs a structure with loads of its own");
        return Err(error.help("for one joint use kind = \"monotonic\"").under("kind"));
    };
    let load = structure.unturned(subject.structure.base.factors()).own_load();
    let steps = steps(keys.steps, USUAL_STEPS, 1, subject)?;
    let path = Path::legs(Control::Load, &[load], steps, Timing::Period(1.0));
    along(path, "kind", Loading::Static(Static { steps: Some(steps) }))
}

/// The loading that follows `path`, whose size is set by `key`.
pub(super) fn along(path: Path, key: &'static str, resolved: Loading) -> Result<BuiltLoading> {
    let peak = path.peak();
    if peak == 0.0 {
        return Err(Error::input("the loading never leaves zero")
            .help("give a slip or a load other than zero")
            .under(key));
    }
    let load_to_carry = match path.control {
        Control::Load => Some(LoadToCarry { load: peak, key }),
        Control::Slip => None,
    };
    Ok(BuiltLoading { load_to_carry, ..BuiltLoading::new(Analysis::QuasiStatic(path), resolved) })
}

/// The number of steps in each of `legs` legs.
pub(super) fn steps(given: Option<usize>, usual: usize, legs: usize, subject: Subject<'_>) -> Result<usize> {
    let usual = if subject.structure.joints.depends_on_rate() { usual * DASHPOT_REFINEMENT } else { usual };
    let steps = check::count("steps", given.unwrap_or(usual), MAX_STEPS)?;
    let total = steps.saturating_mul(legs);
    if total > MAX_STEPS {
        let error = Error::input(format!("the run would take {total} steps, and the limit is {MAX_STEPS}"));
        return Err(error.help("lower steps, or shorten the loading").under("steps"));
    }
    Ok(steps)
}

pub(super) fn few_steps_warning(steps_in_a_leg: usize) -> Option<String> {
    (steps_in_a_leg < FEW_STEPS).then(|| {
        format!(
            "works and damping ratios are summed over the steps, and are rough with fewer than {FEW_STEPS} to a leg."
        )
    })
}

/// One second for each leg, unless a rate is given.
pub(super) fn leg_timing(rate: Option<f64>, subject: Subject<'_>) -> Result<Timing> {
    match check::positive_if_given("rate", rate)? {
        Some(rate) => Ok(Timing::Rate(rate)),
        None if subject.structure.joints.depends_on_rate() => Err(speed_is_missing("rate")),
        None => Ok(Timing::Period(1.0)),
    }
}

pub(super) fn speed_is_missing(keys: &str) -> Error {
    Error::input("the joint has a dashpot, so its load depends on how fast it is moved").help(format!("add {keys}"))
}

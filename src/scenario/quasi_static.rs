//! The loadings with no inertia: steady, cyclic, history and monotonic.

use super::Context;
use super::check::{self, one_of, unused};
use super::joint::JointInput;
use super::keys::{Cyclic, History, Monotonic, Static, Steady};
use crate::error::{Error, Result, Under};
use crate::files::{SeriesChoice, TestOptions, read_history, read_test};
use crate::joint::Joint;
use crate::lab::Reduction;
use crate::law::Range;
use crate::limits::{MAX_STEADY_LOADS, MAX_STEPS};
use crate::loading::{Control, Path, Protocol, Timing};
use crate::measure::{dead_band, is_irregular, reversals};
use crate::numeric::rounded;
use crate::solve::{Analysis, Model, capacity};
use crate::thesis::LOAD_LEVELS;
use crate::units::{Dimension, Units};

/// A dashpot's rate is constant over a step, which is first order, so its steps are this much finer.
const DASHPOT_REFINEMENT: usize = 20;
/// With fewer steps to a leg, the sums of work are rough.
const FEW_STEPS: usize = 20;

pub(super) fn steady(keys: &Steady, input: &JointInput) -> Result<Analysis> {
    check::list("loads", &keys.loads, Range::Positive)?;
    check::count("the number of loads", keys.loads.len(), MAX_STEADY_LOADS).under("loads")?;
    if input.joint.parts.iter().any(|part| part.steady_loop(&part.values, 1.0).is_none()) {
        return Err(Error::input(
            "steady cycling is defined only for linear parts, backbones, and Kelvin parts with none of the additions",
        )
        .help("use kind = \"cyclic\" with control = \"load\"")
        .under("kind"));
    }
    Ok(Analysis::Steady { loads: keys.loads.clone(), parts: input.steady.clone() })
}

pub(super) fn cyclic(keys: &mut Cyclic, model: &Model, context: &mut Context<'_>) -> Result<Analysis> {
    let control = *keys.control.get_or_insert(if keys.protocol == Some(Protocol::Thesis) {
        Control::Load
    } else {
        Control::Slip
    });
    let (amplitudes, blamed) = match (&keys.amplitudes, keys.protocol) {
        (Some(_), None) => (listed_amplitudes(keys)?, "amplitudes"),
        (None, Some(protocol)) => (protocol_amplitudes(keys, protocol, context.units)?, "reference"),
        (amplitudes, protocol) => {
            return Err(one_of(&[("amplitudes", amplitudes.is_some()), ("protocol", protocol.is_some())]));
        }
    };
    let steps = steps(&mut keys.steps, 50, 4 * amplitudes.len(), &model.joint)?;
    warn_of_few_steps(2 * steps, context);
    let timing = match (keys.rate, check::positive_if_given("frequency", keys.frequency)?) {
        (Some(_), Some(_)) => return Err(one_of(&[("rate", true), ("frequency", true)])),
        (None, Some(frequency)) => Timing::Period(0.25 / frequency),
        (rate, None) => timing(rate, 0.25, &model.joint, "rate or frequency")?,
    };
    carried(Path::cycles(control, &amplitudes, steps, timing), model).under(blamed)
}

fn listed_amplitudes(keys: &mut Cyclic) -> Result<Vec<f64>> {
    unused(
        &[
            ("reference", keys.reference.is_some()),
            ("until", keys.until.is_some()),
            ("increment", keys.increment.is_some()),
        ],
        "without a protocol",
    )?;
    let (amplitudes, cycles) = (keys.amplitudes.as_deref().unwrap_or_default(), keys.cycles.get_or_insert(vec![3]));
    check::list("amplitudes", amplitudes, Range::Positive)?;
    if cycles.len() != 1 && cycles.len() != amplitudes.len() {
        let error =
            Error::input(format!("cycles has {} values, but amplitudes has {}", cycles.len(), amplitudes.len()));
        return Err(error.help("give one count for each amplitude, or one for all").under("cycles"));
    }
    let counts = cycles
        .iter()
        .cycle()
        .take(amplitudes.len())
        .map(|&count| check::count("cycles", count, MAX_STEPS / 4))
        .collect::<Result<Vec<_>>>()?;
    check::count("the number of cycles", counts.iter().sum(), MAX_STEPS / 4).under("cycles")?;
    Ok(amplitudes.iter().zip(counts).flat_map(|(&amplitude, count)| vec![amplitude; count]).collect())
}

fn protocol_amplitudes(keys: &mut Cyclic, protocol: Protocol, units: Units) -> Result<Vec<f64>> {
    unused(
        &[
            ("cycles", keys.cycles.is_some()),
            ("increment", keys.increment.is_some() && protocol.usual_increment().is_none()),
        ],
        "with this protocol",
    )?;
    if protocol == Protocol::Thesis && keys.control == Some(Control::Load) {
        keys.reference.get_or_insert(LOAD_LEVELS[4] * Units::PoundInch.factor_to(units, Dimension::Force));
    }
    let reference = check::positive_if_given("reference", keys.reference)?.ok_or_else(|| {
        let help = "add reference: the reference slip for curee, the ultimate slip for iso-16670, the yield slip for en-12512, the largest amplitude otherwise";
        Error::input("the protocol needs a reference").help(help).under("protocol")
    })?;
    let until = check::within("until", *keys.until.get_or_insert(protocol.usual_end()), Range::Between(0.4, 1000.0))?;
    keys.increment = keys.increment.or(protocol.usual_increment());
    let increment = check::within("increment", keys.increment.unwrap_or(1.0), Range::Between(0.01, 100.0))?;
    Ok(protocol.amplitudes(until, increment).into_iter().map(|share| share * reference).collect())
}

pub(super) fn history(keys: &mut History, model: &Model, context: &mut Context<'_>) -> Result<Analysis> {
    if keys.compare {
        return replayed(keys, model, context);
    }
    let of_a_test = [
        ("load_column", keys.load_column.is_some()),
        ("load_scale", keys.load_scale.is_some()),
        ("zero", keys.zero),
        ("until_slip", keys.until_slip.is_some()),
    ];
    unused(&of_a_test, "without compare = true")?;
    let (control, mut points, blamed) = match (&keys.slips, &keys.loads, &mut keys.file) {
        (Some(slips), None, None) => (Control::Slip, slips.clone(), "slips"),
        (None, Some(loads), None) => (Control::Load, loads.clone(), "loads"),
        (None, None, Some(file)) => {
            let (control, units) = (*keys.control.get_or_insert_default(), context.units);
            let dimension = if control == Control::Slip { Dimension::Length } else { Dimension::Force };
            let choice = SeriesChoice { sheet: keys.sheet.as_ref(), column: keys.column.as_ref() };
            (
                control,
                context
                    .read_with(file, |bytes, notes| read_history(bytes, choice, dimension, units, notes))
                    .under("file")?,
                "file",
            )
        }
        (slips, loads, file) => {
            return Err(one_of(&[("slips", slips.is_some()), ("loads", loads.is_some()), ("file", file.is_some())]));
        }
    };
    unused(
        &[
            ("control", keys.control.is_some_and(|given| given != control)),
            ("sheet", keys.sheet.is_some() && keys.file.is_none()),
            ("column", keys.column.is_some() && keys.file.is_none()),
        ],
        "without a file",
    )?;
    check::list(blamed, &points, Range::Any)?;
    points.iter_mut().for_each(|point| *point *= keys.scale);
    // A file may list a few turning points, or every sample of a test.
    let dead_band = if keys.file.is_some() { dead_band(&points) } else { 0.0 };
    let turns = reversals(&points, dead_band).len() + 1;
    let usual = if keys.file.is_some() {
        (50 * turns).div_ceil(points.len()).min((MAX_STEPS / 20 / points.len()).max(1))
    } else {
        50
    };
    let steps = steps(&mut keys.steps, usual, points.len(), &model.joint)?;
    if keys.file.is_none() {
        warn_of_few_steps(steps * points.len() / (turns + 1), context);
    }
    let path = Path::legs(control, &points, steps, timing(keys.rate, 1.0, &model.joint, "rate")?);
    let path = Path { is_irregular: is_irregular(&points, dead_band), ..path };
    carried(Path { dead_band: if control == Control::Slip { dead_band } else { 0.0 }, ..path }, model).under(blamed)
}

/// One step to each row of a test, which is kept in `context` to be compared with.
fn replayed(keys: &mut History, model: &Model, context: &mut Context<'_>) -> Result<Analysis> {
    let given = [
        ("slips", keys.slips.is_some()),
        ("loads", keys.loads.is_some()),
        ("control", keys.control == Some(Control::Load)),
        ("steps", keys.steps.is_some_and(|steps| steps != 1)),
    ];
    unused(&given, "when a test is compared with")?;
    let options = TestOptions {
        sheet: keys.sheet.clone(),
        slip: keys.column.clone(),
        load: keys.load_column.clone(),
        units: Some(context.units),
        zero: keys.zero,
        scales: [Some(keys.scale).filter(|&scale| scale != 1.0), keys.load_scale],
        rows: None,
        until_slip: keys.until_slip,
    };
    let file = keys.file.as_mut().ok_or_else(|| super::document::missing("file"))?;
    let read = |bytes: &[u8], notes: &mut Vec<String>| {
        let file = read_test(bytes, &options, notes)?;
        notes.extend(crate::lab::check(&file.test, &file.places, None).into_iter().map(|finding| finding.message));
        Ok(file.test)
    };
    let measured = Reduction::of(context.read_with(file, read).under("file")?, None);
    check::count("the number of rows", measured.test.slips.len(), MAX_STEPS).under("file")?;
    let path = Path::legs(Control::Slip, &measured.denoised().slips, 1, timing(keys.rate, 1.0, &model.joint, "rate")?);
    let analysis = Analysis::QuasiStatic(Path { dead_band: measured.dead_band, ..path });
    context.measured = Some(measured);
    Ok(analysis)
}

pub(super) fn monotonic(keys: &mut Monotonic, model: &Model, context: &mut Context<'_>) -> Result<Analysis> {
    let (control, target, blamed) = match (keys.slip, keys.load) {
        (Some(slip), None) => (Control::Slip, slip, "slip"),
        (None, Some(load)) => (Control::Load, load, "load"),
        (slip, load) => return Err(one_of(&[("slip", slip.is_some()), ("load", load.is_some())])),
    };
    let steps = steps(&mut keys.steps, 500, 1, &model.joint)?;
    warn_of_few_steps(steps, context);
    carried(Path::legs(control, &[target], steps, timing(keys.rate, 1.0, &model.joint, "rate")?), model).under(blamed)
}

pub(super) fn own_loads(keys: &mut Static, model: &Model) -> Result<Analysis> {
    let error = || {
        Error::input("a static loading needs a structure with loads of its own")
            .help("for one joint use kind = \"monotonic\"")
            .under("kind")
    };
    let load = model.structure.as_ref().ok_or_else(error)?.unturned(model.base.factors()).own_load();
    let steps = steps(&mut keys.steps, 50, 1, &model.joint)?;
    carried(Path::legs(Control::Load, &[load], steps, Timing::Period(1.0)), model)
        .map_err(|error| error.help("lower the loads, or add fasteners there").under("kind"))
}

fn steps(given: &mut Option<usize>, usual: usize, legs: usize, joint: &Joint) -> Result<usize> {
    let steps = check::count(
        "steps",
        *given.get_or_insert(usual * if joint.depends_on_rate() { DASHPOT_REFINEMENT } else { 1 }),
        MAX_STEPS,
    )?;
    if steps.saturating_mul(legs) > MAX_STEPS {
        let error = Error::input(format!(
            "the run would take {} steps, and the limit is {MAX_STEPS}",
            steps.saturating_mul(legs)
        ));
        return Err(error.help("lower steps, or shorten the loading").under("steps"));
    }
    Ok(steps)
}

fn warn_of_few_steps(to_a_leg: usize, context: &mut Context<'_>) {
    if to_a_leg < FEW_STEPS {
        context.warnings.push(format!(
            "works and damping ratios are summed over the steps, and are rough with fewer than {FEW_STEPS} to a leg."
        ));
    }
}

fn timing(rate: Option<f64>, seconds: f64, joint: &Joint, keys: &str) -> Result<Timing> {
    match check::positive_if_given("rate", rate)? {
        Some(rate) => Ok(Timing::Rate(rate)),
        None if joint.depends_on_rate() => {
            Err(Error::input("the joint has a dashpot, so its load depends on how fast it is moved")
                .help(format!("add {keys}")))
        }
        None => Ok(Timing::Period(seconds)),
    }
}

fn carried(path: Path, model: &Model) -> Result<Analysis> {
    if path.peak() == 0.0 {
        return Err(Error::input("the loading never leaves zero").help("give a slip or a load other than zero"));
    }
    if path.control == Control::Load {
        check_capacity(path.peak(), model)?;
    }
    Ok(Analysis::QuasiStatic(path))
}

pub(super) fn check_capacity(load: f64, model: &Model) -> Result<()> {
    let ((capacity, place), unit) = (capacity(model, load), model.labels().of(Dimension::Force));
    if load > capacity * (1.0 + 1e-9) {
        let (what, place) =
            (if model.structure.is_some() { "structure" } else { "joint" }, super::structure::giving_way(place));
        let error = Error::input(format!(
            "the {what} cannot carry {} {unit}: its capacity is {} {unit}{place}",
            rounded(load),
            rounded(capacity)
        ));
        return Err(error.help("lower the load, or control the slip to go past the peak"));
    }
    Ok(())
}

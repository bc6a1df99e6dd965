//! Fully reversed cycles, at listed amplitudes or by a protocol.

use super::built::{BuiltLoading, Subject};
use super::slow::{self, USUAL_STEPS};
use crate::error::{Error, Result, Under};
use crate::input::check::{self, one_of, unused};
use crate::input::{Cyclic, Loading};
use crate::law::Range;
use crate::limits::{MAX_LISTED_CYCLES, MAX_PROTOCOL_END};
use crate::loading::{Control, Path, Protocol, Timing};
use crate::thesis::LOAD_LEVELS;
use crate::units::{Dimension, Units};

/// At each listed amplitude.
const USUAL_CYCLES: usize = 3;

struct Cycles {
    /// One for each cycle.
    amplitudes: Vec<f64>,
    /// The key that sets their size.
    key: &'static str,
    /// With the defaults that bear on the amplitudes filled in.
    resolved: Cyclic,
}

pub(super) fn build(keys: &Cyclic, subject: Subject<'_>) -> Result<BuiltLoading> {
    let usual_control = if keys.protocol == Some(Protocol::Thesis) { Control::Load } else { Control::Slip };
    let control = keys.control.unwrap_or(usual_control);
    let cycles = match (&keys.amplitudes, keys.protocol) {
        (Some(amplitudes), None) => listed(keys, amplitudes)?,
        (None, Some(protocol)) => by_protocol(keys, protocol, control, subject.units)?,
        (amplitudes, protocol) => {
            return Err(one_of(&[("amplitudes", amplitudes.is_some()), ("protocol", protocol.is_some())]));
        }
    };
    let steps = slow::steps(keys.steps, USUAL_STEPS, 4 * cycles.amplitudes.len(), subject)?;
    let path = Path::cycles(control, &cycles.amplitudes, steps, timing(keys, subject)?);
    let resolved = Cyclic { control: Some(control), steps: Some(steps), ..cycles.resolved };
    let mut built = slow::along(path, cycles.key, Loading::Cyclic(resolved))?;
    built.notes.warnings.extend(slow::few_steps_warning(2 * steps));
    Ok(built)
}

/// Of a quarter of a cycle. A cycle takes one second, unless a rate or a frequency is given.
fn timing(keys: &Cyclic, subject: Subject<'_>) -> Result<Timing> {
    match (keys.rate, check::positive_if_given("frequency", keys.frequency)?) {
        (Some(_), Some(_)) => Err(one_of(&[("rate", true), ("frequency", true)])),
        (Some(rate), None) => Ok(Timing::Rate(check::positive("rate", rate)?)),
        (None, Some(frequency)) => Ok(Timing::Period(0.25 / frequency)),
        (None, None) if subject.structure.joints.depends_on_rate() => Err(slow::speed_is_missing("rate or frequency")),
        (None, None) => Ok(Timing::Period(0.25)),
    }
}

fn listed(keys: &Cyclic, levels: &[f64]) -> Result<Cycles> {
    let of_a_protocol = [
        ("reference", keys.reference.is_some()),
        ("until", keys.until.is_some()),
        ("increment", keys.increment.is_some()),
    ];
    unused(&of_a_protocol, "without a protocol")?;
    check::list("amplitudes", levels, Range::Positive)?;
    let cycles = keys.cycles.clone().unwrap_or_else(|| vec![USUAL_CYCLES]);
    let counts = if let [count] = cycles[..] { vec![count; levels.len()] } else { cycles.clone() };
    if counts.len() != levels.len() {
        let error = Error::input(format!("cycles has {} values, but amplitudes has {}", counts.len(), levels.len()));
        return Err(error.help("give one count for each amplitude, or one for all").under("cycles"));
    }
    for &count in &counts {
        check::count("cycles", count, MAX_LISTED_CYCLES)?;
    }
    check::count("the number of cycles", counts.iter().sum(), MAX_LISTED_CYCLES).under("cycles")?;
    let amplitudes = levels.iter().zip(counts).flat_map(|(&amplitude, count)| vec![amplitude; count]).collect();
    Ok(Cycles { amplitudes, key: "amplitudes", resolved: Cyclic { cycles: Some(cycles), ..keys.clone() } })
}

fn by_protocol(keys: &Cyclic, protocol: Protocol, control: Control, units: Units) -> Result<Cycles> {
    let has_idle_increment = keys.increment.is_some() && protocol.usual_increment().is_none();
    unused(&[("cycles", keys.cycles.is_some()), ("increment", has_idle_increment)], "with this protocol")?;
    let reference = match keys.reference {
        Some(reference) => check::positive("reference", reference)?,
        None if protocol == Protocol::Thesis && control == Control::Load => {
            LOAD_LEVELS[4] * Units::PoundInch.factor_to(units, Dimension::Force)
        }
        None => {
            let help = "add reference: the reference slip for curee, the ultimate slip for iso-16670, the yield slip \
                        for en-12512, the largest amplitude otherwise";
            return Err(Error::input("the protocol needs a reference").help(help).under("protocol"));
        }
    };
    let until = keys.until.unwrap_or(protocol.usual_end());
    check::within("until", until, Range::Between(0.4, MAX_PROTOCOL_END))?;
    let increment = keys.increment.or(protocol.usual_increment());
    let growth = check::within("increment", increment.unwrap_or(1.0), Range::Between(0.01, 100.0))?;
    Ok(Cycles {
        amplitudes: protocol.amplitudes(until, growth).into_iter().map(|share| share * reference).collect(),
        key: "reference",
        resolved: Cyclic { reference: Some(reference), until: Some(until), increment, ..keys.clone() },
    })
}

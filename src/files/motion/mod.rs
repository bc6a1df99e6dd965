//! Ground-motion records, recognised by their content.

mod agencies;
mod fixed;
mod peer;
mod plain;
mod suite;

use super::sheet::table_text;
use crate::error::{Error, Result};
use crate::loading::Signal;
use crate::numeric::rounded;
use crate::units::{ACCELERATION_UNITS, acceleration_in_g};
pub(crate) use suite::{SuiteEntry, read_suite};

/// Above any earthquake yet recorded, in g.
const IMPLAUSIBLE_PEAK: f64 = 5.0;
/// Steps that no accelerogram is outside, in seconds.
const STEPS: std::ops::RangeInclusive<f64> = 1e-6..=1.0;

/// What the user says about a record.
#[derive(Debug, Clone, Default)]
pub(crate) struct RecordOptions {
    /// Counted from 1.
    pub(crate) channel: Option<usize>,
    pub(crate) units: Option<String>,
    pub(crate) dt: Option<f64>,
    /// Whether `units` and `dt` were given for many files, and are meant for the plain ones only.
    pub(crate) for_plain_files: bool,
}

pub(crate) struct Record {
    pub(crate) format: &'static str,
    pub(crate) channels: usize,
    /// In g.
    pub(crate) acceleration: Signal,
    /// What the user should know of the reading.
    pub(crate) notes: Vec<String>,
}

/// One channel as a file states it.
struct Channel {
    signal: Signal,
    /// Its size in g, and its name.
    unit: Option<(f64, String)>,
    channels: usize,
}

pub(crate) fn read_record(bytes: &[u8], options: &RecordOptions) -> Result<Record> {
    let mut notes = Vec::new();
    let text = table_text(bytes, &mut notes)?;
    let (format, mut channel, is_plain) =
        match agencies::read(&text, options.channel).or_else(|| Some(("PEER AT2", peer::read(&text, &mut notes)?))) {
            Some((format, channel)) => (format, channel?, false),
            None => ("plain columns", plain::read(&text, options, &mut notes)?, true),
        };
    if !is_plain && channel.channels > 1 && options.channel.is_none() {
        notes.push(format!(
            "it has {} channels, and the first is read; choose another with channel or --channel",
            channel.channels
        ));
    }
    check_channel(options.channel, channel.channels)?;
    let applies = is_plain || !options.for_plain_files;
    let dt = channel.signal.dt;
    if let Some(given) = options.dt.filter(|given| applies && (given / dt - 1.0).abs() > 1e-6) {
        return Err(
            Error::input(format!("the file states a step of {dt} s, not {given} s")).help("leave dt out for this file")
        );
    }
    let differs = |own: f64, given: Option<f64>| given.is_some_and(|given| (given / own - 1.0).abs() > 1e-6);
    if !applies
        && (differs(dt, options.dt)
            || channel
                .unit
                .as_ref()
                .is_some_and(|unit| differs(unit.0, options.units.as_deref().and_then(acceleration_in_g))))
    {
        notes.push("it states its own step and unit, so dt and record_units do not apply to it".into());
    }
    if !STEPS.contains(&dt) || channel.signal.values.len() < 2 {
        let message = format!("{} values at a step of {dt} s are not an accelerogram", channel.signal.values.len());
        return Err(Error::input(message).help("a record has two values or more, and a step from 1e-6 to 1 s"));
    }
    let given = options.units.as_deref().filter(|_| applies || channel.unit.is_none());
    let size = unit_size(channel.unit, given)?;
    channel.signal.values.iter_mut().for_each(|value| *value *= size);
    let peak = channel.signal.peak();
    if peak > IMPLAUSIBLE_PEAK {
        notes.push(format!("its peak of {} g is above any recorded earthquake's; check its unit", rounded(peak)));
    }
    Ok(Record { format, channels: channel.channels, acceleration: channel.signal, notes })
}

fn check_channel(wanted: Option<usize>, channels: usize) -> Result<usize> {
    match wanted.unwrap_or(1) {
        number if (1..=channels).contains(&number) => Ok(number - 1),
        number => Err(Error::input(format!("there is no channel {number}"))
            .help(format!("the file's channels are numbered 1 to {channels}"))),
    }
}

fn unit_size(stated: Option<(f64, String)>, given: Option<&str>) -> Result<f64> {
    let Some(given) = given else {
        return stated.map(|unit| unit.0).ok_or_else(|| {
            let help = format!("give it as record_units in a scenario, or with --units: {ACCELERATION_UNITS}");
            Error::input("the file does not state the unit of its accelerations").help(help)
        });
    };
    let size = acceleration_in_g(given).ok_or_else(|| {
        Error::input(format!("`{given}` is not a unit of acceleration")).help(format!("use {ACCELERATION_UNITS}"))
    })?;
    match stated {
        Some((own, name)) if (own / size - 1.0).abs() > 1e-9 => {
            Err(Error::input(format!("the file states that it is in {name}, not {given}"))
                .help("leave the units out, or mend the file's heading"))
        }
        _ => Ok(size),
    }
}

/// The unit of acceleration that a line of prose names, as in "IN UNITS OF G".
fn unit_in(line: &str) -> Option<(f64, String)> {
    let lower = line.to_lowercase();
    let rest = &lower[lower.find("unit").or(lower.find("accel"))?..];
    let words: Vec<&str> = rest
        .split(|character: char| character.is_whitespace() || "()[],;:=\"".contains(character))
        .filter(|word| !word.is_empty())
        .collect();
    let (at, size) = words.iter().enumerate().find_map(|(at, word)| Some((at, acceleration_in_g(word)?)))?;
    // As in "units of 0.001 g".
    let multiple = words[..at]
        .last()
        .filter(|_| at >= 2 && ["of", "in", "unit", "units"].contains(&words[at - 2]))
        .and_then(|word| word.replace("10^", "1e").parse::<f64>().ok());
    Some(
        multiple
            .map_or((size, words[at].to_owned()), |multiple| (multiple * size, format!("{multiple} {}", words[at]))),
    )
}

/// The error for a line that says the series is a velocity or a displacement.
fn wrong_quantity(text: &str) -> Option<Error> {
    let lower = text.to_lowercase();
    let is_series = ["time series", "time history", "units"].iter().any(|mark| lower.contains(mark));
    let quantity = ["velocity", "displacement"]
        .into_iter()
        .find(|quantity| lower.contains(quantity) && is_series && !lower.contains("accel"))?;
    Some(not_acceleration(quantity))
}

fn not_acceleration(quantity: &str) -> Error {
    Error::input(format!("this is a record of {quantity}, not of acceleration"))
        .help("use the acceleration record; PEER's end in .AT2")
}

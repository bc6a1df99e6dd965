//! Ground-motion records, recognised by their content.

mod agencies;
mod channel;
mod component;
mod foreign;
mod peer;
mod plain;
mod record;
mod suite;
mod titles;
mod wrapped;

use super::inputs::file_name;
use super::sheet::sheet_text;
use crate::caller::worded;
use crate::error::{Error, Result};
use crate::loading::Signal;
use crate::numeric::rounded;
use crate::units::{ACCELERATION_UNITS, acceleration_in_g};
use channel::{AccelerationUnit, Channel, FileUnit};
use component::Component;
pub(crate) use record::RecordOptions;
use record::{Record, differs};
use std::path::Path;
pub(crate) use suite::{SuiteEntry, read_suite};

/// Above any earthquake yet recorded, in g.
const IMPLAUSIBLE_PEAK: f64 = 5.0;
/// Steps that no accelerogram is outside, in seconds.
const STEPS: std::ops::RangeInclusive<f64> = 1e-6..=1.0;
const PLAIN: &str = "plain columns";

/// `path` is not opened. The file's name may tell the component.
pub(crate) fn read_record(path: &Path, bytes: &[u8], options: &RecordOptions) -> Result<Record> {
    let mut notes = Vec::new();
    foreign::refuse_binary(bytes)?;
    let text = sheet_text(bytes, options.sheet.as_ref(), &mut notes)?;
    foreign::refuse_text(&text)?;
    let (format, channel) = read_channel(&text, options, &mut notes)?;
    let Channel { mut signal, unit, choice } = channel;

    let mut options = options.clone();
    if options.for_plain_files && format != PLAIN {
        drop_what_the_file_states(&mut options, signal.dt, &unit, &mut notes);
    }
    check_step(&signal, options.dt)?;
    let unit = settle_unit(unit, options.units.as_deref(), &mut notes)?;
    for value in &mut signal.values {
        *value *= unit.size;
    }
    notes.extend(doubts_about_values(&signal));

    let by_file_name =
        if choice.count == 1 { Component::in_file_name(file_name(&path.to_string_lossy())) } else { None };
    let component = settle_component(choice.component, by_file_name, &mut notes);
    Ok(Record {
        format,
        channel: choice.index + 1,
        channels: choice.count,
        component,
        unit: unit.name,
        acceleration: signal,
        notes,
    })
}

/// The format's name and the wanted channel.
fn read_channel(text: &str, options: &RecordOptions, notes: &mut Vec<String>) -> Result<(&'static str, Channel)> {
    if let Some(agency) = agencies::recognise(text) {
        return Ok((agency.format, agency.read(text, options.channel, notes)?));
    }
    if let Some(header) = peer::header(text) {
        return Ok(("PEER AT2", peer::read(text, &header, options.channel, notes)?));
    }
    Ok((PLAIN, plain::read(text, options, notes)?))
}

fn drop_what_the_file_states(options: &mut RecordOptions, dt: f64, unit: &FileUnit, notes: &mut Vec<String>) {
    if options.dt.take().is_some_and(|given| differs(dt, given)) {
        notes.push(format!("it states its own step of {dt} s, so dt does not apply to it"));
    }
    if let FileUnit::Stated(stated) = unit {
        let given = options.units.take().and_then(|name| acceleration_in_g(&name));
        if given.is_some_and(|given| differs(stated.size, given)) {
            notes.push(format!("it states its own unit, {}, so record_units does not apply to it", stated.name));
        }
    }
}

fn check_step(signal: &Signal, given: Option<f64>) -> Result<()> {
    let dt = signal.dt;
    if let Some(given) = given.filter(|&given| differs(dt, given)) {
        let message = format!("the file states a step of {dt} s, not {given} s");
        return Err(Error::input(message).help("leave dt out for this file"));
    }
    if !STEPS.contains(&dt) || signal.values.len() < 2 {
        let message = format!("{} values at a step of {dt} s are not an accelerogram", signal.values.len());
        return Err(Error::input(message).help("a record has two values or more, and a step from 1e-6 to 1 s"));
    }
    Ok(())
}

fn settle_unit(in_file: FileUnit, given: Option<&str>, notes: &mut Vec<String>) -> Result<AccelerationUnit> {
    let how_to_give =
        worded("as record_units in a scenario, or with --units", "as units, or as record_units in a scenario");
    let named = |name: &str| {
        AccelerationUnit::named(name).ok_or_else(|| {
            Error::input(format!("`{name}` is not a unit of acceleration")).help(format!("use {ACCELERATION_UNITS}"))
        })
    };
    match (in_file, given.map(named).transpose()?) {
        (FileUnit::Stated(stated), Some(given)) if differs(stated.size, given.size) => {
            let message = format!("the file states that it is in {}, not {}", stated.name, given.name);
            Err(Error::input(message).help("leave the units out, or mend the file's heading"))
        }
        (FileUnit::Stated(stated), _) => Ok(stated),
        (_, Some(given)) => Ok(given),
        (FileUnit::Usual(usual), None) => {
            notes.push(format!(
                "it states no unit, so {} is assumed, as is usual in its format; give another {how_to_give}",
                usual.name
            ));
            Ok(usual)
        }
        (FileUnit::Missing, None) => Err(Error::input("the file does not state the unit of its accelerations")
            .help(format!("give it {how_to_give}: {ACCELERATION_UNITS}"))),
    }
}

fn doubts_about_values(signal: &Signal) -> Vec<String> {
    let mut doubts = Vec::new();
    let peak = signal.peak();
    if peak > IMPLAUSIBLE_PEAK {
        doubts.push(format!("its peak of {} g is above any recorded earthquake's; check its unit", rounded(peak)));
    }
    let values = &signal.values;
    if values.iter().all(|&value| value > 0.0) || values.iter().all(|&value| value < 0.0) {
        doubts.push("its values never change sign, so it may be a spectrum, or a raw record with an offset".into());
    }
    doubts
}

/// The header's word stands before that of the file's name. Either is enough for a warning.
fn settle_component(
    by_header: Option<Component>,
    by_file_name: Option<Component>,
    notes: &mut Vec<String>,
) -> Option<Component> {
    const CURE: &str = "a structure is shaken sideways, so use a horizontal one";
    match (&by_header, &by_file_name) {
        (Some(stated), _) if stated.is_vertical => {
            notes.push(format!("its component, {}, is vertical; {CURE}", stated.name))
        }
        (Some(stated), Some(named)) if named.is_vertical => notes.push(format!(
            "`{}` in its name marks a vertical component, but its header says {}; check which is right",
            named.name, stated.name
        )),
        (None, Some(named)) if named.is_vertical => {
            notes.push(format!("`{}` in its name marks a vertical component; {CURE}", named.name));
        }
        _ => {}
    }
    by_header.or(by_file_name)
}

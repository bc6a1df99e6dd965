//! An earthquake loading's records: found, read and scaled.

use super::Context;
use super::check::{self, one_of, unused};
use super::document::{missing, read};
use super::keys::{Earthquake, RecordKeys, Synthetic};
use crate::error::{Error, Result, Under};
use crate::files::{RecordOptions, SheetChoice, absolute, file_name, read_record, read_suite};
use crate::law::Range;
use crate::limits::{MAX_RECORDS, MAX_STEPS};
use crate::loading::{self, Excitation, Signal, Waveform, pseudo_acceleration};
use crate::units::{ACCELERATION_UNITS, acceleration_in_g};
use std::path::Path;
use toml::Value;

/// How many records a run's description names.
const MAX_DESCRIBED: usize = 6;

/// A record before it is scaled.
struct Motion {
    name: String,
    component: Option<String>,
    /// In g.
    signal: Signal,
    factor: f64,
}

/// A line for a run's description that names the components, if any file states its own.
pub(super) fn describe(excitations: &[Excitation]) -> Option<String> {
    let entry = |record: &Excitation| Some(format!("{} in {}", record.component.as_ref()?, record.name));
    let entries: Vec<String> = excitations.iter().filter_map(entry).collect();
    match entries.len() {
        0 => None,
        1..=MAX_DESCRIBED => Some(format!("\nComponents: {}.", entries.join("; "))),
        count => {
            Some(format!("\nComponents: {}; and {} more.", entries[..MAX_DESCRIBED].join("; "), count - MAX_DESCRIBED))
        }
    }
}

/// Leaves `keys` listing every file by its full path.
pub(super) fn excitations(keys: &mut Earthquake, context: &mut Context<'_>) -> Result<Vec<Excitation>> {
    check::within("tail", keys.tail, Range::NotNegative)?;
    check::positive_if_given("dt", keys.dt)?;
    keys.record_units.as_deref().map(size_in_g).transpose().under("record_units")?;
    let mut listed = Vec::new();
    for (index, value) in keys.records.iter().enumerate() {
        listed.extend(
            expand(value, context)
                .under(index)
                .under("records")?
                .into_iter()
                .map(|record| (record, "records", Some(index))),
        );
    }
    if let Some(mut suite) = keys.suite.take() {
        listed
            .extend(from_suite(&mut suite, context).under("suite")?.into_iter().map(|record| (record, "suite", None)));
    }
    check::count("the number of records", listed.len().max(1), MAX_RECORDS).under("records")?;
    let mut motions = Vec::new();
    for (record, key, index) in &mut listed {
        let motion = if record.file.is_empty() {
            listed_motion(record, keys, motions.len())
        } else {
            read_motion(record, keys, context)
        };
        motions.push(index.iter().fold(motion, Under::under).under(*key)?);
    }
    let as_value = |(record, ..): &(RecordKeys, _, _)| Value::try_from(record).ok();
    keys.records = listed.iter().filter_map(as_value).collect();
    if let Some(synthetic) = &keys.synthetic {
        motions.extend(synthesise(synthetic).under("synthetic")?);
    }
    if motions.is_empty() {
        return Err(one_of(&[("records", false), ("suite", false), ("synthetic", false)]));
    }
    motions.into_iter().map(|motion| scaled(motion, keys)).collect()
}

/// The files that one entry of `records` stands for, in order of name.
fn expand(value: &Value, context: &Context<'_>) -> Result<Vec<RecordKeys>> {
    let record =
        if value.is_table() { read(value)? } else { RecordKeys { file: read(value)?, ..RecordKeys::default() } };
    if record.file.is_empty() == record.accelerations.is_none() {
        return Err(one_of(&[("file", !record.file.is_empty()), ("accelerations", record.accelerations.is_some())]));
    }
    let path = context.inputs.locate(context.folder, &record.file);
    if !record.file.contains(['*', '?', '[']) || path.exists() || context.inputs.0.contains_key(&path) {
        return Ok(vec![record]);
    }
    let folder = glob::Pattern::escape(&absolute(context.folder, ".").to_string_lossy());
    let pattern = Path::new(&folder).join(record.file.replace('\\', "/"));
    let options =
        glob::MatchOptions { case_sensitive: false, require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let matches = glob::glob_with(&pattern.to_string_lossy(), options).map_err(|cause| {
        Error::input(format!("this is not a file pattern: {}", cause.msg)).help("write it as motions/*.AT2")
    })?;
    let files = matches.flatten().filter(|path| path.is_file()).take(MAX_RECORDS + 1);
    let records: Vec<_> =
        files.map(|path| RecordKeys { file: path.to_string_lossy().into_owned(), ..record.clone() }).collect();
    if records.is_empty() {
        return Err(Error::input(format!("no file matches {}", path.display()))
            .help("check the pattern; it starts from the scenario's folder"));
    }
    Ok(records)
}

fn from_suite(suite: &mut String, context: &mut Context<'_>) -> Result<Vec<RecordKeys>> {
    let entries = context.read_with(suite, read_suite)?;
    let folder = Path::new(suite).parent().unwrap_or(Path::new(""));
    let record = |entry: crate::files::SuiteEntry| {
        let RecordOptions { sheet, channel, units, dt, .. } = entry.options;
        RecordKeys {
            file: absolute(folder, &entry.file).to_string_lossy().into_owned(),
            units,
            dt,
            channel,
            sheet,
            scale: entry.factor,
            accelerations: None,
        }
    };
    Ok(entries.into_iter().map(record).collect())
}

fn size_in_g(unit: &str) -> Result<f64> {
    acceleration_in_g(unit).ok_or_else(|| {
        Error::input(format!("`{unit}` is not a unit of acceleration")).help(format!("use {ACCELERATION_UNITS}"))
    })
}

/// A record whose accelerations stand in the scenario.
fn listed_motion(record: &RecordKeys, keys: &Earthquake, index: usize) -> Result<Motion> {
    let (values, unit) =
        (record.accelerations.as_deref().unwrap_or_default(), record.units.as_ref().or(keys.record_units.as_ref()));
    unused(&[("channel", record.channel.is_some()), ("sheet", record.sheet.is_some())], "without a file")?;
    check::within("the number of accelerations", values.len() as f64, Range::Between(2.0, MAX_STEPS as f64))
        .under("accelerations")?;
    let size = size_in_g(unit.ok_or_else(|| missing("units"))?).under("units")?;
    let dt = check::within("dt", record.dt.or(keys.dt).ok_or_else(|| missing("dt"))?, Range::Between(1e-6, 1.0))?;
    Ok(Motion {
        name: format!("record {index}"),
        component: None,
        signal: Signal { dt, values: values.iter().map(|value| value * size).collect() },
        factor: record.scale.unwrap_or(1.0),
    })
}

fn read_motion(record: &mut RecordKeys, keys: &Earthquake, context: &mut Context<'_>) -> Result<Motion> {
    let options = RecordOptions {
        sheet: record.sheet.clone(),
        channel: record.channel.or(keys.channel),
        units: record.units.clone().or(keys.record_units.clone()),
        dt: check::positive_if_given("dt", record.dt)?.or(keys.dt),
        for_plain_files: record.units.is_none() && record.dt.is_none(),
    };
    let path = record.file.clone();
    let found = context.read_with(&mut record.file, |bytes, notes| {
        let mut found = read_record(Path::new(&path), bytes, &options)?;
        notes.append(&mut found.notes);
        Ok(found)
    })?;
    let name = file_name(&record.file);
    let sheet = match &record.sheet {
        Some(SheetChoice::Name(name)) => format!(" sheet {name}"),
        Some(SheetChoice::Number(number)) => format!(" sheet {number}"),
        None => String::new(),
    };
    let is_chosen = options.channel.is_some() || (found.channel > 1 && found.component.is_some());
    let channel = if is_chosen { format!(" channel {}", found.channel) } else { String::new() };
    Ok(Motion {
        name: format!("{name}{sheet}{channel}"),
        component: found.component.map(|component| component.to_string()),
        signal: found.acceleration,
        factor: record.scale.unwrap_or(1.0),
    })
}

fn synthesise(keys: &Synthetic) -> Result<Vec<Motion>> {
    let (count, pga) = (check::count("count", keys.count, MAX_RECORDS)?, check::positive("pga", keys.pga)?);
    let source = loading::Synthetic {
        seed: keys.seed,
        duration: check::within("duration", keys.duration, Range::Between(1.0, 600.0))?,
        frequency: check::within("frequency", keys.frequency, Range::Between(0.3, 20.0))?,
    };
    let motion = |index: usize| {
        let mut signal = source.motion(index as u64);
        signal.values.iter_mut().for_each(|value| *value *= pga);
        Motion { name: format!("synthetic {}", index + 1), component: None, signal, factor: 1.0 }
    };
    Ok((0..count).map(motion).collect())
}

fn scaled(motion: Motion, keys: &Earthquake) -> Result<Excitation> {
    let Motion { name, component, signal, factor } = motion;
    let target = (
        check::positive_if_given("scale_to_pga", keys.scale_to_pga)?,
        check::positive_if_given("scale_to_sa", keys.scale_to_sa)?,
    );
    unused(&[("sa_period", keys.sa_period.is_some() && target.1.is_none())], "without scale_to_sa")?;
    let factor = match (target, check::positive_if_given("sa_period", keys.sa_period)?) {
        ((None, None), _) => factor,
        ((Some(pga), None), _) => pga / signal.peak(),
        ((None, Some(sa)), Some(period)) => sa / pseudo_acceleration(&signal, period),
        ((None, Some(_)), None) => {
            return Err(Error::input("scale_to_sa needs a period")
                .help("add sa_period, in seconds")
                .under("scale_to_sa"));
        }
        ((Some(_), Some(_)), _) => return Err(one_of(&[("scale_to_pga", true), ("scale_to_sa", true)])),
    };
    if !factor.is_finite() {
        return Err(Error::input(format!("{name} is zero throughout, so it cannot be scaled"))
            .help("remove it from the records")
            .under("records"));
    }
    Ok(Excitation {
        name,
        component,
        waveform: Waveform::Recorded { signal, tail: keys.tail },
        amplitude: factor * keys.scale,
        moves_ground: true,
    })
}

//! The formats of the strong-motion agencies. Positions in their headers count from 1.

use super::fixed::{Format, Lines};
use super::{Channel, check_channel, not_acceleration, unit_in};
use crate::error::{Error, Result};
use crate::loading::Signal;
use crate::units::acceleration_in_g;

type Reader = fn(&Lines<'_>, Option<usize>) -> Result<Channel>;

/// The format's name and the wanted channel, or `None` if the text is in none of these formats.
pub(super) fn read(text: &str, channel: Option<usize>) -> Option<(&'static str, Result<Channel>)> {
    let first = text.trim_start().lines().next()?.trim_end().to_lowercase();
    let is_smc = |kind: &str| {
        first.get(1..).is_some_and(|rest| rest.trim_start() == kind)
            && first.starts_with(|code: char| code.is_ascii_digit())
    };
    let (name, reader): (_, Reader) = match () {
        () if ["corrected accelerogram", "uncorrected accelerogram", "unknown", "velocity", "displacement"]
            .into_iter()
            .any(is_smc) =>
        {
            ("USGS SMC", smc)
        }
        () if first.contains("(format v01") => ("COSMOS", cosmos),
        () if first.starts_with("corrected accelerogram") && first.contains("gns") => ("GeoNet V2A", geonet),
        () if first.starts_with("corrected accelerogram") => ("CSMIP V2", csmip),
        () if first.starts_with("uncorrected accelerogram") => ("uncorrected", |lines, _| Err(uncorrected(lines))),
        () if first.starts_with("origin time") => ("K-NET", knet),
        () if first.starts_with("event_name:") => ("ESM", esm),
        () => return None,
    };
    let lines = Lines(text.lines().skip_while(|line| line.trim().is_empty()).collect());
    Some((name, reader(&lines, channel)))
}

fn uncorrected(lines: &Lines<'_>) -> Error {
    lines.fault(0, "this record is raw or uncorrected").help("use the corrected acceleration from the same provider")
}

fn refuse_other_quantities(first_line: &str) -> Result<()> {
    let other = ["velocity", "displacement"].into_iter().find(|quantity| first_line.contains(quantity));
    other.map_or(Ok(()), |quantity| Err(not_acceleration(quantity)))
}

fn in_unit(unit: &str, dt: f64, values: Vec<f64>, channels: usize) -> Channel {
    Channel {
        signal: Signal { dt, values },
        unit: acceleration_in_g(unit).map(|size| (size, unit.to_owned())),
        channels,
    }
}

/// The first line of the wanted channel, and how many there are, when each starts as the file does.
fn channel_start(lines: &Lines<'_>, opening: &str, wanted: Option<usize>) -> Result<(usize, usize)> {
    let opens = |index: &usize| {
        lines.line(*index).get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening))
    };
    let starts: Vec<usize> = (0..lines.0.len()).filter(opens).collect();
    Ok((starts[check_channel(wanted, starts.len())?], starts.len()))
}

fn csmip(lines: &Lines<'_>, wanted: Option<usize>) -> Result<Channel> {
    let (start, channels) = channel_start(lines, "corrected accelerogram", wanted)?;
    let (at, peak) = (lines.find(start, "points of accel data")?, lines.find(start, "peak acceleration")?);
    let values = lines
        .block(
            at + 1,
            lines.number_after(at, "")? as usize,
            Format::stated_in(lines.line(at)).unwrap_or(Format(8, 10)),
        )?
        .0;
    lines.check_peak(peak, lines.number_after(peak, "peak acceleration")?, 0.001, &values)?;
    let unit = unit_in(lines.line(at)).map_or("cm/s2".into(), |unit| unit.1);
    Ok(in_unit(&unit, lines.number_after(at, "spaced at")?, values, channels))
}

fn geonet(lines: &Lines<'_>, wanted: Option<usize>) -> Result<Channel> {
    let (start, channels) = channel_start(lines, "corrected accelerogram", wanted)?;
    let (integers, next) = lines.block(start + 16, 40, Format(10, 8))?;
    let (reals, next) = lines.block(next, 60, Format(10, 8))?;
    let values = lines.block(next, integers[34 - 1] as usize, Format(10, 8))?.0;
    lines.check_peak(start + 13, reals[36 - 1], 0.1, &values)?;
    Ok(in_unit("mm/s2", reals[26 - 1], values, channels))
}

fn cosmos(lines: &Lines<'_>, wanted: Option<usize>) -> Result<Channel> {
    let first = lines.line(0).to_lowercase();
    refuse_other_quantities(&first)?;
    if !first.starts_with("corrected acceleration") {
        return Err(uncorrected(lines));
    }
    let (start, channels) = channel_start(lines, "corrected acceleration", wanted)?;
    let block = |at: usize| {
        let format =
            Format::stated_in(lines.line(at)).ok_or_else(|| lines.fault(at, "this line states no Fortran format"))?;
        lines.block(at + 1, lines.number_after(at, "")? as usize, format)
    };
    let real_header = lines.find(start, "real-header values follow")?;
    let (reals, comments) = block(real_header)?;
    let at = (comments + 1).saturating_add(lines.number_after(comments, "")? as usize);
    let (values, real) =
        (block(at)?.0, |number: usize| reals.get(number - 1).copied().filter(|&value| value != -999.0));
    if let Some(peak) = real(64) {
        lines.check_peak(real_header, peak, 0.001, &values)?;
    }
    let dt = real(62).ok_or_else(|| lines.fault(real_header, "the header states no time step"))? / 1000.0;
    Ok(Channel { signal: Signal { dt, values }, unit: unit_in(lines.line(at)), channels })
}

fn smc(lines: &Lines<'_>, _: Option<usize>) -> Result<Channel> {
    const NULL: f64 = 1e38;
    let first = lines.line(0).to_lowercase();
    refuse_other_quantities(&first)?;
    let (integers, real_header) = lines.block(11, 48, Format(8, 10))?;
    let (reals, comments) = lines.block(real_header, 50, Format(5, 15))?;
    if reals[2 - 1] > NULL {
        return Err(lines
            .fault(real_header, "the record is unevenly sampled")
            .help("use the corrected record from the same provider"));
    }
    let format = if integers[47 - 1] == 8.0 { Format(5, 14) } else { Format(8, 10) };
    let values = lines.block(comments.saturating_add(integers[16 - 1] as usize), integers[17 - 1] as usize, format)?.0;
    if reals[30 - 1] < NULL && reals[32 - 1] < NULL {
        lines.check_peak(real_header + 5, reals[30 - 1].abs().max(reals[32 - 1].abs()), 0.001, &values)?;
    }
    Ok(in_unit("cm/s2", 1.0 / reals[2 - 1], values, 1))
}

/// The numbers between spaces from line `start` on, of which there must be at least `count`.
fn spaced(lines: &Lines<'_>, start: usize, count: usize) -> Result<Vec<f64>> {
    let words =
        (start..lines.0.len()).flat_map(|index| lines.line(index).split_whitespace().map(move |word| (index, word)));
    let number = |(index, word): (usize, &str)| {
        word.parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
            .ok_or_else(|| lines.fault(index, "this is not a finite number"))
    };
    let values: Vec<f64> = words.take(count).map(number).collect::<Result<_>>()?;
    if values.len() < count {
        return Err(
            lines.fault(usize::MAX, format!("the record is cut off: it has {} of its {count} values", values.len()))
        );
    }
    Ok(values)
}

fn knet(lines: &Lines<'_>, _: Option<usize>) -> Result<Channel> {
    let field = |name: &str| lines.find(0, name).and_then(|at| Ok((at, lines.number_after(at, name)?)));
    let (rate, (scale, gals)) = (field("sampling freq(hz)")?.1, field("scale factor")?);
    let per_count = gals / lines.number_after(scale, "/")?;
    let counts = spaced(lines, 17, (rate * field("duration time(s)")?.1).round() as usize)?;
    let mean = counts.iter().sum::<f64>() / counts.len() as f64;
    let values: Vec<f64> = counts.iter().map(|count| (count - mean) * per_count).collect();
    let (at, peak) = field("max. acc. (gal)")?;
    lines.check_peak(at, peak, 0.001, &values)?;
    Ok(in_unit("gal", 1.0 / rate, values, 1))
}

fn esm(lines: &Lines<'_>, _: Option<usize>) -> Result<Channel> {
    let header = lines.0.iter().take_while(|line| line.contains(':')).count();
    let key = |name: &str| {
        let found = (0..header).find_map(|at| Some((at, lines.line(at).strip_prefix(name)?.strip_prefix(':')?.trim())));
        found.ok_or_else(|| lines.fault(header, format!("the header has no {name}")))
    };
    let quantity = key("DATA_TYPE")?.1.to_lowercase();
    if quantity != "acceleration" {
        return Err(not_acceleration(&quantity));
    }
    let values = spaced(lines, header, lines.number_after(key("NDATA")?.0, ":")? as usize)?;
    let unit = key("UNITS")?.1;
    if let Some((at, peak)) =
        key("PGA_CM/S^2").ok().and_then(|(at, text)| Some((at, text.parse().ok()?))).filter(|_| unit.starts_with("cm"))
    {
        lines.check_peak(at, peak, 1e-5, &values)?;
    }
    Ok(in_unit(unit, lines.number_after(key("SAMPLING_INTERVAL_S")?.0, ":")?, values, 1))
}

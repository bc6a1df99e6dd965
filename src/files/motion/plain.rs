//! Records in plain columns: time and one or more channels, or one series with no time.

use super::{Channel, RecordOptions, check_channel, not_acceleration, unit_in, wrong_quantity};
use crate::error::{Error, Result};
use crate::files::series::{counts_up, footer_note, time_column, time_step};
use crate::files::sheet::{Heading, Sheet, Unit};
use crate::loading::Signal;
use crate::units::{Dimension, Units, acceleration_in_g};

pub(super) fn read(text: &str, options: &RecordOptions, notes: &mut Vec<String>) -> Result<Channel> {
    let mut sheet = Sheet::parse(text)?;
    if let Some(error) = sheet.preamble.iter().find_map(|line| wrong_quantity(line)) {
        return Err(error);
    }
    notes.extend(footer_note(&sheet));
    let stated = take_count_and_step(&mut sheet);
    let time = time_column(&sheet);
    let given = options.dt.or(if time.is_none() {
        stated.and_then(|stated| stated.1).or(step_in(&sheet.preamble))
    } else {
        None
    });
    let mut channels = sheet.numeric_columns();
    channels.retain(|&column| time.is_none_or(|time| column > time || (column < time && !counts_up(&sheet, column))));
    let titled = step_in(&sheet.preamble).filter(|_| time.is_some() && options.dt.is_none());
    if channels.is_empty() {
        return Err(
            Error::input("the file has no column of accelerations").help("give columns of time and acceleration")
        );
    }
    let is_unnamed = channels.iter().all(|&column| sheet.headings[column].name.is_empty());
    let (values, heading) =
        if time.is_none() && channels.len() > 1 && is_unnamed && runs_across(&sheet, &channels, options.channel)? {
            let values = across(&sheet, &channels)?;
            channels.truncate(1);
            (values, Heading::default())
        } else {
            let column = choose_channel(&sheet, &channels, options.channel, notes)?;
            (sheet.full_column(column)?.to_vec(), sheet.headings[column].clone())
        };
    let dt = time_step(&sheet, time, given, notes)?;
    notes.extend(
        titled
            .filter(|titled| (titled / dt - 1.0).abs() > 1e-6)
            .map(|titled| format!("its title states a step of {titled} s, but its time column's {dt} s is used")),
    );
    if let Some((count, _)) = stated.filter(|(count, _)| *count != values.len()) {
        let error = Error::input(format!("the file states {count} values but has {}", values.len()));
        return Err(error.help("fetch the record again if it was cut off, or remove the line with the count"));
    }
    let unit = match heading.unit(acceleration_in_g) {
        Unit::Known(size, name) => unit_in(&heading.name).or(Some((size, name))),
        _ => sheet
            .preamble
            .iter()
            .rev()
            .skip(usize::from(channels.len() > 1 && !is_unnamed))
            .find_map(|line| unit_in(line)),
    };
    Ok(Channel { signal: Signal { dt, values }, unit, channels: channels.len() })
}

/// A line `npts dt` above the data.
fn take_count_and_step(sheet: &mut Sheet<'_>) -> Option<(usize, Option<f64>)> {
    let after_first = sheet.rows() as f64 - 1.0;
    let as_pair = |numbers: &[f64]| match *numbers {
        [count, dt] if count >= 10.0 && count.fract() == 0.0 && dt > 0.0 && dt < 0.5 => {
            Some((count as usize, Some(dt)))
        }
        [dt, count] if count >= 10.0 && count == after_first && dt > 0.0 && dt < 0.5 => {
            Some((count as usize, Some(dt)))
        }
        [count] if count >= 10.0 && count == after_first => Some((count as usize, None)),
        _ => None,
    };
    let above = |line: &&str| line.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>();
    if let Some(pair) = sheet.preamble.iter().filter_map(above).find_map(|numbers| as_pair(&numbers)) {
        return Some(pair);
    }
    let pair = as_pair(&sheet.numbers_on(0)).filter(|_| sheet.rows() > 2)?;
    // A record may also start at a whole second, and then time goes on from there.
    let goes_on =
        pair.0 as f64 != after_first && sheet.columns[0][1] > sheet.columns[0][0] && sheet.numbers_on(1).len() == 2;
    (!goes_on).then(|| sheet.remove_first_row()).and(Some(pair))
}

/// A step stated above the data, as in `dt = 0.02`.
fn step_in(preamble: &[&str]) -> Option<f64> {
    preamble.iter().find_map(|line| {
        let lower = line.to_lowercase();
        let words: Vec<&str> = lower.split([' ', '\t', '=', ':', ';']).filter(|word| !word.is_empty()).collect();
        if let Some(at) = words.iter().position(|word| *word == "hz").filter(|_| lower.contains("sampl")) {
            return Some(1.0 / words.get(at.checked_sub(1)?)?.replace(',', ".").parse::<f64>().ok()?);
        }
        let at = words.iter().position(|word| word.trim_start_matches('#') == "dt")?;
        let size = words.get(at + 2).and_then(|unit| crate::units::seconds(unit.trim_end_matches(','))).unwrap_or(1.0);
        Some(words.get(at + 1)?.trim_end_matches(',').replace(',', ".").parse::<f64>().ok()? * size)
    })
}

/// Whether the columns are one series that runs along the rows. A record is smoothest in the
/// order in which it was sampled.
fn runs_across(sheet: &Sheet<'_>, channels: &[usize], channel: Option<usize>) -> Result<bool> {
    let roughness = |a: &[f64], b: &[f64]| -> f64 {
        a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).filter(|square| square.is_finite()).sum()
    };
    let (mut along, mut down, mut wrap) = (0.0, 0.0, 0.0);
    for (pair, next) in channels.windows(2).zip(1..) {
        let (left, right) = (&sheet.columns[pair[0]], &sheet.columns[pair[1]]);
        along += roughness(left, right);
        down += roughness(right, &right[1..]);
        if next + 1 == channels.len() {
            wrap = roughness(right, &sheet.columns[channels[0]][1..]) * next as f64;
        }
    }
    match channel {
        _ if along.max(wrap) < 0.7 * down => Ok(true),
        Some(_) => Ok(false),
        None if down < 0.7 * along => Ok(false),
        None => {
            let error = Error::input(format!(
                "cannot tell whether the {} columns are channels or one series along the rows",
                channels.len()
            ));
            Err(error.help("choose a channel (channel in a scenario, or --channel), or put the series in one column"))
        }
    }
}

fn across(sheet: &Sheet<'_>, channels: &[usize]) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    for row in 0..sheet.rows() {
        for (index, &column) in channels.iter().enumerate() {
            let is_end =
                || row + 1 == sheet.rows() && channels[index..].iter().all(|&rest| sheet.columns[rest][row].is_nan());
            match sheet.columns[column][row] {
                value if value.is_finite() => values.push(value),
                _ if is_end() => break,
                _ => return Err(sheet.bad_cell(row, column)),
            }
        }
    }
    Ok(values)
}

fn other_quantity(heading: &Heading) -> Option<&'static str> {
    let length = |unit: &str| Units::NewtonMillimetre.size_of(unit, Dimension::Length);
    let speed = |unit: &str| {
        length(
            ["/s", "/sec"]
                .iter()
                .find_map(|per_time| unit.to_lowercase().strip_suffix(per_time).map(str::to_owned))?
                .as_str(),
        )
    };
    if matches!(heading.unit(acceleration_in_g), Unit::Known(..)) {
        None
    } else if heading.mentions(&["veloc"], &["vel"]) || matches!(heading.unit(speed), Unit::Known(..)) {
        Some("velocity")
    } else {
        (heading.mentions(&["displac"], &["disp", "dis"]) || matches!(heading.unit(length), Unit::Known(..)))
            .then_some("displacement")
    }
}

fn choose_channel(
    sheet: &Sheet<'_>,
    channels: &[usize],
    wanted: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<usize> {
    let possible: Vec<usize> =
        channels.iter().copied().filter(|&column| other_quantity(&sheet.headings[column]).is_none()).collect();
    let is_named = |column: &&usize| {
        let heading = &sheet.headings[**column];
        heading.mentions(&["acc", "beschl", "acel"], &["a", "ag"])
            || matches!(heading.unit(acceleration_in_g), Unit::Known(..))
    };
    let named: Vec<usize> = possible.iter().filter(is_named).copied().collect();
    let likely = if named.is_empty() { possible } else { named };
    let column = match (wanted, likely.first()) {
        (None, Some(&first)) => first,
        _ => channels[check_channel(wanted, channels.len())?],
    };
    if let Some(quantity) = other_quantity(&sheet.headings[column]) {
        return Err(not_acceleration(quantity));
    }
    if wanted.is_none() && likely.len() > 1 {
        notes.push(format!(
            "it has {} channels, and {} is read; choose another with channel or --channel",
            channels.len(),
            sheet.describe(column)
        ));
    }
    Ok(column)
}

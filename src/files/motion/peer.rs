//! PEER's AT2 files: a few lines of prose, a line with NPTS and DT, and the values.

use super::channel::{Channel, Choice};
use super::component::Component;
use super::titles;
use crate::error::{Error, Result};
use crate::loading::Signal;

const LONGEST_HEADER: usize = 100;

/// The lines down to that with NPTS and DT, or `None` if the text is not of this format.
pub(super) fn header(text: &str) -> Option<Vec<&str>> {
    let is_count_line = |line: &str| ["npts", "dt"].iter().all(|word| line.to_lowercase().contains(word));
    let at = text.lines().take(LONGEST_HEADER).position(is_count_line)?;
    Some(text.lines().take(at + 1).collect())
}

pub(super) fn read(text: &str, header: &[&str], wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
    for (line, number) in header.iter().zip(1..) {
        titles::refuse_other_series(line).map_err(|error| error.on_line(number, line))?;
    }
    notes.extend(titles::rawness(header));
    let component = titles::labelled_component(header)
        .or_else(|| component_after_station(header.get(1)?))
        .or_else(|| titles::mentioned_component(header));
    Ok(Channel {
        signal: read_signal(text, header, notes)?,
        unit: titles::unit(header, notes).into(),
        choice: Choice::only(component, wanted)?,
    })
}

/// From a line such as `KOBE 01/16/95 2046, NISHI-AKASHI, 090 (CUE)`.
fn component_after_station(line: &str) -> Option<Component> {
    let (event_and_station, last) = line.trim_end_matches([',', ' ']).rsplit_once(',')?;
    let label = last.split('(').next()?.trim();
    let words = label.split_whitespace().count();
    let is_code = words == 1 && !label.contains(char::is_lowercase) && event_and_station.contains(',');
    if is_code { Component::labelled(label) } else { Component::recognised(label).filter(|_| words <= 2) }
}

fn read_signal(text: &str, header: &[&str], notes: &mut Vec<String>) -> Result<Signal> {
    let count_line = header[header.len() - 1];
    let (count, dt) = count_and_step(count_line).ok_or_else(|| {
        let error = Error::input("cannot read the count and the time step");
        error.on_line(header.len(), count_line).help("write them as NPTS= 5372, DT= .0100 SEC")
    })?;
    let mut values = Vec::new();
    let (mut last, mut last_fields) = ((header.len(), count_line), ["", ""]);
    for (line, number) in text.lines().zip(1..).skip(header.len()).filter(|(line, _)| !line.trim().is_empty()) {
        for field in fields(line) {
            let value =
                field.replace(['D', 'd'], "e").replace(',', ".").parse::<f64>().ok().filter(|value| value.is_finite());
            match value {
                Some(value) => values.push(value),
                None if values.len() >= count => break,
                None => {
                    let message = format!(
                        "value {} of {count} is `{}`, which is not a finite number",
                        values.len() + 1,
                        field.chars().take(40).collect::<String>()
                    );
                    return Err(Error::input(message)
                        .on_line(number, line)
                        .help("mend the line, or fetch the record again"));
                }
            }
            (last, last_fields) = ((number, line), [last_fields[1], field]);
        }
    }
    // A last number with fewer figures than the one before it, and nothing after it, was cut short.
    let figures = last_fields.map(|field| field.split_once('.').map_or(0, |(_, rest)| rest.len()));
    let cut_in_a_number = values.len() == count
        && text.ends_with(last_fields[1])
        && figures[1] < figures[0]
        && last_fields[0].contains(['E', 'e']);
    if values.len() < count || cut_in_a_number {
        let message = format!(
            "the record is cut off: it has {} of the {count} values that NPTS states",
            values.len() - usize::from(cut_in_a_number)
        );
        return Err(Error::input(message).on_line(last.0, last.1).help("fetch the record again"));
    }
    if values.len() >= 2 * count {
        let error = Error::input(format!("NPTS states {count} values, but {} follow", values.len()))
            .on_line(header.len(), count_line);
        return Err(error.help(
            "if the file has a time column or several channels, remove this line so that it is read as columns",
        ));
    } else if values[count..].iter().any(|&value| value != 0.0) {
        notes.push(format!("{} values past the {count} that NPTS states are left out", values.len() - count));
    }
    values.truncate(count);
    Ok(Signal { dt, values })
}

/// From `NPTS= 5372, DT= .0100 SEC` or `4096 0.0100 NPTS, DT`.
fn count_and_step(line: &str) -> Option<(usize, f64)> {
    let lower = line.to_lowercase();
    let (npts, dt) = (lower.find("npts")?, lower.find("dt")?);
    let word = |text: &str, index: usize| {
        let mut words = text
            .split(|character: char| character.is_whitespace() || "=:;".contains(character))
            .filter(|word| !word.is_empty());
        words.nth(index).map(|word| word.trim_end_matches(|last: char| !last.is_ascii_digit()).replace(',', "."))
    };
    let labelled = || {
        Some((word(lower[npts + 4..].split(',').next()?, 0)?.parse().ok()?, word(&lower[dt + 2..], 0)?.parse().ok()?))
    };
    let leading = || Some((word(&lower, 0)?.parse().ok()?, word(&lower, 1)?.parse().ok()?));
    labelled().or_else(leading).filter(|&(count, dt): &(usize, f64)| count > 0 && dt > 0.0)
}

/// The numbers of a line, which may touch where one is negative.
fn fields(line: &str) -> impl Iterator<Item = &str> {
    let commas_separate = line.contains('.');
    let words = line.split(move |character: char| {
        character.is_whitespace() || character == ';' || (commas_separate && character == ',')
    });
    words.flat_map(|mut word| {
        std::iter::from_fn(move || {
            let next = word.as_bytes().windows(2).position(|pair| pair[0].is_ascii_digit() && pair[1] == b'-');
            let field;
            (field, word) = word.split_at(next.map_or(word.len(), |at| at + 1));
            (!field.is_empty()).then_some(field)
        })
    })
}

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
    let body = Body::read(text, header, count)?;
    let is_cut_in_a_number = body.values.len() == count && body.ends_in_a_cut_number(text);
    let whole_values = if is_cut_in_a_number { count - 1 } else { body.values.len() };
    if whole_values < count {
        let message = format!("the record is cut off: it has {whole_values} of the {count} values that NPTS states");
        return Err(Error::input(message)
            .on_line(body.last_line_number, body.last_line)
            .help("fetch the record again"));
    }
    let mut values = body.values;
    if values.len() >= 2 * count {
        let error = Error::input(format!("NPTS states {count} values, but {} follow", values.len()))
            .on_line(header.len(), count_line);
        return Err(error.help(
            "if the file has a time column or several channels, remove this line so that it is read as columns",
        ));
    }
    if values[count..].iter().any(|&value| value != 0.0) {
        notes.push(format!("{} values past the {count} that NPTS states are left out", values.len() - count));
    }
    values.truncate(count);
    Ok(Signal { dt, values })
}

/// The values below the header, and how they end.
struct Body<'t> {
    values: Vec<f64>,
    last_line_number: usize,
    last_line: &'t str,
    last_field: &'t str,
    field_before_last: &'t str,
}

impl<'t> Body<'t> {
    /// Text may follow the `count` values.
    fn read(text: &'t str, header: &[&'t str], count: usize) -> Result<Self> {
        let mut body = Self {
            values: Vec::new(),
            last_line_number: header.len(),
            last_line: header[header.len() - 1],
            last_field: "",
            field_before_last: "",
        };
        for (line, number) in text.lines().zip(1..).skip(header.len()) {
            for field in fields(line) {
                match field.replace(['D', 'd'], "e").replace(',', ".").parse::<f64>() {
                    Ok(value) if value.is_finite() => body.values.push(value),
                    _ if body.values.len() >= count => break,
                    _ => {
                        let position = body.values.len() + 1;
                        let excerpt: String = field.chars().take(40).collect();
                        let message =
                            format!("value {position} of {count} is `{excerpt}`, which is not a finite number");
                        let error = Error::input(message).on_line(number, line);
                        return Err(error.help("mend the line, or fetch the record again"));
                    }
                }
                body.last_line_number = number;
                body.last_line = line;
                body.field_before_last = body.last_field;
                body.last_field = field;
            }
        }
        Ok(body)
    }

    /// A last number with fewer figures than the one before it, and nothing after it, was cut short.
    fn ends_in_a_cut_number(&self, text: &str) -> bool {
        let figures = |field: &str| field.split_once('.').map_or(0, |(_, rest)| rest.len());
        text.ends_with(self.last_field)
            && figures(self.last_field) < figures(self.field_before_last)
            && self.field_before_last.contains(['E', 'e'])
    }
}

/// From `NPTS= 5372, DT= .0100 SEC` or `4096 0.0100 NPTS, DT`.
fn count_and_step(line: &str) -> Option<(usize, f64)> {
    let line = line.to_lowercase();
    let (_, after_npts) = line.split_once("npts")?;
    let (_, after_dt) = line.split_once("dt")?;
    let labelled = || Some((number_at(after_npts.split(',').next()?, 0)?, number_at(after_dt, 0)?));
    let leading = || Some((number_at(&line, 0)?, number_at(&line, 1)?));
    let (count, dt) = labelled().or_else(leading)?;
    if count > 0 && dt > 0.0 { Some((count, dt)) } else { None }
}

/// The word of this index, without any unit or mark after its digits.
fn number_at<T: std::str::FromStr>(text: &str, index: usize) -> Option<T> {
    let words = text.split(|character: char| character.is_whitespace() || "=:;".contains(character));
    let word = words.filter(|word| !word.is_empty()).nth(index)?;
    word.trim_end_matches(|last: char| !last.is_ascii_digit()).replace(',', ".").parse().ok()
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
            let (field, rest) = word.split_at(next.map_or(word.len(), |at| at + 1));
            word = rest;
            if field.is_empty() { None } else { Some(field) }
        })
    })
}

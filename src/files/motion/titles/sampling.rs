//! The time step and the number of values that prose states.

use super::without_paths;
use crate::units::seconds;

/// Keys are written in small letters, with nothing between their words.
const STEP_KEYS: &[&str] = &[
    "dt",
    "δt",
    "deltat",
    "timestep",
    "timeinterval",
    "timeincrement",
    "samplinginterval",
    "sampleinterval",
    "samplingperiod",
    "sampleperiod",
    "samplingtime",
    "equalspacing",
    "spacedat",
    "muestreoc1c6",
];
const RATE_KEYS: &[&str] = &[
    "samplerate",
    "samplingrate",
    "samplefrequency",
    "samplingfrequency",
    "samplingfreq",
    "sampfreq",
    "samplespersecond",
    "sps",
    "fs",
];
const COUNT_KEYS: &[&str] = &["npts", "ndata", "numberofdata", "numberofpoints", "numberofsamples", "noofpoints"];
const MOST_WORDS_IN_A_KEY: usize = 3;

/// A number in a line, with the words on each side as far as the next number.
struct Figure {
    before: Vec<String>,
    value: f64,
    after: Vec<String>,
}

impl Figure {
    /// Whether one of `keys` stands before the number, perhaps with a unit between them.
    fn has_key(&self, keys: &[&str]) -> bool {
        let is_filler =
            |word: &&String| ["of", "is", "in", "hz", "khz"].contains(&word.as_str()) || seconds(word).is_some();
        let fillers = self.before.iter().rev().take_while(is_filler).count();
        let ends_in_key = |words: &[String]| {
            let starts = words.len().saturating_sub(MOST_WORDS_IN_A_KEY)..words.len();
            starts.into_iter().any(|start| keys.contains(&words[start..].concat().as_str()))
        };
        ends_in_key(&self.before) || ends_in_key(&self.before[..self.before.len() - fillers])
    }

    fn is_count(&self) -> bool {
        const FEWEST: f64 = 20.0;
        let is_of_values = self.after.first().is_some_and(|word| word == "samples" || word == "points");
        let is_a_rate = self.after.get(1).is_some_and(|word| word == "per" || seconds(word).is_some());
        self.has_key(COUNT_KEYS) || (is_of_values && !is_a_rate && self.value >= FEWEST)
    }

    fn step(&self) -> Option<f64> {
        let before = self.before.last();
        let after = self.after.first();
        let has_unit = |unit: &str| [before, after].into_iter().flatten().any(|word| word == unit);
        let time_after = after.and_then(|word| seconds(word));
        if self.has_key(STEP_KEYS) && !has_unit("hz") {
            let size = time_after.or_else(|| seconds(before?)).unwrap_or(1.0);
            return Some(self.value * size);
        }
        let following = self.after.concat();
        let is_per_second = ["sps", "samplespersec", "sampless"].iter().any(|unit| following.starts_with(unit));
        let is_of_sampling =
            self.before.iter().chain(self.after.get(1)).any(|word| ["sampled", "sampling"].contains(&word.as_str()));
        let is_in_hertz = after.is_some_and(|word| word == "hz");
        if !(self.has_key(RATE_KEYS) || is_per_second || is_of_sampling && is_in_hertz) {
            None
        } else if let Some(size) = time_after {
            // A step is often called a rate.
            Some(self.value * size)
        } else if has_unit("khz") {
            Some(0.001 / self.value)
        } else {
            Some(1.0 / self.value)
        }
    }
}

/// The number that `text` starts with, and its length. The decimal mark may be a comma.
fn leading_number(text: &str) -> Option<(f64, usize)> {
    const LONGEST: usize = 24;
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || b".,e+-".contains(byte);
    let most = text.bytes().take(LONGEST).take_while(is_numeric).count();
    (1..=most).rev().find_map(|length| Some((text[..length].replace(',', ".").parse().ok()?, length)))
}

fn figures(line: &str) -> Vec<Figure> {
    let line = without_paths(line).to_lowercase();
    let mut figures: Vec<Figure> = Vec::new();
    let mut words = Vec::new();
    let mut rest = line.as_str();
    while let Some(first) = rest.chars().next() {
        let number = if first.is_ascii_digit() || first == '.' { leading_number(rest) } else { None };
        let mut length = first.len_utf8();
        if let Some((value, digits)) = number {
            figures.push(Figure { before: std::mem::take(&mut words), value, after: Vec::new() });
            length = digits;
        } else if first.is_alphabetic() {
            length = rest.find(|character: char| !character.is_alphanumeric()).unwrap_or(rest.len());
            words.push(rest[..length].to_owned());
            if let Some(last) = figures.last_mut() {
                last.after.push(rest[..length].to_owned());
            }
        }
        rest = &rest[length..];
    }
    figures
}

/// In seconds, from `dt = 0.02`, `SAMPLING INTERVAL (sec) : 0.01` or `Sampling rate: 100 Hz`.
pub(in crate::files::motion) fn step(titles: &[&str]) -> Option<f64> {
    titles.iter().flat_map(|line| figures(line)).find_map(|figure| figure.step())
}

/// From `NUMBER OF DATA : 12000` or `6001 samples`.
pub(in crate::files::motion) fn count(titles: &[&str]) -> Option<usize> {
    let figure = titles.iter().flat_map(|line| figures(line)).find(Figure::is_count)?;
    Some(figure.value as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_is_found_however_it_is_worded() {
        let lines = [
            "#dt=0,005",
            "Time step: 5 ms",
            "Time step (ms) 5",
            "SAMPLING INTERVAL (sec) : 0.5E-02",
            "1559 points at equal spacing of .005 sec",
            "#SampleRate(Hz): 200",
            " SAMPLING RATE= 200Hz",
            "Sampled at 200 Hz, filtered at 25 Hz",
            "6001 samples, 200 sps",
            "Sampling rate: 0.005 s",
            "INTERVALO DE MUESTREO, C1-C6 (s) : /0.005/0.005/0.005",
        ];
        for line in lines {
            assert_eq!(step(&[line]), Some(0.005), "{line}");
        }
        for line in ["16:42 PDT 1983", "Frequency range: 0.1-40 Hz", "6001 samples, filtered at 25 Hz", "Delta, 352"] {
            assert_eq!(step(&[line]), None, "{line}");
        }
    }
}

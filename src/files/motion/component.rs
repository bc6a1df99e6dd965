//! The direction in which a record was measured, from the many ways of writing it.

use std::fmt;

const LONGEST_NAME: usize = 40;

/// Words that mean vertical wherever they stand.
const VERTICAL: &[&str] = &["up", "dwn", "ud", "updown", "vert", "vrt", "vertical", "verticale", "vertikal", "上下"];
/// Words that mean vertical only where a component is expected.
const VERTICAL_IN_A_LABEL: &[&str] = &["v", "z", "u", "dn", "down", "ver", "az", "accz", "accelz", "accv"];
const HORIZONTAL: &[&str] = &["ns", "ew", "horizontal", "南北", "東西"];
const HORIZONTAL_IN_A_LABEL: &[&str] = &[
    "n",
    "e",
    "w",
    "x",
    "y",
    "h",
    "l",
    "ax",
    "ay",
    "fn",
    "fp",
    "deg",
    "north",
    "south",
    "east",
    "west",
    "long",
    "longitudinal",
    "tran",
    "trans",
    "transverse",
    "radial",
];
/// The band and the instrument, with which the SEED code of a channel starts.
const SEED_SENSORS: &[&str] = &["hn", "hl", "hh", "hg", "bn", "bl", "bh", "en", "el", "eh", "sh", "cn"];

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Component {
    /// As the file has it.
    pub(crate) name: String,
    pub(crate) is_vertical: bool,
}

impl Component {
    pub(super) fn new(name: &str, is_vertical: bool) -> Self {
        let tidy = name.split_whitespace().collect::<Vec<_>>().join(" ");
        let printable = tidy.chars().filter(|character| !character.is_control());
        Self { name: printable.take(LONGEST_NAME).collect(), is_vertical }
    }

    /// From the place where a format has its component. `None` if that is empty.
    pub(super) fn labelled(label: &str) -> Option<Self> {
        let is_blank = !label.chars().any(char::is_alphanumeric);
        if is_blank {
            return None;
        }
        Some(Self::recognised(label).unwrap_or_else(|| Self::new(label, false)))
    }

    /// From a short text, such as a column's heading, if it holds a direction.
    pub(super) fn recognised(label: &str) -> Option<Self> {
        // A letter in brackets is a unit, as in `Sensor (V)`.
        let unbracketed = label.split(['(', '[']).next().unwrap_or(label);
        let holds = |anywhere: fn(&str) -> bool, in_a_label: &[&str]| {
            words(label).any(anywhere) || words(unbracketed).any(|word| is_among(word, in_a_label))
        };
        if holds(is_vertical, VERTICAL_IN_A_LABEL) {
            Some(Self::new(label, true))
        } else if holds(is_horizontal, HORIZONTAL_IN_A_LABEL) {
            Some(Self::new(label, false))
        } else {
            None
        }
    }

    /// From a line of prose, in which only a plain word counts, such as `vertical` or `HNZ`.
    pub(super) fn in_prose(line: &str) -> Option<Self> {
        let last = words(line).last();
        // `Up` is common in prose, and names a component only in capitals at the end of a line.
        let is_prose = |word: &str| word.eq_ignore_ascii_case("up") && !(word == "UP" && last == Some(word));
        let vertical = words(line).find(|word| is_vertical(word) && !is_prose(word));
        let horizontal = words(line).find(|word| is_horizontal(word));
        match (vertical, horizontal) {
            (Some(word), None) => Some(Self::new(word, true)),
            (None, Some(word)) => Some(Self::new(word, false)),
            _ => None,
        }
    }

    /// As in `ELC-UP.AT2`, `ARLDWN.AT2`, `TCU065-V.AT2`, `AKT013.UD2` and `CI.PAS..HNZ.txt`.
    pub(super) fn in_file_name(name: &str) -> Option<Self> {
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        // A digit after the letter makes it a version or a volume, as in `run-v2`.
        let ending = words(stem).last().filter(|word| stem.ends_with(word));
        let vertical =
            words(name).find(|word| is_vertical(word)).or(ending.filter(|word| is_among(word, VERTICAL_IN_A_LABEL)));
        match vertical {
            Some(word) => Some(Self::new(word, true)),
            None => words(name).find(|word| is_horizontal(word)).map(|word| Self::new(word, false)),
        }
    }
}

impl fmt::Display for Component {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remark = if self.is_vertical { " (vertical)" } else { "" };
        write!(formatter, "{}{remark}", self.name)
    }
}

/// The runs of letters.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty())
}

fn is_among(word: &str, known: &[&str]) -> bool {
    known.iter().any(|known| word.eq_ignore_ascii_case(known))
}

fn is_seed_code(word: &str, orientations: &[&str]) -> bool {
    let parts = word.split_at_checked(2);
    parts.is_some_and(|(sensor, orientation)| is_among(sensor, SEED_SENSORS) && is_among(orientation, orientations))
}

fn is_vertical(word: &str) -> bool {
    is_among(word, VERTICAL) || is_seed_code(word, &["z"]) || ends_in_vertical_code(word)
}

fn is_horizontal(word: &str) -> bool {
    // In small letters, a code may be a word, such as `she`.
    let is_code = is_seed_code(word, &["e", "n"]) && word.chars().all(char::is_uppercase);
    is_among(word, HORIZONTAL) || is_code
}

/// PEER joins the component to the station's code, as in `ARLDWN` and `CIPASHNZ`.
fn ends_in_vertical_code(word: &str) -> bool {
    let ending = word.get(word.len().saturating_sub(3)..).unwrap_or("");
    let is_in_capitals = word.chars().all(char::is_uppercase);
    ending.eq_ignore_ascii_case("dwn") || (is_in_capitals && is_seed_code(ending, &["z"]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_vertical(found: Option<Component>) -> bool {
        found.is_some_and(|component| component.is_vertical)
    }

    #[test]
    fn labels_are_told_apart() {
        for label in
            ["UP", "Down", "DWN", "V", "V1", "U-D", "UD2", "HNZ", "BHZ00", "acc_z (g)", "Acc (vertical)", "U(+)"]
        {
            assert!(is_vertical(Component::labelled(label)), "{label}");
        }
        for label in ["090", "360 Deg", "N-S", "HNE", "HN2", "S16W", "Sensor (V)", "Upland", "acc (m/s2)"] {
            assert!(!is_vertical(Component::labelled(label)), "{label}");
        }
    }

    #[test]
    fn file_names_are_told_apart() {
        for name in ["ELC-UP.AT2", "arldwn.at2", "TCU065-V.AT2", "AKT013.UD2", "CI.PAS..HNZ.txt", "RSN1_CIPASHLZ.AT2"] {
            assert!(is_vertical(Component::in_file_name(name)), "{name}");
        }
        for name in ["CE1.V2", "run-v2.txt", "SETUP.txt", "100Hz.csv", "v-notch.csv", "down-sampled.csv", "a.txt.Z"] {
            assert!(!is_vertical(Component::in_file_name(name)), "{name}");
        }
    }
}

//! The words for a column, in a heading or on an axis.

use crate::chart::Axis;
use crate::results::damping_curve;
use crate::table::Column;

/// A column's name as the start of a sentence.
pub(super) fn in_words(name: &str) -> String {
    let words = name.replace('_', " ");
    // The design curve's `a` is a symbol, which keeps its case.
    if name.split('_').next() == Some(damping_curve::A.name) {
        return words;
    }
    let words = capitalised(&words.replace("eeep", "EEEP").replace("en12512", "EN 12512").replace("rms", "RMS"));
    if name.ends_with("_damping") { words + " ratio" } else { words }
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    match characters.next() {
        Some(first) => first.to_uppercase().chain(characters).collect(),
        None => String::new(),
    }
}

pub(super) fn axis(column: &Column) -> Axis {
    // A connection's slip and load are a rotation and a moment.
    let quantity = if column.units == "rad" {
        column.name.replace("slip", "rotation")
    } else if column.units.contains('*') {
        column.name.replace("load", "moment")
    } else {
        column.name.clone()
    };
    Axis::new(&in_words(&quantity), &column.units)
}

/// A limit of a fragility curve, such as "Slip of 5 mm".
pub(super) fn limit_name(limit: f64, unit: &str) -> String {
    in_words(crate::study::limit_name(limit, unit).trim_start_matches("a "))
}

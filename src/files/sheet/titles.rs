//! Units that the lines above a table state in prose, as in "Units: kN, mm" or "Slips in inches".

use super::heading::{Unit, bracketed, is_any_unit, plain_text};
use super::lines::Line;
use super::words::{Words, is_summary, names_a_quantity, speaks_of_units};
use crate::units::is_unit;

/// A unit that a title gives for the data.
struct Statement {
    unit: String,
    /// The words since the last unit, which say what it is the unit of.
    subject: String,
    /// Whether its line has a word such as "units".
    is_about_units: bool,
}

fn words_in(line: &str) -> Vec<&str> {
    let is_mark = |character: char| character.is_whitespace() || "()[]{}<>,;:=\"|#、".contains(character);
    let mut words = Vec::new();
    for word in line.split(is_mark).map(|word| word.trim_end_matches('.')).filter(|word| !word.is_empty()) {
        match word.split_once('-') {
            Some((force, length)) if is_any_unit(force) && is_any_unit(length) => words.extend([force, length]),
            _ => words.push(word),
        }
    }
    words
}

fn statements_in(line: &str) -> Vec<Statement> {
    let line = plain_text(line);
    let words = words_in(&line);
    let is_number = |word: &&str| word.parse::<f64>().is_ok();
    let is_only_units = words.iter().all(|word| is_any_unit(word));
    let is_about_units = speaks_of_units(&line);
    let lists_inches = is_only_units || line.contains("in,") || bracketed(&line).any(|inner| inner == "in");
    let mut statements = Vec::new();
    let mut subject_start = 0;
    for (index, word) in words.iter().enumerate() {
        let before = &words[subject_start..index];
        let next = words.get(index + 1);
        let follows_in = before.last().is_some_and(|last| ["in", "en"].contains(&last.to_lowercase().as_str()));
        let is_preposition = word.eq_ignore_ascii_case("in") && next.is_some() && !follows_in && !lists_inches;
        let is_initial = word.len() == 1 && !["N", "m", "V"].contains(word);
        let is_known = is_any_unit(word) && !is_preposition && !is_initial;
        // In "Force unit: stone" the last word is a unit, whatever it is.
        let is_declared =
            next.is_none() && before.last().is_some_and(|last| speaks_of_units(last)) && may_be_unit(word);
        if !is_known && !is_declared {
            continue;
        }
        subject_start = index + 1;
        let subject = before.join(" ");
        // As in "Load cell 50 kN" or "Peak load (kN) 1.9".
        let is_of_one_figure =
            before.last().is_some_and(is_number) || next.is_some_and(is_number) || is_summary(&subject);
        if !is_of_one_figure && (is_only_units || is_about_units || follows_in || names_a_quantity(&subject)) {
            statements.push(Statement { unit: (*word).to_owned(), subject, is_about_units });
        }
    }
    statements
}

fn may_be_unit(word: &str) -> bool {
    word.chars().all(char::is_lowercase) && !["metric", "imperial", "none"].contains(&word)
}

/// The unit that the titles state for a quantity. One that names the quantity overrules a general one.
pub(super) fn stated_unit(titles: &[Line<'_>], quantity: &Words, size: impl Fn(&str) -> Option<f64>) -> Unit {
    let statements = titles.iter().flat_map(|line| statements_in(line.text));
    let (named, mut general): (Vec<Statement>, Vec<Statement>) =
        statements.partition(|statement| quantity.occur_in(&statement.subject));
    let known = |statements: &[Statement]| {
        let sized = statements.iter().filter_map(|statement| Some((size(&statement.unit)?, statement.unit.clone())));
        Unit::agreed(sized.collect())
    };
    // "Load rate in kN/s" and "Load and slip in kN and mm" state no unknown unit.
    let unknown = |statements: &[Statement]| {
        let mut units = statements.iter().map(|statement| &statement.unit);
        units.find(|unit| !is_unit(unit) && !unit.contains('/')).cloned().map(Unit::Unknown)
    };
    if let Some(unit) = known(&named).or(unknown(&named)).or(known(&general)) {
        return unit;
    }
    general.retain(|statement| statement.is_about_units && !names_a_quantity(&statement.subject));
    unknown(&general).unwrap_or(Unit::Missing)
}

/// A line that speaks of a unit other than the assumed one, whose size is 1, and that unit.
pub(super) fn other_unit(titles: &[Line<'_>], size: impl Fn(&str) -> Option<f64>) -> Option<(u32, String)> {
    titles.iter().rev().find_map(|line| {
        let text = plain_text(line.text);
        let mut words = text.split(|character: char| !character.is_alphabetic());
        let word = words.find(|word| word.len() > 1 && *word != "in" && size(word).is_some_and(|size| size != 1.0))?;
        Some((line.number, word.to_owned()))
    })
}

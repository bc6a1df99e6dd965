//! Units that the lines above a table state in prose, as in "Units: kN, mm" or "Slips in inches".

use super::heading::{Unit, is_any_unit, plain_text};
use super::lines::Line;
use super::words::{Words, is_summary, names_a_quantity, speaks_of_units};

/// A word of a title that may be a unit.
struct Mention {
    word: String,
    /// Whether the title gives it as a unit of the data, and not of one figure such as "50 kN".
    is_statement: bool,
    /// The words since the last unit, which say what it is the unit of.
    subject: String,
}

fn mentions_in(line: &str) -> Vec<Mention> {
    let line = plain_text(line);
    let is_mark = |character: char| character.is_whitespace() || "()[]{}<>,;:=\"|#、".contains(character);
    let words = line.split(is_mark).map(|word| word.trim_end_matches('.')).filter(|word| !word.is_empty());
    // "kN-mm" is a pair of units.
    let is_pair =
        |word: &str| word.split_once('-').is_some_and(|(first, second)| is_any_unit(first) && is_any_unit(second));
    let words: Vec<&str> = words.flat_map(|word| word.splitn(if is_pair(word) { 2 } else { 1 }, '-')).collect();
    let is_number = |word: &&str| word.parse::<f64>().is_ok();
    let is_only_units = words.iter().all(|word| is_any_unit(word));
    let is_about_units = speaks_of_units(&line);
    let mut mentions = Vec::new();
    let mut subject_start = 0;
    for (index, word) in words.iter().enumerate() {
        let before = &words[subject_start..index];
        let next = words.get(index + 1);
        let follows_in = before.last().is_some_and(|last| ["in", "en"].contains(&last.to_lowercase().as_str()));
        let is_preposition = word.eq_ignore_ascii_case("in")
            && next.is_some()
            && !follows_in
            && !is_only_units
            && !is_bracketed(&line, word)
            && !line.contains("in,");
        let is_initial = word.len() == 1 && !["N", "m", "V"].contains(word);
        let is_declared = next.is_none() && before.last().is_some_and(|last| speaks_of_units(last)) && !is_number(word);
        if !is_declared && (!is_any_unit(word) || is_preposition || is_initial) {
            continue;
        }
        let subject = before.join(" ");
        let is_of_one_figure =
            before.last().is_some_and(is_number) || next.is_some_and(is_number) || is_summary(&subject);
        let is_stated = is_only_units || is_about_units || follows_in || names_a_quantity(&subject);
        mentions.push(Mention { word: (*word).to_owned(), is_statement: is_stated && !is_of_one_figure, subject });
        subject_start = index + 1;
    }
    mentions
}

fn is_bracketed(line: &str, word: &str) -> bool {
    super::heading::bracketed(line).any(|inner| inner == word)
}

/// The unit that the titles state for a quantity. One that names the quantity overrules a general one.
pub(super) fn stated_unit(titles: &[Line<'_>], quantity: &Words, size: impl Fn(&str) -> Option<f64>) -> Unit {
    let mut mentions: Vec<Mention> = titles.iter().flat_map(|line| mentions_in(line.text)).collect();
    mentions.retain(|mention| mention.is_statement);
    let (named, general): (Vec<&Mention>, Vec<&Mention>) =
        mentions.iter().partition(|mention| quantity.occur_in(&mention.subject));
    let known = |mentions: &[&Mention]| {
        Unit::agreed(mentions.iter().filter_map(|mention| Some((size(&mention.word)?, mention.word.clone()))).collect())
    };
    // "Load rate in kN/s" and "Load and slip in kN and mm" state no unknown unit.
    let unknown = named.iter().find(|mention| !crate::units::is_unit(&mention.word) && !mention.word.contains('/'));
    let unknown = unknown.map(|mention| Unit::Unknown(mention.word.clone()));
    known(&named).or(unknown).or(known(&general)).unwrap_or(Unit::Missing)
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

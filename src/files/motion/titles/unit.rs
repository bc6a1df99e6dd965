//! The unit of acceleration that prose states. A letter G, or the unit of a peak, states none.

use super::without_paths;
use crate::files::motion::channel::AccelerationUnit;
use crate::units::seconds;

/// What leads up to a unit, as in "units are g".
const LINKS: &[&str] = &["in", "en", "are", "is", "and", "to"];
/// What the values of a record are called.
const SUBJECTS: &[&str] =
    &["acc", "accel", "accels", "acceleration", "accelerations", "accelerogram", "values", "data", "amplitude"];
/// Single figures, which may be in a unit of their own.
const FIGURES: &[&str] =
    &["peak", "pga", "max", "maximum", "min", "rms", "range", "sensitivity", "resolution", "threshold", "gravity"];

struct Word<'t> {
    text: &'t str,
    lower: String,
    /// The blanks and punctuation since the word before.
    gap: &'t str,
}

impl Word<'_> {
    fn is(&self, known: &[&str]) -> bool {
        known.contains(&self.lower.trim_matches(['.', '#', '%']))
    }

    fn means_unit(&self) -> bool {
        ["unit", "units", "unidades", "einheit"].iter().any(|ending| self.lower.ends_with(ending))
    }

    fn number(&self) -> Option<f64> {
        self.lower.replace("10^", "1e").parse().ok()
    }
}

fn words(line: &str) -> Vec<Word<'_>> {
    let is_gap = |character: char| character.is_whitespace() || "()[],;:=\"".contains(character);
    let mut words = Vec::new();
    let mut rest = line;
    while let Some(start) = rest.find(|character| !is_gap(character)) {
        let (gap, from_word) = rest.split_at(start);
        let (text, after) = from_word.split_at(from_word.find(is_gap).unwrap_or(from_word.len()));
        words.push(Word { text, lower: text.to_lowercase(), gap });
        rest = after;
    }
    words
}

/// The unit that the titles state. If they differ, the one nearest the values, with a warning.
pub(in crate::files::motion) fn unit(titles: &[&str], notes: &mut Vec<String>) -> Option<AccelerationUnit> {
    let mut stated = titles.iter().rev().filter_map(|line| unit_in(line));
    let nearest = stated.next()?;
    if let Some(other) = stated.find(|other| (other.size / nearest.size - 1.0).abs() > 1e-9) {
        notes.push(format!("its header states both {} and {}, and the latter is used", other.name, nearest.name));
    }
    Some(nearest)
}

/// The unit that a line states, as in "IN UNITS OF G".
pub(in crate::files::motion) fn unit_in(line: &str) -> Option<AccelerationUnit> {
    /// No title is longer, and each word is compared with all before it.
    const MAX_WORDS: usize = 200;
    let line = without_paths(line);
    let words = words(&line);
    (0..words.len().min(MAX_WORDS)).find_map(|at| unit_at(&words, at))
}

/// Also `g/10`, which older formats use.
fn spelt(word: &Word<'_>) -> Option<AccelerationUnit> {
    let fraction = || {
        let divisor: u32 = word.lower.strip_prefix("g/")?.trim_end_matches('.').parse().ok()?;
        (divisor > 0).then(|| AccelerationUnit { size: 1.0 / f64::from(divisor), name: word.text.to_owned() })
    };
    AccelerationUnit::named(word.text).or_else(fraction)
}

fn unit_at(words: &[Word<'_>], at: usize) -> Option<AccelerationUnit> {
    let word = &words[at];
    let unit = spelt(word)?;
    let before = &words[..at];
    let last_mention = before.iter().rposition(Word::means_unit);
    let speaks_of_units = last_mention.is_some();
    if before[last_mention.unwrap_or(0)..].iter().any(|word| word.is(FIGURES)) {
        return None;
    }
    if let Some(next) = words.get(at + 1) {
        let has_a_factor = next.is(&["x", "*", "×", "/", "times"]) || next.lower.starts_with(['*', '×']);
        let has_a_joined_factor = next.lower.strip_prefix('x').is_some_and(|rest| rest.starts_with('1'));
        let labels_a_figure = next.gap.contains([':', '=']) && next.number().is_some() && !speaks_of_units;
        if has_a_factor || has_a_joined_factor || labels_a_figure {
            return None;
        }
    }
    if let Some((previous, earlier)) = before.split_last()
        && let Some(multiple) = previous.number()
        && !word.gap.contains([',', ';', '(', '['])
    {
        // "Units of 0.001 g" states a unit, and "scaled to 0.3 g" does not.
        let is_stated =
            multiple > 0.0 && (ends_in_units_of(earlier) || earlier.last().is_some_and(|word| word.is(&["in"])));
        return is_stated
            .then(|| AccelerationUnit { size: multiple * unit.size, name: format!("{multiple} {}", unit.name) });
    }
    let previous = before.last();
    // No other word is spelt like `cm/s2`, but `g` and `gal` may be anything.
    let is_unmistakable = word.lower.contains(['/', '2']);
    let is_linked = previous.is_some_and(|previous| previous.is(LINKS) || seconds(previous.text).is_some());
    let follows_subject = previous.is_some_and(|previous| previous.is(SUBJECTS));
    let has_subject = speaks_of_units || before.iter().any(|word| word.is(SUBJECTS));
    let is_bracketed = word.gap.ends_with(['(', '[']);
    let is_stated =
        is_unmistakable || ends_in_units_of(before) || follows_subject || has_subject && (is_linked || is_bracketed);
    is_stated.then_some(unit)
}

/// Whether the words end in "units" or "units of".
fn ends_in_units_of(words: &[Word<'_>]) -> bool {
    match words {
        [.., mention, last] if last.is(&["of"]) => mention.means_unit() || mention.is(&["fraction", "fractions"]),
        [.., last] => last.means_unit(),
        [] => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GAL: f64 = 1.0 / 980.665;

    #[test]
    fn words_that_state_a_unit_give_it() {
        let stated = [
            ("ACCELERATION TIME HISTORY IN UNITS OF G,  PGA= 312 CM/S2", 1.0),
            ("The units are (g)", 1.0),
            ("Time[s]  Accel[g]", 1.0),
            ("# All values in g.", 1.0),
            ("Units: s, g", 1.0),
            ("Acceleration of record 12 (g)", 1.0),
            ("Acceleration in units of 0.001 g", 0.001),
            ("UNITS ARE SEC AND G/10", 0.1),
            ("#AmplitudeUnit:  gal. DCoffset(corr)", GAL),
            (" UNIT  = gal(cm/s/s)", GAL),
            ("400 acceleration pts, approx 4 secs, units=cm/sec2(04),Format=(8F10.4)", GAL),
        ];
        for (line, size) in stated {
            assert!(unit_in(line).is_some_and(|unit| (unit.size / size - 1.0).abs() < 1e-12), "{line}");
        }
    }

    #[test]
    fn other_words_give_none() {
        let lines = [
            r"Acceleration file: G:\motions\a.txt",
            "Acceleration in G:/motions",
            "Acceleration at station G",
            "Acceleration processed by G. Smith",
            "United States, site GAL",
            "Accelerometer range: 2 g",
            "Peak acceleration = 0.31 g",
            "Peak acceleration (cm/s2): 312",
            "Acceleration scaled to 0.3 g",
            "Acceleration in percent of g",
            "Acceleration in g x 1000",
        ];
        for line in lines {
            assert!(unit_in(line).is_none(), "{line}");
        }
    }
}

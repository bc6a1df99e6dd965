//! Column headings: their names and their units.

use super::dialect::Dialect;

#[derive(Debug, Clone, Default)]
pub(crate) struct Heading {
    pub(crate) name: String,
    /// From a row of units under the names.
    unit_row: String,
}

/// What a heading says of its unit.
pub(crate) enum Unit {
    Missing,
    Known(f64, String),
    Unknown(String),
}

const BRACKETS: [char; 8] = ['(', ')', '[', ']', '{', '}', '（', '）'];

impl Heading {
    /// The headings in the last one or two lines above `width` columns of data.
    pub(super) fn read(preamble: &[&str], dialect: Dialect, width: usize) -> Vec<Self> {
        let mut rows = preamble
            .iter()
            .rev()
            .filter(|line| line.chars().any(char::is_alphanumeric))
            .map(|line| cells(line, dialect, width));
        let Some(Some(last)) = rows.next() else { return vec![Self::default(); width] };
        let is_unit = |cell: &String| {
            let bare = cell.trim_matches(BRACKETS);
            let known = crate::units::is_unit(bare)
                || matches!(bare.to_lowercase().as_str(), "" | "-" | "rad" | "deg" | "%" | "v" | "kg");
            known || bare.len() + 2 <= cell.len()
        };
        let is_unit_row = last.iter().any(|cell| !cell.is_empty())
            && 2 * last.iter().take(width).filter(|cell| is_unit(cell)).count() > width;
        let (names, units) = match rows.next().flatten() {
            Some(names) if is_unit_row => (names, last),
            _ => (last, Vec::new()),
        };
        let cell = |row: &[String], index: usize| row.get(index).cloned().unwrap_or_default();
        (0..width).map(|index| Self { name: cell(&names, index), unit_row: cell(&units, index) }).collect()
    }

    /// Whether the name holds a word that starts with one of `stems`, or is one of `symbols`.
    pub(crate) fn mentions(&self, stems: &[&str], symbols: &[&str]) -> bool {
        let name = self.name.to_lowercase();
        let mut words =
            name.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty()).peekable();
        words.peek().is_some_and(|first| symbols.contains(first))
            || words.any(|word| {
                stems.iter().any(|stem| word.starts_with(stem) || (!stem.is_ascii() && word.contains(stem)))
            })
    }

    /// The name without a unit in brackets.
    pub(crate) fn bare_name(&self) -> &str {
        self.name.split(BRACKETS).next().unwrap_or("").trim()
    }

    /// `size` gives the size of each unit that would do.
    pub(crate) fn unit(&self, size: impl Fn(&str) -> Option<f64>) -> Unit {
        let bracketed = self.name.split(BRACKETS).skip(1).step_by(2);
        let stated: Vec<&str> =
            std::iter::once(self.unit_row.trim_matches(BRACKETS)).chain(bracketed).map(str::trim).collect();
        // As in "load_kN", "Load / kN" or "acc_m_s2".
        let tails = self.name.match_indices([' ', '_', '/', ',', ':', '-']).map(|(at, _)| self.name[at + 1..].trim());
        let capital = self
            .name
            .as_bytes()
            .windows(2)
            .position(|pair| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase());
        // As in "ForceN" or "LoadkN".
        let joined = capital.into_iter().flat_map(|at| [&self.name[at..], &self.name[at + 1..]]);
        let whole = std::iter::once(self.name.as_str()).chain(joined);
        let known = |unit: &str| size(&unit.replace('_', "/")).map(|size| Unit::Known(size, unit.to_owned()));
        let unknown = stated
            .iter()
            .find(|unit| !matches!(**unit, "" | "-"))
            .map_or(Unit::Missing, |unit| Unit::Unknown((*unit).to_owned()));
        stated.iter().copied().chain(whole).chain(tails).find_map(known).unwrap_or(unknown)
    }
}

/// A line's cells, if they can be matched to the columns.
fn cells(line: &str, dialect: Dialect, width: usize) -> Option<Vec<String>> {
    let line = line.trim_start_matches(['#', '%', '!', '/']);
    let split: Vec<String> = dialect.split(line).map(str::to_owned).collect();
    if width == 1 {
        return Some(vec![split.join(" ").trim().to_owned()]);
    } else if dialect.separator.is_some() && split.len() > 1 {
        return Some(split);
    }
    // Between spaces, a name may be several words and its unit a word of its own.
    let words = line.split_whitespace().fold(Vec::<String>::new(), |mut cells, word| {
        match cells.last_mut() {
            Some(last) if word.starts_with(BRACKETS) && !last.ends_with(BRACKETS) => *last = format!("{last} {word}"),
            _ => cells.push(word.to_owned()),
        }
        cells
    });
    let trimmed =
        |cells: Vec<&str>| cells.iter().map(|cell| cell.trim().to_owned()).filter(|cell| !cell.is_empty()).collect();
    let others = [
        line.split("  ").collect(),
        line.split_inclusive([')', ']']).collect(),
        line.split(['\t', ',', ';']).collect(),
    ]
    .map(trimmed);
    others.into_iter().chain([words, split]).find(|cells: &Vec<String>| cells.len() == width)
}

//! A text's lines, each with its number. A line break within a quoted cell does not end a line.

/// The most lines of the file that one quoted cell may take.
const MAX_WRAPPED: usize = 12;
/// A message lists this many ranges of lines, and counts the rest.
const MAX_LISTED: usize = 8;
const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

#[derive(Debug, Clone, Copy)]
pub(super) struct Line<'t> {
    /// Where it starts in the file, counted from 1.
    pub(super) number: u32,
    pub(super) text: &'t str,
}

pub(super) fn split_lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut rest = text;
    let mut number: u32 = 1;
    while !rest.is_empty() {
        let mut end = rest.find('\n').unwrap_or(rest.len());
        let mut breaks = 1;
        if rest[..end].contains('"') {
            end = wrapped_end(rest).unwrap_or(end);
            breaks += rest[..end].matches('\n').count() as u32;
        }
        lines.push(Line { number, text: &rest[..end] });
        number = number.saturating_add(breaks);
        rest = rest.get(end + 1..).unwrap_or("");
    }
    lines
}

/// The end of the first line of `text` at which no quote is open, unless a quote is a stray one.
fn wrapped_end(text: &str) -> Option<usize> {
    let mut is_open = false;
    let mut start = 0;
    for line in text.split('\n').take(MAX_WRAPPED) {
        if is_open && starts_with_two_numbers(line) {
            return None;
        }
        let mut quotes = line.match_indices('"').map(|(at, _)| at);
        while let Some(at) = quotes.next() {
            let before = line[..at].trim_end_matches(' ');
            let after = &line[at + 1..];
            if !is_open {
                is_open = before.is_empty() || before.ends_with(SEPARATORS) || before.len() < at;
            } else if after.starts_with('"') {
                quotes.next();
            } else if after.is_empty() || after.starts_with(SEPARATORS) || after.starts_with(' ') {
                is_open = false;
            } else {
                return None;
            }
        }
        if !is_open {
            return Some(start + line.len());
        }
        start += line.len() + 1;
    }
    None
}

/// Such a line is a row of data, which a stray quote above it must not swallow.
fn starts_with_two_numbers(line: &str) -> bool {
    let cells = line.split(|character| SEPARATORS.contains(&character) || character == ' ');
    cells.take_while(|cell| !cell.contains('"')).filter(|cell| cell.parse::<f64>().is_ok()).count() >= 2
}

/// Rising line numbers in words, as in "lines 3 to 5, 9".
pub(crate) fn name_lines(numbers: &[u32]) -> String {
    if let [only] = numbers {
        return format!("line {only}");
    }
    let runs: Vec<&[u32]> = numbers.chunk_by(|a, b| a + 1 == *b).collect();
    let name = |run: &&[u32]| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    };
    let listed: Vec<String> = runs.iter().take(MAX_LISTED).map(name).collect();
    let unlisted: usize = runs.iter().skip(MAX_LISTED).map(|run| run.len()).sum();
    if unlisted == 0 {
        format!("lines {}", listed.join(", "))
    } else {
        format!("lines {} and {unlisted} more", listed.join(", "))
    }
}

/// A note that says how many lines are not read, which they are, and what they hold.
pub(super) fn left_out(lines: &[Line<'_>], content: &str) -> Option<String> {
    let words: Vec<&str> = lines.first()?.text.split_whitespace().take(20).collect();
    let excerpt: String = words.join(" ").chars().filter(|character| !character.is_control()).take(40).collect();
    let numbers: Vec<u32> = lines.iter().map(|line| line.number).collect();
    let subject = match lines.len() {
        1 => format!("1 line of {content} is"),
        count => format!("{count} lines of {content} are"),
    };
    Some(format!("{subject} left out ({}): {excerpt}", name_lines(&numbers)))
}

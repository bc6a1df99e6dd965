//! Fits text to the room that a chart has for it.

/// More characters than this at each end of a text never fit.
const MAX_KEPT: usize = 60;

/// In pixels, at 13 pixels high. It is a generous guess, since the reader's font is not known.
pub(super) fn width_of(text: &str) -> f64 {
    let width = |character: char| match character {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | ' ' | '.' | ',' | '(' | ')' | ':' => 4.6,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '\u{2e80}'.. => 13.0,
        'A'..='Z' => 9.6,
        _ => 7.6,
    };
    text.chars().map(width).sum()
}

/// Cuts out the middle, because names of files tend to differ at their ends.
pub(super) fn shortened(text: &str, room: f64) -> String {
    if width_of(text) <= room {
        return text.into();
    }
    let characters: Vec<char> = text.chars().collect();
    for kept in (0..MAX_KEPT.min(characters.len() / 2)).rev() {
        let start = String::from_iter(&characters[..kept]);
        let end = String::from_iter(&characters[characters.len() - kept..]);
        let short = format!("{start}…{end}");
        if width_of(&short) <= room {
            return short;
        }
    }
    String::new()
}

pub(super) fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let word = shortened(word, room);
        match lines.last_mut() {
            Some(line) if width_of(line) + width_of(" ") + width_of(&word) <= room => {
                line.push(' ');
                line.push_str(&word);
            }
            _ => lines.push(word),
        }
    }
    lines
}

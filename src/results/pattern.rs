//! Names with a gap in them, such as `history/{}`.

use std::fmt::Display;

const GAP: &str = "{}";

/// A text in which `{}` stands for a run's number, a source's name or the like.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Pattern(pub(super) &'static str);

impl Pattern {
    /// The text with its gap filled.
    pub(crate) fn of(self, member: impl Display) -> String {
        self.0.replace(GAP, &member.to_string())
    }

    /// What fills the gap in `text`, if that follows the pattern.
    pub(crate) fn member_in(self, text: &str) -> Option<&str> {
        let (before, after) = self.0.split_once(GAP)?;
        text.strip_prefix(before)?.strip_suffix(after)
    }
}

#[cfg(test)]
impl From<&'static str> for Pattern {
    fn from(text: &'static str) -> Self {
        Self(text)
    }
}

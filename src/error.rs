//! The one error type: what is wrong, where, and what to do about it.

use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why nailsim could not do what was asked. Its `Display` names the place and the cure.
#[derive(Debug, Clone)]
pub struct Error(Box<Details>);

/// What kind of thing went wrong, for a program that must decide what to do next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A scenario, an input file or an argument is at fault. The same call will fail again.
    BadInput,
    /// No equilibrium was found. A smaller step may find one.
    NotConverged,
    /// A result or a temporary file could not be written.
    Io,
    /// Anything else. A later version may give such an error a kind of its own.
    Other,
}

#[derive(Debug, Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    place: Option<Place>,
    /// The scenario key at fault, until it is turned into a place.
    key: Vec<String>,
}

/// A file, and optionally the line in it to show.
#[derive(Debug, Clone)]
struct Place {
    file: String,
    excerpt: Option<Excerpt>,
}

#[derive(Debug, Clone)]
struct Excerpt {
    line: usize,
    text: String,
    /// The characters to underline.
    mark: Option<std::ops::Range<usize>>,
}

const EXCERPT_WIDTH: usize = 100;

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Whether the user's input is at fault, as opposed to the machine or an interruption.
    pub fn is_bad_input(&self) -> bool {
        self.kind() == ErrorKind::BadInput
    }

    fn new(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Details { kind, message, help: None, place: None, key: Vec::new() }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadInput, message.into())
    }

    pub(crate) fn not_converged(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotConverged, message.into())
    }

    pub(crate) fn io(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Io, message.into())
    }

    pub(crate) fn failure(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Other, message.into())
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Names the file, unless a more exact place is already known.
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        match &mut self.0.place {
            Some(place) if !place.file.is_empty() => {}
            Some(place) => place.file = file.to_string(),
            None => self.0.place = Some(Place { file: file.to_string(), excerpt: None }),
        }
        self
    }

    /// Shows a line, counted from 1.
    pub(crate) fn on_line(self, line: usize, text: &str) -> Self {
        self.with_excerpt(Excerpt { line, text: printable(text, 0), mark: None })
    }

    /// Shows the line of `source` that holds the bytes `span`, and underlines them.
    pub(crate) fn at_span(self, source: &str, span: std::ops::Range<usize>) -> Self {
        let before = source.get(..span.start).unwrap_or(source);
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        let text = source[line_start..].lines().next().unwrap_or("");
        let column = before[line_start..].chars().count();
        let hidden = column.saturating_sub(EXCERPT_WIDTH * 2 / 3);
        let text = printable(text, hidden);
        let start = column - hidden;
        let width = source.get(span).map_or(1, |marked| marked.chars().count());
        let end = (start + width).min(text.chars().count()).max(start + 1);
        self.with_excerpt(Excerpt { line: before.matches('\n').count() + 1, text, mark: Some(start..end) })
    }

    fn with_excerpt(mut self, excerpt: Excerpt) -> Self {
        self.0.place = Some(Place { file: String::new(), excerpt: Some(excerpt) });
        self
    }

    /// Blames a key of the table being read. Callers add the enclosing keys on the way out.
    pub(crate) fn under(mut self, key: impl ToString) -> Self {
        self.0.key.insert(0, key.to_string());
        self
    }

    /// For keys that were read as if they stood in this table.
    pub(crate) fn not_under(mut self, table: &str) -> Self {
        self.0.key.retain(|key| key != table);
        self
    }

    /// The blamed key, if the error has no place yet.
    pub(crate) fn unplaced_key(&self) -> Option<&[String]> {
        if self.0.place.is_none() { Some(&self.0.key) } else { None }
    }
}

fn printable(text: &str, skip: usize) -> String {
    let shown = text.chars().skip(skip).take(EXCERPT_WIDTH);
    let shown: String = shown.map(|character| if character.is_control() { ' ' } else { character }).collect();
    shown.trim_end().to_owned()
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.0.message)?;
        if let Some(Place { file, excerpt }) = &self.0.place {
            write!(out, "\n  --> {file}")?;
            if let Some(Excerpt { line, text, mark }) = excerpt {
                write!(out, ":{line}\n{line:>5} | {text}")?;
                if let Some(mark) = mark {
                    write!(out, "\n      | {}{}", " ".repeat(mark.start), "^".repeat(mark.len()))?;
                }
            }
        }
        match &self.0.help {
            Some(help) => write!(out, "\n  help: {help}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

/// Blames a key for a failed result.
pub(crate) trait Under {
    fn under(self, key: impl ToString) -> Self;
}

impl<T> Under for Result<T> {
    fn under(self, key: impl ToString) -> Self {
        self.map_err(|error| error.under(key))
    }
}

/// The cure for a name that is not among `known`: the nearest one, and the full list.
pub(crate) fn suggest<S: AsRef<str>>(name: &str, known: &[S]) -> String {
    let names: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    let name: String = name.to_lowercase().chars().take(64).collect();
    let nearest = names
        .iter()
        .map(|known| (strsim::jaro_winkler(&name, &known.to_lowercase()), known))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|(likeness, _)| *likeness > 0.8);
    match nearest {
        Some((_, nearest)) => format!("did you mean `{nearest}`? The choices are: {}", names.join(", ")),
        None => format!("use one of: {}", names.join(", ")),
    }
}

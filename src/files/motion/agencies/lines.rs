//! Headers and blocks of fixed-width numbers, which the agencies' formats are made of.

use crate::error::{Error, Result};
use crate::numeric::rounded;
use std::ops::Range;

/// A file's lines. Indices count from 0, and messages from 1.
pub(super) struct Lines<'t>(pub(super) Vec<&'t str>);

#[derive(Clone, Copy)]
pub(super) struct Format {
    /// To a line.
    pub(super) fields: usize,
    /// Of a field, in characters.
    pub(super) width: usize,
}

impl Format {
    /// From a line that ends in a Fortran format such as `(8f10.6)`.
    pub(super) fn stated_in(line: &str) -> Option<Self> {
        let inner = line.rsplit_once('(')?.1.to_lowercase();
        let (count, rest) = inner.split_once(['f', 'e', 'i'])?;
        let fields = count.trim().parse().ok()?;
        let width = rest.split(['.', ')']).next()?.parse().ok()?;
        let is_plausible = (1..=100).contains(&fields) && (1..=100).contains(&width);
        is_plausible.then_some(Self { fields, width })
    }
}

/// A header's block of numbers.
pub(super) struct Numbers {
    pub(super) values: Vec<f64>,
    /// What stands for a number that is not known.
    pub(super) null: f64,
}

impl Numbers {
    /// Counted from 1, as the formats' definitions do.
    pub(super) fn get(&self, position: usize) -> Option<f64> {
        self.values.get(position - 1).copied().filter(|&value| value != self.null)
    }
}

impl<'t> Lines<'t> {
    pub(super) fn line(&self, index: usize) -> &'t str {
        self.0.get(index).copied().unwrap_or("")
    }

    pub(super) fn fault(&self, index: usize, message: impl Into<String>) -> Error {
        let index = index.min(self.0.len().saturating_sub(1));
        Error::input(message)
            .on_line(index + 1, self.line(index))
            .help("fetch the record again from its provider, and do not edit it")
    }

    pub(super) fn all(&self) -> Range<usize> {
        0..self.0.len()
    }

    /// The stretches of lines that each start with `opening`, in either case.
    pub(super) fn sections(&self, opening: &str) -> Vec<Range<usize>> {
        let opens = |index: &usize| {
            let start = self.line(*index).trim_start().get(..opening.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(opening))
        };
        let starts: Vec<usize> = self.all().filter(opens).collect();
        let ends = starts.iter().skip(1).copied().chain([self.0.len()]);
        starts.iter().zip(ends).map(|(&start, end)| start..end).collect()
    }

    /// The first line of `section` that holds `words`, which are in lower case.
    pub(super) fn position(&self, mut section: Range<usize>, words: &str) -> Option<usize> {
        section.find(|&index| self.line(index).len() < 500 && self.line(index).to_lowercase().contains(words))
    }

    /// As `position`, for a line that must be there.
    pub(super) fn find(&self, section: Range<usize>, words: &str) -> Result<usize> {
        let last = section.end.saturating_sub(1);
        self.position(section, words)
            .ok_or_else(|| self.fault(last, format!("the record is cut off: it has no line with `{words}`")))
    }

    /// What follows `words`, which are in lower case, on the first line of `section` that holds them.
    pub(super) fn text_after(&self, section: Range<usize>, words: &str) -> Option<&'t str> {
        let line = self.line(self.position(section, words)?);
        Some(line[line.to_ascii_lowercase().find(words)? + words.len()..].trim())
    }

    /// The first number after `words` on a line.
    pub(super) fn number_after(&self, index: usize, words: &str) -> Result<f64> {
        let line = self.line(index).to_lowercase();
        let rest = line.split_once(words).map_or("", |(_, rest)| rest).trim_start_matches([' ', '\t', '=', ':']);
        let end = rest
            .find(|character: char| !character.is_ascii_digit() && !"+-.e".contains(character))
            .unwrap_or(rest.len());
        rest[..end]
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
            .ok_or_else(|| self.fault(index, "a number is missing from this line"))
    }

    /// `count` numbers from line `start` on, and the line after them.
    pub(super) fn block(&self, start: usize, count: usize, format: Format) -> Result<(Vec<f64>, usize)> {
        let Format { fields, width } = format;
        let mut values = Vec::new();
        while values.len() < count {
            let index = start.saturating_add(values.len() / fields);
            let from = values.len() % fields * width;
            let Some(field) = self.line(index).get(from..from + width) else {
                return Err(self.fault(
                    index,
                    format!("the record is cut off: a block has {} of its {count} values", values.len()),
                ));
            };
            let value = field.trim().replace(['D', 'd'], "e").parse::<f64>().ok().filter(|value| value.is_finite());
            values.push(value.ok_or_else(|| self.fault(index, format!("`{}` is not a finite number", field.trim())))?);
        }
        Ok((values, start + count.div_ceil(fields)))
    }

    /// The numbers between spaces from line `start` on, of which there must be at least `count`.
    pub(super) fn spaced(&self, start: usize, count: usize) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        for index in start..self.0.len() {
            for word in self.line(index).split_whitespace().take(count - values.len()) {
                let value = word.parse().ok().filter(|value: &f64| value.is_finite());
                values.push(value.ok_or_else(|| self.fault(index, "this is not a finite number"))?);
            }
        }
        if values.len() < count {
            let message = format!("the record is cut off: it has {} of its {count} values", values.len());
            return Err(self.fault(usize::MAX, message));
        }
        Ok(values)
    }

    /// Checks the values against the peak that line `index` states, to the figures that headers give.
    pub(super) fn check_peak(&self, index: usize, stated: f64, rounding: f64, values: &[f64]) -> Result<()> {
        let peak = crate::numeric::peak(values);
        if (peak - stated.abs()).abs() > 0.02 * peak + rounding {
            return Err(self.fault(
                index,
                format!("the header states a peak of {}, but the values reach {}", stated.abs(), rounded(peak)),
            ));
        }
        Ok(())
    }
}

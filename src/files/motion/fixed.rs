//! Headers and blocks of fixed-width numbers, which the agencies' formats are made of.

use crate::error::{Error, Result};
use crate::numeric::rounded;

/// A file's lines. Indices count from 0, and messages from 1.
pub(super) struct Lines<'t>(pub(super) Vec<&'t str>);

/// So many fields to a line, each so many characters wide.
#[derive(Clone, Copy)]
pub(super) struct Format(pub(super) usize, pub(super) usize);

impl Format {
    /// From a line that ends in a Fortran format such as `(8f10.6)`.
    pub(super) fn stated_in(line: &str) -> Option<Self> {
        let inner = line.rsplit_once('(')?.1.to_lowercase();
        let (count, rest) = inner.split_once(['f', 'e', 'i'])?;
        let format = Self(count.trim().parse().ok()?, rest.split(['.', ')']).next()?.parse().ok()?);
        ((1..=100).contains(&format.0) && (1..=100).contains(&format.1)).then_some(format)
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

    /// The first line from `start` on that holds `words`, which are in lower case.
    pub(super) fn find(&self, start: usize, words: &str) -> Result<usize> {
        let found = (start..self.0.len())
            .find(|&index| self.0[index].len() < 500 && self.0[index].to_lowercase().contains(words));
        found.ok_or_else(|| self.fault(usize::MAX, format!("the record is cut off: it has no line with `{words}`")))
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
    pub(super) fn block(&self, start: usize, count: usize, Format(fields, width): Format) -> Result<(Vec<f64>, usize)> {
        let mut values = Vec::new();
        while values.len() < count {
            let (index, from) = (start.saturating_add(values.len() / fields), values.len() % fields * width);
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

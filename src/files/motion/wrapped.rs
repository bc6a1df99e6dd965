//! One series that runs along the rows, several values to a line.

use crate::caller::worded;
use crate::error::{Error, Result};
use crate::files::sheet::Sheet;

/// One order of reading is plainly the smoother if it has under this share of the other's roughness.
const SMOOTHER: f64 = 0.7;

/// The sum of the squares of the steps from `from` to `to`.
fn roughness(from: &[f64], to: &[f64]) -> f64 {
    from.iter().zip(to).map(|(from, to)| (from - to).powi(2)).filter(|square| square.is_finite()).sum()
}

/// Whether two or more columns are such a series. A record is smoothest in the order in which it was sampled.
pub(super) fn runs_across(sheet: &Sheet<'_>, columns: &[usize], wanted_channel: Option<usize>) -> Result<bool> {
    let mut along = 0.0;
    let mut down = 0.0;
    for pair in columns.windows(2) {
        let right = &sheet.columns[pair[1]];
        along += roughness(&sheet.columns[pair[0]], right);
        down += roughness(right, &right[1..]);
    }
    let pairs = columns.len() - 1;
    let to_next_line = roughness(&sheet.columns[columns[pairs]], &sheet.columns[columns[0]][1..]) * pairs as f64;
    if along.max(to_next_line) < SMOOTHER * down {
        return Ok(true);
    }
    if wanted_channel.is_some() || down < SMOOTHER * along {
        return Ok(false);
    }
    let message =
        format!("cannot tell whether the {} columns are channels or one series along the rows", columns.len());
    Err(Error::input(message).help(worded(
        "choose a channel (channel in a scenario, or --channel), or put the series in one column",
        "choose a channel, or put the series in one column",
    )))
}

/// The series, whose last line may be short.
pub(super) fn across(sheet: &Sheet<'_>, columns: &[usize]) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    for row in 0..sheet.rows() {
        for (index, &column) in columns.iter().enumerate() {
            let value = sheet.columns[column][row];
            if value.is_finite() {
                values.push(value);
                continue;
            }
            let is_rest_empty = columns[index..].iter().all(|&rest| sheet.columns[rest][row].is_nan());
            if row + 1 == sheet.rows() && is_rest_empty {
                return Ok(values);
            }
            return Err(sheet.bad_cell(row, column));
        }
    }
    Ok(values)
}

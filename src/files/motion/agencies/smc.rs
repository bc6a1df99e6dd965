//! The SMC format of the USGS: text, integers, reals, comments and one channel.

use super::lines::{Format, Lines, Numbers};
use crate::error::Result;
use crate::files::motion::channel::{Channel, Choice, FileUnit};
use crate::files::motion::component::Component;
use crate::files::motion::{foreign, titles};
use crate::loading::Signal;

const TEXT_LINES: usize = 11;
const INTEGER_FORMAT: Format = Format { fields: 8, width: 10 };
const INTEGER_NULL: f64 = -32768.0;
/// Larger reals are unknown.
const LARGEST_REAL: f64 = 1e38;

/// Positions among the integers.
const ANGLE_FROM_UP: usize = 13;
const AZIMUTH: usize = 14;
const COMMENT_COUNT: usize = 16;
const VALUE_COUNT: usize = 17;
const PROBLEM_FLAG: usize = 18;
const PRECISION: usize = 47;
/// Positions among the reals.
const RATE: usize = 2;
const MAXIMUM: usize = 30;
const MINIMUM: usize = 32;

/// The first line is a digit and the kind of data, or a star if that is not given.
pub(super) fn is_smc(header: &Lines<'_>) -> bool {
    const KINDS: &[&str] =
        &["corrected accelerogram", "uncorrected accelerogram", "unknown", "velocity", "displacement"];
    let first = header.line(0).trim().to_lowercase();
    let kind = first.strip_prefix(|code: char| code.is_ascii_digit()).map(str::trim_start);
    let has_integers =
        header.block(TEXT_LINES, 48, INTEGER_FORMAT).is_ok_and(|(values, _)| values.contains(&INTEGER_NULL));
    has_integers
        || kind.is_some_and(|kind| {
            KINDS.contains(&kind) || kind.starts_with("response spectra") || kind.starts_with("fourier amplitude")
        })
}

pub(super) fn read(lines: &Lines<'_>, wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
    let title = lines.line(0).to_lowercase();
    foreign::refuse_other_quantities(&title)?;
    let (integers, real_line) = lines.block(TEXT_LINES, 48, INTEGER_FORMAT)?;
    let integers = Numbers { values: integers, null: INTEGER_NULL };
    let (reals, comment_line) = lines.block(real_line, 50, Format { fields: 5, width: 15 })?;
    let real = |position: usize| Some(reals[position - 1]).filter(|&value| value < LARGEST_REAL);
    let Some(rate) = real(RATE) else {
        let error = lines.fault(real_line, "this uncorrected SMC record is unevenly sampled");
        return Err(error.help("use the corrected record from the same provider"));
    };

    let count = |position: usize| integers.get(position).unwrap_or(0.0) as usize;
    let first_value = comment_line.saturating_add(count(COMMENT_COUNT));
    let format = if count(PRECISION) == 8 { Format { fields: 5, width: 14 } } else { Format { fields: 8, width: 10 } };
    let (values, _) = lines.block(first_value, count(VALUE_COUNT), format)?;
    if let Some((maximum, minimum)) = real(MAXIMUM).zip(real(MINIMUM)) {
        lines.check_peak(real_line + 5, maximum.abs().max(minimum.abs()), 0.001, &values)?;
    }

    if title.contains("uncorrected") {
        notes.push(titles::raw_warning(lines.line(0)));
    }
    if count(PROBLEM_FLAG) == 1 {
        notes.push(format!(
            "its header flags a problem (integer {PROBLEM_FLAG}); read its comment lines before using it"
        ));
    }
    // Only an accelerogram is in cm/s2 by definition. Files converted from other formats keep their own unit.
    let unit =
        if title.contains("accelerogram") { FileUnit::named("cm/s2") } else { FileUnit::Missing.or_usually("cm/s2") };
    let choice = Choice::only(component(lines, &integers), wanted)?;
    Ok(Channel { signal: Signal { dt: 1.0 / rate, values }, unit, choice })
}

fn component(lines: &Lines<'_>, integers: &Numbers) -> Option<Component> {
    let in_text = lines.text_after(0..TEXT_LINES, "component=").and_then(Component::labelled);
    match integers.get(ANGLE_FROM_UP) {
        _ if in_text.as_ref().is_some_and(|component| component.is_vertical) => in_text,
        Some(0.0) => Component::labelled("Up"),
        Some(180.0) => Component::labelled("Down"),
        angle => in_text
            .or_else(|| Component::labelled(&format!("{} Deg", integers.get(AZIMUTH)?)))
            .or_else(|| (angle == Some(90.0)).then(|| Component::new("horizontal", false))),
    }
}

//! Corrected accelerograms in the layouts that descend from Caltech's Volume 2: CSMIP's, USC's and GeoNet's.

use super::lines::{Format, Lines};
use crate::error::Result;
use crate::files::motion::channel::{AccelerationUnit, Channel, Choice, FileUnit};
use crate::files::motion::component::Component;
use crate::files::motion::{foreign, titles};
use crate::loading::Signal;
use std::ops::Range;

/// Each channel starts with these words.
pub(super) const OPENING: &str = "corrected accelerogram";

/// CSMIP's and USC's.
pub(super) fn csmip(lines: &Lines<'_>, wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
    let sections = lines.sections(OPENING);
    let components: Vec<_> = sections.iter().map(|section| csmip_component(lines, section.start)).collect();
    let choice = Choice::of(&components, wanted, notes)?;
    let section = sections[choice.index].clone();

    let count_line = find_count_line(lines, section.clone())?;
    let count = lines.number_after(count_line, "")? as usize;
    let format = Format::stated_in(lines.line(count_line)).unwrap_or(Format { fields: 8, width: 10 });
    let (values, _) = lines.block(count_line + 1, count, format)?;
    let unit = titles::unit_in(lines.line(count_line));
    if let Some(peak_line) = lines.position(section.start..count_line, "peak acceleration") {
        let peak = lines.number_after(peak_line, "peak acceleration")?;
        let peak_unit = lines.line(peak_line).split_whitespace().find_map(AccelerationUnit::named);
        let factor = peak_unit.zip(unit.as_ref()).map_or(1.0, |(of_peak, of_values)| of_peak.size / of_values.size);
        lines.check_peak(peak_line, peak * factor, 0.001 * factor, &values)?;
    }
    let signal = Signal { dt: csmip_step(lines, count_line)?, values };
    Ok(Channel { signal, unit: FileUnit::from(unit).or_usually("cm/s2"), choice })
}

/// The line above the accelerations, as in `3251 points of accel data equally spaced at .020 sec`.
fn find_count_line(lines: &Lines<'_>, section: Range<usize>) -> Result<usize> {
    let found = lines.find(section.clone(), "points of acc");
    if found.is_err() && lines.position(section, "spectra").is_some() {
        return Err(foreign::spectrum("a file of response spectra (Volume 3, as in CSMIP V3)"));
    }
    found
}

/// From `Chan  1: 360 Deg     from`, or `COMP N00E` in USC's.
fn csmip_component(lines: &Lines<'_>, start: usize) -> Option<Component> {
    const TEXT_LINES: usize = 25;
    let text = start..lines.0.len().min(start + TEXT_LINES);
    let after_number = |index: usize| {
        let (number, rest) = lines.text_after(index..index + 1, "chan")?.split_once(':')?;
        number.trim().parse::<u32>().ok()?;
        let is_label = |word: &&str| !word.eq_ignore_ascii_case("from") && !word.contains([':', '(']);
        Component::labelled(&rest.split_whitespace().take(2).take_while(is_label).collect::<Vec<_>>().join(" "))
    };
    text.clone().find_map(after_number).or_else(|| titles::labelled_component(&lines.0[text]))
}

/// The text rounds the step to a thousandth of a second. Real 61 of the header has more figures.
fn csmip_step(lines: &Lines<'_>, count_line: usize) -> Result<f64> {
    const REAL_LINES: usize = 13;
    const ROUNDING: f64 = 0.000_51;
    let rounded = lines.number_after(count_line, "spaced at")?;
    let reals = lines.block(count_line.saturating_sub(REAL_LINES), 61, Format { fields: 8, width: 10 });
    let exact = reals.ok().map(|(reals, _)| reals[61 - 1]);
    // Older headers have no more figures than the text, and may have fewer.
    let has_more_figures = |step: f64| (1000.0 * step - (1000.0 * step).round()).abs() > 1e-6;
    Ok(exact.filter(|&exact| has_more_figures(exact) && (exact - rounded).abs() < ROUNDING).unwrap_or(rounded))
}

pub(super) fn geonet(lines: &Lines<'_>, wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
    const TEXT_LINES: usize = 16;
    let component = |section: &Range<usize>| {
        let label = lines.text_after(section.start..section.start + TEXT_LINES, "component")?;
        let is_vertical = Component::recognised(label).is_some_and(|component| component.is_vertical);
        Some(Component::new(label.split_whitespace().next()?, is_vertical))
    };
    let sections = lines.sections(OPENING);
    let choice = Choice::of(&sections.iter().map(component).collect::<Vec<_>>(), wanted, notes)?;
    let start = sections[choice.index].start;

    const FORMAT: Format = Format { fields: 10, width: 8 };
    let (integers, next) = lines.block(start + TEXT_LINES, 40, FORMAT)?;
    let (reals, next) = lines.block(next, 60, FORMAT)?;
    let (values, _) = lines.block(next, integers[34 - 1] as usize, FORMAT)?;
    lines.check_peak(start + 13, reals[36 - 1], 0.1, &values)?;
    Ok(Channel { signal: Signal { dt: reals[26 - 1], values }, unit: FileUnit::named("mm/s2"), choice })
}

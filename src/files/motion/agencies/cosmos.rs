//! The COSMOS format, version 1.20, in which each block states its length and its layout.

use super::lines::{Format, Lines, Numbers};
use crate::error::Result;
use crate::files::motion::channel::{Channel, Choice};
use crate::files::motion::component::Component;
use crate::files::motion::{foreign, titles};
use crate::loading::Signal;
use std::ops::Range;

/// Positions among the integers.
const AZIMUTH: usize = 54;
const AZIMUTH_IN_STRUCTURE: usize = 55;
const PROBLEM_FLAG: usize = 76;
/// Positions among the reals.
const STEP_IN_MS: usize = 62;
const PEAK: usize = 64;

/// One channel's header.
struct Header {
    text: Range<usize>,
    integers: Numbers,
    reals: Numbers,
    /// The line above the reals.
    real_line: usize,
    /// These end at the line above the values.
    comments: Range<usize>,
}

pub(super) fn read(lines: &Lines<'_>, wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
    let title = lines.line(0).split('(').next().unwrap_or("").trim();
    foreign::refuse_other_quantities(title)?;
    let sections = lines.sections(title).into_iter().filter(|section| lines.line(section.start).contains('('));
    let mut headers: Vec<Result<Header>> = sections.map(|section| Header::read(lines, section)).collect();
    let components: Vec<_> = headers.iter().map(|header| header.as_ref().ok()?.component(lines)).collect();
    let choice = Choice::of(&components, wanted, notes)?;
    let header = headers.swap_remove(choice.index)?;

    let count_line = header.comments.end;
    let (values, _) = block(lines, count_line)?;
    if let Some(peak) = header.reals.get(PEAK) {
        lines.check_peak(header.real_line, peak, 0.001, &values)?;
    }
    let Some(step) = header.reals.get(STEP_IN_MS) else {
        return Err(lines.fault(header.real_line, "the header states no time step"));
    };
    if !title.to_lowercase().starts_with("corrected") {
        notes.push(titles::raw_warning(title));
    }
    notes.extend(header.problem());
    let unit = titles::unit_in(lines.line(count_line)).into();
    Ok(Channel { signal: Signal { dt: step / 1000.0, values }, unit, choice })
}

/// The numbers that line `at` announces, and the line after them.
fn block(lines: &Lines<'_>, at: usize) -> Result<(Vec<f64>, usize)> {
    let format = Format::stated_in(lines.line(at));
    let format = format.ok_or_else(|| lines.fault(at, "this line states no Fortran format"))?;
    lines.block(at + 1, lines.number_after(at, "")? as usize, format)
}

impl Header {
    fn read(lines: &Lines<'_>, section: Range<usize>) -> Result<Self> {
        const USUAL_NULL: f64 = -999.0;
        let integer_line = lines.find(section.clone(), "integer-header values follow")?;
        let real_line = lines.find(section.clone(), "real-header values follow")?;
        let text = section.start..integer_line;
        let nulls = lines.text_after(text.clone(), "unspecified:").unwrap_or("");
        let mut nulls = nulls.split([',', ' ']).filter_map(|word| word.parse().ok());
        let integer_null = nulls.next().unwrap_or(USUAL_NULL);
        let real_null = nulls.next().unwrap_or(integer_null);

        let (integers, _) = block(lines, integer_line)?;
        let (reals, comment_line) = block(lines, real_line)?;
        let comments = lines.number_after(comment_line, "")? as usize;
        Ok(Self {
            text,
            integers: Numbers { values: integers, null: integer_null },
            reals: Numbers { values: reals, null: real_null },
            real_line,
            comments: comment_line + 1..section.end.min((comment_line + 1).saturating_add(comments)),
        })
    }

    /// It may stand in three places, and any that says it is vertical is believed.
    fn component(&self, lines: &Lines<'_>) -> Option<Component> {
        let in_text = || {
            let label = lines.text_after(self.text.clone(), "sta chan")?.split_once(':')?.1;
            Component::recognised(label.split('(').next()?)
        };
        let seed_code = || Component::labelled(lines.text_after(self.comments.clone(), "<scnl>")?.split('.').nth(1)?);
        let coded = |position: usize| coded_component(self.integers.get(position)? as i32);
        let found = [in_text(), coded(AZIMUTH), seed_code(), coded(AZIMUTH_IN_STRUCTURE)];
        let mut found = found.into_iter().flatten();
        found.clone().find(|component| component.is_vertical).or(found.next())
    }

    fn problem(&self) -> Option<String> {
        let problem = match self.integers.get(PROBLEM_FLAG)? as i32 {
            1 => "a problem that was corrected",
            2 => "a problem that was not corrected",
            3.. => "a problem",
            _ => return None,
        };
        Some(format!("its header flags {problem} (integer {PROBLEM_FLAG}); read its comment lines before using it"))
    }
}

fn coded_component(code: i32) -> Option<Component> {
    match code {
        1..=360 => Component::labelled(&format!("{code} Deg")),
        400 => Component::labelled("Up"),
        401 => Component::labelled("Down"),
        402 => Component::labelled("Vertical"),
        500 => Component::labelled("Radial"),
        501 => Component::labelled("Transverse"),
        600 => Component::labelled("Longitudinal"),
        601 => Component::labelled("Tangential"),
        700 => Component::labelled("H1"),
        701 => Component::labelled("H2"),
        _ => None,
    }
}

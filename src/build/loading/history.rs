//! Straight legs through slips or loads, which are listed, read from a file, or those of a test.

use super::built::{BuiltLoading, Subject};
use super::slow::{self, DASHPOT_REFINEMENT, USUAL_STEPS};
use crate::build::files::Files;
use crate::error::{Result, Under};
use crate::files::{SeriesChoice, TestOptions, read_history, read_test};
use crate::input::check::{self, missing, one_of, unused};
use crate::input::{History, Loading};
use crate::lab::{self, Reduction};
use crate::law::Range;
use crate::limits::MAX_STEPS;
use crate::loading::{Control, Path};
use crate::measure::{dead_band, is_irregular, reversals};
use crate::solve::Analysis;
use crate::units::Dimension;

pub(super) fn build(keys: &History, subject: Subject<'_>, files: Files<'_>) -> Result<BuiltLoading> {
    if keys.compare {
        return replayed(keys, subject, files);
    }
    let of_a_test = [
        ("load_column", keys.load_column.is_some()),
        ("load_scale", keys.load_scale.is_some()),
        ("zero", keys.zero),
        ("until_slip", keys.until_slip.is_some()),
    ];
    unused(&of_a_test, "without compare = true")?;
    match (&keys.slips, &keys.loads, &keys.file) {
        (Some(slips), None, None) => listed(keys, Control::Slip, slips, subject),
        (None, Some(loads), None) => listed(keys, Control::Load, loads, subject),
        (None, None, Some(file)) => from_file(keys, file, subject, files),
        (slips, loads, file) => {
            Err(one_of(&[("slips", slips.is_some()), ("loads", loads.is_some()), ("file", file.is_some())]))
        }
    }
}

fn listed(keys: &History, control: Control, values: &[f64], subject: Subject<'_>) -> Result<BuiltLoading> {
    let of_a_file = [
        ("control", keys.control.is_some_and(|given| given != control)),
        ("sheet", keys.sheet.is_some()),
        ("column", keys.column.is_some()),
    ];
    unused(&of_a_file, "without a file")?;
    let key = if control == Control::Slip { "slips" } else { "loads" };
    let points = scaled(key, values, keys.scale)?;
    let steps = slow::steps(keys.steps, USUAL_STEPS, points.len(), subject)?;
    let legs = Path::legs(control, &points, steps, slow::leg_timing(keys.rate, subject)?);
    let path = Path { is_irregular: is_irregular(&points, 0.0), ..legs };
    let mut built = slow::along(path, key, Loading::History(History { steps: Some(steps), ..keys.clone() }))?;
    let turns = reversals(&points, 0.0).len() + 1;
    built.notes.warnings.extend(slow::few_steps_warning(steps * points.len() / (turns + 1)));
    Ok(built)
}

fn from_file(keys: &History, file: &str, subject: Subject<'_>, files: Files<'_>) -> Result<BuiltLoading> {
    let control = keys.control.unwrap_or_default();
    let dimension = if control == Control::Slip { Dimension::Length } else { Dimension::Force };
    let choice = SeriesChoice { sheet: keys.sheet.as_ref(), column: keys.column.as_ref() };
    let read = files
        .read_with(file, |bytes, remarks| read_history(bytes, choice, dimension, subject.units, remarks))
        .under("file")?;
    let points = scaled("file", &read.content, keys.scale)?;

    // A file may list a few turning points, or every sample of a test.
    let noise = dead_band(&points);
    let turns = reversals(&points, noise).len() + 1;
    let most_steps = (MAX_STEPS / DASHPOT_REFINEMENT / points.len()).max(1);
    let usual_steps = (USUAL_STEPS * turns).div_ceil(points.len()).min(most_steps);
    let steps = slow::steps(keys.steps, usual_steps, points.len(), subject)?;
    let path = Path {
        is_irregular: is_irregular(&points, noise),
        dead_band: if control == Control::Slip { noise } else { 0.0 },
        ..Path::legs(control, &points, steps, slow::leg_timing(keys.rate, subject)?)
    };
    let resolved = History { file: Some(read.path), control: Some(control), steps: Some(steps), ..keys.clone() };
    Ok(BuiltLoading { notes: read.notes, ..slow::along(path, "file", Loading::History(resolved))? })
}

fn scaled(key: &str, values: &[f64], scale: f64) -> Result<Vec<f64>> {
    check::list(key, values, Range::Any)?;
    Ok(values.iter().map(|value| value * scale).collect())
}

/// One step for each row of a test, which is kept to be compared with.
fn replayed(keys: &History, subject: Subject<'_>, files: Files<'_>) -> Result<BuiltLoading> {
    let of_other_histories = [
        ("slips", keys.slips.is_some()),
        ("loads", keys.loads.is_some()),
        ("control", keys.control == Some(Control::Load)),
        ("steps", keys.steps.is_some_and(|steps| steps != 1)),
    ];
    unused(&of_other_histories, "when a test is compared with")?;
    let slip_scale = if keys.scale == 1.0 { None } else { Some(keys.scale) };
    let options = TestOptions {
        sheet: keys.sheet.clone(),
        slip: keys.column.clone(),
        load: keys.load_column.clone(),
        units: Some(subject.units),
        zero: keys.zero,
        scales: [slip_scale, keys.load_scale],
        rows: None,
        until_slip: keys.until_slip,
    };
    let read_and_check = |bytes: &[u8], remarks: &mut Vec<String>| {
        let file = read_test(bytes, &options, remarks)?;
        remarks.extend(lab::check(&file.test, &file.places, None).into_iter().map(|finding| finding.message));
        Ok(file.test)
    };
    let file = keys.file.as_ref().ok_or_else(|| missing("file"))?;
    let read = files.read_with(file, read_and_check).under("file")?;
    let measured = Reduction::of(read.content, None);
    check::count("the number of rows", measured.test.slips.len(), MAX_STEPS).under("file")?;
    let legs = Path::legs(Control::Slip, &measured.denoised().slips, 1, slow::leg_timing(keys.rate, subject)?);
    Ok(BuiltLoading {
        analysis: Analysis::QuasiStatic(Path { dead_band: measured.dead_band, ..legs }),
        resolved: Loading::History(History { file: Some(read.path), ..keys.clone() }),
        notes: read.notes,
        measured: Some(measured),
        load_to_carry: None,
    })
}

//! The cures for what the checks find. None is applied unless the user asks for it.

use super::check::gauge::GaugeFaults;
use super::check::named_rows;
use super::check::spikes::Spikes;
use super::check::timing::Leads;
use super::turns::Turns;
use super::{Place, Test};
use crate::caller::{option, row};
use crate::error::{Error, Result};
use crate::measure::dead_band;
use crate::numeric::interpolate;

#[derive(Debug, Clone, Copy)]
pub(crate) enum LoadShift {
    /// Each load moves this many rows later.
    Rows(i32),
    /// Each load moves so that the load turns where the slip does.
    Auto,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Cures {
    pub(crate) drop_spikes: bool,
    pub(crate) close_jumps: bool,
    /// The number of rows that the slip is averaged over.
    pub(crate) smooth_slip: Option<usize>,
    pub(crate) shift_load: Option<LoadShift>,
}

impl Cures {
    /// Changes the test and its places together, and says what was done.
    pub(crate) fn apply(
        &self,
        test: &mut Test,
        places: &mut Vec<Place>,
        given_band: Option<f64>,
    ) -> Result<Vec<String>> {
        let turns_of = |test: &Test| Turns::of(test, given_band.unwrap_or_else(|| dead_band(&test.slips)));
        let mut done = Vec::new();
        if self.drop_spikes {
            done.push(drop_spikes(test, places));
            test.require_content()?;
        }
        if self.close_jumps {
            let jumps = GaugeFaults::of(test, &turns_of(test)).jumps;
            done.push(close_jumps(&mut test.slips, &jumps, places));
        }
        if let Some(rows) = self.smooth_slip {
            test.slips = moving_average(&test.slips, rows / 2);
            done.push(format!("the slip is averaged over {} {}s", 2 * (rows / 2) + 1, row()));
        }
        if let Some(shift) = self.shift_load {
            let leads = match shift {
                LoadShift::Rows(rows) => Leads { points: vec![0.0], rows: vec![f64::from(rows)] },
                LoadShift::Auto => Leads::of(test, &turns_of(test)),
            };
            done.push(shift_load(test, places, &leads)?);
        }
        test.require_content()?;
        Ok(done)
    }
}

fn keep_points(test: &mut Test, places: &mut Vec<Place>, points: &[usize]) {
    test.slips = points.iter().map(|&point| test.slips[point]).collect();
    test.loads = points.iter().map(|&point| test.loads[point]).collect();
    *places = points.iter().map(|&point| places[point]).collect();
}

fn drop_spikes(test: &mut Test, places: &mut Vec<Place>) -> String {
    let Spikes { slips, loads } = Spikes::of(test);
    let is_spike = |point: &usize| slips.binary_search(point).is_ok() || loads.binary_search(point).is_ok();
    let (dropped, kept): (Vec<usize>, Vec<usize>) = (0..places.len()).partition(is_spike);
    if dropped.is_empty() {
        return "there are no spikes to leave out".into();
    }
    let done = format!("spikes are left out at {}", named_rows(&dropped, places));
    keep_points(test, places, &kept);
    done
}

/// Puts the mean of the steps on either side in place of each jump.
fn close_jumps(slips: &mut [f64], jumps: &[usize], places: &[Place]) -> String {
    if jumps.is_empty() {
        return "there are no jumps to close".into();
    }
    let measured = slips.to_vec();
    let step_to = |point: usize| Some(measured.get(point)? - measured[point.checked_sub(1)?]);
    let mut offset = 0.0;
    for (point, slip) in slips.iter_mut().enumerate() {
        if jumps.binary_search(&point).is_ok() {
            let usual = 0.5 * (step_to(point - 1).unwrap_or(0.0) + step_to(point + 1).unwrap_or(0.0));
            offset += step_to(point).unwrap_or(0.0) - usual;
        }
        *slip -= offset;
    }
    format!("jumps of the slip are closed at {}", named_rows(jumps, places))
}

/// The window narrows towards the ends, so that it stays centred.
fn moving_average(values: &[f64], half_width: usize) -> Vec<f64> {
    let mut sums = vec![0.0];
    for value in values {
        sums.push(sums[sums.len() - 1] + value);
    }
    let mean_around = |point: usize| {
        let half_width = half_width.min(point).min(values.len() - 1 - point);
        (sums[point + half_width + 1] - sums[point - half_width]) / (2 * half_width + 1) as f64
    };
    (0..values.len()).map(mean_around).collect()
}

fn shift_load(test: &mut Test, places: &mut Vec<Place>, leads: &Leads) -> Result<String> {
    if leads.rows.is_empty() {
        let error = Error::input("the test has no loaded reversals by which to put its load and slip in step");
        return Err(error.help(format!("give {} a number of {}s", option("shift_load"), row())));
    }
    let count = test.loads.len();
    let first_tip = leads.points[0];
    let last_tip = leads.points[leads.points.len() - 1];
    let source = |point: usize| {
        let lead = match leads.rows[..] {
            [constant] => constant,
            _ => interpolate(&leads.points, &leads.rows, (point as f64).clamp(first_tip, last_tip)),
        };
        point.checked_add_signed(-lead.round() as isize).filter(|&source| source < count)
    };
    let kept: Vec<usize> = (0..count).filter(|&point| source(point).is_some()).collect();
    let loads = kept.iter().filter_map(|&point| source(point)).map(|source| test.loads[source]).collect();
    keep_points(test, places, &kept);
    test.loads = loads;
    let (least, greatest) = leads.range();
    let amount = if least == greatest { least.to_string() } else { format!("{least} to {greatest}") };
    let row = row();
    Ok(format!("the load is shifted by {amount} {row}s, which leaves out {} {row}s at the ends", count - kept.len()))
}

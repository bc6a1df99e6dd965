//! Looks for faults of measurement in a test before it is reduced or fitted.

pub(super) mod gauge;
pub(super) mod spikes;
pub(super) mod timing;
mod zero;

use super::turns::Turns;
use super::{Place, Test};
use crate::measure::dead_band;

/// A message names no more rows than this.
const NAMED_ROWS: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Fault {
    Spike,
    LoadLeads,
    LoadLags,
    GaugeJumps,
    GaugeWanders,
    LostRows,
    NotZeroed,
    NegativeWork,
}

impl Fault {
    /// The names, in the order of the codes in a result file.
    pub(crate) const MEANINGS: &str =
        "spike load_leads load_lags gauge_jumps gauge_wanders lost_rows not_zeroed negative_work";

    pub(crate) fn code(self) -> f64 {
        f64::from(self as u8)
    }

    pub(crate) fn name(self) -> &'static str {
        Self::MEANINGS.split(' ').nth(self as usize).unwrap_or_default()
    }
}

pub(crate) struct Finding {
    pub(crate) fault: Fault,
    /// The points of the test at which it shows.
    pub(crate) points: Vec<usize>,
    /// What was found, where, and the cure.
    pub(crate) message: String,
}

/// `places` says where each point of the test stands in its file.
pub(crate) fn check(test: &Test, places: &[Place], given_band: Option<f64>) -> Vec<Finding> {
    let spikes = spikes::Spikes::of(test);
    let mut findings = spikes.findings(test, places);
    // A spike would set off the other checks too.
    let test = &spikes.bridged(test);
    let turns = Turns::of(test, given_band.unwrap_or_else(|| dead_band(&test.slips)));
    findings.extend(zero::findings(test, places));
    let mistiming = timing::finding(test, &turns, places);
    let is_mistimed = mistiming.is_some();
    findings.extend(mistiming);
    findings.extend(gauge::findings(test, &turns, places));
    if !is_mistimed {
        findings.extend(zero::negative_work(test));
    }
    findings
}

/// Points by their rows and lines, as in "rows 4 and 9 of the data (lines 6 and 11)", or by their indices in arrays.
pub(super) fn named_rows(points: &[usize], places: &[Place]) -> String {
    let list = |number: fn(&Place) -> usize| {
        let mut words: Vec<String> =
            points.iter().take(NAMED_ROWS).map(|&point| number(&places[point]).to_string()).collect();
        if points.len() > NAMED_ROWS {
            words.push(format!("{} more", points.len() - NAMED_ROWS));
        }
        match words.split_last() {
            Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
            _ => words.concat(),
        }
    };
    if places.first().is_some_and(|place| place.is_in_array) {
        let noun = if points.len() == 1 { "index" } else { "indices" };
        return format!("{noun} {}", list(|place| place.row - 1));
    }
    let plural = if points.len() == 1 { "" } else { "s" };
    format!("row{plural} {} of the data (line{plural} {})", list(|place| place.row), list(|place| place.line))
}

/// The longest of the few steps on either side of the steps from point `first` to point `last`.
fn longest_step_near(values: &[f64], first: usize, last: usize) -> f64 {
    const NEIGHBOURS: usize = 3;
    let before = &values[first.saturating_sub(NEIGHBOURS)..=first];
    let after = &values[last..values.len().min(last + NEIGHBOURS + 1)];
    before.windows(2).chain(after.windows(2)).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f64::max)
}

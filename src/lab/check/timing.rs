//! A load that was logged ahead of the slip or behind it, as when two recorders are joined.
//!
//! In step, the load turns at the same row as the slip. A lead fattens every loop, and a lag thins it.

use super::{Fault, Finding, named_rows};
use crate::caller::{option_with, row};
use crate::lab::turns::Turns;
use crate::lab::{Place, Test};
use crate::numeric::peak;

/// Smaller tips than this share of the peak load are too noisy to judge.
const LEAST_LOAD: f64 = 0.2;
/// The load turns where it last has this share of its peak.
const STILL_LOADED: f64 = 0.97;
/// The load leads if under this share of its peak is left when the slip turns. Relaxation takes less.
const LOAD_LEFT: f64 = 0.8;
/// The slip must also go on by this share of its leg, which it does not while the test is paused.
const LEAST_ADVANCE: f64 = 0.003;
/// The load lags if the slip has come back by this share of its leg when the load turns.
const LEAST_RETREAT: f64 = 0.025;
/// At least this many tips, and a third of those judged, must agree.
const LEAST_TIPS: usize = 3;
/// The offset at a tip is the median over this many tips on either side.
const SMOOTHING: usize = 2;

/// One reversal of the slip, and how the load turned beside it.
struct Tip {
    point: usize,
    /// The number of rows by which the load turned first.
    lead: isize,
    fault: Option<Fault>,
}

/// The tips at which the load should peak as the slip turns: those before the peak load, and repeats after it.
fn tips(test: &Test, turns: &Turns) -> Vec<Tip> {
    let peak_load = peak(&test.loads);
    let strongest = test.loads.iter().position(|load| load.abs() >= STILL_LOADED * peak_load).unwrap_or(0);
    let last = test.slips.len() - 1;
    let ends: Vec<usize> = [0].into_iter().chain(turns.reversals.iter().copied()).chain([last]).collect();
    let mut lowest = test.slips[0];
    let mut highest = test.slips[0];
    let mut tips = Vec::new();
    for window in ends.windows(3) {
        let &[before, point, after] = window else { continue };
        let slip = test.slips[point];
        let new_ground = (slip - highest).max(lowest - slip);
        lowest = lowest.min(slip);
        highest = highest.max(slip);
        let may_soften = point > strongest && new_ground > 0.02 * (slip - test.slips[before]).abs();
        if !may_soften {
            tips.extend(tip(test, [before, point, after], peak_load));
        }
    }
    tips
}

fn tip(test: &Test, [before, point, after]: [usize; 3], peak_load: f64) -> Option<Tip> {
    let leg = test.slips[point] - test.slips[before];
    let load = |row: usize| leg.signum() * test.loads[row];
    let top = (before..=after).map(load).fold(f64::MIN, f64::max);
    let bottom = (before..=after).map(load).fold(f64::MAX, f64::min);
    if top < LEAST_LOAD * peak_load || top - bottom < LEAST_LOAD * peak_load {
        return None;
    }
    let mut turn = (before..=after).rfind(|&row| load(row) >= STILL_LOADED * top)?;
    while turn > before && load(turn - 1) > load(turn) {
        turn -= 1;
    }
    let distance = (test.slips[point] - test.slips[turn]) / leg;
    let fault = if turn < point && load(point) < LOAD_LEFT * top && distance > LEAST_ADVANCE {
        Some(Fault::LoadLeads)
    } else if turn > point && distance > LEAST_RETREAT {
        Some(Fault::LoadLags)
    } else {
        None
    };
    Some(Tip { point, lead: point as isize - turn as isize, fault })
}

/// The load's lead in rows, as it changes along a test. It is negative for a lag.
pub(in crate::lab) struct Leads {
    pub(in crate::lab) points: Vec<f64>,
    pub(in crate::lab) rows: Vec<f64>,
}

impl Leads {
    pub(in crate::lab) fn of(test: &Test, turns: &Turns) -> Self {
        Self::at(&tips(test, turns))
    }

    fn at(tips: &[Tip]) -> Self {
        let median_around = |index: usize| {
            let near = &tips[index.saturating_sub(SMOOTHING)..tips.len().min(index + SMOOTHING + 1)];
            let mut leads: Vec<isize> = near.iter().map(|tip| tip.lead).collect();
            leads.sort_unstable();
            leads[leads.len() / 2] as f64
        };
        Self {
            points: tips.iter().map(|tip| tip.point as f64).collect(),
            rows: (0..tips.len()).map(median_around).collect(),
        }
    }

    /// The least and the greatest.
    pub(in crate::lab) fn range(&self) -> (f64, f64) {
        let least = self.rows.iter().copied().fold(f64::INFINITY, f64::min);
        let greatest = self.rows.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        (least, greatest)
    }
}

pub(super) fn finding(test: &Test, turns: &Turns, places: &[Place]) -> Option<Finding> {
    let tips = tips(test, turns);
    let showing = |fault: Fault| -> Vec<usize> {
        tips.iter().filter(|tip| tip.fault == Some(fault)).map(|tip| tip.point).collect()
    };
    let leading = showing(Fault::LoadLeads);
    let lagging = showing(Fault::LoadLags);
    let (fault, points) =
        if leading.len() >= lagging.len() { (Fault::LoadLeads, leading) } else { (Fault::LoadLags, lagging) };
    if points.len() < LEAST_TIPS || 3 * points.len() < tips.len() {
        return None;
    }
    let (verb, effect) = if fault == Fault::LoadLeads { ("leads", "high") } else { ("lags", "low") };
    let (least, greatest) = Leads::at(&tips).range();
    let largest = least.abs().max(greatest.abs());
    let row = row();
    let plural = if largest == 1.0 { "" } else { "s" };
    let (amount, cure) = if least == greatest {
        (format!("{largest} {row}{plural}"), least.to_string())
    } else {
        (format!("up to {largest} {row}{plural}"), "auto".into())
    };
    let message = format!(
        "the load {verb} the slip by {amount}, as the reversals at {} show, so the damping is too {effect} and the \
         envelope is distorted; {} puts them in step",
        named_rows(&points, places),
        option_with("shift_load", &cure)
    );
    Some(Finding { fault, points, message })
}

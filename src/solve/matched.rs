//! The damping ratio at which a linear system of a run's secant period reaches the run's peak slip.

use super::linear::{Loading, System, peaks_of};
use super::{Case, Dynamic, Outcome, Status};
use crate::limits::MAX_STEPS;
use std::f64::consts::TAU;

const FIRST_RATIO: f64 = 0.15;
const LARGEST_RATIO: f64 = 0.99;
/// Peaks go roughly as one over the root of the ratio plus this, as in Eurocode 8's correction of spectra.
const RATIO_OFFSET: f64 = 0.05;
/// The share by which a matched peak may miss.
const TOLERANCE: f64 = 3e-5;
const MAX_TRIALS: usize = 30;
/// A match is too vague to report unless this much more damping lowers the peak by `LEAST_FALL` of it.
const WIDE_RANGE: f64 = 0.05;
const LEAST_FALL: f64 = 0.01;
/// A peak can rise with damping, so that a smaller ratio matches too. Unless half the ratio raises the peak by this
/// share, and no damping raises it further, smaller ratios are tried at this spacing.
const CLEAR_RISE: f64 = 0.08;
const SCAN_SPACING: f64 = 0.02;

/// Sets the matched damping of runs that share their record and their speed.
pub(super) fn match_damping(dynamic: &Dynamic, case: &Case, outcomes: &mut [Outcome]) {
    // A free vibration has its peak at the start, whatever its damping.
    if dynamic.release.is_some() {
        return;
    }
    let mut searches: Vec<Search> =
        outcomes.iter().enumerate().filter_map(|(run, outcome)| Search::new(run, outcome, dynamic, case)).collect();
    if searches.is_empty() {
        return;
    }
    let waveform = &dynamic.excitations[case.record].waveform;
    let loading = Loading::new(waveform, waveform.intervals(case.speed).1);
    while !searches.is_empty() {
        let systems: Vec<System> = searches.iter().flat_map(Search::systems).collect();
        let mut peaks = peaks_of(&systems, &loading).into_iter();
        for search in &mut searches {
            let shares: Vec<f64> =
                peaks.by_ref().take(search.ratios.len()).map(|peak| peak / search.wanted_peak).collect();
            search.learn(&shares);
            if let Stage::Done(ratio) = search.stage {
                outcomes[search.run].equivalent.matched_damping = ratio;
            }
        }
        searches.retain(|search| !matches!(search.stage, Stage::Done(_)));
    }
}

#[derive(Clone, Copy)]
enum Stage {
    Seeking,
    /// This ratio matches. A larger one, half of it and none are being tried.
    Checking(f64),
    /// This ratio matches, and all smaller ones are being tried.
    Scanning(f64),
    Done(f64),
}

#[derive(Clone, Copy)]
struct Trial {
    ratio: f64,
    /// The square of the peak wanted over the peak found, less 1. It rises with the ratio, almost in a straight line.
    excess: f64,
}

/// The secant method, kept within a bracket.
struct Search {
    run: usize,
    /// In the units of [`System`].
    wanted_peak: f64,
    interval: f64,
    substeps: usize,
    stage: Stage,
    /// Those to try next.
    ratios: Vec<f64>,
    trials: usize,
    last: Option<Trial>,
    too_little: Option<f64>,
    too_much: Option<f64>,
}

impl Search {
    /// `None` if the run has no peak to match.
    fn new(run: usize, outcome: &Outcome, dynamic: &Dynamic, case: &Case) -> Option<Self> {
        let substitute = &outcome.vibration.substitute;
        let wanted_peak = outcome.peak_slip * substitute.secant_stiffness / substitute.unit_force.abs();
        let period = outcome.equivalent.secant_period;
        if !(Status::is_finished(outcome.status.code()) && wanted_peak.is_normal() && period.is_normal()) {
            return None;
        }
        let grid = dynamic.oscillator_grid(case, period);
        (grid.steps() <= MAX_STEPS).then_some(Self {
            run,
            wanted_peak,
            interval: TAU * grid.interval / period,
            substeps: grid.substeps,
            stage: Stage::Seeking,
            ratios: vec![FIRST_RATIO],
            trials: 0,
            last: None,
            too_little: None,
            too_much: None,
        })
    }

    fn systems(&self) -> impl Iterator<Item = System> {
        self.ratios.iter().map(|&damping| System { interval: self.interval, substeps: self.substeps, damping })
    }

    /// Takes in the peak of each ratio that was tried, as a share of the peak wanted.
    fn learn(&mut self, shares: &[f64]) {
        self.stage = match self.stage {
            Stage::Seeking => self.seek(self.ratios[0], shares[0]),
            Stage::Checking(matched) => self.check(matched, shares),
            Stage::Scanning(_) if shares.iter().any(|&share| share < 1.0) => Stage::Done(f64::NAN),
            Stage::Scanning(matched) | Stage::Done(matched) => Stage::Done(matched),
        };
    }

    fn seek(&mut self, ratio: f64, share: f64) -> Stage {
        if (share - 1.0).abs() <= TOLERANCE {
            self.ratios = vec![ratio + WIDE_RANGE, 0.5 * ratio, 0.0];
            return Stage::Checking(ratio);
        }
        self.trials += 1;
        let is_out_of_reach = if share > 1.0 { ratio == LARGEST_RATIO } else { ratio == 0.0 };
        if is_out_of_reach || self.trials == MAX_TRIALS || !share.is_normal() {
            return Stage::Done(f64::NAN);
        }
        if share > 1.0 {
            self.too_little = Some(ratio);
        } else {
            self.too_much = Some(ratio);
        }
        let trial = Trial { ratio, excess: 1.0 / (share * share) - 1.0 };
        self.ratios[0] = self.next_ratio(trial);
        self.last = Some(trial);
        Stage::Seeking
    }

    fn check(&mut self, matched: f64, shares: &[f64]) -> Stage {
        let with_more = shares[0];
        let with_half = shares[1];
        let with_none = shares[2];
        if with_more > 1.0 - LEAST_FALL {
            return Stage::Done(f64::NAN);
        }
        if with_half > 1.0 + CLEAR_RISE && with_none > with_half {
            return Stage::Done(matched);
        }
        let count = (matched / SCAN_SPACING) as u32;
        self.ratios = (0..count).map(|step| f64::from(step) * SCAN_SPACING).collect();
        Stage::Scanning(matched)
    }

    fn next_ratio(&self, trial: Trial) -> f64 {
        let last = self.last.unwrap_or(Trial { ratio: -RATIO_OFFSET, excess: -1.0 });
        let guess = trial.ratio - trial.excess * (trial.ratio - last.ratio) / (trial.excess - last.excess);
        let low = self.too_little.unwrap_or(0.0);
        let high = self.too_much.unwrap_or(LARGEST_RATIO);
        if low < guess && guess < high {
            return guess;
        }
        match (self.too_little, self.too_much) {
            (None, _) => low,
            (_, None) => high,
            _ => 0.5 * (low + high),
        }
    }
}

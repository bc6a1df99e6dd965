//! The damping ratio at which a linear system of a run's secant period reaches the run's peak slip.

use super::linear::{LinearOscillator, Loading};
use super::{Case, Dynamic, Outcome, Status};
use crate::loading::MAX_STEPS;
use crate::numeric::{Processor, Real, Task, alone};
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
    let processor = Processor::detect();
    while !searches.is_empty() {
        for together in searches.chunks_mut(processor.lanes()) {
            let task = Peaks { searches: together, loading: &loading };
            let peaks = if together.len() == 1 { alone(task) } else { processor.in_lanes(task) };
            together.iter_mut().zip(peaks).for_each(|(search, peak)| search.learn(peak));
        }
        for search in &searches {
            if let Stage::Done(ratio) = search.stage {
                outcomes[search.run].equivalent.matched_damping = ratio;
            }
        }
        searches.retain(|search| !matches!(search.stage, Stage::Done(_)));
    }
}

/// The peak of each search's linear system, with the ratio that it tries next.
struct Peaks<'a> {
    searches: &'a [Search],
    loading: &'a Loading<'a>,
}

impl Task for Peaks<'_> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Vec<f64> {
        let Self { searches, loading } = self;
        let interval = zero.spread(searches.len(), |lane| searches[lane].interval);
        let substeps = zero.spread(searches.len(), |lane| searches[lane].substeps as f64);
        let ratio = zero.spread(searches.len(), |lane| searches[lane].ratio);
        let peaks = LinearOscillator::new(interval, substeps, ratio).peak(loading);
        (0..searches.len()).map(|lane| peaks.lane(lane)).collect()
    }
}

#[derive(Clone, Copy)]
enum Stage {
    Seeking,
    /// This ratio matches, and a larger one is being tried.
    Checking(f64),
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
    /// In the units of [`LinearOscillator`].
    wanted_peak: f64,
    interval: f64,
    substeps: usize,
    stage: Stage,
    /// The one to try next.
    ratio: f64,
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
            ratio: FIRST_RATIO,
            trials: 0,
            last: None,
            too_little: None,
            too_much: None,
        })
    }

    /// Takes in the peak that the ratio under trial gave.
    fn learn(&mut self, peak: f64) {
        let share = peak / self.wanted_peak;
        if let Stage::Checking(matched) = self.stage {
            self.stage = Stage::Done(if share < 1.0 - LEAST_FALL { matched } else { f64::NAN });
            return;
        }
        if (share - 1.0).abs() <= TOLERANCE {
            self.stage = Stage::Checking(self.ratio);
            self.ratio += WIDE_RANGE;
            return;
        }
        self.trials += 1;
        let is_out_of_reach = if share > 1.0 { self.ratio == LARGEST_RATIO } else { self.ratio == 0.0 };
        if is_out_of_reach || self.trials == MAX_TRIALS || !share.is_normal() {
            self.stage = Stage::Done(f64::NAN);
            return;
        }
        if share > 1.0 {
            self.too_little = Some(self.ratio);
        } else {
            self.too_much = Some(self.ratio);
        }
        let trial = Trial { ratio: self.ratio, excess: 1.0 / (share * share) - 1.0 };
        self.ratio = self.next_ratio(trial);
        self.last = Some(trial);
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

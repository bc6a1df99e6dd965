//! Finds the cycles of a trace as it arrives, keeping only the current one in memory.
//!
//! A cycle is the loop through two successive reversals, the first on the side that the trace first
//! moved to. `docs/theory.md` gives the rule in full.

use super::outline::{NEAR_ENOUGH, Outline};
use super::{Cycle, Point, Totals};

/// Samples kept of a stretch that stays inside the dead band. Past this they are thinned.
const LONGEST_PAUSE: usize = 8192;

/// How far the slip must turn back before it counts as a reversal: the largest of the three.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct DeadBand {
    pub(crate) slip: f64,
    pub(crate) share_of_peak: f64,
    pub(crate) share_of_leg: f64,
}

impl DeadBand {
    /// Keeps ripples from cutting a large cycle of a vibration into small ones.
    pub(crate) const VIBRATION: Self = Self { slip: 0.0, share_of_peak: 0.01, share_of_leg: 0.1 };
    /// A free vibration has no ripples, and each leg may be much shorter than the last.
    pub(crate) const DECAY: Self = Self { slip: 0.0, share_of_peak: 0.05, share_of_leg: 0.0 };
}

/// How much is kept of each cycle.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Detail {
    Totals,
    Cycles,
    /// Each cycle with its least-squares Kelvin loop.
    Fits,
}

#[derive(Clone, Copy)]
struct OpenCycle {
    before: usize,
    first_tip: usize,
    first_load: f64,
}

pub(crate) struct CycleCounter {
    band: DeadBand,
    detail: Detail,
    trace: Vec<Point>,
    sources: Vec<Vec<Point>>,
    /// Of the current leg and of the first one: 1, -1, or 0 before the trace has moved.
    direction: f64,
    first_direction: f64,
    /// The samples at the start and at the farthest point of the current leg.
    leg_start: usize,
    extreme: usize,
    /// The peak loads of the last leg and of this one so far.
    last_load: f64,
    leg_load: f64,
    peak_slip: f64,
    open: Option<OpenCycle>,
    totals: Totals,
    cycles: Vec<Cycle>,
}

impl CycleCounter {
    pub(crate) fn new(band: DeadBand, detail: Detail, sources: usize) -> Self {
        Self {
            band,
            detail,
            trace: Vec::new(),
            sources: vec![Vec::new(); sources],
            direction: 0.0,
            first_direction: 0.0,
            leg_start: 0,
            extreme: 0,
            last_load: 0.0,
            leg_load: 0.0,
            peak_slip: 0.0,
            open: None,
            totals: Totals::default(),
            cycles: Vec::new(),
        }
    }

    /// Adds a source's samples. They come before the same samples of the whole.
    pub(crate) fn extend_source(&mut self, source: usize, points: impl Iterator<Item = Point>) {
        self.sources[source].extend(points);
    }

    pub(crate) fn extend(&mut self, points: impl Iterator<Item = Point>) {
        let mut next = self.trace.len();
        self.trace.extend(points);
        if self.direction == 0.0 {
            next = self.find_first_move(next);
        }
        while let Some(turn) = self.find_reversal(next) {
            self.end_leg();
            self.direction = -self.direction;
            (self.leg_start, self.extreme) = (self.extreme, turn);
            (self.last_load, self.leg_load) = (self.leg_load, self.trace[turn].load);
            next = turn + 1;
        }
        self.forget();
    }

    fn find_first_move(&mut self, next: usize) -> usize {
        let moved = (next..self.trace.len())
            .find(|&index| (self.trace[index].slip - self.trace[0].slip).abs() > self.band.slip);
        let Some(index) = moved else { return self.trace.len() };
        self.direction = (self.trace[index].slip - self.trace[0].slip).signum();
        self.first_direction = self.direction;
        (self.last_load, self.leg_load) = (self.trace[0].load, self.trace[index].load);
        self.peak_slip = self.trace[0].slip.abs();
        self.extreme = index;
        index + 1
    }

    /// Follows the current leg from sample `next`, to the first sample that shows it has ended.
    fn find_reversal(&mut self, next: usize) -> Option<usize> {
        let direction = self.direction;
        let origin = direction * self.trace.get(self.leg_start)?.slip;
        let (mut farthest, mut load) = (direction * self.trace[self.extreme].slip, direction * self.leg_load);
        let mut turn = None;
        for (index, point) in self.trace.iter().enumerate().skip(next) {
            let slip = direction * point.slip;
            if slip > farthest {
                (farthest, self.extreme) = (slip, index);
            } else {
                let of_peak = self.band.share_of_peak * self.peak_slip.max(farthest.abs());
                if farthest - slip > self.band.slip.max(of_peak).max(self.band.share_of_leg * (farthest - origin)) {
                    turn = Some(index);
                    break;
                }
            }
            if direction * point.load > load {
                load = direction * point.load;
            }
        }
        self.leg_load = direction * load;
        turn
    }

    fn end_leg(&mut self) {
        let (from, to) = (self.trace[self.leg_start], self.trace[self.extreme]);
        self.peak_slip = self.peak_slip.max(to.slip.abs());
        self.totals.add_leg(&from, &to);
        if self.direction == self.first_direction {
            self.close(self.leg_start, self.last_load, Some((to.slip - from.slip).abs()));
            self.open = Some(OpenCycle { before: self.leg_start, first_tip: self.extreme, first_load: self.leg_load });
        }
    }

    /// Measures the open cycle, if there is one. `next_leg` is the length of the leg after it. If
    /// the trace ends on that leg, the cycle counts only if its loop closes.
    fn close(&mut self, second_tip: usize, second_load: f64, next_leg: Option<f64>) {
        let Some(OpenCycle { before, first_tip, first_load }) = self.open.take() else { return };
        let outline = Outline::around(&self.trace, [before, first_tip, second_tip, self.extreme]);
        if next_leg.is_none() && outline.gap > NEAR_ENOUGH {
            return;
        }
        let load = 0.5 * (first_load - second_load).abs();
        let mut cycle = outline.measure(&self.trace, &self.sources, load, self.detail == Detail::Fits);
        self.totals.add_cycle(&cycle);
        if self.detail > Detail::Totals {
            cycle.log_decrement = next_leg.map_or(f64::NAN, |length| 2.0 * libm::log(2.0 * cycle.slip / length));
            self.cycles.push(cycle);
        }
    }

    /// Drops the samples that no cycle still needs.
    fn forget(&mut self) {
        let finished = self.open.map_or(0, |open| open.before);
        let (extreme, length) = (self.extreme, self.trace.len());
        let thin = length - extreme > LONGEST_PAUSE;
        for trace in self.sources.iter_mut().chain([&mut self.trace]) {
            if thin {
                let mut index = 0;
                trace.retain(|_| {
                    index += 1;
                    index <= extreme + 1 || (length - index) % 2 == 0
                });
            }
            trace.drain(..finished);
        }
        if let Some(open) = &mut self.open {
            open.before = 0;
            open.first_tip -= finished;
            self.leg_start -= finished;
            self.extreme -= finished;
        }
    }

    pub(crate) fn finish(&mut self) -> (Totals, Vec<Cycle>) {
        if self.direction == self.first_direction {
            self.close(self.leg_start, self.last_load, None);
        } else if let Some(open) = self.open {
            // The end of the trace is a tip if it is back at zero, or where the cycle set out from.
            let [before, tip, end] = [open.before, open.first_tip, self.extreme].map(|turn| self.trace[turn].slip);
            if end.abs().min((end - before).abs()) <= NEAR_ENOUGH * (tip - end).abs() {
                self.close(self.extreme, self.leg_load, None);
            }
        }
        (std::mem::take(&mut self.totals), std::mem::take(&mut self.cycles))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::{PI, TAU};

    fn count(band: DeadBand, samples: impl Iterator<Item = (f64, f64)>) -> (Totals, Vec<Cycle>) {
        let mut counter = CycleCounter::new(band, Detail::Fits, 0);
        let mut last: Option<Point> = None;
        for (index, (slip, load)) in samples.enumerate() {
            let work = last.map_or(0.0, |last| last.work + 0.5 * (last.load + load) * (slip - last.slip));
            last = Some(Point { time: index as f64, slip, load, work });
            counter.extend(last.into_iter());
        }
        counter.finish()
    }

    #[test]
    fn an_ellipse_has_its_closed_forms_whatever_its_offset_and_direction() {
        for (offset, sign) in [(0.0, 1.0), (0.0, -1.0), (0.7, 1.0), (5.0, 1.0), (-5.0, -1.0)] {
            let angles = (0..=5200).map(|step| TAU * f64::from(step) / 1000.0);
            let ellipse = angles.map(|t| (offset + sign * 2.0 * t.sin(), 9.0 + sign * (6.0 * t.sin() + 0.3 * t.cos())));
            let cycle = &count(DeadBand::default(), ellipse).1[2];
            let fit = cycle.fit.unwrap();
            let expected = [
                (cycle.slip, 2.0),
                (cycle.centre + 10.0, offset + 10.0),
                (cycle.dissipated_work, PI * 2.0 * 0.3),
                (cycle.slip_work, 12.0),
                (cycle.nonlinear_damping(), 0.025),
                (fit.a, 1.0),
                (fit.k, 3.0),
                (fit.b, 1.0),
                (fit.c1 / (2.0 * fit.k.sqrt()), 0.025),
            ];
            for (index, (found, exact)) in expected.into_iter().enumerate() {
                assert!((found / exact - 1.0).abs() < 1e-3, "offset {offset}, measure {index}: {found} for {exact}");
            }
        }
    }

    #[test]
    fn a_straight_line_encloses_nothing_however_it_is_travelled() {
        let slips = (0..4000).map(|step| f64::from(step) * 0.01).map(|t| t.sin() + 0.8 * (2.7 * t).sin() + 0.02 * t);
        let (totals, cycles) = count(DeadBand::VIBRATION, slips.map(|slip| (slip, 5.0 * slip)));
        assert!(totals.cycles > 10);
        for cycle in cycles {
            assert!(cycle.dissipated_work.abs() < 1e-10);
            assert!((cycle.slip_work / (5.0 * cycle.slip * cycle.slip) - 1.0).abs() < 1e-9);
        }
    }

    #[test]
    fn only_cycles_that_come_round_are_counted() {
        let cycles = |slips: &[f64]| count(DeadBand::default(), slips.iter().map(|&slip| (slip, slip))).0.cycles;
        assert_eq!(cycles(&[0.0, 1.0]), 0);
        assert_eq!(cycles(&[0.0, 1.0, -1.0]), 0);
        assert_eq!(cycles(&[0.0, 1.0, -1.0, 0.0]), 1);
        assert_eq!(cycles(&[0.0, 1.0, 0.0, 2.0, 0.0]), 2);
        assert_eq!(cycles(&[0.0, 0.0, -1.0, 1.0, -1.0, 1.0, -1.0]), 2);
    }
}

//! Areas of one cycle's loop.

use super::{Cycle, Share, fit_loop};

/// A sample of a trace.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Point {
    pub(crate) time: f64,
    pub(crate) slip: f64,
    pub(crate) load: f64,
    /// The integral of load over slip so far.
    pub(crate) work: f64,
}

impl Point {
    /// The point `share` of the way along the straight line to `other`.
    fn towards(&self, other: &Self, share: f64) -> Self {
        let (change, load) = (share * (other.slip - self.slip), self.load + share * (other.load - self.load));
        let time = self.time + share * (other.time - self.time);
        Self { time, slip: self.slip + change, load, work: self.work + 0.5 * (self.load + load) * change }
    }
}

/// A place on a trace: a sample, and a share of the way to the next.
#[derive(Debug, Clone, Copy)]
pub(super) struct Place {
    pub(super) index: usize,
    share: f64,
}

impl Place {
    pub(super) fn at(index: usize) -> Self {
        Self { index, share: 0.0 }
    }

    /// Where the leg between two samples passes `slip`, or its nearer end if it does not.
    pub(super) fn crossing(trace: &[Point], from: usize, to: usize, slip: f64) -> Self {
        let direction = (trace[to].slip - trace[from].slip).signum();
        let before = |index: usize| direction * (trace[index].slip - slip) < 0.0;
        if !before(from) {
            return Self::at(from);
        } else if before(to) {
            return Self::at(to);
        }
        let (mut low, mut high) = (from, to);
        while high - low > 1 {
            let middle = (low + high) / 2;
            (low, high) = std::hint::select_unpredictable(before(middle), (middle, high), (low, middle));
        }
        Self { index: low, share: (slip - trace[low].slip) / (trace[high].slip - trace[low].slip) }
    }

    fn on(self, trace: &[Point]) -> Point {
        if self.share == 0.0 {
            trace[self.index]
        } else {
            trace[self.index].towards(&trace[self.index + 1], self.share)
        }
    }

    pub(super) fn slip_on(self, trace: &[Point]) -> f64 {
        self.on(trace).slip
    }
}

/// A cycle runs from `start` out to one tip, back to the other and on to `end`. A straight chord
/// from `end` to `start` closes it.
pub(super) struct Outline {
    pub(super) start: Place,
    pub(super) first_tip: usize,
    pub(super) second_tip: usize,
    pub(super) end: Place,
    /// The far end of the leg that holds `end`.
    pub(super) last: usize,
}

/// Where each stretch of the loop passes its centre, or comes nearest to it.
struct Centre {
    out: Place,
    back: Place,
    on: Place,
    chord: f64,
}

/// A trace that stops short of a slip by this share of the cycle's range counts as reaching it.
pub(super) const NEAR_ENOUGH: f64 = 0.02;

impl Outline {
    pub(super) fn measure(&self, trace: &[Point], sources: &[Vec<Point>], load: f64, fit: bool) -> Cycle {
        let (first, second) = (trace[self.first_tip].slip, trace[self.second_tip].slip);
        let (centre, direction) = (0.5 * (first + second), (first - second).signum());
        let (start, end) = (self.start.on(trace), self.end.on(trace));
        let (starts_beyond, ends_beyond) =
            (direction * (start.slip - centre) > 0.0, direction * (end.slip - centre) > 0.0);
        let return_crossing = Place::crossing(trace, self.second_tip, self.last, centre);
        let crossings = Centre {
            out: if starts_beyond {
                self.start
            } else {
                Place::crossing(trace, self.start.index, self.first_tip, centre)
            },
            back: Place::crossing(trace, self.first_tip, self.second_tip, centre),
            on: if ends_beyond { return_crossing } else { self.end },
            chord: if starts_beyond == ends_beyond { 1.0 } else { (centre - end.slip) / (start.slip - end.slip) },
        };
        let share = |trace: &[Point]| self.share(trace, &crossings, ends_beyond, direction);
        let whole = share(trace);

        // The way back from the second tip belongs to this loop; the way out may belong to the last.
        let returns = (return_crossing.slip_on(trace) - centre).abs() <= NEAR_ENOUGH * 2.0 * whole.slip;
        let outward = if returns || starts_beyond { return_crossing } else { crossings.out };
        let traces = |offset: f64| self.traces_at(trace, centre + direction * offset, direction);
        Cycle {
            time: start.time,
            slip: whole.slip,
            centre,
            load,
            dissipated_work: whole.dissipated_work,
            slip_work: whole.slip_work,
            drag: 0.5 * direction * (outward.on(trace).load - crossings.back.on(trace).load),
            log_decrement: f64::NAN,
            shares: sources.iter().map(|source| share(source)).collect(),
            fit: fit.then(|| fit_loop(whole.slip, traces)),
        }
    }

    /// Slip work is half the work done on the way round, counted as positive wherever the trace
    /// leaves the centre and negative wherever it returns. The sources' shares add up to the whole.
    fn share(&self, trace: &[Point], centre: &Centre, ends_beyond: bool, direction: f64) -> Share {
        let (start, end) = (self.start.on(trace), self.end.on(trace));
        let (first, second) = (trace[self.first_tip], trace[self.second_tip]);
        // The work from the centre onwards, less the work on the way to it.
        let bend = |from: f64, centre: f64, to: f64| (to - centre) - (centre - from);
        let closed = end.towards(&start, 1.0).work;
        let chord = bend(end.work, end.towards(&start, centre.chord).work, closed);
        let twice = bend(start.work, centre.out.on(trace).work, first.work)
            + bend(first.work, centre.back.on(trace).work, second.work)
            + bend(second.work, centre.on.on(trace).work, end.work)
            + if ends_beyond { -chord } else { chord };
        Share {
            slip: 0.5 * direction * (first.slip - second.slip),
            dissipated_work: closed - start.work,
            slip_work: 0.5 * twice,
        }
    }

    /// The loads on the way out and on the way back at `slip`, positive towards the first tip.
    fn traces_at(&self, trace: &[Point], slip: f64, direction: f64) -> (f64, f64) {
        let out = if direction * (slip - self.end.slip_on(trace)) <= 0.0 {
            Place::crossing(trace, self.second_tip, self.last, slip)
        } else {
            Place::crossing(trace, self.start.index, self.first_tip, slip)
        };
        let back = Place::crossing(trace, self.first_tip, self.second_tip, slip);
        (direction * out.on(trace).load, direction * back.on(trace).load)
    }
}

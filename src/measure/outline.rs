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
struct Place {
    index: usize,
    share: f64,
}

impl Place {
    fn at(index: usize) -> Self {
        Self { index, share: 0.0 }
    }

    /// Where the leg between two samples passes `slip`, or its nearer end if it does not.
    fn crossing(trace: &[Point], from: usize, to: usize, slip: f64) -> Self {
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
}

/// A cycle runs from `start` out to one tip, back to the other and on to `end`. A straight chord
/// from `end` to `start` closes any gap.
pub(super) struct Outline {
    start: Place,
    end: Place,
    /// The reversal before the cycle, its two tips, and the far end of the leg after it.
    turns: [usize; 4],
    /// The sign of the slip towards the first tip.
    direction: f64,
    /// How far the two outward legs are from overlapping, as a share of the cycle's range.
    pub(super) gap: f64,
}

/// Where each stretch of the loop passes its centre, or comes nearest to it.
struct Centre {
    out: Place,
    back: Place,
    on: Place,
    chord: f64,
    ends_beyond: bool,
}

/// A trace that stops short of a slip by this share of the cycle's range counts as reaching it.
pub(super) const NEAR_ENOUGH: f64 = 0.02;

impl Outline {
    /// The loop closes where the legs before and after it overlap, as near to zero slip as it can.
    pub(super) fn around(trace: &[Point], turns: [usize; 4]) -> Self {
        let direction = (trace[turns[1]].slip - trace[turns[2]].slip).signum();
        let [before, first, second, after] = turns.map(|turn| direction * trace[turn].slip);
        let (low, high) = (before.max(second), first.min(after));
        let meeting = direction * low.max(0.0).min(high);
        let start = Place::crossing(trace, turns[0], turns[1], meeting);
        let end = Place::crossing(trace, turns[2], turns[3], meeting);
        Self { start, end, turns, direction, gap: (low - high) / (first - second) }
    }

    pub(super) fn measure(&self, trace: &[Point], sources: &[Vec<Point>], load: f64, fit: bool) -> Cycle {
        let ([before, first, second, after], direction) = (self.turns, self.direction);
        let centre = 0.5 * (trace[first].slip + trace[second].slip);
        let (start, end) = (self.start.on(trace), self.end.on(trace));
        let (starts_beyond, ends_beyond) =
            (direction * (start.slip - centre) > 0.0, direction * (end.slip - centre) > 0.0);
        let return_crossing = Place::crossing(trace, second, after, centre);
        let crossings = Centre {
            out: if starts_beyond { self.start } else { Place::crossing(trace, before, first, centre) },
            back: Place::crossing(trace, first, second, centre),
            on: if ends_beyond { return_crossing } else { self.end },
            chord: if starts_beyond == ends_beyond { 1.0 } else { (centre - end.slip) / (start.slip - end.slip) },
            ends_beyond,
        };
        let whole = self.share(trace, &crossings);

        // In a test that starts from zero, the way out may still follow the last, smaller loop.
        let ends_at_centre = (end.slip - centre).abs() <= NEAR_ENOUGH * 2.0 * whole.slip;
        let outward = match (ends_beyond || ends_at_centre, starts_beyond) {
            (true, _) => return_crossing.on(trace),
            (false, true) => end.towards(&start, crossings.chord),
            (false, false) => crossings.out.on(trace),
        };
        Cycle {
            time: start.time,
            slip: whole.slip,
            centre,
            load,
            dissipated_work: whole.dissipated_work,
            slip_work: whole.slip_work,
            drag: 0.5 * direction * (outward.load - crossings.back.on(trace).load),
            log_decrement: f64::NAN,
            shares: sources.iter().map(|source| self.share(source, &crossings)).collect(),
            fit: fit.then(|| fit_loop(whole.slip, |offset| self.traces_at(trace, centre + direction * offset))),
        }
    }

    /// Slip work is half the work done on the way round, counted as positive wherever the trace
    /// leaves the centre and negative wherever it returns. The sources' shares add up to the whole.
    fn share(&self, trace: &[Point], centre: &Centre) -> Share {
        let (start, end) = (self.start.on(trace), self.end.on(trace));
        let (first, second) = (trace[self.turns[1]], trace[self.turns[2]]);
        // The work from the centre onwards, less the work on the way to it.
        let bend = |from: f64, centre: f64, to: f64| (to - centre) - (centre - from);
        let closed = end.towards(&start, 1.0).work;
        let chord = bend(end.work, end.towards(&start, centre.chord).work, closed);
        let twice = bend(start.work, centre.out.on(trace).work, first.work)
            + bend(first.work, centre.back.on(trace).work, second.work)
            + bend(second.work, centre.on.on(trace).work, end.work)
            + if centre.ends_beyond { -chord } else { chord };
        Share {
            slip: 0.5 * self.direction * (first.slip - second.slip),
            dissipated_work: closed - start.work,
            slip_work: 0.5 * twice,
        }
    }

    /// The loads on the way out and on the way back at `slip`, positive towards the first tip.
    fn traces_at(&self, trace: &[Point], slip: f64) -> (f64, f64) {
        let [before, first, second, after] = self.turns;
        let (from, to) =
            if self.direction * (slip - self.end.on(trace).slip) <= 0.0 { (second, after) } else { (before, first) };
        let load = |from, to| self.direction * Place::crossing(trace, from, to, slip).on(trace).load;
        (load(from, to), load(first, second))
    }
}

//! Areas of a branch: the part of a trace that leads from one tip to another, with its inner loops taken out.

use super::{Cycle, Point, Shape, Share, fit_loop};

/// A branch is kept as rows. Each has the point of the whole joint and then that of each source.
#[derive(Clone, Copy)]
pub(super) struct Branch<'a> {
    pub(super) points: &'a [Point],
    pub(super) channels: usize,
}

/// A place on a branch: a share of the way from a row to the next.
#[derive(Clone, Copy)]
struct Place {
    row: usize,
    share: f64,
}

impl Branch<'_> {
    #[inline]
    fn point(&self, row: usize, channel: usize) -> &Point {
        &self.points[row * self.channels + channel]
    }

    #[inline]
    fn start(&self, channel: usize) -> &Point {
        &self.points[channel]
    }

    #[inline]
    fn end(&self, channel: usize) -> &Point {
        &self.points[self.points.len() - self.channels + channel]
    }

    /// 1 if the slip rises along it, and -1 if it falls.
    fn direction(&self) -> f64 {
        1f64.copysign(self.end(0).slip - self.start(0).slip)
    }

    fn centre(&self) -> f64 {
        0.5 * (self.start(0).slip + self.end(0).slip)
    }

    /// The load at the middle of the chord, which is the straight line between its ends.
    fn middle_load(&self) -> f64 {
        0.5 * (self.start(0).load + self.end(0).load)
    }

    /// The work done along the chord. For a linear spring it is the gain of stored energy.
    pub(super) fn chord_work(&self, channel: usize) -> f64 {
        let start = self.start(channel);
        let end = self.end(channel);
        0.5 * (start.load + end.load) * (end.slip - start.slip)
    }

    /// Where it first passes a slip.
    #[inline]
    fn place_of(&self, slip: f64) -> Place {
        let direction = self.direction();
        let mut row = 0;
        while (row + 2) * self.channels < self.points.len() && direction * (slip - self.point(row + 1, 0).slip) > 0.0 {
            row += 1;
        }
        let from = self.point(row, 0).slip;
        let to = self.point(row + 1, 0).slip;
        let share = if from == to { 0.0 } else { (slip - from) / (to - from) };
        Place { row, share: share.clamp(0.0, 1.0) }
    }

    #[inline]
    fn at(&self, place: Place, channel: usize) -> Point {
        self.point(place.row, channel).between(self.point(place.row + 1, channel), place.share)
    }

    /// The load at a distance from the centre, above that at the middle of the chord.
    fn load_at(&self, offset: f64) -> f64 {
        self.at(self.place_of(self.centre() + offset), 0).load - self.middle_load()
    }

    /// The lowest and the highest load.
    #[inline]
    fn load_limits(&self) -> (f64, f64) {
        let mut lowest = f64::INFINITY;
        let mut highest = f64::NEG_INFINITY;
        for point in self.points.iter().step_by(self.channels) {
            lowest = if point.load < lowest { point.load } else { lowest };
            highest = if point.load > highest { point.load } else { highest };
        }
        (lowest, highest)
    }

    /// The dissipated work is the area between the branch and its chord. The slip work is half
    /// of the work done from the centre onwards, less that done on the way to it.
    #[inline]
    fn share(&self, centre: Place, channel: usize) -> Share {
        let start = self.start(channel);
        let end = self.end(channel);
        let at_centre = self.at(centre, channel).work;
        Share {
            slip: 0.5 * self.direction() * (end.slip - start.slip),
            dissipated_work: end.work - start.work - self.chord_work(channel),
            slip_work: 0.5 * ((end.work - at_centre) - (at_centre - start.work)),
        }
    }

    /// Its works and its drag, with no load yet.
    #[inline]
    fn areas(&self) -> Cycle {
        let centre = self.place_of(self.centre());
        let whole = self.share(centre, 0);
        let mut shares = Vec::new();
        for source in 1..self.channels {
            shares.push(self.share(centre, source));
        }
        Cycle {
            shape: Shape::Half,
            time: self.start(0).time,
            slip: whole.slip,
            centre: self.centre(),
            dissipated_work: whole.dissipated_work,
            slip_work: whole.slip_work,
            drag: self.direction() * (self.at(centre, 0).load - self.middle_load()),
            shrinkage: f64::NAN,
            shares,
            ..Cycle::default()
        }
    }

    /// Half of the loop that the branch makes with a copy of itself, turned about the middle of its chord.
    pub(super) fn half_cycle(&self, fits: bool) -> Cycle {
        let mut cycle = self.areas();
        let (lowest, highest) = self.load_limits();
        cycle.load = (highest - self.middle_load()).max(self.middle_load() - lowest);
        if fits {
            let traces = |offset: f64| self.rising_first(self.load_at(offset), -self.load_at(-offset));
            cycle.fit = Some(fit_loop(cycle.slip, traces));
        }
        cycle
    }

    /// The loop that it makes with the branch that leads `back` to its start.
    #[inline]
    pub(super) fn closed_by(&self, back: &Self, fits: bool) -> Cycle {
        let mut cycle = self.areas();
        let other = back.areas();
        let out_limits = self.load_limits();
        let back_limits = back.load_limits();
        cycle.shape = Shape::Inner;
        cycle.load = 0.5 * (out_limits.1.max(back_limits.1) - out_limits.0.min(back_limits.0));
        cycle.dissipated_work += other.dissipated_work;
        cycle.slip_work += other.slip_work;
        cycle.drag = 0.5 * (cycle.drag + other.drag);
        for (share, other) in cycle.shares.iter_mut().zip(&other.shares) {
            share.slip = 0.5 * (share.slip + other.slip);
            share.dissipated_work += other.dissipated_work;
            share.slip_work += other.slip_work;
        }
        if fits {
            let traces = |offset: f64| self.rising_first(self.load_at(offset), back.load_at(offset));
            cycle.fit = Some(fit_loop(cycle.slip, traces));
        }
        cycle
    }

    /// A load of this branch and one of the opposite branch, as the rising and the falling load.
    fn rising_first(&self, forward: f64, opposite: f64) -> (f64, f64) {
        if self.direction() > 0.0 { (forward, opposite) } else { (opposite, forward) }
    }
}

//! A joint under test, as the drivers see it.

use super::Pace;
use crate::numeric::Real;

/// What the surroundings ask of a joint in one step.
#[derive(Clone, Copy)]
pub(crate) enum Demand<R> {
    Slip(R),
    Load(R),
    /// `stiffness` times the change of slip, plus the joint's load, equals `load`.
    Balance {
        stiffness: R,
        load: R,
    },
}

/// The committed state of a joint or of one part.
#[derive(Clone, Copy)]
pub(crate) struct Reading<R> {
    pub(crate) slip: R,
    pub(crate) load: R,
    /// The integral of load over slip, by the trapezoid rule.
    pub(crate) work: R,
}

impl<R: Real> Reading<R> {
    #[inline(always)]
    pub(crate) fn at_rest(zero: R) -> Self {
        Self { slip: zero, load: zero, work: zero }
    }

    #[inline(always)]
    pub(crate) fn advanced(&self, slip: R, load: R) -> Self {
        Self { slip, load, work: self.work + (self.load + load) * (slip - self.slip) * 0.5 }
    }
}

/// A joint with a committed state and a trial state.
pub(crate) trait Specimen<R: Real> {
    /// Finds the trial state that meets `demand`, and returns the lanes where none was found.
    /// Lanes in `idle` stay where they are.
    fn seek(&mut self, demand: Demand<R>, pace: Pace<R>, idle: R::Mask) -> R::Mask;
    /// The slip and load of the trial state.
    fn trial(&self) -> (R, R);
    fn commit(&mut self);

    fn whole(&self) -> Reading<R>;
    fn part(&self, part: usize) -> Reading<R>;
    fn stored_energy(&self, part: usize) -> R;
    /// The largest slip of any part over the largest that its data cover.
    fn data_use(&self) -> R;
}

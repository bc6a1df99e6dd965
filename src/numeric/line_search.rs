//! The safeguard on Newton's method: a bracketed search along its direction.
//!
//! A step's equilibrium is a minimum of the work done in the step, so the slope of that work along
//! a direction has a root that can be bracketed, whatever kinks the laws have.

use super::real::Real;

/// The search of each lane, in multiples of its Newton step.
#[derive(Clone, Copy)]
pub(crate) struct LineSearch<R> {
    pub(crate) length: R,
    short: R,
    long: R,
    first_slope: R,
}

impl<R: Real> LineSearch<R> {
    /// A search that is satisfied with any point, for the predictor.
    #[inline(always)]
    pub(crate) fn new(zero: R) -> Self {
        let far = zero.splat(f64::INFINITY);
        Self { length: zero.splat(1.0), short: zero, long: far, first_slope: far }
    }

    /// Whether the slope has fallen enough to take a new direction from here.
    #[inline(always)]
    pub(crate) fn is_satisfied(&self, slope: R, iteration: usize) -> R::Mask {
        // A loose test is cheaper, but only a tight one rules out going round in circles.
        slope.abs().at_most(self.first_slope.abs() * if iteration < 12 { 0.7 } else { 0.1 })
    }

    /// Starts again in `lanes`, along a direction on which the work has `slope`.
    #[inline(always)]
    pub(crate) fn restart(&mut self, lanes: R::Mask, slope: R) {
        self.length = R::select(lanes, slope.splat(1.0), self.length);
        self.short = R::select(lanes, slope.splat(0.0), self.short);
        self.long = R::select(lanes, slope.splat(f64::INFINITY), self.long);
        self.first_slope = R::select(lanes, slope, self.first_slope);
    }

    /// Moves `lanes` to their next length: by Newton if that stays in the bracket, else by halving
    /// the bracket or, while it has no far end, by doubling the length.
    #[inline(always)]
    pub(crate) fn narrow(&mut self, lanes: R::Mask, slope: R, curvature: R, iteration: usize) {
        let too_short = slope.less(slope.splat(0.0));
        self.short = R::select(lanes & too_short, self.length, self.short);
        self.long = R::select(lanes & !too_short, self.length, self.long);
        let bracketed = self.long.less(slope.splat(f64::INFINITY));
        let mut next = R::select(bracketed, (self.short + self.long) * 0.5, self.length * 2.0);
        if !iteration.is_multiple_of(3) {
            let newton = self.length - slope / curvature;
            next = R::select(bracketed & self.short.less(newton) & newton.less(self.long), newton, next);
        }
        self.length = R::select(lanes, next, self.length);
    }
}

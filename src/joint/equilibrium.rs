//! Newton's step for a whole joint, and when it has converged.

use super::specimen::{Demand, Reading};
use crate::law::Response;
use crate::numeric::Real;

pub(super) const MAX_ITERATIONS: usize = 400;
/// Unbalanced load, as a share of the largest so far, that counts as equilibrium.
const TOLERANCE: f64 = 1e-10;
/// Under inertia, a Newton step below this share of the largest slip is taken on trust. It leaves
/// an error of about its square.
const LAST_STEP: f64 = 3e-5;
/// The same as a share of the largest load, in case a tangent is nearly infinite.
const LAST_LOAD: f64 = 1e-3;
/// The least tangent that Newton's method divides by, as a share of the initial stiffness.
const SOFTEST: f64 = 1e-6;
/// A slip that is nothing in any unit. It sets the tolerance of a joint that has not yet moved.
const NO_SLIP: f64 = 1e-40;

/// The sizes that tolerances are shares of.
pub(super) struct Scales<R> {
    initial_stiffness: R,
    pub(super) softest: R,
    pub(super) largest_slip: R,
    pub(super) largest_load: R,
}

impl<R: Real> Scales<R> {
    #[inline(always)]
    pub(super) fn new(initial_stiffness: R) -> Self {
        let zero = initial_stiffness.splat(0.0);
        Self { initial_stiffness, softest: initial_stiffness * SOFTEST, largest_slip: zero, largest_load: zero }
    }

    #[inline(always)]
    pub(super) fn commit(&mut self, whole: &Reading<R>) {
        self.largest_slip = self.largest_slip.greater(whole.slip.abs());
        self.largest_load = self.largest_load.greater(whole.load.abs());
    }

    /// From `slip`, in a step that began at `start`.
    #[inline(always)]
    pub(super) fn newton_step(&self, demand: Demand<R>, start: R, slip: R, response: Response<R>) -> R {
        let shortfall = demand.shortfall(start, slip, response.load).load;
        match demand {
            Demand::Slip(target) => target - slip,
            Demand::Balance { stiffness, .. } => shortfall * flexibility(response.tangent, stiffness),
            // A leap from a level stretch could clear the peak of the backbone and find nothing beyond.
            Demand::Load(_) => {
                let stride = self.largest_slip.greater(slip.abs()) * 0.25 + shortfall.abs() / self.initial_stiffness;
                (shortfall.abs() / response.tangent.greater(self.softest)).lesser(stride).copysign(shortfall)
            }
        }
    }

    /// The unbalanced load that counts as none. `tangents` set the rounding in a load.
    #[inline(always)]
    pub(super) fn allowed(&self, slip: R, load: R, tangents: R) -> R {
        let rounding = tangents * self.largest_slip.greater(slip.abs()) * (4.0 * f64::EPSILON);
        self.largest_load.greater(load.abs()) * TOLERANCE + rounding + self.initial_stiffness * NO_SLIP
    }

    /// Whether a last Newton step of these sizes can be taken without asking the laws again.
    #[inline(always)]
    pub(super) fn is_nearly_met(&self, demand: Demand<R>, slip: R, load: R, step: R, change_of_load: R) -> R::Mask {
        match demand {
            Demand::Balance { .. } => {
                step.at_most(self.largest_slip.greater(slip.abs()) * LAST_STEP)
                    & change_of_load.at_most(self.largest_load.greater(load.abs()) * LAST_LOAD)
            }
            Demand::Slip(_) | Demand::Load(_) => slip.no_lanes(),
        }
    }
}

/// The quotient is taken apart from the load, so that it need not wait for it.
#[inline(always)]
fn flexibility<R: Real>(tangent: R, stiffness: R) -> R {
    tangent.splat(1.0) / (tangent + stiffness).greater(stiffness * 0.1)
}

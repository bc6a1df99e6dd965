//! The dashpot beside an oscillator's joint.

use super::batch::Batch;
use super::{Case, Model};
use crate::numeric::Real;
use crate::structure::Rayleigh;

/// The force for a unit velocity, per joint.
pub(super) struct Viscosity<R> {
    /// For the next step.
    pub(super) now: R,
    pub(super) follows_tangent: bool,
    /// The part that goes with the mass, and the part that goes with each unit of stiffness.
    of_mass: R,
    per_stiffness: R,
    initial_stiffness: R,
}

impl<R: Real> Viscosity<R> {
    #[inline(always)]
    pub(super) fn new(batch: &Batch<'_, R>, mass: R) -> Self {
        let model = batch.model;
        let initial_stiffness = batch.initial_stiffness;
        let of_mass = mass * batch.each(|case| rayleigh(model, case).on_mass);
        let per_stiffness = batch.each(|case| rayleigh(model, case).on_stiffness);
        Self {
            now: per_stiffness.mul_add(initial_stiffness, of_mass),
            follows_tangent: model.damping.follows_tangent(),
            of_mass,
            per_stiffness,
            initial_stiffness,
        }
    }

    #[inline(always)]
    pub(super) fn follow(&mut self, tangent: R) {
        self.now = self.per_stiffness.mul_add(damped_stiffness(tangent, self.initial_stiffness), self.of_mass);
    }
}

/// One mass has one mode, so its modal damping is in proportion to its stiffness.
fn rayleigh(model: &Model, case: &Case) -> Rayleigh {
    let period = model.initial_period(case);
    let modal = Rayleigh { on_mass: 0.0, on_stiffness: case.damping * period / std::f64::consts::PI };
    model.damping.rayleigh(case.damping, period).unwrap_or(modal)
}

/// The stiffness that tangent damping follows. A negative one would make energy. One above the initial stiffness, as
/// where a Kelvin element sticks or passes zero slip, would give more damping than was asked for.
#[inline(always)]
pub(super) fn damped_stiffness<R: Real>(tangent: R, initial: R) -> R {
    tangent.greater(tangent.splat(0.0)).lesser(initial)
}

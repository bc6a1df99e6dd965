//! The linear spring: F = K y, with K in force/length.

use super::definition::{Behaviour, Definition};
#[cfg(test)]
use super::example::Example;
use super::kelvin_loop::KelvinLoop;
use super::parameter::{Flaw, Range, parameters, required};
use super::step::{Law, Pace, Response};
use crate::numeric::Real;
use crate::units::Dimension::Stiffness;

parameters! {
    LinearSpring {
        stiffness: required("K", Stiffness, Range::Positive, "stiffness"),
    }
}

#[cfg(test)]
pub(super) const EXAMPLES: &[Example] = &[Example::of("K = 700")];

#[derive(Debug, Clone, Default)]
pub(super) struct Linear;

impl Definition for Linear {
    type Parameters<R: Real> = LinearSpring<R>;
    type Law<'a, R: Real> = LinearSpring<R>;

    #[inline(always)]
    fn law<R: Real>(&self, spring: LinearSpring<R>) -> LinearSpring<R> {
        spring
    }

    fn behaviour(&self) -> Behaviour {
        Behaviour {
            depends_on_rate: false,
            rests_on_data: false,
            is_linear: true,
            is_elastic: true,
            is_symmetric: true,
        }
    }

    fn initial_stiffness(&self, spring: LinearSpring<f64>) -> Option<f64> {
        Some(spring.stiffness)
    }

    fn check(&self, _: LinearSpring<f64>) -> Result<(), Flaw> {
        Ok(())
    }

    fn steady_loop(&self, spring: LinearSpring<f64>, slip: f64) -> Option<KelvinLoop> {
        Some(KelvinLoop::elastic(slip, spring.stiffness))
    }
}

impl<R: Real> Law<R> for LinearSpring<R> {
    /// The slip.
    type State = R;
    type Trial = R;

    #[inline(always)]
    fn rest(&self) -> R {
        self.stiffness.splat(0.0)
    }

    #[inline(always)]
    fn respond(&self, _: &R, slip: R, _: Pace<R>) -> (Response<R>, R) {
        (Response { load: self.stiffness * slip, tangent: self.stiffness }, slip)
    }

    #[inline(always)]
    fn commit(&self, state: &mut R, trial: &R) {
        *state = *trial;
    }

    #[inline(always)]
    fn stored_energy(&self, &slip: &R) -> R {
        self.stiffness * slip * slip * 0.5
    }
}

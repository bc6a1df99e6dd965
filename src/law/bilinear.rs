//! The bilinear spring with kinematic hardening: a linear spring beside an elastic, perfectly plastic slider.
//!
//! ```text
//! F = h K y + Fs,   where Fs changes by (1 - h) K dy while |Fs| < (1 - h) Fy
//! ```
//!
//! K is in force/length, the yield load Fy is a force, and the hardening h is a ratio.

use super::definition::{Behaviour, Definition};
#[cfg(test)]
use super::example::Example;
use super::parameter::{Flaw, Range, optional, parameters, required};
use super::step::{Law, Pace, Response};
use crate::numeric::Real;
use crate::units::Dimension::{Force, Ratio, Stiffness};

parameters! {
    BilinearParameters {
        stiffness: required("K", Stiffness, Range::Positive, "initial stiffness"),
        yield_load: required("yield_load", Force, Range::Positive, "load at which it yields"),
        hardening: optional("hardening", Ratio, Range::Fraction, 0.0, "share of K that is left after yield"),
    }
}

#[cfg(test)]
pub(super) const EXAMPLES: &[Example] =
    &[Example::of("K = 2000, yield_load = 400, hardening = 0.05"), Example::of("K = 900, yield_load = 300")];

#[derive(Debug, Clone, Default)]
pub(super) struct Bilinear;

impl Definition for Bilinear {
    type Parameters<R: Real> = BilinearParameters<R>;
    type Law<'a, R: Real> = BilinearLaw<R>;

    #[inline(always)]
    fn law<R: Real>(&self, parameters: BilinearParameters<R>) -> BilinearLaw<R> {
        let BilinearParameters { stiffness, yield_load, hardening } = parameters;
        let plastic_share = -hardening + 1.0;
        BilinearLaw {
            hardening_stiffness: stiffness * hardening,
            slider_stiffness: stiffness * plastic_share,
            slider_strength: yield_load * plastic_share,
        }
    }

    fn behaviour(&self) -> Behaviour {
        Behaviour {
            depends_on_rate: false,
            rests_on_data: false,
            is_linear: false,
            is_elastic: false,
            is_symmetric: true,
        }
    }

    fn initial_stiffness(&self, parameters: BilinearParameters<f64>) -> Option<f64> {
        Some(parameters.stiffness)
    }

    fn check(&self, _: BilinearParameters<f64>) -> Result<(), Flaw> {
        Ok(())
    }

    fn yield_load(&self, parameters: BilinearParameters<f64>) -> Option<f64> {
        Some(parameters.yield_load)
    }
}

pub(super) struct BilinearLaw<R> {
    hardening_stiffness: R,
    slider_stiffness: R,
    slider_strength: R,
}

#[derive(Clone, Copy)]
pub(super) struct BilinearState<R> {
    slip: R,
    slider_load: R,
}

impl<R: Real> BilinearLaw<R> {
    /// The slider's load, given what it would carry if it stuck.
    #[inline(always)]
    fn slider_load(&self, stuck: R) -> R {
        stuck.lesser(self.slider_strength).greater(-self.slider_strength)
    }
}

impl<R: Real> Law<R> for BilinearLaw<R> {
    type State = BilinearState<R>;
    type Trial = BilinearState<R>;

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.slider_strength.splat(0.0);
        BilinearState { slip: zero, slider_load: zero }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::Trial) {
        let stuck = self.slider_stiffness.mul_add(slip - from.slip, from.slider_load);
        let slides = self.slider_strength.less(stuck.abs());
        let slider_load = self.slider_load(stuck);
        let response = Response {
            load: self.hardening_stiffness.mul_add(slip, slider_load),
            tangent: R::select(slides, self.hardening_stiffness, self.hardening_stiffness + self.slider_stiffness),
        };
        (response, BilinearState { slip, slider_load })
    }

    #[inline(always)]
    fn commit(&self, state: &mut Self::State, trial: &Self::Trial) {
        *state = *trial;
    }

    #[inline(always)]
    fn balance(&self, from: &Self::State, stiffness: R, load: R) -> Option<R> {
        let sliding_stiffness = stiffness + self.hardening_stiffness;
        let slider_share = self.slider_stiffness / (sliding_stiffness + self.slider_stiffness);
        let flexibility = stiffness.splat(1.0) / sliding_stiffness;
        let load_left = (-self.hardening_stiffness).mul_add(from.slip, load);
        let stuck = slider_share.mul_add(load_left - from.slider_load, from.slider_load);
        Some(flexibility.mul_add(load_left - self.slider_load(stuck), from.slip))
    }

    #[inline(always)]
    fn stored_energy(&self, &BilinearState { slip, slider_load }: &Self::State) -> R {
        (self.hardening_stiffness * slip * slip + slider_load * slider_load / self.slider_stiffness) * 0.5
    }
}

//! Linear and bilinear springs.

use super::{Law, Pace, Response};
use crate::numeric::Real;

/// `F = K y`.
pub(crate) struct Linear<R> {
    stiffness: R,
}

impl<R: Real> Linear<R> {
    #[inline(always)]
    pub(crate) fn new(values: &[R]) -> Self {
        Self { stiffness: values[0] }
    }
}

impl<R: Real> Law<R> for Linear<R> {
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
    fn commit(&self, state: &mut Self::State, trial: &Self::Trial) {
        *state = *trial;
    }

    #[inline(always)]
    fn stored_energy(&self, &slip: &R) -> R {
        self.stiffness * slip * slip * 0.5
    }
}

/// Kinematic hardening: a linear spring beside an elastic, perfectly plastic one.
pub(crate) struct Bilinear<R> {
    hardening_stiffness: R,
    slider_stiffness: R,
    slider_strength: R,
}

#[derive(Clone, Copy)]
pub(crate) struct BilinearState<R> {
    slip: R,
    slider_load: R,
}

impl<R: Real> Bilinear<R> {
    #[inline(always)]
    pub(crate) fn new(values: &[R]) -> Self {
        let (stiffness, yield_load, hardening) = (values[0], values[1], values[2]);
        let plastic_share = -hardening + 1.0;
        Self {
            hardening_stiffness: stiffness * hardening,
            slider_stiffness: stiffness * plastic_share,
            slider_strength: yield_load * plastic_share,
        }
    }
}

impl<R: Real> Law<R> for Bilinear<R> {
    type State = BilinearState<R>;
    type Trial = BilinearState<R>;

    #[inline(always)]
    fn rest(&self) -> Self::State {
        let zero = self.slider_strength.splat(0.0);
        BilinearState { slip: zero, slider_load: zero }
    }

    #[inline(always)]
    fn respond(&self, from: &Self::State, slip: R, _: Pace<R>) -> (Response<R>, Self::State) {
        let stuck = self.slider_stiffness.mul_add(slip - from.slip, from.slider_load);
        let slides = self.slider_strength.less(stuck.abs());
        let slider_load = stuck.lesser(self.slider_strength).greater(-self.slider_strength);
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
        let sliding = stiffness + self.hardening_stiffness;
        let (slider_share, flexibility) =
            (self.slider_stiffness / (sliding + self.slider_stiffness), sliding.splat(1.0) / sliding);
        let left = (-self.hardening_stiffness).mul_add(from.slip, load);
        let stuck = slider_share.mul_add(left - from.slider_load, from.slider_load);
        let slider_load = stuck.lesser(self.slider_strength).greater(-self.slider_strength);
        Some(flexibility.mul_add(left - slider_load, from.slip))
    }

    #[inline(always)]
    fn stored_energy(&self, &BilinearState { slip, slider_load }: &Self::State) -> R {
        (self.hardening_stiffness * slip * slip + slider_load * slider_load / self.slider_stiffness) * 0.5
    }
}

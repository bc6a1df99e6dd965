//! The Kelvin element's dashpot in the time domain: sliders side by side, as in Iwan's model.
//!
//! Each slider sticks and then slides at its share of one bound. So the element is a weighted mean of elements with
//! one slider each, and it is passive and independent of the step because each of those is.

use crate::law::step::Response;
use crate::numeric::{Mask, Real};

const SLIDERS: usize = 6;
/// Each slider starts to slide at the slip of the one before it over this. With fewer sliders farther apart, damping
/// would fall in steps as cycles shrink.
const SPACING: f64 = 2.25;
/// The stiffness of each slider, were it the only one, over that of the first.
const STIFFNESSES: [f64; SLIDERS] = {
    let mut stiffnesses = [1.0; SLIDERS];
    let mut slider = 1;
    while slider < SLIDERS {
        stiffnesses[slider] = SPACING * stiffnesses[slider - 1];
        slider += 1;
    }
    stiffnesses
};

/// The load that each slider would carry if it were the only one.
pub(super) type SliderLoads<R> = [R; SLIDERS];

/// One step of the dashpot. Loads and bounds are taken along the direction of motion.
pub(super) struct Stroke<R> {
    /// 1 or -1.
    pub(super) direction: R,
    pub(super) change_of_slip: R,
    /// The stiffness of the first slider while it sticks.
    pub(super) stick_stiffness: R,
    /// What crushing adds to the bound.
    pub(super) crushed: Response<R>,
}

impl<R: Real> Stroke<R> {
    /// What the first slider would carry beyond the crushed load if it stuck for the whole step.
    #[inline(always)]
    pub(super) fn stuck(&self, from: &SliderLoads<R>) -> Response<R> {
        let load = self.direction * self.stick_stiffness.mul_add(self.change_of_slip, from[0]);
        Response { load: load - self.crushed.load, tangent: self.stick_stiffness - self.crushed.tangent }
    }
}

pub(super) struct Sliders<R> {
    /// The share of the bound that each slider holds.
    shares: [R; SLIDERS],
    /// Without microslip the first slider holds all of it, and the others are skipped.
    pub(super) are_graded: bool,
}

impl<R: Real> Sliders<R> {
    /// `microslip` is the stiffness of each slider as a share of that of the one before it.
    #[inline(always)]
    pub(super) fn new(microslip: R) -> Self {
        let mut shares = [microslip.splat(1.0); SLIDERS];
        let mut total = shares[0];
        for slider in 1..SLIDERS {
            shares[slider] = shares[slider - 1] * microslip * (1.0 / SPACING);
            total = total + shares[slider];
        }
        for share in &mut shares {
            *share = *share / total;
        }
        Self { shares, are_graded: microslip.splat(0.0).less(microslip).any() }
    }

    /// The dashpot's response beyond the crushed load, along the motion, and its sliders' new loads.
    #[inline(always)]
    pub(super) fn respond(
        &self,
        stroke: &Stroke<R>,
        bound: Response<R>,
        from: &SliderLoads<R>,
    ) -> (Response<R>, SliderLoads<R>) {
        let first = bound.lower(stroke.stuck(from));
        let mut loads = [stroke.direction * (first.load + stroke.crushed.load); SLIDERS];
        if !self.are_graded {
            return (first, loads);
        }
        let limit = bound.plus(stroke.crushed);
        let gain = stroke.stick_stiffness * stroke.change_of_slip.abs();
        // Each finer slider moves the dashpot's response away from the first slider's by its own share.
        let first_alone = first.plus(stroke.crushed);
        let mut whole = first;
        for (slider, load) in loads.iter_mut().enumerate().skip(1) {
            let stiffness = gain.splat(STIFFNESSES[slider]);
            let stuck = gain.mul_add(stiffness, stroke.direction * from[slider]);
            let response = limit.lower(Response { load: stuck, tangent: stroke.stick_stiffness * stiffness });
            whole.load = self.shares[slider].mul_add(response.load - first_alone.load, whole.load);
            whole.tangent = self.shares[slider].mul_add(response.tangent - first_alone.tangent, whole.tangent);
            *load = stroke.direction * response.load;
        }
        (whole, loads)
    }

    #[inline(always)]
    pub(super) fn stored_energy(&self, loads: &SliderLoads<R>, stick_stiffness: R) -> R {
        let mut squares = stick_stiffness.splat(0.0);
        for slider in 0..SLIDERS {
            squares = squares + loads[slider] * loads[slider] * self.shares[slider] * (1.0 / STIFFNESSES[slider]);
        }
        squares * 0.5 / stick_stiffness
    }
}

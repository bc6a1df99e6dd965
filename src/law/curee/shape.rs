//! The fixed lines of the CUREE law: its envelope and its pinching lines.

use super::parameters::CureeParameters;
use crate::law::step::Response;
use crate::numeric::{Real, exp};

/// The law is elastic up to this multiple of the slip at which the pinching line crosses the envelope.
pub(super) const ELASTIC_MARGIN: f64 = 1.05;

pub(super) struct Shape<R> {
    pub(super) f0: R,
    pub(super) fi: R,
    pub(super) du: R,
    pub(super) k0: R,
    /// The slopes R1 K0 to R4 K0.
    hardening: R,
    falling: R,
    pub(super) unloading: R,
    pub(super) pinching: R,
    pub(super) alpha: R,
    pub(super) beta: R,
    /// The envelope's load at DU.
    pub(super) peak: R,
    /// K0/F0.
    decay: R,
}

impl<R: Real> Shape<R> {
    #[inline(always)]
    pub(super) fn new(parameters: CureeParameters<R>) -> Self {
        let CureeParameters { f0, fi, du, k0, r1, r2, r3, r4, alpha, beta } = parameters;
        let mut shape = Self {
            f0,
            fi,
            du,
            k0,
            hardening: k0 * r1,
            falling: k0 * r2,
            unloading: k0 * r3,
            pinching: k0 * r4,
            alpha,
            beta,
            peak: f0,
            decay: k0 / f0,
        };
        shape.peak = shape.rising_curve(du).load;
        shape
    }

    /// (F0 + R1 K0 u)(1 - e^-x), with x = K0 u/F0.
    #[inline(always)]
    fn rising_curve(&self, slip: R) -> Response<R> {
        let asymptote = self.hardening.mul_add(slip, self.f0);
        let x = self.decay * slip;
        // Near zero the series keeps the digits that the difference would lose.
        let series = x * (x * (x * (1.0 / 6.0) - 0.5) + 1.0);
        let rise = R::select(x.less(x.splat(1e-4)), series, -exp(-x) + 1.0);
        let tangent = self.hardening.mul_add(rise, asymptote * self.decay * (-rise + 1.0));
        Response { load: asymptote * rise, tangent }
    }

    #[inline(always)]
    pub(super) fn falling_line(&self, slip: R) -> Response<R> {
        Response { load: self.falling.mul_add(slip - self.du, self.peak), tangent: self.falling }
    }

    /// FI + R4 K0 u.
    #[inline(always)]
    pub(super) fn pinching_line(&self, slip: R) -> Response<R> {
        Response { load: self.pinching.mul_add(slip, self.fi), tangent: self.pinching }
    }

    /// At a slip of zero or more.
    #[inline(always)]
    pub(super) fn envelope(&self, slip: R) -> Response<R> {
        Response::select(self.du.less(slip), self.falling_line(slip), self.rising_curve(slip))
    }

    /// The area under the rising curve.
    #[inline(always)]
    pub(super) fn work_to(&self, slip: R) -> R {
        let x = self.decay * slip;
        let r1 = self.hardening / self.k0;
        let decayed = exp(-x);
        let exact = x + decayed - 1.0 + r1 * (x * x * 0.5 + (x + 1.0) * decayed - 1.0);
        let series = x * x * (x * (r1 * (1.0 / 3.0) - 1.0 / 6.0) + 0.5);
        R::select(x.less(x.splat(1e-3)), series, exact) * self.f0 / self.decay
    }

    /// Where the pinching line first crosses the rising curve. That curve is concave, so Newton's
    /// method closes in from the left.
    #[inline(always)]
    pub(super) fn crossing(&self) -> R {
        let mut slip = self.fi / self.k0;
        for _ in 0..12 {
            let curve = self.rising_curve(slip);
            let gap = self.pinching_line(slip).load - curve.load;
            let closing_slope = (curve.tangent - self.pinching).greater(self.k0 * 1e-9);
            slip = (slip + gap / closing_slope).lesser(self.du);
        }
        slip
    }

    /// Where the falling line meets zero or the opposite pinching line.
    #[inline(always)]
    pub(super) fn failure_slip(&self) -> R {
        let intercept = self.peak - self.falling * self.du;
        let at_zero_load = intercept / -self.falling;
        let at_pinching_line = (intercept + self.fi) / (self.pinching - self.falling);
        at_zero_load.lesser(at_pinching_line)
    }
}

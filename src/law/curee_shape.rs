//! The fixed lines of the CUREE law: its envelope and its pinching lines.

use super::Response;
use crate::numeric::{Real, exp, rounded};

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
    decay: R,
}

impl<R: Real> Shape<R> {
    #[inline(always)]
    pub(super) fn new(values: &[R]) -> Self {
        let (f0, du, k0) = (values[0], values[2], values[3]);
        let mut shape = Self {
            f0,
            fi: values[1],
            du,
            k0,
            hardening: k0 * values[4],
            falling: k0 * values[5],
            unloading: k0 * values[6],
            pinching: k0 * values[7],
            alpha: values[8],
            beta: values[9],
            peak: f0,
            decay: k0 / f0,
        };
        shape.peak = shape.rising_curve(du).load;
        shape
    }

    #[inline(always)]
    fn rising_curve(&self, slip: R) -> Response<R> {
        let (line, x) = (self.hardening.mul_add(slip, self.f0), self.decay * slip);
        // Near zero the series keeps the digits that the difference would lose.
        let risen = R::select(x.less(x.splat(1e-4)), x * (x * (x * (1.0 / 6.0) - 0.5) + 1.0), -exp(-x) + 1.0);
        Response { load: line * risen, tangent: self.hardening.mul_add(risen, line * self.decay * (-risen + 1.0)) }
    }

    #[inline(always)]
    pub(super) fn falling_line(&self, slip: R) -> Response<R> {
        Response { load: self.falling.mul_add(slip - self.du, self.peak), tangent: self.falling }
    }

    /// At a slip of zero or more.
    #[inline(always)]
    pub(super) fn envelope(&self, slip: R) -> Response<R> {
        let (rising, falling, past_peak) = (self.rising_curve(slip), self.falling_line(slip), self.du.less(slip));
        Response::select(past_peak, falling, rising)
    }

    /// The area under the rising curve.
    #[inline(always)]
    pub(super) fn work_to(&self, slip: R) -> R {
        let (x, hardening) = (self.decay * slip, self.hardening / self.k0);
        let left = exp(-x);
        let exact = x + left - 1.0 + hardening * (x * x * 0.5 + (x + 1.0) * left - 1.0);
        R::select(x.less(x.splat(1e-3)), x * x * (x * (hardening * (1.0 / 3.0) - 1.0 / 6.0) + 0.5), exact) * self.f0
            / self.decay
    }

    /// Where the pinching line first crosses the rising curve. That curve is concave, so Newton's
    /// method closes in from the left.
    #[inline(always)]
    pub(super) fn crossing(&self) -> R {
        let mut slip = self.fi / self.k0;
        for _ in 0..12 {
            let curve = self.rising_curve(slip);
            let step = (self.pinching.mul_add(slip, self.fi) - curve.load)
                / (curve.tangent - self.pinching).greater(self.k0 * 1e-9);
            slip = (slip + step).lesser(self.du);
        }
        slip
    }

    /// Where the falling line meets zero or the opposite pinching line.
    #[inline(always)]
    pub(super) fn failure_slip(&self) -> R {
        let at_zero_slip = self.peak - self.falling * self.du;
        (at_zero_slip / -self.falling).lesser((at_zero_slip + self.fi) / (self.pinching - self.falling))
    }
}

/// Why these parameters do not make a loop: the key to blame, the problem and the cure.
pub(super) fn flaw(values: &[f64]) -> Option<(&'static str, (&'static str, String))> {
    let shape = Shape::new(values);
    let crossing = shape.crossing();
    let steepest_pinching = (shape.peak + shape.fi) / (shape.k0 * shape.du);
    let secant = shape.envelope(crossing).load / (shape.k0 * crossing);
    if values[7] >= steepest_pinching {
        let cure = format!("with these values R4 must be below {}", rounded(steepest_pinching));
        Some(("R4", ("the unloading pinching line would pass above the envelope's peak", cure)))
    } else if crossing * ELASTIC_MARGIN >= shape.du
        || (shape.pinching * crossing + shape.fi) > shape.envelope(crossing).load * (1.0 + 1e-9)
    {
        Some(("FI", ("the pinching line does not cross the envelope before its peak", "lower FI or R4".into())))
    } else if values[6] < secant {
        let cure = format!("with these values R3 must be at least {}", rounded(secant));
        Some(("R3", ("unloading would be softer than first loading, and give back more work than it took", cure)))
    } else {
        None
    }
}

//! The forces within a loop, each with its slope.

use super::tip::Tip;
use crate::law::step::Response;
use crate::numeric::{Real, power};

/// Stands in for zero where a logarithm or a quotient is taken.
pub(super) const TINY: f64 = 1e-100;
/// Caps the spring's tangent, in units of K, where A < 1 makes it infinite at zero slip.
const STEEPEST: f64 = 1e4;
/// The dashpot takes at most this share of the load left to the tip, so a trace rises all the way.
pub(super) const HEADROOM_SHARE: f64 = 0.9;

/// A slip y within the amplitude Y of its side's loop.
#[derive(Clone, Copy)]
pub(super) struct Position<R> {
    slip: R,
    /// |y|/Y.
    z: R,
    /// z^A.
    z_to_a: R,
}

impl<R: Real> Position<R> {
    #[inline(always)]
    pub(super) fn new(slip: R, tip: &Tip<R>) -> Self {
        let z = (slip.abs() * tip.per_reach).greater(slip.splat(TINY)).lesser(slip.splat(1.0));
        Self { slip, z, z_to_a: power(z, tip.a) }
    }

    /// 1 - z^(1+A): the share of the spring's energy at the tip that it does not hold here (Eq. 3.22).
    #[inline(always)]
    pub(super) fn energy_left(&self) -> R {
        (-self.z).mul_add(self.z_to_a, self.z.splat(1.0)).greater(self.z.splat(TINY))
    }
}

/// What Eq. 3.24 needs besides the position.
#[derive(Clone, Copy)]
pub(super) struct Dashpot<R> {
    /// Fd(0) = C1 √(2K/(1+A)) Y.
    pub(super) drag: R,
    /// B/2.
    pub(super) half_b: R,
    /// The share of Fd(0) that wears off for each unit of slip. In the thesis there is none.
    pub(super) wear: R,
}

/// Eq. 3.16: Fr = sign(y) K Y z^A.
///
/// As an addition, a `linear_share` of it has z in place of z^A.
#[inline(always)]
pub(super) fn spring<R: Real>(at: Position<R>, tip: &Tip<R>, linear_share: Option<R>) -> Response<R> {
    let Position { slip, z, z_to_a } = at;
    let mut shape = z_to_a;
    let mut slope = tip.a * (z_to_a / z).lesser(z.splat(STEEPEST));
    if let Some(share) = linear_share {
        shape = share.mul_add(z - shape, shape);
        slope = share.mul_add(z.splat(1.0) - slope, slope);
    }
    Response { load: (tip.load * shape).copysign(slip), tangent: tip.stiffness() * slope }
}

/// The area under [`spring`] from zero to `slip`: K Y |y| z^A / (1+A) in the thesis (Eq. 3.18).
#[inline(always)]
pub(super) fn spring_energy<R: Real>(slip: R, tip: &Tip<R>, linear_share: R) -> R {
    let z = (slip.abs() * tip.per_reach).greater(slip.splat(TINY));
    let curved = power(z, tip.a) / (tip.a + 1.0);
    tip.load * slip.abs() * linear_share.mul_add(z * 0.5 - curved, curved)
}

/// Eq. 3.24: Fd = Fd(0) (1 - z^(1+A))^(B/2).
///
/// The load and its slope are taken along the `direction` of motion, which is 1 or -1.
#[inline(always)]
pub(super) fn dashpot_bound<R: Real>(at: Position<R>, tip: &Tip<R>, dashpot: Dashpot<R>, direction: R) -> Response<R> {
    let Dashpot { drag, half_b, wear } = dashpot;
    let load = drag * power(at.energy_left(), half_b);
    let steepness = load * half_b * (tip.a + 1.0) * at.z_to_a * tip.per_reach / at.energy_left();
    // Fd rises towards zero slip, and falls away from it.
    let slope = steepness.copysign(-(direction * at.slip));
    Response { load, tangent: slope - load * wear }
}

/// The most that the dashpot may carry, so that the trace rises all the way to the load at the tip ahead.
#[inline(always)]
pub(super) fn headroom<R: Real>(spring: Response<R>, load_ahead: R, direction: R) -> Response<R> {
    let load_left = (-direction).mul_add(spring.load, load_ahead);
    Response { load: load_left * HEADROOM_SHARE, tangent: spring.tangent * -HEADROOM_SHARE }
}

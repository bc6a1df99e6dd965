//! A number that is either one `f64` or one for each of several runs, side by side in lanes.
//!
//! Laws and drivers are written once against [`Real`], with masks in place of branches. No lane
//! may affect another, so a run's result does not depend on which runs share its batch.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// A yes or no for each lane.
pub(crate) trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Lane `i` as bit `i`.
    fn bits(self) -> u64;
    fn any(self) -> bool;

    #[inline(always)]
    fn all(self) -> bool {
        !(!self).any()
    }

    /// The lanes that are set.
    #[inline(always)]
    fn lanes(self) -> impl Iterator<Item = usize> {
        let mut bits = self.bits();
        std::iter::from_fn(move || {
            let lane = (bits != 0).then(|| bits.trailing_zeros() as usize);
            bits &= bits.wrapping_sub(1);
            lane
        })
    }
}

pub(crate) trait Real:
    'static
    + Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    const LANES: usize;
    type Mask: Mask;

    /// Calls `work`, which must be `#[inline(always)]`, in a function of its own that is compiled
    /// for this type's instructions. It keeps rare work out of the loops.
    fn out_of_line<T>(self, work: impl FnOnce() -> T) -> T;

    /// `value` in every lane. It takes `self` because only an existing vector proves that the
    /// processor has its instructions.
    fn splat(self, value: f64) -> Self;
    /// A value for each lane.
    fn with_lanes(self, value: impl FnMut(usize) -> f64) -> Self;
    /// `count` values in the first lanes. Spare lanes repeat the last.
    #[inline(always)]
    fn spread(self, count: usize, value: impl Fn(usize) -> f64) -> Self {
        self.with_lanes(|lane| value(lane.min(count - 1)))
    }
    fn lane(&self, lane: usize) -> f64;
    /// From and to a slice with a value for each lane.
    fn load(self, values: &[f64]) -> Self;
    fn store(self, values: &mut [f64]);

    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    fn copysign(self, sign: Self) -> Self;
    /// `self * factor + term`, rounded once on every processor.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn less(self, other: Self) -> Self::Mask;
    fn at_most(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;

    /// For a positive normal number: `(m, e)` with `self = m 2^e` and `m` within a factor √2 of 1.
    fn split_exponent(self) -> (Self, Self);
    /// 2 to the power `self`, a whole number from -1022 to 1023.
    fn two_to_the(self) -> Self;

    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        Self::select(self.less(other), self, other)
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self::select(other.less(self), self, other)
    }

    /// A mask with no lane set.
    #[inline(always)]
    fn no_lanes(self) -> Self::Mask {
        self.splat(1.0).less(self.splat(0.0))
    }
}

/// Adding this leaves a small number's nearest integer in the low bits.
pub(super) const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
pub(super) const ROOT_HALF_BITS: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();

impl Mask for bool {
    #[inline(always)]
    fn bits(self) -> u64 {
        u64::from(self)
    }

    #[inline(always)]
    fn any(self) -> bool {
        self
    }
}

impl Real for f64 {
    const LANES: usize = 1;
    type Mask = bool;

    #[inline(never)]
    fn out_of_line<T>(self, work: impl FnOnce() -> T) -> T {
        super::lanes::with_fused_multiply(work)
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn with_lanes(self, mut value: impl FnMut(usize) -> f64) -> Self {
        value(0)
    }

    #[inline(always)]
    fn lane(&self, _: usize) -> f64 {
        *self
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        f64::mul_add(self, factor, term)
    }

    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        values[0]
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[0] = self;
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        f64::copysign(self, sign)
    }

    #[inline(always)]
    fn less(self, other: Self) -> bool {
        self < other
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> bool {
        self <= other
    }

    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    #[inline(always)]
    fn split_exponent(self) -> (Self, Self) {
        let exponent = self.to_bits().wrapping_sub(ROOT_HALF_BITS) as i64 >> 52;
        (f64::from_bits(self.to_bits().wrapping_sub((exponent << 52) as u64)), exponent as f64)
    }

    #[inline(always)]
    fn two_to_the(self) -> Self {
        f64::from_bits((self + (ROUNDER + 1023.0)).to_bits() << 52)
    }
}

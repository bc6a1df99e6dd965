//! [`Real`] in vector registers, and the choice of instructions at run time.

use super::real::{Mask, ROOT_HALF_BITS, ROUNDER, Real};
use fearless_simd::prelude::*;
use fearless_simd::{Level, Select, Simd};
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// The most lanes on any processor.
pub(crate) const MAX_LANES: usize = 16;

static BEST: std::sync::LazyLock<Level> = std::sync::LazyLock::new(Level::new);

/// Work that can be done on any kind of [`Real`]. Its `run` must be `#[inline(always)]`, so that it
/// is compiled for the instructions that are chosen.
pub(crate) trait Task {
    type Output;
    fn run<R: Real>(self, zero: R) -> Self::Output;
}

/// The instruction sets that runs are compiled for. All give the same bits.
#[derive(Clone, Copy)]
pub(crate) struct Processor(Option<Level>);

impl Processor {
    /// The environment variable `NAILSIM_SIMD` can hold it back, to `avx2` or `off`.
    pub(crate) fn detect() -> Self {
        static CHOSEN: std::sync::LazyLock<Processor> = std::sync::LazyLock::new(|| {
            let level = *BEST;
            Processor(match std::env::var("NAILSIM_SIMD").unwrap_or_default().as_str() {
                "off" => None,
                #[cfg(target_arch = "x86_64")]
                "avx2" => level.as_avx2().map(Level::Avx2),
                _ => Some(level),
            })
        });
        *CHOSEN
    }

    pub(crate) fn lanes(self) -> usize {
        struct Count;
        impl Task for Count {
            type Output = usize;
            fn run<R: Real>(self, _: R) -> usize {
                R::LANES
            }
        }
        self.in_lanes(Count)
    }

    pub(crate) fn in_lanes<T: Task>(self, task: T) -> T::Output {
        // The product's tests cover the lanes. Compiling them for the unit tests too would take minutes.
        if cfg!(test) {
            return alone(task);
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = self.0.and_then(Level::as_avx512) {
            return Lanes::run(simd, task);
        } else if let Some(simd) = self.0.and_then(Level::as_avx2) {
            return Lanes::run(simd, task);
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(simd) = self.0.and_then(Level::as_neon) {
            return Lanes::run(simd, task);
        }
        alone(task)
    }
}

/// Runs a task on plain `f64`.
pub(crate) fn alone<T: Task>(task: T) -> T::Output {
    0.0.out_of_line(
        #[inline(always)]
        || task.run(0.0),
    )
}

/// Calls `work` where fused multiply-add is one instruction, if the processor has it.
#[inline(always)]
pub(super) fn with_fused_multiply<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = BEST.as_avx2() {
        return simd.vectorize(work);
    }
    work()
}

/// Two registers side by side, so that one's arithmetic fills the waits in another's.
#[derive(Clone, Copy)]
struct Lanes<S: Simd>([S::f64s; 2]);

#[derive(Clone, Copy)]
struct LaneMask<S: Simd>([S::mask64s; 2]);

/// An expression for each register. A loop here would be unrolled thousands of times, and make the
/// build take minutes longer.
macro_rules! each {
    ($i:ident => $value:expr) => {
        [
            {
                let $i = 0;
                $value
            },
            {
                let $i = 1;
                $value
            },
        ]
    };
}

macro_rules! operators {
    ($type:ident: $($name:ident $method:ident),*) => {$(
        impl<S: Simd> $name for $type<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(each!(i => self.0[i].$method(other.0[i])))
            }
        }
    )*};
    (with f64: $($name:ident $method:ident),*) => {$(
        impl<S: Simd> $name<f64> for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(self.splat(other))
            }
        }
    )*};
}

operators!(Lanes: Add add, Sub sub, Mul mul, Div div);
operators!(with f64: Add add, Sub sub, Mul mul);
operators!(LaneMask: BitAnd bitand, BitOr bitor);

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(each!(i => -self.0[i]))
    }
}

impl<S: Simd> Not for LaneMask<S> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(each!(i => !self.0[i]))
    }
}

impl<S: Simd> Mask for LaneMask<S> {
    #[inline(always)]
    fn bits(self) -> u64 {
        self.0[0].to_bitmask() | self.0[1].to_bitmask() << S::f64s::LEN
    }

    #[inline(always)]
    fn any(self) -> bool {
        (self.0[0] | self.0[1]).any_true()
    }
}

impl<S: Simd> Lanes<S> {
    fn run<T: Task>(simd: S, task: T) -> T::Output {
        simd.vectorize(
            #[inline(always)]
            || task.run(Self([S::f64s::splat(simd, 0.0); 2])),
        )
    }
}

impl<S: Simd> Real for Lanes<S> {
    const LANES: usize = 2 * S::f64s::LEN;
    type Mask = LaneMask<S>;

    #[inline(always)]
    fn out_of_line<T>(self, work: impl FnOnce() -> T) -> T {
        #[inline(never)]
        fn call<S: Simd, T>(simd: S, work: impl FnOnce() -> T) -> T {
            simd.vectorize(work)
        }
        call(self.0[0].token(), work)
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self([S::f64s::splat(self.0[0].token(), value); 2])
    }

    #[inline(always)]
    fn with_lanes(mut self, mut value: impl FnMut(usize) -> f64) -> Self {
        for lane in 0..Self::LANES {
            self.0[lane / S::f64s::LEN].as_mut_slice()[lane % S::f64s::LEN] = value(lane);
        }
        self
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> f64 {
        self.0[lane / S::f64s::LEN % 2].as_slice()[lane % S::f64s::LEN]
    }

    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        Self(each!(i => S::f64s::from_slice(self.0[0].token(), &values[i * S::f64s::LEN..][..S::f64s::LEN])))
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        each!(i => self.0[i].store_slice(&mut values[i * S::f64s::LEN..][..S::f64s::LEN]));
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(each!(i => self.0[i].abs()))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(each!(i => self.0[i].sqrt()))
    }

    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        Self(each!(i => self.0[i].copysign(sign.0[i])))
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        Self(each!(i => self.0[i].mul_add_precise(factor.0[i], term.0[i])))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self::Mask {
        LaneMask(each!(i => self.0[i].simd_lt(other.0[i])))
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> Self::Mask {
        LaneMask(each!(i => self.0[i].simd_le(other.0[i])))
    }

    #[inline(always)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self(each!(i => mask.0[i].select(yes.0[i], no.0[i])))
    }

    // On x86 these instructions treat NaN and signed zeros just as the default methods do.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        Self(each!(i => self.0[i].min(other.0[i])))
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(each!(i => self.0[i].max(other.0[i])))
    }

    #[inline(always)]
    fn split_exponent(self) -> (Self, Self) {
        // The exponent is kept positive, because AVX2 cannot shift or convert signed integers.
        const BIAS: u64 = 1024;
        let biased = each!(i => (self.0[i].to_bits() + ((BIAS << 52) - ROOT_HALF_BITS)) >> 52);
        let mantissa = each!(i => S::f64s::from_bits(self.0[i].to_bits() - (biased[i] << 52) + (BIAS << 52)));
        (Self(mantissa), Self(each!(i => S::f64s::from_bits(biased[i] + ROUNDER.to_bits()))) - (ROUNDER + BIAS as f64))
    }

    #[inline(always)]
    fn two_to_the(self) -> Self {
        let shifted = self + (ROUNDER + 1023.0);
        Self(each!(i => S::f64s::from_bits(shifted.0[i].to_bits() << 52)))
    }
}

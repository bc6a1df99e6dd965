//! Exponential and logarithm from sums and products alone, to about 1e-13.
//!
//! The system's versions do not run in lanes and differ between machines. These give the same
//! bits everywhere.

use super::real::{ROUNDER, Real};
use std::f64::consts::{LN_2, LOG2_E};

/// e^x, for x up to 700. Below -700 it stays at e^-700.
#[inline(always)]
pub(crate) fn exp<R: Real>(x: R) -> R {
    let x = x.greater(x.splat(-700.0));
    let twos = line(x, LOG2_E, ROUNDER) - ROUNDER;
    let r = twos.mul_add(x.splat(-LN_2), x);
    // Taylor's series, paired so that the terms do not wait for each other.
    let r2 = r * r;
    let r4 = r2 * r2;
    let low = r2.mul_add(line(r, 1.0 / 6.0, 0.5), r + 1.0);
    let middle = r2.mul_add(line(r, 1.0 / 5040.0, 1.0 / 720.0), line(r, 1.0 / 120.0, 1.0 / 24.0));
    let high = r2.mul_add(x.splat(1.0 / 3_628_800.0), line(r, 1.0 / 362_880.0, 1.0 / 40_320.0));
    r4.mul_add(r4.mul_add(high, middle), low) * twos.two_to_the()
}

#[inline(always)]
fn line<R: Real>(x: R, slope: f64, intercept: f64) -> R {
    x.mul_add(x.splat(slope), x.splat(intercept))
}

/// The natural logarithm of a positive normal number.
#[inline(always)]
fn ln<R: Real>(x: R) -> R {
    let (mantissa, exponent) = x.split_exponent();
    // The series of 2 atanh(s).
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let s2 = s * s;
    let s4 = s2 * s2;
    let low = s4.mul_add(line(s2, 2.0 / 7.0, 2.0 / 5.0), line(s2, 2.0 / 3.0, 2.0));
    let high = s4.mul_add(line(s2, 2.0 / 15.0, 2.0 / 13.0), line(s2, 2.0 / 11.0, 2.0 / 9.0));
    s.mul_add((s4 * s4).mul_add(high, low), exponent * LN_2)
}

/// `base` to the power `exponent`, for a positive normal base.
#[inline(always)]
pub(crate) fn power<R: Real>(base: R, exponent: R) -> R {
    exp(exponent * ln(base))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_standard_library() {
        for step in -4000..4000 {
            let x = f64::from(step) * 0.0371;
            assert!((exp(x) / x.exp() - 1.0).abs() < 4e-13, "exp {x}");
            assert!((ln(x.exp()) - x).abs() < 1e-13, "ln {x}");
        }
        assert_eq!(power(1.0, 7.3), 1.0);
        assert_eq!(power(1e-100, 0.0), 1.0);
    }
}

//! A, K, B and C1 of a loop by least squares, as the thesis found them.

use crate::law::KelvinLoop;
use crate::numeric::{dot, minimise};
use libm::{exp, pow};

const POINTS: usize = 20;

/// `traces` gives the rising and the falling load at a distance from the loop's centre.
pub(crate) fn fit_loop(amplitude: f64, traces: impl Fn(f64) -> (f64, f64)) -> KelvinLoop {
    let z: [f64; POINTS + 1] = std::array::from_fn(|i| i as f64 / POINTS as f64);
    let loads = z.map(|z| (traces(z * amplitude), traces(-z * amplitude)));
    let recovery = loads.map(|(right, left)| (right.0 + right.1 - left.0 - left.1) / 4.0);
    let drag = loads.map(|(right, left)| (right.0 - right.1 + left.0 - left.1) / 4.0);

    let spring = |log_a: f64| scale_to(&z.map(|z| pow(z, exp(log_a))), &recovery);
    let log_a = minimise(-3.0, 3.5, |log_a| spring(log_a).1);
    let a = exp(log_a);
    // Every loop closes at its tip whatever B is, so the tip says nothing about the dashpot.
    let room = z.map(|z| 1.0 - pow(z, 1.0 + a));
    let dashpot = |b: f64| scale_to(&room.map(|room| pow(room, b / 2.0))[..POINTS], &drag);
    let b = minimise(0.0, 8.0, |b| dashpot(b).1);
    KelvinLoop::from_loads(amplitude, spring(log_a).0, dashpot(b).0, a, b)
}

/// The factor that brings `shape` nearest to `target`, and the squared distance left.
fn scale_to(shape: &[f64], target: &[f64]) -> (f64, f64) {
    let factor = dot(shape, target) / dot(shape, shape);
    (factor, shape.iter().zip(target).map(|(shape, target)| (factor * shape - target).powi(2)).sum())
}

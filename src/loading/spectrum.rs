//! Elastic response spectra.

use super::Signal;
use std::f64::consts::TAU;

const DAMPING: f64 = 0.05;

/// The 5 % damped pseudo-acceleration in the record's own unit. It is exact for straight lines
/// between the samples, and takes the peak at the samples.
pub(crate) fn pseudo_acceleration(record: &Signal, period: f64) -> f64 {
    // In units where the natural frequency is 1, the slip is the pseudo-acceleration.
    let step = TAU * record.dt / period;
    let damped = (1.0 - DAMPING * DAMPING).sqrt();
    let (decay, (sin, cos)) = (libm::exp(-DAMPING * step), libm::sincos(damped * step));
    let (mut slip, mut velocity, mut peak) = (0.0, 0.0, 0.0_f64);
    for pair in record.values.windows(2) {
        // The steady answer to a ramp, plus a free vibration that makes up the difference.
        let ramp = (pair[1] - pair[0]) / step;
        let lag = 2.0 * DAMPING * ramp;
        let (free_slip, free_velocity) = (slip - (pair[0] - lag), velocity - ramp);
        slip = pair[1] - lag + decay * (free_slip * cos + (free_velocity + DAMPING * free_slip) * sin / damped);
        velocity = ramp + decay * (free_velocity * cos - (free_slip + DAMPING * free_velocity) * sin / damped);
        peak = peak.max(slip.abs());
    }
    peak
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sudden_constant_acceleration_overshoots_as_in_closed_form() {
        let record = Signal { dt: 0.0005, values: vec![1.0; 4000] };
        let overshoot = (-std::f64::consts::PI * 0.05 / (1.0_f64 - 0.0025).sqrt()).exp();
        assert!((pseudo_acceleration(&record, 1.0) - (1.0 + overshoot)).abs() < 1e-5);
    }
}

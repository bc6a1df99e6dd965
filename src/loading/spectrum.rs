//! Elastic response spectra, exact for straight lines between a record's samples.
//!
//! Time is measured in radians of the undamped oscillator, so that its slip is the pseudo-acceleration.

use super::Signal;
use crate::numeric::bisect;
use std::f64::consts::{PI, TAU};

const DAMPING: f64 = 0.05;

/// The 5 % damped pseudo-acceleration in the record's own unit, wherever between the samples its peak falls.
pub(crate) fn pseudo_acceleration(record: &Signal, period: f64) -> f64 {
    peak_response(record, period, DAMPING)
}

fn peak_response(record: &Signal, period: f64, damping: f64) -> f64 {
    let oscillator = Oscillator { damping, frequency: (1.0 - damping * damping).sqrt() };
    let step = TAU * record.dt / period;
    let whole_step = oscillator.phase(step);
    let mut state = State { slip: 0.0, velocity: 0.0 };
    let mut peak = 0.0_f64;
    for pair in record.values.windows(2) {
        let interval = Interval::new(oscillator, state, [pair[0], pair[1]], step);
        let end = interval.state_at(whole_step);
        peak = peak.max(end.slip.abs());
        if interval.bound(state.slip, end.slip) > peak {
            peak = peak.max(interval.peak());
        }
        state = end;
    }
    peak
}

#[derive(Clone, Copy)]
struct State {
    slip: f64,
    velocity: f64,
}

#[derive(Clone, Copy)]
struct Oscillator {
    damping: f64,
    /// Of its damped vibration.
    frequency: f64,
}

/// A time, with the two free vibrations at that time.
#[derive(Clone, Copy)]
struct Phase {
    time: f64,
    cosine: f64,
    sine: f64,
}

/// A free vibration, as so much of a decaying cosine and of a decaying sine.
#[derive(Clone, Copy)]
struct Vibration {
    cosine: f64,
    sine: f64,
}

impl Vibration {
    fn at(self, phase: Phase) -> f64 {
        self.cosine * phase.cosine + self.sine * phase.sine
    }
}

impl Oscillator {
    fn phase(self, time: f64) -> Phase {
        let decay = libm::exp(-self.damping * time);
        let (sine, cosine) = libm::sincos(self.frequency * time);
        Phase { time, cosine: decay * cosine, sine: decay * sine }
    }

    /// The derivative of a free vibration, which is one of the same amplitude.
    fn rate_of(self, free: Vibration) -> Vibration {
        Vibration {
            cosine: self.frequency * free.sine - self.damping * free.cosine,
            sine: -self.frequency * free.cosine - self.damping * free.sine,
        }
    }
}

/// The response from one sample to the next: the steady answer to a ramp, plus a free vibration.
struct Interval {
    oscillator: Oscillator,
    length: f64,
    /// The steady slip at the start.
    steady: f64,
    slope: f64,
    free: Vibration,
}

impl Interval {
    fn new(oscillator: Oscillator, start: State, samples: [f64; 2], length: f64) -> Self {
        let slope = (samples[1] - samples[0]) / length;
        let steady = samples[0] - 2.0 * oscillator.damping * slope;
        let cosine = start.slip - steady;
        let sine = (start.velocity - slope + oscillator.damping * cosine) / oscillator.frequency;
        Self { oscillator, length, steady, slope, free: Vibration { cosine, sine } }
    }

    fn state_at(&self, phase: Phase) -> State {
        State {
            slip: self.steady + self.slope * phase.time + self.free.at(phase),
            velocity: self.slope + self.oscillator.rate_of(self.free).at(phase),
        }
    }

    /// No slip within is larger, because the acceleration is no more than the free vibration's amplitude.
    fn bound(&self, first_slip: f64, last_slip: f64) -> f64 {
        let amplitude = self.free.cosine.abs() + self.free.sine.abs();
        let by_curvature = first_slip.abs().max(last_slip.abs()) + amplitude * self.length * self.length / 8.0;
        let largest_steady = self.steady.abs().max((self.steady + self.slope * self.length).abs());
        by_curvature.min(largest_steady + amplitude)
    }

    /// The largest slip at which the velocity is zero. The slip touches a convex envelope once in each
    /// cycle, so the peak of a long interval is in its first cycle or its last.
    fn peak(&self) -> f64 {
        let cycle = TAU / self.oscillator.frequency;
        if self.length <= cycle {
            self.peak_between(0.0, self.length)
        } else {
            self.peak_between(0.0, cycle).max(self.peak_between(self.length - cycle, self.length))
        }
    }

    /// For times no more than a cycle apart.
    fn peak_between(&self, start: f64, end: f64) -> f64 {
        let oscillator = self.oscillator;
        let state_at = |time: f64| self.state_at(oscillator.phase(time));
        // The acceleration is zero every half cycle, and between those times the velocity is zero once at most.
        let acceleration = oscillator.rate_of(oscillator.rate_of(self.free));
        let half_cycle = PI / oscillator.frequency;
        let any_zero = libm::atan2(-acceleration.cosine, acceleration.sine) / oscillator.frequency;
        let first_zero = start + (any_zero - start).rem_euclid(half_cycle);
        let times = [start, first_zero.min(end), (first_zero + half_cycle).min(end), end];
        let mut peak = 0.0_f64;
        for stretch in times.windows(2) {
            let before = state_at(stretch[0]).velocity;
            let after = state_at(stretch[1]).velocity;
            if before * after <= 0.0 && before != after {
                let direction = (after - before).signum();
                let turn = bisect(stretch[0], stretch[1], |time| direction * state_at(time).velocity);
                peak = peak.max(state_at(turn).slip.abs());
            }
        }
        peak
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    #[test]
    fn a_sudden_constant_acceleration_overshoots_as_in_closed_form_at_any_step() {
        let overshoot = (-PI * DAMPING / (1.0 - DAMPING * DAMPING).sqrt()).exp();
        for dt in [0.0007, 0.03, 0.37, 1.0, 2.6, 1e6] {
            let record = Signal { dt, values: vec![1.0; 1000] };
            assert!((pseudo_acceleration(&record, 1.0) - (1.0 + overshoot)).abs() < 1e-11, "{dt}");
        }
    }

    #[test]
    fn a_ramp_to_a_constant_overshoots_as_in_closed_form() {
        for rise in [0.1, 0.4, 0.75, 1.3, 2.5] {
            let mut values = vec![1.0; 20];
            values[0] = 0.0;
            let exact = 1.0 + (PI * rise).sin().abs() / (PI * rise);
            assert!((peak_response(&Signal { dt: rise, values }, 1.0, 0.0) - exact).abs() < 1e-12, "{rise}");
        }
    }

    #[test]
    fn more_samples_on_the_same_lines_change_nothing() {
        const PARTS: u32 = 37;
        let mut random = chacha20::ChaCha8Rng::seed_from_u64(1);
        for _ in 0..300 {
            let values: Vec<f64> = (0..12).map(|_| random.random_range(-1.0..1.0)).collect();
            let line = |pair: &[f64]| {
                let start = pair[0];
                let rise = pair[1] - pair[0];
                (1..=PARTS).map(move |part| start + rise * f64::from(part) / f64::from(PARTS))
            };
            let fine = values[..1].iter().copied().chain(values.windows(2).flat_map(line)).collect();
            let period = 10_f64.powf(random.random_range(-1.5..1.5));
            let coarse = pseudo_acceleration(&Signal { dt: 1.0, values }, period);
            let fine = pseudo_acceleration(&Signal { dt: 1.0 / f64::from(PARTS), values: fine }, period);
            assert!((coarse / fine - 1.0).abs() < 1e-9, "{period}: {coarse} for {fine}");
        }
    }

    /// Chopra prints 2.67, 5.97 and 7.47 in, which are the peaks at the samples.
    #[test]
    #[ignore = "reads ../shared"]
    fn el_centro_has_its_known_peaks_at_2_percent_damping() {
        const G_IN_INCHES: f64 = 9.80665 / 0.0254;
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/motions/elcentro/elcentro_chopra.csv");
        let text = std::fs::read_to_string(path).unwrap();
        let values = text.lines().skip(1).map(|line| line.split_once(',').unwrap().1.parse().unwrap()).collect();
        let record = Signal { dt: 0.02, values };
        for (period, inches) in [(0.5, 2.687), (1.0, 5.967), (2.0, 7.466)] {
            let found = peak_response(&record, period, 0.02) * G_IN_INCHES * (period / TAU).powi(2);
            assert!((found - inches).abs() < 0.0005, "{period}: {found}");
        }
    }
}

//! Seeded artificial ground motions: filtered white noise that builds up, holds and dies away.

use super::Signal;
use chacha20::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use std::f64::consts::TAU;

const DT: f64 = 0.01;
/// The filters take this many steps for each sample.
const SUBSTEPS: usize = 8;
const SOIL_DAMPING: f64 = 0.6;
/// Clough and Penzien's second filter, which keeps the ground from drifting, in Hz.
const LOW_CUT: f64 = 0.25;

pub(crate) struct Synthetic {
    pub(crate) seed: u64,
    /// In seconds.
    pub(crate) duration: f64,
    /// Of the soil in the Kanai-Tajimi filter, in Hz.
    pub(crate) frequency: f64,
}

/// A damped oscillator that is stepped by the trapezoid rule.
#[derive(Default)]
struct Filter {
    slip: f64,
    velocity: f64,
}

impl Filter {
    /// Returns the spring's and the damper's force per unit mass after one step under `force`.
    fn step(&mut self, frequency: f64, force: f64) -> f64 {
        let omega = TAU * frequency;
        let dt = DT / SUBSTEPS as f64;
        let spring = omega * omega;
        let damper = 2.0 * SOIL_DAMPING * omega;
        let mean_velocity =
            (self.velocity + 0.5 * dt * (force - spring * self.slip)) / (1.0 + 0.5 * dt * (damper + 0.5 * dt * spring));
        self.slip += dt * mean_velocity;
        self.velocity = 2.0 * mean_velocity - self.velocity;
        spring * self.slip + damper * self.velocity
    }
}

impl Synthetic {
    /// Motion number `index` of this seed, with a peak of 1.
    pub(crate) fn motion(&self, index: u64) -> Signal {
        // Offset so that a study with the same seed draws other numbers.
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        random.set_stream(u64::MAX - index);
        let samples = (self.duration / DT).round() as usize;
        let mut soil = Filter::default();
        let mut low_cut = Filter::default();
        let mut signal = Signal { dt: DT, values: vec![0.0] };
        for sample in 1..=samples {
            let bedrock = envelope(sample as f64 / samples as f64) * random.sample::<f64, _>(StandardNormal);
            let mut surface = 0.0;
            for _ in 0..SUBSTEPS {
                let amplified = soil.step(self.frequency, bedrock);
                surface = amplified - low_cut.step(LOW_CUT, amplified);
            }
            signal.values.push(surface);
        }
        let peak = signal.peak();
        for value in signal.values.iter_mut() {
            *value /= peak;
        }
        signal
    }
}

/// Rises over the first tenth, holds to four tenths, and decays to 2 % at the end.
fn envelope(share: f64) -> f64 {
    (share / 0.1).powi(2).min(1.0).min(libm::exp(-6.5 * (share - 0.4)))
}

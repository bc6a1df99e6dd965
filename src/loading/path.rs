//! A quasi-static history, step by step.

use serde::{Deserialize, Serialize};
use std::f64::consts::FRAC_PI_2;

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Control {
    #[default]
    Slip,
    Load,
}

/// How the steps of a path are spread in time.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Timing {
    /// Seconds for each leg, or for each quarter of a cycle, which makes the cycle a sine wave.
    Period(f64),
    /// Slip or load per second.
    Rate(f64),
}

/// The slip or load to reach at each step, from rest at time zero.
#[derive(Debug, Clone)]
pub(crate) struct Path {
    pub(crate) control: Control,
    pub(crate) times: Vec<f64>,
    pub(crate) targets: Vec<f64>,
    /// Steps added at the end to bring the slip back to zero, which closes the last loop.
    pub(crate) return_steps: usize,
    /// Reversals of slip by no more than this are noise.
    pub(crate) dead_band: f64,
    /// Whether it follows no pattern of cycles.
    pub(crate) is_irregular: bool,
}

impl Path {
    fn new(control: Control) -> Self {
        Self { control, times: Vec::new(), targets: Vec::new(), return_steps: 0, dead_band: 0.0, is_irregular: false }
    }

    fn push(&mut self, target: f64, timing: Timing, steps: usize) {
        let time = self.times.last().unwrap_or(&0.0);
        let last = self.targets.last().unwrap_or(&0.0);
        let dt = match timing {
            Timing::Period(seconds) => seconds / steps as f64,
            Timing::Rate(rate) => (target - last).abs() / rate,
        };
        if time + dt > *time {
            self.times.push(time + dt);
            self.targets.push(target);
        }
    }

    /// One full cycle at each amplitude, with `steps` to a quarter. The steps crowd towards the
    /// tips, where a loop bends most.
    pub(crate) fn cycles(control: Control, amplitudes: &[f64], steps: usize, timing: Timing) -> Self {
        let quarter: Vec<f64> = (0..=steps).map(|step| libm::sin(FRAC_PI_2 * step as f64 / steps as f64)).collect();
        let mut path = Self::new(control);
        for tip in amplitudes.iter().flat_map(|&amplitude| [amplitude, -amplitude]) {
            for share in quarter[1..].iter().chain(quarter[..steps].iter().rev()) {
                path.push(tip * share + 0.0, timing, steps);
            }
        }
        path.return_steps = if control == Control::Load { steps } else { 0 };
        path
    }

    /// Straight legs from rest through `points`, each in `steps` equal steps.
    pub(crate) fn legs(control: Control, points: &[f64], steps: usize, timing: Timing) -> Self {
        let mut path = Self::new(control);
        let mut from = 0.0;
        for &to in points.strip_prefix(&[0.0]).unwrap_or(points) {
            for left in (0..steps).rev() {
                path.push(to - (to - from) * left as f64 / steps as f64, timing, steps);
            }
            from = to;
        }
        path
    }

    pub(crate) fn reversals(&self) -> usize {
        self.targets.windows(3).filter(|three| (three[1] - three[0]) * (three[2] - three[1]) < 0.0).count()
    }

    pub(crate) fn peak(&self) -> f64 {
        crate::numeric::peak(&self.targets)
    }
}

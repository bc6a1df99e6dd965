//! Made-up laboratory tests of a pinching joint whose backbone is known.

use crate::support::Folder;
use chacha20::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

/// An exponential rise to the peak, and then a straight fall to a tenth of it.
#[derive(Debug, Clone, Copy)]
pub struct Backbone {
    pub peak_slip: f64,
    pub peak_load: f64,
    /// Where the load is back at 0.8 of its peak.
    pub ultimate_slip: f64,
}

pub const BACKBONE: Backbone = Backbone { peak_slip: 12.0, peak_load: 1500.0, ultimate_slip: 17.0 };

impl Backbone {
    pub fn load(&self, slip: f64) -> f64 {
        let along = slip / self.peak_slip;
        let rise = |along: f64| (1.0 - (-9.0 * along).exp()) * (0.75 + 0.25 * along);
        let fall = 1.0 - 0.2 * (slip - self.peak_slip) / (self.ultimate_slip - self.peak_slip);
        self.peak_load * if along < 1.0 { rise(along) / rise(1.0) } else { fall.max(0.1) }
    }
}

#[derive(Clone)]
pub struct MadeTest {
    pub slips: Vec<f64>,
    pub loads: Vec<f64>,
}

/// Both tips of a cycle at each amplitude, and then zero.
pub fn cycles(amplitudes: impl IntoIterator<Item = f64>) -> Vec<f64> {
    amplitudes.into_iter().flat_map(|amplitude| [amplitude, -amplitude]).chain([0.0]).collect()
}

/// Each amplitude followed by these multiples of it.
pub fn with_repeats(amplitudes: &[f64], repeats: &[f64]) -> Vec<f64> {
    let phase = |&amplitude: &f64| [1.0].iter().chain(repeats).map(|share| share * amplitude).collect::<Vec<_>>();
    amplitudes.iter().flat_map(phase).collect()
}

impl MadeTest {
    /// The joint unloads steeply and slides with a small drag. It reloads towards its last tip with
    /// 0.72 of the backbone's load, and is back on the backbone a little farther on, unless the leg
    /// is a repeat that creeps. `is_repeat` is given the number of the leg.
    pub fn of(backbone: Backbone, targets: &[f64], rows_per_leg: usize, is_repeat: impl Fn(usize) -> bool) -> Self {
        let drag = 0.03 * backbone.peak_load;
        let unloading_stiffness = 12.0 * backbone.peak_load / backbone.peak_slip;
        let mut test = Self { slips: vec![0.0], loads: vec![0.0] };
        let mut reaches = [0.0_f64; 2];
        for (leg, &target) in targets.iter().enumerate() {
            let (from, from_load) = (test.slips[test.slips.len() - 1], test.loads[test.loads.len() - 1]);
            let sign = (target - from).signum();
            let reach = &mut reaches[usize::from(sign < 0.0)];
            let rejoins =
                if is_repeat(leg) { f64::INFINITY } else { *reach + 0.3 * (sign * target - *reach).min(0.5 * *reach) };
            for row in 1..=rows_per_leg {
                let slip = from + (target - from) * row as f64 / rows_per_leg as f64;
                let along = sign * slip;
                let worn = if along <= *reach {
                    0.72 * (along.max(0.0) / reach.max(1e-9)).powi(3) * backbone.load(*reach)
                } else {
                    let regained = if *reach == 0.0 { 1.0 } else { ((along - *reach) / (rejoins - *reach)).min(1.0) };
                    (0.72 + 0.28 * regained) * backbone.load(along)
                };
                let elastic = sign * from_load + unloading_stiffness * (slip - from).abs();
                test.slips.push(slip);
                test.loads.push(sign * worn.max(drag).min(elastic));
            }
            *reach = reach.max(sign * target);
        }
        test
    }

    /// A test of `BACKBONE` in which no repeat creeps.
    pub fn plain(targets: &[f64], rows_per_leg: usize) -> Self {
        Self::of(BACKBONE, targets, rows_per_leg, |_| false)
    }

    /// Two cycles at each of nine amplitudes, out to failure.
    pub fn ordinary(rows_per_leg: usize) -> Self {
        Self::plain(&cycles(with_repeats(&[0.8, 1.2, 2.0, 3.0, 5.0, 8.0, 12.0, 16.0, 22.0], &[1.0])), rows_per_leg)
    }

    /// Adds white noise with these standard deviations.
    pub fn noisy(mut self, slip_noise: f64, load_noise: f64, seed: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        for (slip, load) in self.slips.iter_mut().zip(&mut self.loads) {
            *slip += slip_noise * random.sample::<f64, _>(StandardNormal);
            *load += load_noise * random.sample::<f64, _>(StandardNormal);
        }
        self
    }

    /// Saves the test as `test.csv`, and reduces it with these options.
    pub fn reduced(&self, folder: &Folder, options: &[&str]) -> serde_json::Value {
        let rows: String = self.slips.iter().zip(&self.loads).map(|(slip, load)| format!("{slip},{load}\n")).collect();
        folder.write("test.csv", format!("slip (mm),load (N)\n{rows}"));
        folder.json(&[&["reduce", "test.csv", "--no-report"], options].concat())
    }
}

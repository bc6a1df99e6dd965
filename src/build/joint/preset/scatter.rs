//! The preset's scatter, from the standard deviations of 20 specimens (Tables A1, A3 and A4).

use crate::input::{DistributionKeys, Scatter, Varied, Vary};
use crate::thesis::{self, Printed};
use libm::{expm1, log, log1p};

/// A member slips half as far as the joint, so its rows past this many inches are not used.
const MEMBER_SLIP: f64 = 0.02;

/// The variances of a column's logarithm, row by row.
fn log_variances(table: &Printed, mean: &str, sd: &str) -> Vec<f64> {
    table.numbers(mean).iter().zip(table.numbers(sd)).map(|(mean, sd)| log1p((sd / mean).powi(2))).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The variances of ln K and ln C1, and their covariance.
struct Spread {
    k: f64,
    c1: f64,
    shared: f64,
}

/// Dissipated work goes as C1 √K and the damping ratio as C1 / √K, so three columns give all three.
fn member(table: &Printed) -> Spread {
    let rows = table.numbers("slip_in").iter().filter(|&&slip| slip <= MEMBER_SLIP).count();
    let variance = |mean_column, sd_column| mean(&log_variances(table, mean_column, sd_column)[..rows]);
    let k = variance("modulus_mean_lb_per_in", "modulus_sd");
    let work = variance("dissipated_full_loop_mean_in_lb", "dissipated_sd");
    let damping = variance("linear_damping_mean", "linear_damping_sd");
    Spread { k, c1: (work + damping) / 2.0 - k / 4.0, shared: (work - damping) / 2.0 }
}

/// Friction was never tested alone. This is a calibration, to first order: the scatter that, with
/// the nail's, gives the complete joint's modulus its measured scatter under load control.
fn friction(nail_variance: f64) -> Spread {
    let joint = thesis::measured_friction_joint().middle_cycles();
    let slips = joint.numbers("slip_in");
    let loads = joint.numbers("load_lb");
    let moduli = log_variances(&joint, "modulus_mean_lb_per_in", "modulus_sd");
    let frictions = thesis::kelvin_friction().middle_cycles().numbers("load_lb");
    // Where load goes as slip to the power n, scatter in load at one slip is n times that in slip.
    let power = log(loads[4] / loads[0]) / log(slips[4] / slips[0]);
    let at_level = |level: usize| {
        let share = frictions[level] / loads[level];
        (moduli[level] * power * power - (1.0 - share).powi(2) * nail_variance) / (share * share)
    };
    let k = mean(&[0, 1, 2, 3, 4].map(at_level));
    // Its damping ratio scatters as the joint's does, whatever its strength.
    Spread {
        k,
        c1: k / 4.0 + mean(&log_variances(&joint, "linear_damping_mean", "linear_damping_sd")),
        shared: k / 2.0,
    }
}

pub(super) fn measured(with_friction: bool) -> Scatter {
    let wood = member(&thesis::measured_wood_nail());
    let plywood = member(&thesis::measured_plywood_nail());
    let nail_variance = (wood.k + plywood.k) / 4.0;
    let mut spreads = vec![("wood", wood), ("plywood", plywood)];
    if with_friction {
        spreads.push(("friction", friction(nail_variance)));
    }
    let lognormal = |variance: f64| DistributionKeys::lognormal(three_places(expm1(variance).sqrt()));
    let mut entries = Vec::new();
    let mut correlations = Vec::new();
    for (part, spread) in spreads {
        let k = format!("{part}.K");
        let c1 = format!("{part}.C1");
        entries.push(Varied::new(k.clone(), lognormal(spread.k)));
        entries.push(Varied::new(c1.clone(), lognormal(spread.c1)));
        correlations.push((k, c1, three_places(spread.shared / (spread.k * spread.c1).sqrt())));
    }
    Scatter { vary: Vary::new(entries), correlations }
}

fn three_places(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0
}

//! Reversals of a noisy trace, and the dead band that finds the real ones.

use crate::numeric::peak;

/// The rows at which the slip turns back by more than `dead_band`.
pub(crate) fn reversals(slips: &[f64], dead_band: f64) -> Vec<usize> {
    let Some(mut extreme) = slips.iter().position(|slip| (slip - slips[0]).abs() > dead_band) else {
        return Vec::new();
    };
    let mut direction = (slips[extreme] - slips[0]).signum();
    let mut rows = Vec::new();
    for (row, slip) in slips.iter().enumerate().skip(extreme) {
        let gain = direction * (slip - slips[extreme]);
        if gain < -dead_band {
            rows.push(extreme);
            direction = -direction;
        }
        if gain > 0.0 || gain < -dead_band {
            extreme = row;
        }
    }
    rows
}

/// The standard deviation of the white noise on a smooth trace.
pub(crate) fn noise(values: &[f64]) -> f64 {
    // The median second difference of white noise is 1.652 of its standard deviation.
    let mut bends: Vec<f64> = values.windows(3).map(|three| (three[0] - 2.0 * three[1] + three[2]).abs()).collect();
    let middle = bends.len() / 2;
    if bends.is_empty() { 0.0 } else { *bends.select_nth_unstable_by(middle, f64::total_cmp).1 / 1.652 }
}

/// Starts at four standard deviations of the noise, and doubles until that loses no more reversals.
pub(crate) fn dead_band(slips: &[f64]) -> f64 {
    let noise = noise(slips);
    let range = peak(&slips.iter().map(|slip| slip - slips[0]).collect::<Vec<_>>());
    // Coarse sampling looks like noise, so the search starts at no more than 1 % of the range.
    let mut band = (4.0 * noise).max(0.001 * range).min(0.01 * range);
    let mut count = reversals(slips, band).len();
    let mut best = (f64::INFINITY, band);
    while band < (0.05 * range).max(12.0 * noise).min(0.2 * range) {
        let fewer = reversals(slips, 2.0 * band).len();
        let loss = count.saturating_sub(fewer) as f64 / count.max(1) as f64;
        if loss < best.0 {
            best = (loss, band);
        }
        if loss == 0.0 {
            break;
        }
        band *= 2.0;
        count = fewer;
    }
    best.1
}

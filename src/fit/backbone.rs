//! The slips at which a fitted Kelvin table has its rows, and first guesses of their loads.

use crate::lab::Envelope;
use libm::pow;

/// The rows before the peak, as shares of its slip.
const RISING: [f64; 5] = [0.04, 0.11, 0.24, 0.44, 0.7];
/// One more, for a test with cycles that are much smaller than the first of those.
const SMALLEST: f64 = 0.013;
/// The rows after the peak, as shares of the way to the largest slip on a logarithmic scale.
const FALLING: [f64; 3] = [0.55, 0.25, 0.08];
/// Neighbouring rows' slips differ by at least this factor, and those at the peaks and the end by the second.
const SPACING: f64 = 1.12;
const PEAK_SPACING: f64 = 1.03;
/// No guess is below this share of the peak, because loads are found by their logarithms.
const LEAST_GUESS: f64 = 0.05;
/// An envelope that ends below this share of its peak has fallen.
const FALLEN: f64 = 0.85;

/// Rising slips, with one at each envelope's peak and the last at `reach`.
pub(super) fn row_slips(envelopes: &[&Envelope], reach: f64, smallest_cycle: f64) -> Vec<f64> {
    let mut peaks: Vec<_> = envelopes.iter().map(|envelope| envelope.peak()).collect();
    peaks.sort_by(|a, b| b.load.total_cmp(&a.load));
    let peak = peaks[0].slip.min(reach);

    let mut slips = vec![reach];
    let mut add = |slip: f64, spacing: f64| {
        if slip > 0.0 && slip < reach && slips.iter().all(|other| (slip / other).max(other / slip) >= spacing) {
            slips.push(slip);
        }
    };
    for point in &peaks {
        add(point.slip, PEAK_SPACING);
    }
    for share in RISING {
        add(share * peak, SPACING);
    }
    if smallest_cycle < 0.5 * RISING[0] * peak {
        add(SMALLEST * peak, SPACING);
    }
    for share in FALLING {
        add(peak * pow(reach / peak, share), SPACING);
    }
    slips.sort_by(f64::total_cmp);
    slips
}

/// Whether a row lies beyond all that was measured on this side.
pub(super) fn is_untested(envelope: &Envelope, slip: f64) -> bool {
    slip > PEAK_SPACING * envelope.reach()
}

/// Where one side's envelope has ended, the guess falls as the `longest` does.
pub(super) fn guessed_load(envelope: &Envelope, longest: &Envelope, slip: f64) -> f64 {
    let mut load = envelope.load_at(slip);
    if slip > envelope.reach() {
        load *= (longest.load_at(slip) / longest.load_at(envelope.reach())).clamp(0.0, 1.0);
    }
    let peak = envelope.peak();
    load.max(LEAST_GUESS * peak.load * (slip / peak.slip).min(1.0))
}

/// The most that the last row may carry if the envelope has fallen, so that the backbone falls too.
pub(super) fn highest_last_load(envelope: &Envelope) -> Option<f64> {
    let peak = envelope.peak().load;
    (envelope.load_at(envelope.reach()) < FALLEN * peak).then_some(0.5 * (1.0 + FALLEN) * peak)
}

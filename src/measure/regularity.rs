//! Tells a cyclic test from an irregular history, by its turning points.

use super::reversals;
use crate::numeric::peak;

/// Cycles that stay within this share of the peak say nothing about the pattern.
const SMALL: f64 = 0.2;
/// How far a tip may be from where the pattern puts it, as a share of the cycle's reach.
const TOLERANCE: f64 = 0.15;
/// A test may have one in this many cycles out of pattern, as when the specimen fails.
const CYCLES_TO_A_STRAY: usize = 6;
/// So many cycles in a row are no chance.
const SEVERAL: usize = 3;
/// Repeats of a cycle in a test reach at least this share of their joint range.
const SAME_RANGE: f64 = 0.97;

/// The two tips of a cycle, with the sign that puts the first above the second.
#[derive(Clone, Copy)]
struct Tips {
    first: f64,
    second: f64,
}

impl Tips {
    fn reach(self) -> f64 {
        self.first.abs().max(self.second.abs())
    }

    fn slack(self) -> f64 {
        TOLERANCE * self.reach()
    }

    fn is_symmetric(self) -> bool {
        (self.first + self.second).abs() <= self.slack()
    }

    /// Whether it is the `last` cycle again, at any scale.
    fn copies(self, last: Self) -> bool {
        let scale = self.reach() / last.reach();
        (self.first - scale * last.first).abs().max((self.second - scale * last.second).abs()) <= self.slack()
    }

    /// Whether it copies the `last` cycle, goes round it, or moves on from it without crossing zero.
    fn follows(self, last: Self) -> bool {
        let advances = self.first >= last.first - self.slack();
        let goes_round = advances && self.second <= last.second + self.slack();
        let ratchets = advances && last.second >= -self.slack();
        self.copies(last) || goes_round || ratchets
    }
}

/// Whether the slips or loads of a history follow no pattern of cycles. Reversals within `dead_band` are noise.
pub(crate) fn is_irregular(history: &[f64], dead_band: f64) -> bool {
    let from_rest = [&[0.0], history].concat();
    let mut tips: Vec<f64> = reversals(&from_rest, dead_band).into_iter().map(|row| from_rest[row]).collect();
    let Some(&first) = tips.first() else { return false };
    let end = from_rest[history.len()];
    let is_whole = largest_swing_is_a_cycle(&[&tips[..], &[end]].concat());
    // The end is a tip too if the history has not been so far out before.
    if tips.iter().all(|&tip| tip * end.signum() < end.abs()) && end.abs() > SMALL * peak(&tips) {
        tips.push(end);
    }
    let is_regular = |tips: &[f64]| {
        let cycles = large_cycles(tips);
        has_pattern(&cycles) && (is_whole || looks_like_a_test(&cycles))
    };
    // A test may start with a small move the wrong way.
    let has_false_start = first.abs() < SMALL * peak(&tips);
    !(is_regular(&tips) || (has_false_start && is_regular(&tips[1..])))
}

/// Whether two of the turning `points` make a cycle from the highest to the lowest, which then comes back to zero.
fn largest_swing_is_a_cycle(points: &[f64]) -> bool {
    let highest = points.iter().copied().fold(0.0, f64::max);
    let lowest = points.iter().copied().fold(0.0, f64::min);
    let comes_back = |tip: f64, next: f64| next * tip.signum() <= 0.0;
    points
        .windows(3)
        .step_by(2)
        .any(|three| (three[0] - three[1]).abs() >= highest - lowest && comes_back(three[1], three[2]))
}

fn large_cycles(tips: &[f64]) -> Vec<Tips> {
    let [first, second, ..] = tips else { return Vec::new() };
    let sign = (first - second).signum();
    let least_reach = SMALL * peak(tips);
    let cycles = tips.chunks_exact(2).map(|pair| Tips { first: sign * pair[0], second: sign * pair[1] });
    cycles.filter(|cycle| cycle.reach() >= least_reach).collect()
}

fn has_pattern(cycles: &[Tips]) -> bool {
    let strays = cycles.windows(2).filter(|pair| !pair[1].follows(pair[0])).count();
    strays <= cycles.len() / CYCLES_TO_A_STRAY
}

/// A short history may have a pattern by chance. In a test, at least half of the cycles are symmetric or copies,
/// or several cycles each go farther on one side of zero.
fn looks_like_a_test(cycles: &[Tips]) -> bool {
    let is_planned =
        |&index: &usize| cycles[index].is_symmetric() || (index > 0 && cycles[index].copies(cycles[index - 1]));
    let planned = (0..cycles.len()).filter(is_planned).count();
    let is_one_sided = cycles.iter().all(|cycle| cycle.second >= 0.0);
    let is_ratchet = cycles.len() >= SEVERAL && is_one_sided && cycles.is_sorted_by_key(|cycle| cycle.first);
    (2 * planned >= cycles.len() && peaks_together(cycles)) || is_ratchet
}

/// Whether one cycle goes about as far both ways as any before the last, which may be cut short. The response to an
/// earthquake often has nearly symmetric cycles, but its highest and its lowest slip come apart.
fn peaks_together(cycles: &[Tips]) -> bool {
    let Some((_, earlier)) = cycles.split_last() else { return true };
    let highest = earlier.iter().map(|cycle| cycle.first).fold(f64::NEG_INFINITY, f64::max);
    let lowest = earlier.iter().map(|cycle| cycle.second).fold(f64::INFINITY, f64::min);
    cycles.iter().any(|cycle| cycle.first - cycle.second >= SAME_RANGE * (highest - lowest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_are_regular_with_trailing_cycles_on_one_side_or_with_a_last_push() {
        let tests: [&[f64]; 10] = [
            &[5.0],
            &[4.0, -4.0, 4.0, -4.0, 6.0, -6.0, 6.0, -6.0, 8.0, -8.0, 12.0, -3.0, 0.0],
            &[5.0, -2.0, 0.0],
            &[4.0, -4.0, 8.0, -5.0, 12.0, -5.0, 0.0],
            &[4.0, -4.0, 3.0, -3.0, 8.0, -8.0, 6.0, -6.0, 0.0],
            &[-4.0, 2.0, -8.0, 4.0, -6.0, 3.0, 0.0],
            &[2.0, 0.0, 4.0, 0.0, 3.0, 0.0],
            &[2.0, 1.0, 4.0, 2.8, 6.0, 4.7, 9.0],
            &[4.0, -4.0, 8.0, -8.0, 12.0, -8.0, 30.0],
            &[-0.1, 4.0, -4.0, 3.0, -3.0, 8.0, -8.0, 6.0, -6.0, 0.0],
        ];
        for test in tests {
            assert!(!is_irregular(test, 0.0), "{test:?}");
        }
    }

    #[test]
    fn an_interrupted_swing_is_irregular() {
        let histories: [&[f64]; 6] = [
            &[10.0, 2.0, 4.0, -10.0, 0.0],
            &[10.0, 2.0, 4.0, -10.0],
            &[5.0, -5.5, 10.0, -9.0, 9.0, -10.0, 6.0, -5.5, 0.0],
            &[3.0, -10.0, 10.0, 0.0],
            &[10.0, -8.0, -7.0, -10.0, 10.0, 0.0],
            &[-10.0, 5.0, -5.0, 10.0, 0.0],
        ];
        for history in histories {
            assert!(is_irregular(history, 0.0), "{history:?}");
        }
    }
}

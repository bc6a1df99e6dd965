//! Tells a cyclic test from an irregular history, by its turning points.

use super::reversals;
use crate::numeric::peak;

/// Cycles that stay within this share of the peak say nothing about the pattern.
const SMALL: f64 = 0.2;
/// How far a tip may be from where the pattern puts it, as a share of the cycle's reach.
const TOLERANCE: f64 = 0.15;
/// The share of its cycles that a test may have out of pattern, as after a failure.
const STRAY_CYCLES: f64 = 0.1;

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

    /// Whether it is a copy of the `last` cycle at any scale, goes round it, or moves on from it without crossing zero.
    fn follows(self, last: Self) -> bool {
        let slack = TOLERANCE * self.reach();
        let scale = self.reach() / last.reach();
        let is_copy =
            (self.first - scale * last.first).abs() <= slack && (self.second - scale * last.second).abs() <= slack;
        let advances = self.first >= last.first - slack;
        let goes_round = advances && self.second <= last.second + slack;
        let ratchets = advances && last.second >= -slack;
        is_copy || goes_round || ratchets
    }
}

/// Whether the slips or loads of a history follow no pattern of cycles. Reversals within `dead_band` are noise.
pub(crate) fn is_irregular(history: &[f64], dead_band: f64) -> bool {
    let from_rest = [&[0.0], history].concat();
    let mut tips: Vec<f64> = reversals(&from_rest, dead_band).into_iter().map(|row| from_rest[row]).collect();
    let Some(&first) = tips.first() else { return false };
    // The end is a tip too if the history has not been so far out before.
    let end = from_rest[history.len()];
    if tips.iter().all(|&tip| tip * end.signum() < end.abs()) && end.abs() > SMALL * peak(&tips) {
        tips.push(end);
    }
    // A test may start with a small move the wrong way.
    let has_false_start = first.abs() < SMALL * peak(&tips);
    !(has_pattern(&tips) || (has_false_start && has_pattern(&tips[1..])))
}

fn has_pattern(tips: &[f64]) -> bool {
    let [first, second, ..] = tips else { return true };
    let sign = (first - second).signum();
    let least_reach = SMALL * peak(tips);
    let cycles: Vec<Tips> = tips
        .chunks_exact(2)
        .map(|pair| Tips { first: sign * pair[0], second: sign * pair[1] })
        .filter(|cycle| cycle.reach() >= least_reach)
        .collect();
    let strays = cycles.windows(2).filter(|pair| !pair[1].follows(pair[0])).count();
    strays as f64 <= STRAY_CYCLES * cycles.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_are_regular_with_trailing_cycles_on_one_side_or_with_a_last_push() {
        let tests: [&[f64]; 7] = [
            &[5.0],
            &[4.0, -4.0, 3.0, -3.0, 8.0, -8.0, 6.0, -6.0, 0.0],
            &[-4.0, 2.0, -8.0, 4.0, -6.0, 3.0, 0.0],
            &[2.0, 0.0, 4.0, 0.0, 3.0, 0.0],
            &[2.0, 1.0, 4.0, 2.8, 6.0, 4.7, 9.0],
            &[4.0, -4.0, 8.0, -5.0, 12.0, -5.0, 30.0],
            &[-0.1, 4.0, -4.0, 3.0, -3.0, 8.0, -8.0, 6.0, -6.0, 0.0],
        ];
        for test in tests {
            assert!(!is_irregular(test, 0.0), "{test:?}");
        }
    }

    #[test]
    fn an_interrupted_swing_is_irregular() {
        let histories: [&[f64]; 4] = [
            &[10.0, 2.0, 4.0, -10.0, 0.0],
            &[10.0, 2.0, 4.0, -10.0],
            &[10.0, -8.0, -7.0, -10.0, 10.0, 0.0],
            &[-10.0, 5.0, -5.0, 10.0, 0.0],
        ];
        for history in histories {
            assert!(is_irregular(history, 0.0), "{history:?}");
        }
    }
}

//! The amplitudes of standard cyclic tests. `docs/scenario.md` states each rule.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Protocol {
    Thesis,
    Curee,
    #[serde(rename = "iso-16670")]
    Iso16670,
    #[serde(rename = "en-12512")]
    En12512,
    #[serde(rename = "fema-461")]
    Fema461,
}

/// A cycle at `amplitude`, then `followers` more at `follower_share` of it.
struct Step {
    amplitude: f64,
    followers: usize,
    follower_share: f64,
}

impl Protocol {
    /// The multiple of the reference at which the test ends, unless the user says otherwise.
    pub(crate) fn usual_end(self) -> f64 {
        match self {
            Self::Thesis | Self::Fema461 => 1.0,
            Self::Curee => 1.5,
            Self::Iso16670 => 1.2,
            Self::En12512 => 6.0,
        }
    }

    /// The growth of the late steps, as a multiple of the reference, where it is a constant.
    pub(crate) fn usual_increment(self) -> Option<f64> {
        match self {
            Self::Thesis | Self::Fema461 => None,
            Self::Curee => Some(0.5),
            Self::Iso16670 => Some(0.2),
            Self::En12512 => Some(2.0),
        }
    }

    /// Each cycle's amplitude as a multiple of the reference, up to `end`.
    pub(crate) fn amplitudes(self, end: f64, increment: f64) -> Vec<f64> {
        let steps = (0..)
            .map_while(|index| self.step(index, increment))
            .take_while(|step| step.amplitude <= end * (1.0 + 1e-9));
        let cycles = |step: Step| {
            std::iter::once(step.amplitude).chain(vec![step.amplitude * step.follower_share; step.followers])
        };
        steps.flat_map(cycles).collect()
    }

    fn step(self, index: usize, increment: f64) -> Option<Step> {
        let repeated = |amplitude, cycles: usize| Step { amplitude, followers: cycles - 1, follower_share: 1.0 };
        let trailed = |amplitude, followers| Step { amplitude, followers, follower_share: 0.75 };
        let after = |listed: usize| (index - listed) as f64 * increment;
        Some(match (self, index) {
            (Self::Thesis, _) => repeated(crate::thesis::LOAD_LEVELS.get(index)? / 190.0, 3),
            (Self::Curee, 0) => repeated(0.05, 6),
            (Self::Curee, 1..=6) => {
                let (amplitude, followers) = [(0.075, 6), (0.1, 6), (0.2, 3), (0.3, 3), (0.4, 2), (0.7, 2)][index - 1];
                trailed(amplitude, followers)
            }
            (Self::Curee, _) => trailed(1.0 + after(7), 2),
            (Self::Iso16670, 0..=4) => repeated([0.0125, 0.025, 0.05, 0.075, 0.1][index], 1),
            (Self::Iso16670, _) => repeated(0.2 + after(5), 3),
            (Self::En12512, 0..=1) => repeated([0.25, 0.5][index], 1),
            (Self::En12512, 2..=3) => repeated([0.75, 1.0][index - 2], 3),
            (Self::En12512, _) => repeated(2.0 + after(4), 3),
            (Self::Fema461, _) => repeated(libm::pow(1.4, index as f64 - 9.0), 2),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_runs(protocol: Protocol, runs: &[(f64, usize)]) {
        let found = protocol.amplitudes(protocol.usual_end(), protocol.usual_increment().unwrap_or(0.0));
        let expected: Vec<f64> = runs.iter().flat_map(|&(amplitude, cycles)| vec![amplitude; cycles]).collect();
        assert_eq!(found.len(), expected.len(), "{protocol:?}");
        assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 6e-4), "{protocol:?}: {found:?}");
    }

    #[test]
    fn protocols_have_their_published_amplitudes() {
        #[rustfmt::skip]
        assert_runs(Protocol::Curee, &[
            (0.05, 6), (0.075, 1), (0.056, 6), (0.1, 1), (0.075, 6), (0.2, 1), (0.15, 3), (0.3, 1), (0.225, 3),
            (0.4, 1), (0.3, 2), (0.7, 1), (0.525, 2), (1.0, 1), (0.75, 2), (1.5, 1), (1.125, 2),
        ]);
        #[rustfmt::skip]
        assert_runs(Protocol::Iso16670, &[
            (0.0125, 1), (0.025, 1), (0.05, 1), (0.075, 1), (0.1, 1), (0.2, 3), (0.4, 3), (0.6, 3), (0.8, 3), (1.0, 3), (1.2, 3),
        ]);
        assert_runs(Protocol::En12512, &[(0.25, 1), (0.5, 1), (0.75, 3), (1.0, 3), (2.0, 3), (4.0, 3), (6.0, 3)]);
        let fema = [0.048, 0.068, 0.095, 0.133, 0.186, 0.260, 0.364, 0.510, 0.714, 1.0];
        assert_runs(Protocol::Fema461, &fema.map(|amplitude| (amplitude, 2)));
    }
}

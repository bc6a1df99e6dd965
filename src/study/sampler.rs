//! Correlated random factors. Sample i depends on the seed and on i alone.

use super::distribution::{Distribution, normal_score};
use chacha20::ChaCha8Rng;
use nalgebra::DMatrix;
use rand::{RngExt, SeedableRng};
use rand_distr::{Open01, StandardNormal};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Sampling {
    Random,
    /// Each parameter's range is cut into as many equally likely strata as there are samples.
    LatinHypercube,
}

#[derive(Debug, Clone)]
pub(crate) struct Sampler {
    pub(crate) samples: usize,
    seed: u64,
    sampling: Sampling,
    distributions: Vec<Distribution>,
    correlations: DMatrix<f64>,
    /// Turns independent normal scores into correlated ones.
    mixing: DMatrix<f64>,
}

impl Sampler {
    /// `correlations` are between pairs of normal scores. `None` if they contradict each other.
    pub(crate) fn new(
        samples: usize,
        seed: u64,
        sampling: Sampling,
        distributions: Vec<Distribution>,
        correlations: &[(usize, usize, f64)],
    ) -> Option<Self> {
        // Slightly more than 1 on the diagonal lets a correlation be exactly 1.
        let diagonal = if correlations.is_empty() { 1.0 } else { 1.0 + 1e-12 };
        let mut matrix = DMatrix::from_diagonal_element(distributions.len(), distributions.len(), diagonal);
        for &(first, second, correlation) in correlations {
            matrix[(first, second)] = correlation;
            matrix[(second, first)] = correlation;
        }
        let mixing = matrix.clone().cholesky()?.unpack();
        Some(Self { samples, seed, sampling, distributions, correlations: matrix, mixing })
    }

    pub(super) fn distributions(&self) -> &[Distribution] {
        &self.distributions
    }

    /// As asked for, between the normal scores of two different variables.
    pub(super) fn correlation(&self, first: usize, second: usize) -> f64 {
        self.correlations[(first, second)]
    }

    /// The first draw of a sample, and then as many more as are asked for, which are not stratified.
    /// Each `set` is a set of samples of its own.
    pub(crate) fn draws(&self, set: u64, sample: usize) -> impl Iterator<Item = Vec<f64>> {
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        random.set_stream(within_set(set, sample));
        (0..).map(move |draw| {
            let is_stratified = self.sampling == Sampling::LatinHypercube && draw == 0;
            let mut scores = Vec::with_capacity(self.distributions.len());
            for variable in 0..self.distributions.len() {
                if is_stratified {
                    let in_stratum: f64 = random.sample(Open01);
                    let rank = self.stratum(set, sample, variable) as f64 + in_stratum;
                    scores.push(normal_score(rank / self.samples as f64));
                } else {
                    scores.push(random.sample(StandardNormal));
                }
            }
            self.factors(&scores)
        })
    }

    /// Each variable deals its strata to the samples in an order of its own.
    fn stratum(&self, set: u64, sample: usize, variable: usize) -> u64 {
        let key = scramble(self.seed) ^ scramble(within_set(set, variable));
        shuffled(sample as u64, self.samples as u64, key)
    }

    fn factors(&self, scores: &[f64]) -> Vec<f64> {
        let mixed = |row: usize| (0..=row).map(|column| self.mixing[(row, column)] * scores[column]).sum();
        self.distributions.iter().enumerate().map(|(row, distribution)| distribution.at_score(mixed(row))).collect()
    }
}

/// A number that differs for each index of each set.
fn within_set(set: u64, index: usize) -> u64 {
    (set << 48) | index as u64
}

/// The finishing step of Steele, Lea and Flood's SplitMix64.
fn scramble(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// Entry `index` of a shuffle of `0..count`, found without storing the shuffle: a Feistel cipher,
/// applied again until it lands in range.
fn shuffled(mut index: u64, count: u64, key: u64) -> u64 {
    let half_bits = count.next_power_of_two().ilog2().div_ceil(2).max(3);
    let mask = (1 << half_bits) - 1;
    loop {
        let mut left = index >> half_bits;
        let mut right = index & mask;
        for round in 1..=6 {
            left ^= scramble(key.wrapping_add((round << 56) | right)) & mask;
            std::mem::swap(&mut left, &mut right);
        }
        index = (left << half_bits) | right;
        if index < count {
            return index;
        }
    }
}

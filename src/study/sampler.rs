//! Correlated random factors. Sample i depends on the seed and on i alone.

use super::Distribution;
use nalgebra::DMatrix;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

#[derive(Debug, Clone)]
pub(crate) struct Sampler {
    seed: u64,
    distributions: Vec<Distribution>,
    /// Turns independent normal scores into correlated ones.
    mixing: DMatrix<f64>,
}

impl Sampler {
    /// `correlations` are between pairs of normal scores. `None` if they contradict each other.
    pub(crate) fn new(
        seed: u64,
        distributions: Vec<Distribution>,
        correlations: &[(usize, usize, f64)],
    ) -> Option<Self> {
        // Slightly more than 1 on the diagonal lets a correlation be exactly 1.
        let mut matrix = DMatrix::from_diagonal_element(distributions.len(), distributions.len(), 1.0 + 1e-12);
        for &(first, second, correlation) in correlations {
            (matrix[(first, second)], matrix[(second, first)]) = (correlation, correlation);
        }
        Some(Self { seed, distributions, mixing: matrix.cholesky()?.unpack() })
    }

    /// The first draw of a sample, and then as many more as are asked for.
    pub(crate) fn draws(&self, sample: usize) -> impl Iterator<Item = Vec<f64>> {
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        random.set_stream(sample as u64);
        std::iter::repeat_with(move || {
            let scores: Vec<f64> = self.distributions.iter().map(|_| random.sample(StandardNormal)).collect();
            self.factors(&scores)
        })
    }

    fn factors(&self, scores: &[f64]) -> Vec<f64> {
        let mixed = |row: usize| (0..=row).map(|column| self.mixing[(row, column)] * scores[column]).sum();
        self.distributions.iter().enumerate().map(|(row, distribution)| distribution.at_score(mixed(row))).collect()
    }
}

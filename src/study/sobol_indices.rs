//! First-order and total Sobol indices, gathered in constant memory.
//!
//! The first-order estimator is that of Saltelli and others (2010), centred on the mean, and the
//! total one is Jansen's (1999). Each is a ratio of means, so its interval comes by the delta method.

use super::estimate::{Estimate, NORMAL_95};
use super::sampler::Sampler;

/// An output whose standard deviation is a smaller share of its mean than this does not vary.
const LEAST_SPREAD: f64 = 1e-8;

/// The factors at a place in the scheme: A, B, and then A with one variable from B.
pub(super) fn mix(mut a: Vec<f64>, b: Vec<f64>, position: usize) -> Vec<f64> {
    match position {
        0 => a,
        1 => b,
        _ => {
            let variable = position - 2;
            a[variable] = b[variable];
            a
        }
    }
}

// The terms whose means give the indices. A and B are outputs, and d is the change that one variable makes to A.
/// B d.
const B_TIMES_CHANGE: usize = 0;
/// d.
const CHANGE: usize = 1;
/// d²/2.
const HALF_CHANGE_SQUARED: usize = 2;
/// A + B.
const SUM: usize = 3;
/// (A² + B²)/2.
const MEAN_SQUARE: usize = 4;
const TERMS: usize = 5;

/// The indices of one variable.
#[derive(Clone, Copy)]
pub(super) struct Indices {
    pub(super) first_order: Estimate,
    pub(super) total: Estimate,
}

/// The sums of one variable's terms, and of their products.
#[derive(Clone, Default)]
struct TermSums {
    sums: [f64; TERMS],
    products: [[f64; TERMS]; TERMS],
}

impl TermSums {
    fn add(&mut self, a: f64, b: f64, change: f64) {
        let mut terms = [0.0; TERMS];
        terms[B_TIMES_CHANGE] = b * change;
        terms[CHANGE] = change;
        terms[HALF_CHANGE_SQUARED] = 0.5 * change * change;
        terms[SUM] = a + b;
        terms[MEAN_SQUARE] = 0.5 * (a * a + b * b);
        for (row, term) in terms.iter().enumerate() {
            self.sums[row] += term;
            for (product, other) in self.products[row].iter_mut().zip(terms) {
                *product += term * other;
            }
        }
    }

    /// `None` if the output, which was measured from `origin`, does not vary.
    fn indices(&self, samples: f64, origin: f64) -> Option<Indices> {
        let means = self.sums.map(|sum| sum / samples);
        let mean = means[SUM] / 2.0;
        let variance = means[MEAN_SQUARE] - mean * mean;
        let varies = variance.sqrt() > LEAST_SPREAD * (origin + mean).abs();
        if !varies {
            return None;
        }
        // `weights` are the derivatives of the numerator by the means of the terms.
        let over_variance = |numerator: f64, mut weights: [f64; TERMS]| {
            let index = numerator / variance;
            weights[SUM] += index * mean;
            weights[MEAN_SQUARE] -= index;
            let spread = self.variance_of(&weights, samples);
            Estimate::with_margin(index, NORMAL_95 * (spread.abs() / (samples - 1.0)).sqrt() / variance)
        };

        let mut weights = [0.0; TERMS];
        weights[B_TIMES_CHANGE] = 1.0;
        weights[CHANGE] = -mean;
        weights[SUM] = -means[CHANGE] / 2.0;
        let first_order = over_variance(means[B_TIMES_CHANGE] - mean * means[CHANGE], weights);

        let mut weights = [0.0; TERMS];
        weights[HALF_CHANGE_SQUARED] = 1.0;
        let total = over_variance(means[HALF_CHANGE_SQUARED], weights);
        Some(Indices { first_order, total })
    }

    /// The variance of a weighted sum of the terms.
    fn variance_of(&self, weights: &[f64; TERMS], samples: f64) -> f64 {
        let means = self.sums.map(|sum| sum / samples);
        let mut variance = 0.0;
        for row in 0..TERMS {
            for column in 0..TERMS {
                let covariance = self.products[row][column] / samples - means[row] * means[column];
                variance += weights[row] * weights[column] * covariance;
            }
        }
        variance
    }
}

/// Gathers the indices of one output.
pub(super) struct Estimator {
    samples: usize,
    /// Outputs are measured from the first one, which keeps the sums from cancelling.
    origin: f64,
    variables: Vec<TermSums>,
}

impl Estimator {
    pub(super) fn new(variables: usize) -> Self {
        Self { samples: 0, origin: 0.0, variables: vec![TermSums::default(); variables] }
    }

    pub(super) fn samples(&self) -> usize {
        self.samples
    }

    /// One sample's `outputs`, in the order of [`mix`].
    pub(super) fn add(&mut self, outputs: &[f64]) {
        let [a, b, mixed @ ..] = outputs else { unreachable!("a sample has the outputs A and B") };
        if self.samples == 0 {
            self.origin = *a;
        }
        self.samples += 1;
        for (sums, mixed) in self.variables.iter_mut().zip(mixed) {
            sums.add(a - self.origin, b - self.origin, mixed - a);
        }
    }

    /// Those of each variable. `None` if the output does not vary.
    pub(super) fn indices(&self) -> Option<Vec<Indices>> {
        self.variables.iter().map(|sums| sums.indices(self.samples as f64, self.origin)).collect()
    }
}

/// The indices of a plain function, by the same sampling and estimators as a study's. Each variable has its
/// first-order and its total index, and each of those is a value and the two ends of its interval.
pub(crate) fn indices_of(sampler: &Sampler, variables: usize, function: impl Fn(&[f64]) -> f64) -> Vec<[[f64; 3]; 2]> {
    let mut estimator = Estimator::new(variables);
    for sample in 0..sampler.samples {
        let first_draw = |set| sampler.draws(set, sample).next().expect("the draws never end");
        let a = first_draw(0);
        let b = first_draw(1);
        let output = |position| function(&mix(a.clone(), b.clone(), position));
        estimator.add(&(0..variables + 2).map(output).collect::<Vec<f64>>());
    }
    let numbers = |Estimate { value, low, high }| [value, low, high];
    let indices = estimator.indices().unwrap_or_default();
    indices.iter().map(|indices| [numbers(indices.first_order), numbers(indices.total)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{Distribution, Sampling};

    #[test]
    fn intervals_cover_the_closed_form_nineteen_times_in_twenty() {
        // For standard normal inputs this has a variance of 6.
        let function = |x: &[f64]| 1e4 + 2.0 * x[0] + x[1] + x[0] * x[1];
        let exact = [4.0 / 6.0, 5.0 / 6.0, 1.0 / 6.0, 2.0 / 6.0];
        let mut covered = [0; 4];
        for seed in 0..400 {
            let normals = vec![Distribution::Normal { mean: 0.0, sd: 1.0 }; 2];
            let sampler = Sampler::new(1000, seed, Sampling::Random, normals, &[]).unwrap();
            for (index, &[_, low, high]) in indices_of(&sampler, 2, function).as_flattened().iter().enumerate() {
                if (low..=high).contains(&exact[index]) {
                    covered[index] += 1;
                }
            }
        }
        assert!(covered.iter().all(|count| (364..=394).contains(count)), "{covered:?}");
    }
}

//! The distributions of a sampled factor.

use crate::numeric::bisect;
use libm::{erfc, exp, lgamma, log, log1p, pow};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Distribution {
    Normal { mean: f64, sd: f64 },
    Lognormal { log_mean: f64, log_sd: f64 },
    Uniform { min: f64, max: f64 },
    Weibull { scale: f64, shape: f64 },
}

/// The chance that a standard normal variable is below `score`.
pub(crate) fn normal_below(score: f64) -> f64 {
    0.5 * erfc(-score * std::f64::consts::FRAC_1_SQRT_2)
}

/// The inverse of [`normal_below`], by Halley's method on the nearer tail.
pub(super) fn normal_score(chance: f64) -> f64 {
    let tail = chance.min(1.0 - chance).max(1e-300);
    let mut score = -(-2.0 * log(2.0 * tail)).sqrt() * 0.9;
    for _ in 0..20 {
        let step = (normal_below(score) - tail) * std::f64::consts::TAU.sqrt() * exp(0.5 * score * score);
        score -= step / (1.0 + 0.5 * score * step).max(0.25);
        if step.abs() < 1e-6 {
            break;
        }
    }
    if chance > 0.5 { -score } else { score }
}

impl Distribution {
    pub(crate) fn lognormal(mean: f64, cov: f64) -> Self {
        let variance = log1p(cov * cov);
        Self::Lognormal { log_mean: log(mean) - variance / 2.0, log_sd: variance.sqrt() }
    }

    pub(crate) fn weibull(mean: f64, cov: f64) -> Self {
        let inverse_shape = bisect(0.0, 10.0, |x| lgamma(1.0 + 2.0 * x) - 2.0 * lgamma(1.0 + x) - log1p(cov * cov));
        Self::Weibull { scale: mean / exp(lgamma(1.0 + inverse_shape)), shape: 1.0 / inverse_shape }
    }

    /// The value with the same rank as a standard normal `score`.
    pub(crate) fn at_score(self, score: f64) -> f64 {
        match self {
            Self::Normal { mean, sd } => mean + sd * score,
            Self::Lognormal { log_mean, log_sd } => exp(log_mean + log_sd * score),
            Self::Uniform { min, max } => min + (max - min) * normal_below(score),
            Self::Weibull { scale, shape } => scale * pow(-log(normal_below(-score)), 1.0 / shape),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scores_are_those_of_the_normal_table() {
        for (chance, score) in
            [(0.5, 0.0), (0.975, 1.959_963_985), (0.001, -3.090_232_306), (1e-12, -7.034_483_825), (0.6, 0.253_347_103)]
        {
            assert!((normal_score(chance) - score).abs() < 1e-8, "{chance}");
        }
    }

    #[test]
    fn a_weibull_of_unit_cov_is_the_exponential() {
        let median = Distribution::weibull(3.0, 1.0).at_score(0.0);
        assert!((median - 3.0 * std::f64::consts::LN_2).abs() < 1e-9);
    }
}

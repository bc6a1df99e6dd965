//! The distributions of a sampled factor.

use crate::numeric::bisect;
use libm::{erfc, exp, expm1, lgamma, log, log1p, pow};

/// Moments are integrated over normal scores this far to either side, in this many steps to a side.
const FARTHEST_SCORE: f64 = 12.0;
const SCORE_STEPS: i32 = 400;

#[derive(Debug, Clone)]
pub(crate) enum Distribution {
    Normal { mean: f64, sd: f64 },
    Lognormal { log_mean: f64, log_sd: f64 },
    Uniform { min: f64, max: f64 },
    Weibull { scale: f64, shape: f64 },
    Truncated(Box<Truncated>),
}

/// The part of a distribution that lies between two values.
#[derive(Debug, Clone)]
pub(crate) struct Truncated {
    parent: Distribution,
    min: f64,
    max: f64,
    /// The parent's chances of a value below `min`, between the two, and above `max`.
    below: f64,
    between: f64,
    above: f64,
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

/// The score with these chances below and above it. The smaller one has the more digits.
fn score_between(below: f64, above: f64) -> f64 {
    if below < above { normal_score(below) } else { -normal_score(above) }
}

impl Truncated {
    fn at_score(&self, score: f64) -> f64 {
        let below = self.below + self.between * normal_below(score);
        let above = self.above + self.between * normal_below(-score);
        self.parent.at_score(score_between(below, above)).clamp(self.min, self.max)
    }

    fn score_of(&self, value: f64) -> f64 {
        let in_parent = self.parent.score_of(value);
        let below = (normal_below(in_parent) - self.below) / self.between;
        let above = (normal_below(-in_parent) - self.above) / self.between;
        score_between(below, above)
    }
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

    /// Its part from `min` to `max`, either of which may be infinite.
    pub(crate) fn truncated(self, min: f64, max: f64) -> Self {
        let below = normal_below(self.score_of(min));
        let above = normal_below(-self.score_of(max));
        Self::Truncated(Box::new(Truncated { parent: self, min, max, below, between: 1.0 - below - above, above }))
    }

    /// The share of the distribution that truncation has left.
    pub(crate) fn kept_share(&self) -> f64 {
        if let Self::Truncated(truncated) = self { truncated.between } else { 1.0 }
    }

    /// The value with the same rank as a standard normal `score`.
    pub(crate) fn at_score(&self, score: f64) -> f64 {
        match *self {
            Self::Truncated(ref truncated) => truncated.at_score(score),
            Self::Normal { mean, sd } => mean + sd * score,
            Self::Lognormal { log_mean, log_sd } => exp(log_mean + log_sd * score),
            Self::Uniform { min, max } => min + (max - min) * normal_below(score),
            Self::Weibull { scale, shape } => scale * pow(-log(normal_below(-score)), 1.0 / shape),
        }
    }

    /// The inverse of [`Self::at_score`].
    pub(super) fn score_of(&self, value: f64) -> f64 {
        match *self {
            Self::Truncated(ref truncated) => truncated.score_of(value),
            Self::Normal { mean, sd } => (value - mean) / sd,
            Self::Lognormal { log_mean, log_sd } => (log(value.max(0.0)) - log_mean) / log_sd,
            Self::Uniform { min, max } => score_between((value - min) / (max - min), (max - value) / (max - min)),
            Self::Weibull { scale, shape } => {
                let hazard = pow(value.max(0.0) / scale, shape);
                score_between(-expm1(-hazard), exp(-hazard))
            }
        }
    }

    /// By the trapezoidal rule over the scores, which is exact to rounding for so smooth an integrand.
    pub(super) fn mean_and_sd(&self) -> (f64, f64) {
        let median = self.at_score(0.0);
        let mut weights = 0.0;
        let mut offsets = 0.0;
        let mut squares = 0.0;
        for step in -SCORE_STEPS..=SCORE_STEPS {
            let score = FARTHEST_SCORE * f64::from(step) / f64::from(SCORE_STEPS);
            let weight = exp(-0.5 * score * score);
            let offset = self.at_score(score) - median;
            weights += weight;
            offsets += weight * offset;
            squares += weight * offset * offset;
        }
        let shift = offsets / weights;
        (median + shift, (squares / weights - shift * shift).sqrt())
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
    fn truncated_distributions_have_the_moments_of_their_closed_forms() {
        use std::f64::consts::{E, PI};
        let standard = || Distribution::Normal { mean: 0.0, sd: 1.0 };
        let exponential = || Distribution::weibull(1.0, 1.0);
        // The normal table at 1 and at 2.
        let below_1 = 0.841_344_746_069;
        let below_2 = 0.977_249_868_052;
        let upper_mean = 2.0 * E.sqrt() * below_1;
        let cases = [
            (standard().truncated(0.0, f64::INFINITY), (2.0 / PI).sqrt(), 1.0 - 2.0 / PI),
            (standard().truncated(-1.0, 1.0), 0.0, 1.0 - (2.0 / PI / E).sqrt() / (2.0 * below_1 - 1.0)),
            (exponential().truncated(9.0, f64::INFINITY), 10.0, 1.0),
            (exponential().truncated(f64::NEG_INFINITY, 1.0), 1.0 - 1.0 / (E - 1.0), 1.0 - E / (E - 1.0).powi(2)),
            (Distribution::Uniform { min: 0.0, max: 4.0 }.truncated(1.0, 7.0), 2.5, 0.75),
            (
                Distribution::Lognormal { log_mean: 0.0, log_sd: 1.0 }.truncated(1.0, f64::INFINITY),
                upper_mean,
                2.0 * E * E * below_2 - upper_mean * upper_mean,
            ),
            (Distribution::lognormal(2.0, 3.0), 2.0, 36.0),
        ];
        for (distribution, mean, variance) in cases {
            let (found_mean, found_sd) = distribution.mean_and_sd();
            assert!((found_mean - mean).abs() < 1e-9 && (found_sd.powi(2) - variance).abs() < 1e-9, "{distribution:?}");
            for score in [-3.0, -0.4, 0.0, 2.5] {
                assert!((distribution.score_of(distribution.at_score(score)) - score).abs() < 1e-7, "{distribution:?}");
            }
        }
    }

    #[test]
    fn a_weibull_of_unit_cov_is_the_exponential() {
        let median = Distribution::weibull(3.0, 1.0).at_score(0.0);
        assert!((median - 3.0 * std::f64::consts::LN_2).abs() < 1e-9);
    }
}

//! Mean, spread and percentiles of a stream of numbers, with 95 % confidence intervals.

use crate::table::Table;
use statrs::distribution::{ContinuousCDF, StudentsT};
use std::collections::BTreeMap;

/// The order of [`Tally::estimates`].
pub(crate) const STATISTICS: &str = "count mean sd p05 p16 p50 p84 p95";

/// One statistic of a summary's column, for each cycle or level.
pub(crate) fn statistic(summary: &Table, name: &str, which: &str) -> Vec<f64> {
    let known = STATISTICS.split(' ');
    let first = known.clone().position(|known| known == which).unwrap_or(0);
    summary.column(name).unwrap_or_default().iter().skip(first).step_by(known.count()).copied().collect()
}

const PERCENTILES: [f64; 5] = [0.05, 0.16, 0.5, 0.84, 0.95];
pub(super) const NORMAL_95: f64 = 1.959_964;
/// Values kept as they are. Past this they are counted in bins, so that memory stops growing.
const EXACT_VALUES: usize = 10_000;
/// Leaves 11 bits of mantissa: a bin's middle is within 0.025 % of its values.
const BIN_SHIFT: u32 = 41;

/// A figure and the ends of its confidence interval.
pub(crate) type Estimate = [f64; 3];

#[derive(Debug, Clone, Default)]
pub(crate) struct Tally {
    count: f64,
    /// Values known only to be larger than all others. They count in the percentiles alone.
    beyond: f64,
    /// Powers 1 to 4 are summed about the first value, which keeps them from cancelling.
    origin: f64,
    sums: [f64; 4],
    values: Vec<f64>,
    bins: BTreeMap<i64, u64>,
}

/// A number whose order is that of the values, and back.
fn ordered(bits: i64) -> i64 {
    bits ^ ((bits >> 63) as u64 >> 1) as i64
}

/// A sample's third and fourth moments about its mean, in standard deviations.
struct Shape {
    skewness: f64,
    kurtosis: f64,
}

/// The 95 % interval of a standard deviation from `count` values. `t` is Student's.
///
/// The standard error of its logarithm grows with the kurtosis. A sample that has missed a long tail
/// understates the spread and the kurtosis together. So the upper end takes the skewness at the top of
/// its own 95 % interval, and adds the kurtosis that a lognormal distribution gains with that skewness.
fn sd_interval(sd: f64, shape: Shape, count: f64, t: f64) -> [f64; 2] {
    /// The first term of the series for a lognormal's excess kurtosis.
    const KURTOSIS_PER_SQUARED_SKEWNESS: f64 = 16.0 / 9.0;
    let factor = |kurtosis: f64| {
        let standard_error = 0.5 * ((kurtosis - (count - 3.0) / (count - 1.0)) / count).sqrt();
        libm::exp(t * standard_error)
    };
    let seen = shape.skewness.abs();
    let possible = seen + NORMAL_95 * (6.0 / count).sqrt();
    let unseen_kurtosis = KURTOSIS_PER_SQUARED_SKEWNESS * (possible * possible - seen * seen);
    [sd / factor(shape.kurtosis), sd * factor(shape.kurtosis + unseen_kurtosis)]
}

impl Tally {
    /// Values that are not finite are left out, and the count shows it.
    pub(crate) fn add(&mut self, value: f64) {
        if !value.is_finite() {
            return;
        }
        if self.count == 0.0 {
            self.origin = value;
        }
        self.count += 1.0;
        let offset = value - self.origin;
        let square = offset * offset;
        self.sums
            .iter_mut()
            .zip([offset, square, square * offset, square * square])
            .for_each(|(sum, power)| *sum += power);
        if self.values.len() == EXACT_VALUES {
            self.move_to_bins();
        }
        self.values.push(value);
    }

    pub(crate) fn add_beyond_all(&mut self) {
        self.beyond += 1.0;
    }

    fn move_to_bins(&mut self) {
        let mut bins: Vec<i64> =
            self.values.drain(..).map(|value| ordered(value.to_bits() as i64) >> BIN_SHIFT).collect();
        bins.sort_unstable();
        for same in bins.chunk_by(|a, b| a == b) {
            *self.bins.entry(same[0]).or_default() += same.len() as u64;
        }
    }

    /// Each distinct value in order, with the number of values up to and including it.
    fn ranks(&mut self) -> Vec<(f64, f64)> {
        if self.bins.is_empty() {
            self.values.sort_by(f64::total_cmp);
            return self.values.iter().copied().zip((1..).map(f64::from)).collect();
        }
        self.move_to_bins();
        let (mut below, is_constant) = (0, self.sums[1] == 0.0);
        let middle = |bin: i64| f64::from_bits(ordered(bin << BIN_SHIFT | 1 << (BIN_SHIFT - 1)) as u64);
        let rank = |(&bin, &count): (&i64, &u64)| {
            below += count;
            (
                if is_constant {
                    self.origin
                } else if bin == 0 || bin == -1 {
                    0.0
                } else {
                    middle(bin)
                },
                below as f64,
            )
        };
        self.bins.iter().map(rank).collect()
    }

    fn shape(&self) -> Shape {
        let [m1, m2, m3, m4] = self.sums.map(|sum| sum / self.count);
        let variance = m2 - m1 * m1;
        if variance <= 0.0 {
            return Shape { skewness: 0.0, kurtosis: 1.0 };
        }
        let third = m3 - 3.0 * m1 * m2 + 2.0 * m1 * m1 * m1;
        let fourth = m4 - 4.0 * m1 * m3 + 6.0 * m1 * m1 * m2 - 3.0 * m1.powi(4);
        Shape { skewness: third / (variance * variance.sqrt()), kurtosis: fourth / (variance * variance) }
    }

    /// `cluster` values in a row share one sample, and count as one towards the intervals.
    pub(crate) fn estimates(&mut self, cluster: usize) -> Vec<Estimate> {
        let (count, independent) = (self.count, self.count / cluster as f64);
        let [m1, m2, ..] = self.sums.map(|sum| sum / count);
        let variance = m2 - m1 * m1;
        let (mean, sd) = (self.origin + m1, (variance.abs() * count / (count - 1.0)).sqrt());
        let t = StudentsT::new(0.0, 1.0, (independent - 1.0).min(1e4))
            .map_or(f64::NAN, |student| student.inverse_cdf(0.975));
        let mean_margin = t * sd / independent.sqrt();
        let [sd_low, sd_high] = sd_interval(sd, self.shape(), independent, t);
        let ranks = self.ranks();
        let (ranked, top) = (count + self.beyond, if self.beyond > 0.0 { f64::INFINITY } else { f64::NAN });
        let at_rank =
            |rank: f64| ranks.get(ranks.partition_point(|entry| entry.1 <= rank)).map_or(top, |entry| entry.0);
        let quantile = |share: f64| {
            let rank = share * (ranked - 1.0);
            match (at_rank(rank.floor()), at_rank(rank.ceil())) {
                _ if !(0.0..=1.0).contains(&share) => f64::NAN,
                (_, f64::INFINITY) => f64::INFINITY,
                (below, above) => below + rank.fract() * (above - below),
            }
        };
        let percentile = |share: f64| {
            let margin = NORMAL_95 * (share * (1.0 - share) * cluster as f64 / ranked).sqrt();
            [share, share - margin, share + margin].map(quantile)
        };
        let moments = [[count; 3], [mean, mean - mean_margin, mean + mean_margin], [sd, sd_low, sd_high]];
        moments.into_iter().chain(PERCENTILES.map(percentile)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    fn estimates(values: impl Iterator<Item = f64>) -> Vec<Estimate> {
        let mut tally = Tally::default();
        values.for_each(|value| tally.add(value));
        tally.estimates(1)
    }

    #[test]
    fn a_small_sample_has_its_textbook_figures() {
        let found = estimates([2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0, 9.0, f64::NAN].into_iter());
        assert_eq!((found[0][0], found[1][0], found[5][0]), (8.0, 5.0, 4.5));
        assert!((found[2][0] - 2.138_09).abs() < 1e-5);
        assert!((found[1][2] - 5.0 - 2.3646 * 2.138_09 / 8f64.sqrt()).abs() < 1e-3);
        assert!(found[3][1].is_nan(), "eight values cannot bound the 5th percentile from below");
    }

    #[test]
    fn binned_percentiles_stay_within_their_stated_error() {
        let found = estimates((0..=100_000).map(|step| f64::from(step) / 1000.0 - 20.0));
        for (estimate, exact) in found[3..].iter().zip([-15.0, -4.0, 30.0, 64.0, 75.0]) {
            assert!((estimate[0] / exact - 1.0).abs() < 2.5e-4, "{estimate:?}");
        }
    }

    /// How often, in percent, the intervals of the mean, the standard deviation and each percentile hold the truth.
    /// The values are normal, or lognormal with the coefficient of variation `cov`.
    fn coverage(size: usize, cov: Option<f64>) -> [f64; 7] {
        const TRIALS: usize = 4000;
        let from_normal = |normal: f64| match cov {
            Some(cov) => {
                let variance = (1.0 + cov * cov).ln();
                (normal * variance.sqrt() - variance / 2.0).exp()
            }
            None => 1.0 + normal,
        };
        let percentiles = [-1.644_854, -0.994_458, 0.0, 0.994_458, 1.644_854].map(from_normal);
        let truths = [&[1.0, cov.unwrap_or(1.0)][..], &percentiles].concat();
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut covered = [TRIALS; 7];
        for _ in 0..TRIALS {
            let found = estimates((0..size).map(|_| from_normal(random.sample(rand_distr::StandardNormal))));
            for ((count, &[_, low, high]), &truth) in covered.iter_mut().zip(&found[1..]).zip(&truths) {
                // An end that is NaN leaves that side open.
                if truth < low || truth > high {
                    *count -= 1;
                }
            }
        }
        covered.map(|count| 100.0 * count as f64 / TRIALS as f64)
    }

    #[test]
    fn intervals_cover_the_truth_nineteen_times_in_twenty() {
        for (size, cov) in [(22, None), (22, Some(0.5)), (100, None), (100, Some(0.5))] {
            let found = coverage(size, cov);
            assert!(found.iter().all(|percent| (93.0..=98.0).contains(percent)), "{size}, {cov:?}: {found:?}");
        }
    }
}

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

    /// `cluster` values in a row share one sample, and count as one towards the intervals.
    pub(crate) fn estimates(&mut self, cluster: usize) -> Vec<Estimate> {
        let (count, independent) = (self.count, self.count / cluster as f64);
        let [m1, m2, m3, m4] = self.sums.map(|sum| sum / count);
        let variance = m2 - m1 * m1;
        let (mean, sd) = (self.origin + m1, (variance.abs() * count / (count - 1.0)).sqrt());
        let t = StudentsT::new(0.0, 1.0, (independent - 1.0).min(1e4))
            .map_or(f64::NAN, |student| student.inverse_cdf(0.975));
        let mean_margin = t * sd / independent.sqrt();
        // The spread's interval allows for heavy tails through the kurtosis.
        let kurtosis = if variance > 0.0 {
            (m4 - 4.0 * m1 * m3 + 6.0 * m1 * m1 * m2 - 3.0 * m1.powi(4)) / (variance * variance)
        } else {
            1.0
        };
        let sd_factor =
            libm::exp(0.5 * t * ((kurtosis - (independent - 3.0) / (independent - 1.0)) / independent).sqrt());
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
        let moments =
            [[count; 3], [mean, mean - mean_margin, mean + mean_margin], [sd, sd / sd_factor, sd * sd_factor]];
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

    #[test]
    fn intervals_cover_the_truth_nineteen_times_in_twenty() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let truth = [0.0, 1.0, -1.6449, -0.9945, 0.0, 0.9945, 1.6449];
        let mut covered = [0; 7];
        for _ in 0..1000 {
            let found = estimates((0..300).map(|_| random.sample(rand_distr::StandardNormal)));
            for index in 0..7 {
                covered[index] +=
                    usize::from(found[index + 1][1] <= truth[index] && truth[index] <= found[index + 1][2]);
            }
        }
        assert!(covered.iter().all(|count| (920..=975).contains(count)), "{covered:?}");
    }
}

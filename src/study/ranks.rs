//! The order of a stream of numbers, in bounded memory.

use std::collections::BTreeMap;

/// Values kept as they are. Past this they are counted in bins, so that memory stops growing.
const EXACT_VALUES: usize = 10_000;
/// Leaves 11 bits of mantissa: a bin's middle is within 0.025 % of its values.
const BIN_SHIFT: u32 = 41;

#[derive(Debug, Clone, Default)]
pub(super) struct Ranking {
    values: Vec<f64>,
    bins: BTreeMap<i64, u64>,
}

/// Values in rising order.
pub(super) struct Ranks(Vec<Rank>);

struct Rank {
    value: f64,
    /// The number of values up to and including this one.
    count: f64,
}

impl Ranks {
    /// The value that has `rank` others below it.
    pub(super) fn at(&self, rank: f64) -> Option<f64> {
        let index = self.0.partition_point(|entry| entry.count <= rank);
        Some(self.0.get(index)?.value)
    }
}

impl Ranking {
    pub(super) fn add(&mut self, value: f64) {
        if self.values.len() == EXACT_VALUES {
            self.move_to_bins();
        }
        self.values.push(value);
    }

    fn move_to_bins(&mut self) {
        let mut bins: Vec<i64> = self.values.drain(..).map(bin_of).collect();
        bins.sort_unstable();
        for same in bins.chunk_by(|a, b| a == b) {
            *self.bins.entry(same[0]).or_default() += same.len() as u64;
        }
    }

    /// `constant` is the value that all have, if there is one. It stays exact in a bin.
    pub(super) fn ranks(&mut self, constant: Option<f64>) -> Ranks {
        if self.bins.is_empty() {
            self.values.sort_by(f64::total_cmp);
            let counted = self.values.iter().zip(1..);
            return Ranks(counted.map(|(&value, count)| Rank { value, count: f64::from(count) }).collect());
        }
        self.move_to_bins();
        let mut ranks = Vec::new();
        let mut so_far = 0;
        for (&bin, &count) in &self.bins {
            so_far += count;
            ranks.push(Rank { value: constant.unwrap_or(middle_of(bin)), count: so_far as f64 });
        }
        Ranks(ranks)
    }
}

/// Turns a float's bits into an integer whose order is that of the floats, and back.
fn ordered(bits: i64) -> i64 {
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

fn bin_of(value: f64) -> i64 {
    ordered(value.to_bits() as i64) >> BIN_SHIFT
}

fn middle_of(bin: i64) -> f64 {
    let holds_zero = bin == 0 || bin == -1;
    if holds_zero {
        return 0.0;
    }
    let half_a_bin = 1 << (BIN_SHIFT - 1);
    f64::from_bits(ordered((bin << BIN_SHIFT) | half_a_bin) as u64)
}

//! ASTM E2126's average envelope, which averages both the slip and the load of corresponding points.

use super::{Envelope, PhaseMark, Point};

/// Excursions whose slips differ by more than this factor are not of the same phase.
const MOST_UNEVEN: f64 = 2.5;

/// Corresponding slips on the two sides.
type Match = [f64; 2];

impl Envelope {
    /// It ends with the last phase that both sides have. `None` if the sides have nothing in common.
    pub(in crate::lab) fn average(first: &Self, second: &Self) -> Option<Self> {
        let mut average = Self::at_origin(first.load_noise.max(second.load_noise));
        let mut from = [0.0; 2];
        for to in matches(first, second) {
            let mut shares: Vec<f64> = first.shares(from[0], to[0]).chain(second.shares(from[1], to[1])).collect();
            shares.sort_by(f64::total_cmp);
            let between =
                shares.into_iter().map(|share| [0, 1].map(|side| from[side] + share * (to[side] - from[side])));
            for slips in between.chain([to]) {
                let load = 0.5 * (first.load_at(slips[0]) + second.load_at(slips[1]));
                average.push(Point { slip: 0.5 * (slips[0] + slips[1]), load });
            }
            from = to;
        }
        (average.peak().load > 0.0).then_some(average)
    }

    /// For each point between two slips, the share of the way that it stands at.
    fn shares(&self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        let start = self.slips.partition_point(|&slip| slip <= from);
        self.slips[start..].iter().take_while(move |&&slip| slip < to).map(move |slip| (slip - from) / (to - from))
    }
}

/// The peaks of each phase that both sides have, and then the ends of the last such phase.
fn matches(first: &Envelope, second: &Envelope) -> Vec<Match> {
    // Either side may open each cycle. The right order is the one that leaves fewer phases without a partner.
    let first_opens = partners(first, second, 1);
    let second_opens = partners(first, second, -1);
    let pairs = if second_opens.len() > first_opens.len() { second_opens } else { first_opens };
    let mut matches: Vec<Match> = pairs.iter().map(|pair| pair.map(|phase| phase.slip_at_peak)).collect();
    matches.extend(pairs.last().map(|pair| pair.map(|phase| phase.last_slip)).filter(|&ends| is_even(ends)));
    matches
}

/// Each phase of `first` with that of `second` which begins `offset` legs later.
fn partners(first: &Envelope, second: &Envelope, offset: isize) -> Vec<[PhaseMark; 2]> {
    let with_partner = |phase: &PhaseMark| {
        let leg = phase.leg.checked_add_signed(offset)?;
        let partner = second.phases[second.phases.binary_search_by_key(&leg, |partner| partner.leg).ok()?];
        is_even([phase.slip_at_peak, partner.slip_at_peak]).then_some([*phase, partner])
    };
    first.phases.iter().filter_map(with_partner).collect()
}

fn is_even([first, second]: Match) -> bool {
    first.max(second) <= MOST_UNEVEN * first.min(second)
}

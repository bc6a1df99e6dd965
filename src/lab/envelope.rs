//! Envelopes of a test, and the yield points that ASTM E2126 and EN 12512 draw on them.

use super::Test;
use crate::numeric::{interpolate, peak};

/// An excursion belongs to the envelope if it goes this much farther than any before it.
const FARTHER: f64 = 1.05;
/// A test with few reversals gives its whole curve, in about this many points.
const CURVE_POINTS: f64 = 500.0;

/// Loads at rising slips from the origin, both taken as positive.
#[derive(Debug, Clone)]
pub(crate) struct Envelope {
    pub(crate) slips: Vec<f64>,
    pub(crate) loads: Vec<f64>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Yield {
    pub(crate) stiffness: f64,
    pub(crate) slip: f64,
    pub(crate) load: f64,
    pub(crate) ductility: f64,
}

impl Envelope {
    /// The side of `sign`. `None` if the test hardly goes there.
    pub(super) fn of(test: &Test, reversals: &[usize], sign: f64) -> Option<Self> {
        let mut envelope = Self { slips: vec![0.0], loads: vec![0.0] };
        let point = |row: usize| (sign * test.slips[row], sign * test.loads[row]);
        let (range, mut reach, mut start) = (peak(&test.slips), 0.0, 0);
        for end in reversals.iter().copied().chain([test.slips.len() - 1]) {
            let new_ground = (start..=end).map(point).filter(|&(slip, _)| slip > reach);
            if reversals.len() < 4 {
                new_ground.for_each(|point| envelope.push(point, range / CURVE_POINTS));
            } else if point(end).0 > FARTHER * reach {
                // The cycle's peak load, and its tip too if the load has fallen on the way there.
                new_ground.max_by(|a, b| a.1.total_cmp(&b.1)).into_iter().for_each(|point| envelope.push(point, 0.0));
                envelope.push(point(end), 0.02 * point(end).0);
            }
            (reach, start) = (point(end).0.max(reach), end);
        }
        (envelope.reach() > 0.05 * range && envelope.peak().1 > 0.0).then_some(envelope)
    }

    /// Within `spacing` of the last point, it only replaces a lower one.
    fn push(&mut self, (slip, load): (f64, f64), spacing: f64) {
        let last = self.slips.len() - 1;
        if slip > self.slips[last] + spacing {
            self.slips.push(slip);
            self.loads.push(load);
        } else if last > 0
            && slip >= self.slips[last]
            && load > self.loads[last]
            && load > self.peak().1
            && slip - self.slips[last - 1] <= 2.0 * spacing
        {
            (self.slips[last], self.loads[last]) = (slip, load);
        }
    }

    /// The mean load at each slip that both reach.
    pub(super) fn mean(first: &Self, second: &Self) -> Self {
        let reach = first.reach().min(second.reach());
        let mut slips: Vec<f64> =
            first.slips.iter().chain(&second.slips).copied().filter(|&slip| slip <= reach).collect();
        slips.sort_by(f64::total_cmp);
        slips.dedup();
        Self { loads: slips.iter().map(|&slip| 0.5 * (first.load_at(slip) + second.load_at(slip))).collect(), slips }
    }

    pub(crate) fn reach(&self) -> f64 {
        self.slips[self.slips.len() - 1]
    }

    pub(crate) fn load_at(&self, slip: f64) -> f64 {
        interpolate(&self.slips, &self.loads, slip)
    }

    fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        self.slips.iter().copied().zip(self.loads.iter().copied())
    }

    pub(crate) fn peak(&self) -> (f64, f64) {
        self.points().fold((0.0, 0.0), |peak, point| if point.1 > peak.1 { point } else { peak })
    }

    /// The first slip past `after` at which the load crosses this share of its peak.
    fn slip_at(&self, share: f64, after: f64) -> Option<f64> {
        let load = share * self.peak().1;
        let crosses = |(from, to): &((f64, f64), (f64, f64))| from.0 >= after && (from.1 < load) != (to.1 < load);
        self.points()
            .zip(self.points().skip(1))
            .find(crosses)
            .map(|(from, to)| from.0 + (to.0 - from.0) * (load - from.1) / (to.1 - from.1))
    }

    /// Where the load has fallen to 0.8 of its peak, or else the last point.
    pub(crate) fn ultimate_slip(&self) -> f64 {
        self.slip_at(0.8, self.peak().0).unwrap_or(self.reach())
    }

    /// The equivalent energy elastic-plastic curve.
    pub(crate) fn eeep(&self) -> Yield {
        let (peak, ultimate) = (self.peak().1, self.ultimate_slip());
        let stiffness = 0.4 * peak / self.slip_at(0.4, 0.0).unwrap_or(f64::NAN);
        let points: Vec<_> =
            self.points().take_while(|point| point.0 < ultimate).chain([(ultimate, self.load_at(ultimate))]).collect();
        let area: f64 = points.windows(2).map(|pair| 0.5 * (pair[1].0 - pair[0].0) * (pair[0].1 + pair[1].1)).sum();
        let root = (ultimate * ultimate - 2.0 * area / stiffness).sqrt();
        let load = if root.is_nan() { 0.85 * peak } else { stiffness * (ultimate - root) };
        Yield { stiffness, slip: load / stiffness, load, ductility: ultimate * stiffness / load }
    }

    /// Where the line through 0.1 and 0.4 of the peak meets the tangent of one sixth its slope.
    pub(crate) fn en12512(&self) -> Yield {
        let (peak, [low, high]) = (self.peak().1, [0.1, 0.4].map(|share| self.slip_at(share, 0.0).unwrap_or(f64::NAN)));
        let stiffness = 0.3 * peak / (high - low);
        let tangent = self.points().map(|(slip, load)| load - stiffness / 6.0 * slip).fold(0.0, f64::max);
        let slip = (tangent - 0.1 * peak + stiffness * low) / (stiffness * 5.0 / 6.0);
        Yield { stiffness, slip, load: tangent + stiffness / 6.0 * slip, ductility: self.ultimate_slip() / slip }
    }
}

//! Envelopes of a test, from the phases of its loading, after ASTM E2126.

mod average;
mod phases;
mod trace;
mod yield_point;

use crate::numeric::interpolate;

/// The ultimate slip is where the load has fallen to this share of its peak.
const ULTIMATE_SHARE: f64 = 0.8;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Positive,
    Negative,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Positive, Self::Negative];
    /// The names, in the order of the codes in a result file.
    pub(crate) const MEANINGS: &str = "positive negative";

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Positive => "positive",
            Self::Negative => "negative",
        }
    }

    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Positive => 1.0,
            Self::Negative => -1.0,
        }
    }

    pub(crate) fn code(self) -> f64 {
        f64::from(self as u8)
    }
}

/// A slip and a load, both taken as positive on their own side.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) slip: f64,
    pub(crate) load: f64,
}

impl Point {
    /// The slip at which the straight line to `other` has this load.
    fn slip_towards(self, other: Self, load: f64) -> f64 {
        self.slip + (other.slip - self.slip) * (load - self.load) / (other.load - self.load)
    }
}

/// Where one phase of the loading stands on an envelope.
#[derive(Debug, Clone, Copy)]
struct PhaseMark {
    /// The leg of its first excursion, counted over both sides.
    leg: usize,
    tip_row: usize,
    slip_at_peak: f64,
    /// How far the envelope follows that excursion.
    last_slip: f64,
}

/// Loads at rising slips from the origin.
#[derive(Debug, Clone)]
pub(crate) struct Envelope {
    pub(crate) slips: Vec<f64>,
    pub(crate) loads: Vec<f64>,
    /// Empty for an average.
    phases: Vec<PhaseMark>,
    /// A dip of the load that is no deeper than this may be noise.
    load_noise: f64,
}

impl Envelope {
    fn at_origin(load_noise: f64) -> Self {
        Self { slips: vec![0.0], loads: vec![0.0], phases: Vec::new(), load_noise }
    }

    /// Of a push one way, with no noise.
    pub(crate) fn through(points: impl Iterator<Item = Point>) -> Self {
        let mut envelope = Self::at_origin(0.0);
        for point in points {
            envelope.push(point);
        }
        envelope
    }

    /// Adds a point, unless the envelope has already passed its slip.
    fn push(&mut self, point: Point) {
        if point.slip > self.reach() {
            self.slips.push(point.slip);
            self.loads.push(point.load);
        }
    }

    fn end(&self) -> Point {
        let last = self.slips.len() - 1;
        Point { slip: self.slips[last], load: self.loads[last] }
    }

    pub(crate) fn reach(&self) -> f64 {
        self.end().slip
    }

    pub(crate) fn load_at(&self, slip: f64) -> f64 {
        interpolate(&self.slips, &self.loads, slip)
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        self.slips.iter().zip(&self.loads).map(|(&slip, &load)| Point { slip, load })
    }

    fn segments(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points().zip(self.points().skip(1))
    }

    /// The first point with the highest load.
    pub(crate) fn peak(&self) -> Point {
        self.points().fold(Point::default(), |peak, point| if point.load > peak.load { point } else { peak })
    }

    /// Whether a phase of the loading has its first tip at this row.
    pub(super) fn starts_phase_at(&self, row: usize) -> bool {
        self.phases.binary_search_by_key(&row, |phase| phase.tip_row).is_ok()
    }

    /// Where the load falls to 0.8 of its peak, if it does. Noise that dips under that level and comes back is passed over.
    pub(crate) fn failure_slip(&self) -> Option<f64> {
        let peak = self.peak();
        let level = ULTIMATE_SHARE * peak.load;
        let mut crossing = None;
        for (from, to) in self.segments().filter(|(from, _)| from.slip >= peak.slip) {
            if from.load > level && to.load <= level {
                crossing = Some(from.slip_towards(to, level));
            }
            if to.load < level - self.load_noise {
                break;
            }
        }
        crossing
    }

    /// The slip at failure, or else the last.
    pub(crate) fn ultimate_slip(&self) -> f64 {
        self.failure_slip().unwrap_or(self.reach())
    }
}

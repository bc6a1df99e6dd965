//! Draws one side's envelope through the first excursion of each phase.
//!
//! The envelope runs from peak to peak. It follows the test itself only where the joint is on its backbone: along a
//! long push, and down a fall from which the next phase does not recover.

use super::phases::{Excursion, Phase, phases};
use super::{Envelope, PhaseMark, Point, Side};
use crate::lab::Test;
use crate::measure::noise;
use crate::numeric::peak;

/// A curve that is followed keeps about this many points over the test's largest slip.
const CURVE_POINTS: f64 = 500.0;
/// A side that reaches less than this share of the test's largest slip has no envelope.
const LEAST_REACH: f64 = 0.05;
/// A push gains over this share of its own amplitude, so it more than doubles the slip.
const PUSH_GAIN: f64 = 0.6;
/// The last excursion is a push from this share on.
const LAST_PUSH_GAIN: f64 = 0.4;
/// A push also gains this share of its side's whole reach.
const PUSH_LENGTH: f64 = 0.2;
/// Within this share of an excursion's amplitude from its tip, a fall may be relaxation or early unloading.
const TIP_ZONE: f64 = 0.1;
/// A joint that keeps less than this share of a peak has broken.
const BROKEN: f64 = 0.4;
/// A change of this share of the side's peak load is a real rise or fall.
const REAL_CHANGE: f64 = 0.05;

/// One side of a test.
struct Tracer<'a> {
    test: &'a Test,
    sign: f64,
    /// The least distance between the points of a curve that is followed.
    spacing: f64,
    reach: f64,
    real_change: f64,
    is_barely_cyclic: bool,
}

impl Envelope {
    /// `None` if the test hardly goes to that side.
    pub(in crate::lab) fn of(test: &Test, reversals: &[usize], side: Side) -> Option<Self> {
        let phases = phases(test, reversals, side);
        let largest_slip = peak(&test.slips);
        let side_peak = phases.iter().map(|phase| phase.first.peak_load).fold(0.0, f64::max);
        let tracer = Tracer {
            test,
            sign: side.sign(),
            spacing: largest_slip / CURVE_POINTS,
            reach: phases.last()?.first.amplitude,
            real_change: REAL_CHANGE * side_peak,
            is_barely_cyclic: reversals.len() < 4,
        };
        // Coarse sampling looks like noise, so the allowance for it is capped.
        let load_noise = (3.0 * noise(&test.loads)).min(0.02 * side_peak);
        let envelope = tracer.trace(&phases, Self::at_origin(load_noise));
        (envelope.reach() > LEAST_REACH * largest_slip && envelope.peak().load > 0.0).then_some(envelope)
    }

    /// Goes on to `target` in a straight line, bent only to pass over those `candidates` that lie above it.
    fn bridge(&mut self, candidates: &[Point], target: Point) {
        let start = self.end();
        let mut between: Vec<Point> =
            candidates.iter().copied().filter(|point| start.slip < point.slip && point.slip < target.slip).collect();
        between.sort_by(|a, b| a.slip.total_cmp(&b.slip));
        let mut hull = vec![start];
        for point in between.into_iter().chain([target]) {
            while let [.., before, last] = hull[..] {
                if is_above_chord(last, before, point) {
                    break;
                }
                hull.pop();
            }
            hull.push(point);
        }
        for point in hull {
            self.push(point);
        }
    }
}

fn is_above_chord(point: Point, from: Point, to: Point) -> bool {
    (point.load - from.load) * (to.slip - from.slip) > (to.load - from.load) * (point.slip - from.slip)
}

/// The last point with the highest load, by its index.
fn highest(points: &[Point]) -> Option<usize> {
    (0..points.len()).max_by(|&a, &b| points[a].load.total_cmp(&points[b].load))
}

impl Tracer<'_> {
    fn trace(&self, phases: &[Phase], mut envelope: Envelope) -> Envelope {
        // Points that the envelope passes over only if they stand above it.
        let mut candidates: Vec<Point> = Vec::new();
        for (index, Phase { first, repeats }) in phases.iter().enumerate() {
            let curve = self.curve(first, envelope.reach());
            let Some(top) = highest(&curve) else { continue };
            let next = phases.get(index + 1).map(|phase| &phase.first);
            let is_push = self.is_push(first, next);
            let is_first_loading = index == 0 && (is_push || self.is_barely_cyclic);

            let joins_at = if is_first_loading {
                0
            } else if is_push {
                self.first_summit(&curve)
            } else {
                top
            };
            if is_push {
                candidates.extend(&curve[..joins_at]);
            }
            envelope.bridge(&candidates, curve[joins_at]);

            let leaves_at = self.followed_until(&curve, top, first, next);
            for &point in curve[joins_at..leaves_at].iter() {
                envelope.push(point);
            }
            candidates = curve[leaves_at..].to_vec();
            candidates.extend(repeats.iter().filter_map(|repeat| self.summit(repeat, envelope.reach())));
            envelope.phases.push(PhaseMark {
                leg: first.leg,
                tip_row: *first.rows.end(),
                slip_at_peak: curve[top].slip,
                last_slip: envelope.reach(),
            });
        }
        let last_summit = highest(&candidates).map(|index| candidates[index]);
        if let Some(summit) = last_summit.filter(|summit| summit.load > envelope.end().load) {
            envelope.bridge(&candidates, summit);
        }
        envelope
    }

    /// The index before which an excursion's curve is followed, down from the point `top`.
    fn followed_until(&self, curve: &[Point], top: usize, excursion: &Excursion, next: Option<&Excursion>) -> usize {
        let Some(next) = next else { return curve.len() };
        let tip_zone = curve.partition_point(|point| point.slip < (1.0 - TIP_ZONE) * excursion.amplitude).max(top + 1);
        if self.breaks(&curve[top..], next) {
            curve.len()
        } else if self.is_push(excursion, Some(next)) || !self.recovers(next, &curve[top..tip_zone]) {
            tip_zone
        } else {
            top + 1
        }
    }

    fn is_push(&self, excursion: &Excursion, next: Option<&Excursion>) -> bool {
        let least_gain = if next.is_some() { PUSH_GAIN } else { LAST_PUSH_GAIN };
        excursion.gain > least_gain * excursion.amplitude && excursion.gain > PUSH_LENGTH * self.reach
    }

    /// Whether the `next` phase climbs back from a `fall`, which starts at the last phase's peak.
    fn recovers(&self, next: &Excursion, fall: &[Point]) -> bool {
        let bottom = fall[fall.len() - 1];
        self.summit(next, fall[0].slip).is_some_and(|summit| summit.load > bottom.load + self.real_change)
    }

    /// Whether a `fall` takes most of the load for good, so that it is a fracture even at the very tip.
    fn breaks(&self, fall: &[Point], next: &Excursion) -> bool {
        fall[fall.len() - 1].load < BROKEN * fall[0].load && !self.recovers(next, fall)
    }

    /// The first peak from which the load really falls, by its index.
    fn first_summit(&self, curve: &[Point]) -> usize {
        let mut summit = 0;
        for (index, point) in curve.iter().enumerate() {
            if point.load >= curve[summit].load {
                summit = index;
            } else if point.load < curve[summit].load - self.real_change {
                break;
            }
        }
        summit
    }

    fn points_beyond(&self, excursion: &Excursion, slip: f64) -> impl Iterator<Item = Point> {
        let point =
            |row: usize| Point { slip: self.sign * self.test.slips[row], load: self.sign * self.test.loads[row] };
        excursion.rows.clone().map(point).filter(move |point| point.slip > slip)
    }

    /// An excursion's highest point beyond a slip.
    fn summit(&self, excursion: &Excursion, slip: f64) -> Option<Point> {
        self.points_beyond(excursion, slip).max_by(|a, b| a.load.total_cmp(&b.load))
    }

    /// An excursion beyond a slip, as points of rising slip: the highest of each short stretch, and the tip.
    fn curve(&self, excursion: &Excursion, slip: f64) -> Vec<Point> {
        let mut points: Vec<Point> = self.points_beyond(excursion, slip).collect();
        points.sort_by(|a, b| a.slip.total_cmp(&b.slip).then(b.load.total_cmp(&a.load)));
        points.dedup_by_key(|point| point.slip);
        let stretch = |point: &Point| (point.slip / self.spacing).floor();
        let stretches = points.chunk_by(|a, b| stretch(a) == stretch(b));
        let mut curve: Vec<Point> = stretches.filter_map(|points| Some(points[highest(points)?])).collect();
        if curve.last() != points.last() {
            curve.extend(points.last());
        }
        curve
    }
}

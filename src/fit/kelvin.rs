//! The unknowns of a Kelvin joint: a backbone at a few slips, and a shape that changes smoothly.

use super::backbone::{guessed_load, highest_last_load, is_untested, row_slips};
use super::problem::Family;
use super::request::Request;
use super::unknown::{Limit, Slot, Unknown, Unknowns};
use crate::lab::{Envelope, Reduction};
use crate::law::{KelvinLoop, KelvinTable, MICROSLIP, Part};
use crate::numeric::{peak, rounded};
use libm::{log, pow};

/// Tests say next to nothing of small cycles after large ones, so a fit takes the preset's value.
const ASSUMED_MICROSLIP: f64 = 0.5;
/// The number of slips at which A, B and the dashpot's force are found.
const A_STATIONS: usize = 3;
const B_STATIONS: usize = 2;
const DRAG_STATIONS: usize = 5;
/// The dashpot can carry little more than the backbone, and a larger force would only take the room for scatter.
const HIGHEST_DRAG: f64 = 1.0;
/// No row carries more than this share of the tests' peak load, even where cycles skip that part of the backbone.
const HIGHEST_LOAD: f64 = 1.05;
const STARTS: u64 = 8;
const PLAIN_STARTS: u64 = 2;

/// A parameter that is the same at every slip.
struct Scalar {
    name: &'static str,
    /// Its value in the thesis's law.
    plain: f64,
    low: f64,
    guess: f64,
    high: f64,
}

const STICK_RATIO: Scalar = Scalar { name: "stick_ratio", plain: 10.0, low: 1.0, guess: 10.0, high: 60.0 };
const ADDITIONS: [Scalar; 6] = [
    Scalar { name: "coupling", plain: 1.0, low: 0.0, guess: 0.5, high: 1.0 },
    Scalar { name: "crushing", plain: 0.0, low: 0.0, guess: 0.6, high: 1.0 },
    Scalar { name: "strength_loss", plain: 0.0, low: 0.0, guess: 0.05, high: 0.5 },
    Scalar { name: "linear_share", plain: 0.0, low: 0.0, guess: 0.1, high: 1.0 },
    Scalar { name: "fresh_drag", plain: 0.0, low: 0.0, guess: 0.7, high: 10.0 },
    Scalar { name: "fresh_travel", plain: 1.0, low: 0.1, guess: 1.0, high: 10.0 },
];

/// The thesis's law, unless the user asks for an addition, and then the law carried out to failure.
pub(super) fn families(tests: &[Reduction], longest: &Reduction, request: &Request) -> Vec<Family<'static>> {
    let Some(average) = &longest.average else { return Vec::new() };
    let mut sides = vec![average];
    if !request.is_mirrored {
        let farthest = |side: fn(&Reduction) -> Option<&Envelope>| {
            tests.iter().filter_map(side).max_by(|a, b| a.reach().total_cmp(&b.reach()))
        };
        let both = farthest(|test| test.positive.as_ref()).zip(farthest(|test| test.negative.as_ref()));
        if let Some((positive, negative)) = both {
            sides = vec![positive, negative];
        }
    }
    let reach = tests.iter().map(|test| peak(&test.test.slips)).fold(0.0, f64::max);
    let cycles = tests.iter().flat_map(|test| &test.cycles);
    let smallest_cycle = cycles.map(|cycle| cycle.slip).fold(f64::INFINITY, f64::min);
    let peak_load = tests.iter().map(|test| peak(&test.test.loads)).fold(0.0, f64::max);
    let highest_load = if request.limit("K").is_some() { f64::INFINITY } else { HIGHEST_LOAD * peak_load };
    let builder = |envelopes: &[&Envelope]| Builder {
        request,
        slips: row_slips(envelopes, reach, smallest_cycle),
        highest_load,
        unknowns: Unknowns::default(),
    };

    let mut families = Vec::new();
    let is_plain = |scalar: &Scalar| request.limit(scalar.name).is_none_or(|limit| limit == Limit::Fixed(scalar.plain));
    if ADDITIONS.iter().all(is_plain) {
        families.push(builder(&[average]).family(&[average], false));
    }
    families.push(builder(&sides).family(&sides, true));
    families
}

/// A value at slips that are evenly spaced from the first row to the last, on a logarithmic scale.
struct Stations(Vec<Slot>);

impl Stations {
    /// `along` runs from 0 at the first row to 1 at the last. The logarithm of the value is interpolated.
    fn at(&self, along: f64, found: &[f64]) -> f64 {
        let spans = self.0.len() - 1;
        let position = along * spans as f64;
        let span = (position as usize).min(spans - 1);
        let share = position - span as f64;
        let before = self.0[span].of(found);
        let after = self.0[span + 1].of(found);
        if before == after { before } else { pow(before, 1.0 - share) * pow(after, share) }
    }
}

struct SideSlots {
    /// K at each row.
    stiffnesses: Vec<Slot>,
    a: Stations,
    /// Whether the backbone may not rise to its last row, beyond which it would go on rising.
    has_fallen: bool,
}

enum Dashpot {
    /// By its force at zero slip, which changes less from row to row than C1 does.
    Drag(Stations),
    /// By C1 itself, which the user has limited.
    Coefficient(Stations),
}

/// How the values that are found make a joint.
struct Layout {
    slips: Vec<f64>,
    highest_load: f64,
    /// The positive side, and the negative one if it differs.
    sides: Vec<SideSlots>,
    b: Stations,
    dashpot: Dashpot,
    scalars: Vec<(&'static str, Slot)>,
}

impl Layout {
    fn part(&self, found: &[f64]) -> Part {
        let negative = self.sides.get(1).map(|side| self.table(side, found));
        let mut part = Part::kelvin("", self.table(&self.sides[0], found), negative);
        for (name, slot) in &self.scalars {
            part = part.with(name, slot.of(found));
        }
        part
    }

    fn stiffness(&self, side: &SideSlots, row: usize, found: &[f64]) -> f64 {
        let mut highest_load = self.highest_load;
        if side.has_fallen && row + 1 == self.slips.len() {
            highest_load = self.slips[row - 1] * self.stiffness(side, row - 1, found);
        }
        side.stiffnesses[row].of(found).min(highest_load / self.slips[row])
    }

    fn table(&self, side: &SideSlots, found: &[f64]) -> KelvinTable {
        let first = self.slips[0];
        let span = log(self.slips[self.slips.len() - 1] / first);
        let row = |(index, &slip): (usize, &f64)| {
            let along = log(slip / first) / span;
            let b = self.b.at(along, found);
            let c1 = match &self.dashpot {
                Dashpot::Coefficient(stations) => stations.at(along, found),
                Dashpot::Drag(stations) => {
                    // Both sides share the positive side's dashpot.
                    let positive = &self.sides[0];
                    let load = slip * self.stiffness(positive, index, found);
                    let drag = stations.at(along, found).min(HIGHEST_DRAG * load);
                    KelvinLoop::from_loads(slip, load, drag, positive.a.at(along, found), b).c1
                }
            };
            KelvinLoop { slip, a: side.a.at(along, found), k: self.stiffness(side, index, found), b, c1 }
        };
        KelvinTable::new(self.slips.iter().enumerate().map(row).collect())
    }
}

struct Builder<'a> {
    request: &'a Request,
    slips: Vec<f64>,
    highest_load: f64,
    unknowns: Unknowns,
}

impl Builder<'_> {
    /// With a table for each envelope.
    fn family(mut self, envelopes: &[&Envelope], has_additions: bool) -> Family<'static> {
        let longest = envelopes.iter().max_by(|a, b| a.reach().total_cmp(&b.reach())).unwrap_or(&envelopes[0]);
        let mut sides = Vec::new();
        for (envelope, suffix) in envelopes.iter().zip(["", "_negative"]) {
            let stiffnesses = self.stiffnesses(envelope, longest, suffix);
            let a = self.stations("A", suffix, A_STATIONS, |name, along, _| {
                Unknown::between(name, 1.0, 1.5 + 1.5 * along, 40.0)
            });
            let has_fallen = highest_last_load(envelope).is_some() && self.request.limit("K").is_none();
            sides.push(SideSlots { stiffnesses, a, has_fallen });
        }
        let b =
            self.stations("B", "", B_STATIONS, |name, along, _| Unknown::between(name, 0.0, 0.8 - 0.3 * along, 2.0));
        let dashpot = self.dashpot(envelopes[0]);
        let scalars = self.scalars(has_additions);
        let layout = Layout { slips: self.slips, highest_load: self.highest_load, sides, b, dashpot, scalars };
        let starts = if has_additions { STARTS } else { PLAIN_STARTS };
        Family { unknowns: self.unknowns.0, starts, build: Box::new(move |found| layout.part(found)) }
    }

    fn stiffnesses(&mut self, envelope: &Envelope, longest: &Envelope, suffix: &str) -> Vec<Slot> {
        let mut slots = Vec::new();
        for (row, &slip) in self.slips.iter().enumerate() {
            let name = format!("K{suffix} at {}", rounded(slip));
            let guess = guessed_load(envelope, longest, slip) / slip;
            let mut unknown = Unknown::scale(&name, guess, 0.1);
            let is_last = row + 1 == self.slips.len();
            if is_last && let Some(highest) = highest_last_load(envelope) {
                unknown = unknown.within(0.0, highest / slip);
            }
            let mut limit = self.request.limit("K");
            if limit.is_none() && is_untested(envelope, slip) {
                limit = Some(Limit::Fixed(guess));
            }
            slots.push(self.unknowns.add(unknown, limit));
        }
        slots
    }

    /// `unknown` is given each station's name, its place from 0 to 1, and its slip.
    fn stations(
        &mut self,
        key: &str,
        suffix: &str,
        count: usize,
        unknown: impl Fn(&str, f64, f64) -> Unknown,
    ) -> Stations {
        let first = self.slips[0];
        let last = self.slips[self.slips.len() - 1];
        let mut slots = Vec::new();
        for station in 0..count {
            let along = station as f64 / (count - 1) as f64;
            let slip = first * pow(last / first, along);
            let name = format!("{key}{suffix} at {}", rounded(slip));
            slots.push(self.unknowns.add(unknown(&name, along, slip), self.request.limit(key)));
        }
        Stations(slots)
    }

    fn dashpot(&mut self, envelope: &Envelope) -> Dashpot {
        let is_limited = self.request.limit("C1").is_some();
        let peak_slip = envelope.peak().slip;
        let stations = self.stations("C1", "", DRAG_STATIONS, |name, _, slip| {
            let load = guessed_load(envelope, envelope, slip.min(peak_slip));
            let drag = 0.18 * load;
            let guess = if is_limited { KelvinLoop::from_loads(slip, load, drag, 2.0, 0.5).c1 } else { drag };
            Unknown::scale(name, guess, 0.5)
        });
        if is_limited { Dashpot::Coefficient(stations) } else { Dashpot::Drag(stations) }
    }

    fn scalars(&mut self, has_additions: bool) -> Vec<(&'static str, Slot)> {
        let mut scalars = Vec::new();
        for Scalar { name, plain, low, guess, high } in [STICK_RATIO].into_iter().chain(ADDITIONS) {
            let mut limit = self.request.limit(name);
            if limit.is_none() && !has_additions {
                limit = Some(Limit::Fixed(plain));
            }
            scalars.push((name, self.unknowns.add(Unknown::between(name, low, guess, high), limit)));
        }
        let microslip = Unknown::between(MICROSLIP.name, 0.0, ASSUMED_MICROSLIP, 2.0);
        let limit = self.request.limit(MICROSLIP.name).unwrap_or(Limit::Fixed(ASSUMED_MICROSLIP));
        scalars.push((MICROSLIP.name, self.unknowns.add(microslip, Some(limit))));
        scalars
    }
}

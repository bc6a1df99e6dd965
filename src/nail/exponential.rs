//! Nicol-Smith's (2015) exponential distribution model. The pressure is e^(Bα) - C from the point,
//! at α = 0, to the shear plane, where it is the crushing strength and the moment is zero.

use super::geometry::{Bed, Geometry, Station};
use crate::lab::Test;
use crate::numeric::{bisect, interpolate};

/// His Table 1, for B from 0 to 6. It holds an allowance for clamping that he does not derive.
const K6: [f64; 7] = [54.0, 111.0, 164.0, 245.0, 345.0, 460.0, 595.0];
const TABLED_B: [f64; 7] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
/// B at the first crushing. It falls as the load rises.
const FIRST_B: f64 = 6.0;
const POINTS: usize = 60;

/// The pressure over its largest, and its first two integrals from the point.
struct Distribution {
    pressure: f64,
    shear: f64,
    moment: f64,
}

/// (e^(Bα) - 1)/B, integrated so many `times` from the point. As a series, it holds at B = 0 too.
fn integral(b: f64, times: usize, alpha: f64) -> f64 {
    let mut term = 1.0;
    for n in 1..=times + 1 {
        term = term * alpha / n as f64;
    }
    let mut sum = term;
    for n in times + 2..times + 42 {
        term = term * b * alpha / n as f64;
        sum += term;
    }
    sum
}

fn distribution(b: f64, alpha: f64) -> Distribution {
    // The even pressure from the other side that leaves no moment at the shear plane.
    let reverse = 2.0 * integral(b, 2, 1.0);
    let largest = integral(b, 0, 1.0) - reverse;
    Distribution {
        pressure: (integral(b, 0, alpha) - reverse) / largest,
        shear: (integral(b, 1, alpha) - reverse * alpha) / largest,
        moment: (integral(b, 2, alpha) - reverse * (alpha * (alpha / 2.0))) / largest,
    }
}

/// K3 and K4 of V = Fc d L/K3 and M = Fc d L²/K4, and the depth of that moment over L.
pub(crate) fn coefficients(b: f64) -> [f64; 3] {
    let no_shear = bisect(0.1, 1.0, |alpha| distribution(b, alpha).shear);
    let k3 = distribution(b, 1.0).shear.recip();
    let k4 = -distribution(b, no_shear).moment.recip();
    [k3, k4, 1.0 - no_shear]
}

/// One member with its face crushing, as if the other were its twin.
#[derive(Debug, Clone, Copy)]
pub(crate) struct State {
    pub(crate) b: f64,
    pub(crate) shear: f64,
    pub(crate) deflection: f64,
    pub(crate) moment: f64,
    pub(crate) hinge_depth: f64,
}

pub(crate) fn state(geometry: &Geometry, bed: Bed, b: f64) -> State {
    let [k3, k4, depth] = coefficients(b);
    let k6 = interpolate(&TABLED_B, &K6, b);
    let force = bed.crushing_load();
    let length = bed.length;
    State {
        b,
        shear: force / k3,
        deflection: force * length.powi(3) / (k6 * geometry.rigidity()),
        moment: force * length / k4,
        hinge_depth: depth * length,
    }
}

/// B at a hinge, or zero if none forms.
fn last_b(geometry: &Geometry, bed: Bed) -> f64 {
    let at_hinge = bisect(0.0, FIRST_B, |b| geometry.plastic_moment() - state(geometry, bed, b).moment);
    if at_hinge < 1e-9 { 0.0 } else { at_hinge }
}

/// From the first crushing to a hinge, or to B = 0.
pub(crate) fn states(geometry: &Geometry, bed: Bed) -> Vec<State> {
    let last = last_b(geometry, bed);
    let evenly_spaced = (0..=POINTS).rev().map(|point| FIRST_B * point as f64 / POINTS as f64);
    evenly_spaced.filter(|&b| b > last).chain([last]).map(|b| state(geometry, bed, b)).collect()
}

pub(crate) fn critical_length(geometry: &Geometry, bed: Bed) -> f64 {
    (27.0 * geometry.plastic_moment() / bed.strength).sqrt()
}

/// A longer nail has its hinge before the wood crushes, which is outside his table.
pub(crate) fn longest(geometry: &Geometry, bed: Bed) -> f64 {
    let [_, k4, _] = coefficients(FIRST_B);
    (k4 * geometry.plastic_moment() / bed.strength).sqrt()
}

/// For unequal members, the geometric mean of each one's figure with a twin. That is his direct
/// proportion for two short members, and his square root for one. No member carries more than its crushing load.
fn of_both(geometry: &Geometry, [side, main]: [f64; 2]) -> f64 {
    (side * main).sqrt().min(geometry.side().crushing_load()).min(geometry.main().crushing_load())
}

pub(crate) fn resistance(geometry: &Geometry) -> f64 {
    of_both(geometry, geometry.beds.map(|bed| bed.strength * bed.length.min(critical_length(geometry, bed)) / 4.0))
}

/// One member's deflection against its shear, which is given as a share of its last.
struct MemberCurve {
    shares: Vec<f64>,
    deflections: Vec<f64>,
    last_shear: f64,
}

impl MemberCurve {
    fn new(geometry: &Geometry, bed: Bed) -> Self {
        let states = states(geometry, bed);
        let last_shear = states[states.len() - 1].shear;
        let mut curve = Self { shares: vec![0.0], deflections: vec![0.0], last_shear };
        for state in states {
            curve.shares.push(state.shear / last_shear);
            curve.deflections.push(state.deflection);
        }
        curve
    }

    fn deflection_at(&self, share: f64) -> f64 {
        interpolate(&self.shares, &self.deflections, share)
    }
}

/// A push from rest. The members' deflections add at equal shares of their last loads.
pub(crate) fn curve(geometry: &Geometry) -> Test {
    let [side, main] = geometry.beds.map(|bed| MemberCurve::new(geometry, bed));
    let last_load = of_both(geometry, [side.last_shear, main.last_shear]);
    let mut shares = [side.shares.as_slice(), main.shares.as_slice()].concat();
    shares.sort_by(f64::total_cmp);
    shares.dedup_by(|a, b| *a - *b < 1e-9);
    Test {
        slips: shares.iter().map(|&share| side.deflection_at(share) + main.deflection_at(share)).collect(),
        loads: shares.iter().map(|share| share * last_load).collect(),
    }
}

/// Each member at the end of its own curve. The deflection takes the shape of the pressure.
pub(crate) fn profile(geometry: &Geometry) -> Vec<Station> {
    let [side, main] = geometry.beds.map(|bed| state(geometry, bed, last_b(geometry, bed)));
    // `sign` is that of the way into the member, and `moved` is the member's own displacement.
    let in_member = |bed: Bed, last: State, sign: f64, moved: f64| {
        (0..=POINTS).map(move |point| {
            let depth = point as f64 / POINTS as f64;
            let Distribution { pressure, shear, moment } = distribution(last.b, 1.0 - depth);
            Station {
                position: geometry.side().length + sign * depth * bed.length,
                deflection: moved + sign * last.deflection * pressure,
                pressure: sign * bed.strength * pressure,
                shear: bed.crushing_load() * shear,
                moment: -sign * bed.strength * bed.length.powi(2) * moment,
            }
        })
    };
    let in_side = in_member(geometry.side(), side, -1.0, side.deflection + main.deflection);
    let in_main = in_member(geometry.main(), main, 1.0, 0.0);
    in_side.rev().chain(in_main).collect()
}

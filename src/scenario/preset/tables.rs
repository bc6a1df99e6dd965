//! The preset's Kelvin tables for the time domain, in lbf and inch.

use super::Head;
use crate::law::{KelvinLoop, KelvinTable, loop_integral};
use crate::numeric::{bisect, interpolate};
use crate::thesis::{self, Printed};

/// The measured load is the backbone. The dashpot keeps the printed force, and so the loop its area.
fn rows(table: &Printed) -> Vec<KelvinLoop> {
    let [slip, load, a, k, b, c1] =
        ["slip_in", "load_lb", "A", "K_lb_per_in", "B", "C1"].map(|column| table.numbers(column));
    let row = |i: usize| {
        let printed = KelvinLoop { slip: slip[i], a: a[i], k: k[i], b: b[i], c1: c1[i] };
        KelvinLoop::from_loads(slip[i], load[i], printed.drag(), a[i], b[i])
    };
    (0..slip.len()).map(row).collect()
}

pub(super) fn friction() -> Vec<KelvinLoop> {
    rows(&thesis::kelvin_friction().middle_cycles())
}

/// Wood and plywood.
pub(super) fn members(head: Head) -> [Vec<KelvinLoop>; 2] {
    let with_head =
        |head: &str| [thesis::kelvin_wood(), thesis::kelvin_plywood()].map(|table| rows(&table.with("head", head)));
    match head {
        Head::Restrained => with_head("restrained"),
        Head::Free => with_head("free"),
        Head::Calibrated => {
            let ([wood, plywood], [free_wood, free_plywood]) =
                (with_head("restrained").map(KelvinTable::new), with_head("free").map(KelvinTable::new));
            calibrated([
                Limits { restrained: wood, free: free_wood },
                Limits { restrained: plywood, free: free_plywood },
            ])
        }
    }
}

struct Limits {
    restrained: KelvinTable,
    free: KelvinTable,
}

impl Limits {
    /// `restraint` is 1 for the restrained head and 0 for the free one.
    fn load(&self, restraint: f64, slip: f64) -> f64 {
        restraint * self.restrained.at(slip).load + (1.0 - restraint) * self.free.at(slip).load
    }

    fn blend(&self, restraint: f64, slip: f64) -> KelvinLoop {
        let (restrained, free) = (self.restrained.loop_at(slip), self.free.loop_at(slip));
        let mix = |value: fn(&KelvinLoop) -> f64| restraint * value(&restrained) + (1.0 - restraint) * value(&free);
        let (a, b) = (mix(|row| row.a), mix(|row| row.b));
        let drag = mix(KelvinLoop::dissipated_work) / (4.0 * slip * loop_integral(a, b));
        KelvinLoop::from_loads(slip, mix(KelvinLoop::tip_load), drag, a, b)
    }
}

/// A calibration: at each of the gap joint's five measured slips, the restraint that gives its
/// measured load. Between them the restraint is interpolated, and outside them it is held.
fn calibrated(members: [Limits; 2]) -> [Vec<KelvinLoop>; 2] {
    let gap = thesis::measured_gap_joint().middle_cycles();
    let (mut restraints, mut knots) = (Vec::new(), [Vec::new(), Vec::new()]);
    for (slip, load) in gap.numbers("slip_in").into_iter().zip(gap.numbers("load_lb")) {
        // The load is linear in the restraint, so each split of the slip asks one of each member.
        let needed = |member: &Limits, slip: f64| {
            (load - member.load(0.0, slip)) / (member.load(1.0, slip) - member.load(0.0, slip))
        };
        let in_wood = bisect(0.3 * slip, 0.7 * slip, |in_wood| {
            needed(&members[1], slip - in_wood) - needed(&members[0], in_wood)
        });
        restraints.push(needed(&members[0], in_wood));
        knots[0].push(in_wood);
        knots[1].push(slip - in_wood);
    }
    [0, 1].map(|index| {
        let (member, knots) = (&members[index], &knots[index]);
        let is_apart = |slip: &f64| knots.iter().all(|knot| (slip / knot - 1.0).abs() > 0.1);
        let mut slips: Vec<f64> =
            member.free.rows().iter().map(|row| row.slip).filter(is_apart).chain(knots.iter().copied()).collect();
        slips.sort_by(f64::total_cmp);
        slips.into_iter().map(|slip| member.blend(interpolate(knots, &restraints, slip), slip)).collect()
    })
}

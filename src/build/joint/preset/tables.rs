//! The preset's Kelvin tables for the time domain, in lbf and inch.

use crate::input::Head;
use crate::law::{KelvinLoop, KelvinTable, loop_integral};
use crate::numeric::{bisect, interpolate};
use crate::thesis::{self, Printed};

/// The nail's loops in each of the two members.
pub(crate) struct MemberLoops {
    pub(crate) wood: Vec<KelvinLoop>,
    pub(crate) plywood: Vec<KelvinLoop>,
}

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

pub(super) fn members(head: Head) -> MemberLoops {
    let printed = |head: &str| MemberLoops {
        wood: rows(&thesis::kelvin_wood().with("head", head)),
        plywood: rows(&thesis::kelvin_plywood().with("head", head)),
    };
    match head {
        Head::Restrained => printed("restrained"),
        Head::Free => printed("free"),
        Head::Calibrated => calibrated(&Extremes::of(&thesis::kelvin_wood()), &Extremes::of(&thesis::kelvin_plywood())),
    }
}

/// One member's loops with the nail's head held, and with it free to turn.
struct Extremes {
    restrained: KelvinTable,
    free: KelvinTable,
}

impl Extremes {
    fn of(table: &Printed) -> Self {
        let with_head = |head: &str| KelvinTable::new(rows(&table.with("head", head)));
        Self { restrained: with_head("restrained"), free: with_head("free") }
    }

    /// `restraint` is 1 for the restrained head and 0 for the free one.
    fn load(&self, restraint: f64, slip: f64) -> f64 {
        restraint * self.restrained.at(slip).load + (1.0 - restraint) * self.free.at(slip).load
    }

    fn blend(&self, restraint: f64, slip: f64) -> KelvinLoop {
        let restrained = self.restrained.loop_at(slip);
        let free = self.free.loop_at(slip);
        let mix = |value: fn(&KelvinLoop) -> f64| restraint * value(&restrained) + (1.0 - restraint) * value(&free);
        let a = mix(|row| row.a);
        let b = mix(|row| row.b);
        let drag = mix(KelvinLoop::dissipated_work) / (4.0 * slip * loop_integral(a, b));
        KelvinLoop::from_loads(slip, mix(KelvinLoop::tip_load), drag, a, b)
    }

    /// The restraint with which the member carries `load` at `slip`. The load is linear in it.
    fn restraint_for(&self, load: f64, slip: f64) -> f64 {
        (load - self.load(0.0, slip)) / (self.load(1.0, slip) - self.load(0.0, slip))
    }

    /// Loops at the `knots`, where the restraints are known, and at the printed slips that are not close to one.
    fn blended(&self, knots: &[f64], restraints: &[f64]) -> Vec<KelvinLoop> {
        let is_apart = |slip: &f64| knots.iter().all(|knot| (slip / knot - 1.0).abs() > 0.1);
        let mut slips: Vec<f64> = self.free.rows().iter().map(|row| row.slip).filter(is_apart).collect();
        slips.extend(knots);
        slips.sort_by(f64::total_cmp);
        slips.into_iter().map(|slip| self.blend(interpolate(knots, restraints, slip), slip)).collect()
    }
}

/// A calibration: at each of the gap joint's five measured slips, the restraint that gives its
/// measured load. Between them the restraint is interpolated, and outside them it is held.
fn calibrated(wood: &Extremes, plywood: &Extremes) -> MemberLoops {
    let gap_joint = thesis::measured_gap_joint().middle_cycles();
    let mut restraints = Vec::new();
    let mut wood_slips = Vec::new();
    let mut plywood_slips = Vec::new();
    for (slip, load) in gap_joint.numbers("slip_in").into_iter().zip(gap_joint.numbers("load_lb")) {
        // The slip splits where both members ask for the same restraint.
        let in_wood = bisect(0.3 * slip, 0.7 * slip, |in_wood| {
            plywood.restraint_for(load, slip - in_wood) - wood.restraint_for(load, in_wood)
        });
        restraints.push(wood.restraint_for(load, in_wood));
        wood_slips.push(in_wood);
        plywood_slips.push(slip - in_wood);
    }
    MemberLoops { wood: wood.blended(&wood_slips, &restraints), plywood: plywood.blended(&plywood_slips, &restraints) }
}

//! Newmark's average acceleration method.

use super::batch::Batch;
use super::oscillator::{Motion, Oscillator};
use super::{Dynamic, Outcome, Status};
use crate::joint::{Demand, OneJoint};
use crate::law::Pace;
use crate::numeric::{Mask, Real};

#[inline(always)]
pub(super) fn run<'a, R: Real>(
    batch: &Batch<'a, R>,
    dynamic: &'a Dynamic,
    specimen: &mut impl OneJoint<R>,
) -> Vec<Outcome> {
    let mut body = Oscillator::start(batch, dynamic, specimen);
    let grid = body.grid;
    let dt = body.grid.dt();
    let per_step = 2.0 / dt;
    let per_substep = 1.0 / grid.substeps as f64;
    let undamped_stiffness = body.mass * (per_step * per_step) - body.leaning;
    let undamped_momentum = body.mass * (2.0 * per_step);
    let pace = Pace::trapezoid(batch.zero, dt);
    let mut interval = 0;
    let mut substep = 0;
    for step in 1..=grid.steps() {
        if body.recorder.idle.all() {
            break;
        }
        if substep == grid.substeps {
            interval += 1;
            substep = 0;
        }
        substep += 1;
        let level = body.waveform.at(interval, substep as f64 * per_substep);
        let applied = body.leaning.mul_add(specimen.whole().slip, body.unit_force * level);
        let stiffness = body.viscosity.now.mul_add(batch.zero.splat(per_step), undamped_stiffness);
        let momentum = undamped_momentum + body.viscosity.now;
        let load = body.mass.mul_add(body.acceleration, momentum.mul_add(body.velocity, applied));
        let failed = specimen.seek(Demand::Balance { stiffness, load }, pace, body.recorder.idle);
        body.fail(failed, Status::NotConverged, specimen);

        let change = specimen.trial().0 - specimen.whole().slip;
        let velocity = change.mul_add(change.splat(per_step), -body.velocity);
        let acceleration = change.mul_add(
            change.splat(per_step * per_step),
            body.velocity.mul_add(change.splat(-2.0 * per_step), -body.acceleration),
        );
        specimen.commit();
        let collapsed = body.advance(step as f64 * dt, level, Motion { change, velocity, acceleration }, specimen);
        body.fail(collapsed, Status::Collapsed, specimen);
    }
    body.finish(specimen)
}

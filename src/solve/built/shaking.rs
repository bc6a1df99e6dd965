//! A structure's run through time.

use super::state::{SLOWLY, StructureState};
use super::substitute::SubstituteMeter;
use crate::joint::{Demand, Specimen};
use crate::law::Pace;
use crate::limits::MAX_STEPS;
use crate::loading::Control;
use crate::solve::batch::Batch;
use crate::solve::model::Grid;
use crate::solve::oscillator::{HEADINGS, PUSH_STEPS, dead_band};
use crate::solve::outcome::Vibration;
use crate::solve::recorder::Recorder;
use crate::solve::{Dynamic, Outcome, Status};
use crate::structure::Mode;
use crate::table::Column;
use crate::units::Dimension::Force;

/// False if it cannot be held there.
fn push(state: &mut StructureState<'_>, control: Control, size: f64) -> bool {
    (1..=PUSH_STEPS).map(|step| size * step as f64 / PUSH_STEPS as f64).all(|target| {
        let demand = if control == Control::Slip { Demand::Slip(target) } else { Demand::Load(target) };
        let failed = state.seek(demand, Pace::ramp(0.0, SLOWLY), false);
        if !failed {
            state.commit();
        }
        !failed
    })
}

/// `stands` says whether the structure has taken its own loads.
pub(super) fn run(
    batch: &Batch<'_, f64>,
    dynamic: &Dynamic,
    grid: Grid,
    modes: &[Mode],
    state: &mut StructureState<'_>,
    stands: bool,
) -> Outcome {
    let (model, case, mesh) = (batch.model, batch.cases[0], state.mesh);
    let excitation = &dynamic.excitations[case.record];
    // The ground's acceleration and the force on the control.
    let loading = |step: usize| {
        let interval = step.saturating_sub(1) / grid.substeps;
        let level = case.scale
            * excitation.amplitude
            * excitation.waveform.at(interval, (step - interval * grid.substeps) as f64 / grid.substeps as f64);
        if excitation.moves_ground { (level * model.units.gravity(), 0.0) } else { (0.0, level) }
    };
    let mut meter = SubstituteMeter::new(mesh, modes, &state.assembly.displacements);
    let is_held = stands && dynamic.release.is_none_or(|(control, size)| push(state, control, case.scale * size));
    state.shake(loading(0).0);
    state.release(loading(0).1);
    let (mut recorder, mut vibration) = (
        Recorder::new(batch, dead_band(dynamic), &[&HEADINGS[..], &[("base_shear", Force, "base shear")]].concat()),
        Vibration::default(),
    );
    let shares: Vec<f64> = mesh.masses.iter().map(|mass| mesh.control_share(mass.unknown)).collect();
    let (mut step, mut peak_shear) = (0, 0.0_f64);
    let failure = loop {
        let ((ground, force), time, masses) =
            (loading(step), step as f64 * grid.dt(), &state.inertia.bodies[..shares.len()]);
        for body in masses {
            vibration.peak_acceleration = vibration.peak_acceleration.max(body.acceleration.abs());
            vibration.peak_absolute_acceleration =
                vibration.peak_absolute_acceleration.max((body.acceleration + ground).abs());
        }
        meter.record(&state.assembly.displacements, grid.dt());
        let shear = state.base_shear();
        peak_shear = peak_shear.max(shear.abs());
        if let Some(history) = recorder.history() {
            let (velocity, acceleration) = masses.iter().zip(&shares).fold((0.0, 0.0), |sums, (body, share)| {
                (sums.0 + share * body.velocity, sums.1 + share * body.acceleration)
            });
            let (kinetic, viscous) = (state.inertia.kinetic_energy(), state.inertia.viscous_work);
            history.push(
                time,
                state,
                &[velocity, acceleration, acceleration + ground, ground, force, state.input(), kinetic, viscous, shear],
            );
        }
        if recorder.record(time, state) || !is_held {
            break Some(Status::Collapsed);
        } else if step == grid.steps() || recorder.idle {
            break None;
        }
        step += 1;
        state.shake(loading(step).0);
        if grid.steps() > MAX_STEPS || state.seek(Demand::Load(loading(step).1), Pace::trapezoid(0.0, grid.dt()), false)
        {
            break Some(if state.has_given_way { Status::Collapsed } else { Status::NotConverged });
        }
        state.commit();
    };
    recorder.end(true, failure, state);
    let (kinetic_energy, viscous_work) = (state.inertia.kinetic_energy(), state.inertia.viscous_work);
    let (peak_slip, peak_load) = state.peaks();
    let force_per_level = if excitation.moves_ground { -meter.mass * model.units.gravity() } else { 1.0 };
    let vibration = Vibration {
        dt: grid.dt(),
        initial_period: Mode::main_period(modes),
        residual_slip: f64::NAN,
        kinetic_energy,
        viscous_work,
        substitute: meter.finish(peak_slip, peak_load, case.scale * excitation.amplitude * force_per_level),
        ..vibration
    };
    let figures =
        vec![Column::new("peak_base_shear", model.units.label(Force), "largest base shear", vec![peak_shear])];
    Outcome { vibration, figures, ..recorder.outcomes.remove(0) }
}

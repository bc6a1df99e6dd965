//! Runs of a structure that is built of joints. Loads and works are those of the whole.

mod inertia;
mod nails;
mod shaking;
mod state;
mod substitute;
mod tables;

use super::batch::Batch;
use super::recorder::Recorder;
use super::{Analysis, Case, Model, Outcome, Request, Status, quasi_static};
use crate::joint::{Demand, Specimen};
use crate::law::Pace;
use crate::measure::DeadBand;
use crate::structure::Structure;
use state::StructureState;

/// The tables that may go with a structure's history, in the order that they are written.
pub(crate) const DETAILS: [&str; 5] = ["nails", "storeys", "members", "plies", "tangent"];

pub(super) fn run(model: &Model, structure: &Structure, case: &Case, request: Request<'_>) -> Outcome {
    let cases = [case];
    let batch = Batch::new(0.0, model, &cases, request);
    let mesh = structure.mesh(case.factors(), batch.initial_stiffness);
    let timed =
        model.dynamic().map(|dynamic| (dynamic, model.grid(dynamic, case), mesh.modes(batch.initial_stiffness)));
    let inertia = timed.as_ref().map(|(_, grid, modes)| inertia::Inertia::new(model, case, &mesh, modes, grid.dt()));
    let mut state = StructureState::new(model, &mesh, case, request.nails, inertia.unwrap_or_default());
    let mut outcome = match (timed, &model.analysis, state.take_own_loads()) {
        (Some((dynamic, grid, modes)), _, stands) => shaking::run(&batch, dynamic, grid, &modes, &mut state, stands),
        (_, Analysis::QuasiStatic(path), true) => quasi_static::run(&batch, path, &mut state).remove(0),
        _ => {
            let mut recorder = Recorder::new(&batch, DeadBand::default(), &[]);
            recorder.end(true, Some(Status::Collapsed), &state);
            recorder.outcomes.remove(0)
        }
    };
    outcome.balance(state.input());
    outcome.figures.extend(tables::figures(&state, model));
    if request.history {
        outcome.details = tables::details(&state, model, structure);
    }
    if model.dynamic().is_some() && Status::is_finished(outcome.status.code()) && !model.joint.depends_on_rate() {
        outcome.vibration.residual_slip = state.residual_slip();
    }
    outcome
}

/// The largest load on a push from rest, which stops once it passes `wanted`, and where the nail is
/// that has slipped most by then. The load is NaN if the structure cannot carry its own loads.
pub(super) fn capacity(model: &Model, structure: &Structure, wanted: f64) -> (f64, Option<String>) {
    let stiffness = model.initial_stiffness(&model.base);
    let mesh = structure.mesh(model.base.factors(), stiffness);
    let mut state = StructureState::new(model, &mesh, &model.base, None, inertia::Inertia::default());
    let (elastic, mut largest) = (wanted / mesh.stiffnesses(stiffness, [&mesh.control])[0], 0.0_f64);
    let (mut slip, stands) = (1e-3 * elastic, state.take_own_loads());
    while stands
        && largest < wanted
        && slip < 1e6 * elastic
        && !state.seek(Demand::Slip(slip), Pace::ramp(0.0, 1.0), false)
    {
        state.commit();
        if state.is_spent() {
            break;
        }
        (largest, slip) = (largest.max(state.whole().load), 1.01 * slip);
    }
    let farthest = (0..mesh.nails.len())
        .max_by(|&a, &b| state.nails.states[a].peak_slip.total_cmp(&state.nails.states[b].peak_slip));
    (if stands { largest } else { f64::NAN }, farthest.map(|nail| mesh.whereabouts(nail)))
}

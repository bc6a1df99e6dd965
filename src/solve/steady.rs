//! Steady cycling at a given load: the thesis's own procedure (its section 3.1.3.2).

use super::{Case, Model, Outcome, Request, Status};
use crate::joint::{Demand, Network, Specimen, Trace};
use crate::law::{KelvinFactors, KelvinLoop, Pace, Parameters};
use crate::measure::{Cycle, Share, fit_loop};
use crate::numeric::bisect;
use crate::table::{Column, Table};
use crate::units::Dimension::{Force, Length, Time};
use std::sync::Arc;

/// A, K, B and C1 as functions of a load.
pub(crate) type ByLoad = Arc<dyn Fn(f64) -> [f64; 4] + Send + Sync>;

/// The joint as the thesis describes it: members in series, and friction beside them.
#[derive(Clone)]
pub(crate) struct SteadyParts {
    /// By the load on the nail.
    pub(crate) members: Vec<ByLoad>,
    /// By the load on the joint.
    pub(crate) friction: Option<ByLoad>,
    /// The loads on the joint between which friction was measured.
    pub(crate) friction_loads: (f64, f64),
    /// The load on the nail up to which the regressions were fitted.
    pub(crate) fitted_load: f64,
    /// The load on the nail past which the regressions mean nothing.
    pub(crate) greatest_load: f64,
}

const SEARCH_STEPS: usize = 50;

impl SteadyParts {
    /// Each part's loop under `load`, and how much of the data's range that uses (Eq. 3.35).
    fn loops(&self, factors: &[KelvinFactors<f64>], load: f64) -> Option<(Vec<KelvinLoop>, f64)> {
        let shape = |by_load: &ByLoad, factors: &KelvinFactors<f64>, at: f64, carried: f64| {
            let [a, k, b, c1] = by_load(at / factors.slip);
            let shape = factors.apply(KelvinLoop { slip: 0.0, a, k, b: b.max(0.0), c1: c1.max(0.0) });
            KelvinLoop { slip: carried / shape.k, ..shape }
        };
        let members = |nail: f64| {
            self.members.iter().zip(factors).map(move |(member, factors)| shape(member, factors, nail, nail))
        };
        let Some(friction) = &self.friction else {
            return (load <= self.greatest_load).then(|| (members(load).collect(), load / self.fitted_load));
        };
        let friction = |nail: f64| shape(friction, &factors[self.members.len()], load, load - nail);
        let mismatch = |nail: f64| members(nail).map(|member| member.slip).sum::<f64>() - friction(nail).slip;
        let stride = load.min(self.greatest_load) / SEARCH_STEPS as f64;
        let past = (1..=SEARCH_STEPS).map(|step| stride * step as f64).find(|&nail| mismatch(nail) >= 0.0)?;
        let nail = bisect(past - stride, past, mismatch);
        let data_use = (nail / self.fitted_load).max(load / self.friction_loads.1).max(self.friction_loads.0 / load);
        Some((members(nail).chain([friction(nail)]).collect(), data_use))
    }
}

/// The same for a joint of tables: each part cycles at the slip that first loading gives it.
fn loops_from_tables(model: &Model, case: &Case, load: f64) -> Option<(Vec<KelvinLoop>, f64)> {
    let mut specimen = Network::new(&model.joint, &case.joint, model.initial_stiffness(case));
    for step in 1..=SEARCH_STEPS {
        let failed = specimen.seek(Demand::Load(load * step as f64 / SEARCH_STEPS as f64), Pace::ramp(0.0, 1.0), false);
        if failed || specimen.trial().0 > case.collapse_slip {
            return None;
        }
        specimen.commit();
    }
    let loops = model.joint.parts_with(&case.joint).enumerate();
    let loops = loops.map(|(index, (part, values))| part.steady_loop(values, specimen.part(index).slip));
    Some((loops.collect::<Option<_>>()?, specimen.data_use()))
}

fn combine(model: &Model, loops: &[KelvinLoop], load: f64, fit: bool) -> (Cycle, Trace) {
    let mut traces: Vec<Trace> = loops.iter().map(Trace::of).collect();
    let share = |((shape, trace), in_series): ((&KelvinLoop, &mut Trace), bool)| Share {
        slip: shape.slip,
        dissipated_work: shape.dissipated_work() - if in_series { trace.cut_off() } else { 0.0 },
        slip_work: shape.slip_work(),
    };
    let shares: Vec<Share> = loops.iter().zip(&mut traces).zip(model.joint.in_series()).map(share).collect();
    let trace = model.joint.fold(traces, Trace::join);
    let slip = trace.slips[trace.slips.len() - 1];
    let cycle = Cycle {
        slip,
        load,
        dissipated_work: shares.iter().map(|share| share.dissipated_work).sum(),
        slip_work: shares.iter().map(|share| share.slip_work).sum(),
        drag: trace.load_at(0.0),
        shares,
        fit: fit.then(|| fit_loop(slip, |slip| (trace.load_at(slip), -trace.load_at(-slip)))),
        ..Cycle::default()
    };
    (cycle, trace)
}

pub(super) fn run(
    model: &Model,
    loads: &[f64],
    parts: Option<&SteadyParts>,
    case: &Case,
    request: Request<'_>,
) -> Outcome {
    let mut outcome = Outcome { dissipated_works: vec![0.0; model.joint.parts.len()], ..Outcome::default() };
    let mut rows = vec![[0.0; 3]];
    for load in loads.iter().map(|load| load * case.scale) {
        let solved = match parts {
            Some(parts) => parts.loops(
                &model.joint.parts_with(&case.joint).map(|part| KelvinFactors::from_values(part.1)).collect::<Vec<_>>(),
                load,
            ),
            None => loops_from_tables(model, case, load),
        };
        let Some((loops, data_use)) = solved else {
            outcome.status = Status::Collapsed;
            break;
        };
        let (mut cycle, trace) = combine(model, &loops, load, request.history);
        cycle.time = outcome.end_time;
        if request.history {
            let once_round = once_round(&trace);
            let dt = 1.0 / once_round.len() as f64;
            rows.extend(
                once_round.iter().zip(1..).map(|(&(slip, load), step)| [cycle.time + dt * f64::from(step), slip, load]),
            );
        }
        outcome.data_use = outcome.data_use.max(data_use);
        outcome.status = Status::of_finished(outcome.data_use);
        (outcome.steps, outcome.end_time) = (outcome.steps + 1, outcome.end_time + 1.0);
        (outcome.peak_slip, outcome.peak_load) = (outcome.peak_slip.max(cycle.slip), outcome.peak_load.max(load));
        outcome.dissipated_works.iter_mut().zip(&cycle.shares).for_each(|(sum, share)| *sum += share.dissipated_work);
        outcome.dissipated_work += cycle.dissipated_work;
        // The area of the assembled loop is found apart from the parts' closed forms.
        outcome.input_energy += 2.0 * trace.area();
        outcome.totals.add_cycle(&cycle);
        outcome.cycles.push(cycle);
    }
    outcome.balance(outcome.input_energy);
    let headings = [("time", Time, "one second to a loop"), ("slip", Length, "slip"), ("load", Force, "load")];
    let column = |(index, (name, dimension, what))| {
        Column::new(name, model.units.label(dimension), what, rows.iter().map(|row: &[f64; 3]| row[index]).collect())
    };
    outcome.history =
        request.history.then(|| Table { columns: headings.into_iter().enumerate().map(column).collect() }.into());
    outcome
}

/// The loop's points from zero slip on the way up, round to the same place.
fn once_round(trace: &Trace) -> Vec<(f64, f64)> {
    let rising = || trace.slips.iter().copied().zip(trace.loads.iter().copied());
    let centre = [(0.0, trace.load_at(0.0))];
    let falling = rising().skip(1).map(|(slip, load)| (-slip, -load));
    let (right, left) = (rising().filter(|point| point.0 > 0.0), rising().skip(1).filter(|point| point.0 < 0.0));
    centre.into_iter().chain(right).chain(falling).chain(left).chain(centre).collect()
}

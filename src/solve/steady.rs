//! Steady cycling at a given load: the thesis's own procedure (its section 3.1.3.2).

use super::{Case, Model, Outcome, Request, Status};
use crate::joint::{Demand, Network, Specimen, Trace};
use crate::law::{KelvinFactors, KelvinLoop, Pace, Parameters};
use crate::measure::{Cycle, Share, fit_loop};
use crate::numeric::bisect;
use crate::results::steady_history;
use crate::table::Table;
use crate::units::Labels;
use std::sync::Arc;

/// A load is searched for, or reached, in this many steps.
const SEARCH_STEPS: usize = 50;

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

/// Each part's loop under one load on the joint.
struct PartLoops {
    loops: Vec<KelvinLoop>,
    /// How much of the data's range they use.
    data_use: f64,
}

/// The loop of a part that carries `load`, with its parameters looked up at the load `level`.
fn loop_under(load: f64, level: f64, by_load: &ByLoad, factors: &KelvinFactors<f64>) -> KelvinLoop {
    let [a, k, b, c1] = by_load(level / factors.slip);
    let shape = factors.apply(KelvinLoop { slip: 0.0, a, k, b: b.max(0.0), c1: c1.max(0.0) });
    KelvinLoop { slip: load / shape.k, ..shape }
}

impl SteadyParts {
    /// `factors` are those of each member, and then friction's. `None` if the joint cannot carry the load.
    fn loops(&self, factors: &[KelvinFactors<f64>], load: f64) -> Option<PartLoops> {
        let members_under = |nail_load: f64| {
            let members = self.members.iter().zip(factors);
            members.map(move |(member, factors)| loop_under(nail_load, nail_load, member, factors))
        };
        let Some(friction) = &self.friction else {
            if load > self.greatest_load {
                return None;
            }
            return Some(PartLoops { loops: members_under(load).collect(), data_use: load / self.fitted_load });
        };

        // Eq. 3.35: the nail takes the load at which its members slip as far as friction does under the rest.
        let friction_beside =
            |nail_load: f64| loop_under(load - nail_load, load, friction, &factors[self.members.len()]);
        let excess_slip = |nail_load: f64| {
            members_under(nail_load).map(|member| member.slip).sum::<f64>() - friction_beside(nail_load).slip
        };
        let stride = load.min(self.greatest_load) / SEARCH_STEPS as f64;
        let mut trial_loads = (1..=SEARCH_STEPS).map(|step| stride * step as f64);
        let too_high = trial_loads.find(|&nail_load| excess_slip(nail_load) >= 0.0)?;
        let nail_load = bisect(too_high - stride, too_high, excess_slip);

        let (lowest, highest) = self.friction_loads;
        Some(PartLoops {
            loops: members_under(nail_load).chain([friction_beside(nail_load)]).collect(),
            data_use: (nail_load / self.fitted_load).max(load / highest).max(lowest / load),
        })
    }
}

/// For a joint of tables, each part cycles at the slip that first loading gives it.
fn loops_from_tables(model: &Model, case: &Case, load: f64) -> Option<PartLoops> {
    let mut specimen = Network::new(model.joint(), &case.joint, model.initial_stiffness(case));
    for step in 1..=SEARCH_STEPS {
        let demand = Demand::Load(load * step as f64 / SEARCH_STEPS as f64);
        let has_failed = specimen.seek(demand, Pace::ramp(0.0, 1.0), false);
        let (slip, _) = specimen.trial();
        if has_failed || slip > case.collapse_slips[0] {
            return None;
        }
        specimen.commit();
    }
    let mut loops = Vec::new();
    for (index, (part, values)) in model.joint().parts_with(&case.joint).enumerate() {
        loops.push(part.steady_loop(values, specimen.part(index).slip)?);
    }
    Some(PartLoops { loops, data_use: specimen.data_use() })
}

fn part_loops(model: &Model, parts: Option<&SteadyParts>, case: &Case, load: f64) -> Option<PartLoops> {
    let Some(parts) = parts else { return loops_from_tables(model, case, load) };
    let of_parts = model.joint().parts_with(&case.joint);
    let factors: Vec<_> = of_parts.map(|(_, values)| KelvinFactors::from_values(values)).collect();
    parts.loops(&factors, load)
}

/// The whole joint's cycle and its rising trace.
fn combine(model: &Model, loops: &[KelvinLoop], load: f64) -> (Cycle, Trace) {
    let mut traces = Vec::new();
    let mut shares = Vec::new();
    for (shape, is_in_series) in loops.iter().zip(model.joint().in_series()) {
        let mut trace = Trace::of(shape);
        let lost_area = if is_in_series { trace.cut_off() } else { 0.0 };
        traces.push(trace);
        shares.push(Share {
            slip: shape.slip,
            dissipated_work: shape.dissipated_work() - lost_area,
            slip_work: shape.slip_work(),
        });
    }
    let trace = model.joint().fold(traces, Trace::join);
    let cycle = Cycle {
        slip: trace.slips[trace.slips.len() - 1],
        load,
        dissipated_work: shares.iter().map(|share| share.dissipated_work).sum(),
        slip_work: shares.iter().map(|share| share.slip_work).sum(),
        drag: trace.load_at(0.0),
        shares,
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
    let mut outcome = Outcome { dissipated_works: vec![0.0; model.joint().parts.len()], ..Outcome::default() };
    let mut history = History::at_rest();
    for load in loads.iter().map(|load| load * case.scale) {
        let Some(PartLoops { loops, data_use }) = part_loops(model, parts, case, load) else {
            outcome.status = Status::Collapsed;
            break;
        };
        let (mut cycle, trace) = combine(model, &loops, load);
        cycle.time = outcome.end_time;
        if request.history {
            cycle.fit = Some(fit_loop(cycle.slip, |slip| (trace.load_at(slip), -trace.load_at(-slip))));
            history.add_loop(cycle.time, &trace);
        }
        outcome.data_use = outcome.data_use.max(data_use);
        outcome.status = Status::of_finished(outcome.data_use);
        // The area of the assembled loop is found apart from the parts' closed forms.
        outcome.input_energy += 2.0 * trace.area();
        add_cycle(&mut outcome, cycle);
    }
    outcome.balance(outcome.input_energy);
    if request.history {
        outcome.history = Some(history.into_table(&model.units.labels()).into());
    }
    outcome
}

/// A cycle counts as one step of one second.
fn add_cycle(outcome: &mut Outcome, cycle: Cycle) {
    outcome.steps += 1;
    outcome.end_time += 1.0;
    outcome.peak_slip = outcome.peak_slip.max(cycle.slip);
    outcome.peak_load = outcome.peak_load.max(cycle.load);
    for (sum, share) in outcome.dissipated_works.iter_mut().zip(&cycle.shares) {
        *sum += share.dissipated_work;
    }
    outcome.dissipated_work += cycle.dissipated_work;
    outcome.totals.add_cycle(&cycle);
    outcome.cycles.push(cycle);
}

struct History {
    times: Vec<f64>,
    slips: Vec<f64>,
    loads: Vec<f64>,
}

impl History {
    fn at_rest() -> Self {
        Self { times: vec![0.0], slips: vec![0.0], loads: vec![0.0] }
    }

    /// Goes from zero slip on the way up, round to the same place, in one second.
    fn add_loop(&mut self, start_time: f64, rising: &Trace) {
        let at_zero_slip = (0.0, rising.load_at(0.0));
        let mut points = vec![at_zero_slip];
        points.extend(rising.points().filter(|&(slip, _)| slip > 0.0));
        points.extend(rising.points().skip(1).map(|(slip, load)| (-slip, -load)));
        points.extend(rising.points().skip(1).filter(|&(slip, _)| slip < 0.0));
        points.push(at_zero_slip);

        let dt = 1.0 / points.len() as f64;
        for (index, (slip, load)) in points.into_iter().enumerate() {
            self.times.push(start_time + dt * (index + 1) as f64);
            self.slips.push(slip);
            self.loads.push(load);
        }
    }

    fn into_table(self, labels: &Labels) -> Table {
        let columns = vec![
            steady_history::TIME.column(labels, self.times),
            steady_history::SLIP.column(labels, self.slips),
            steady_history::LOAD.column(labels, self.loads),
        ];
        Table { columns }
    }
}

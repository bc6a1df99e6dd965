//! The thesis's step-by-step analysis (sections 3.1.2 and 4.4.1): foundation moduli from clamped
//! nail-bearing tests, and from them a gap joint's backbone and loops.

use super::foundation::{self, UnitResponse, free_flexibility, modulus_from_test, unit_response};
use super::geometry::{Bed, Geometry, Station};
use crate::joint::Trace;
use crate::law::{KelvinLoop, KelvinTable};
use crate::measure::fit_loop;
use crate::numeric::interpolate;

/// Load steps in each trace of a loop.
const TRACE_STEPS: usize = 10;

/// The side and the main member's foundation moduli over one step of load.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Step {
    pub(crate) load: f64,
    pub(crate) moduli: [f64; 2],
}

impl Step {
    fn applied_to(&self, geometry: &Geometry) -> Geometry {
        Geometry {
            beds: [0, 1].map(|member| Bed { modulus: self.moduli[member], ..geometry.beds[member] }),
            ..*geometry
        }
    }

    fn response(&self, geometry: &Geometry) -> UnitResponse {
        unit_response(&self.applied_to(geometry))
    }
}

/// What the two tests say about their members.
#[derive(Debug, Clone)]
pub(crate) struct Moduli {
    pub(crate) backbone: Vec<Step>,
    /// For a loop with its tip at the end of each of those steps: loading and unloading, from zero load up.
    traces: Vec<[Vec<Step>; 2]>,
}

/// The backbone of a test, in straight lines from rest through its tips: slips and loads.
fn tips(test: &[KelvinLoop]) -> (Vec<f64>, Vec<f64>) {
    [(0.0, 0.0)].into_iter().chain(test.iter().map(|row| (row.slip, row.tip_load()))).unzip()
}

impl Moduli {
    /// `rig` is the tests' own geometry, and their tip loads rise to at least `steps` times `load_step`.
    pub(crate) fn from_tests(rig: &Geometry, tests: [&[KelvinLoop]; 2], load_step: f64, steps: usize) -> Self {
        let between = |slip_at: &dyn Fn(usize, f64) -> f64, step: f64, count: usize| -> Vec<Step> {
            let moduli = |from: f64| {
                [0, 1].map(|at| {
                    modulus_from_test(rig, rig.beds[at], (slip_at(at, from + step) - slip_at(at, from)) / step)
                })
            };
            (0..count).map(|index| Step { load: step, moduli: moduli(step * index as f64) }).collect()
        };
        let (backbones, tables) = (tests.map(tips), tests.map(|test| KelvinTable::new(test.to_vec())));
        let on_backbone = |member: usize, load: f64| interpolate(&backbones[member].1, &backbones[member].0, load);
        let traces = |peak: f64| {
            let loops = [0, 1].map(|member| {
                let own = tables[member].loop_at(on_backbone(member, peak));
                let mut trace = Trace::of(&KelvinLoop::from_loads(own.slip, peak, own.drag(), own.a, own.b));
                trace.cut_off();
                (own.slip, trace)
            });
            // The unloading trace is the image of the rising trace's lower half.
            [1.0, -1.0].map(|sign| {
                let slip_at = |member: usize, load: f64| {
                    let (tip, trace) = &loops[member];
                    if load > 0.999 * peak { *tip } else { sign * interpolate(&trace.loads, &trace.slips, sign * load) }
                };
                between(&slip_at, peak / TRACE_STEPS as f64, TRACE_STEPS)
            })
        };
        Self {
            backbone: between(&on_backbone, load_step, steps),
            traces: (1..=steps).map(|step| traces(load_step * step as f64)).collect(),
        }
    }

    pub(crate) fn scaled(&self, factors: [f64; 2]) -> Self {
        let mut scaled = self.clone();
        for step in scaled.backbone.iter_mut().chain(scaled.traces.iter_mut().flatten().flatten()) {
            step.moduli = [0, 1].map(|member| step.moduli[member] * factors[member]);
        }
        scaled
    }

    /// The joint's loop at each step of its backbone.
    pub(crate) fn loops(&self, geometry: &Geometry) -> Vec<KelvinLoop> {
        let row = |(tip, [loading, unloading]): (Point, &[Vec<Step>; 2])| {
            let [up, down] = [loading, unloading].map(|steps| trace(geometry, steps, tip.slip));
            let rising = down.iter().rev().map(|&(slip, load)| (-slip, -load)).chain(up);
            let (mut slips, loads): (Vec<f64>, Vec<f64>) = rising.unzip();
            (1..slips.len()).for_each(|at| slips[at] = slips[at].max(slips[at - 1]));
            let like =
                fit_loop(tip.slip, |slip| (interpolate(&slips, &loads, slip), -interpolate(&slips, &loads, -slip)));
            KelvinLoop::enclosing(tip.slip, tip.load, loop_work(geometry, loading, unloading), &like)
        };
        backbone(geometry, &self.backbone).into_iter().zip(&self.traces).map(row).collect()
    }
}

/// The joint at the end of a step.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Point {
    pub(crate) load: f64,
    pub(crate) slip: f64,
    /// The parts of the slip in the side member and in the main one. The rest is in the gap.
    pub(crate) in_members: [f64; 2],
    /// At the side member's face, with the sign of the thesis's MB.
    pub(crate) moment: f64,
}

pub(crate) fn backbone(geometry: &Geometry, steps: &[Step]) -> Vec<Point> {
    let add = |sum: &mut Point, step: &Step| {
        let unit = step.response(geometry);
        *sum = Point {
            load: sum.load + step.load,
            slip: sum.slip + step.load * unit.slip,
            in_members: [0, 1].map(|member| sum.in_members[member] + step.load * unit.at_faces[member]),
            moment: sum.moment - step.load * unit.moments[0],
        };
        Some(*sum)
    };
    steps.iter().scan(Point::default(), add).collect()
}

/// Slips and loads from zero load up to a tip at this slip.
fn trace(geometry: &Geometry, steps: &[Step], tip: f64) -> Vec<(f64, f64)> {
    let points = backbone(geometry, steps);
    let start = tip - points.last().map_or(0.0, |last| last.slip);
    [(start, 0.0)].into_iter().chain(points.iter().map(|point| (start + point.slip, point.load))).collect()
}

/// The area of a full loop, from the steps of its two traces.
pub(crate) fn loop_work(geometry: &Geometry, loading: &[Step], unloading: &[Step]) -> f64 {
    let beside = |steps| -> f64 {
        trace(geometry, steps, 0.0).windows(2).map(|ends| (ends[0].0 + ends[1].0) * (ends[1].1 - ends[0].1)).sum()
    };
    beside(unloading) - beside(loading)
}

/// A member's loops with the nail free to turn, from its clamped ones. At each slip they lose the
/// difference between the two backbones.
pub(crate) fn free_loops(rig: &Geometry, member: usize, test: &[KelvinLoop]) -> Vec<KelvinLoop> {
    let (bed, (slips, loads)) = (rig.beds[member], tips(test));
    let mut free_slips = vec![0.0];
    for at in 1..slips.len() {
        let step = loads[at] - loads[at - 1];
        let modulus = modulus_from_test(rig, bed, (slips[at] - slips[at - 1]) / step);
        free_slips.push(free_slips[at - 1] + step * free_flexibility(rig, Bed { modulus, ..bed }));
    }
    let loss = |slip: f64| {
        (interpolate(&slips, &loads, slip.abs()) - interpolate(&free_slips, &loads, slip.abs())).copysign(slip)
    };
    let free = |clamped: &KelvinLoop| {
        let trace = Trace::of(clamped);
        let rising = |slip: f64| trace.load_at(slip) - loss(slip);
        let like = fit_loop(clamped.slip, |slip| (rising(slip), -rising(-slip)));
        KelvinLoop::enclosing(clamped.slip, clamped.tip_load() - loss(clamped.slip), clamped.dissipated_work(), &like)
    };
    test.iter().map(free).collect()
}

/// The nail at the end of the last step.
pub(crate) fn profile(geometry: &Geometry, steps: &[Step]) -> Vec<Station> {
    let of_step =
        |step: &Step| foundation::profile(&step.applied_to(geometry), step.load * step.response(geometry).slip);
    let add = |(sum, more): (Station, Station)| Station {
        position: sum.position,
        deflection: sum.deflection + more.deflection,
        pressure: sum.pressure + more.pressure,
        shear: sum.shear + more.shear,
        moment: sum.moment + more.moment,
    };
    steps.iter().map(of_step).reduce(|sum, more| sum.into_iter().zip(more).map(add).collect()).unwrap_or_default()
}

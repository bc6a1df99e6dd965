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
        let mut geometry = *geometry;
        for (bed, modulus) in geometry.beds.iter_mut().zip(self.moduli) {
            bed.modulus = modulus;
        }
        geometry
    }

    fn response(&self, geometry: &Geometry) -> UnitResponse {
        unit_response(&self.applied_to(geometry))
    }
}

/// The steps of a loop's two traces, each from zero load up.
#[derive(Debug, Clone)]
struct LoopSteps {
    loading: Vec<Step>,
    unloading: Vec<Step>,
}

/// What the two tests say about their members.
#[derive(Debug, Clone)]
pub(crate) struct Moduli {
    pub(crate) backbone: Vec<Step>,
    /// For a loop with its tip at the end of each of those steps.
    loops: Vec<LoopSteps>,
}

/// The backbone of a test, in straight lines from rest through its tips.
fn through_tips(test: &[KelvinLoop]) -> Trace {
    let mut backbone = Trace { slips: vec![0.0], loads: vec![0.0] };
    for row in test {
        backbone.push(row.slip, row.tip_load());
    }
    backbone
}

/// `count` steps of `load` from zero. `slip_at` gives a member's slip in its test, from its index and a load.
fn steps_along(test_geometry: &Geometry, load: f64, count: usize, slip_at: impl Fn(usize, f64) -> f64) -> Vec<Step> {
    let step = |index: usize| {
        let from = load * index as f64;
        let modulus = |member: usize| {
            let flexibility = (slip_at(member, from + load) - slip_at(member, from)) / load;
            modulus_from_test(test_geometry, test_geometry.beds[member], flexibility)
        };
        Step { load, moduli: std::array::from_fn(modulus) }
    };
    (0..count).map(step).collect()
}

impl LoopSteps {
    /// From each member's loop with its tip at `peak_load`.
    fn of_members(test_geometry: &Geometry, loops: [KelvinLoop; 2], peak_load: f64) -> Self {
        let mut traces = loops.each_ref().map(Trace::of);
        for trace in &mut traces {
            trace.cut_off();
        }
        let steps = |sign: f64| {
            steps_along(test_geometry, peak_load / TRACE_STEPS as f64, TRACE_STEPS, |member, load| {
                if load > 0.999 * peak_load { loops[member].slip } else { sign * traces[member].slip_at(sign * load) }
            })
        };
        // The unloading trace is the image of the rising trace's lower half.
        Self { loading: steps(1.0), unloading: steps(-1.0) }
    }

    /// The joint's loop with this tip.
    fn kelvin_loop(&self, geometry: &Geometry, tip: Point) -> KelvinLoop {
        let unloading = trace_to(tip.slip, geometry, &self.unloading);
        let loading = trace_to(tip.slip, geometry, &self.loading);
        let mut rising = Trace::default();
        for (slip, load) in unloading.points().rev() {
            rising.push(-slip, -load);
        }
        for (slip, load) in loading.points() {
            rising.push(slip, load);
        }
        for index in 1..rising.slips.len() {
            rising.slips[index] = rising.slips[index].max(rising.slips[index - 1]);
        }
        let like = fit_loop(tip.slip, |slip| (rising.load_at(slip), -rising.load_at(-slip)));
        KelvinLoop::enclosing(tip.slip, tip.load, loop_work(geometry, &self.loading, &self.unloading), &like)
    }
}

impl Moduli {
    /// The tests' tip loads rise to at least `steps` times `load_step`.
    pub(crate) fn from_tests(
        test_geometry: &Geometry,
        tests: [&[KelvinLoop]; 2],
        load_step: f64,
        steps: usize,
    ) -> Self {
        let backbones = tests.map(through_tips);
        let tables = tests.map(|test| KelvinTable::new(test.to_vec()));
        let mut loops = Vec::new();
        for step in 1..=steps {
            let peak_load = load_step * step as f64;
            let loop_of = |member: usize| {
                let tabled = tables[member].loop_at(backbones[member].slip_at(peak_load));
                KelvinLoop::from_loads(tabled.slip, peak_load, tabled.drag(), tabled.a, tabled.b)
            };
            loops.push(LoopSteps::of_members(test_geometry, std::array::from_fn(loop_of), peak_load));
        }
        let backbone = steps_along(test_geometry, load_step, steps, |member, load| backbones[member].slip_at(load));
        Self { backbone, loops }
    }

    /// With a factor on each member's moduli.
    pub(crate) fn scaled(&self, factors: [f64; 2]) -> Self {
        let mut scaled = self.clone();
        let of_loops = scaled.loops.iter_mut().flat_map(|steps| steps.loading.iter_mut().chain(&mut steps.unloading));
        for step in scaled.backbone.iter_mut().chain(of_loops) {
            for (modulus, factor) in step.moduli.iter_mut().zip(factors) {
                *modulus *= factor;
            }
        }
        scaled
    }

    /// The joint's loop at each step of its backbone.
    pub(crate) fn loops(&self, geometry: &Geometry) -> Vec<KelvinLoop> {
        let tips = backbone(geometry, &self.backbone);
        self.loops.iter().zip(tips).map(|(steps, tip)| steps.kelvin_loop(geometry, tip)).collect()
    }
}

/// The joint at the end of a step.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Point {
    pub(crate) load: f64,
    pub(crate) slip: f64,
    /// The parts of the slip in the side member and in the main one. The rest is in the gap.
    pub(crate) side_slip: f64,
    pub(crate) main_slip: f64,
    /// At the side member's face, with the sign of the thesis's MB.
    pub(crate) moment: f64,
}

pub(crate) fn backbone(geometry: &Geometry, steps: &[Step]) -> Vec<Point> {
    let mut points = Vec::new();
    let mut point = Point::default();
    for step in steps {
        let UnitResponse { slip, at_faces: [in_side, in_main], moments: [side_moment, _] } = step.response(geometry);
        point.load += step.load;
        point.slip += step.load * slip;
        point.side_slip += step.load * in_side;
        point.main_slip += step.load * in_main;
        point.moment -= step.load * side_moment;
        points.push(point);
    }
    points
}

/// From zero load up to a tip at this slip.
fn trace_to(tip: f64, geometry: &Geometry, steps: &[Step]) -> Trace {
    let points = backbone(geometry, steps);
    let start = tip - points.last().map_or(0.0, |last| last.slip);
    let mut trace = Trace { slips: vec![start], loads: vec![0.0] };
    for point in points {
        trace.push(start + point.slip, point.load);
    }
    trace
}

/// The area of a full loop, from the steps of its two traces.
pub(crate) fn loop_work(geometry: &Geometry, loading: &[Step], unloading: &[Step]) -> f64 {
    // Twice the integral of slip over load, since a loop has two halves.
    let beside = |steps: &[Step]| -> f64 {
        let Trace { slips, loads } = trace_to(0.0, geometry, steps);
        (1..slips.len()).map(|end| (slips[end - 1] + slips[end]) * (loads[end] - loads[end - 1])).sum()
    };
    beside(unloading) - beside(loading)
}

/// A member's loops with the nail free to turn, from its clamped ones. At each slip they lose the
/// difference between the two backbones.
pub(crate) fn free_loops(test_geometry: &Geometry, bed: Bed, test: &[KelvinLoop]) -> Vec<KelvinLoop> {
    let Trace { slips, loads } = through_tips(test);
    let mut free_slips = vec![0.0];
    for end in 1..slips.len() {
        let step = loads[end] - loads[end - 1];
        let modulus = modulus_from_test(test_geometry, bed, (slips[end] - slips[end - 1]) / step);
        free_slips.push(free_slips[end - 1] + step * free_flexibility(test_geometry, Bed { modulus, ..bed }));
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
    let mut profiles = steps.iter().map(of_step);
    let mut sums = profiles.next().unwrap_or_default();
    for profile in profiles {
        for (sum, station) in sums.iter_mut().zip(profile) {
            sum.deflection += station.deflection;
            sum.pressure += station.pressure;
            sum.shear += station.shear;
            sum.moment += station.moment;
        }
    }
    sums
}

//! Fast laws fitted to the finite-element nail. They are calibrations to a model, not to a test.

use super::finite::FiniteNail;
use super::geometry::Geometry;
use crate::fit::{Family, Problem, Unknown, replay};
use crate::lab::{Reduction, Test, kelvin_rows};
use crate::law::{
    FoschiCurve, Kelvin, KelvinElement, KelvinFactors, KelvinLoop, KelvinTable, LawKind, Parameters, Part, table_slips,
};
use crate::loading::{Control, Path, Timing};
use crate::numeric::interpolate;
use libm::{exp, log};

const ROWS: usize = 22;
/// The loops' shape is fitted at these shares of the reach.
const STATIONS: [f64; 3] = [0.02, 0.14, 1.0];
/// A new nail is cycled to each of these shares of the reach, through these shares of that.
const TESTS: [f64; 3] = [0.06, 0.25, 1.0];
const AMPLITUDES: [f64; 8] = [0.3, 0.6, 0.45, 1.0, 0.9, 0.7, 0.5, 0.3];
const STEPS: usize = 10;

#[derive(Debug, Clone)]
pub(super) struct Surrogate {
    pub(super) element: KelvinElement,
    /// The values that were found, from which a nearby nail's fit starts.
    found: Vec<f64>,
    /// The RMS error in load over the RMS load, in the worst of the tests.
    pub(super) load_error: f64,
    /// The relative error in total work, in the worst of the tests.
    pub(super) work_error: f64,
}

/// The unknowns of a fit, and where each number of the loops stands among them.
struct LoopUnknowns {
    /// A - 1, and Fd(0)/(K Y), at each of the stations.
    bends: [usize; 3],
    drag_ratios: [usize; 3],
    b: usize,
    stick_ratio: usize,
    coupling: usize,
    crushing: usize,
    strength_loss: usize,
    linear_share: usize,
    fresh_drag: usize,
    fresh_travel: usize,
}

impl LoopUnknowns {
    /// Adds them to `unknowns`.
    fn new(unknowns: &mut Vec<Unknown>) -> Self {
        let mut between = |name: &str, low: f64, guess: f64, high: f64| {
            unknowns.push(Unknown::between(name, low, guess, high));
            unknowns.len() - 1
        };
        Self {
            bends: [0.3, 1.5, 3.0].map(|guess| between("A - 1", 0.0, guess, 39.0)),
            drag_ratios: [0.1, 0.2, 0.3].map(|guess| between("drag ratio", 0.0, guess, 0.9)),
            b: between("B", 0.0, 0.5, 2.0),
            stick_ratio: between("stick_ratio", 1.0, 10.0, 100.0),
            coupling: between("coupling", 0.0, 0.3, 1.0),
            crushing: between("crushing", 0.0, 0.6, 1.0),
            strength_loss: between("strength_loss", 0.0, 0.02, 0.3),
            linear_share: between("linear_share", 0.0, 0.1, 1.0),
            fresh_drag: between("fresh_drag", 0.0, 0.7, 10.0),
            fresh_travel: between("fresh_travel", 0.1, 1.0, 10.0),
        }
    }

    /// The element with this backbone, and the loops that were `found`.
    fn element(&self, backbone: &Test, reach: f64, found: &[f64]) -> KelvinElement {
        let mut rows = Vec::new();
        for (&slip, &load) in backbone.slips.iter().zip(&backbone.loads) {
            let bend = between_stations(self.bends.map(|index| found[index]), slip / reach);
            let drag_ratio = between_stations(self.drag_ratios.map(|index| found[index]), slip / reach);
            rows.push(KelvinLoop::from_loads(slip, load, drag_ratio * load, 1.0 + bend, found[self.b]));
        }
        let factors = KelvinFactors {
            stick_ratio: found[self.stick_ratio],
            coupling: found[self.coupling],
            crushing: found[self.crushing],
            strength_loss: found[self.strength_loss],
            linear_share: found[self.linear_share],
            fresh_drag: found[self.fresh_drag],
            fresh_travel: found[self.fresh_travel],
            ..KelvinFactors::default()
        };
        KelvinElement { tables: Kelvin::new(KelvinTable::new(rows), None), factors }
    }
}

/// The value at a `share` of the reach, on logarithmic scales. Below the first station it falls in proportion to the
/// slip, so that the loops close as the nail becomes elastic.
fn between_stations(values: [f64; 3], share: f64) -> f64 {
    let value = exp(interpolate(&STATIONS.map(log), &values.map(log), log(share)));
    value * (share / STATIONS[0]).min(1.0)
}

/// The test of a new nail under these slips.
fn simulated_test(geometry: &Geometry, elements: usize, slips: Vec<f64>) -> Test {
    Test { loads: FiniteNail::new(geometry, elements).follow(&slips), slips }
}

fn cycles(amplitudes: &[f64], steps: usize) -> Vec<f64> {
    Path::cycles(Control::Slip, amplitudes, steps, Timing::Period(1.0)).targets
}

impl Surrogate {
    /// The backbone is the nail's own, and only the loops are fitted. `None` if the nail fails.
    pub(super) fn fit(geometry: &Geometry, elements: usize, reach: f64, near: Option<&Self>) -> Option<Self> {
        let backbone = simulated_test(geometry, elements, table_slips(reach, ROWS).collect());
        let tests = TESTS.map(|share| {
            let amplitudes = AMPLITUDES.map(|amplitude| amplitude * share * reach);
            simulated_test(geometry, elements, cycles(&amplitudes, STEPS))
        });

        let mut unknowns = Vec::new();
        let loops = LoopUnknowns::new(&mut unknowns);
        let mut starts = 4;
        if let Some(near) = near {
            unknowns = unknowns.into_iter().zip(&near.found).map(|(unknown, &value)| unknown.near(value)).collect();
            starts = 1;
        }
        let build = Box::new(|found: &[f64]| Part::from(loops.element(&backbone, reach, found)));
        let family = Family { unknowns, starts, build };
        let solution = Problem::of_tests(&family, tests.to_vec()).solve()?;

        let element = loops.element(&backbone, reach, &solution.values);
        let mut surrogate = Self { element, found: solution.values, load_error: 0.0, work_error: 0.0 };
        for test in &tests {
            let [load_error, work_error] = test.errors_of(&replay(&solution.part, &test.slips));
            surrogate.load_error = worse(surrogate.load_error, load_error);
            surrogate.work_error = worse(surrogate.work_error, work_error);
        }
        Some(surrogate)
    }
}

fn worse(error: f64, other: f64) -> f64 {
    if other.abs() > error.abs() { other } else { error }
}

/// The nail's own repeated loops at growing amplitudes, as the thesis would have tabled them.
pub(super) fn steady_loops(geometry: &Geometry, elements: usize, reach: f64) -> Option<KelvinElement> {
    let amplitudes: Vec<f64> = table_slips(reach, 3 * ROWS).flat_map(|slip| [slip; 2]).collect();
    let test = simulated_test(geometry, elements, cycles(&amplitudes, 2 * STEPS));
    if !test.loads.iter().all(|load| load.is_finite()) {
        return None;
    }
    let rows = kelvin_rows(&Reduction::of(test, Some(0.0)));
    if rows.is_empty() { None } else { Some(KelvinElement::of(KelvinTable::new(rows))) }
}

/// Foschi's curve for a push whose slips rise from above zero, and the loads that it gives.
pub(super) fn foschi_fit(push: &Test) -> Option<(FoschiCurve<f64>, Vec<f64>)> {
    let reach = *push.slips.last()?;
    let last_load = *push.loads.last()?;
    let guess = FoschiCurve { k: push.loads[0] / push.slips[0], p0: 0.8 * last_load, p1: 0.2 * last_load / reach };
    let mut unknowns = Vec::new();
    for (parameter, value) in FoschiCurve::<f64>::LIST.iter().zip(guess.values()) {
        unknowns.push(Unknown::scale(parameter.name, value, 0.0));
    }
    let build = Box::new(|curve: &[f64]| Part::new("", LawKind::Foschi, [curve, &[reach]].concat()));
    let family = Family { unknowns, starts: 1, build };
    let solution = Problem::of_tests(&family, vec![push.clone()]).solve()?;
    Some((FoschiCurve::from_values(&solution.values), replay(&solution.part, &push.slips).loads))
}

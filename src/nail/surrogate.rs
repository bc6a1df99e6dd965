//! Fast laws fitted to the finite-element nail. They are calibrations to a model, not to a test.

use super::backbone::{backbone_part, table_slips};
use super::finite::FiniteNail;
use super::geometry::Geometry;
use crate::fit::{Family, Problem, Unknown, replay};
use crate::lab::{Reduction, Test, kelvin_rows};
use crate::law::{KelvinLoop, KelvinTable, LOOP_SHAPE, LawKind, Part};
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
    pub(super) part: Part,
    /// The fitted unknowns, from which a nearby nail's fit starts.
    shape: Vec<f64>,
    /// RMS error in load over the RMS load, and error in total work, in the worst of the tests.
    pub(super) errors: [f64; 2],
}

fn unknowns() -> Vec<Unknown> {
    let exponents = [0.3, 1.5, 3.0].map(|guess| Unknown::between("A - 1", 0.0, guess, 39.0));
    let drags = [0.1, 0.2, 0.3].map(|guess| Unknown::between("drag ratio", 0.0, guess, 0.9));
    let additions = [
        ("stick_ratio", 1.0, 10.0, 100.0),
        ("coupling", 0.0, 0.3, 1.0),
        ("crushing", 0.0, 0.6, 1.0),
        ("strength_loss", 0.0, 0.02, 0.3),
        ("linear_share", 0.0, 0.1, 1.0),
        ("fresh_drag", 0.0, 0.7, 10.0),
        ("fresh_travel", 0.1, 1.0, 10.0),
    ];
    let rest = [("B", 0.0, 0.5, 2.0)].into_iter().chain(additions);
    exponents
        .into_iter()
        .chain(drags)
        .chain(rest.map(|(name, low, guess, high)| Unknown::between(name, low, guess, high)))
        .collect()
}

/// Below the first station the loops close in proportion to the slip, as the nail becomes elastic.
fn kelvin(backbone: &Test, reach: f64, shape: &[f64]) -> Part {
    let row = |(&slip, &load): (&f64, &f64)| {
        let share = slip / reach;
        let [bend, drag] = [&shape[..3], &shape[3..6]].map(|values| {
            let logarithms: Vec<f64> = values.iter().map(|&value| log(value)).collect();
            exp(interpolate(&STATIONS.map(log), &logarithms, log(share))) * (share / STATIONS[0]).min(1.0)
        });
        KelvinLoop::from_loads(slip, load, drag * load, 1.0 + bend, shape[6])
    };
    let table = KelvinTable::new(backbone.slips.iter().zip(&backbone.loads).map(row).collect());
    Part::kelvin("", table, None).with_additions(&shape[7..])
}

impl Surrogate {
    /// The backbone is the nail's own, and only the loops are fitted. `None` if the nail fails.
    pub(super) fn fit(geometry: &Geometry, elements: usize, reach: f64, near: Option<&Self>) -> Option<Self> {
        let test = |slips: Vec<f64>| Test { loads: FiniteNail::new(geometry, elements).follow(&slips), slips };
        let cycled = |share: f64| {
            test(
                Path::cycles(Control::Slip, &AMPLITUDES.map(|own| own * share * reach), STEPS, Timing::Period(1.0))
                    .targets,
            )
        };
        let (backbone, tests) = (test(table_slips(reach, ROWS).collect()), TESTS.map(cycled));
        let mut unknowns = unknowns();
        if let Some(near) = near {
            unknowns = unknowns.into_iter().zip(&near.shape).map(|(unknown, &value)| unknown.near(value)).collect();
        }
        let build = Box::new(|shape: &[f64]| kelvin(&backbone, reach, shape));
        let family = Family { unknowns, starts: if near.is_some() { 1 } else { 4 }, build };
        let solution = Problem::of_tests(&family, tests.to_vec()).solve()?;
        let errors = tests.iter().map(|test| test.errors_of(&replay(&solution.part, &test.slips)));
        let worse = |a: f64, b: f64| if b.abs() > a.abs() { b } else { a };
        let errors = errors.fold([0.0; 2], |worst, own| [worse(worst[0], own[0]), worse(worst[1], own[1])]);
        Some(Self { part: solution.part, shape: solution.values, errors })
    }
}

/// The nail's own repeated loops at growing amplitudes, as the thesis would have tabled them.
pub(super) fn steady_loops(geometry: &Geometry, elements: usize, reach: f64) -> Option<Part> {
    let amplitudes: Vec<f64> = table_slips(reach, 3 * ROWS).flat_map(|slip| [slip; 2]).collect();
    let slips = Path::cycles(Control::Slip, &amplitudes, 2 * STEPS, Timing::Period(1.0)).targets;
    let test = Test { loads: FiniteNail::new(geometry, elements).follow(&slips), slips };
    let rows = test.loads.iter().all(|load| load.is_finite()).then(|| kelvin_rows(&Reduction::of(test, Some(0.0))));
    Some(Part::kelvin("", KelvinTable::new(rows.filter(|rows| !rows.is_empty())?), None))
}

/// Foschi's K, p0 and p1 for a push whose slips rise from above zero, and the loads that they give.
pub(super) fn foschi_fit(push: &Test) -> Option<([f64; 3], Vec<f64>)> {
    let (reach, last) = (*push.slips.last()?, *push.loads.last()?);
    let guesses = [("K", push.loads[0] / push.slips[0]), ("p0", 0.8 * last), ("p1", 0.2 * last / reach)];
    let build = |values: &[f64]| {
        let values: Vec<f64> =
            values.iter().copied().chain([reach]).chain(LOOP_SHAPE.iter().filter_map(|own| own.default)).collect();
        backbone_part("", LawKind::Foschi, &values).expect("Foschi's curve is a backbone")
    };
    let unknowns = guesses.map(|(name, guess)| Unknown::scale(name, guess, 0.0)).into();
    let family = Family { unknowns, starts: 1, build: Box::new(build) };
    let solution = Problem::of_tests(&family, vec![push.clone()]).solve()?;
    Some((*solution.values.first_chunk()?, replay(&solution.part, &push.slips).loads))
}

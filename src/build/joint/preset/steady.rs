//! The preset for steady cycling: the thesis's regressions on load (its Tables 4.7 and 4.8).

use crate::build::joint::setting::Conversion;
use crate::input::Head;
use crate::numeric::{bisect, interpolate};
use crate::solve::{ByLoad, SteadyParts};
use crate::thesis::{self, LOAD_LEVELS};
use crate::units::Dimension::{Force, RootStiffness, Stiffness};
use std::sync::Arc;

/// The regressions were fitted below this load on the nail, in lbf.
const FITTED_LOAD: f64 = 150.0;
/// Past this they turn back on themselves: K rises again and B goes below zero.
const GREATEST_LOAD: f64 = 200.0;

/// A, K, B and C1 of one member, each as the three coefficients of a quadratic in the load.
#[derive(Clone, Copy)]
struct Regressions {
    restrained: [[f64; 3]; 4],
    free: [[f64; 3]; 4],
}

impl Regressions {
    fn of(member: &str) -> Self {
        let table = thesis::kelvin_regressions().with("member", member);
        let with_head = |head: &str| {
            ["A", "K", "B", "C1"].map(|name| {
                let row = table.with("head", head).with("parameter", name);
                ["G0", "G1", "G2"].map(|column| row.numbers(column)[0])
            })
        };
        Self { restrained: with_head("restrained"), free: with_head("free") }
    }

    /// `restraint` is 1 for the restrained head and 0 for the free one.
    fn at(&self, restraint: f64, load: f64) -> [f64; 4] {
        let quadratic = |[g0, g1, g2]: [f64; 3]| g0 + load * (g1 + load * g2);
        let restrained = self.restrained.map(quadratic);
        let free = self.free.map(quadratic);
        std::array::from_fn(|index| restraint * restrained[index] + (1.0 - restraint) * free[index])
    }

    fn slip(&self, restraint: f64, load: f64) -> f64 {
        let [_, k, _, _] = self.at(restraint, load);
        load / k
    }
}

pub(super) fn parts(head: Head, has_friction: bool, conversion: Conversion) -> SteadyParts {
    let wood = Regressions::of("wood");
    let plywood = Regressions::of("plywood");
    let gap_joint = thesis::measured_gap_joint().middle_cycles();
    let loads = gap_joint.numbers("load_lb");
    let restraint_for = |(&load, slip): (&f64, f64)| match head {
        Head::Restrained => 1.0,
        Head::Free => 0.0,
        Head::Calibrated => {
            bisect(-0.2, 2.0, |restraint| slip - (wood.slip(restraint, load) + plywood.slip(restraint, load)))
        }
    };
    let restraints: Vec<f64> = loads.iter().zip(gap_joint.numbers("slip_in")).map(restraint_for).collect();
    let member = |member: Regressions| {
        let loads = loads.clone();
        let restraints = restraints.clone();
        converted(conversion, move |load| member.at(interpolate(&loads, &restraints, load), load))
    };
    let force = conversion.of(Force);
    SteadyParts {
        members: vec![member(wood), member(plywood)],
        friction: has_friction.then(|| friction(conversion)),
        friction_loads: (LOAD_LEVELS[0] * force, LOAD_LEVELS[4] * force),
        fitted_load: FITTED_LOAD * force,
        greatest_load: GREATEST_LOAD * force,
    }
}

/// Between the load levels of the tests, by the load on the joint.
fn friction(conversion: Conversion) -> ByLoad {
    let levels = thesis::kelvin_friction().middle_cycles();
    let loads = levels.numbers("joint_load_lb");
    let columns = ["A", "K_lb_per_in", "B", "C1"].map(|column| levels.numbers(column));
    converted(conversion, move |load| columns.each_ref().map(|column| interpolate(&loads, column, load)))
}

fn converted(conversion: Conversion, in_pounds: impl Fn(f64) -> [f64; 4] + Send + Sync + 'static) -> ByLoad {
    let force = conversion.of(Force);
    let stiffness = conversion.of(Stiffness);
    let root_stiffness = conversion.of(RootStiffness);
    Arc::new(move |load| {
        let [a, k, b, c1] = in_pounds(load / force);
        [a, k * stiffness, b, c1 * root_stiffness]
    })
}

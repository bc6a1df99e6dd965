//! The preset for steady cycling: the thesis's regressions on load (its Tables 4.7 and 4.8).

use super::{Head, MEMBERS};
use crate::numeric::{bisect, interpolate};
use crate::scenario::joint::Conversion;
use crate::solve::{ByLoad, SteadyParts};
use crate::thesis::{self, LOAD_LEVELS};
use crate::units::Dimension::{Force, RootStiffness, Stiffness};
use std::sync::Arc;

/// The regressions were fitted below this load on the nail, in lbf.
const FITTED_LOAD: f64 = 150.0;
/// Past this they turn back on themselves: K rises again and B goes below zero.
const GREATEST_LOAD: f64 = 200.0;

/// The three coefficients of A, K, B and C1, with a restrained head and with a free one.
#[derive(Clone, Copy)]
struct Regressions([[[f64; 3]; 4]; 2]);

impl Regressions {
    fn of(member: &str) -> Self {
        let table = thesis::kelvin_regressions().with("member", member);
        let coefficients = |head: &str, name: &str| {
            ["G0", "G1", "G2"].map(|column| table.with("head", head).with("parameter", name).numbers(column)[0])
        };
        Self(["restrained", "free"].map(|head| ["A", "K", "B", "C1"].map(|name| coefficients(head, name))))
    }

    fn at(&self, restraint: f64, load: f64) -> [f64; 4] {
        let [restrained, free] = self.0.map(|head| head.map(|[g0, g1, g2]| g0 + load * (g1 + load * g2)));
        std::array::from_fn(|index| restraint * restrained[index] + (1.0 - restraint) * free[index])
    }
}

pub(super) fn parts(head: Head, friction: bool, conversion: Conversion) -> SteadyParts {
    let members = MEMBERS.map(Regressions::of);
    let gap = thesis::measured_gap_joint().middle_cycles();
    let loads = gap.numbers("load_lb");
    let restraint_for = |(&load, slip): (&f64, f64)| match head {
        Head::Restrained => 1.0,
        Head::Free => 0.0,
        Head::Calibrated => bisect(-0.2, 2.0, |restraint| {
            slip - members.iter().map(|member| load / member.at(restraint, load)[1]).sum::<f64>()
        }),
    };
    let restraints: Vec<f64> = loads.iter().zip(gap.numbers("slip_in")).map(restraint_for).collect();
    let member = |member: Regressions| {
        let (loads, restraints) = (loads.clone(), restraints.clone());
        converted(conversion, move |load| member.at(interpolate(&loads, &restraints, load), load))
    };
    let levels = thesis::kelvin_friction().middle_cycles();
    let (level_loads, columns) =
        (levels.numbers("joint_load_lb"), ["A", "K_lb_per_in", "B", "C1"].map(|column| levels.numbers(column)));
    let by_level = move |load| columns.each_ref().map(|column| interpolate(&level_loads, column, load));
    let force = conversion.of(Force);
    SteadyParts {
        members: members.map(member).to_vec(),
        friction: friction.then(|| converted(conversion, by_level)),
        friction_loads: (LOAD_LEVELS[0] * force, LOAD_LEVELS[4] * force),
        fitted_load: FITTED_LOAD * force,
        greatest_load: GREATEST_LOAD * force,
    }
}

fn converted(conversion: Conversion, in_pounds: impl Fn(f64) -> [f64; 4] + Send + Sync + 'static) -> ByLoad {
    let [force, stiffness, root_stiffness] =
        [Force, Stiffness, RootStiffness].map(|dimension| conversion.of(dimension));
    Arc::new(move |load| {
        let [a, k, b, c1] = in_pounds(load / force);
        [a, k * stiffness, b, c1 * root_stiffness]
    })
}

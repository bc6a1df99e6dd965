//! `douglas-fir-6d`: the thesis's 6d box nail between Douglas-fir stud and 19/32 in plywood.

mod scatter;
mod steady;
mod tables;

use super::joint::{Conversion, JointInput};
use crate::law::{Joint, KelvinLoop, KelvinTable, Link, Part};
use crate::units::Dimension::Length;
use crate::units::Units;
use serde::{Deserialize, Serialize};

/// Nails fail at 10 to 25 mm, so no slip past this many inches is believed.
const COLLAPSE_SLIP: f64 = 1.0;
const MEMBERS: [&str; 2] = ["wood", "plywood"];

#[derive(Debug, Clone, Copy, Serialize, Deserialize, schemars::JsonSchema)]
pub(super) enum Preset {
    #[serde(rename = "douglas-fir-6d")]
    DouglasFir6d,
}

/// How freely the nail's head turns.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Head {
    Calibrated,
    Restrained,
    Free,
}

/// The loops of the nail-bearing tests in wood and in plywood.
pub(super) fn clamped_tests(units: Units) -> [Vec<KelvinLoop>; 2] {
    let conversion = Conversion { from: Units::PoundInch, to: units };
    tables::members(Head::Restrained).map(|rows| rows.into_iter().map(|row| conversion.of_loop(row)).collect())
}

pub(super) fn douglas_fir_6d(head: Head, friction: bool, units: Units) -> JointInput {
    let conversion = Conversion { from: Units::PoundInch, to: units };
    let convert = |row| conversion.of_loop(row);
    let rows = MEMBERS.into_iter().zip(tables::members(head)).chain(friction.then(|| ("friction", tables::friction())));
    let mut joint = Joint::new(
        rows.map(|(name, rows)| Part::kelvin(name, KelvinTable::new(rows.into_iter().map(convert).collect()), None))
            .collect(),
    );
    let nail = joint.link(Link::Series, 0, 1);
    if friction {
        joint.link(Link::Parallel, nail, 2);
    }
    joint.collapse_slip = COLLAPSE_SLIP * conversion.of(Length);
    let description = format!(
        "douglas-fir-6d, {} head{}",
        format!("{head:?}").to_lowercase(),
        if friction { "" } else { ", no friction" }
    );
    JointInput {
        joint,
        steady: Some(steady::parts(head, friction, conversion)),
        scatter: Some(scatter::measured(friction)),
        description,
    }
}

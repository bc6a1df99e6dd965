//! `douglas-fir-6d`: the thesis's 6d box nail between Douglas-fir stud and 19/32 in plywood.

mod scatter;
mod steady;
mod tables;

use super::document::entry;
use super::joint::{Conversion, JointInput};
use crate::joint::{Joint, Link};
use crate::law::{KelvinLoop, KelvinTable, MICROSLIP, Part};
use crate::units::Dimension::Length;
use crate::units::Units;
use serde::{Deserialize, Serialize};

/// Nails fail at 10 to 25 mm, so no slip past this many inches is believed.
const COLLAPSE_SLIP: f64 = 1.0;
/// An assumption, since the thesis has no small cycles after a large one: each finer slider is half as stiff.
pub(super) const USUAL_MICROSLIP: f64 = 0.5;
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

pub(super) fn douglas_fir_6d(head: Head, friction: bool, microslip: f64, units: Units) -> JointInput {
    let conversion = Conversion { from: Units::PoundInch, to: units };
    let convert = |row| conversion.of_loop(row);
    let rows = MEMBERS.into_iter().zip(tables::members(head)).chain(friction.then(|| ("friction", tables::friction())));
    let part = |(name, rows): (&str, Vec<KelvinLoop>)| {
        let table = KelvinTable::new(rows.into_iter().map(convert).collect());
        Part::kelvin(name, table, None).with(MICROSLIP.name, microslip)
    };
    let mut joint = Joint::new(rows.map(part).collect());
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

/// A result's scenario lists every key that its run knew. One whose preset lacks `microslip` ran without it, and
/// must do so again to give the same numbers.
pub(super) fn as_it_ran(scenario: String) -> String {
    let Ok(mut keys) = scenario.parse::<toml::Table>() else { return scenario };
    match keys.get_mut("joint").and_then(toml::Value::as_table_mut) {
        Some(joint) if entry(joint, "preset").is_some() && entry(joint, MICROSLIP.name).is_none() => {
            joint.insert(MICROSLIP.name.into(), 0.0.into());
            keys.to_string()
        }
        _ => scenario,
    }
}

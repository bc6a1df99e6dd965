//! The thesis's step-by-step analysis of its gap joint.

use super::{Check, Section, cell, tables};
use crate::error::Result;
use crate::nail::{Bed, Geometry, Step, loop_work};
use crate::numeric::interpolate;
use crate::table::Table;
use crate::thesis;

/// In lbf·in per radian: so stiff that the head does not turn.
const HELD_HEAD: &str = "joint.nail.head_stiffness=1e9";

fn at_load(table: &Table, name: &str, load: f64) -> f64 {
    interpolate(table.column("load").unwrap_or_default(), table.column(name).unwrap_or(&[f64::NAN]), load)
}

pub(super) fn sections() -> Result<Vec<Section>> {
    let (free, held) = (tables("nail-steps", &[])?, tables("nail-steps", &[HELD_HEAD])?);
    let free_loops = [("wood", thesis::kelvin_wood(), "main"), ("plywood", thesis::kelvin_plywood(), "side")]
        .into_iter()
        .flat_map(|(name, printed, member)| {
            let ([slips, loads], ours) = (
                ["slip_in", "load_lb"].map(|column| printed.with("head", "free").numbers(column)),
                &free[&format!("nail/{member}_free_loops")],
            );
            [0, 3, 6, 9, 12]
                .map(|row| Check::shown(format!("{name}, {} in", slips[row]), loads[row], cell(ours, "load", row)))
        });
    Ok(vec![
        backbone(&free["nail/curve"]),
        loops(&free["nail/loops"]),
        measured(&free["nail/curve"], &held["nail/curve"]),
        Section {
            title: "Section 4.4.1: tip loads of the free loops, from the restrained ones",
            checks: free_loops.collect(),
            note: "the thesis's curves have points below 37 lb that it does not print, which tells most at the first row.",
        },
    ])
}

fn backbone(curve: &Table) -> Section {
    let [loads, moments, slips] =
        ["load_lb", "end_moment_in_lb", "slip_in"].map(|column| thesis::gap_joint_predicted().numbers(column));
    let moment = |(&load, &printed): (&f64, &f64)| Check {
        what: format!("{load} lb, end moment"),
        printed,
        ours: at_load(curve, "end_moment", load),
        allowed: Some(0.1),
    };
    let mut checks: Vec<Check> = loads.iter().zip(&moments).map(moment).collect();
    checks.extend(
        [1, 5, 9, 12].map(|row| {
            Check::shown(format!("{} lb, slip", loads[row]), slips[row], at_load(curve, "slip", loads[row]))
        }),
    );
    let shares = [("plywood", "side_share", 0.513), ("wood", "main_share", 0.437), ("gap", "gap_share", 0.049)];
    checks.extend(shares.map(|(name, column, printed)| {
        Check::shown(format!("60 lb, share of {name}"), printed, at_load(curve, column, 60.0))
    }));
    Section {
        title: "Table 4.4: the gap joint's backbone, step by step",
        checks,
        note: "the moments follow from Eq. 3.14, but the printed slips are too small for Eq. 3.15, which finite elements \
    confirm. The thesis's program seems to subtract bP from the moment in the wood, where the equation adds it. That explains the wood's low share, and part of the slip.",
    }
}

/// The thesis's nail, which its printed moduli go with.
fn printed_work(peak: f64) -> f64 {
    let bed = |length: f64| Bed { length, restraint: 0.0, modulus: f64::NAN, strength: f64::NAN, hardening: 0.0 };
    let geometry = Geometry {
        diameter: 0.104,
        elasticity: 30e6,
        shear_modulus: 11.628e6,
        yield_strength: f64::NAN,
        gap: 0.05,
        planes: 1.0,
        beds: [bed(0.625), bed(1.325)],
    };
    let [loading, unloading] = ["loading", "unloading"].map(|trace| {
        let rows = thesis::foundation_moduli().with("trace", trace).with("peak_load_lb", &peak.to_string());
        let [side, main] = ["plywood", "wood"].map(|member| rows.with("member", member).numbers("modulus_lb_per_in2"));
        let [from, to] = ["from_lb", "to_lb"].map(|column| rows.numbers(column));
        (0..side.len())
            .map(|row| Step { load: to[row] - from[row], moduli: [side[row], main[row]] })
            .collect::<Vec<_>>()
    });
    loop_work(&geometry, &loading, &unloading)
}

fn loops(ours: &Table) -> Section {
    let [loads, works, ratios] = ["load_lb", "dissipated_full_loop_in_lb", "linear_damping"]
        .map(|column| thesis::gap_joint_loops_predicted().numbers(column));
    let checks = (0..loads.len()).flat_map(|row| {
        let load = loads[row];
        [
            Check::shown(format!("{load} lb, work from the printed moduli"), works[row], printed_work(load)),
            Check::shown(
                format!("{load} lb, work from the tests' loops"),
                works[row],
                at_load(ours, "dissipated_work", load),
            ),
            Check::shown(format!("{load} lb, linear damping"), ratios[row], at_load(ours, "linear_damping", load)),
        ]
    });
    Section {
        title: "Table 4.5: the gap joint's loops, step by step (full loops)",
        checks: checks.collect(),
        note: "the printed works are too small by about the same factor as the slips of Table 4.4, \
    so the damping ratios nearly agree. No test loop is as small as 20 lb.",
    }
}

fn measured(free: &Table, held: &Table) -> Section {
    let [slips, loads] = ["slip_in", "load_lb"].map(|column| thesis::gap_joint_backbone_measured().numbers(column));
    let checks = [("free", free), ("held", held)].into_iter().flat_map(|(head, curve)| {
        let [own_slips, own_loads] =
            ["slip", "load"].map(|name| [&[0.0], curve.column(name).unwrap_or_default()].concat());
        slips.iter().zip(&loads).map(move |(&slip, &load)| {
            Check::shown(format!("{head} head, {slip} in"), load, interpolate(&own_slips, &own_loads, slip))
        })
    });
    Section {
        title: "Table A6: the gap joint's measured backbone, as the load at each slip",
        checks: checks.collect(),
        note: "a spring at the head lies between these two limits, so none brings the prediction to the \
    measurement at small slips: the head is too far from the gap to matter there. The thesis's closer agreement comes from the slips of Table 4.4.",
    }
}

//! Joints from their geometry, against Mascia, Nicol-Smith and Santana.

use super::check::{Check, Section};
use super::example::{Tables, row_with};
use crate::error::Result;
use crate::nail::coefficients;
use crate::results::nail_figures::{self, EQUIVALENT_SLIP_MODULUS, SLIP_MODULUS};
use crate::results::{NamedTable, nail_states};

/// Nicol-Smith's Table 1, for B from 0 to 6.
const K3: [f64; 7] = [4.0, 4.5, 5.2, 5.9, 6.7, 7.6, 8.5];
const K4: [f64; 7] = [27.0, 33.0, 42.0, 53.0, 66.0, 81.0, 89.0];

/// A row of Santana and Mascia's Table 4: Foschi's parameters, in N and mm.
struct Bolt {
    diameter: f64,
    k: f64,
    p0: f64,
    p1: f64,
}

const BOLTS: [Bolt; 4] = [
    Bolt { diameter: 10.0, k: 5500.0, p0: 3400.0, p1: 600.0 },
    Bolt { diameter: 15.0, k: 7900.0, p0: 5000.0, p1: 500.0 },
    Bolt { diameter: 20.0, k: 9300.0, p0: 5500.0, p1: 600.0 },
    Bolt { diameter: 25.0, k: 10000.0, p0: 5500.0, p1: 700.0 },
];
/// Their Table 3 gives the strengths per length of bolt, the same for every diameter.
const STRENGTHS_PER_LENGTH: [f64; 2] = [268.0, 124.0];

pub(super) fn sections() -> Result<Vec<Section>> {
    Ok(vec![mascia()?, nicol_smith()?, santana()?])
}

fn figures(example: &str, overrides: &[&str]) -> Result<NamedTable> {
    Tables::before_run(example, overrides)?.get(nail_figures::TABLE)
}

fn mascia() -> Result<Section> {
    let swapped = figures("nail-elastic", &["joint.side.thickness=26", "joint.main.thickness=15"])?;
    let described = figures("nail-elastic", &[])?;
    let mut checks = vec![
        Check::within_share("wood 15 mm thick: slip modulus", 3141.0, swapped.value(SLIP_MODULUS, 0)?, 0.001),
        Check::within_share("wood 15 mm thick: equivalent", 62.8, swapped.value(EQUIVALENT_SLIP_MODULUS, 0)?, 0.001),
        Check::shown("as described: slip modulus", 3141.0, described.value(SLIP_MODULUS, 0)?),
    ];
    for (diameters, printed) in [(1.0, 105.5), (2.4, 53.4), (3.0, 45.5)] {
        let depth = 2.4 * diameters;
        let side = format!("joint.side.depth={depth}");
        let main = format!("joint.main.depth={depth}");
        let ours = figures("nail-elastic", &[&side, &main])?.value(EQUIVALENT_SLIP_MODULUS, 0)?;
        checks.push(Check::shown(format!("as described: equivalent, depth {diameters} d"), printed, ours));
    }
    Ok(Section {
        title: "Mascia, Santana and Cramer (2008), section 4: slip modulus in N/mm, and per length in N/mm²",
        checks,
        note: "the worked example takes the wood as 15 mm thick and the plywood as 26, where its text has them the \
               other way round. It is not stated which way the other depths were worked.",
    })
}

fn nicol_smith() -> Result<Section> {
    let mut checks = Vec::new();
    for b in 0..K3.len() {
        let [k3, k4, _] = coefficients(b as f64);
        checks.push(Check::within_margin(format!("K3 at B = {b}"), K3[b], k3, 0.1));
        let label = format!("K4 at B = {b}");
        checks.push(if b == 6 { Check::shown(label, K4[b], k4) } else { Check::within_margin(label, K4[b], k4, 1.0) });
    }
    let long = TwinMembers::new(38.0, 4.0)?;
    let short = TwinMembers::new(22.0, 0.0)?;
    let example = figures("nail-exponential", &[])?;
    let critical_embedment = example.value(nail_figures::CRITICAL_EMBEDMENT.name("side"), 0)?;
    checks.extend([
        Check::within_share("L = 38 mm, B = 4: load", 693.0, long.load, 0.01),
        Check::within_share("L = 38 mm, B = 4: slip", 2.31, long.slip, 0.01),
        Check::within_share("L = 38 mm, B = 4: bending stress", 1187.0, long.bending_stress, 0.01),
        Check::shown("L = 22 mm, B = 0: load", 647.0, short.load),
        Check::within_share("L = 22 mm, B = 0: slip", 1.66, short.slip, 0.01),
        Check::within_share("L = 22 mm, B = 0: bending stress", 973.0, short.bending_stress, 0.01),
        Check::within_margin("critical embedment", 24.0, critical_embedment, 1.0),
        Check::within_share("resistance", 732.0, example.value(nail_figures::EXPONENTIAL_RESISTANCE, 0)?, 0.01),
    ]);
    Ok(Section {
        title: "Nicol-Smith (2015): Table 1, derived, and his cases in N, mm and MPa",
        checks,
        note: "his K4 at B = 6 does not follow from his pressure, and his Eq. 1 gives 672 N for the 22 mm nail. \
               He works with K3 and K4 rounded, and with a critical length of 24 mm.",
    })
}

/// A joint of two equal members, at one curvature B of Nicol-Smith's pressure.
struct TwinMembers {
    load: f64,
    slip: f64,
    bending_stress: f64,
}

impl TwinMembers {
    fn new(thickness: f64, b: f64) -> Result<Self> {
        let side = format!("joint.side.thickness={thickness}");
        let main = format!("joint.main.thickness={thickness}");
        // His hinge at B = 4 is a little past the plastic moment, so a stronger steel lets the curve get there.
        let tables = Tables::before_run("nail-exponential", &[&side, &main, "joint.nail.yield_strength=800"])?;
        let states = tables.get(&nail_states::TABLE.of("side"))?;
        let row = row_with(states.required(nail_states::B)?, b, nail_states::B.name)?;
        Ok(Self {
            load: states.value(nail_states::SHEAR, row)?,
            slip: 2.0 * states.value(nail_states::DEFLECTION, row)?,
            bending_stress: states.value(nail_states::BENDING_STRESS, row)?,
        })
    }
}

fn santana() -> Result<Section> {
    let mut checks = Vec::new();
    for Bolt { diameter, k, p0, p1 } in BOLTS {
        let strengths = STRENGTHS_PER_LENGTH.map(|per_length| per_length / diameter);
        let bolt = format!("joint.nail.diameter={diameter}");
        let side = format!("joint.side.strength={strengths:?}");
        let main = format!("joint.main.strength={strengths:?}");
        let ours = figures("nail-bolt", &[&bolt, &side, &main])?;
        checks.push(Check::within_margin(format!("{diameter} mm: k"), k, ours.value(SLIP_MODULUS, 0)?, 100.0));
        checks.push(Check::shown(format!("{diameter} mm: p0"), p0, ours.value(nail_figures::FOSCHI_P0, 0)?));
        checks.push(Check::shown(format!("{diameter} mm: p1"), p1, ours.value(nail_figures::FOSCHI_P1, 0)?));
    }
    Ok(Section {
        title: "Santana and Mascia (2009), Table 4: bolts from the embedment of Table 3, in N and mm",
        checks,
        note: "k is that of single shear between two 100 mm members. \
               p0 and p1 depend on the range of the fit, which is not printed; ours is 3 mm.",
    })
}

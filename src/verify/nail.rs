//! Joints from their geometry, against Mascia, Nicol-Smith and Santana.

use super::{Check, Section, cell, tables};
use crate::error::Result;
use crate::nail::coefficients;

pub(super) fn sections() -> Result<Vec<Section>> {
    Ok(vec![mascia()?, nicol_smith()?, santana()?])
}

fn mascia() -> Result<Section> {
    let figure =
        |overrides: &[&str], name: &str| Ok(cell(&tables("nail-elastic", overrides)?["nail/figures"], name, 0));
    let swapped = ["joint.side.thickness=26", "joint.main.thickness=15"];
    let mut checks = vec![
        Check::within("wood 15 mm thick: slip modulus".into(), 3141.0, figure(&swapped, "slip_modulus")?, 0.001),
        Check::within("wood 15 mm thick: equivalent".into(), 62.8, figure(&swapped, "equivalent_slip_modulus")?, 0.001),
        Check::shown("as described: slip modulus".into(), 3141.0, figure(&[], "slip_modulus")?),
    ];
    for (diameters, printed) in [(1.0, 105.5), (2.4, 53.4), (3.0, 45.5)] {
        let depths = ["side", "main"].map(|member| format!("joint.{member}.depth={}", 2.4 * diameters));
        let ours = figure(&[&depths[0], &depths[1]], "equivalent_slip_modulus")?;
        checks.push(Check::shown(format!("as described: equivalent, depth {diameters} d"), printed, ours));
    }
    Ok(Section {
        title: "Mascia, Santana and Cramer (2008), section 4: slip modulus in N/mm, and per length in N/mm²",
        checks,
        note: "the worked example takes the wood as 15 mm thick and the plywood as 26, where its text has them the other way round. \
               It is not stated which way the other depths were worked.",
    })
}

fn nicol_smith() -> Result<Section> {
    let mut checks = Vec::new();
    for (b, (k3, k4)) in
        (0..).zip([(4.0, 27.0), (4.5, 33.0), (5.2, 42.0), (5.9, 53.0), (6.7, 66.0), (7.6, 81.0), (8.5, 89.0)])
    {
        let ours = coefficients(f64::from(b));
        checks.push(Check::to_digit(format!("K3 at B = {b}"), k3, ours[0], 0.1));
        let what = format!("K4 at B = {b}");
        checks.push(if b == 6 { Check::shown(what, k4, ours[1]) } else { Check::to_digit(what, k4, ours[1], 1.0) });
    }
    // His hinge at B = 4 is a little past the plastic moment, so a stronger steel lets the curve get there.
    for (length, b, printed) in [(38, 4, [693.0, 2.31, 1187.0]), (22, 0, [647.0, 1.66, 973.0])] {
        let lengths = ["side", "main"].map(|member| format!("joint.{member}.thickness={length}"));
        let states = &tables("nail-exponential", &[&lengths[0], &lengths[1], "joint.nail.yield_strength=800"])?["nail/side_states"];
        let row =
            states.column("B").and_then(|all| all.iter().position(|&own| own == f64::from(b))).unwrap_or(usize::MAX);
        let figures = [("load", "shear", 1.0), ("slip", "deflection", 2.0), ("bending stress", "bending_stress", 1.0)];
        for ((name, column, factor), printed) in figures.into_iter().zip(printed) {
            let (what, ours) = (format!("L = {length} mm, B = {b}: {name}"), factor * cell(states, column, row));
            checks.push(if (length, name) == (22, "load") {
                Check::shown(what, printed, ours)
            } else {
                Check::within(what, printed, ours, 0.01)
            });
        }
    }
    let figures = &tables("nail-exponential", &[])?["nail/figures"];
    checks.push(Check::to_digit("critical embedment".into(), 24.0, cell(figures, "side_critical_embedment", 0), 1.0));
    checks.push(Check::within("resistance".into(), 732.0, cell(figures, "exponential_resistance", 0), 0.01));
    Ok(Section {
        title: "Nicol-Smith (2015): Table 1, derived, and his cases in N, mm and MPa",
        checks,
        note: "his K4 at B = 6 does not follow from his pressure, and his Eq. 1 gives 672 N for the 22 mm nail. He works with K3 and K4 \
               rounded, and with a critical length of 24 mm.",
    })
}

fn santana() -> Result<Section> {
    let mut checks = Vec::new();
    for (diameter, [k, p0, p1]) in [
        (10, [5500.0, 3400.0, 600.0]),
        (15, [7900.0, 5000.0, 500.0]),
        (20, [9300.0, 5500.0, 600.0]),
        (25, [10000.0, 5500.0, 700.0]),
    ] {
        // Table 3 gives the strength per length of bolt, the same for every diameter.
        let strength =
            |member: &str| format!("joint.{member}.strength={:?}", [268.0, 124.0].map(|own| own / f64::from(diameter)));
        let figures =
            &tables("nail-bolt", &[&format!("joint.nail.diameter={diameter}"), &strength("side"), &strength("main")])?
                ["nail/figures"];
        checks.push(Check::to_digit(format!("{diameter} mm: k"), k, cell(figures, "slip_modulus", 0), 100.0));
        checks.push(Check::shown(format!("{diameter} mm: p0"), p0, cell(figures, "foschi_p0", 0)));
        checks.push(Check::shown(format!("{diameter} mm: p1"), p1, cell(figures, "foschi_p1", 0)));
    }
    Ok(Section {
        title: "Santana and Mascia (2009), Table 4: bolts from the embedment of Table 3, in N and mm",
        checks,
        note: "k is that of single shear between two 100 mm members. p0 and p1 depend on the range of the fit, which is not printed; ours is 3 mm.",
    })
}

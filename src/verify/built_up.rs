//! Nailed plies, against Burdzik (2006).

use super::{Check, Section, cell, tables};
use crate::error::Result;
use crate::table::Table;
use std::collections::BTreeMap;

/// Table 3: each board's E in MPa.
const BOARDS: [f64; 20] = [
    16256.0, 13963.0, 8081.0, 13839.0, 17871.0, 12912.0, 4820.0, 11923.0, 9286.0, 6484.0, 7824.0, 12908.0, 11139.0,
    5960.0, 9259.0, 11894.0, 6733.0, 7693.0, 8274.0, 17295.0,
];
/// Table 4: two boards, and their EI with the average nail, with the stiffest, and with no slip.
const PAIRS: [(usize, usize, [f64; 3]); 10] = [
    (1, 16, [17.89, 19.70, 32.2]),
    (2, 9, [15.62, 17.09, 26.3]),
    (3, 13, [13.73, 14.95, 22.0]),
    (4, 20, [19.25, 21.26, 39.6]),
    (5, 6, [19.00, 20.96, 35.2]),
    (11, 18, [11.87, 12.86, 18.1]),
    (7, 17, [9.42, 10.07, 13.6]),
    (8, 19, [14.18, 15.47, 25.0]),
    (15, 14, [11.50, 12.41, 17.1]),
    (10, 12, [13.42, 14.54, 20.8]),
];
/// The first boards of the pairs whose rigid EI is misprinted.
const MISPRINTED: [usize; 3] = [4, 7, 8];

struct Member(BTreeMap<String, Table>);

impl Member {
    /// Of boards 36 mm thick with these moduli.
    fn new(span: f64, width: f64, moduli: &[f64], spacing: &[f64], nail: f64) -> Result<Self> {
        let plies: Vec<String> =
            moduli.iter().map(|modulus| format!("{{ width = {width}, depth = 36, E = {modulus} }}")).collect();
        let structure = format!(
            "structure={{ kind = 'beam', span = {span}, spacing = {spacing:?}, plies = [{}] }}",
            plies.join(", ")
        );
        tables("plies", &[&structure, &format!("joint.K={nail}")]).map(Self)
    }

    fn of_grade_5(span: f64, plies: usize, spacing: &[f64], nail: f64) -> Result<Self> {
        Self::new(span, 111.0, &vec![7800.0; plies], spacing, nail)
    }

    /// In kN·m².
    fn rigidity(&self, method: &str) -> f64 {
        1e-9 * cell(&self.0["structure/figures"], &format!("{method}_EI"), 0)
    }
}

pub(super) fn sections() -> Result<Vec<Section>> {
    Ok(vec![examples()?, table_1()?, table_4()?])
}

fn examples() -> Result<Section> {
    let mut checks = Vec::new();
    for (diameter, printed) in [(3.5, 866.0), (4.0, 965.0)] {
        let overrides =
            [&format!("joint.nail.diameter={diameter}")[..], "joint.side.density=450", "joint.main.density=450"];
        let ours = cell(&tables("nail-elastic", &overrides)?["nail/figures"], "eurocode_slip_modulus", 0);
        checks.push(Check::to_digit(format!("{diameter} mm nail, N/mm"), printed, ours, 1.0));
    }
    let members = [
        ("two plies", Member::of_grade_5(1500.0, 2, &[750.0 / 38.0], 866.0)?, 15.66, Some(15.19)),
        ("two plies, short term", Member::of_grade_5(1500.0, 2, &[750.0 / 38.0], 1443.0)?, 18.21, None),
        ("three plies", Member::of_grade_5(1800.0, 3, &[150.0, 75.0], 866.0)?, 18.06, Some(17.53)),
        ("four plies", Member::of_grade_5(3000.0, 4, &[75.0, 75.0, 150.0], 965.0)?, 48.99, Some(45.84)),
        ("column", Member::of_grade_5(1500.0, 2, &[30.0], 866.0)?, 13.65, None),
    ];
    for (name, member, springs, elements) in &members {
        checks.push(Check::within(format!("{name}: EI"), *springs, member.rigidity("spring"), 0.001));
        checks.extend(elements.map(|printed| {
            Check::shown(format!("{name}: his elements, our nails"), printed, member.rigidity("discrete"))
        }));
    }
    let (stresses, column) = (&members[0].1.0["structure/stresses"], &members[4].1.0["structure/figures"]);
    checks.extend([
        Check::within("two plies: top of the upper, MPa".into(), -5.83, cell(stresses, "spring_top", 0), 0.01),
        Check::within("two plies: its bottom, MPa".into(), 2.27, cell(stresses, "spring_bottom", 0), 0.01),
        Check::to_digit("column: buckling load, kN".into(), 59.9, 1e-3 * cell(column, "spring_buckling_load", 0), 0.1),
        Check::shown("column: his elements, our exact".into(), 59.6, 1e-3 * cell(column, "gamma_buckling_load", 0)),
    ]);
    Ok(Section {
        title: "Burdzik (2006), worked examples: the spring model, with EI in kN·m²",
        checks,
        note: "our discrete nails tend to exact partial interaction. The spring model is stiffer than that, and so are his finite elements.",
    })
}

fn table_1() -> Result<Section> {
    let cases = [1500.0, 1800.0, 2400.0, 3000.0].into_iter().flat_map(|span| [(span, 150.0), (span, 300.0)]);
    let check = |((span, spacing), printed): ((f64, f64), f64)| {
        let ours = Member::of_grade_5(span, 2, &[spacing], 866.0)?.rigidity("spring");
        Ok(Check::to_digit(format!("{span} mm, nails at {spacing}"), printed, ours, 0.01))
    };
    let checks = cases.zip([8.64, 7.73, 9.37, 8.14, 10.99, 9.11, 12.67, 10.22]).map(check).collect::<Result<_>>()?;
    Ok(Section { title: "Burdzik, Table 1: EI of two plies by the spring model", checks, note: "" })
}

fn table_4() -> Result<Section> {
    let mut checks = Vec::new();
    for (first, second, [average, stiffest, rigid]) in PAIRS {
        let member = |nail: f64| Member::new(2400.0, 75.0, &[BOARDS[first - 1], BOARDS[second - 1]], &[80.0], nail);
        let (usual, what) = (member(1357.0)?, |which: &str| format!("{first} and {second}, {which}"));
        checks.push(Check::within(what("average nail"), average, usual.rigidity("spring"), 0.012));
        checks.push(Check::within(what("stiffest nail"), stiffest, member(1853.0)?.rigidity("spring"), 0.012));
        let rigid = Check::to_digit(what("rigid"), rigid, usual.rigidity("rigid"), 0.1);
        checks.push(Check { allowed: rigid.allowed.filter(|_| !MISPRINTED.contains(&first)), ..rigid });
    }
    Ok(Section {
        title: "Burdzik, Table 4: EI of tested pairs, as 75 × 36 mm boards on a 2.4 m span with nails at 80 mm",
        checks,
        note: "the span is not printed, and is inferred from the average nail. Three rigid values do not follow from his Table 3.",
    })
}

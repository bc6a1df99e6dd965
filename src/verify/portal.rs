//! A portal frame with bolted corners, against Santana and Mascia (2009).

use super::{Check, Section, cell, run};
use crate::error::Result;
use crate::table::Table;

/// Tables 2, 4 and 5: a connection, its bolts, its stiffness a shear plane, Foschi's K, p0 and p1, and
/// the moments at the corner and at midspan by linear and by nonlinear analysis.
type Connection = (&'static str, f64, f64, [f64; 3], [[f64; 2]; 2]);

const CONNECTIONS: [Connection; 4] = [
    ("C10", 42.0, 7740.0, [5500.0, 3.4, 600.0], [[-31.83, 47.38], [-29.80, 49.42]]),
    ("C15", 27.0, 8080.0, [7900.0, 5.0, 500.0], [[-32.08, 47.14], [-29.60, 49.62]]),
    ("C20", 18.0, 8640.0, [9300.0, 5.5, 600.0], [[-32.44, 46.78], [-29.44, 49.78]]),
    ("C25", 14.0, 7870.0, [10000.0, 5.5, 700.0], [[-31.92, 47.30], [-27.69, 51.53]]),
];
/// Rows of the members' table: the top of the first column, the start of the beam, and its middle.
const COLUMN_TOP: usize = 10;
const CORNER: usize = 11;
const MIDSPAN: usize = 16;

fn members(overrides: &[&str]) -> Result<Table> {
    Ok(run("frame", overrides)?
        .histories
        .into_iter()
        .find(|own| own.0 == "members/0")
        .unwrap_or_default()
        .1
        .latest()
        .clone())
}

pub(super) fn sections() -> Result<Vec<Section>> {
    let rigid = members(&[
        "structure.members=[{ from = 'A', to = 'B' }, { from = 'B', to = 'C', load = [0, -15] }, { from = 'C', to = 'D' }]",
    ])?;
    let printed = [
        ("column", COLUMN_TOP, [("axial_force", -48.75), ("shear", -11.09), ("moment", -38.81)]),
        ("beam at the corner", CORNER, [("axial_force", -11.09), ("shear", 48.75), ("moment", -38.81)]),
        ("beam at midspan", MIDSPAN, [("axial_force", -11.09), ("shear", 0.0), ("moment", 40.41)]),
    ];
    let check = |place: &str, row: usize, (name, printed): (&str, f64)| {
        Check::to_digit(format!("{place}, {}", name.replace('_', " ")), printed, cell(&rigid, name, row), 0.01)
    };
    let mut table_1: Vec<Check> =
        printed.into_iter().flat_map(|(place, row, forces)| forces.map(|force| check(place, row, force))).collect();
    table_1.push(Check::to_digit("deflection, mm".into(), 9.8, -1e3 * cell(&rigid, "deflection_y", MIDSPAN), 0.1));
    let mut table_5 = Vec::new();
    for (name, bolts, stiffness, [k, p0, p1], printed) in CONNECTIONS {
        let ring = format!(
            "structure.connections.corner.rings=[{{ count = {bolts}, radius = {} }}]",
            (stiffness / (bolts * k)).sqrt()
        );
        let analyses = [
            (
                "linear",
                0.001,
                members(&[&format!("structure.connections.corner={{ stiffness = {} }}", 2.0 * stiffness)])?,
            ),
            (
                "nonlinear",
                0.05,
                members(&[&ring, &format!("joint.K={k}"), &format!("joint.p0={p0}"), &format!("joint.p1={p1}")])?,
            ),
        ];
        for ((analysis, share, ours), printed) in analyses.into_iter().zip(printed) {
            let places = [("corner", CORNER), ("midspan", MIDSPAN)].into_iter().zip(printed);
            table_5.extend(places.map(|((place, row), printed)| {
                Check::within(format!("{name}, {analysis}, {place}"), printed, cell(&ours, "moment", row), share)
            }));
        }
    }
    Ok(vec![
        Section {
            title: "Santana and Mascia, Table 1: the portal with rigid corners, in kN and m",
            checks: table_1,
            note: "",
        },
        Section {
            title: "Santana and Mascia, Table 5: moments in the portal with bolted corners",
            checks: table_5,
            note: "Table 2's stiffness is for one shear plane, and is doubled. The bolts' layouts are not printed, so ours is one ring of that stiffness.",
        },
    ])
}

//! What is known of a structure before any run, as the tables under `/structure`.

use super::{Beam, Factors, Layout, Mesh, Mode, Structure};
use crate::numeric::peak;
use crate::table::{Column, Table};
use crate::units::Dimension::{Force, Length, Rigidity, Stiffness, Stress, Time};
use crate::units::Labels;

impl Structure {
    /// `load` is the largest that the loading asks for, if it controls the load.
    pub(crate) fn initial_properties(
        &self,
        factors: Factors,
        stiffness: f64,
        load: Option<f64>,
        units: &Labels,
    ) -> Vec<(String, Table)> {
        let mesh = self.mesh(factors, stiffness);
        let whole = mesh.stiffnesses(stiffness, [&mesh.control])[0];
        let mut figures = vec![
            Column::new(
                "joints",
                "1".into(),
                "joints in all",
                vec![mesh.nails.iter().fold(0.0, |sum, nail| sum + nail.count)],
            ),
            Column::new(
                "initial_stiffness",
                units.clone().turning(mesh.is_rotation).of(Stiffness),
                "load for a unit slip, with no P-delta",
                vec![whole],
            ),
        ];
        let along = |(axis, name): (usize, &str)| {
            Column::new(
                name,
                units.of(Length),
                "position, with NaN between lines",
                mesh.outline.iter().map(|point| point[axis]).collect(),
            )
        };
        let mut tables = vec![("outline", ["x", "y"].into_iter().enumerate().map(along).collect())];
        if !mesh.masses.is_empty() {
            tables.push(("modes", modes(&mesh, &mesh.modes(stiffness), units)));
        }
        if let Layout::Beam(beam) = &self.layout {
            let (more, stresses) = built_up(beam, factors, [stiffness, whole], load, units);
            figures.extend(more);
            tables.extend(stresses.map(|stresses| ("stresses", stresses)));
        }
        tables
            .into_iter()
            .chain([("figures", figures)])
            .map(|(name, columns)| (format!("structure/{name}"), Table { columns }))
            .collect()
    }
}

fn modes(mesh: &Mesh, modes: &[Mode], units: &Labels) -> Vec<Column> {
    let each = |value: &dyn Fn(&Mode) -> f64| modes.iter().map(value).collect::<Vec<f64>>();
    let mut columns = vec![
        Column::numbering("mode", "mode, from 1", modes.len()),
        Column::new("period", units.of(Time), "on the initial stiffness, with no P-delta", each(&|mode| mode.period)),
        Column::new("mass_share", "1".into(), "effective mass over the whole", each(&|mode| mode.mass_share)),
    ];
    for (index, mass) in mesh.masses.iter().enumerate() {
        let shape = each(&|mode| mode.shape[index] / peak(&mode.shape).copysign(mode.shape[mode.shape.len() - 1]));
        columns.push(Column::new(
            format!("shape_{}", mass.name),
            "1".into(),
            "mode shape, whose largest size is 1",
            shape,
        ));
    }
    columns
}

/// The figures of each method, and the stresses under `load`.
fn built_up(
    beam: &Beam,
    factors: Factors,
    [joint, whole]: [f64; 2],
    load: Option<f64>,
    units: &Labels,
) -> (Vec<Column>, Option<Vec<Column>>) {
    let section = beam.section(factors, joint);
    let [moment, slip] = beam.unit_response();
    let figure =
        |name: &str, dimension, what: &str, value: f64| Column::new(name, units.of(dimension), what, vec![value]);
    let mut figures = vec![
        figure("loose_EI", Rigidity, "with no nails", section.rigidity(&section.loose())),
        figure("rigid_EI", Rigidity, "with no slip", section.rigidity(&section.rigid())),
        figure("discrete_EI", Rigidity, "that gives the initial stiffness of the discrete nails", whole * slip),
    ];
    let mut stresses = vec![Column::numbering("ply", "ply, from 1 at the top", section.layers.len())];
    let springs = section
        .springs()
        .filter(|_| beam.flange.is_none())
        .map(|forces| ("spring", "by Burdzik's spring model", forces));
    for (method, how, forces) in
        [("gamma", "with smeared nails, bent in a half sine wave", section.sine())].into_iter().chain(springs)
    {
        figures.push(figure(&format!("{method}_EI"), Rigidity, how, section.rigidity(&forces)));
        figures.push(figure(
            &format!("{method}_buckling_load"),
            Force,
            "Euler's load with that EI and pinned ends",
            section.buckling_load(&forces),
        ));
        for (side, values) in ["top", "bottom"].into_iter().zip(section.stresses(&forces)) {
            let values = values.iter().map(|stress| stress * moment * load.unwrap_or(f64::NAN)).collect();
            stresses.push(Column::new(
                format!("{method}_{side}"),
                units.of(Stress),
                format!("stress at midspan under the largest load, {how}"),
                values,
            ));
        }
    }
    (figures, load.map(|_| stresses))
}

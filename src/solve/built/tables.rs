//! What a structure's run leaves besides a joint's figures.

use super::rig::{Rig, Spring};
use crate::law::Specimen;
use crate::solve::Model;
use crate::structure::{Gauges, Layout, Structure};
use crate::table::{Column, Table};
use crate::units::Dimension::{self, Force, Length, Ratio, Work};

fn numbered(name: &str, count: usize) -> Column {
    Column::integers(name, &format!("{name}, from 1"), (1..=count).map(|number| number as f64).collect())
}

/// Columns of `/runs`, with one row.
pub(super) fn figures(rig: &Rig<'_>, model: &Model) -> Vec<Column> {
    let largest = |name: &str, column: &Column| {
        Column::new(
            name,
            column.units.clone(),
            format!("largest {}", column.description.trim_start_matches("largest ")),
            vec![crate::numeric::peak(&column.values)],
        )
    };
    let of_nails = nail_peaks(rig, model).map(|column| largest(&column.name.replace("peak_", "peak_joint_"), &column));
    let of_tables = rig
        .mesh
        .gauges
        .iter()
        .flat_map(|own| gauges(rig, own, model))
        .chain(storeys(rig, model).into_iter().filter(|column| column.name == "peak_drift" && model.has_drifts()));
    let mut figures: Vec<Column> = of_tables
        .filter(|column| column.name.starts_with("peak_"))
        .map(|column| largest(&column.name, &column))
        .collect();
    for ((source, level), peaks) in model.sources().iter().zip(&rig.mesh.storeys).zip(&rig.peaks_of_storeys) {
        figures.push(Column::new(
            format!("{source}_peak_drift"),
            "1".into(),
            format!("largest drift ratio of {source}"),
            vec![peaks[0] / level.height],
        ));
    }
    of_nails.into_iter().filter(|_| !rig.springs.is_empty()).chain(figures).collect()
}

/// Tables by name, for a run that keeps its history.
pub(super) fn details(rig: &Rig<'_>, model: &Model, structure: &Structure) -> Vec<(&'static str, Table)> {
    let mut tables = vec![("nails", nails(rig, model)), ("storeys", storeys(rig, model))];
    tables.extend(rig.mesh.gauges.iter().map(|own| (own.table, gauges(rig, own, model))));
    if let Layout::Group(_) = structure.layout {
        tables.push(("tangent", tangent(rig, model)));
    }
    tables.into_iter().map(|(name, columns)| (name, Table { columns })).filter(|(_, table)| table.rows() > 0).collect()
}

fn nail_peaks(rig: &Rig<'_>, model: &Model) -> [Column; 2] {
    [("peak_slip", Length, "largest slip of a joint", 0), ("peak_load", Force, "largest load on a joint", 1)].map(
        |(name, dimension, what, at)| {
            Column::new(
                name,
                model.units.label(dimension),
                what,
                rig.peaks_of_nails.iter().map(|peaks| peaks[at]).collect(),
            )
        },
    )
}

fn nails(rig: &Rig<'_>, model: &Model) -> Vec<Column> {
    let (nails, stored) = (&rig.mesh.nails, rig.stored_in_springs());
    let column = |name: &str, dimension: Dimension, what: &str, values: Vec<f64>| {
        Column::new(name, model.units.label(dimension), what, values)
    };
    let summed = |value: &dyn Fn(usize, &Spring) -> f64| {
        let mut sums = vec![0.0; nails.len()];
        rig.springs.iter().enumerate().for_each(|(at, spring)| sums[spring.nail] += value(at, spring));
        sums
    };
    let places = rig.mesh.places.iter().map(|place| place.replace(' ', "_")).collect::<Vec<_>>().join(" ");
    let mut columns = vec![
        numbered("nail", nails.len()),
        Column::flags("place", "what it belongs to", &places, nails.iter().map(|nail| nail.place as f64).collect()),
        column("joints", Ratio, "equal joints that it stands for", nails.iter().map(|nail| nail.count).collect()),
    ];
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        columns.extend([
            column(name, Length, "position", nails.iter().map(|nail| nail.position[axis]).collect()),
            column(
                &format!("slip_{name}"),
                Length,
                "slip at the last step",
                summed(&|_, spring| spring.direction[axis] * spring.reading.slip),
            ),
            column(
                &format!("load_{name}"),
                Force,
                "load on one joint at the last step",
                summed(&|_, spring| spring.direction[axis] * spring.of_grain * spring.reading.load),
            ),
        ]);
    }
    let dissipated = summed(&|at, spring| spring.of_grain * (spring.reading.work - stored[at]));
    columns
        .into_iter()
        .chain(nail_peaks(rig, model))
        .chain([column("dissipated_work", Work, "work dissipated by one joint", dissipated)])
        .collect()
}

fn storeys(rig: &Rig<'_>, model: &Model) -> Vec<Column> {
    let (levels, peaks) = (&rig.mesh.storeys, &rig.peaks_of_storeys);
    let column = |name: &str, dimension: Dimension, what: &str, value: &dyn Fn(usize) -> f64| {
        Column::new(name, model.units.label(dimension), what, (0..levels.len()).map(value).collect())
    };
    vec![
        numbered("storey", levels.len()),
        column("peak_drift", Ratio, "largest slip of a storey over its height", &|at| peaks[at][0] / levels[at].height),
        column("final_drift", Ratio, "the same at the last step", &|at| rig.storeys[at].slip / levels[at].height),
        column("peak_shear", Force, "largest shear in its joints and walls", &|at| peaks[at][1]),
        column("dissipated_work", Work, "work dissipated in it", &|at| rig.part(at).work - rig.stored_energy(at)),
    ]
}

fn gauges(rig: &Rig<'_>, gauges: &Gauges, model: &Model) -> Vec<Column> {
    let labels = gauges.labels.iter().map(|(name, dimension, what, values)| match dimension {
        Ratio => Column::integers(name, what, values.clone()),
        _ => Column::new(*name, model.units.label(*dimension), *what, values.clone()),
    });
    let readings = |at: usize| {
        gauges.columns.iter().zip(rig.gauges.chunks(gauges.labels[0].3.len())).map(
            move |((name, dimension, what, _), readings)| {
                let quantity = what.split(',').next().unwrap_or(what);
                let (name, what) = if at == 0 {
                    (name.to_string(), format!("{what}, at the last step"))
                } else {
                    (format!("peak_{name}"), format!("largest {quantity}"))
                };
                Column::new(
                    name,
                    model.units.label(*dimension),
                    what,
                    readings.iter().map(|reading| reading[at]).collect(),
                )
            },
        )
    };
    labels.chain(readings(0)).chain(readings(1)).collect()
}

/// A group as an element between two nodes, each with u, v and a rotation (Santana and Mascia, Eq. 13b).
fn tangent(rig: &Rig<'_>, model: &Model) -> Vec<Column> {
    let mut matrix = [[0.0; 3]; 3];
    for ((row, ..), tangent) in
        rig.mesh.nails.iter().flat_map(|nail| nail.springs()).zip(&rig.assembly.springs.tangents)
    {
        row.iter().for_each(|&(i, a)| row.iter().for_each(|&(j, b)| matrix[i][j] += tangent * a * b));
    }
    let column = |(j, name): (usize, &str)| {
        let values = (0..6).map(|i| if i / 3 == j / 3 { matrix[i % 3][j % 3] } else { -matrix[i % 3][j % 3] });
        Column::new(
            name,
            format!("{}, {} and rad", model.units.label(Force), model.units.label(Length)),
            "tangent stiffness at the last step",
            values.collect(),
        )
    };
    [numbered("row", 6)]
        .into_iter()
        .chain(["u1", "v1", "r1", "u2", "v2", "r2"].into_iter().enumerate().map(column))
        .collect()
}

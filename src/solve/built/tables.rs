//! What a structure's run leaves besides a joint's figures.

use super::nails::NailState;
use super::state::StructureState;
use crate::joint::Specimen;
use crate::solve::Model;
use crate::structure::{Gauges, Layout, Structure};
use crate::table::{Column, Measure, Table, measured};
use crate::units::Dimension::{self, Force, Length, Ratio, Work};

const OF_NAIL: &[Measure<NailState>] = &[
    ("peak_slip", Length, "largest slip of a joint", |nail| nail.peak_slip),
    ("peak_load", Force, "largest load on a joint", |nail| nail.peak_load),
    ("slip_x", Length, "slip at the last step", |nail| nail.slip[0]),
    ("slip_y", Length, "slip at the last step", |nail| nail.slip[1]),
    ("load_x", Force, "load on one joint at the last step", |nail| nail.load[0]),
    ("load_y", Force, "load on one joint at the last step", |nail| nail.load[1]),
];

/// Columns of `/runs`, with one row.
pub(super) fn figures(state: &StructureState<'_>, model: &Model) -> Vec<Column> {
    let largest = |name: &str, column: &Column| {
        Column::new(
            name,
            column.units.clone(),
            format!("largest {}", column.description.trim_start_matches("largest ")),
            vec![crate::numeric::peak(&column.values)],
        )
    };
    let of_nails = measured(&model.units.labels(), &OF_NAIL[..2], state.nails.states.iter());
    let of_nails = of_nails.iter().map(|column| largest(&column.name.replace("peak_", "peak_joint_"), column));
    let what = "share by which the joints' largest loads pass what their law allows";
    let overstated = Column::new("overstatement", "1".into(), what, vec![state.nails.overstatement()]);
    let of_tables = state.mesh.gauges.iter().flat_map(|own| gauges(state, own, model)).chain(
        storeys(state, model)
            .into_iter()
            .filter(|column| column.name == "peak_drift" && model.collapse_drift().is_some()),
    );
    let mut figures: Vec<Column> = of_tables
        .filter(|column| column.name.starts_with("peak_"))
        .map(|column| largest(&column.name, &column))
        .collect();
    for ((source, level), peaks) in model.sources().iter().zip(&state.mesh.storeys).zip(&state.peaks_of_storeys) {
        figures.push(Column::new(
            format!("{source}_peak_drift"),
            "1".into(),
            format!("largest drift ratio of {source}"),
            vec![peaks[0] / level.height],
        ));
    }
    of_nails.chain([overstated]).filter(|_| !state.mesh.nails.is_empty()).chain(figures).collect()
}

/// Tables by name, for a run that keeps its history.
pub(super) fn details(state: &StructureState<'_>, model: &Model, structure: &Structure) -> Vec<(&'static str, Table)> {
    let mut tables = vec![("nails", nails(state, model)), ("storeys", storeys(state, model))];
    tables.extend(state.mesh.gauges.iter().map(|own| (own.table, gauges(state, own, model))));
    if let Layout::Group(_) = structure.layout {
        tables.push(("tangent", tangent(state, model)));
    }
    tables.into_iter().map(|(name, columns)| (name, Table { columns })).filter(|(_, table)| table.rows() > 0).collect()
}

fn nails(state: &StructureState<'_>, model: &Model) -> Vec<Column> {
    let (nails, mut dissipated) = (&state.mesh.nails, vec![0.0; state.mesh.nails.len()]);
    for (at, live) in state.nails.springs.iter().enumerate() {
        dissipated[live.nail] += live.spring.of_work * (live.reading.work - state.nails.stored_in(at));
    }
    let column = |name: &str, dimension: Dimension, what: &str, values: Vec<f64>| {
        Column::new(name, model.units.label(dimension), what, values)
    };
    let places = state.mesh.places.iter().map(|place| place.replace(' ', "_")).collect::<Vec<_>>().join(" ");
    let own = [
        Column::numbering("nail", "nail, from 1", nails.len()),
        Column::flags("place", "what it belongs to", &places, nails.iter().map(|nail| nail.place as f64).collect()),
        column("joints", Ratio, "equal joints that it stands for", nails.iter().map(|nail| nail.count).collect()),
        column("x", Length, "position", nails.iter().map(|nail| nail.position[0]).collect()),
        column("y", Length, "position", nails.iter().map(|nail| nail.position[1]).collect()),
        column("dissipated_work", Work, "work dissipated by one joint", dissipated),
    ];
    own.into_iter().chain(measured(&model.units.labels(), OF_NAIL, state.nails.states.iter())).collect()
}

fn storeys(state: &StructureState<'_>, model: &Model) -> Vec<Column> {
    let (levels, peaks) = (&state.mesh.storeys, &state.peaks_of_storeys);
    let column = |name: &str, dimension: Dimension, what: &str, value: &dyn Fn(usize) -> f64| {
        Column::new(name, model.units.label(dimension), what, (0..levels.len()).map(value).collect())
    };
    vec![
        Column::numbering("storey", "storey, from 1", levels.len()),
        column("peak_drift", Ratio, "largest slip of a storey over its height", &|at| peaks[at][0] / levels[at].height),
        column("final_drift", Ratio, "the same at the last step", &|at| state.storeys[at].slip / levels[at].height),
        column("peak_shear", Force, "largest shear in its joints and walls", &|at| peaks[at][1]),
        column("dissipated_work", Work, "work dissipated in it", &|at| state.part(at).work - state.stored_energy(at)),
    ]
}

fn gauges(state: &StructureState<'_>, gauges: &Gauges, model: &Model) -> Vec<Column> {
    let labels = gauges.labels.iter().map(|(name, dimension, what, values)| match dimension {
        Ratio => Column::integers(name, what, values.clone()),
        _ => Column::new(*name, model.units.label(*dimension), *what, values.clone()),
    });
    let readings = |at: usize| {
        gauges.columns.iter().zip(state.gauges.chunks(gauges.labels[0].3.len())).map(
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
fn tangent(state: &StructureState<'_>, model: &Model) -> Vec<Column> {
    let mut matrix = [[0.0; 3]; 3];
    for (row, tangent) in state.nails.springs.iter().map(|live| &live.spring.row).zip(&state.assembly.springs.tangents)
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
    [Column::numbering("row", "row, from 1", 6)]
        .into_iter()
        .chain(["u1", "v1", "r1", "u2", "v2", "r2"].into_iter().enumerate().map(column))
        .collect()
}

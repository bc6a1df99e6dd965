//! What the models say about a design at its own values, as the tables under `/nail`.

use super::finite::FiniteNail;
use super::geometry::{Geometry, Station};
use super::prediction::{Basis, Prediction};
use super::steps::{self, Moduli, Point};
use super::surrogate::foschi_fit;
use super::{exponential, foundation, johansen};
use crate::lab::Test;
use crate::law::{DerivedLaw, FoschiCurve, KelvinLoop};
use crate::table::{Column, Measure, Table, measured};
use crate::units::Dimension::{self, Force, Length, Ratio, RootStiffness, Stiffness, Stress, Work};
use crate::units::Labels;

const PUSH_STEPS: usize = 200;

const OF_STATION: &[Measure<Station>] = &[
    ("position", Length, "distance from the head", |station| station.position),
    ("deflection", Length, "deflection of the nail, from the main member", |station| station.deflection),
    ("pressure", Stiffness, "bearing force of the nail on the wood, per length", |station| station.pressure),
    ("shear", Force, "shear in the nail", |station| station.shear),
    ("moment", Work, "bending moment in the nail", |station| station.moment),
];
const OF_STEP: &[Measure<Point>] = &[
    ("slip", Length, "slip", |point| point.slip),
    ("load", Force, "load", |point| point.load),
    ("end_moment", Work, "moment in the nail at the side member's face", |point| point.moment),
    ("side_share", Ratio, "share of the slip in the side member", |point| point.in_members[0] / point.slip),
    ("main_share", Ratio, "share of the slip in the main member", |point| point.in_members[1] / point.slip),
    ("gap_share", Ratio, "share of the slip in the gap", |point| {
        1.0 - (point.in_members[0] + point.in_members[1]) / point.slip
    }),
];
const OF_LOOP: &[Measure<KelvinLoop>] = &[
    ("slip", Length, "amplitude", |row| row.slip),
    ("load", Force, "load at the tip", KelvinLoop::tip_load),
    ("A", Ratio, "exponent of the recovery curve", |row| row.a),
    ("K", Stiffness, "slip modulus", |row| row.k),
    ("B", Ratio, "exponent of the damping force", |row| row.b),
    ("C1", RootStiffness, "damping coefficient", |row| row.c1),
    ("dissipated_work", Work, "area of the full loop", KelvinLoop::dissipated_work),
    ("linear_damping", Ratio, "linear damping ratio", |row| {
        row.dissipated_work() / (std::f64::consts::TAU * row.tip_load() * row.slip)
    }),
];
const OF_STATE: &[Measure<exponential::State>] = &[
    ("B", Ratio, "curvature of the pressure", |state| state.b),
    ("shear", Force, "shear, with a twin as the other member", |state| state.shear),
    ("deflection", Length, "this member's part of the slip", |state| state.deflection),
    ("moment", Work, "largest moment", |state| state.moment),
    ("hinge_depth", Length, "depth of that moment", |state| state.hinge_depth),
];

struct InitialProperties {
    labels: Labels,
    figures: Vec<Column>,
    tables: Vec<(String, Table)>,
}

impl InitialProperties {
    /// A figure that the design does not give is left out.
    fn figure(&mut self, name: &str, dimension: Dimension, what: &str, value: f64) {
        self.figures.extend(value.is_finite().then(|| Column::new(name, self.labels.of(dimension), what, vec![value])));
    }

    fn table<T>(&mut self, name: &str, measures: &[Measure<T>], items: &[T]) {
        self.tables.push((format!("nail/{name}"), Table { columns: measured(&self.labels, measures, items.iter()) }));
    }

    /// Adds to the last table.
    fn column(&mut self, name: &str, dimension: Dimension, what: &str, values: Vec<f64>) {
        let column = Column::new(name, self.labels.of(dimension), what, values);
        self.tables.last_mut().expect("a table comes first").1.columns.push(column);
    }

    fn curve(&mut self, slips: &[f64], loads: &[f64]) {
        let points: Vec<Point> =
            slips.iter().zip(loads).map(|(&slip, &load)| Point { slip, load, ..Point::default() }).collect();
        self.table("curve", &OF_STEP[..2], &points);
    }

    fn capacities(&mut self, geometry: &Geometry) {
        if geometry.beds.iter().any(|bed| bed.strength.is_nan()) {
            return;
        }
        let capacities = johansen::capacities(geometry);
        self.figure(
            "johansen_capacity",
            Force,
            "capacity in Johansen's weakest mode",
            capacities.into_iter().fold(f64::NAN, f64::min),
        );
        let modes = Column::flags("mode", "what gives way", johansen::MODES, (0..6).map(f64::from).collect());
        self.tables.push(("nail/modes".into(), Table { columns: vec![modes] }));
        self.column("capacity", Force, "capacity in this mode", capacities.into());
        if geometry.planes == 1.0 {
            self.figure("exponential_resistance", Force, "Nicol-Smith's resistance", exponential::resistance(geometry));
            for (name, bed) in ["side", "main"].into_iter().zip(geometry.beds) {
                let length = exponential::critical_length(geometry, bed);
                self.figure(&format!("{name}_critical_embedment"), Length, "Nicol-Smith's critical embedment", length);
            }
        }
    }

    fn steps(&mut self, geometry: &Geometry, moduli: &Moduli, tests: &[Vec<KelvinLoop>; 2], test_geometry: &Geometry) {
        self.table("curve", OF_STEP, &steps::backbone(geometry, &moduli.backbone));
        for (member, name) in ["side", "main"].into_iter().enumerate() {
            let values = moduli.backbone.iter().map(|step| step.moduli[member]).collect();
            self.column(&format!("{name}_modulus"), Stress, "foundation modulus over the step", values);
        }
        self.table("loops", OF_LOOP, &moduli.loops(geometry));
        for (member, name) in ["side", "main"].into_iter().enumerate() {
            self.table(
                &format!("{name}_free_loops"),
                OF_LOOP,
                &steps::free_loops(test_geometry, member, &tests[member]),
            );
        }
        self.table("profile", OF_STATION, &steps::profile(geometry, &moduli.backbone));
    }

    fn finite(&mut self, mut nail: FiniteNail, reach: f64) {
        let slips: Vec<f64> = (1..=PUSH_STEPS).map(|step| reach * step as f64 / PUSH_STEPS as f64).collect();
        let push = Test { loads: nail.follow(&slips), slips };
        self.table("profile", OF_STATION, &nail.profile());
        let from_rest = |values: &[f64]| [&[0.0], values].concat();
        self.curve(&from_rest(&push.slips), &from_rest(&push.loads));
        let Some((FoschiCurve { k, p0, p1 }, loads)) = foschi_fit(&push) else { return };
        self.column("foschi_load", Force, "load on Foschi's fitted curve", from_rest(&loads));
        for (name, dimension, value) in
            [("foschi_K", Stiffness, k), ("foschi_p0", Force, p0), ("foschi_p1", Stiffness, p1)]
        {
            self.figure(name, dimension, "of Foschi's curve, fitted up to max_slip", value);
        }
    }

    fn exponential(&mut self, geometry: &Geometry) {
        let curve = exponential::curve(geometry);
        self.curve(&curve.slips, &curve.loads);
        self.table("profile", OF_STATION, &exponential::profile(geometry));
        for (name, bed) in ["side", "main"].into_iter().zip(geometry.beds) {
            let states = exponential::states(geometry, bed);
            let stresses: Vec<f64> = states.iter().map(|state| state.moment / geometry.section_modulus()).collect();
            let last = states.len() - 1;
            self.figure(&format!("{name}_bending_stress"), Stress, "M/S at the end of the curve", stresses[last]);
            self.figure(
                &format!("{name}_hinge_depth"),
                Length,
                "depth of the largest moment there",
                states[last].hinge_depth,
            );
            self.table(&format!("{name}_states"), OF_STATE, &states);
            self.column("bending_stress", Stress, "that moment over the elastic section modulus", stresses);
        }
    }
}

impl Prediction {
    pub(crate) fn initial_properties(&self) -> Vec<(String, Table)> {
        let (design, geometry, reach) =
            (&self.design, self.design.geometry(self.units), self.reach(&self.as_designed()));
        let mut properties = InitialProperties { labels: self.units.labels(), figures: Vec::new(), tables: Vec::new() };
        let modulus = self.initial_stiffness(&self.as_designed());
        let per_length = design.rows.unwrap_or(1) as f64 / design.spacing.unwrap_or(f64::NAN);
        properties.figure("slip_modulus", Stiffness, "initial stiffness", modulus);
        properties.figure(
            "eurocode_slip_modulus",
            Stiffness,
            "Eurocode 5's Kser",
            design.eurocode_slip_modulus(self.units),
        );
        properties.figure(
            "equivalent_slip_modulus",
            Stress,
            "slip modulus per length of the rows",
            modulus * per_length,
        );
        properties.capacities(&geometry);
        match &self.basis {
            Basis::Elastic => {
                properties.curve(&[0.0, reach], &[0.0, modulus * reach]);
                properties.table("profile", OF_STATION, &foundation::profile(&geometry, reach));
            }
            Basis::Steps { moduli, tests, test_geometry } => properties.steps(&geometry, moduli, tests, test_geometry),
            Basis::Finite { elements, surrogate, .. } => {
                properties.finite(FiniteNail::new(&geometry, *elements), reach);
                let [load, work] = surrogate.as_ref().map_or([f64::NAN; 2], |fit| [fit.load_error, fit.work_error]);
                properties.figure(
                    "fit_rms_error",
                    Ratio,
                    "RMS error in load of the fitted Kelvin law, beside the elements",
                    load,
                );
                properties.figure("fit_energy_error", Ratio, "its total work over that of the elements, less 1", work);
            }
            Basis::Exponential(_) => properties.exponential(&geometry),
        }
        properties.figure("side_thickness", Length, "position of the side member's face", geometry.beds[0].length);
        properties.tables.push(("nail/figures".into(), Table { columns: properties.figures }));
        properties.tables
    }
}

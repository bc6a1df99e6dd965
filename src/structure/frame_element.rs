//! One elastic member of a frame, and the forces and deflections along it.

use super::gauges::{Gauge, Gauges, Quantity};
use super::mesh::Mesh;
use crate::numeric::{BENDING_POINTS, Hermite, Row, combined};
use crate::results::members;

/// Forces and deflections are found at the ends of this many parts of a member.
const PARTS: usize = 10;

pub(super) struct Element {
    from: [f64; 2],
    to: [f64; 2],
    /// Of its direction.
    cos: f64,
    sin: f64,
    /// EA.
    axial_rigidity: f64,
    /// EI.
    bending_rigidity: f64,
    /// Per length, along x and y.
    load: [f64; 2],
    /// Each end's movement along the member.
    along: [Row; 2],
    strain: Row,
    beam: Hermite,
}

pub(super) struct Station {
    position: [f64; 2],
    axial_force: Gauge,
    shear: Gauge,
    moment: Gauge,
    deflection_x: Gauge,
    deflection_y: Gauge,
}

impl Element {
    pub(super) fn new(
        [from, to]: [[f64; 2]; 2],
        ends: &[[Row; 3]; 2],
        axial_rigidity: f64,
        bending_rigidity: f64,
        load: [f64; 2],
    ) -> Self {
        let length = libm::hypot(to[0] - from[0], to[1] - from[1]);
        let cos = (to[0] - from[0]) / length;
        let sin = (to[1] - from[1]) / length;
        let along = ends.each_ref().map(|[u, v, _]| combined([(u, cos), (v, sin)]));
        let [start, end] = ends.each_ref().map(|[u, v, _]| combined([(u, -sin), (v, cos)]));
        let [start_turn, end_turn] = ends.each_ref().map(|[_, _, turn]| turn.clone());
        let beam = Hermite { length, ends: [start, start_turn, end, end_turn] };
        let strain = combined([(&along[1], 1.0 / length), (&along[0], -1.0 / length)]);
        Self { from, to, cos, sin, axial_rigidity, bending_rigidity, load, along, strain, beam }
    }

    /// The movement along x and y at the share `s` of its length.
    fn displacement(&self, s: f64) -> [Row; 2] {
        let along = combined([(&self.along[0], 1.0 - s), (&self.along[1], s)]);
        let across = self.beam.deflection(s);
        [combined([(&along, self.cos), (&across, -self.sin)]), combined([(&along, self.sin), (&across, self.cos)])]
    }

    /// Adds its stiffness and its load.
    pub(super) fn add_to(&self, mesh: &mut Mesh) {
        let length = self.beam.length;
        let [half_x, half_y] = self.load.map(|load| 0.5 * length * load);
        mesh.draw(&[self.from, self.to]);
        mesh.member(self.strain.clone(), self.axial_rigidity * length);
        for point in BENDING_POINTS {
            mesh.member(self.beam.curvature(point), 0.5 * self.bending_rigidity * length);
            let [x, y] = self.displacement(point);
            mesh.load(&[x, y, Row::new()], [half_x, half_y, 0.0]);
        }
    }

    pub(super) fn stations(&self, elasticity_factor: f64) -> Vec<Station> {
        (0..=PARTS).map(|part| self.station(part as f64 / PARTS as f64, elasticity_factor)).collect()
    }

    /// Each gauge adds what the member's load does between held ends to what the ends' movement does.
    fn station(&self, s: f64, elasticity_factor: f64) -> Station {
        let Self { from, to, cos, sin, load: [load_x, load_y], .. } = *self;
        let length = self.beam.length;
        let axial = self.axial_rigidity * elasticity_factor;
        let bending = self.bending_rigidity * elasticity_factor;
        let load_along = load_x * cos + load_y * sin;
        let load_across = load_y * cos - load_x * sin;

        let bulge = s * (1.0 - s) * length * length;
        let moved_along = load_along * bulge / (2.0 * axial);
        let moved_across = load_across * bulge * bulge / (24.0 * bending);
        let [x, y] = self.displacement(s);
        let curvature = |s: f64| self.beam.curvature(s);
        let shear = combined([(&curvature(1.0), bending / length), (&curvature(0.0), -bending / length)]);
        let gauge = |row: Row, of_loads: f64| Gauge { row, of_loads, per_load: 0.0 };
        Station {
            position: [0, 1].map(|axis| from[axis] + s * (to[axis] - from[axis])),
            axial_force: gauge(combined([(&self.strain, axial)]), load_along * length * (0.5 - s)),
            shear: gauge(shear, load_across * length * (s - 0.5)),
            moment: gauge(combined([(&curvature(s), bending)]), load_across * (length * length / 12.0 - 0.5 * bulge)),
            deflection_x: gauge(x, moved_along * cos - moved_across * sin),
            deflection_y: gauge(y, moved_along * sin + moved_across * cos),
        }
    }
}

pub(super) fn gauges(stations_by_member: &[Vec<Station>]) -> Gauges {
    let mut numbers = Vec::new();
    for (stations, number) in stations_by_member.iter().zip(1..) {
        numbers.extend(stations.iter().map(|_| f64::from(number)));
    }
    let stations = || stations_by_member.iter().flatten();
    let along = |axis: usize| stations().map(|station| station.position[axis]).collect();
    let quantity = |last, peak, gauge: fn(&Station) -> &Gauge| Quantity {
        last,
        peak,
        gauges: stations().map(gauge).cloned().collect(),
    };
    Gauges {
        table: members::TABLE,
        labels: vec![(members::MEMBER, numbers), (members::X, along(0)), (members::Y, along(1))],
        quantities: vec![
            quantity(members::AXIAL_FORCE, members::PEAK_AXIAL_FORCE, |station| &station.axial_force),
            quantity(members::SHEAR, members::PEAK_SHEAR, |station| &station.shear),
            quantity(members::MOMENT, members::PEAK_MOMENT, |station| &station.moment),
            quantity(members::DEFLECTION_X, members::PEAK_DEFLECTION_X, |station| &station.deflection_x),
            quantity(members::DEFLECTION_Y, members::PEAK_DEFLECTION_Y, |station| &station.deflection_y),
        ],
    }
}

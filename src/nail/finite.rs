//! An elastoplastic nail on wood that crushes, by finite elements (Foschi 1974; Santana and Mascia
//! 2009, sections 4 and 5). Displacements are small, and the nail carries no axial force.

use super::geometry::{Geometry, Station};
use super::materials::{Embedment, Section};
use crate::law::{FoschiCurve, Mechanism, Response};
use crate::numeric::{Assembly, BENDING_POINTS, Goal, Hermite, Row, Springs, combined, weighted};
use libm::{expm1, log1p};

/// The three-point Gauss rule on 0 to 1.
const BEARING_POINTS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];
/// Elements grow away from the shear plane, to twice their size at this many diameters.
const GRADING: f64 = 4.0;
const MAX_GAP_ELEMENTS: f64 = 8.0;

/// A place where the nail bears on the wood, for a length of it.
struct Bearing {
    position: f64,
    length: f64,
    deflection: Row,
    wood: Embedment,
}

/// Its springs are the sections, the bearings and the head, in that order.
pub(super) struct FiniteNail {
    assembly: Assembly,
    sections: Vec<Section>,
    bearings: Vec<Bearing>,
    head_stiffness: f64,
    planes: f64,
    stored_energy: f64,
}

/// The ends of each member's elements, from the head.
fn divisions(geometry: &Geometry, elements: usize) -> [Vec<f64>; 2] {
    let (scale, face) = (GRADING * geometry.diameter, geometry.beds[0].length);
    let depths =
        |length: f64| (0..=elements).map(move |at| scale * expm1(log1p(length / scale) * at as f64 / elements as f64));
    [
        depths(face).rev().map(|depth| face - depth).collect(),
        depths(geometry.beds[1].length).map(|depth| face + geometry.gap + depth).collect(),
    ]
}

/// A narrow gap gets no element of its own, which would be too stiff for the arithmetic.
fn nodes(geometry: &Geometry, [side, main]: &[Vec<f64>; 2]) -> Vec<f64> {
    let (face, gap) = (geometry.beds[0].length, geometry.gap);
    let count = (gap / (main[1] - main[0]) - 0.05).ceil().clamp(0.0, MAX_GAP_ELEMENTS) as usize;
    let within = (0..=count).map(|at| face + gap * if count == 0 { 0.5 } else { at as f64 / count as f64 });
    side[..side.len() - 1].iter().copied().chain(within).chain(main[1..].iter().copied()).collect()
}

impl FiniteNail {
    /// With `elements` in each member.
    pub(super) fn new(geometry: &Geometry, elements: usize) -> Self {
        let divisions = divisions(geometry, elements);
        let nodes = nodes(geometry, &divisions);
        // In double shear the last slope is held, and the slip takes its place.
        let slip_unknown = 2 * nodes.len() - usize::from(geometry.planes > 1.0);
        let unknown = |index: usize| if index < slip_unknown { vec![(index, 1.0)] } else { Row::new() };
        let beam = |at: usize| Hermite {
            length: nodes[at + 1] - nodes[at],
            ends: [0, 1, 2, 3].map(|end| unknown(2 * at + end)),
        };
        let (slip, mut springs, mut sections, mut bearings) =
            (vec![(slip_unknown, 1.0)], Vec::new(), Vec::new(), Vec::new());
        for beam in (0..nodes.len() - 1).map(beam) {
            for point in BENDING_POINTS {
                let half = 0.5 * beam.length;
                springs.push((beam.curvature(point), geometry.rigidity() * half));
                sections.push(Section::new(
                    geometry.rigidity() * half,
                    geometry.plastic_moment() * half,
                    geometry.diameter,
                ));
            }
        }
        for ((bed, division), moved) in geometry.beds.iter().zip(&divisions).zip([1.0, 0.0]) {
            for (ends, (point, weight)) in
                division.windows(2).flat_map(|ends| BEARING_POINTS.map(|point| (ends, point)))
            {
                let (position, length) = (ends[0] + point * (ends[1] - ends[0]), weight * (ends[1] - ends[0]));
                let at = nodes.partition_point(|&node| node <= position).clamp(1, nodes.len() - 1) - 1;
                let deflection = beam(at).deflection((position - nodes[at]) / (nodes[at + 1] - nodes[at]));
                springs.push((combined([(&deflection, 1.0), (&slip, -moved)]), bed.modulus * length));
                let wood = Embedment::new(FoschiCurve {
                    k: bed.modulus * length,
                    p0: bed.strength * length,
                    p1: bed.hardening * length,
                });
                bearings.push(Bearing { position, length, deflection, wood });
            }
        }
        let head_stiffness = geometry.beds[0].restraint;
        springs.push((unknown(1), head_stiffness));
        let assembly = Assembly::new(slip_unknown + 1, springs, slip);
        Self { assembly, sections, bearings, head_stiffness, planes: geometry.planes, stored_energy: 0.0 }
    }

    /// The trial state at each place of bearing. Shear and moment follow from statics.
    pub(super) fn profile(&self) -> Vec<Station> {
        let forces = &self.assembly.springs.forces[self.sections.len()..];
        let (mut position, mut shear, mut moment) = (0.0, 0.0, forces[self.bearings.len()]);
        let station = |(bearing, force): (&Bearing, &f64)| {
            moment += shear * (bearing.position - position);
            (position, shear) = (bearing.position, shear - force);
            let deflection = weighted(&bearing.deflection, &self.assembly.displacements);
            Station { position, deflection, pressure: force / bearing.length, shear: shear + 0.5 * force, moment }
        };
        self.bearings.iter().zip(forces).map(station).collect()
    }

    /// The loads at these slips, taken in turn.
    pub(super) fn follow(&mut self, slips: &[f64]) -> Vec<f64> {
        let load = |&slip: &f64| {
            let load = self.respond(slip).load;
            self.commit();
            load
        };
        slips.iter().map(load).collect()
    }
}

impl Mechanism for FiniteNail {
    fn respond(&mut self, slip: f64) -> Response<f64> {
        let mut respond = |Springs { stretches, forces, tangents }: &mut Springs| {
            let (curvatures, rest) = stretches.split_at(self.sections.len());
            let steel = self.sections.iter().zip(curvatures).map(|(section, &curvature)| section.respond(curvature));
            let wood = self.bearings.iter().zip(rest).map(|(bearing, &embedment)| bearing.wood.respond(embedment));
            let head = Response { load: self.head_stiffness * rest[rest.len() - 1], tangent: self.head_stiffness };
            let each = steel.chain(wood).chain([head]).enumerate();
            each.for_each(|(spring, response)| (forces[spring], tangents[spring]) = (response.load, response.tangent));
        };
        let load = if self.assembly.solve(Goal::Slip(slip), &mut respond) { self.assembly.load } else { f64::NAN };
        Response { load: load * self.planes, tangent: self.assembly.tangent() * self.planes }
    }

    fn commit(&mut self) {
        self.assembly.commit();
        let Springs { stretches, forces, .. } = &self.assembly.springs;
        let mut springs = stretches.iter().zip(forces);
        self.stored_energy = 0.5 * stretches[stretches.len() - 1] * forces[forces.len() - 1];
        for (section, (&curvature, _)) in self.sections.iter_mut().zip(&mut springs) {
            section.commit(curvature);
            self.stored_energy += section.stored_energy();
        }
        for (Bearing { wood, .. }, (&embedment, &force)) in self.bearings.iter_mut().zip(springs) {
            wood.commit(embedment, force);
            self.stored_energy += wood.stored_energy(force);
        }
    }

    fn stored_energy(&self) -> f64 {
        self.stored_energy * self.planes
    }
}

//! The beam elements along a nail, and their unknowns.

use super::geometry::Geometry;
use crate::numeric::{Hermite, Row};
use libm::{expm1, log1p};

/// Elements grow away from the shear plane, to twice their size at this many diameters.
const GRADING: f64 = 4.0;
const MAX_GAP_ELEMENTS: f64 = 8.0;

/// Positions are from the head. The unknowns are each node's deflection and slope, and then the slip.
pub(super) struct Mesh {
    /// The ends of the elements in each member.
    pub(super) in_side: Vec<f64>,
    pub(super) in_main: Vec<f64>,
    nodes: Vec<f64>,
    slip_unknown: usize,
}

impl Mesh {
    /// With `elements` in each member.
    pub(super) fn new(geometry: &Geometry, elements: usize) -> Self {
        let scale = GRADING * geometry.diameter;
        let depths = |length: f64| {
            (0..=elements).map(move |end| scale * expm1(log1p(length / scale) * end as f64 / elements as f64))
        };
        let face = geometry.side().length;
        let in_side: Vec<f64> = depths(face).rev().map(|depth| face - depth).collect();
        let in_main: Vec<f64> = depths(geometry.main().length).map(|depth| face + geometry.gap + depth).collect();

        let mut nodes = in_side[..elements].to_vec();
        nodes.extend(nodes_of_gap(face, geometry.gap, in_main[1] - in_main[0]));
        nodes.extend(&in_main[1..]);
        // In double shear the last slope is held, and the slip takes its place.
        let slip_unknown = if geometry.is_double_shear() { 2 * nodes.len() - 1 } else { 2 * nodes.len() };
        Self { in_side, in_main, nodes, slip_unknown }
    }

    pub(super) fn unknowns(&self) -> usize {
        self.slip_unknown + 1
    }

    pub(super) fn slip(&self) -> Row {
        vec![(self.slip_unknown, 1.0)]
    }

    pub(super) fn slope_at_head(&self) -> Row {
        self.of_nodes(1)
    }

    /// One of the nodes' deflections and slopes. The row is empty if that is held.
    fn of_nodes(&self, unknown: usize) -> Row {
        if unknown < self.slip_unknown { vec![(unknown, 1.0)] } else { Row::new() }
    }

    /// The element from this node to the next.
    fn beam(&self, node: usize) -> Hermite {
        Hermite {
            length: self.nodes[node + 1] - self.nodes[node],
            ends: std::array::from_fn(|index| self.of_nodes(2 * node + index)),
        }
    }

    pub(super) fn beams(&self) -> impl Iterator<Item = Hermite> {
        (0..self.nodes.len() - 1).map(|node| self.beam(node))
    }

    pub(super) fn deflection(&self, position: f64) -> Row {
        let next_node = self.nodes.partition_point(|&node| node <= position).clamp(1, self.nodes.len() - 1);
        let beam = self.beam(next_node - 1);
        beam.deflection((position - self.nodes[next_node - 1]) / beam.length)
    }
}

/// From the side member's `face` to the main one's, for elements of about this `size`.
fn nodes_of_gap(face: f64, gap: f64, size: f64) -> Vec<f64> {
    let elements = (gap / size - 0.05).ceil().clamp(0.0, MAX_GAP_ELEMENTS) as usize;
    if elements == 0 {
        // A narrow gap gets no element of its own, which would be too stiff for the arithmetic.
        return vec![face + gap * 0.5];
    }
    (0..=elements).map(|node| face + gap * (node as f64 / elements as f64)).collect()
}

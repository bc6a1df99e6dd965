//! A simply supported member of plies that bend alike and slip on discrete nails.

use super::built_up::{Layer, Ply, Section};
use super::gauges::{Gauge, Gauges, Quantity};
use super::mesh::{Factors, Mesh};
use super::nail::Nail;
use crate::numeric::{BENDING_POINTS, Hermite, Row, combined, peak};
use crate::results::plies;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Beam {
    pub(crate) span: f64,
    /// Laid on one another, from the top down.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) plies: Vec<Ply>,
    /// Instead of `plies`: each of two flanges, which are flush with the edges of the webs.
    pub(crate) flange: Option<Ply>,
    pub(crate) web: Option<Ply>,
    /// 2 for a box beam, and 1 for an I beam.
    pub(crate) webs: Option<usize>,
    /// The spacing of the nails in a row: one value, or one for each interface from the top.
    pub(crate) spacing: Vec<f64>,
    /// The rows of nails in each interface. A flange has two interfaces.
    pub(crate) rows: Option<usize>,
    #[serde(default)]
    pub(crate) load: Spread,
    /// The name of its joint in `[joints]`. Without it, `[joint]` is used.
    pub(crate) joint: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Spread {
    #[default]
    Central,
    Uniform,
}

impl Beam {
    /// From the top down.
    fn layers(&self) -> Vec<Layer> {
        if let (Some(flange), Some(web)) = (self.flange, self.web) {
            let webs = Ply { width: web.width * self.webs.unwrap_or(2) as f64, ..web };
            let arm = 0.5 * (web.depth - flange.depth);
            return [(flange, arm), (webs, 0.0), (flange, -arm)].map(|(ply, centre)| Layer { ply, centre }).into();
        }
        let mut layers = Vec::new();
        let mut bottom = 0.5 * self.plies.iter().map(|ply| ply.depth).sum::<f64>();
        for &ply in &self.plies {
            bottom -= ply.depth;
            layers.push(Layer { ply, centre: bottom + 0.5 * ply.depth });
        }
        layers
    }

    fn spacing_of(&self, interface: usize, factors: Factors) -> f64 {
        factors.spacing * self.spacing[interface.min(self.spacing.len() - 1)]
    }

    /// Along one row of each interface.
    pub(crate) fn nails_in_rows(&self) -> f64 {
        let spacings = self.spacing.iter().cycle().take(self.layers().len() - 1);
        spacings.map(|spacing| (self.span / spacing).round()).sum()
    }

    fn rows_of_nails(&self) -> f64 {
        self.rows.unwrap_or(1) as f64 * if self.flange.is_some() { 2.0 } else { 1.0 }
    }

    /// With its nails smeared, for joints of this slip modulus.
    pub(super) fn section(&self, factors: Factors, stiffness: f64) -> Section {
        let mut layers = self.layers();
        let per_row = stiffness * factors.joints * self.rows_of_nails();
        for layer in layers.iter_mut() {
            layer.ply.elasticity *= factors.elasticity;
        }
        let slip_moduli =
            (0..layers.len() - 1).map(|interface| per_row / self.spacing_of(interface, factors)).collect();
        Section { span: self.span, layers, slip_moduli }
    }

    /// At midspan, for a unit load.
    pub(super) fn unit_moment(&self) -> f64 {
        match self.load {
            Spread::Central => self.span / 4.0,
            Spread::Uniform => self.span / 8.0,
        }
    }

    /// The deflection that does work with the load, for a unit load and a unit EI.
    pub(super) fn unit_deflection(&self) -> f64 {
        match self.load {
            Spread::Central => self.span.powi(3) / 48.0,
            Spread::Uniform => self.span.powi(3) / 120.0,
        }
    }

    /// The nails of one row, evenly spread with half a space at each end.
    fn nail_positions(&self, interface: usize, factors: Factors) -> Vec<f64> {
        let count = (self.span / self.spacing_of(interface, factors)).round().max(1.0);
        (0..count as usize).map(|nail| self.span * (nail as f64 + 0.5) / count).collect()
    }

    /// A nail within a twentieth of a space of another node shares it, which spares the arithmetic a tiny element.
    fn node_positions(&self, rows: &[Vec<f64>]) -> Vec<f64> {
        let counts: Vec<f64> = rows.iter().map(|row| row.len() as f64).collect();
        let near = 0.05 * self.span / peak(&counts);
        let midspan = 0.5 * self.span;
        let mut nodes: Vec<f64> = rows.iter().flatten().copied().filter(|x| (x - midspan).abs() > near).collect();
        nodes.extend([0.0, midspan, self.span]);
        nodes.sort_by(f64::total_cmp);
        nodes.dedup_by(|later, earlier| *later - *earlier < near);
        nodes
    }

    pub(super) fn mesh(&self, factors: Factors) -> Mesh {
        let mut mesh = Mesh::default();
        let layers = self.layers();
        let rows: Vec<_> = (0..layers.len() - 1).map(|interface| self.nail_positions(interface, factors)).collect();
        let nodes = Node::all(&mut mesh, &self.node_positions(&rows), layers.len());

        let loose_rigidity: f64 = layers.iter().map(Layer::own_rigidity).sum();
        let mut mean_deflection = Row::new();
        for ends in nodes.windows(2) {
            let element = ends[0].element_to(&ends[1]);
            for (index, layer) in layers.iter().enumerate() {
                mesh.member(ends[0].strain_to(&ends[1], index), layer.axial_stiffness() * element.length);
            }
            for point in BENDING_POINTS {
                mesh.member(element.curvature(point), 0.5 * loose_rigidity * element.length);
                mean_deflection.extend(combined([(&element.deflection(point), 0.5 * element.length / self.span)]));
            }
        }
        for (interface, positions) in rows.iter().enumerate() {
            self.nail_interface(&mut mesh, &layers, &nodes, interface, positions);
        }
        for layer in &layers {
            mesh.draw_box([0.0, layer.centre - 0.5 * layer.ply.depth], [self.span, layer.ply.depth]);
        }

        let middle = nearest(&nodes, 0.5 * self.span);
        let deflection = match self.load {
            Spread::Central => &nodes[middle].deflection,
            Spread::Uniform => &mean_deflection,
        };
        mesh.control = combined([(deflection, -1.0)]);
        mesh.gauges = Some(self.stress_gauges(&layers, &nodes[middle], &nodes[middle + 1], factors.elasticity));
        mesh
    }

    /// Interface `upper` lies under the layer of that index.
    fn nail_interface(&self, mesh: &mut Mesh, layers: &[Layer], nodes: &[Node], upper: usize, positions: &[f64]) {
        let place = mesh.place(format!("interface {}", upper + 1));
        let joint = mesh.joint(self.joint.as_deref());
        let above = layers[upper];
        let below = layers[upper + 1];
        let height = match self.flange {
            Some(_) if upper == 0 => above.centre,
            Some(_) => below.centre,
            None => above.centre - 0.5 * above.ply.depth,
        };
        for &x in positions {
            let node = &nodes[nearest(nodes, x)];
            let lever = above.centre - below.centre;
            let slip = combined([(&node.axial[upper], 1.0), (&node.axial[upper + 1], -1.0), (&node.slope, lever)]);
            let count = self.rows_of_nails();
            mesh.nails.push(Nail { position: [x, height], slips: vec![slip], count, joint, place, ..Nail::default() });
        }
    }

    /// At each layer's top and bottom, at the node `middle`.
    fn stress_gauges(&self, layers: &[Layer], middle: &Node, next: &Node, elasticity_factor: f64) -> Gauges {
        let element = middle.element_to(next);
        let curvature = element.curvature(0.0);
        // A spread load also bends the element between its ends.
        let loose_rigidity: f64 = layers.iter().map(Layer::own_rigidity).sum();
        let curvature_per_load = match self.load {
            Spread::Central => 0.0,
            Spread::Uniform => -element.length.powi(2) / (12.0 * self.span * loose_rigidity),
        };
        let stresses = |side: f64| {
            let stress = |(index, Layer { ply, .. }): (usize, &Layer)| {
                let elasticity = ply.elasticity * elasticity_factor;
                let strain = middle.strain_to(next, index);
                let row = combined([(&strain, elasticity), (&curvature, -side * ply.depth * elasticity)]);
                Gauge { row, of_loads: 0.0, per_load: -side * ply.depth * ply.elasticity * curvature_per_load }
            };
            layers.iter().enumerate().map(stress).collect()
        };
        let numbers = (1..=layers.len()).map(|number| number as f64).collect();
        Gauges {
            table: plies::TABLE,
            labels: vec![(plies::PLY, numbers)],
            quantities: vec![
                Quantity { last: plies::TOP_STRESS, peak: plies::PEAK_TOP_STRESS, gauges: stresses(0.5) },
                Quantity { last: plies::BOTTOM_STRESS, peak: plies::PEAK_BOTTOM_STRESS, gauges: stresses(-0.5) },
            ],
        }
    }
}

/// A cross-section's unknowns. One that is held is an empty row.
struct Node {
    position: f64,
    deflection: Row,
    slope: Row,
    /// Each layer's movement along the span.
    axial: Vec<Row>,
}

impl Node {
    /// Both ends are held from deflecting, and the top layer's start from moving along the span.
    fn all(mesh: &mut Mesh, positions: &[f64], layers: usize) -> Vec<Self> {
        let mut unknown = |is_held: bool| if is_held { Row::new() } else { mesh.unknown("the member can move".into()) };
        let mut nodes = Vec::new();
        for (index, &position) in positions.iter().enumerate() {
            let deflection = unknown(index == 0 || index + 1 == positions.len());
            let slope = unknown(false);
            let axial = (0..layers).map(|layer| unknown(index == 0 && layer == 0)).collect();
            nodes.push(Self { position, deflection, slope, axial });
        }
        nodes
    }

    fn element_to(&self, next: &Self) -> Hermite {
        let ends = [&self.deflection, &self.slope, &next.deflection, &next.slope].map(Row::clone);
        Hermite { length: next.position - self.position, ends }
    }

    fn strain_to(&self, next: &Self, layer: usize) -> Row {
        let length = next.position - self.position;
        combined([(&next.axial[layer], 1.0 / length), (&self.axial[layer], -1.0 / length)])
    }
}

fn nearest(nodes: &[Node], x: f64) -> usize {
    let distance = |node: usize| (nodes[node].position - x).abs();
    (0..nodes.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}

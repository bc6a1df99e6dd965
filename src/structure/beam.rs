//! A simply supported member of plies that bend alike and slip on discrete nails.

use super::built_up::{Layer, Ply, Section};
use super::mesh::{Factors, Gauge, Gauges, Mesh};
use super::nail::Nail;
use crate::numeric::{BENDING_POINTS, Hermite, Row, combined, peak};
use crate::units::Dimension::{Ratio, Stress};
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
        let stack = |top: &mut f64, &ply: &Ply| {
            *top -= ply.depth;
            Some(Layer { ply, centre: *top + 0.5 * ply.depth })
        };
        self.plies.iter().scan(0.5 * self.plies.iter().map(|ply| ply.depth).sum::<f64>(), stack).collect()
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

    /// The midspan moment for a unit load, and the slip for a unit load and a unit EI.
    pub(super) fn unit_response(&self) -> [f64; 2] {
        let [moment, slip] = if self.load == Spread::Central { [4.0, 48.0] } else { [8.0, 120.0] };
        [self.span / moment, self.span.powi(3) / slip]
    }

    /// Each interface's nails, evenly spread with half a space at each end, and the nodes. A nail within a
    /// twentieth of a space of another node shares it, which spares the arithmetic a tiny element.
    fn nails_and_nodes(&self, interfaces: usize, factors: Factors) -> (Vec<Vec<f64>>, Vec<f64>) {
        let counts: Vec<f64> =
            (0..interfaces).map(|at| (self.span / self.spacing_of(at, factors)).round().max(1.0)).collect();
        let spread =
            |&count: &f64| (0..count as usize).map(|at| self.span * (at as f64 + 0.5) / count).collect::<Vec<f64>>();
        let (nails, near): (Vec<_>, _) =
            (counts.iter().map(spread).collect(), 0.05 * self.span / crate::numeric::peak(&counts));
        let apart = nails.iter().flatten().copied().filter(|at| (at - 0.5 * self.span).abs() > near);
        let mut nodes: Vec<f64> = apart.chain([0.0, 0.5 * self.span, self.span]).collect();
        nodes.sort_by(f64::total_cmp);
        nodes.dedup_by(|a, b| *a - *b < near);
        (nails, nodes)
    }

    pub(super) fn mesh(&self, factors: Factors) -> Mesh {
        let layers = self.layers();
        let mut mesh = Mesh::default();
        let (nails, nodes) = self.nails_and_nodes(layers.len() - 1, factors);
        // At each node: the deflection, the slope, and each layer's movement along the span.
        let motion = |node: usize| -> Vec<Row> {
            let is_held =
                |index: usize| if index == 0 { node == 0 || node + 1 == nodes.len() } else { index == 2 && node == 0 };
            (0..2 + layers.len())
                .map(|index| if is_held(index) { Row::new() } else { mesh.unknown("the member can move".into()) })
                .collect()
        };
        let motions: Vec<Vec<Row>> = (0..nodes.len()).map(motion).collect();
        let beam = |at: usize| Hermite {
            length: nodes[at + 1] - nodes[at],
            ends: [0, 1, 2, 3].map(|end| motions[at + end / 2][end % 2].clone()),
        };
        let strain = |at: usize, layer: usize| {
            combined(
                [(&motions[at + 1][2 + layer], 1.0), (&motions[at][2 + layer], -1.0)]
                    .map(|(row, sign)| (row, sign / (nodes[at + 1] - nodes[at]))),
            )
        };
        let loose = layers.iter().map(Layer::own_rigidity).sum::<f64>();
        let mut uniform = Row::new();
        for (at, beam) in (0..nodes.len() - 1).map(|at| (at, beam(at))) {
            (0..layers.len())
                .for_each(|layer| mesh.member(strain(at, layer), layers[layer].axial_stiffness() * beam.length));
            for point in BENDING_POINTS {
                mesh.member(beam.curvature(point), 0.5 * loose * beam.length);
                uniform.extend(combined([(&beam.deflection(point), 0.5 * beam.length / self.span)]));
            }
        }
        let nearest = |at: f64| {
            (0..nodes.len()).min_by(|&a, &b| (nodes[a] - at).abs().total_cmp(&(nodes[b] - at).abs())).unwrap_or(0)
        };
        for (upper, positions) in nails.iter().enumerate() {
            let place = mesh.place(format!("interface {}", upper + 1));
            let [above, below] = [layers[upper], layers[upper + 1]];
            let height =
                if self.flange.is_some() { layers[2 * upper].centre } else { above.centre - 0.5 * above.ply.depth };
            mesh.nails.extend(positions.iter().map(|&at| {
                let motion = &motions[nearest(at)];
                let slip = combined([
                    (&motion[2 + upper], 1.0),
                    (&motion[3 + upper], -1.0),
                    (&motion[1], above.centre - below.centre),
                ]);
                Nail {
                    position: [at, height],
                    slips: vec![slip],
                    count: self.rows_of_nails(),
                    place,
                    ..Nail::default()
                }
            }));
        }
        layers
            .iter()
            .for_each(|layer| mesh.draw_box([0.0, layer.centre - 0.5 * layer.ply.depth], [self.span, layer.ply.depth]));
        let middle = nearest(0.5 * self.span);
        mesh.control = combined([(if self.load == Spread::Central { &motions[middle][0] } else { &uniform }, -1.0)]);
        let stresses = |side: f64| {
            let stress = |(layer, Layer { ply, .. }): (usize, &Layer)| {
                let elasticity = ply.elasticity * factors.elasticity;
                let curvature = beam(middle).curvature(0.0);
                // A spread load also bends the element between its own ends.
                let between = if self.load == Spread::Uniform {
                    -beam(middle).length.powi(2) / (12.0 * self.span * loose)
                } else {
                    0.0
                };
                let row =
                    combined([(&strain(middle, layer), elasticity), (&curvature, -side * ply.depth * elasticity)]);
                Gauge { row, of_loads: 0.0, per_load: -side * ply.depth * ply.elasticity * between }
            };
            layers.iter().enumerate().map(stress).collect()
        };
        mesh.gauges = Some(Gauges {
            table: "plies",
            labels: vec![(
                "ply",
                Ratio,
                "ply, from 1 at the top",
                (1..=layers.len()).map(|number| number as f64).collect(),
            )],
            columns: vec![
                ("top_stress", Stress, "stress at midspan, tension positive", stresses(0.5)),
                ("bottom_stress", Stress, "stress at midspan, tension positive", stresses(-0.5)),
            ],
        });
        mesh
    }
}

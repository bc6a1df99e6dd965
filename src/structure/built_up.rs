//! The bending stiffness of a built-up section whose nails are smeared along it.

use super::Ply;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::PI;

#[derive(Debug, Clone, Copy)]
pub(super) struct Layer {
    pub(super) ply: Ply,
    /// The height of its centroid.
    pub(super) centre: f64,
}

impl Layer {
    pub(super) fn axial_stiffness(&self) -> f64 {
        self.ply.elasticity * self.ply.width * self.ply.depth
    }

    pub(super) fn own_rigidity(&self) -> f64 {
        self.axial_stiffness() * self.ply.depth.powi(2) / 12.0
    }
}

pub(super) struct Section {
    pub(super) span: f64,
    /// From the top down.
    pub(super) layers: Vec<Layer>,
    /// Each interface's equivalent slip modulus, nK/s.
    pub(super) slip_moduli: Vec<f64>,
}

/// For axial stiffnesses at heights: their centroid, and each one's force for a unit sagging curvature.
fn about_centroid(parts: &[(f64, f64)]) -> (f64, Vec<f64>) {
    let centroid = parts.iter().map(|(stiffness, centre)| stiffness * centre).sum::<f64>()
        / parts.iter().map(|part| part.0).sum::<f64>();
    (centroid, parts.iter().map(|(stiffness, centre)| stiffness * (centroid - centre)).collect())
}

/// Each method gives the layers' axial forces for a unit curvature.
impl Section {
    pub(super) fn rigidity(&self, forces: &[f64]) -> f64 {
        self.layers.iter().zip(forces).map(|(layer, force)| layer.own_rigidity() - force * layer.centre).sum()
    }

    /// At each layer's top and bottom, for a unit moment.
    pub(super) fn stresses(&self, forces: &[f64]) -> [Vec<f64>; 2] {
        let stress = |side: f64, Layer { ply, .. }: &Layer, force: f64| {
            force / (ply.width * ply.depth) + side * ply.depth * ply.elasticity
        };
        [-0.5, 0.5].map(|side| {
            self.layers
                .iter()
                .zip(forces)
                .map(|(layer, &force)| stress(side, layer, force) / self.rigidity(forces))
                .collect()
        })
    }

    pub(super) fn buckling_load(&self, forces: &[f64]) -> f64 {
        self.rigidity(forces) * (PI / self.span).powi(2)
    }

    pub(super) fn loose(&self) -> Vec<f64> {
        vec![0.0; self.layers.len()]
    }

    pub(super) fn rigid(&self) -> Vec<f64> {
        about_centroid(&self.layers.iter().map(|layer| (layer.axial_stiffness(), layer.centre)).collect::<Vec<_>>()).1
    }

    /// Exact where the member bends in a half sine wave, as it does in buckling. For two or three layers
    /// it is Eurocode 5's γ method.
    pub(super) fn sine(&self) -> Vec<f64> {
        let axial = DVector::from_iterator(self.layers.len(), self.layers.iter().map(Layer::axial_stiffness));
        let (mut matrix, mut loads) = (DMatrix::from_diagonal(&axial), DVector::zeros(axial.len()));
        for (upper, modulus) in self.slip_moduli.iter().enumerate() {
            let mut slip = DVector::zeros(axial.len());
            (slip[upper], slip[upper + 1]) = (-1.0, 1.0);
            let stiffness = modulus * (self.span / PI).powi(2);
            matrix += &slip * slip.transpose() * stiffness;
            loads += slip * stiffness * (self.layers[upper].centre - self.layers[upper + 1].centre);
        }
        let strains = matrix.cholesky().map_or(loads.map(|_| f64::NAN), |factor| factor.solve(&loads));
        strains.component_mul(&axial).as_slice().to_vec()
    }

    /// Burdzik's (2006) spring model, as he works it for two, three and four plies.
    pub(super) fn springs(&self) -> Option<Vec<f64>> {
        // His ωf ks Lt, with ωf = 0.5 and the nails of half the span.
        let spring = |interface: usize| 0.5 * self.slip_moduli[interface] * (0.5 * self.span).powi(2);
        let through = |stiffness: f64, spring: f64| 1.0 / (1.0 / stiffness + 1.0 / spring);
        let ply = |at: usize, spring: f64| (through(self.layers[at].axial_stiffness(), spring), self.layers[at].centre);
        Some(match self.layers.len() {
            2 => about_centroid(&[0, 1].map(|at| ply(at, 2.0 * spring(0)))).1,
            3 => about_centroid(&[ply(0, spring(0)), ply(1, f64::INFINITY), ply(2, spring(1))]).1,
            4 => {
                let pairs = [0, 2].map(|first| [first, first + 1].map(|at| ply(at, spring(first))));
                let sum = |[upper, lower]: [(f64, f64); 2]| upper.0 + lower.0;
                let of_pairs =
                    about_centroid(&pairs.map(|pair| (through(sum(pair), 2.0 * spring(1)), about_centroid(&pair).0))).1;
                let shared = |(pair, force): ([(f64, f64); 2], f64)| {
                    [0, 1].map(|at| about_centroid(&pair).1[at] + force * pair[at].0 / sum(pair))
                };
                pairs.into_iter().zip(of_pairs).flat_map(shared).collect()
            }
            _ => return None,
        })
    }
}

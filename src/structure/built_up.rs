//! The bending stiffness of a built-up section whose nails are smeared along it.

use nalgebra::{DMatrix, DVector};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::f64::consts::PI;

#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Ply {
    pub(crate) width: f64,
    /// In the direction of the load.
    pub(crate) depth: f64,
    #[serde(rename = "E")]
    pub(crate) elasticity: f64,
}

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

    fn chord(&self) -> Chord {
        Chord { stiffness: self.axial_stiffness(), height: self.centre }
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

/// A part of a section that carries only an axial force.
#[derive(Clone, Copy)]
struct Chord {
    stiffness: f64,
    height: f64,
}

impl Chord {
    /// The chords as one, at their centroid.
    fn joined(chords: &[Self]) -> Self {
        let stiffness: f64 = chords.iter().map(|chord| chord.stiffness).sum();
        let first_moment: f64 = chords.iter().map(|chord| chord.stiffness * chord.height).sum();
        Self { stiffness, height: first_moment / stiffness }
    }

    fn in_series_with(self, spring: f64) -> Self {
        Self { stiffness: 1.0 / (1.0 / self.stiffness + 1.0 / spring), ..self }
    }
}

/// Each chord's force for a unit sagging curvature about their centroid.
fn chord_forces(chords: &[Chord]) -> Vec<f64> {
    let centroid = Chord::joined(chords).height;
    chords.iter().map(|chord| chord.stiffness * (centroid - chord.height)).collect()
}

/// Each method gives the layers' axial forces for a unit curvature.
impl Section {
    pub(super) fn rigidity(&self, forces: &[f64]) -> f64 {
        self.layers.iter().zip(forces).map(|(layer, force)| layer.own_rigidity() - force * layer.centre).sum()
    }

    /// At each layer's top and bottom, for a unit moment.
    pub(super) fn stresses(&self, forces: &[f64]) -> [Vec<f64>; 2] {
        let rigidity = self.rigidity(forces);
        let at_face = |side: f64| {
            let stress = |(Layer { ply, .. }, force): (&Layer, &f64)| {
                (force / (ply.width * ply.depth) + side * ply.depth * ply.elasticity) / rigidity
            };
            self.layers.iter().zip(forces).map(stress).collect()
        };
        [at_face(-0.5), at_face(0.5)]
    }

    pub(super) fn buckling_load(&self, forces: &[f64]) -> f64 {
        self.rigidity(forces) * (PI / self.span).powi(2)
    }

    pub(super) fn loose(&self) -> Vec<f64> {
        vec![0.0; self.layers.len()]
    }

    pub(super) fn rigid(&self) -> Vec<f64> {
        let chords: Vec<Chord> = self.layers.iter().map(Layer::chord).collect();
        chord_forces(&chords)
    }

    /// Exact where the member bends in a half sine wave, as it does in buckling. For two or three layers
    /// it is Eurocode 5's γ method.
    pub(super) fn sine(&self) -> Vec<f64> {
        let axial = DVector::from_iterator(self.layers.len(), self.layers.iter().map(Layer::axial_stiffness));
        let mut matrix = DMatrix::from_diagonal(&axial);
        let mut loads = DVector::zeros(axial.len());
        for (upper, modulus) in self.slip_moduli.iter().enumerate() {
            let mut slip = DVector::zeros(axial.len());
            slip[upper] = -1.0;
            slip[upper + 1] = 1.0;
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
        let ply = |layer: usize, spring: f64| self.layers[layer].chord().in_series_with(spring);
        match self.layers.len() {
            2 => Some(chord_forces(&[ply(0, 2.0 * spring(0)), ply(1, 2.0 * spring(0))])),
            3 => Some(chord_forces(&[ply(0, spring(0)), ply(1, f64::INFINITY), ply(2, spring(1))])),
            4 => {
                let upper = [ply(0, spring(0)), ply(1, spring(0))];
                let lower = [ply(2, spring(2)), ply(3, spring(2))];
                Some(forces_in_pairs([upper, lower], 2.0 * spring(1)))
            }
            _ => None,
        }
    }
}

/// Each pair of plies bends about its centroid, and the two pairs act together through `spring`.
fn forces_in_pairs(pairs: [[Chord; 2]; 2], spring: f64) -> Vec<f64> {
    let pair_forces = chord_forces(&pairs.map(|pair| Chord::joined(&pair).in_series_with(spring)));
    let mut forces = Vec::new();
    for (pair, pair_force) in pairs.iter().zip(pair_forces) {
        let pair_stiffness = Chord::joined(pair).stiffness;
        for (ply, force) in pair.iter().zip(chord_forces(pair)) {
            forces.push(force + pair_force * ply.stiffness / pair_stiffness);
        }
    }
    forces
}

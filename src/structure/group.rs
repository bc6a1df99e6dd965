//! A group of fasteners between two rigid members (Santana and Mascia 2009, section 3).

use super::Factors;
use super::mesh::{Mesh, Nail};
use crate::numeric::{Row, combined};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// Positions are from the connection's node.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Group {
    /// Each as [x, y].
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) fasteners: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) rings: Vec<Ring>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) grids: Vec<Grid>,
    /// Joints to a fastener: 2 in double shear, if the joint is one shear plane.
    pub(crate) planes: Option<f64>,
    /// To a nail. Two are exact while its slip keeps its direction; more suit one whose slip turns.
    pub(crate) springs: Option<usize>,
    /// The joint's load across the grain, over that along it.
    pub(crate) across_grain: Option<f64>,
    /// Of the grain from the x axis, in degrees.
    pub(crate) grain_angle: Option<f64>,
    /// In a frame, in place of fasteners: the moment per radian of a linear connection.
    pub(crate) stiffness: Option<f64>,
    /// On its own: constant forces along x and y, and a constant moment.
    #[serde(rename = "N")]
    pub(crate) normal_force: Option<f64>,
    #[serde(rename = "V")]
    pub(crate) shear_force: Option<f64>,
    #[serde(rename = "M")]
    pub(crate) moment: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Ring {
    pub(crate) radius: f64,
    pub(crate) count: usize,
    /// Of the first fastener from the x axis, in degrees.
    #[serde(default)]
    pub(crate) angle: f64,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Grid {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    /// One value, or two: along x and along y.
    pub(crate) spacing: Vec<f64>,
    #[serde(default)]
    pub(crate) centre: [f64; 2],
}

impl Group {
    pub(crate) fn count(&self) -> usize {
        let counts = self
            .rings
            .iter()
            .map(|ring| ring.count)
            .chain(self.grids.iter().map(|grid| grid.columns.saturating_mul(grid.rows)));
        counts.fold(self.fasteners.len(), usize::saturating_add)
    }

    fn positions(&self) -> impl Iterator<Item = [f64; 2]> {
        let rings = self.rings.iter().flat_map(|ring| {
            let angles = (0..ring.count).map(|at| ring.angle.to_radians() + TAU * at as f64 / ring.count as f64);
            angles.map(|angle| [ring.radius * libm::cos(angle), ring.radius * libm::sin(angle)])
        });
        let grids = self.grids.iter().flat_map(|grid| {
            let along = |axis: usize, at: usize, count: usize| {
                grid.centre[axis]
                    + grid.spacing[axis.min(grid.spacing.len() - 1)] * (at as f64 - 0.5 * (count - 1) as f64)
            };
            (0..grid.rows).flat_map(move |row| {
                (0..grid.columns).map(move |column| [along(0, column, grid.columns), along(1, row, grid.rows)])
            })
        });
        self.fasteners.iter().copied().chain(rings).chain(grids)
    }

    /// Adds the connection at `node`, where one member moves by `motion` from the other (Eq. 16).
    pub(super) fn fasten(&self, mesh: &mut Mesh, name: String, node: [f64; 2], motion: &[Row; 3], factors: Factors) {
        let ([u, v, turn], place) = (motion, mesh.place(name));
        mesh.nails.extend(self.positions().map(|position| position.map(|at| at * factors.spacing)).map(|[x, y]| {
            Nail {
                position: [node[0] + x, node[1] + y],
                slips: vec![combined([(u, 1.0), (turn, -y)]), combined([(v, 1.0), (turn, x)])],
                count: self.planes.unwrap_or(1.0),
                springs: self.springs.unwrap_or(2),
                grain: self.across_grain.map(|ratio| (self.grain_angle.unwrap_or(0.0).to_radians(), ratio)),
                place,
                ..Nail::default()
            }
        }));
    }

    pub(super) fn mesh(&self, factors: Factors) -> Mesh {
        let mut mesh = Mesh::default();
        let motion = ["move along x", "move along y", "turn"].map(|how| mesh.unknown(format!("the group can {how}")));
        self.fasten(&mut mesh, "the group".into(), [0.0; 2], &motion, factors);
        mesh.load(
            &motion,
            [self.normal_force, self.shear_force, self.moment].map(|load| factors.loads * load.unwrap_or(0.0)),
        );
        (mesh.control, mesh.is_rotation) = (motion[2].clone(), true);
        mesh
    }
}

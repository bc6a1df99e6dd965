//! A shear building: rigid floors, each on a storey of joints and walls in parallel.

use super::mesh::{Level, Mass, Mesh, Nail};
use super::{DampingOn, Factors, Wall};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Storeys {
    /// From the ground up.
    pub(crate) storeys: Vec<Storey>,
    /// By name, for the storeys.
    #[serde(default)]
    pub(crate) walls: BTreeMap<String, Wall>,
    /// Viscous damping ratio of the initial modes.
    #[serde(default)]
    pub(crate) damping: f64,
    /// What the viscous damping is in proportion to.
    pub(crate) damping_on: Option<DampingOn>,
    /// The two periods at which Rayleigh damping has the ratio.
    #[schemars(length(equal = 2))]
    pub(crate) damping_periods: Option<Vec<f64>>,
    #[serde(default)]
    pub(crate) p_delta: bool,
    /// A run ends as collapsed where a storey's slip over its height passes this.
    pub(crate) collapse_drift: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Storey {
    pub(crate) height: f64,
    /// Of the floor on top of it.
    pub(crate) mass: Option<f64>,
    pub(crate) weight: Option<f64>,
    /// Joints that slip as far as the storey does.
    #[serde(default)]
    pub(crate) joints: f64,
    /// How many of each wall.
    #[serde(default)]
    pub(crate) walls: BTreeMap<String, f64>,
}

impl Storeys {
    /// With `each_apart`, equal joints are not lumped, so that each can differ.
    pub(super) fn mesh(&self, factors: Factors, gravity: f64, each_apart: bool) -> Mesh {
        let walls = self.storeys.iter().flat_map(|storey| storey.walls.keys());
        let first_floor = 4 * walls.map(|name| self.walls[name].sheets().len()).sum::<usize>();
        let mass = |storey: &Storey| {
            factors.mass * storey.mass.or(storey.weight.map(|weight| weight / gravity)).unwrap_or(0.0)
        };
        let (mut mesh, mut base) = (Mesh::default(), 0.0);
        for (index, storey) in self.storeys.iter().enumerate() {
            let (floor, carried) = (first_floor + index, gravity * self.storeys[index..].iter().map(mass).sum::<f64>());
            let level = Level {
                floor,
                sway: [(floor.wrapping_sub(1), -1.0), (floor, 1.0)][usize::from(index == 0)..].to_vec(),
                height: storey.height,
                leaning: if self.p_delta { carried / storey.height } else { 0.0 },
                collapse_drift: self.collapse_drift.unwrap_or(f64::INFINITY),
            };
            let (number, mut left) = (index + 1, 0.0);
            for (name, &count) in &storey.walls {
                let of_wall =
                    if name.is_empty() { String::new() } else { format!(" of wall {name} in storey {number}") };
                self.walls[name].sheathe(&mut mesh, &of_wall, (index, &level), [left, base], count, factors.spacing);
                left += self.walls[name].length + 0.1 * storey.height;
            }
            if storey.joints > 0.0 {
                let (place, apart) =
                    (mesh.place(format!("storey {number}")), if each_apart { storey.joints.ceil() } else { 1.0 });
                mesh.draw_box([left, base], [storey.height; 2]);
                mesh.nails.extend((0..apart as usize).map(|at| Nail {
                    position: [left + storey.height * (at as f64 + 0.5) / apart, base + 0.5 * storey.height],
                    slips: vec![level.sway.clone()],
                    count: storey.joints / apart,
                    place,
                    storey: index,
                    ..Nail::default()
                }));
            }
            base += storey.height;
            let mass = Mass { name: format!("floor{number}"), unknown: floor, mass: mass(storey), height: base };
            mesh.masses.extend(Some(mass).filter(|floor| floor.mass > 0.0));
            mesh.storeys.push(level);
        }
        for number in 1..=self.storeys.len() {
            mesh.control = mesh.unknown(format!("storey {number} can sway"));
        }
        if !mesh.masses.is_empty() {
            mesh.push_by_masses();
        }
        mesh
    }
}

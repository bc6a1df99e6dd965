//! A shear building: rigid floors, each on a storey of joints and walls in parallel.

use super::damping::DampingOn;
use super::joint_counts::JointCounts;
use super::mesh::{DEFAULT_JOINT, Factors, Level, Mass, Mesh};
use super::nail::Nail;
use super::wall::{Placement, Wall};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Storeys {
    /// From the ground up.
    pub(crate) storeys: Vec<Storey>,
    /// The walls that the storeys name.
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
    /// The mass of the floor on top of it.
    pub(crate) mass: Option<f64>,
    pub(crate) weight: Option<f64>,
    /// The joints that slip as far as the storey does.
    #[serde(default)]
    pub(crate) joints: JointCounts,
    /// How many of each wall.
    #[serde(default)]
    pub(crate) walls: BTreeMap<String, f64>,
}

/// A panel moves along x and y, turns and shears.
const UNKNOWNS_OF_A_PANEL: usize = 4;

impl Storey {
    fn floor_mass(&self, gravity: f64) -> f64 {
        match (self.mass, self.weight) {
            (Some(mass), _) => mass,
            (None, Some(weight)) => weight / gravity,
            (None, None) => 0.0,
        }
    }

    /// Adds the joints that slip with the storey. Each kind is drawn in a square, and the first starts at `origin`.
    fn add_joints(&self, mesh: &mut Mesh, storey: usize, level: &Level, mut origin: [f64; 2], each_apart: bool) {
        for (name, count) in self.joints.each() {
            let label = if name == DEFAULT_JOINT { String::new() } else { format!("{name} in ") };
            let place = mesh.place(format!("{label}storey {}", storey + 1));
            let joint = mesh.joint(Some(name));
            let nails = if each_apart { count.ceil() } else { 1.0 };
            mesh.draw_box(origin, [self.height; 2]);
            for nail in 0..nails as usize {
                mesh.nails.push(Nail {
                    position: [origin[0] + self.height * (nail as f64 + 0.5) / nails, origin[1] + 0.5 * self.height],
                    slips: vec![level.sway.clone()],
                    count: count / nails,
                    joint,
                    place,
                    storey,
                    ..Nail::default()
                });
            }
            origin[0] += 1.1 * self.height;
        }
    }
}

impl Storeys {
    /// A wall is listed once for each storey that has it.
    fn placed_walls(&self) -> impl Iterator<Item = &Wall> {
        self.storeys.iter().flat_map(|storey| storey.walls.keys()).map(|name| &self.walls[name])
    }

    pub(super) fn most_nails(&self, each_apart: bool) -> f64 {
        let mut nails: f64 = self.placed_walls().map(Wall::most_nails).sum();
        if each_apart {
            for (_, count) in self.storeys.iter().flat_map(|storey| storey.joints.each()) {
                nails += count;
            }
        }
        nails.ceil()
    }

    /// With `each_apart`, equal joints are not lumped, so that each can differ.
    pub(super) fn mesh(&self, factors: Factors, gravity: f64, each_apart: bool) -> Mesh {
        // The floors' unknowns come after those of all the panels.
        let panels: usize = self.placed_walls().map(|wall| wall.sheets().len()).sum();
        let first_floor = UNKNOWNS_OF_A_PANEL * panels;
        let masses: Vec<f64> = self.storeys.iter().map(|storey| factors.mass * storey.floor_mass(gravity)).collect();

        let mut mesh = Mesh::default();
        let mut elevation = 0.0;
        for (index, storey) in self.storeys.iter().enumerate() {
            let floor = first_floor + index;
            let weight_above = gravity * masses[index..].iter().sum::<f64>();
            let level = Level {
                floor,
                sway: if index == 0 { vec![(floor, 1.0)] } else { vec![(floor - 1, -1.0), (floor, 1.0)] },
                height: storey.height,
                leaning: if self.p_delta { weight_above / storey.height } else { 0.0 },
                collapse_drift: self.collapse_drift.unwrap_or(f64::INFINITY),
            };
            let number = index + 1;
            let mut origin = [0.0, elevation];
            for (name, &count) in &storey.walls {
                let wall = &self.walls[name];
                let label = if name.is_empty() { String::new() } else { format!(" of wall {name} in storey {number}") };
                let placement = Placement { label, storey: index, level: &level, origin, count };
                wall.sheathe(&mut mesh, &placement, factors.spacing);
                origin[0] += wall.length + 0.1 * storey.height;
            }
            storey.add_joints(&mut mesh, index, &level, origin, each_apart);
            elevation += storey.height;
            if masses[index] > 0.0 {
                let name = format!("floor{number}");
                mesh.masses.push(Mass { name, unknown: floor, mass: masses[index], height: elevation });
            }
            mesh.storeys.push(level);
        }
        // With no masses, the top is pushed.
        for number in 1..=self.storeys.len() {
            mesh.control = mesh.unknown(format!("storey {number} can sway"));
        }
        if !mesh.masses.is_empty() {
            mesh.push_by_masses();
        }
        mesh
    }
}

//! A plane frame of elastic beams, with pinned, rigid, linear or fastened ends. It is first order.

use super::DampingOn;
use super::mesh::{Gauge, Gauges, Mass, Mesh};
use super::{Factors, Group};
use crate::numeric::{BENDING_POINTS, Hermite, Row, combined};
use crate::units::Dimension::{Force, Length, Ratio, Work};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub(crate) const RIGID: &str = "rigid";
pub(crate) const PINNED: &str = "pinned";
/// Forces and deflections are found at the ends of this many parts of a member.
const STATIONS: usize = 10;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Frame {
    /// By name, each as [x, y] with y upward.
    pub(crate) nodes: BTreeMap<String, [f64; 2]>,
    pub(crate) supports: BTreeMap<String, Support>,
    pub(crate) members: Vec<Member>,
    /// For members that give none of their own.
    #[serde(rename = "E")]
    pub(crate) elasticity: Option<f64>,
    #[serde(rename = "A")]
    pub(crate) area: Option<f64>,
    #[serde(rename = "I")]
    pub(crate) inertia: Option<f64>,
    /// By name, for the members' ends.
    #[serde(default)]
    pub(crate) connections: BTreeMap<String, Group>,
    /// By node: [Fx, Fy] or [Fx, Fy, M]. They are put on first, and stay.
    #[serde(default)]
    pub(crate) loads: BTreeMap<String, Vec<f64>>,
    /// The same for the pattern of forces that the loading drives.
    #[serde(default)]
    pub(crate) push: BTreeMap<String, Vec<f64>>,
    /// By node. They move along x only, and load nothing.
    #[serde(default)]
    pub(crate) masses: BTreeMap<String, f64>,
    #[serde(default)]
    pub(crate) weights: BTreeMap<String, f64>,
    /// Viscous damping ratio of the initial modes.
    #[serde(default)]
    pub(crate) damping: f64,
    /// What the viscous damping is in proportion to.
    pub(crate) damping_on: Option<DampingOn>,
    /// The two periods at which Rayleigh damping has the ratio.
    #[schemars(length(equal = 2))]
    pub(crate) damping_periods: Option<Vec<f64>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Support {
    Fixed,
    Pinned,
    /// Held along y only.
    Roller,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Member {
    pub(crate) from: String,
    pub(crate) to: String,
    #[serde(rename = "E")]
    pub(crate) elasticity: Option<f64>,
    #[serde(rename = "A")]
    pub(crate) area: Option<f64>,
    #[serde(rename = "I")]
    pub(crate) inertia: Option<f64>,
    /// rigid, pinned, or the name of a connection.
    #[serde(default = "rigid")]
    pub(crate) start: String,
    #[serde(default = "rigid")]
    pub(crate) end: String,
    /// Per length of the member, as [qx, qy]. It is put on first, and stays.
    #[serde(default)]
    pub(crate) load: [f64; 2],
}

fn rigid() -> String {
    RIGID.into()
}

impl Member {
    /// Each end's node and its connection.
    pub(crate) fn ends(&self) -> [(&String, &String); 2] {
        [(&self.from, &self.start), (&self.to, &self.end)]
    }
}

fn padded(load: &[f64], factor: f64) -> [f64; 3] {
    std::array::from_fn(|axis| factor * load.get(axis).unwrap_or(&0.0))
}

impl Frame {
    /// A node turns only if something can turn it.
    fn node_motion(&self, mesh: &mut Mesh, node: &String) -> [Row; 3] {
        let is_joined = self.members.iter().flat_map(Member::ends).any(|(own, how)| own == node && how != PINNED);
        let has_moment = [&self.loads, &self.push]
            .iter()
            .any(|loads| loads.get(node).is_some_and(|load| padded(load, 1.0)[2] != 0.0));
        let support = self.supports.get(node).copied();
        let is_free = [
            support.is_none_or(|own| own == Support::Roller),
            support.is_none(),
            support != Some(Support::Fixed) && (is_joined || has_moment),
        ];
        let ways = ["move along x", "move along y", "turn"];
        std::array::from_fn(|axis| {
            if is_free[axis] { mesh.unknown(format!("node {node} can {}", ways[axis])) } else { Row::new() }
        })
    }

    /// The unknowns that a member's end has of its own.
    fn own_motion(&self, mesh: &mut Mesh, what: &str, connection: &str) -> [Option<Row>; 3] {
        let slides = self.connections.get(connection).is_some_and(|group| group.stiffness.is_none());
        let ways = [(slides, "move along x"), (slides, "move along y"), (connection != RIGID, "turn")];
        ways.map(|(is_own, how)| is_own.then(|| mesh.unknown(format!("{what} can {how}"))))
    }

    pub(super) fn mesh(&self, factors: Factors, gravity: f64) -> Mesh {
        let mut mesh = Mesh::default();
        let name = |index: usize, node: &str| format!("the end of member {} at {node}", index + 1);
        let mut own = |(index, member): (usize, &Member)| {
            member.ends().map(|(node, how)| self.own_motion(&mut mesh, &name(index, node), how))
        };
        let own: Vec<_> = self.members.iter().enumerate().map(&mut own).collect();
        let nodes: BTreeMap<&String, [Row; 3]> =
            self.nodes.keys().map(|node| (node, self.node_motion(&mut mesh, node))).collect();
        let mut stations = Vec::new();
        for (index, (member, own)) in self.members.iter().zip(own).enumerate() {
            let ends = [0, 1].map(|end| {
                let (node, how) = member.ends()[end];
                let motion: [Row; 3] =
                    std::array::from_fn(|axis| own[end][axis].as_ref().unwrap_or(&nodes[node][axis]).clone());
                let relative = std::array::from_fn(|axis| combined([(&motion[axis], 1.0), (&nodes[node][axis], -1.0)]));
                match self.connections.get(how) {
                    Some(&Group { stiffness: Some(stiffness), .. }) => {
                        mesh.member(relative[2].clone(), stiffness * factors.joints)
                    }
                    Some(group) => group.fasten(&mut mesh, name(index, node), self.nodes[node], &relative, factors),
                    None => {}
                }
                motion
            });
            stations.push(self.beam(&mut mesh, member, &ends, factors));
        }
        mesh.gauges = Some(gauges(stations));
        self.loads.iter().for_each(|(node, load)| mesh.load(&nodes[node], padded(load, factors.loads)));
        let base = self.nodes.values().map(|node| node[1]).fold(f64::INFINITY, f64::min);
        for (node, mass) in self
            .masses
            .iter()
            .map(|(node, mass)| (node, *mass))
            .chain(self.weights.iter().map(|(node, weight)| (node, weight / gravity)))
        {
            let (mass, height) = (mass * factors.mass, self.nodes[node][1] - base);
            mesh.masses.extend(nodes[node][0].first().map(|&(unknown, _)| Mass {
                name: node.clone(),
                unknown,
                mass,
                height,
            }));
        }
        mesh.push_by_masses();
        if !self.push.is_empty() {
            let mut pushed = Mesh::default();
            self.push.iter().for_each(|(node, load)| pushed.load(&nodes[node], padded(load, 1.0)));
            pushed.drive_own_loads();
            (mesh.control, mesh.is_rotation) = (pushed.control, pushed.is_rotation);
        }
        mesh
    }

    /// Adds a member with its load. The load's own bending between held ends is added at each station.
    fn beam(&self, mesh: &mut Mesh, member: &Member, ends: &[[Row; 3]; 2], factors: Factors) -> Vec<Station> {
        let (from, to) = (self.nodes[&member.from], self.nodes[&member.to]);
        let length = libm::hypot(to[0] - from[0], to[1] - from[1]);
        let (cos, sin) = ((to[0] - from[0]) / length, (to[1] - from[1]) / length);
        let of_member = |own: Option<f64>, common: Option<f64>| own.or(common).unwrap_or(f64::NAN);
        let elasticity = of_member(member.elasticity, self.elasticity);
        let (axial, bending) =
            (elasticity * of_member(member.area, self.area), elasticity * of_member(member.inertia, self.inertia));
        let along = ends.each_ref().map(|[u, v, _]| combined([(u, cos), (v, sin)]));
        let [start, end] = ends.each_ref().map(|[u, v, _]| combined([(u, -sin), (v, cos)]));
        let (beam, strain) = (
            Hermite { length, ends: [start, ends[0][2].clone(), end, ends[1][2].clone()] },
            combined([(&along[1], 1.0 / length), (&along[0], -1.0 / length)]),
        );
        let motion = |s: f64| {
            let (u, w) = (combined([(&along[0], 1.0 - s), (&along[1], s)]), beam.deflection(s));
            [combined([(&u, cos), (&w, -sin)]), combined([(&u, sin), (&w, cos)]), Row::new()]
        };
        let [qx, qy] = member.load.map(|load| load * factors.loads);
        mesh.draw(&[from, to]);
        mesh.member(strain.clone(), axial * length);
        for point in BENDING_POINTS {
            mesh.member(beam.curvature(point), 0.5 * bending * length);
            mesh.load(&motion(point), padded(&[qx, qy], 0.5 * length));
        }
        let (pull, q, axial, bending) =
            (qx * cos + qy * sin, qy * cos - qx * sin, axial * factors.elasticity, bending * factors.elasticity);
        let station = |s: f64| {
            let gauge = |row: Row, of_loads: f64| Gauge { row, of_loads, per_load: 0.0 };
            let (bulge, [x, y, _]) = (s * (1.0 - s) * length * length, motion(s));
            let (u, w) = (pull * bulge / (2.0 * axial), q * bulge * bulge / (24.0 * bending));
            let shear = combined([(&beam.curvature(1.0), bending / length), (&beam.curvature(0.0), -bending / length)]);
            let gauges = [
                gauge(combined([(&strain, axial)]), pull * length * (0.5 - s)),
                gauge(shear, q * length * (s - 0.5)),
                gauge(combined([(&beam.curvature(s), bending)]), q * (length * length / 12.0 - 0.5 * bulge)),
                gauge(x, u * cos - w * sin),
                gauge(y, u * sin + w * cos),
            ];
            Station { position: [0, 1].map(|axis| from[axis] + s * (to[axis] - from[axis])), gauges }
        };
        (0..=STATIONS).map(|at| station(at as f64 / STATIONS as f64)).collect()
    }
}

struct Station {
    position: [f64; 2],
    gauges: [Gauge; 5],
}

fn gauges(members: Vec<Vec<Station>>) -> Gauges {
    let stations = || members.iter().flatten();
    let numbers = members.iter().zip(1..).flat_map(|(own, number)| vec![f64::from(number); own.len()]).collect();
    let along = |axis: usize| stations().map(|station| station.position[axis]).collect();
    let headings = [
        ("axial_force", Force, "axial force, tension positive"),
        ("shear", Force, "shear, the slope of the moment"),
        ("moment", Work, "moment, positive with tension on the right of the member's direction"),
        ("deflection_x", Length, "displacement along x"),
        ("deflection_y", Length, "displacement along y"),
    ];
    let column = |(index, (name, dimension, what)): (usize, _)| {
        (name, dimension, what, stations().map(|station| station.gauges[index].clone()).collect())
    };
    Gauges {
        table: "members",
        labels: vec![
            ("member", Ratio, "member, from 1", numbers),
            ("x", Length, "position", along(0)),
            ("y", Length, "position", along(1)),
        ],
        columns: headings.into_iter().enumerate().map(column).collect(),
    }
}

//! A sheathed shear wall (Folz and Filiatrault 2001): a pinned frame of rigid members, and panels
//! that each move, turn and shear.

use super::DampingOn;
use super::mesh::{Elastic, Level, Mesh, Nail};
use crate::numeric::combined;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Wall {
    pub(crate) length: f64,
    pub(crate) height: f64,
    /// Of the sheathing.
    pub(crate) thickness: f64,
    /// Its shear modulus in its plane.
    #[serde(rename = "G")]
    pub(crate) shear_modulus: f64,
    /// Panels of this size cover the wall from its lower left corner.
    pub(crate) panel_width: Option<f64>,
    pub(crate) panel_height: Option<f64>,
    /// In their place.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) panels: Vec<Panel>,
    /// The most between nails round a panel, and along the studs within it.
    pub(crate) edge_spacing: Option<f64>,
    pub(crate) field_spacing: Option<f64>,
    pub(crate) stud_spacing: Option<f64>,
    /// From a panel's edge to its nails.
    #[serde(default)]
    pub(crate) edge_distance: f64,
    /// 2 if both are sheathed alike.
    pub(crate) sides: Option<usize>,
    /// To a nail. Two are exact while its slip keeps its direction; more suit one whose slip turns.
    pub(crate) springs: Option<usize>,
    /// On its own: the mass on top, or its weight.
    pub(crate) mass: Option<f64>,
    pub(crate) weight: Option<f64>,
    pub(crate) damping: Option<f64>,
    /// What the viscous damping is in proportion to.
    pub(crate) damping_on: Option<DampingOn>,
    /// The two periods at which Rayleigh damping has the ratio.
    #[schemars(length(equal = 2))]
    pub(crate) damping_periods: Option<Vec<f64>>,
    pub(crate) p_delta: Option<bool>,
    pub(crate) collapse_drift: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Panel {
    /// Its lower left corner, from that of the wall.
    #[serde(default)]
    pub(crate) x: f64,
    #[serde(default)]
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
    /// Each as [x, y] from that corner. Left out, they follow the wall's spacings.
    pub(crate) nails: Option<Vec<[f64; 2]>>,
}

/// Studs that are bare over more than this share of their height bend too much to count as rigid.
const BARE: f64 = 0.05;

impl Panel {
    /// The height over which it is nailed to the studs.
    fn nailed_height(&self) -> f64 {
        let Some(nails) = &self.nails else { return self.height };
        let heights = || nails.iter().map(|[_, y]| *y);
        (heights().fold(0.0, f64::max) - heights().fold(self.height, f64::min)).max(0.0)
    }
}

/// The fewest equal parts of `length` that are no longer than `most`, to a hundredth of one.
fn parts(length: f64, most: f64) -> usize {
    (length / most - 0.01).ceil().max(1.0) as usize
}

impl Wall {
    pub(crate) fn sheets(&self) -> Vec<Panel> {
        let Some(width) = self.panel_width else { return self.panels.clone() };
        let cuts = |whole: f64, size: f64| {
            let count = parts(whole, size);
            (0..count).map(move |at| (size * at as f64, if at + 1 == count { whole - size * at as f64 } else { size }))
        };
        let row =
            |(y, height)| cuts(self.length, width).map(move |(x, width)| Panel { x, y, width, height, nails: None });
        cuts(self.height, self.panel_height.unwrap_or(self.height)).flat_map(row).collect()
    }

    /// The length of the wall over which the sheathing is nailed to only part of the studs' height.
    pub(crate) fn partly_sheathed_length(&self) -> f64 {
        let sheets = self.sheets();
        let mut edges: Vec<f64> = sheets.iter().flat_map(|panel| [panel.x, panel.x + panel.width]).collect();
        edges.sort_by(f64::total_cmp);
        let is_partly_sheathed = |strip: &&[f64]| {
            let middle = 0.5 * (strip[0] + strip[1]);
            let over_it = sheets.iter().filter(|panel| panel.x < middle && middle < panel.x + panel.width);
            let nailed: f64 = over_it.map(Panel::nailed_height).sum();
            nailed > 0.0 && nailed < (1.0 - BARE) * self.height
        };
        edges.windows(2).filter(is_partly_sheathed).map(|strip| strip[1] - strip[0]).sum()
    }

    pub(super) fn most_nails(&self) -> f64 {
        let spaced = |Panel { width, height, .. }: &Panel| {
            let in_field = self
                .stud_spacing
                .zip(self.field_spacing)
                .map_or(0.0, |(studs, field)| width / studs * (height / field).max(1.0));
            2.0 * (width + height) / self.edge_spacing.unwrap_or(f64::INFINITY) + 4.0 + in_field
        };
        self.sheets()
            .iter()
            .map(|panel| panel.nails.as_ref().map_or_else(|| spaced(panel), |nails| nails.len() as f64))
            .sum()
    }

    /// From the panel's corner, with a factor on the spacings.
    fn nails_of(&self, panel: &Panel, factor: f64) -> Vec<[f64; 2]> {
        let Some(spacing) = self.edge_spacing.filter(|_| panel.nails.is_none()) else {
            return panel.nails.clone().unwrap_or_default();
        };
        let (inset, [right, top]) =
            (self.edge_distance, [panel.width, panel.height].map(|size| size - self.edge_distance));
        // The nails from one point up to, but not on, the next.
        let line = |from: [f64; 2], to: [f64; 2], most: f64| {
            let count = parts(libm::hypot(to[0] - from[0], to[1] - from[1]), most * factor);
            (0..count).map(move |at| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * at as f64 / count as f64))
        };
        let corners = [[inset, inset], [right, inset], [right, top], [inset, top], [inset, inset]];
        let mut nails: Vec<[f64; 2]> = corners.windows(2).flat_map(|ends| line(ends[0], ends[1], spacing)).collect();
        if let (Some(studs), Some(field)) = (self.stud_spacing, self.field_spacing) {
            let across = ((panel.x / studs) as usize..).map(|stud| studs * stud as f64 - panel.x);
            let within = across.skip_while(|&x| x < inset + 0.05 * studs).take_while(|&x| x < right - 0.05 * studs);
            nails.extend(within.flat_map(|x| line([x, inset], [x, top], field).skip(1)));
        }
        nails
    }

    /// Adds `count` such walls to a storey, drawn from `origin`. Its panels' unknowns come next.
    pub(super) fn sheathe(
        &self,
        mesh: &mut Mesh,
        name: &str,
        (storey, level): (usize, &Level),
        origin: [f64; 2],
        count: f64,
        spacing: f64,
    ) {
        let count = count * self.sides.unwrap_or(1) as f64;
        mesh.draw_box(origin, [self.length, self.height]);
        for (panel, number) in self.sheets().iter().zip(1..) {
            let name = format!("panel {number}{name}");
            let [u, v, turn, shear] =
                ["move along x", "move along y", "turn", "shear"].map(|how| mesh.unknown(format!("{name} can {how}")));
            let stiffness = count * self.shear_modulus * self.thickness * panel.width * panel.height;
            mesh.members.push(Elastic { row: shear.clone(), stiffness, storey });
            mesh.draw_box([origin[0] + panel.x, origin[1] + panel.y], [panel.width, panel.height]);
            let place = mesh.place(name);
            mesh.nails.extend(self.nails_of(panel, spacing).into_iter().map(|[x, y]| {
                let (right, up, of_frame) =
                    (x - 0.5 * panel.width, y - 0.5 * panel.height, (panel.y + y) / self.height);
                Nail {
                    position: [origin[0] + panel.x + x, origin[1] + panel.y + y],
                    slips: vec![
                        combined([(&u, 1.0), (&turn, -up), (&shear, 0.5 * up), (&level.sway, -of_frame)]),
                        combined([(&v, 1.0), (&turn, right), (&shear, 0.5 * right)]),
                    ],
                    count,
                    springs: self.springs.unwrap_or(2),
                    place,
                    storey,
                    ..Nail::default()
                }
            }));
        }
    }
}

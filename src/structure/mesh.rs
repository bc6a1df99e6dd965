//! A structure as unknowns, elastic members, nails, masses and loads.

use crate::numeric::{Row, combined, hankinson, weighted};
use crate::units::Dimension;
use libm::{cos, sin};
use std::f64::consts::PI;

#[derive(Debug, Clone, Default)]
pub(crate) struct Mesh {
    /// What each unknown lets move.
    pub(crate) unknowns: Vec<String>,
    pub(crate) members: Vec<Elastic>,
    pub(crate) nails: Vec<Nail>,
    /// The panels, connections or interfaces that nails belong to.
    pub(crate) places: Vec<String>,
    pub(crate) storeys: Vec<Level>,
    /// They move along x, as the ground does.
    pub(crate) masses: Vec<Mass>,
    /// What the loading drives: the slip is its stretch, and the load is spread by its weights.
    pub(crate) control: Row,
    pub(crate) is_rotation: bool,
    /// Loads that are put on first and stay, with the sums of the sizes of their forces and of their moments.
    pub(crate) loads: Row,
    pub(crate) load_sizes: [f64; 2],
    pub(crate) gauges: Option<Gauges>,
    /// Lines to draw, with NaN between them.
    pub(crate) outline: Vec<[f64; 2]>,
}

#[derive(Debug, Clone)]
pub(crate) struct Elastic {
    pub(crate) row: Row,
    pub(crate) stiffness: f64,
    pub(crate) storey: usize,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Nail {
    pub(crate) position: [f64; 2],
    /// Its slip along x, and along y if it can slip that way.
    pub(crate) slips: Vec<Row>,
    /// How many equal joints it stands for.
    pub(crate) count: f64,
    /// How many springs it has if it slips in a plane, and the direction of the first.
    pub(crate) springs: usize,
    pub(crate) angle: f64,
    /// The direction of the grain, and the joint's load across it over that along it.
    pub(crate) grain: Option<(f64, f64)>,
    pub(crate) place: usize,
    pub(crate) storey: usize,
}

/// One of a nail's springs, each of which follows the joint's law.
pub(crate) struct Spring {
    pub(crate) row: Row,
    /// Its shares in the nail's slip and in one joint's load, along x and y, and in that joint's work.
    pub(crate) of_slip: [f64; 2],
    pub(crate) of_load: [f64; 2],
    pub(crate) of_work: f64,
}

impl Spring {
    /// Two springs that each carry half of this one's load, and of which the second faces the other way.
    pub(crate) fn back_to_back(&self) -> [Self; 2] {
        [1.0, -1.0].map(|sign| Self {
            row: combined([(&self.row, sign)]),
            of_slip: self.of_slip.map(|share| 0.5 * sign * share),
            of_load: self.of_load.map(|share| 0.5 * sign * share),
            of_work: 0.5 * self.of_work,
        })
    }
}

impl Nail {
    pub(crate) fn slips_in_a_plane(&self) -> bool {
        self.slips.len() > 1
    }

    /// They are spread evenly over a half turn. More than two are scaled so that the nail keeps the
    /// joint's stiffness in every direction, and its strength on average.
    pub(crate) fn springs(&self) -> impl Iterator<Item = Spring> {
        let count = if self.slips_in_a_plane() { self.springs } else { 1 };
        let is_fan = count > 2;
        let (stretch, strength) = if is_fan { (4.0 / PI, 0.5 * PI / count as f64) } else { (1.0, 1.0) };
        (0..count).map(move |index| {
            let angle = self.angle + PI * index as f64 / count as f64;
            let direction = [cos(angle), sin(angle)];
            let strength = strength * self.grain.map_or(1.0, |(grain, ratio)| hankinson(1.0, ratio, angle - grain));
            Spring {
                row: combined(self.slips.iter().zip(direction.map(|share| share * stretch))),
                of_slip: direction.map(|share| share * 2.0 / (count.max(2) as f64 * stretch)),
                of_load: direction.map(|share| share * strength),
                of_work: strength / stretch,
            }
        })
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Level {
    /// The floor on top of it, and that floor's displacement less the one below.
    pub(crate) floor: usize,
    pub(crate) sway: Row,
    pub(crate) height: f64,
    /// What P-delta takes from its stiffness.
    pub(crate) leaning: f64,
    pub(crate) collapse_drift: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Mass {
    pub(crate) name: String,
    pub(crate) unknown: usize,
    pub(crate) mass: f64,
    pub(crate) height: f64,
}

/// A table of quantities that are linear in the displacements and the loads.
#[derive(Debug, Clone)]
pub(crate) struct Gauges {
    pub(crate) table: &'static str,
    /// Columns that say where each row is. The first counts from 1.
    pub(crate) labels: Vec<(&'static str, Dimension, &'static str, Vec<f64>)>,
    pub(crate) columns: Vec<(&'static str, Dimension, &'static str, Vec<Gauge>)>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Gauge {
    pub(crate) row: Row,
    /// The part that is there under the structure's own loads, and that for a unit of the control's load.
    pub(crate) of_loads: f64,
    pub(crate) per_load: f64,
}

impl Mesh {
    /// Adds an unknown, and returns it as a row.
    pub(super) fn unknown(&mut self, what: String) -> Row {
        self.unknowns.push(what);
        vec![(self.unknowns.len() - 1, 1.0)]
    }

    pub(super) fn place(&mut self, name: String) -> usize {
        self.places.push(name);
        self.places.len() - 1
    }

    pub(super) fn member(&mut self, row: Row, stiffness: f64) {
        self.members.push(Elastic { row, stiffness, storey: 0 });
    }

    /// Adds forces along x and y and a moment, on what moves by `motion`.
    pub(super) fn load(&mut self, motion: &[Row; 3], load @ [x, y, moment]: [f64; 3]) {
        self.loads.extend(combined(motion.iter().zip(load)));
        self.load_sizes = [self.load_sizes[0] + libm::hypot(x, y), self.load_sizes[1] + moment.abs()];
    }

    pub(super) fn draw(&mut self, points: &[[f64; 2]]) {
        self.outline.extend(points.iter().chain(&[[f64::NAN; 2]]));
    }

    pub(super) fn draw_box(&mut self, [x, y]: [f64; 2], [width, height]: [f64; 2]) {
        self.draw(&[[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]]);
    }

    /// Forces in proportion to mass and height, which add up to 1.
    pub(super) fn push_by_masses(&mut self) {
        let is_level = self.masses.iter().all(|mass| mass.height <= 0.0);
        let share = |mass: &Mass| mass.mass * if is_level { 1.0 } else { mass.height };
        let sum: f64 = self.masses.iter().map(share).sum();
        self.control = combined([(&self.masses.iter().map(|mass| (mass.unknown, share(mass))).collect(), 1.0 / sum)]);
    }

    /// The positions in a list that belong to each storey, given each item's storey. A structure
    /// with no storeys counts as one.
    pub(crate) fn by_storey(&self, storeys: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let mut positions = vec![Vec::new(); self.storeys.len().max(1)];
        storeys.enumerate().for_each(|(at, storey)| positions[storey].push(at));
        positions
    }

    /// Whether it carries loads of its own or a leaning weight, which can bring it down.
    pub(crate) fn is_loaded(&self) -> bool {
        !self.loads.is_empty() || self.storeys.iter().any(|storey| storey.leaning > 0.0)
    }

    /// Column by column.
    pub(crate) fn all_gauges(&self) -> impl Iterator<Item = &Gauge> {
        self.gauges.iter().flat_map(|gauges| &gauges.columns).flat_map(|column| &column.3)
    }

    /// The share of the control's load that acts on an unknown.
    pub(crate) fn control_share(&self, unknown: usize) -> f64 {
        self.control.iter().filter(|term| term.0 == unknown).map(|term| term.1).sum()
    }

    /// The masses' displacements in proportion to the accelerations that the control would give them, for a unit slip.
    pub(crate) fn sway(&self) -> Vec<f64> {
        let mut sway = vec![0.0; self.unknowns.len()];
        self.masses.iter().for_each(|mass| sway[mass.unknown] = self.control_share(mass.unknown) / mass.mass);
        let slip = weighted(&self.control, &sway).max(f64::MIN_POSITIVE);
        sway.iter().map(|motion| motion / slip).collect()
    }

    /// The sum of the structure's own forces, or else of its moments.
    pub(crate) fn own_load(&self) -> f64 {
        self.load_sizes[usize::from(self.load_sizes[0] == 0.0)]
    }

    /// Makes its own loads the control's pattern.
    pub(super) fn drive_own_loads(&mut self) {
        let share = 1.0 / self.own_load();
        (self.control, self.is_rotation) =
            (combined([(&std::mem::take(&mut self.loads), share)]), self.load_sizes[0] == 0.0);
        for gauge in self.gauges.iter_mut().flat_map(|gauges| &mut gauges.columns).flat_map(|column| &mut column.3) {
            (gauge.per_load, gauge.of_loads) = (gauge.of_loads * share, 0.0);
        }
    }

    /// Where a nail is, for a message.
    pub(crate) fn whereabouts(&self, nail: usize) -> String {
        let Nail { position: [x, y], place, .. } = self.nails[nail];
        format!("{}, at ({}, {})", self.places[place], crate::numeric::rounded(x), crate::numeric::rounded(y))
    }
}

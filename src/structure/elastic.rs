//! A mesh at rest, with its joints at their initial stiffness and no P-delta.

use super::mesh::Mesh;
use crate::numeric::{Assembly, Row, dot, peak, weighted};
use nalgebra::DMatrix;
use std::f64::consts::TAU;

/// Every unknown is held by this share of its own stiffness while a mechanism is sought.
const TETHER: f64 = 1e-13;

#[derive(Debug, Clone)]
pub(crate) struct Mode {
    pub(crate) period: f64,
    /// At each mass, scaled to a modal mass of 1.
    pub(crate) shape: Vec<f64>,
    /// Its effective mass over the whole.
    pub(crate) mass_share: f64,
}

impl Mesh {
    /// The nails' springs in order, and then the members.
    pub(crate) fn springs(&self, stiffness: f64) -> Vec<(Row, f64)> {
        let nails = self
            .nails
            .iter()
            .flat_map(|nail| nail.springs().map(|spring| (spring.row, stiffness * spring.of_work * nail.count)));
        nails.chain(self.members.iter().map(|member| (member.row.clone(), member.stiffness))).collect()
    }

    fn at_rest(&self, stiffness: f64) -> Assembly {
        Assembly::new(self.unknowns.len(), self.springs(stiffness), Row::new())
    }

    /// The load for a unit of each row's stretch, with the rest free to move.
    pub(crate) fn stiffnesses<'r>(&self, stiffness: f64, rows: impl IntoIterator<Item = &'r Row>) -> Vec<f64> {
        let mut assembly = self.at_rest(stiffness);
        rows.into_iter().map(|row| weighted(row, &assembly.deflection(row)).recip()).collect()
    }

    /// Turns each nail's pair of springs to face its first slip. Two springs that stayed along the
    /// axes would overstate the force of a diagonal slip by up to √2.
    pub(super) fn turn_nails(&mut self, stiffness: f64) {
        let displacements = self.at_rest(stiffness).deflection(&self.control);
        let slips = |rows: &[Row]| rows.iter().map(|row| weighted(row, &displacements)).collect::<Vec<f64>>();
        let largest = self.nails.iter().map(|nail| peak(&slips(&nail.slips))).fold(0.0, f64::max);
        for nail in &mut self.nails {
            nail.angle = match slips(&nail.slips)[..] {
                [x, y] if libm::hypot(x, y) > 1e-9 * largest => libm::atan2(y, x),
                _ => 0.0,
            };
        }
    }

    /// What can move with nothing to resist it, by inverse iteration.
    pub(crate) fn mechanism(&self, stiffness: f64) -> Option<&str> {
        let (springs, mut own) = (self.springs(stiffness), vec![0.0; self.unknowns.len()]);
        springs
            .iter()
            .for_each(|(row, stiffness)| row.iter().for_each(|&(at, weight)| own[at] += stiffness * weight * weight));
        if let Some(unheld) = own.iter().position(|&stiffness| stiffness == 0.0) {
            return Some(&self.unknowns[unheld]);
        }
        let tethers = own.iter().enumerate().map(|(at, stiffness)| (vec![(at, 1.0)], TETHER * stiffness));
        let mut assembly = Assembly::new(own.len(), springs.into_iter().chain(tethers), Row::new());
        // Each motion is weighted by the root of its own stiffness, which takes its unit out.
        let (mut motion, mut growth): (Vec<f64>, f64) =
            ((1..=own.len()).map(|at| libm::sin((at * at) as f64)).collect(), 0.0);
        for _ in 0..3 {
            let size = dot(&motion, &motion).sqrt();
            let loads: Row =
                motion.iter().zip(&own).map(|(motion, own)| motion * own.sqrt() / size).enumerate().collect();
            motion = assembly.deflection(&loads).iter().zip(&own).map(|(motion, own)| motion * own.sqrt()).collect();
            growth = dot(&motion, &motion).sqrt();
        }
        let loosest = (0..own.len()).max_by(|&a, &b| motion[a].abs().total_cmp(&motion[b].abs()))?;
        (growth.is_nan() || growth * TETHER > 0.2).then(|| self.unknowns[loosest].as_str())
    }

    /// From the longest period down.
    pub(crate) fn modes(&self, stiffness: f64) -> Vec<Mode> {
        if self.masses.is_empty() {
            return Vec::new();
        }
        let (mut assembly, count) = (self.at_rest(stiffness), self.masses.len());
        let roots: Vec<f64> = self.masses.iter().map(|mass| mass.mass.sqrt()).collect();
        let under: Vec<Vec<f64>> = self.masses.iter().map(|mass| assembly.deflection(&[(mass.unknown, 1.0)])).collect();
        let flexibility = DMatrix::from_fn(count, count, |i, j| roots[i] * under[j][self.masses[i].unknown] * roots[j]);
        let Some(eigen) = flexibility.try_symmetric_eigen(f64::EPSILON, 10_000) else { return Vec::new() };
        let mode = |index: usize| {
            let vector = eigen.eigenvectors.column(index);
            Mode {
                period: TAU * eigen.eigenvalues[index].max(0.0).sqrt(),
                shape: vector.iter().zip(&roots).map(|(value, root)| value / root).collect(),
                mass_share: dot(vector.as_slice(), &roots).powi(2) / dot(&roots, &roots),
            }
        };
        let mut modes: Vec<Mode> = (0..count).map(mode).collect();
        modes.sort_by(|a, b| b.period.total_cmp(&a.period));
        modes
    }
}

impl Mode {
    /// The period of the mode that moves the most mass.
    pub(crate) fn main_period(modes: &[Self]) -> f64 {
        modes.iter().max_by(|a, b| a.mass_share.total_cmp(&b.mass_share)).map_or(f64::NAN, |mode| mode.period)
    }
}

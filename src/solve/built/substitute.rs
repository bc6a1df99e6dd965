//! The one mass that stands for a shaken structure.
//!
//! Its motion is set beside what its initial modes would make of the same motion, so that a linear structure
//! returns its own damping ratio however much its higher modes take part.

use super::inertia::{Dashpot, modal_dashpots};
use crate::numeric::{Row, weighted};
use crate::solve::equivalent::Substitute;
use crate::structure::{Mesh, Mode};
use std::f64::consts::TAU;

pub(super) struct SubstituteMeter {
    /// The mass that goes with the slip. It is also the mass on which the ground acts.
    pub(super) mass: f64,
    /// The load for a unit displacement of each mass, on the initial stiffness.
    elastic_load: Row,
    load_at_rest: f64,
    peak_elastic_load: f64,
    /// They would damp the initial modes critically.
    critical: Vec<Dashpot>,
    /// Their stretches at the last step, once there has been one.
    stretches: Vec<f64>,
    critical_work: f64,
}

impl SubstituteMeter {
    /// `displacements` are those under the structure's own loads.
    pub(super) fn new(mesh: &Mesh, modes: &[Mode], displacements: &[f64]) -> Self {
        let sway = mesh.sway();
        let mass: f64 = mesh.masses.iter().map(|floor| floor.mass * sway[floor.unknown].powi(2)).sum();
        let mut elastic_load: Row = mesh.masses.iter().map(|floor| (floor.unknown, 0.0)).collect();
        for mode in modes.iter().filter(|mode| mode.period > 0.0) {
            let floors = || mesh.masses.iter().zip(&mode.shape);
            let in_sway: f64 = floors().map(|(floor, shape)| floor.mass * shape * sway[floor.unknown]).sum();
            for ((_, load), (floor, shape)) in elastic_load.iter_mut().zip(floors()) {
                *load += (TAU / mode.period).powi(2) * in_sway * floor.mass * shape;
            }
        }
        Self {
            mass,
            load_at_rest: weighted(&elastic_load, displacements),
            elastic_load,
            peak_elastic_load: 0.0,
            critical: modal_dashpots(mesh, modes, 1.0),
            stretches: Vec::new(),
            critical_work: 0.0,
        }
    }

    /// Takes in the start, or a step of `dt`.
    pub(super) fn record(&mut self, displacements: &[f64], dt: f64) {
        let load = weighted(&self.elastic_load, displacements) - self.load_at_rest;
        self.peak_elastic_load = self.peak_elastic_load.max(load.abs());
        if self.stretches.is_empty() {
            self.stretches = self.critical.iter().map(|dashpot| weighted(&dashpot.row, displacements)).collect();
        }
        for (dashpot, last) in self.critical.iter().zip(&mut self.stretches) {
            let stretch = weighted(&dashpot.row, displacements);
            self.critical_work += dashpot.viscosity * (stretch - *last).powi(2) / dt;
            *last = stretch;
        }
    }

    pub(super) fn finish(&self, peak_slip: f64, peak_load: f64, unit_force: f64) -> Substitute {
        let softening = peak_load / self.peak_elastic_load;
        Substitute {
            mass: self.mass,
            secant_stiffness: peak_load / peak_slip,
            unit_force,
            critical_work: self.critical_work * softening.sqrt(),
        }
    }
}

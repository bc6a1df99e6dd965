//! Masses and modal dashpots as springs of an assembly, by Newmark's average acceleration method.

use crate::numeric::{Row, weighted};
use crate::structure::{Mesh, Mode};
use std::f64::consts::TAU;

/// Higher modes than these have less damping, since each modal dashpot ties all the masses together.
const DAMPED_MODES: usize = 12;

/// Something that resists the rates of one row's stretch.
pub(super) struct Body {
    pub(super) row: Row,
    pub(super) mass: f64,
    viscosity: f64,
    position: f64,
    pub(super) velocity: f64,
    pub(super) acceleration: f64,
}

#[derive(Default)]
pub(super) struct Inertia {
    /// The masses in their order, and then the modal dashpots.
    pub(super) bodies: Vec<Body>,
    dt: f64,
    /// Until it is let go, the structure moves so slowly that they carry nothing.
    pub(super) is_free: bool,
    pub(super) viscous_work: f64,
}

impl Inertia {
    /// Dashpots on the masses damp the first mode, and one on each higher mode makes up its ratio.
    /// None acts on a joint, whose yielding would give it a force of its own.
    pub(super) fn new(mesh: &Mesh, modes: &[Mode], damping: f64, dt: f64) -> Self {
        let body = |row: Row, mass: f64, viscosity: f64| Body {
            row,
            mass,
            viscosity,
            position: 0.0,
            velocity: 0.0,
            acceleration: 0.0,
        };
        let rate = |mode: &Mode| 2.0 * damping * TAU / mode.period;
        let first = modes.first().map_or(0.0, rate);
        let masses = mesh.masses.iter().map(|own| body(vec![(own.unknown, 1.0)], own.mass, first * own.mass));
        let modal =
            modes.iter().take(DAMPED_MODES).filter(|mode| rate(mode) > first && rate(mode).is_finite()).map(|mode| {
                let row = mesh.masses.iter().zip(&mode.shape).map(|(own, shape)| (own.unknown, own.mass * shape));
                body(row.collect(), 0.0, rate(mode) - first)
            });
        Self { bodies: masses.chain(modal).collect(), dt, ..Self::default() }
    }

    /// How many of the last bodies are modal dashpots that would fill a large part of the matrix.
    pub(super) fn ties(&self) -> usize {
        self.bodies.iter().filter(|body| body.row.len() > DAMPED_MODES).count()
    }

    pub(super) fn stiffness(&self, body: &Body) -> f64 {
        (2.0 * body.mass / self.dt + body.viscosity) * 2.0 / self.dt
    }

    /// The velocity and the acceleration at the end of a step to `position`.
    fn rates(dt: f64, body: &Body, position: f64) -> (f64, f64) {
        let velocity = 2.0 * (position - body.position) / dt - body.velocity;
        (velocity, 2.0 * (velocity - body.velocity) / dt - body.acceleration)
    }

    pub(super) fn respond(&self, positions: &[f64], forces: &mut [f64], tangents: &mut [f64]) {
        for (index, body) in self.bodies.iter().enumerate() {
            let (velocity, acceleration) = Self::rates(self.dt, body, positions[index]);
            let force = body.mass * acceleration + body.viscosity * velocity;
            (forces[index], tangents[index]) = if self.is_free { (force, self.stiffness(body)) } else { (0.0, 0.0) };
        }
    }

    pub(super) fn commit(&mut self, positions: &[f64]) {
        for (body, &position) in self.bodies.iter_mut().zip(positions) {
            if self.is_free {
                let (velocity, acceleration) = Self::rates(self.dt, body, position);
                self.viscous_work += 0.5 * body.viscosity * (body.velocity + velocity) * (position - body.position);
                (body.velocity, body.acceleration) = (velocity, acceleration);
            }
            body.position = position;
        }
    }

    /// The force that the masses and dashpots take along a motion of the unknowns.
    pub(super) fn resistance(&self, motion: &[f64]) -> f64 {
        self.bodies
            .iter()
            .map(|body| (body.mass * body.acceleration + body.viscosity * body.velocity) * weighted(&body.row, motion))
            .sum()
    }

    pub(super) fn kinetic_energy(&self) -> f64 {
        self.bodies.iter().map(|body| 0.5 * body.mass * body.velocity * body.velocity).sum()
    }
}

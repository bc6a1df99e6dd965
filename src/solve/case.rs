//! The numbers of one run.

use super::joints::Joints;
use crate::structure::{Factors, Mode, Structure};
use std::f64::consts::TAU;

/// The numbers that may differ from one run to the next.
#[derive(Debug, Clone)]
pub(crate) struct Case {
    /// The values of every part of every joint, end to end.
    pub(crate) joint: Vec<f64>,
    /// An oscillator's own, or factors on those of any other structure.
    pub(crate) joints: f64,
    pub(crate) mass: f64,
    /// Factors on such a structure.
    pub(crate) elasticity: f64,
    pub(crate) spacing: f64,
    pub(crate) loads: f64,
    pub(crate) damping: f64,
    /// Of the mass above the joints, for P-delta. Infinite if there is none.
    pub(crate) height: f64,
    /// One for each joint.
    pub(crate) collapse_slips: Vec<f64>,
    /// Factors on the loading's size and speed.
    pub(crate) scale: f64,
    pub(crate) speed: f64,
    /// Which of the excitations.
    pub(crate) record: usize,
}

/// One number of a [`Case`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Target {
    Joint(usize),
    Joints,
    Mass,
    Elasticity,
    Spacing,
    Loads,
    Damping,
    Height,
    CollapseSlip(usize),
    Scale,
    Speed,
}

impl Case {
    pub(crate) fn new(joints: &Joints) -> Self {
        Self {
            joint: joints.values(),
            joints: 1.0,
            mass: 1.0,
            elasticity: 1.0,
            spacing: 1.0,
            loads: 1.0,
            damping: 0.0,
            height: f64::INFINITY,
            collapse_slips: joints.all().iter().map(|named| named.joint.collapse_slip).collect(),
            scale: 1.0,
            speed: 1.0,
            record: 0,
        }
    }

    pub(crate) fn factors(&self) -> Factors {
        let Self { mass, joints, elasticity, spacing, loads, .. } = *self;
        Factors { mass, joints, elasticity, spacing, loads }
    }

    /// With no structure, it is that of an oscillator.
    pub(crate) fn initial_period(&self, joints: &Joints, structure: Option<&Structure>) -> f64 {
        let stiffnesses = joints.initial_stiffnesses(&self.joint);
        match structure {
            Some(structure) => Mode::main_period(&structure.mesh(self.factors(), &stiffnesses).modes(&stiffnesses)),
            None => TAU * (self.mass / (self.joints * stiffnesses[0])).sqrt(),
        }
    }

    pub(crate) fn value(&self, target: Target) -> f64 {
        match target {
            Target::Joint(index) => self.joint[index],
            Target::Joints => self.joints,
            Target::Mass => self.mass,
            Target::Elasticity => self.elasticity,
            Target::Spacing => self.spacing,
            Target::Loads => self.loads,
            Target::Damping => self.damping,
            Target::Height => self.height,
            Target::CollapseSlip(joint) => self.collapse_slips[joint],
            Target::Scale => self.scale,
            Target::Speed => self.speed,
        }
    }

    pub(crate) fn value_mut(&mut self, target: Target) -> &mut f64 {
        match target {
            Target::Joint(index) => &mut self.joint[index],
            Target::Joints => &mut self.joints,
            Target::Mass => &mut self.mass,
            Target::Elasticity => &mut self.elasticity,
            Target::Spacing => &mut self.spacing,
            Target::Loads => &mut self.loads,
            Target::Damping => &mut self.damping,
            Target::Height => &mut self.height,
            Target::CollapseSlip(joint) => &mut self.collapse_slips[joint],
            Target::Scale => &mut self.scale,
            Target::Speed => &mut self.speed,
        }
    }
}

//! The numbers of one run, and the names by which a study varies them.

use super::{Analysis, Model};
use crate::joint::Joint;
use crate::law::{LawKind, Range, STRETCH};
use crate::structure::{Factors, Layout, Structure};

/// The numbers that may differ from one run to the next.
#[derive(Debug, Clone)]
pub(crate) struct Case {
    /// See [`Joint::values`].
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
    pub(crate) collapse_slip: f64,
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
    CollapseSlip,
    Scale,
    Speed,
}

impl Case {
    pub(crate) fn new(joint: &Joint) -> Self {
        Self {
            joint: joint.values(),
            joints: 1.0,
            mass: 1.0,
            elasticity: 1.0,
            spacing: 1.0,
            loads: 1.0,
            damping: 0.0,
            height: f64::INFINITY,
            collapse_slip: joint.collapse_slip,
            scale: 1.0,
            speed: 1.0,
            record: 0,
        }
    }

    pub(crate) fn factors(&self) -> Factors {
        let Self { mass, joints, elasticity, spacing, loads, .. } = *self;
        Factors { mass, joints, elasticity, spacing, loads }
    }

    pub(crate) fn value(&self, target: Target) -> f64 {
        match target {
            Target::Joint(index) => self.joint[index],
            _ => *Self { joint: Vec::new(), ..*self }.value_mut(target),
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
            Target::CollapseSlip => &mut self.collapse_slip,
            Target::Scale => &mut self.scale,
            Target::Speed => &mut self.speed,
        }
    }
}

impl Model {
    /// Every parameter that a study can vary: its name, its place in a case, and its range.
    pub(crate) fn parameters(&self) -> Vec<(String, Target, Range)> {
        let of_joint =
            self.joint.parts.iter().flat_map(|part| part.parameters().map(move |parameter| (part, parameter)));
        // Steady loops know nothing of sticking or of the additions to the Kelvin law.
        let is_idle = |kind: LawKind, name: &str| {
            let is_steady = matches!(self.analysis, Analysis::Steady { .. }) && kind == LawKind::Kelvin;
            name == STRETCH.name || is_steady && !["A", "K", "B", "C1", "slip"].contains(&name)
        };
        let has_joints =
            self.structure.as_ref().is_none_or(|own| !matches!(own.layout, Layout::Frame(_)) || own.most_nails() > 0.0);
        let mut parameters: Vec<_> = of_joint
            .enumerate()
            .filter(|(_, (part, parameter))| has_joints && !is_idle(part.kind, parameter.name))
            .map(|(index, (part, parameter))| {
                let dot = if part.name.is_empty() { "" } else { "." };
                (format!("{}{dot}{}", part.name, parameter.name), Target::Joint(index), parameter.range)
            })
            .collect();
        let mut add = |name: &str, target, range| parameters.push((name.to_owned(), target, range));
        add("loading.scale", Target::Scale, Range::Positive);
        if self.base.collapse_slip.is_finite() {
            add("collapse_slip", Target::CollapseSlip, Range::Positive);
        }
        if self.base.height.is_finite() && self.dynamic().is_some() {
            add("structure.height", Target::Height, Range::Positive);
        }
        let mesh = self.structure.as_ref().map(|structure| structure.unturned(self.base.factors())).unwrap_or_default();
        let is_dynamic = self.dynamic().is_some();
        let is_built = self.structure.is_some();
        let of_structure = [
            (
                "mass",
                Target::Mass,
                Range::Positive,
                is_dynamic || mesh.storeys.iter().any(|storey| storey.leaning > 0.0),
            ),
            ("joints", Target::Joints, Range::Positive, is_dynamic || is_built),
            ("damping", Target::Damping, Range::Fraction, is_dynamic),
            ("E", Target::Elasticity, Range::Positive, !mesh.members.is_empty()),
            (
                "spacing",
                Target::Spacing,
                Range::Between(self.structure.as_ref().map_or(0.0, Structure::least_spacing), 10.0),
                self.structure.as_ref().is_some_and(Structure::has_spacing),
            ),
            ("loads", Target::Loads, Range::NotNegative, !mesh.loads.is_empty()),
        ];
        of_structure
            .into_iter()
            .filter(|own| own.3)
            .for_each(|(name, target, range, _)| add(&format!("structure.{name}"), target, range));
        match &self.analysis {
            Analysis::QuasiStatic(_) if self.joint.depends_on_rate() => {
                add("loading.rate", Target::Speed, Range::Positive)
            }
            Analysis::Dynamic(dynamic)
                if matches!(dynamic.excitations[0].waveform, crate::loading::Waveform::Sine { .. }) =>
            {
                add("loading.frequency", Target::Speed, Range::Positive);
            }
            _ => {}
        }
        parameters
    }
}

//! The joints of a model. Only a structure has more than one.

use crate::joint::Joint;
use crate::law::Part;
use crate::structure::DEFAULT_JOINT;
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct NamedJoint {
    pub(crate) name: String,
    pub(crate) joint: Joint,
    /// Where its values are among those of all the joints.
    pub(crate) values: Range<usize>,
}

impl NamedJoint {
    pub(crate) fn is_default(&self) -> bool {
        self.name == DEFAULT_JOINT
    }

    /// What a study calls one of its parameters.
    pub(crate) fn qualified(&self, parameter: &str) -> String {
        if self.is_default() { parameter.to_owned() } else { format!("{}.{parameter}", self.name) }
    }
}

/// At least one, in the order of a structure's [`crate::structure::Mesh::joints`]. A run has their values end to end.
#[derive(Clone)]
pub(crate) struct Joints(Vec<NamedJoint>);

impl Joints {
    pub(crate) fn new(joints: impl IntoIterator<Item = (String, Joint)>) -> Self {
        let mut named = Vec::new();
        let mut start = 0;
        for (name, joint) in joints {
            let end = start + joint.values().len();
            named.push(NamedJoint { name, joint, values: start..end });
            start = end;
        }
        Self(named)
    }

    pub(crate) fn all(&self) -> &[NamedJoint] {
        &self.0
    }

    /// Whether results are split by joint.
    pub(crate) fn has_names(&self) -> bool {
        !self.0.iter().all(NamedJoint::is_default)
    }

    pub(crate) fn values(&self) -> Vec<f64> {
        self.0.iter().flat_map(|named| named.joint.values()).collect()
    }

    /// Each joint with its share of `values`.
    pub(crate) fn with<'v>(&self, values: &'v [f64]) -> impl Iterator<Item = (&Joint, &'v [f64])> {
        self.0.iter().map(|named| (&named.joint, &values[named.values.clone()]))
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Part> {
        self.0.iter().flat_map(|named| &named.joint.parts)
    }

    /// Each part of each joint with its share of `values`.
    pub(crate) fn parts_with<'v>(&self, values: &'v [f64]) -> impl Iterator<Item = (&Part, &'v [f64])> {
        self.with(values).flat_map(|(joint, values)| joint.parts_with(values))
    }

    /// The [`Joint::stiffness_scale`] of each.
    pub(crate) fn initial_stiffnesses(&self, values: &[f64]) -> Vec<f64> {
        self.with(values).map(|(joint, values)| joint.stiffness_scale(values)).collect()
    }

    pub(crate) fn depends_on_rate(&self) -> bool {
        self.0.iter().any(|named| named.joint.depends_on_rate())
    }

    pub(crate) fn runs_in_lanes(&self) -> bool {
        self.0.iter().all(|named| named.joint.runs_in_lanes())
    }

    pub(crate) fn is_sound(&self, values: &[f64]) -> bool {
        self.with(values).all(|(joint, values)| joint.is_sound(values))
    }

    /// See [`Joint::stretch`].
    pub(crate) fn stretch(&self, values: &mut [f64], factor: f64) {
        for named in &self.0 {
            named.joint.stretch(&mut values[named.values.clone()], factor);
        }
    }
}

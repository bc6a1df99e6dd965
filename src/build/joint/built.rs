//! A joint with all that it brings.

use crate::build::files::Notes;
use crate::input::Scatter;
use crate::joint::Joint;
use crate::law::{LawKind, Part};
use crate::solve::SteadyParts;
use crate::table::Table;

/// The group of a result that holds what is predicted from geometry.
const NAIL_GROUP: &str = "nail/";

pub(crate) struct BuiltJoint {
    pub(crate) joint: Joint,
    /// The regressions that stand in for a preset's tables in steady cycling.
    pub(crate) steady: Option<SteadyParts>,
    pub(crate) scatter: Option<Scatter>,
    pub(crate) description: String,
    pub(crate) notes: Notes,
    pub(super) predictions: Vec<PredictedPart>,
    /// Whether a bare backbone has been given the usual loops.
    pub(super) has_assumed_loops: bool,
}

/// What the models say about one part that is predicted from its geometry.
pub(super) struct PredictedPart {
    /// Empty if it is the whole joint.
    pub(super) name: String,
    pub(super) tables: Vec<(String, Table)>,
}

impl BuiltJoint {
    pub(super) fn new(joint: Joint, description: String) -> Self {
        Self {
            joint,
            steady: None,
            scatter: None,
            description,
            notes: Notes::default(),
            predictions: Vec::new(),
            has_assumed_loops: false,
        }
    }

    /// For a frame with no fasteners.
    pub(crate) fn unused() -> Self {
        Self::new(Joint::new(vec![Part::new("", LawKind::Linear, vec![1.0])]), "none".into())
    }
}

/// By their names in a result: under `nail`, or under `nail/NAME` where several parts or joints are predicted.
pub(super) fn predicted_tables(predictions: &[&PredictedPart]) -> Vec<(String, Table)> {
    if let [only] = predictions {
        return only.tables.clone();
    }
    let mut tables = Vec::new();
    for part in predictions {
        let group = format!("{NAIL_GROUP}{}/", part.name);
        for (path, table) in &part.tables {
            tables.push((path.replacen(NAIL_GROUP, &group, 1), table.clone()));
        }
    }
    tables
}

//! Named joints that failed in runs where the structure still stood.

use super::count::Count;
use super::endings::{Ending, Runs};
use crate::results::runs;
use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct FailedJoints {
    /// By the joint's name.
    runs: BTreeMap<String, Count>,
}

impl FailedJoints {
    pub(super) fn add(&mut self, table: &Runs<'_>, endings: &[Ending]) {
        for column in &table.columns {
            let Some(joint) = runs::JOINT_FAILED_SHARE.member_in(&column.name) else { continue };
            for (ending, &share) in endings.iter().zip(&column.values) {
                if share > 0.0 && ending.has_finished() {
                    self.runs.entry(joint.to_owned()).or_default().add(ending.run);
                }
            }
        }
    }

    pub(super) fn warnings(&self, total: usize) -> impl Iterator<Item = String> {
        self.runs.iter().filter_map(move |(joint, count)| {
            let column = runs::JOINT_FAILED_SHARE.name(joint);
            count.warning(total, &format!("went on after some of the joints `{joint}` had failed (see /runs/{column})"))
        })
    }
}

//! The figures of one run, with a row for each named joint.

use crate::error::Result;
use crate::results::{Family, NamedTable, runs};
use crate::table::Column;

/// Each with its heading.
const FIGURES: [(&str, Family); 5] = [
    ("dissipated work", runs::SOURCE_WORK),
    ("share of work", runs::JOINT_WORK_SHARE),
    ("peak slip", runs::JOINT_PEAK_SLIP),
    ("share failed", runs::JOINT_FAILED_SHARE),
    ("data use", runs::JOINT_DATA_USE),
];

pub(crate) struct JointListing {
    pub(crate) names: Vec<String>,
    pub(crate) columns: Vec<Column>,
}

impl JointListing {
    /// From the first row of `/runs`. `None` unless the joints have names.
    pub(crate) fn of(run: &NamedTable) -> Result<Option<Self>> {
        let names: Vec<String> = runs::JOINT_FAILED_SHARE.members(run).into_iter().map(String::from).collect();
        let Some(first) = names.first() else { return Ok(None) };
        let mut columns = Vec::new();
        for (heading, family) in FIGURES {
            let values = names.iter().map(|name| run.value(family.name(name), 0)).collect::<Result<Vec<f64>>>()?;
            // A law whose data have no stated end uses none of them.
            if family == runs::JOINT_DATA_USE && values.iter().all(|&used| used == 0.0) {
                continue;
            }
            let units = run.required_column(family.name(first))?.units.clone();
            columns.push(Column::new(heading, units, heading, values));
        }
        Ok(Some(Self { names, columns }))
    }
}

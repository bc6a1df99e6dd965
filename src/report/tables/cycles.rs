//! The list of one run's cycles.

use crate::error::Result;
use crate::report::reading::all_required;
use crate::results::{Field, NamedTable, cycles};
use crate::table::Column;

const SHOWN: &[Field] = &[
    cycles::CYCLE,
    cycles::SLIP,
    cycles::LOAD,
    cycles::SECANT_STIFFNESS,
    cycles::DISSIPATED_WORK,
    cycles::SLIP_WORK,
    cycles::LINEAR_DAMPING,
    cycles::NONLINEAR_DAMPING,
];

pub(crate) struct CycleListing<'t> {
    pub(crate) columns: Vec<&'t Column>,
    /// What its rows are, for a heading.
    pub(crate) kinds: &'static str,
}

impl<'t> CycleListing<'t> {
    pub(crate) fn of(table: &'t NamedTable) -> Result<Self> {
        let mut columns = all_required(table, SHOWN)?;
        // Older files have full loops only.
        match table.optional_column(cycles::HALF_CYCLE) {
            Some(halves) if halves.values.contains(&1.0) => {
                columns.push(halves);
                Ok(Self { columns, kinds: "full loops and half cycles" })
            }
            _ => Ok(Self { columns, kinds: "full loops" }),
        }
    }
}

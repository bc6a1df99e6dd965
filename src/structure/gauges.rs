//! Quantities of a structure that are linear in its displacements and its loads, such as a member's moment.

use crate::numeric::Row;
use crate::results::{Field, Pattern};

/// A table of gauges.
#[derive(Debug, Clone)]
pub(crate) struct Gauges {
    pub(crate) table: Pattern,
    /// The columns that say where each row is.
    pub(crate) labels: Vec<(Field, Vec<f64>)>,
    pub(crate) quantities: Vec<Quantity>,
}

/// One quantity, with a gauge for each row of its table.
#[derive(Debug, Clone)]
pub(crate) struct Quantity {
    /// The column of its values at the last step.
    pub(crate) last: Field,
    /// The column of its largest sizes.
    pub(crate) peak: Field,
    pub(crate) gauges: Vec<Gauge>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Gauge {
    pub(crate) row: Row,
    /// The part that is there under the structure's own loads.
    pub(crate) of_loads: f64,
    /// The part for a unit of the control's load.
    pub(crate) per_load: f64,
}

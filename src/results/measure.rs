//! Columns with a row for each of a list of items.

use super::Field;
use crate::table::Column;
use crate::units::Labels;

/// A declared column, and how its value comes from an item.
pub(crate) struct Measure<T> {
    pub(crate) field: Field,
    pub(crate) value: fn(&T) -> f64,
}

impl<T> Measure<T> {
    pub(crate) const fn new(field: Field, value: fn(&T) -> f64) -> Self {
        Self { field, value }
    }
}

/// A column for each measure, with a row for each item.
pub(crate) fn measured<'t, T: 't>(
    labels: &Labels,
    measures: &[Measure<T>],
    items: impl Iterator<Item = &'t T> + Clone,
) -> Vec<Column> {
    let column = |measure: &Measure<T>| measure.field.column(labels, items.clone().map(measure.value).collect());
    measures.iter().map(column).collect()
}

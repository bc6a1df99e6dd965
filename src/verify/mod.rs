//! The papers' printed figures beside ours. Ours come from scenarios, as a user's would.

mod built_up;
mod cyclic_test;
mod gap_joint;
mod nail;
mod portal;
mod sensitivity;
mod steady;

use crate::error::Result;
use crate::scenario::Scenario;
use crate::study::Block;
use crate::table::Table;
use std::collections::BTreeMap;

pub(crate) struct Check {
    pub(crate) what: String,
    pub(crate) printed: f64,
    pub(crate) ours: f64,
    /// The difference allowed. With none, the figure is only shown, and the section's note says why.
    pub(crate) allowed: Option<f64>,
}

impl Check {
    fn within(what: String, printed: f64, ours: f64, share: f64) -> Self {
        Self { what, printed, ours, allowed: Some(share * printed.abs()) }
    }

    /// For a figure that is printed to this last digit, and may have been cut and not rounded.
    fn to_digit(what: String, printed: f64, ours: f64, digit: f64) -> Self {
        Self { what, printed, ours, allowed: Some(digit) }
    }

    fn shown(what: String, printed: f64, ours: f64) -> Self {
        Self { what, printed, ours, allowed: None }
    }

    pub(crate) fn is_miss(&self) -> bool {
        self.allowed.is_some_and(|allowed| !(-allowed..=allowed).contains(&(self.ours - self.printed)))
    }
}

pub(crate) struct Section {
    pub(crate) title: &'static str,
    pub(crate) checks: Vec<Check>,
    pub(crate) note: &'static str,
}

pub(crate) fn sections() -> Result<Vec<Section>> {
    let sources = [
        steady::sections,
        cyclic_test::sections,
        sensitivity::sections,
        gap_joint::sections,
        nail::sections,
        portal::sections,
        built_up::sections,
    ];
    sources.into_iter().try_fold(Vec::new(), |all, source| Ok(all.into_iter().chain(source()?).collect()))
}

fn scenario(example: &str, overrides: &[&str]) -> Result<Scenario> {
    let mut scenario = Scenario::example(example)?;
    overrides.iter().try_for_each(|assignment| scenario.set(assignment)).and(Ok(scenario))
}

fn run(example: &str, overrides: &[&str]) -> Result<Block> {
    scenario(example, overrides)?.run_in_memory()
}

/// The tables that are known before any run.
fn tables(example: &str, overrides: &[&str]) -> Result<BTreeMap<String, Table>> {
    Ok(scenario(example, overrides)?.resolve()?.tables.into_iter().collect())
}

/// NaN, which misses any target, if the run has no such cell.
fn cell(table: &Table, column: &str, row: usize) -> f64 {
    table.column(column).and_then(|values| values.get(row)).copied().unwrap_or(f64::NAN)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_outside_its_target_or_missing_is_a_miss() {
        let misses = |ours| Check::within(String::new(), 100.0, ours, 0.02).is_miss();
        assert_eq!([101.9, 98.1, 102.1, 97.9, f64::NAN].map(misses), [false, false, true, true, true]);
    }
}

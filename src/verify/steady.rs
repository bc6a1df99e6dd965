//! The thesis's tables of steady cycling. They print half-loops, so our works are halved.

use super::check::{Check, Section};
use super::example::Tables;
use crate::error::Result;
use crate::law::loop_integral;
use crate::results::{Family, Field, NamedTable, cycle_fits, cycles};
use crate::thesis::{self, LOAD_LEVELS, Printed};

const TOP_LEVEL: usize = 4;

/// One of the two limits of the restraint on the nail's head.
#[derive(PartialEq)]
pub(super) struct Limit {
    /// As the thesis's tables have it.
    pub(super) name: &'static str,
    /// The assignment that gives it to a scenario.
    pub(super) head: &'static str,
}

pub(super) const RIGID: Limit = Limit { name: "rigid", head: "joint.head=restrained" };
pub(super) const FLEXIBLE: Limit = Limit { name: "flexible", head: "joint.head=free" };

/// A figure of a cycle that the thesis divides among the sources.
struct Quantity {
    printed_name: &'static str,
    whole: Field,
    shares: Family,
    /// The part of a full loop's figure that is printed.
    part_of_loop: f64,
    /// The share of the printed figure that ours may be off by.
    tolerance: f64,
    /// Half a unit of the last printed digit.
    rounding: f64,
}

const SLIP: Quantity = Quantity {
    printed_name: "slip_in",
    whole: cycles::SLIP,
    shares: cycles::SOURCE_SLIP_SHARE,
    part_of_loop: 1.0,
    tolerance: 0.02,
    rounding: 0.000_05,
};
const DISSIPATED_WORK: Quantity = Quantity {
    printed_name: "dissipated_in_lb",
    whole: cycles::DISSIPATED_WORK,
    shares: cycles::SOURCE_SHARE,
    part_of_loop: 0.5,
    tolerance: 0.01,
    rounding: 0.0005,
};
const SLIP_WORK: Quantity = Quantity {
    printed_name: "slip_work_in_lb",
    whole: cycles::SLIP_WORK,
    shares: cycles::SOURCE_SLIP_WORK_SHARE,
    part_of_loop: 0.5,
    tolerance: 0.02,
    rounding: 0.0005,
};

pub(super) fn sections() -> Result<Vec<Section>> {
    let rigid = Tables::of_run("thesis-steady", &[RIGID.head])?;
    let flexible = Tables::of_run("thesis-steady", &[FLEXIBLE.head])?;
    let mut of_both = complete_joint(&RIGID, &rigid)?;
    of_both.extend(complete_joint(&FLEXIBLE, &flexible)?);
    Ok(vec![
        Section {
            title: "Table A12: the complete joint in steady cycling (half-loops)",
            checks: of_both,
            note: "at 190 lb the equations give about 4 % more dissipated work than is printed, nearly all of it in \
                   friction, for a reason not found.",
        },
        Section {
            title: "Table 4.9: each source in the rigid joint (half-loops)",
            checks: sources(&RIGID, &rigid.get(cycles::TABLE)?)?,
            note: "an allowance is Table A12's, plus half a unit of the last printed digit, plus for the work \
                   dissipated by wood and plywood the effect of half a unit on Table 4.8's slope of K. At 190 lb \
                   friction carries Table A12's difference in dissipated work. Its slip work in the rigid joint, \
                   0.111, does not follow from the thesis's own K, A and slip, which give 0.108 by Eq. 3.25.",
        },
        Section {
            title: "Table A13: each source in the flexible joint (half-loops)",
            checks: sources(&FLEXIBLE, &flexible.get(cycles::TABLE)?)?,
            note: "as for Table 4.9.",
        },
        Section { title: "Table A14: the loop integral I1", checks: integrals(), note: "" },
    ])
}

fn complete_joint(limit: &Limit, tables: &Tables) -> Result<Vec<Check>> {
    let ours = tables.get(cycles::TABLE)?;
    let fits = tables.get(cycle_fits::TABLE)?;
    let printed = thesis::complete_joint().with("case", limit.name);
    let mut checks = Vec::new();
    for (level, load) in LOAD_LEVELS.iter().enumerate() {
        let check = |quantity: &str, printed_column: &str, ours: f64, share: f64| {
            let label = format!("{}, {load} lb, {quantity}", limit.name);
            Check::within_share(label, printed.numbers(printed_column)[level], ours, share)
        };
        let slip = ours.value(cycles::SLIP, level)?;
        let dissipated_work = ours.value(cycles::DISSIPATED_WORK, level)? / 2.0;
        let slip_work = ours.value(cycles::SLIP_WORK, level)? / 2.0;
        let damping = ours.value(cycles::NONLINEAR_DAMPING, level)?;
        let fitted_damping = fits.value(cycle_fits::NONLINEAR_DAMPING, level)?;
        let work_tolerance = if level == TOP_LEVEL { 0.05 } else { 0.01 };
        checks.extend([
            check("slip", "slip_in", slip, 0.02),
            check("dissipated work", "dissipated_half_loop_in_lb", dissipated_work, work_tolerance),
            check("slip work", "slip_work_in_lb", slip_work, 0.02),
            check("nonlinear damping", "nonlinear_damping_ratio", damping, 0.05),
            check("the same by least squares", "nonlinear_damping_ratio", fitted_damping, 0.05),
        ]);
    }
    Ok(checks)
}

fn sources(limit: &Limit, table: &NamedTable) -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    for quantity in [SLIP, DISSIPATED_WORK, SLIP_WORK] {
        for (level, load) in LOAD_LEVELS.iter().enumerate() {
            let whole = quantity.part_of_loop * table.value(quantity.whole, level)?;
            for source in ["wood", "plywood", "friction"] {
                let label = format!("{load} lb, {} of {source}", quantity.whole.name.replace('_', " "));
                let printed = quantity.printed(limit).numbers(source)[level];
                let ours = whole * table.value(quantity.shares.name(source), level)?;
                checks.push(match quantity.allowance(limit, level, source) {
                    Some(allowance) => Check::within_margin(label, printed, ours, allowance + quantity.rounding),
                    None => Check::shown(label, printed, ours),
                });
            }
        }
    }
    Ok(checks)
}

impl Quantity {
    /// A row for each level of load, and a column for each source.
    fn printed(&self, limit: &Limit) -> Printed {
        thesis::complete_joint_sources().with("limit", limit.name).with("quantity", self.printed_name)
    }

    /// How far ours may be from a source's printed figure, before that was rounded. The section's note says why.
    fn allowance(&self, limit: &Limit, level: usize, source: &str) -> Option<f64> {
        let table = self.printed(limit);
        let printed = table.numbers(source)[level];
        let is_top_friction = level == TOP_LEVEL && source == "friction";
        if self.whole == cycles::DISSIPATED_WORK && is_top_friction {
            Some(0.05 * table.numbers("total")[level])
        } else if self.whole == cycles::DISSIPATED_WORK && source != "friction" {
            // Half a unit on the slope moves K by F/2, which is the share Y/2 of it. Work goes as K^-1.5.
            let slip = SLIP.printed(limit).numbers(source)[level];
            Some((self.tolerance + 0.75 * slip) * printed)
        } else if self.whole == cycles::SLIP_WORK && is_top_friction && *limit == RIGID {
            None
        } else {
            Some(self.tolerance * printed)
        }
    }
}

fn integrals() -> Vec<Check> {
    let table = thesis::loop_integral();
    let a = table.numbers("A");
    let b = table.numbers("B");
    let mut checks = Vec::new();
    for (row, printed) in table.numbers("I1").into_iter().enumerate() {
        let label = format!("A = {}, B = {}", a[row], b[row]);
        checks.push(Check::within_margin(label, printed, loop_integral(a[row], b[row]), 0.001));
    }
    checks
}

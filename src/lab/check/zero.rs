//! Channels that were not zeroed, or that have the wrong sign.

use super::{Fault, Finding, named_rows};
use crate::caller::worded;
use crate::lab::{Place, Test};
use crate::measure::noise;
use crate::numeric::{peak, rounded};

/// A first reading of this share of its scale is far from zero.
const FAR: f64 = 0.25;

pub(super) fn findings(test: &Test, places: &[Place]) -> Vec<Finding> {
    let peak_load = peak(&test.loads);
    let channels =
        [("slip", test.slips[0], slip_is_offset(test)), ("load", test.loads[0], test.loads[0].abs() > FAR * peak_load)];
    let finding = |(name, first, _): (&str, f64, bool)| Finding {
        fault: Fault::NotZeroed,
        points: vec![0],
        message: format!(
            "the {name} starts at {}, far from zero, at {}; {}",
            rounded(first),
            named_rows(&[0], places),
            worded("--zero subtracts the first row", "subtract the first slip and load from the others")
        ),
    };
    channels.into_iter().filter(|(_, _, is_offset)| *is_offset).map(finding).collect()
}

/// An offset that is small beside the whole test still spoils the stiffness, which is taken at 0.4 of the peak load.
fn slip_is_offset(test: &Test) -> bool {
    let offset = test.slips[0].abs();
    let peak_load = peak(&test.loads);
    let elastic_end = test.loads.iter().position(|load| load.abs() >= 0.4 * peak_load).unwrap_or(0);
    let elastic_slip = (test.slips[elastic_end] - test.slips[0]).abs();
    let starts_unloaded = test.loads[0].abs() < 0.02 * peak_load;
    let spoils_stiffness = starts_unloaded && offset > FAR * elastic_slip && offset > 4.0 * noise(&test.slips);
    spoils_stiffness || offset > FAR * peak(&test.slips)
}

pub(super) fn negative_work(test: &Test) -> Option<Finding> {
    (test.total_work() < -1e-3 * peak(&test.slips) * peak(&test.loads)).then(|| Finding {
        fault: Fault::NegativeWork,
        points: Vec::new(),
        message: format!(
            "the total work is negative: check that slip and load are not swapped, or of opposite sign{}",
            worded(" (--load-scale -1)", "")
        ),
    })
}

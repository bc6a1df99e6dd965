//! A law under a test's slips.

use crate::lab::Test;
use crate::law::{Demand, Joint, Network, Pace, Part, Specimen};

/// The test that a joint of this part would give under the same slips, if it never failed.
pub(crate) fn replay(part: &Part, slips: &[f64]) -> Test {
    follow(part, slips, false)
}

/// The same for a joint that carries nothing once it has failed, as in a run.
pub(crate) fn replay_to_failure(part: &Part, slips: &[f64]) -> Test {
    follow(part, slips, true)
}

fn follow(part: &Part, slips: &[f64], can_fail: bool) -> Test {
    let joint = Joint::new(vec![part.clone()]);
    let mut specimen = Network::new(&joint, &part.values, joint.initial_stiffness(&part.values).unwrap_or(1.0));
    let mut loads = Vec::with_capacity(slips.len());
    for &slip in slips {
        if slip != specimen.whole().slip {
            if can_fail && specimen.has_failed() {
                break;
            }
            specimen.seek(Demand::Slip(slip), Pace::ramp(0.0, 1.0), false);
            specimen.commit();
        }
        loads.push(specimen.whole().load);
    }
    loads.resize(slips.len(), 0.0);
    Test { slips: slips.to_vec(), loads }
}

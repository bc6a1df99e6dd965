//! A law under a test's slips.

use crate::joint::{Demand, Joint, Network, Specimen};
use crate::lab::Test;
use crate::law::{Pace, Part};

/// The test that a joint of this part would give under the same slips. As in a run, a repeated slip takes no step.
pub(crate) fn replay(part: &Part, slips: &[f64]) -> Test {
    let joint = Joint::new(vec![part.clone()]);
    let mut specimen = Network::new(&joint, &part.values, joint.stiffness_scale(&part.values));
    let mut loads = Vec::with_capacity(slips.len());
    for &slip in slips {
        if slip != specimen.whole().slip {
            specimen.seek(Demand::Slip(slip), Pace::ramp(0.0, 1.0), false);
            specimen.commit();
        }
        loads.push(specimen.whole().load);
    }
    Test { slips: slips.to_vec(), loads }
}

//! The unknowns of a CUREE joint.

use super::problem::{Family, Unknown};
use crate::lab::{Envelope, Point};
use crate::law::{LawKind, Part};

pub(super) fn family(envelope: &Envelope) -> Family<'static> {
    let Point { slip, load } = envelope.peak();
    let stiffness = (1.2 * envelope.eeep().stiffness).max(2.0 * load / slip);
    // The slopes are found as loads over DU, so that they do not all move with K0.
    let unknowns = vec![
        Unknown::scale("F0", 0.7 * load, 0.4),
        Unknown::scale("FI", 0.1 * load, 0.7),
        Unknown::scale("DU", slip, 0.3),
        Unknown::scale("K0", stiffness, 0.5),
        Unknown::scale("R1", 0.3 * load, 1.0),
        Unknown::scale("R2", 0.3 * load, 1.0),
        Unknown::between("R3", 1.0, 1.4, 10.0),
        Unknown::scale("R4", 0.1 * load, 1.0),
        Unknown::between("alpha", 0.0, 0.8, 2.0),
        Unknown::between("beta", 1.0, 1.1, 2.0),
    ];
    let build = |found: &[f64]| {
        let slope = |load: f64| load / (found[2] * found[3]);
        let values = vec![
            found[0],
            found[1],
            found[2],
            found[3],
            slope(found[4]).min(0.5),
            -slope(found[5]),
            found[6],
            slope(found[7]),
            found[8],
            found[9],
        ];
        Part::new("", LawKind::Curee, values)
    };
    Family { unknowns, starts: 16, build: Box::new(build) }
}

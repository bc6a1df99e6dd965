//! The unknowns of a CUREE joint.

use super::problem::Family;
use super::request::Request;
use super::unknown::{Slot, Unknown, Unknowns};
use crate::lab::{Envelope, Point};
use crate::law::{CureeParameters, LawKind, Parameters, Part};

const STARTS: u64 = 16;
const STEEPEST_HARDENING: f64 = 0.5;

/// One of the slopes R1, R2 and R4.
#[derive(Clone, Copy)]
enum Slope {
    /// As the load that it gains over DU, so that the slopes do not all move with K0.
    Load(Slot),
    /// As the ratio itself, which the user has limited.
    Ratio(Slot),
}

pub(super) fn family(envelope: &Envelope, request: &Request) -> Family<'static> {
    let Point { slip, load } = envelope.peak();
    let stiffness = (1.2 * envelope.eeep().stiffness).max(2.0 * load / slip);
    let mut unknowns = Unknowns::default();
    let mut add = |unknown: Unknown| {
        let limit = request.limit(&unknown.name);
        unknowns.add(unknown, limit)
    };
    let f0 = add(Unknown::scale("F0", 0.7 * load, 0.4));
    let fi = add(Unknown::scale("FI", 0.1 * load, 0.7));
    let du = add(Unknown::scale("DU", slip, 0.3));
    let k0 = add(Unknown::scale("K0", stiffness, 0.5));
    let slope = |name: &str, gain: f64| match request.limit(name) {
        Some(_) => Unknown::scale(name, gain / (slip * stiffness), 1.0),
        None => Unknown::scale(name, gain, 1.0),
    };
    let r1 = add(slope("R1", 0.3 * load));
    let r2 = add(slope("R2", -0.3 * load));
    let r3 = add(Unknown::between("R3", 1.0, 1.4, 10.0));
    let r4 = add(slope("R4", 0.1 * load));
    let alpha = add(Unknown::between("alpha", 0.0, 0.8, 2.0));
    let beta = add(Unknown::between("beta", 1.0, 1.1, 2.0));
    let as_slope =
        |name: &str, slot| if request.limit(name).is_some() { Slope::Ratio(slot) } else { Slope::Load(slot) };
    let r1 = as_slope("R1", r1);
    let r2 = as_slope("R2", r2);
    let r4 = as_slope("R4", r4);

    let build = move |found: &[f64]| {
        let du = du.of(found);
        let k0 = k0.of(found);
        let ratio = |slope: Slope| match slope {
            Slope::Load(gain) => gain.of(found) / (du * k0),
            Slope::Ratio(ratio) => ratio.of(found),
        };
        let parameters = CureeParameters {
            f0: f0.of(found),
            fi: fi.of(found),
            du,
            k0,
            r1: ratio(r1).min(STEEPEST_HARDENING),
            r2: ratio(r2),
            r3: r3.of(found),
            r4: ratio(r4),
            alpha: alpha.of(found),
            beta: beta.of(found),
        };
        Part::new("", LawKind::Curee, parameters.values())
    };
    Family { unknowns: unknowns.0, starts: STARTS, build: Box::new(build) }
}

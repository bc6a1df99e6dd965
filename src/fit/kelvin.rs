//! The unknowns of a Kelvin joint: a backbone at a few slips, and a shape that changes smoothly.

use super::problem::{Family, Unknown};
use crate::lab::Envelope;
use crate::law::{KelvinLoop, KelvinTable, Part};
use crate::numeric::rounded;
use libm::{log, pow};

/// The rows' slips, as shares of the largest.
const KNOTS: [f64; 7] = [0.03, 0.1, 0.22, 0.4, 0.6, 0.8, 1.0];
/// The index of the first unknown after the backbone and the shape.
const ADDITIONS: usize = KNOTS.len() + 6;

/// With `additions`, the law is carried out to failure, and on each side apart if that is true.
pub(super) fn family(envelope: &Envelope, reach: f64, additions: Option<bool>) -> Family<'static> {
    let slips = KNOTS.map(|share| share * reach);
    let guess = |slip: f64| envelope.load_at(slip).max(0.05 * envelope.peak().load);
    let backbone =
        |name: &str| slips.map(|slip| Unknown::scale(&format!("{name} at {}", rounded(slip)), guess(slip), 0.1));
    let exponents = |name: &str| {
        [("small", 1.5), ("large", 3.0)]
            .map(|(size, guess)| Unknown::between(&format!("{name} at {size} slips"), 1.0, guess, 40.0))
    };
    let mut unknowns: Vec<Unknown> = backbone("K").into_iter().chain(exponents("A")).collect();
    unknowns.extend(
        [("small", 1.0), ("large", 0.5)]
            .map(|(size, guess)| Unknown::between(&format!("B at {size} slips"), 0.0, guess, 2.0)),
    );
    unknowns.extend(
        ["small", "large"].map(|size| Unknown::scale(&format!("C1 at {size} slips"), 0.15 * envelope.peak().load, 0.7)),
    );
    if additions.is_some() {
        let bounded = [
            ("stick_ratio", 1.0, 10.0, 60.0),
            ("coupling", 0.0, 0.5, 1.0),
            ("crushing", 0.0, 0.6, 1.0),
            ("strength_loss", 0.0, 0.05, 0.5),
            ("linear_share", 0.0, 0.1, 1.0),
            ("fresh_drag", 0.0, 0.7, 10.0),
            ("fresh_travel", 0.1, 1.0, 10.0),
        ];
        unknowns.extend(bounded.map(|(name, low, guess, high)| Unknown::between(name, low, guess, high)));
    }
    if additions == Some(true) {
        unknowns.extend(backbone("K_negative").into_iter().chain(exponents("A_negative")));
    }
    let build = move |values: &[f64]| {
        let (shape, rest) = (&values[KNOTS.len()..ADDITIONS], &values[ADDITIONS..]);
        let table = |loads: &[f64], exponents: &[f64]| {
            let row = |index: usize| {
                let along = log(KNOTS[index] / KNOTS[0]) / -log(KNOTS[0]);
                let [a, b, drag] =
                    [exponents, &shape[2..], &shape[4..]].map(|ends| ends[0] * pow(ends[1] / ends[0], along));
                KelvinLoop::from_loads(slips[index], loads[index], drag, a, b)
            };
            KelvinTable::new((0..KNOTS.len()).map(row).collect())
        };
        let negative = rest.get(7..).filter(|rest| !rest.is_empty()).map(|rest| table(rest, &rest[KNOTS.len()..]));
        Part::kelvin("", table(values, shape), negative).with_additions(rest)
    };
    Family { unknowns, starts: if additions.is_some() { 10 } else { 2 }, build: Box::new(build) }
}

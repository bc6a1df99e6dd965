//! Whether a table and its factors make a sound law in the time domain.

use super::equations::HEADROOM_SHARE;
use super::factors::KelvinFactors;
use super::table::KelvinTable;
use crate::law::kelvin_loop::{KelvinLoop, loop_integral};
use crate::law::parameter::Flaw;
use libm::pow;

/// A loop's area is summed at this many slips from tip to tip.
const AREA_POINTS: u32 = 400;

/// No push from rest to some row and back may return more work than it took.
pub(super) fn check_passivity(table: &KelvinTable, factors: &KelvinFactors<f64>) -> Result<(), Flaw> {
    let mut work = 0.0;
    let mut last_slip = 0.0;
    for row in table.rows() {
        // Simpson's rule is exact for the cubic between two rows.
        let width = row.slip - last_slip;
        let load = |share: f64| table.at(last_slip + share * width).load;
        work += width * (load(0.0) + 4.0 * load(0.5) + load(1.0)) / 6.0;
        last_slip = row.slip;
        if gives_back_more(factors.apply(*row), factors, work / (row.tip_load() * row.slip)) {
            return Err(Flaw {
                key: "A",
                problem: "this element would give back more work than its first loading took",
                cure: "raise A towards 1, raise C1, or let K fall with slip; steady loading takes the law as it is"
                    .into(),
            });
        }
    }
    Ok(())
}

/// Whether unloading from the tip returns more than was `taken`. Works are shares of the tip load times the amplitude.
fn gives_back_more(row: KelvinLoop, factors: &KelvinFactors<f64>, taken: f64) -> bool {
    let in_spring = 0.5 * factors.linear_share + (1.0 - factors.linear_share) / (1.0 + row.a);
    // A crushed spring gives back less, once its dashpot has stuck for a while.
    let stored = in_spring * (1.0 - 0.5 * factors.crushing);
    let lost_on_return = || (row.drag() / row.tip_load()).min(HEADROOM_SHARE) * loop_integral(row.a, row.b);
    // Only half of that loss is counted on, because the dashpot sticks before it slides.
    stored > taken + 1e-12 && stored - 0.5 * factors.coupling * lost_on_return() > taken
}

pub(super) fn check_b_for_additions(table: &KelvinTable, factors: &KelvinFactors<f64>) -> Result<(), Flaw> {
    if table.rows().iter().any(|row| factors.apply(*row).b > 2.0) {
        return Err(Flaw {
            key: "B",
            problem: "with the additions to the law, B above 2 can make the load depend on the step size",
            cure: "lower B to 2".into(),
        });
    }
    Ok(())
}

/// The dashpot's bound may not change faster than the dashpot can stick, or the load would depend on the step.
pub(super) fn check_stick_ratio(table: &KelvinTable, factors: &KelvinFactors<f64>) -> Result<(), Flaw> {
    let mut needed: f64 = 0.0;
    for row in table.rows() {
        let row = factors.apply(*row);
        let fastest_wear = 1.3 * factors.fresh_drag / factors.fresh_travel * row.drag() / row.tip_load();
        needed = needed.max(fastest_wear);
        if row.b > 2.0 {
            needed = needed.max(steepest_bound(row));
        }
    }
    if needed > factors.stick_ratio {
        return Err(Flaw {
            key: "B",
            problem: "this element's load would depend on the step size",
            cure: format!("set stick_ratio = {}, or lower B to 2 and any fresh_drag", needed.ceil()),
        });
    }
    Ok(())
}

/// The largest slope of Eq. 3.24 in units of K, for B > 2, where it lies away from the tip.
fn steepest_bound(row: KelvinLoop) -> f64 {
    // With u = z^(1+A) the slope goes as u^p (1 - u)^q.
    let p = row.a / (1.0 + row.a);
    let q = row.b / 2.0 - 1.0;
    let peak = pow(p / (p + q), p) * pow(q / (p + q), q);
    row.drag() / row.tip_load() * row.b / 2.0 * (1.0 + row.a) * peak
}

/// The least share of Eq. 3.26's area that a steady loop keeps in the time domain.
pub(super) fn area_kept(table: &KelvinTable, factors: &KelvinFactors<f64>) -> f64 {
    let kept = table.rows().iter().map(|row| area_kept_by(factors.apply(*row), factors.stick_ratio));
    kept.fold(1.0, f64::min)
}

fn area_kept_by(row: KelvinLoop, stick_ratio: f64) -> f64 {
    let mut kept = f64::MIN_POSITIVE;
    let mut whole = f64::MIN_POSITIVE;
    for point in 0..AREA_POINTS {
        let z = (f64::from(point) + 0.5) / f64::from(AREA_POINTS / 2) - 1.0;
        let (spring, dashpot) = row.forces(z.abs());
        let headroom = HEADROOM_SHARE * (row.tip_load() - spring.copysign(z));
        let stuck = stick_ratio * row.tip_load() * (z + 1.0);
        kept += dashpot.min(headroom).min(stuck);
        whole += dashpot;
    }
    kept / whole
}

//! The thesis's reduction of component tests (its sections 4.4.2 and 4.4.4).

use super::{Reduction, Test};
use crate::error::{Error, Result};
use crate::law::KelvinLoop;
use crate::measure::Cycle;
use crate::numeric::{interpolate, rounded};
use nalgebra::{Matrix3, Vector3};

/// The two tests' reversals may differ by this share of a leg.
const SAME_SLIP: f64 = 0.1;

/// Friction: a tight joint's loads less those of a gap joint cycled to the same slips.
pub(crate) fn friction(tight: &Reduction, gap: &Reduction) -> Result<Test> {
    let help = "cycle the gap joint to the slips that the tight joint reached, or trim both tests to the cycles that they share";
    if tight.turns.reversals.len() != gap.turns.reversals.len() || tight.turns.reversals.is_empty() {
        return Err(Error::input(format!(
            "the tight joint has {} reversals and the gap joint {}",
            tight.turns.reversals.len(),
            gap.turns.reversals.len()
        ))
        .help(help));
    }
    let ends = |of: &Reduction| [&[0], &of.turns.reversals[..], &[of.test.slips.len() - 1]].concat();
    let mut friction = tight.test.clone();
    for (leg, (tight_leg, gap_leg)) in ends(tight).windows(2).zip(ends(gap).windows(2)).enumerate() {
        let from = tight.test.slips[tight_leg[0]];
        let to = tight.test.slips[tight_leg[1]];
        let slips = &gap.test.slips[gap_leg[0]..=gap_leg[1]];
        let loads = &gap.test.loads[gap_leg[0]..=gap_leg[1]];
        let gap_from = slips[0];
        let gap_to = slips[slips.len() - 1];
        let is_last = leg == tight.turns.reversals.len();
        if !is_last && (gap_to - to).abs() > SAME_SLIP * (to - from).abs() {
            return Err(Error::input(format!(
                "reversal {} is at {} in the tight joint and at {} in the gap joint",
                leg + 1,
                rounded(to),
                rounded(gap_to)
            ))
            .help(help));
        }
        // Each leg of the gap joint is stretched to fit, so that the tips coincide.
        let gap_length = if is_last { to - from } else { gap_to - gap_from };
        let shares: Vec<f64> = slips
            .iter()
            .scan(0.0, |most: &mut f64, slip| {
                *most = most.max((slip - gap_from) / gap_length);
                Some(*most)
            })
            .collect();
        // The row of a reversal belongs to the leg that ends there.
        let first_row = if leg == 0 { tight_leg[0] } else { tight_leg[0] + 1 };
        for row in first_row..=tight_leg[1] {
            friction.loads[row] -= interpolate(&shares, loads, (friction.slips[row] - from) / (to - from));
        }
    }
    Ok(friction)
}

/// A step's cycles after the first, or its only one.
fn settled_cycles(step: &[Cycle]) -> &[Cycle] {
    if step.len() > 1 { &step[1..] } else { step }
}

/// A row of a Kelvin table for each step that goes farther than the last, from its second cycle if
/// it has one. The measured load is the backbone, and C1 keeps the measured area.
pub(crate) fn kelvin_rows(reduction: &Reduction) -> Vec<KelvinLoop> {
    let mut rows: Vec<KelvinLoop> = Vec::new();
    for cycle in reduction.steps().map(|step| &settled_cycles(step)[0]) {
        let is_farther = rows.last().is_none_or(|last| cycle.slip > 1.02 * last.slip) && cycle.load > 0.0;
        if is_farther && let Some(fit) = cycle.fit {
            rows.push(KelvinLoop::enclosing(cycle.slip, cycle.load, cycle.dissipated_work, &fit));
        }
    }
    rows
}

/// G0 + G1 F + G2 F² for each of A, K, B and C1, as in the thesis's Table 4.8.
pub(crate) struct Regression(pub(crate) [[f64; 3]; 4]);

impl Regression {
    /// Over the cycles up to the peak load, leaving out the first of a step that has more. `None`
    /// with fewer than three loads.
    pub(crate) fn of(reduction: &Reduction) -> Option<Self> {
        let strongest = reduction.cycles.iter().max_by(|a, b| a.load.total_cmp(&b.load))?;
        let steps: Vec<_> = reduction.steps().filter(|step| step[0].slip <= 1.08 * strongest.slip).collect();
        if steps.len() < 3 {
            return None;
        }
        let mut normal = Matrix3::zeros();
        let mut sums = [Vector3::zeros(); 4];
        for cycle in steps.iter().flat_map(|step| settled_cycles(step)) {
            let fit = cycle.fit?;
            let load = cycle.load / strongest.load;
            let terms = Vector3::new(1.0, load, load * load);
            normal += terms * terms.transpose();
            for (sum, value) in sums.iter_mut().zip([fit.a, fit.k, fit.b, fit.c1]) {
                *sum += terms * value;
            }
        }
        let solver = normal.cholesky()?;
        Some(Self(
            sums.map(|sum| std::array::from_fn(|power| solver.solve(&sum)[power] / strongest.load.powi(power as i32))),
        ))
    }
}

//! Lognormal fragility curves by maximum likelihood, from the counts at each intensity (Baker 2015).

use super::distribution::normal_below;
use crate::numeric::rounded;
use crate::results::{exceedance, fragility};
use crate::solve::Status;
use crate::table::{Column, Table};
use libm::{exp, log};
use std::f64::consts::TAU;

const MAX_ITERATIONS: usize = 200;
const TOLERANCE: f64 = 1e-10;
/// Normal scores are kept within this, so that neither chance is zero.
const LARGEST_SCORE: f64 = 8.0;

/// The runs at one intensity, and how many passed a limit.
#[derive(Debug, Clone, Copy)]
struct Stripe {
    intensity: f64,
    runs: f64,
    exceeded: f64,
}

#[derive(Debug, Clone, Copy)]
struct Lognormal {
    median: f64,
    dispersion: f64,
}

/// The normal score of passing a limit, as a straight line in the logarithm of intensity.
#[derive(Clone, Copy, Default)]
struct Probit {
    offset: f64,
    slope: f64,
}

impl Probit {
    /// The change that one step of Fisher's scoring makes. The logarithms are measured from `centre`.
    fn scoring_step(self, stripes: &[Stripe], centre: f64) -> Self {
        let mut gradient = Self::default();
        // The information matrix is [[i00, i01], [i01, i11]].
        let mut i00 = 0.0;
        let mut i01 = 0.0;
        let mut i11 = 0.0;
        for stripe in stripes {
            let x = log(stripe.intensity) - centre;
            let z = (self.offset + self.slope * x).clamp(-LARGEST_SCORE, LARGEST_SCORE);
            let chance = normal_below(z);
            let density = exp(-0.5 * z * z) / TAU.sqrt();
            let weight = density / (chance * normal_below(-z));
            let residual = weight * (stripe.exceeded - stripe.runs * chance);
            let information = weight * density * stripe.runs;
            gradient.offset += residual;
            gradient.slope += residual * x;
            i00 += information;
            i01 += information * x;
            i11 += information * x * x;
        }
        let determinant = i00 * i11 - i01 * i01;
        Self {
            offset: (i11 * gradient.offset - i01 * gradient.slope) / determinant,
            slope: (i00 * gradient.slope - i01 * gradient.offset) / determinant,
        }
    }
}

/// The curve, or why the counts do not determine it.
fn fit(stripes: &[Stripe]) -> Result<Lognormal, &'static str> {
    let passing = stripes.iter().filter(|stripe| stripe.exceeded > 0.0).map(|stripe| stripe.intensity);
    let surviving = stripes.iter().filter(|stripe| stripe.exceeded < stripe.runs).map(|stripe| stripe.intensity);
    let lowest_passing = passing.reduce(f64::min).ok_or("no run reaches it; add higher intensities")?;
    let highest_surviving = surviving.reduce(f64::max).ok_or("every run passes it; add lower intensities")?;
    if lowest_passing >= highest_surviving {
        return Err("the runs all pass it within one step; add intensities there, or records");
    }

    let centre = stripes.iter().map(|stripe| log(stripe.intensity)).sum::<f64>() / stripes.len() as f64;
    let mut line = Probit::default();
    for _ in 0..MAX_ITERATIONS {
        let step = line.scoring_step(stripes, centre);
        line.offset += step.offset;
        line.slope += step.slope;
        let has_converged = step.offset.abs() + step.slope.abs() < TOLERANCE * (1.0 + line.slope.abs());
        if has_converged && line.slope > 0.0 {
            return Ok(Lognormal { median: exp(centre - line.offset / line.slope), dispersion: 1.0 / line.slope });
        }
    }
    Err("the share of runs that pass it does not rise with intensity")
}

/// A limit with no unit is a drift ratio.
pub(crate) fn limit_name(limit: f64, unit: &str) -> String {
    if limit.is_infinite() {
        "collapse".into()
    } else if unit == "1" {
        format!("a drift of {limit}")
    } else {
        format!("a slip of {limit} {unit}")
    }
}

/// The counts for one limit, which is infinite for collapse.
struct LimitState {
    limit: f64,
    stripes: Vec<Stripe>,
}

impl LimitState {
    /// NaN where there is none.
    fn curve(&self, limit_unit: &str, warnings: &mut Vec<String>) -> Lognormal {
        let name = limit_name(self.limit, limit_unit);
        match fit(&self.stripes) {
            Ok(curve) => {
                if !self.spans(curve.median) {
                    let median = rounded(curve.median);
                    warnings
                        .push(format!("the median intensity for {name}, {median}, is extrapolated beyond those run."));
                }
                curve
            }
            Err(reason) => {
                warnings.push(format!("no fragility curve for {name}: {reason}."));
                Lognormal { median: f64::NAN, dispersion: f64::NAN }
            }
        }
    }

    fn spans(&self, intensity: f64) -> bool {
        self.stripes.iter().any(|stripe| stripe.intensity >= intensity)
            && self.stripes.iter().any(|stripe| stripe.intensity <= intensity)
    }
}

/// Counts for each slip limit, and last for collapse.
pub(super) struct Fragility {
    states: Vec<LimitState>,
}

impl Fragility {
    pub(super) fn new(intensities: &[f64], limits: &[f64]) -> Self {
        let stripes: Vec<Stripe> =
            intensities.iter().map(|&intensity| Stripe { intensity, runs: 0.0, exceeded: 0.0 }).collect();
        let limits = limits.iter().copied().chain([f64::INFINITY]);
        Self { states: limits.map(|limit| LimitState { limit, stripes: stripes.clone() }).collect() }
    }

    /// A collapsed run has passed every limit, and one that did not converge is left out.
    pub(super) fn add(&mut self, level: usize, status: Status, response: f64) {
        if status == Status::NotConverged {
            return;
        }
        for state in &mut self.states {
            let stripe = &mut state.stripes[level];
            stripe.runs += 1.0;
            if status == Status::Collapsed || response > state.limit {
                stripe.exceeded += 1.0;
            }
        }
    }

    pub(super) fn finish(
        self,
        limit_unit: &str,
        intensity: &Column,
        warnings: &mut Vec<String>,
    ) -> Vec<(String, Table)> {
        let mut curves = Vec::new();
        for state in &self.states {
            curves.push(state.curve(limit_unit, warnings));
        }
        let medians = curves.iter().map(|curve| curve.median).collect();
        let columns = vec![
            fragility::LIMIT.in_units(limit_unit, self.states.iter().map(|state| state.limit).collect()),
            fragility::MEDIAN.in_units(&intensity.units, medians).detailed(&intensity.description),
            fragility::DISPERSION.unitless(curves.iter().map(|curve| curve.dispersion).collect()),
        ];
        vec![
            (fragility::TABLE.into(), Table { columns }),
            (exceedance::TABLE.into(), self.counts(limit_unit, intensity)),
        ]
    }

    fn counts(&self, limit_unit: &str, intensity: &Column) -> Table {
        let limits = self.states.iter().flat_map(|state| vec![state.limit; state.stripes.len()]).collect();
        let stripes: Vec<Stripe> = self.states.iter().flat_map(|state| state.stripes.clone()).collect();
        let each = |value: fn(&Stripe) -> f64| stripes.iter().map(value).collect::<Vec<f64>>();
        let columns = vec![
            exceedance::LIMIT.in_units(limit_unit, limits),
            intensity.with_values(each(|stripe| stripe.intensity)),
            exceedance::RUNS.unitless(each(|stripe| stripe.runs)),
            exceedance::EXCEEDED.unitless(each(|stripe| stripe.exceeded)),
        ];
        Table { columns }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    fn stripes(runs: f64, mut exceeded: impl FnMut(f64) -> f64) -> Vec<Stripe> {
        (1..=12)
            .map(|step| 0.2 * f64::from(step))
            .map(|intensity| Stripe { intensity, runs, exceeded: exceeded(intensity) })
            .collect()
    }

    #[test]
    fn known_parameters_are_recovered() {
        for (median, dispersion) in [(1.1, 0.4), (0.3, 0.8), (3.0, 0.5), (1.25, 0.06)] {
            let found =
                fit(&stripes(1e6, |intensity| 1e6 * normal_below((intensity / median).ln() / dispersion))).unwrap();
            assert!(
                (found.median / median - 1.0).abs() < 1e-6 && (found.dispersion / dispersion - 1.0).abs() < 1e-6,
                "{found:?}"
            );
        }
        let mut random = chacha20::ChaCha8Rng::seed_from_u64(3);
        let mut capacity = || 1.1 * (0.4 * random.sample::<f64, _>(rand_distr::StandardNormal)).exp();
        let found =
            fit(&stripes(2000.0, |intensity| (0..2000).filter(|_| capacity() < intensity).count() as f64)).unwrap();
        assert!((found.median - 1.1).abs() < 0.015 && (found.dispersion - 0.4).abs() < 0.015, "{found:?}");
    }

    #[test]
    fn counts_that_determine_nothing_give_no_curve() {
        let counts: [fn(f64) -> f64; 4] =
            [|_| 0.0, |_| 10.0, |at| if at > 1.1 { 10.0 } else { 0.0 }, |at| (9.0 - 3.0 * at).round()];
        assert!(counts.into_iter().all(|exceeded| fit(&stripes(10.0, exceeded)).is_err()));
    }
}

//! Lognormal fragility curves by maximum likelihood, from the counts at each intensity (Baker 2015).

use super::distribution::normal_below;
use crate::numeric::rounded;
use crate::solve::Status;
use crate::table::{Column, Table};
use libm::{exp, log};

/// The runs at one intensity, and how many passed a limit.
#[derive(Debug, Clone, Copy)]
struct Stripe {
    intensity: f64,
    runs: f64,
    exceeded: f64,
}

/// The median intensity and the dispersion, or why the counts do not determine them.
fn fit(stripes: &[Stripe]) -> Result<(f64, f64), &'static str> {
    let among = |wanted: fn(&Stripe) -> bool| {
        stripes.iter().filter(move |stripe| wanted(stripe)).map(|stripe| stripe.intensity)
    };
    match (
        among(|stripe| stripe.exceeded > 0.0).reduce(f64::min),
        among(|stripe| stripe.exceeded < stripe.runs).reduce(f64::max),
    ) {
        (None, _) => return Err("no run reaches it; add higher intensities"),
        (_, None) => return Err("every run passes it; add lower intensities"),
        (Some(lowest), Some(highest)) if lowest >= highest => {
            return Err("the runs all pass it within one step; add intensities there, or records");
        }
        _ => {}
    }
    // A probit regression on the logarithm of intensity, by Fisher's scoring.
    let centre = stripes.iter().map(|stripe| log(stripe.intensity)).sum::<f64>() / stripes.len() as f64;
    let (mut offset, mut slope) = (0.0, 0.0);
    for _ in 0..200 {
        let (mut score, mut information) = ([0.0; 2], [0.0; 3]);
        for stripe in stripes {
            let x = log(stripe.intensity) - centre;
            let z = f64::clamp(offset + slope * x, -8.0, 8.0);
            let (chance, density) = (normal_below(z), exp(-0.5 * z * z) / std::f64::consts::TAU.sqrt());
            let weight = density / (chance * normal_below(-z));
            let (pull, firmness) = (weight * (stripe.exceeded - stripe.runs * chance), weight * density * stripe.runs);
            score = [score[0] + pull, score[1] + pull * x];
            information = [information[0] + firmness, information[1] + firmness * x, information[2] + firmness * x * x];
        }
        let determinant = information[0] * information[2] - information[1] * information[1];
        let steps = [
            (information[2] * score[0] - information[1] * score[1]) / determinant,
            (information[0] * score[1] - information[1] * score[0]) / determinant,
        ];
        (offset, slope) = (offset + steps[0], slope + steps[1]);
        if steps[0].abs() + steps[1].abs() < 1e-10 * (1.0 + slope.abs()) && slope > 0.0 {
            return Ok((exp(centre - offset / slope), 1.0 / slope));
        }
    }
    Err("the share of runs that pass it does not rise with intensity")
}

/// Counts for each slip limit, and last for collapse. A collapsed run has passed every limit, and
/// one that did not converge is left out.
pub(super) struct Fragility {
    limits: Vec<f64>,
    stripes: Vec<Vec<Stripe>>,
}

/// A limit with no unit is a drift ratio.
pub(crate) fn limit_name(limit: f64, unit: &str) -> String {
    match unit {
        _ if limit.is_infinite() => "collapse".into(),
        "1" => format!("a drift of {limit}"),
        _ => format!("a slip of {limit} {unit}"),
    }
}

impl Fragility {
    pub(super) fn new(intensities: &[f64], limits: &[f64]) -> Self {
        let stripes = intensities.iter().map(|&intensity| Stripe { intensity, runs: 0.0, exceeded: 0.0 }).collect();
        Self {
            limits: limits.iter().copied().chain([f64::INFINITY]).collect(),
            stripes: vec![stripes; limits.len() + 1],
        }
    }

    pub(super) fn add(&mut self, level: usize, status: f64, peak_slip: f64) {
        for (limit, stripes) in
            self.limits.iter().zip(&mut self.stripes).filter(|_| status != Status::NotConverged.code())
        {
            stripes[level].runs += 1.0;
            stripes[level].exceeded += f64::from(status == Status::Collapsed.code() || peak_slip > *limit);
        }
    }

    pub(super) fn finish(
        self,
        slip_unit: &str,
        intensity: &Column,
        warnings: &mut Vec<String>,
    ) -> Vec<(String, Table)> {
        let mut fits = Vec::new();
        for (limit, stripes) in self.limits.iter().zip(&self.stripes) {
            let name = limit_name(*limit, slip_unit);
            let found = fit(stripes);
            let is_inside = |median: f64| {
                stripes.iter().any(|stripe| stripe.intensity >= median)
                    && stripes.iter().any(|stripe| stripe.intensity <= median)
            };
            match found {
                Err(reason) => warnings.push(format!("no fragility curve for {name}: {reason}.")),
                Ok((median, _)) if !is_inside(median) => warnings.push(format!(
                    "the median intensity for {name}, {}, is extrapolated beyond those run.",
                    rounded(median)
                )),
                Ok(_) => {}
            }
            fits.push(found.unwrap_or((f64::NAN, f64::NAN)));
        }
        let limit = |values| Column::new("limit", slip_unit.into(), "slip limit, infinite for collapse", values);
        let curves = vec![
            limit(self.limits.clone()),
            Column::new(
                "median",
                intensity.units.clone(),
                format!("median of the {}", intensity.description),
                fits.iter().map(|fit| fit.0).collect(),
            ),
            Column::new(
                "dispersion",
                "1".into(),
                "standard deviation of its logarithm",
                fits.iter().map(|fit| fit.1).collect(),
            ),
        ];
        let each = |value: fn(&Stripe) -> f64| self.stripes.iter().flatten().map(value).collect::<Vec<_>>();
        let counts = vec![
            limit(self.limits.iter().flat_map(|&limit| vec![limit; self.stripes[0].len()]).collect()),
            Column { values: each(|stripe| stripe.intensity), ..intensity.clone() },
            Column::integers("runs", "runs that converged or collapsed", each(|stripe| stripe.runs)),
            Column::integers("exceeded", "runs that passed the limit", each(|stripe| stripe.exceeded)),
        ];
        vec![("fragility".into(), Table { columns: curves }), ("exceedance".into(), Table { columns: counts })]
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
            assert!((found.0 / median - 1.0).abs() < 1e-6 && (found.1 / dispersion - 1.0).abs() < 1e-6, "{found:?}");
        }
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(3);
        let mut capacity = || 1.1 * (0.4 * random.sample::<f64, _>(rand_distr::StandardNormal)).exp();
        let found =
            fit(&stripes(2000.0, |intensity| (0..2000).filter(|_| capacity() < intensity).count() as f64)).unwrap();
        assert!((found.0 - 1.1).abs() < 0.015 && (found.1 - 0.4).abs() < 0.015, "{found:?}");
    }

    #[test]
    fn counts_that_determine_nothing_give_no_curve() {
        let counts: [fn(f64) -> f64; 4] =
            [|_| 0.0, |_| 10.0, |at| if at > 1.1 { 10.0 } else { 0.0 }, |at| (9.0 - 3.0 * at).round()];
        assert!(counts.into_iter().all(|exceeded| fit(&stripes(10.0, exceeded)).is_err()));
    }
}

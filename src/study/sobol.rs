//! First-order and total Sobol indices, gathered in constant memory.
//!
//! The first-order estimator is that of Saltelli and others (2010), centred on the mean, and the
//! total one is Jansen's (1999). Each is a ratio of means, so its interval comes by the delta method.

use super::Sampler;
use super::statistics::{Estimate, NORMAL_95};
use crate::numeric::rounded;
use crate::solve::Status;
use crate::table::{Column, Table};

/// An index has converged once its interval reaches no further than this to either side.
const CONVERGED: f64 = 0.05;

/// The factors at a place in the scheme: A, B, and then A with one variable from B.
pub(super) fn mix(mut a: Vec<f64>, b: Vec<f64>, position: usize) -> Vec<f64> {
    match position {
        0 => a,
        1 => b,
        _ => {
            a[position - 2] = b[position - 2];
            a
        }
    }
}

const TERMS: usize = 5;

/// Sums, and sums of products, of B·d, d, d²/2, A + B and (A² + B²)/2, where d is the change that
/// one variable makes to A.
#[derive(Clone, Default)]
struct Moments {
    sums: [f64; TERMS],
    products: [[f64; TERMS]; TERMS],
}

/// The indices of one output.
#[derive(Clone)]
struct Indices {
    samples: f64,
    /// Outputs are taken from the first one, which keeps the sums from cancelling.
    origin: f64,
    variables: Vec<Moments>,
}

impl Indices {
    fn new(variables: usize) -> Self {
        Self { samples: 0.0, origin: 0.0, variables: vec![Moments::default(); variables] }
    }

    /// `outputs` are in the order of [`mix`].
    fn add(&mut self, outputs: &[f64]) {
        if self.samples == 0.0 {
            self.origin = outputs[0];
        }
        self.samples += 1.0;
        let (a, b) = (outputs[0] - self.origin, outputs[1] - self.origin);
        for (moments, mixed) in self.variables.iter_mut().zip(&outputs[2..]) {
            let change = mixed - outputs[0];
            let terms = [b * change, change, 0.5 * change * change, a + b, 0.5 * (a * a + b * b)];
            for (row, term) in terms.iter().enumerate() {
                moments.sums[row] += term;
                moments.products[row].iter_mut().zip(terms).for_each(|(sum, other)| *sum += term * other);
            }
        }
    }

    /// Each variable's first-order and total index. `None` if the output does not vary.
    fn estimates(&self) -> Option<Vec<[Estimate; 2]>> {
        let of_variable = |moments: &Moments| {
            let means = moments.sums.map(|sum| sum / self.samples);
            let mean = means[3] / 2.0;
            let variance = means[4] - mean * mean;
            // `weights` are the derivatives of the numerator by the five means.
            let index = |numerator: f64, mut weights: [f64; TERMS]| {
                let index = numerator / variance;
                (weights[3], weights[4]) = (weights[3] + index * mean, weights[4] - index);
                let covariance = |row: usize, column: usize| {
                    moments.products[row][column] / self.samples - means[row] * means[column]
                };
                let spread: f64 = (0..TERMS * TERMS)
                    .map(|at| weights[at / TERMS] * weights[at % TERMS] * covariance(at / TERMS, at % TERMS))
                    .sum();
                let margin = NORMAL_95 * (spread.abs() / (self.samples - 1.0)).sqrt() / variance;
                [index, index - margin, index + margin]
            };
            let varies = variance.sqrt() > 1e-8 * (self.origin + mean).abs();
            varies.then(|| {
                [
                    index(means[0] - mean * means[1], [1.0, -mean, 0.0, -means[1] / 2.0, 0.0]),
                    index(means[2], [0.0, 0.0, 1.0, 0.0, 0.0]),
                ]
            })
        };
        self.variables.iter().map(of_variable).collect()
    }
}

/// The indices of a plain function, by the same sampling and estimators as a study's.
pub(crate) fn indices_of(sampler: &Sampler, variables: usize, function: impl Fn(&[f64]) -> f64) -> Vec<[Estimate; 2]> {
    let mut indices = Indices::new(variables);
    for sample in 0..sampler.samples {
        let [a, b] = [0, 1].map(|set| sampler.draws(set, sample).next().unwrap_or_default());
        indices.add(
            &(0..variables + 2).map(|position| function(&mix(a.clone(), b.clone(), position))).collect::<Vec<_>>(),
        );
    }
    indices.estimates().unwrap_or_default()
}

struct Output {
    name: &'static str,
    /// The current sample's outputs, each summed over the records.
    waiting: Vec<f64>,
    indices: Indices,
}

/// A study's indices. A sample with any failed run is left out whole.
pub(super) struct SobolStudy {
    variables: Vec<String>,
    records: usize,
    samples: usize,
    failed: usize,
    has_failed: bool,
    outputs: Vec<Output>,
}

impl SobolStudy {
    pub(super) fn new(variables: Vec<String>, records: usize, outputs: &[&'static str]) -> Self {
        let output =
            |&name| Output { name, waiting: vec![0.0; variables.len() + 2], indices: Indices::new(variables.len()) };
        Self {
            outputs: outputs.iter().map(output).collect(),
            variables,
            records,
            samples: 0,
            failed: 0,
            has_failed: false,
        }
    }

    pub(super) fn add(&mut self, runs: &Table) {
        self.outputs.retain(|output| runs.column(output.name).is_some());
        let column = |name: &str| runs.column(name).unwrap_or_default();
        let values: Vec<&[f64]> = self.outputs.iter().map(|output| column(output.name)).collect();
        let to_a_sample = (self.variables.len() + 2) * self.records;
        for (row, ((&run, &status), &unphysical)) in
            column("run").iter().zip(column("status")).zip(column("unphysical")).enumerate()
        {
            let place = run as usize % to_a_sample;
            self.has_failed |= !Status::is_finished(status) || unphysical != 0.0;
            self.outputs
                .iter_mut()
                .zip(&values)
                .for_each(|(output, values)| output.waiting[place / self.records] += values[row]);
            if place + 1 == to_a_sample {
                self.end_sample();
            }
        }
    }

    fn end_sample(&mut self) {
        for output in &mut self.outputs {
            if !self.has_failed && output.waiting.iter().all(|value| value.is_finite()) {
                output.indices.add(&output.waiting);
            }
            output.waiting.fill(0.0);
        }
        self.samples += 1;
        self.failed += usize::from(std::mem::take(&mut self.has_failed));
    }

    pub(super) fn finish(self, warnings: &mut Vec<String>) -> Vec<(String, Table)> {
        if self.failed > 0 {
            let (failed, samples) = (self.failed, self.samples);
            warnings.push(format!("{failed} of {samples} samples have a failed run and are left out, so the indices describe the joints that survive."));
        }
        let (mut tables, mut widest) = (Vec::new(), (0.0, ""));
        for output in &self.outputs {
            let Some(estimates) = output.indices.estimates().filter(|_| output.indices.samples > 1.0) else { continue };
            let finished = self.samples - self.failed;
            let lacking = finished - output.indices.samples as usize;
            if lacking > 0 {
                let name = output.name;
                warnings.push(format!(
                    "{lacking} of {finished} finished samples have a run with no {name}, and are left out of its indices."
                ));
            }
            let margin = estimates.as_flattened().iter().map(|estimate| estimate[2] - estimate[0]).fold(0.0, f64::max);
            widest = if margin > widest.0 { (margin, output.name) } else { widest };
            let mut columns = vec![Column::flags(
                "variable",
                "the parameter",
                &self.variables.join(" "),
                (0..estimates.len()).map(|row| row as f64).collect(),
            )];
            for (order, (name, what)) in [
                ("first_order", "share of the variance from this parameter alone"),
                ("total", "the same with its interactions"),
            ]
            .into_iter()
            .enumerate()
            {
                let column = Column::new(name, "1".into(), what, Vec::new());
                columns.extend(column.with_intervals(&estimates.iter().map(|pair| pair[order]).collect::<Vec<_>>()));
            }
            columns.push(Column::integers(
                "samples",
                "samples that the indices rest on",
                vec![output.indices.samples; estimates.len()],
            ));
            tables.push((format!("sobol/{}", output.name), Table { columns }));
        }
        if tables.is_empty() {
            warnings.push("there are no Sobol indices: no result varies, or too few samples finished.".into());
        } else if widest.0 > CONVERGED || self.samples - self.failed < 30 {
            let needed = (self.samples as f64 * (widest.0 / CONVERGED).powi(2) * 1.2).max(100.0).log2().ceil().exp2();
            warnings.push(format!(
                "the Sobol indices have not converged: one of {} is known only to ±{}. Try samples = {needed}.",
                widest.1,
                rounded(widest.0)
            ));
        }
        tables
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Distribution, Sampling};
    use super::*;

    #[test]
    fn samples_that_lack_a_result_are_counted() {
        let column = |name: &str, value: fn(f64) -> f64| {
            Column::new(name, "1".into(), "", (0..30).map(|run| value(f64::from(run))).collect())
        };
        let ratios = column("ratio", |run| if run == 7.0 { f64::NAN } else { run.sin() });
        let columns = vec![column("run", |run| run), column("status", |_| 0.0), column("unphysical", |_| 0.0), ratios];
        let mut study = SobolStudy::new(vec!["K".into()], 1, &["ratio"]);
        study.add(&Table { columns });
        let mut warnings = Vec::new();
        study.finish(&mut warnings);
        assert!(warnings[0].starts_with("1 of 10 finished samples have a run with no ratio"), "{warnings:?}");
    }

    #[test]
    fn intervals_cover_the_closed_form_nineteen_times_in_twenty() {
        // For standard normal inputs this has a variance of 6.
        let function = |x: &[f64]| 1e4 + 2.0 * x[0] + x[1] + x[0] * x[1];
        let exact = [[4.0 / 6.0, 5.0 / 6.0], [1.0 / 6.0, 2.0 / 6.0]];
        let mut covered = [0; 4];
        for seed in 0..400 {
            let sampler =
                Sampler::new(1000, seed, Sampling::Random, vec![Distribution::Normal { mean: 0.0, sd: 1.0 }; 2], &[])
                    .unwrap();
            for (count, (found, exact)) in covered
                .iter_mut()
                .zip(indices_of(&sampler, 2, function).as_flattened().iter().zip(exact.as_flattened()))
            {
                *count += usize::from((found[1]..=found[2]).contains(exact));
            }
        }
        assert!(covered.iter().all(|count| (364..=394).contains(count)), "{covered:?}");
    }
}

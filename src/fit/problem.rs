//! Least squares on the loads, from several starts.

use super::threads::on_threads;
use crate::lab::{Reduction, Test};
use crate::law::{Demand, Joint, Network, Pace, Part, Specimen};
use crate::numeric::peak;
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use libm::{exp, log};
use nalgebra::{DMatrix, DVector, Dyn, Owned};
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

/// Rows fitted, over all tests, besides their reversals.
const ROWS: usize = 1500;
/// The pull of each unknown towards its first guess, which settles those that a test leaves open.
const PULL: f64 = 0.002;
/// The weight of the error in total work, beside 1 for that in the loads.
const WORK_WEIGHT: f64 = 0.3;
/// Errors run together along a loop, so a test is taken to hold this many independent ones.
const INDEPENDENT_ERRORS: f64 = 100.0;

/// A parameter, and how it is moved: by its logarithm, or by its odds between two bounds.
pub(crate) struct Unknown {
    pub(crate) name: String,
    guess: f64,
    bounds: Option<(f64, f64)>,
    /// How far the starts stray from the guess.
    spread: f64,
}

impl Unknown {
    pub(crate) fn scale(name: &str, guess: f64, spread: f64) -> Self {
        Self { name: name.into(), guess, bounds: None, spread }
    }

    /// The same unknown, starting from another guess.
    pub(crate) fn near(self, guess: f64) -> Self {
        let inside = |(low, high): (f64, f64)| guess.clamp(low + 1e-9 * (high - low), high - 1e-9 * (high - low));
        Self { guess: self.bounds.map_or(guess, inside), ..self }
    }

    pub(crate) fn between(name: &str, low: f64, guess: f64, high: f64) -> Self {
        Self { name: name.into(), guess, bounds: Some((low, high)), spread: 1.5 }
    }

    fn value(&self, shift: f64) -> f64 {
        let factor = exp(shift.clamp(-12.0, 12.0));
        self.bounds.map_or(self.guess * factor, |(low, high)| {
            low + (high - low) / (1.0 + (high - self.guess) / (self.guess - low) / factor)
        })
    }

    /// The change of shift that matters: a factor of two, or a quarter of the range.
    fn telling_shift(&self, shift: f64) -> f64 {
        self.bounds.map_or(log(2.0), |(low, high)| {
            0.25 * (high - low) * 1e-3 / (self.value(shift + 1e-3) - self.value(shift)).max(1e-300)
        })
    }
}

type Build<'a> = Box<dyn Fn(&[f64]) -> Part + Sync + 'a>;

/// A kind of joint with some numbers left open.
pub(crate) struct Family<'a> {
    pub(crate) unknowns: Vec<Unknown>,
    pub(crate) starts: u64,
    pub(crate) build: Build<'a>,
}

pub(crate) struct Solution {
    pub(crate) values: Vec<f64>,
    pub(crate) part: Part,
    pub(crate) error: f64,
    pub(crate) is_determined: Vec<bool>,
}

/// The test that a joint of this part would give under the same slips.
pub(crate) fn replay(part: &Part, slips: &[f64]) -> Test {
    let joint = Joint::new(vec![part.clone()]);
    let mut specimen = Network::new(&joint, &part.values, joint.initial_stiffness(&part.values).unwrap_or(1.0));
    let load = |&slip: &f64| {
        specimen.seek(Demand::Slip(slip), Pace::ramp(0.0, 1.0), false);
        specimen.commit();
        specimen.whole().load
    };
    Test { slips: slips.to_vec(), loads: slips.iter().map(load).collect() }
}

pub(crate) struct Problem<'a> {
    family: &'a Family<'a>,
    tests: Vec<Test>,
}

/// The problem at one set of shifts from the guesses.
struct Trial<'a> {
    problem: &'a Problem<'a>,
    shifts: DVector<f64>,
}

impl<'a> Problem<'a> {
    /// Takes evenly spaced rows and every reversal.
    pub(crate) fn new(family: &'a Family<'a>, reductions: &[Reduction]) -> Self {
        let thin = |Reduction { test, turns, .. }: &Reduction| {
            let reversals = &turns.reversals;
            let stride = (test.slips.len() * reductions.len().min(4) / ROWS.max(8 * reversals.len())).max(1);
            let rows = || {
                (0..test.slips.len()).filter(|row| row.is_multiple_of(stride) || reversals.binary_search(row).is_ok())
            };
            Test {
                slips: rows().map(|row| test.slips[row]).collect(),
                loads: rows().map(|row| test.loads[row]).collect(),
            }
        };
        Self { family, tests: reductions.iter().map(thin).collect() }
    }

    /// Takes every row.
    pub(crate) fn of_tests(family: &'a Family<'a>, tests: Vec<Test>) -> Self {
        Self { family, tests }
    }

    fn values(&self, shifts: &DVector<f64>) -> Vec<f64> {
        self.family.unknowns.iter().zip(shifts).map(|(unknown, &shift)| unknown.value(shift)).collect()
    }

    /// The errors in load and in work, each test counting equally, and then the pulls. `None` if the
    /// law is not sound.
    fn residuals(&self, shifts: &DVector<f64>) -> Option<DVector<f64>> {
        let part = Some((self.family.build)(&self.values(shifts))).filter(|part| part.flaw(&part.values).is_none())?;
        let (mut residuals, share) = (Vec::new(), 1.0 / (self.tests.len() as f64).sqrt());
        for test in &self.tests {
            let (model, size) =
                (replay(&part, &test.slips), test.loads.iter().map(|load| load * load).sum::<f64>().sqrt());
            residuals
                .extend(model.loads.iter().zip(&test.loads).map(|(model, measured)| share * (model - measured) / size));
            let [own, measured] = [&model, test].map(|test| test.works().last().unwrap_or(0.0));
            residuals
                .push(share * WORK_WEIGHT * (own - measured) / measured.max(peak(&test.slips) * peak(&test.loads)));
        }
        residuals.extend(shifts.iter().map(|shift| PULL * shift));
        residuals.iter().all(|residual| residual.is_finite()).then(|| residuals.into())
    }

    /// The starts are seeded and the best is chosen in order, so the result is repeatable.
    pub(crate) fn solve(&self) -> Option<Solution> {
        let from_start = |start: u64| {
            let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(start);
            let mut draw = |tries: u64| {
                let spread = if start + tries == 0 { 0.0 } else { 1.0 };
                DVector::from_iterator(
                    self.family.unknowns.len(),
                    self.family.unknowns.iter().map(|unknown| spread * unknown.spread * random.random_range(-1.0..1.0)),
                )
            };
            let shifts = (0..50).map(&mut draw).find(|shifts| self.residuals(shifts).is_some())?;
            let solver =
                LevenbergMarquardt::new().with_ftol(1e-5).with_stepbound(1.0).with_scale_diag(false).with_patience(4);
            let trial = solver.minimize(Trial { problem: self, shifts }).0;
            Some((self.residuals(&trial.shifts)?.norm(), trial))
        };
        let ends: Vec<_> = on_threads(|| (0..self.family.starts).into_par_iter().filter_map(from_start).collect());
        let (error, trial) = ends.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let values = self.values(&trial.shifts);
        Some(Solution {
            part: (self.family.build)(&values),
            values,
            error,
            is_determined: self.determined(&trial, error)?,
        })
    }

    /// Whether each unknown's standard error, with the others free to make up for it, is too small to matter.
    fn determined(&self, trial: &Trial<'_>, error: f64) -> Option<Vec<bool>> {
        let (jacobian, count) = (trial.jacobian()?, self.family.unknowns.len());
        let mut of_tests = jacobian.rows(0, jacobian.nrows() - count).into_owned();
        for ((mut column, unknown), &shift) in of_tests.column_iter_mut().zip(&self.family.unknowns).zip(&trial.shifts)
        {
            column *= unknown.telling_shift(shift).min(1e4) * INDEPENDENT_ERRORS.sqrt() / error.max(0.01);
        }
        let covariance = (of_tests.tr_mul(&of_tests) + DMatrix::identity(count, count) * 0.01).cholesky()?.inverse();
        Some(covariance.diagonal().iter().map(|&variance| variance < 1.0).collect())
    }
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Trial<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, shifts: &DVector<f64>) {
        self.shifts.copy_from(shifts);
    }

    fn params(&self) -> DVector<f64> {
        self.shifts.clone()
    }

    /// A law that is not sound gets errors so large that the step to it is taken back.
    fn residuals(&self) -> Option<DVector<f64>> {
        let length = self.problem.tests.iter().map(|test| test.slips.len() + 1).sum::<usize>() + self.shifts.len();
        Some(self.problem.residuals(&self.shifts).unwrap_or_else(|| DVector::from_element(length, 1.0)))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let here = self.problem.residuals(&self.shifts)?;
        let slope = |index: usize, step: f64| {
            let mut shifts = self.shifts.clone();
            shifts[index] += step;
            Some((self.problem.residuals(&shifts)? - &here) / step)
        };
        let column =
            |index| slope(index, 1e-3).or_else(|| slope(index, -1e-3)).unwrap_or_else(|| DVector::zeros(here.len()));
        Some(DMatrix::from_columns(&(0..self.shifts.len()).map(column).collect::<Vec<_>>()))
    }
}

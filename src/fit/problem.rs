//! Least squares on the errors of a joint, from several starts.

use super::room::Room;
use super::target::Target;
use super::threads::on_threads;
use super::unknown::Unknown;
use crate::lab::{Reduction, Test};
use crate::law::Part;
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DMatrix, DVector, Dyn, Owned};
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

/// About this many rows are fitted, over all tests.
const ROWS: usize = 1500;
/// The pull of each unknown towards its first guess, which settles those that a test leaves open.
const PULL: f64 = 0.002;
/// A lack of one standard deviation of room for scatter counts as this share of the error. So tests that the law
/// follows closely still decide its parameters.
const ROOM_WEIGHT: f64 = 0.5;
/// A start ends when a step takes less than this share off the sum of squares.
const FINE_TOLERANCE: f64 = 1e-5;
const COARSE_TOLERANCE: f64 = 2e-4;
/// A start is given up after this many draws of an unsound law.
const DRAWS: usize = 50;
/// The change of a shift by which slopes are found.
const NUDGE: f64 = 1e-3;
/// Errors run together along a loop, so a test is taken to hold this many independent ones.
const INDEPENDENT_ERRORS: f64 = 100.0;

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
    /// The norm of the tests' weighted errors.
    pub(crate) error: f64,
    pub(crate) is_determined: Vec<bool>,
}

pub(crate) struct Problem<'a> {
    family: &'a Family<'a>,
    targets: Vec<Target<'a>>,
    room: Room,
    tolerance: f64,
}

/// The problem at one set of shifts from the guesses.
struct Trial<'a> {
    problem: &'a Problem<'a>,
    shifts: DVector<f64>,
}

impl<'a> Problem<'a> {
    /// Aims at the tests' loads, cycles and peaks.
    pub(super) fn new(family: &'a Family<'a>, reductions: &'a [Reduction], room: Room) -> Self {
        let rows = ROWS / reductions.len().min(4);
        let targets = reductions.iter().map(|reduction| Target::of_reduction(reduction, rows)).collect();
        Self { family, targets, room, tolerance: COARSE_TOLERANCE }
    }

    /// Aims at the load of every row, and at the total work.
    pub(crate) fn of_tests(family: &'a Family<'a>, tests: Vec<Test>) -> Self {
        let targets = tests.into_iter().map(Target::of_loads).collect();
        Self { family, targets, room: Room::default(), tolerance: FINE_TOLERANCE }
    }

    /// How many of the residuals are the tests' errors.
    fn error_count(&self) -> usize {
        self.targets.iter().map(Target::error_count).sum()
    }

    fn values(&self, shifts: &DVector<f64>) -> Vec<f64> {
        self.family.unknowns.iter().zip(shifts).map(|(unknown, &shift)| unknown.value(shift)).collect()
    }

    /// The tests' errors, each test counting equally, then the lack of room, and then the pulls. `None` if the
    /// law is not sound.
    fn residuals(&self, shifts: &DVector<f64>) -> Option<DVector<f64>> {
        let part = (self.family.build)(&self.values(shifts));
        if part.check(&part.values).is_err() {
            return None;
        }
        let share = 1.0 / (self.targets.len() as f64).sqrt();
        let mut residuals = Vec::new();
        for target in &self.targets {
            residuals.extend(target.errors(&part).iter().map(|error| share * error));
        }
        let error = residuals.iter().map(|residual| residual * residual).sum::<f64>().sqrt();
        let weight = ROOM_WEIGHT * error;
        residuals.extend(self.room.shortfalls(&part).iter().map(|shortfall| weight * shortfall));
        residuals.extend(shifts.iter().map(|shift| PULL * shift));
        residuals.iter().all(|residual| residual.is_finite()).then(|| residuals.into())
    }

    /// Shifts that give a sound law. Start 0 tries the guesses themselves first, and every other try is drawn.
    fn starting_shifts(&self, start: u64) -> Option<DVector<f64>> {
        let unknowns = &self.family.unknowns;
        let mut random = chacha20::ChaCha8Rng::seed_from_u64(start);
        for attempt in 0..DRAWS {
            let spread = if start == 0 && attempt == 0 { 0.0 } else { 1.0 };
            let draws = unknowns.iter().map(|unknown| spread * unknown.spread * random.random_range(-1.0..1.0));
            let shifts = DVector::from_iterator(unknowns.len(), draws);
            if self.residuals(&shifts).is_some() {
                return Some(shifts);
            }
        }
        None
    }

    /// Where one start ends, and the norm of the residuals there.
    fn descend(&self, start: u64) -> Option<(Trial<'_>, f64)> {
        let mut trial = Trial { problem: self, shifts: self.starting_shifts(start)? };
        if !trial.shifts.is_empty() {
            let solver = LevenbergMarquardt::new()
                .with_ftol(self.tolerance)
                .with_stepbound(1.0)
                .with_scale_diag(false)
                .with_patience(4);
            (trial, _) = solver.minimize(trial);
        }
        let norm = self.residuals(&trial.shifts)?.norm();
        Some((trial, norm))
    }

    /// The starts are seeded and the best is chosen in order, so the result is repeatable.
    pub(crate) fn solve(&self) -> Option<Solution> {
        let starts = || (0..self.family.starts).into_par_iter();
        let ends: Vec<_> = on_threads(|| starts().filter_map(|start| self.descend(start)).collect());
        let (trial, _) = ends.into_iter().min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let error = self.residuals(&trial.shifts)?.rows(0, self.error_count()).norm();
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
        let count = self.family.unknowns.len();
        if count == 0 {
            return Some(Vec::new());
        }
        let mut of_tests = trial.jacobian()?.rows(0, self.error_count()).into_owned();
        for (index, mut column) in of_tests.column_iter_mut().enumerate() {
            let telling_shift = self.family.unknowns[index].telling_shift(trial.shifts[index]);
            column *= telling_shift.min(1e4) * INDEPENDENT_ERRORS.sqrt() / error.max(0.01);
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
        let length = self.problem.error_count() + self.problem.room.directions() + self.shifts.len();
        Some(self.problem.residuals(&self.shifts).unwrap_or_else(|| DVector::from_element(length, 1.0)))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let here = self.problem.residuals(&self.shifts)?;
        let slope = |index: usize, step: f64| {
            let mut shifts = self.shifts.clone();
            shifts[index] += step;
            Some((self.problem.residuals(&shifts)? - &here) / step)
        };
        let mut columns = Vec::new();
        for index in 0..self.shifts.len() {
            // At the edge of the sound laws, only one direction has a slope.
            let column = slope(index, NUDGE).or_else(|| slope(index, -NUDGE));
            columns.push(column.unwrap_or_else(|| DVector::zeros(here.len())));
        }
        Some(DMatrix::from_columns(&columns))
    }
}

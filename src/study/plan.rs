//! Which runs a study has. Each of its points is run with every record in turn.

use super::{EachNail, Level, Levels, Purpose, Sampler};
use crate::error::{Error, Result};
use crate::law::Range;
use crate::solve::{Case, Model, Outcome, Target};
use std::sync::OnceLock;

/// Draws of one sample before the scatter is taken to be unworkable.
pub(super) const MAX_DRAWS: usize = 200;

/// A parameter that the study multiplies by a factor.
#[derive(Debug, Clone)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) target: Target,
    pub(crate) range: Range,
}

impl Variable {
    pub(crate) fn allows(&self, factor: f64, base: &Case) -> bool {
        let value = factor * base.value(self.target);
        factor >= 0.0 && value.is_finite() && self.range.holds(value)
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Design {
    /// The scenario as written.
    Single,
    MonteCarlo(Sampler),
    /// The factors of each variable: all their combinations, or one variable at a time.
    Sweep {
        factors: Vec<Vec<f64>>,
        grid: bool,
    },
    /// Saltelli's scheme: two samples A and B, and then A with each variable in turn taken from B.
    Sobol(Sampler),
    /// Every level for each sample in turn.
    Levels(Levels, Option<Sampler>),
}

pub(crate) struct Study {
    pub(crate) model: Model,
    pub(crate) variables: Vec<Variable>,
    pub(crate) design: Design,
    pub(crate) each_nail: Option<EachNail>,
    /// A sweep's base case with each record, found when it is first needed.
    pub(super) base_outcomes: OnceLock<Vec<Outcome>>,
}

/// One set of factors.
#[derive(Debug, Clone, Default)]
pub(super) struct Point {
    pub(super) factors: Vec<f64>,
    /// Draws that were thrown away as not physical. Only a sample's first point counts them.
    pub(super) redraws: usize,
    /// Whether the point is run although its law is not sound.
    pub(super) unphysical: bool,
    pub(super) sample: usize,
    /// The level, the variable that a sweep is moving, or the place in Saltelli's scheme.
    pub(super) position: usize,
}

impl Study {
    pub(crate) fn new(model: Model, variables: Vec<Variable>, design: Design) -> Self {
        Self { model, variables, design, each_nail: None, base_outcomes: OnceLock::new() }
    }

    pub(crate) fn kind(&self) -> &'static str {
        match &self.design {
            Design::Single => "",
            Design::MonteCarlo(_) => "monte-carlo",
            Design::Sweep { .. } => "sweep",
            Design::Sobol(_) => "sobol",
            Design::Levels(levels, _) => match levels.level {
                Level::Intensity { purpose: Purpose::Fragility, .. } => "ida",
                Level::Intensity { purpose: Purpose::Damping(_), .. } => "damping",
                Level::Period { .. } => "spectrum",
            },
        }
    }

    /// Separated by spaces.
    pub(crate) fn variable_names(&self) -> String {
        self.variables.iter().map(|variable| variable.name.as_str()).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn sampler(&self) -> Option<&Sampler> {
        match &self.design {
            Design::MonteCarlo(sampler) | Design::Sobol(sampler) => Some(sampler),
            Design::Levels(_, sampler) => sampler.as_ref(),
            Design::Single | Design::Sweep { .. } => None,
        }
    }

    /// 1 if nothing is sampled.
    pub(super) fn samples(&self) -> usize {
        self.sampler().map_or(1, |sampler| sampler.samples)
    }

    /// Whether this run is the first with its draw of the factors. A Sobol sample has two draws.
    pub(super) fn starts_draw(&self, run: usize) -> bool {
        let records = self.model.records();
        let draws = if matches!(self.design, Design::Sobol(_)) { 2 } else { 1 };
        run.is_multiple_of(records) && run / records % self.positions() < draws
    }

    /// Points to a sample, or in all if nothing is sampled.
    pub(super) fn positions(&self) -> usize {
        match &self.design {
            Design::Single | Design::MonteCarlo(_) => 1,
            Design::Sweep { factors, grid: true } => factors.iter().map(Vec::len).fold(1, usize::saturating_mul),
            Design::Sweep { factors, grid: false } => factors.iter().map(Vec::len).sum(),
            Design::Sobol(_) => self.variables.len() + 2,
            Design::Levels(levels, _) => levels.values.len(),
        }
    }

    pub(crate) fn runs(&self) -> usize {
        [self.samples(), self.positions(), self.model.records()].into_iter().fold(1, usize::saturating_mul)
    }

    fn scaled(&self, factors: &[f64]) -> Case {
        let mut case = self.model.base.clone();
        self.variables.iter().zip(factors).for_each(|(variable, factor)| *case.value_mut(variable.target) *= factor);
        case
    }

    pub(super) fn case(&self, point: &Point, record: usize) -> Case {
        let mut case = Case { record, ..self.scaled(&point.factors) };
        if let Design::Levels(levels, _) = &self.design {
            levels.apply(point.position, &self.model, &mut case);
        }
        case
    }

    fn is_physical(&self, factors: &[f64]) -> bool {
        let in_range =
            self.variables.iter().zip(factors).all(|(variable, &factor)| variable.allows(factor, &self.model.base));
        in_range && self.model.is_sound(&self.scaled(factors))
    }

    /// A sample's first physical draw, and how many came before it.
    fn draw(&self, sampler: &Sampler, set: u64, sample: usize) -> Result<(usize, Vec<f64>)> {
        sampler
            .draws(set, sample)
            .take(MAX_DRAWS)
            .enumerate()
            .find(|(_, factors)| self.is_physical(factors))
            .ok_or_else(|| {
                let error = Error::input(format!("{MAX_DRAWS} draws in a row gave no physical joint"));
                error
                    .help("narrow the scatter, or move its mean into the parameter's range")
                    .under("vary")
                    .under("study")
            })
    }

    pub(super) fn point(&self, index: usize) -> Result<Point> {
        let mut point =
            Point { sample: index / self.positions(), position: index % self.positions(), ..Point::default() };
        if let Some(sampler) = self.sampler() {
            (point.redraws, point.factors) = self.draw(sampler, 0, point.sample)?;
        }
        match &self.design {
            Design::Sobol(sampler) => {
                let (redraws, other) = self.draw(sampler, 1, point.sample)?;
                (point.redraws, point.factors) =
                    (point.redraws + redraws, super::sobol::mix(point.factors, other, point.position));
                point.unphysical = !self.is_physical(&point.factors);
            }
            Design::Sweep { factors, grid } => {
                (point.position, point.factors) =
                    if *grid { (0, on_grid(factors, index)) } else { one_at_a_time(factors, index) };
                point.unphysical = !self.is_physical(&point.factors);
            }
            _ => {}
        }
        if !index.is_multiple_of(self.positions()) {
            point.redraws = 0;
        }
        Ok(point)
    }
}

/// The last variable changes fastest.
fn on_grid(factors: &[Vec<f64>], mut index: usize) -> Vec<f64> {
    let mut chosen = vec![1.0; factors.len()];
    for (chosen, list) in chosen.iter_mut().zip(factors).rev() {
        (*chosen, index) = (list[index % list.len()], index / list.len());
    }
    chosen
}

/// The variable that moves, and the factors.
fn one_at_a_time(factors: &[Vec<f64>], mut index: usize) -> (usize, Vec<f64>) {
    let (mut variable, mut chosen) = (0, vec![1.0; factors.len()]);
    while index >= factors[variable].len() {
        (index, variable) = (index - factors[variable].len(), variable + 1);
    }
    chosen[variable] = factors[variable][index];
    (variable, chosen)
}

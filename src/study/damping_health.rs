//! Runs with too much viscous damping or too little of any kind to be trusted. `docs/damping.md` gives the reasons.

use super::count::Count;
use crate::law::{Built, LawKind};
use crate::solve::{Model, Status};
use crate::table::Table;

/// Viscous forces rule a run if its softening has added this much to its viscous ratio.
const RULING_GAIN: f64 = 0.05;

/// Below this ratio over all cycles the peak depends on the step.
const LIGHT: f64 = 0.008;
/// A nail that rattles in a crushed hole needs this ratio, and this much of it viscous.
const LIGHT_WITH_SLACK: f64 = 0.03;
const LEAST_VISCOUS_WITH_SLACK: f64 = 0.005;

#[derive(Default)]
pub(super) struct DampingHealth {
    ruled: Count,
    /// Those of them that have critical damping or more.
    overdamped: usize,
    largest_viscous_ratio: f64,
    light: Count,
    light_with_slack: Count,
}

impl DampingHealth {
    pub(super) fn add(&mut self, runs: &Table) {
        // Runs with no inertia lack these, and so do shards of the first release.
        if runs.column("viscous_damping").is_none() {
            return;
        }
        for row in 0..runs.rows() {
            let figure = |name: &str| runs.column(name).map_or(f64::NAN, |values| values[row]);
            if !Status::is_finished(figure("status")) {
                continue;
            }
            let run = figure("run");
            let viscous = figure("viscous_damping");
            // The hysteretic ratio passes over the cycles that lose nothing, and those are what matter here.
            let mean_ratio = viscous + figure("linear_damping").max(0.0);
            if mean_ratio < LIGHT {
                self.light.add(run);
            }
            if mean_ratio < LIGHT_WITH_SLACK || viscous < LEAST_VISCOUS_WITH_SLACK {
                self.light_with_slack.add(run);
            }

            // A viscous ratio of 1 or more is not reported.
            let viscous = viscous.min(1.0);
            let whole = viscous + figure("hysteretic_damping").max(0.0);
            let gain = viscous * (1.0 - figure("initial_period") / figure("secant_period"));
            if figure("viscous_work") > 0.0 && gain > RULING_GAIN {
                self.ruled.add(run);
                self.overdamped += usize::from(whole >= 1.0);
                self.largest_viscous_ratio = self.largest_viscous_ratio.max(viscous);
            }
        }
    }

    /// Each warning's runs, and the rest of a sentence that starts with them.
    pub(super) fn warnings(&self, model: &Model) -> [(Count, String); 2] {
        [(self.ruled, self.about_viscous_forces(model)), self.about_light_damping(model)]
    }

    fn about_viscous_forces(&self, model: &Model) -> String {
        let size = if self.largest_viscous_ratio < 1.0 {
            format!("{:.0} % of critical", 100.0 * self.largest_viscous_ratio)
        } else {
            "more than critical".to_owned()
        };
        let no_ratio = if self.overdamped > 0 { ". An overdamped run has no effective damping" } else { "" };
        let cure = match (model.damping.follows_tangent(), model.damping.periods) {
            (false, None) if !model.joint.depends_on_rate() => "structure.damping_on = \"tangent\"",
            (_, Some(_)) if !model.joint.depends_on_rate() => {
                "structure.damping_on = \"tangent\" and no damping_periods"
            }
            _ => "a lower structure.damping",
        };
        format!(
            "softened until viscous forces ruled the response: at the secant period the viscous damping reaches {size}, \
             so peaks are likely too small{no_ratio}. Compare with {cure}"
        )
    }

    fn about_light_damping(&self, model: &Model) -> (Count, String) {
        let (count, cause) = match model.dynamic() {
            // A free vibration has its peak at the start.
            Some(dynamic) if dynamic.release.is_some() => (Count::default(), ""),
            Some(_) if has_slack(model) => (self.light_with_slack, " for a nail that rattles in its crushed hole"),
            Some(dynamic) if dynamic.excitations[0].moves_ground || !is_linear(model) => (self.light, ""),
            _ => (Count::default(), ""),
        };
        let text = format!(
            "had so little damping{cause} that the peak slip may not converge: it can change by 5 % or more with the \
             step or with a slight change of input. Compare with half the solver.dt, or raise structure.damping"
        );
        (count, text)
    }
}

fn is_linear(model: &Model) -> bool {
    model.joint.parts.iter().all(|part| matches!(part.kind, LawKind::Linear | LawKind::Viscous))
}

/// Whether the joint has a finite-element nail, which crushes a hole in which nothing holds it.
fn has_slack(model: &Model) -> bool {
    let mut recipes = model.joint.parts_with(&model.base.joint).filter_map(|(part, values)| part.recipe(values));
    recipes.any(|(recipe, values, _)| matches!(recipe.build(values), Built::Mechanism(_)))
}

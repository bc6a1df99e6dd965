//! What the drivers are given.

use super::SteadyParts;
use crate::law::{Joint, LawKind, Network, Range, STRETCH};
use crate::loading::{Control, Excitation, Path};
use crate::numeric::Real;
use crate::structure::{Factors, Layout, Mode, Structure};
use crate::units::{Labels, Units};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;
use std::sync::atomic::AtomicBool;

/// Steps to the initial period when the user sets no step.
const STEPS_PER_PERIOD: f64 = 64.0;

/// All that the runs of a scenario have in common.
#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) units: Units,
    pub(crate) joint: Joint,
    /// `None` for one joint, or for an oscillator.
    pub(crate) structure: Option<Structure>,
    /// Whether the slip is a rotation, and the load a moment.
    pub(crate) is_rotation: bool,
    pub(crate) analysis: Analysis,
    /// The scenario as written, before a study varies it.
    pub(crate) base: Case,
}

#[derive(Clone)]
pub(crate) enum Analysis {
    /// With `parts`, the thesis's regressions on load stand in for the joint's tables.
    Steady {
        loads: Vec<f64>,
        parts: Option<SteadyParts>,
    },
    QuasiStatic(Path),
    Dynamic(Dynamic),
}

#[derive(Clone)]
pub(crate) struct Dynamic {
    /// A run takes one of these.
    pub(crate) excitations: Vec<Excitation>,
    /// The slip, or the force on the mass, from which it is let go.
    pub(crate) release: Option<(Control, f64)>,
    pub(crate) integrator: Integrator,
    pub(crate) dt: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Integrator {
    #[default]
    Newmark,
    Dopri5,
}

/// The numbers that may differ from one run to the next.
#[derive(Debug, Clone)]
pub(crate) struct Case {
    /// See [`Joint::values`].
    pub(crate) joint: Vec<f64>,
    /// An oscillator's own, or factors on those of any other structure.
    pub(crate) joints: f64,
    pub(crate) mass: f64,
    /// Factors on such a structure.
    pub(crate) elasticity: f64,
    pub(crate) spacing: f64,
    pub(crate) loads: f64,
    pub(crate) damping: f64,
    /// Of the mass above the joints, for P-delta. Infinite if there is none.
    pub(crate) height: f64,
    pub(crate) collapse_slip: f64,
    /// Factors on the loading's size and speed.
    pub(crate) scale: f64,
    pub(crate) speed: f64,
    /// Which of the excitations.
    pub(crate) record: usize,
}

/// One number of a [`Case`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Target {
    Joint(usize),
    Joints,
    Mass,
    Elasticity,
    Spacing,
    Loads,
    Damping,
    Height,
    CollapseSlip,
    Scale,
    Speed,
}

impl Case {
    pub(crate) fn new(joint: &Joint) -> Self {
        Self {
            joint: joint.values(),
            joints: 1.0,
            mass: 1.0,
            elasticity: 1.0,
            spacing: 1.0,
            loads: 1.0,
            damping: 0.0,
            height: f64::INFINITY,
            collapse_slip: joint.collapse_slip,
            scale: 1.0,
            speed: 1.0,
            record: 0,
        }
    }

    pub(crate) fn factors(&self) -> Factors {
        let Self { mass, joints, elasticity, spacing, loads, .. } = *self;
        Factors { mass, joints, elasticity, spacing, loads }
    }

    pub(crate) fn value(&self, target: Target) -> f64 {
        match target {
            Target::Joint(index) => self.joint[index],
            _ => *Self { joint: Vec::new(), ..*self }.value_mut(target),
        }
    }

    pub(crate) fn value_mut(&mut self, target: Target) -> &mut f64 {
        match target {
            Target::Joint(index) => &mut self.joint[index],
            Target::Joints => &mut self.joints,
            Target::Mass => &mut self.mass,
            Target::Elasticity => &mut self.elasticity,
            Target::Spacing => &mut self.spacing,
            Target::Loads => &mut self.loads,
            Target::Damping => &mut self.damping,
            Target::Height => &mut self.height,
            Target::CollapseSlip => &mut self.collapse_slip,
            Target::Scale => &mut self.scale,
            Target::Speed => &mut self.speed,
        }
    }
}

/// Each nail's own values of the joint, by its index in the structure.
pub(crate) type NailValues<'a> = &'a dyn Fn(usize) -> Vec<f64>;

/// What to keep of a run, and when to give up on it.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) cycles: bool,
    /// Only for one case at a time.
    pub(crate) history: bool,
    pub(crate) cancelled: &'a AtomicBool,
    /// Also only for one case at a time.
    pub(crate) nails: Option<NailValues<'a>>,
}

impl Model {
    pub(crate) fn dynamic(&self) -> Option<&Dynamic> {
        match &self.analysis {
            Analysis::Dynamic(dynamic) => Some(dynamic),
            _ => None,
        }
    }

    pub(crate) fn runs_in_lanes(&self) -> bool {
        self.structure.is_none() && self.joint.runs_in_lanes()
    }

    /// The units of the slip and the load.
    pub(crate) fn labels(&self) -> Labels {
        self.units.labels().turning(self.is_rotation)
    }

    /// The names that results are split by: a joint's parts, or a building's storeys.
    pub(crate) fn sources(&self) -> Vec<String> {
        self.structure
            .as_ref()
            .map_or_else(|| self.joint.sources().iter().map(|part| part.name.clone()).collect(), Structure::sources)
    }

    /// Only storeys have one. Their drifts stand for the slip in an IDA.
    pub(crate) fn collapse_drift(&self) -> Option<f64> {
        if let Layout::Storeys(building) = &self.structure.as_ref()?.layout { building.collapse_drift } else { None }
    }

    pub(crate) fn records(&self) -> usize {
        self.dynamic().map_or(1, |dynamic| dynamic.excitations.len())
    }

    /// Every parameter that a study can vary: its name, its place in a case, and its range.
    pub(crate) fn parameters(&self) -> Vec<(String, Target, Range)> {
        let of_joint =
            self.joint.parts.iter().flat_map(|part| part.parameters().map(move |parameter| (part, parameter)));
        // Steady loops know nothing of sticking or of the additions to the Kelvin law.
        let is_idle = |kind: LawKind, name: &str| {
            let is_steady = matches!(self.analysis, Analysis::Steady { .. }) && kind == LawKind::Kelvin;
            name == STRETCH.name || is_steady && !["A", "K", "B", "C1", "slip"].contains(&name)
        };
        let has_joints =
            self.structure.as_ref().is_none_or(|own| !matches!(own.layout, Layout::Frame(_)) || own.most_nails() > 0.0);
        let mut parameters: Vec<_> = of_joint
            .enumerate()
            .filter(|(_, (part, parameter))| has_joints && !is_idle(part.kind, parameter.name))
            .map(|(index, (part, parameter))| {
                let dot = if part.name.is_empty() { "" } else { "." };
                (format!("{}{dot}{}", part.name, parameter.name), Target::Joint(index), parameter.range)
            })
            .collect();
        let mut add = |name: &str, target, range| parameters.push((name.to_owned(), target, range));
        add("loading.scale", Target::Scale, Range::Positive);
        if self.base.collapse_slip.is_finite() {
            add("collapse_slip", Target::CollapseSlip, Range::Positive);
        }
        if self.base.height.is_finite() && self.dynamic().is_some() {
            add("structure.height", Target::Height, Range::Positive);
        }
        let mesh = self.structure.as_ref().map(|structure| structure.unturned(self.base.factors())).unwrap_or_default();
        let (is_dynamic, is_built) = (self.dynamic().is_some(), self.structure.is_some());
        let of_structure = [
            (
                "mass",
                Target::Mass,
                Range::Positive,
                is_dynamic || mesh.storeys.iter().any(|storey| storey.leaning > 0.0),
            ),
            ("joints", Target::Joints, Range::Positive, is_dynamic || is_built),
            ("damping", Target::Damping, Range::Fraction, is_dynamic),
            ("E", Target::Elasticity, Range::Positive, !mesh.members.is_empty()),
            (
                "spacing",
                Target::Spacing,
                Range::Between(0.1, 10.0),
                self.structure.as_ref().is_some_and(Structure::has_spacing),
            ),
            ("loads", Target::Loads, Range::NotNegative, !mesh.loads.is_empty()),
        ];
        of_structure
            .into_iter()
            .filter(|own| own.3)
            .for_each(|(name, target, range, _)| add(&format!("structure.{name}"), target, range));
        match &self.analysis {
            Analysis::QuasiStatic(_) if self.joint.depends_on_rate() => {
                add("loading.rate", Target::Speed, Range::Positive)
            }
            Analysis::Dynamic(dynamic)
                if matches!(dynamic.excitations[0].waveform, crate::loading::Waveform::Sine { .. }) =>
            {
                add("loading.frequency", Target::Speed, Range::Positive);
            }
            _ => {}
        }
        parameters
    }

    /// Whether the joint of `case` is a sound law for this analysis. Steady loops always are.
    pub(crate) fn is_sound(&self, case: &Case) -> bool {
        let stands = || case.height.is_infinite() || self.leaning_stiffness(case) < self.initial_stiffness(case);
        matches!(self.analysis, Analysis::Steady { .. }) || (self.joint.is_sound(&case.joint) && stands())
    }

    /// Of one joint. A joint of dashpots alone has none, and 1 then only sets the solver's scale.
    pub(crate) fn initial_stiffness(&self, case: &Case) -> f64 {
        self.joint.initial_stiffness(&case.joint).unwrap_or(1.0)
    }

    pub(crate) fn initial_period(&self, case: &Case) -> f64 {
        let stiffness = self.initial_stiffness(case);
        match &self.structure {
            Some(structure) => Mode::main_period(&structure.mesh(case.factors(), stiffness).modes(stiffness)),
            None => TAU * (case.mass / (case.joints * stiffness)).sqrt(),
        }
    }

    /// What P-delta takes from the stiffness of one joint.
    pub(crate) fn leaning_stiffness(&self, case: &Case) -> f64 {
        case.mass * self.units.gravity() / (case.height * case.joints)
    }

    /// Higher modes need more.
    fn steps_per_period(&self) -> f64 {
        let has_more_modes = match self.structure.as_ref().map(|structure| &structure.layout) {
            Some(Layout::Storeys(building)) => building.storeys.len() > 1,
            other => other.is_some(),
        };
        STEPS_PER_PERIOD * if has_more_modes { 2.0 } else { 1.0 }
    }

    /// How a dynamic run's time is cut up.
    pub(crate) fn grid(&self, dynamic: &Dynamic, case: &Case) -> Grid {
        let (interval, intervals) = dynamic.excitations[case.record].waveform.intervals(case.speed);
        let steps_for = |dt: f64| (interval / dt * (1.0 - 1e-9)).ceil().clamp(1.0, 1e12) as usize;
        let substeps = dynamic.dt.map_or_else(
            || {
                // Rounding up to three binary digits lets similar samples share a batch.
                let least = steps_for(self.initial_period(case) / self.steps_per_period());
                least.next_multiple_of(1 << least.ilog2().saturating_sub(2))
            },
            steps_for,
        );
        Grid { interval, intervals, substeps }
    }

    /// Cases with the same key take the same steps by the same rules, and can advance together.
    pub(crate) fn batch_key(&self, case: &Case) -> (usize, usize, u64, u64) {
        let additions = self
            .joint
            .parts_with(&case.joint)
            .fold(0, |bits, (part, values)| bits << 1 | u64::from(part.has_additions(values)));
        (
            case.record,
            self.dynamic().map_or(0, |dynamic| self.grid(dynamic, case).substeps),
            case.speed.to_bits(),
            additions,
        )
    }
}

/// The excitation's intervals, each cut into equal steps.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Grid {
    pub(crate) interval: f64,
    pub(crate) intervals: usize,
    pub(crate) substeps: usize,
}

impl Grid {
    pub(crate) fn dt(&self) -> f64 {
        self.interval / self.substeps as f64
    }

    pub(crate) fn steps(&self) -> usize {
        self.intervals.saturating_mul(self.substeps)
    }
}

/// Cases side by side in lanes.
pub(super) struct Batch<'a, R> {
    pub(super) model: &'a Model,
    pub(super) cases: &'a [&'a Case],
    pub(super) request: Request<'a>,
    pub(super) zero: R,
    pub(super) initial_stiffness: R,
}

impl<'a, R: Real> Batch<'a, R> {
    #[inline(always)]
    pub(super) fn new(zero: R, model: &'a Model, cases: &'a [&'a Case], request: Request<'a>) -> Self {
        let mut batch = Self { model, cases, request, zero, initial_stiffness: zero };
        batch.initial_stiffness = batch.each(|case| model.initial_stiffness(case));
        batch
    }

    #[inline(always)]
    pub(super) fn each(&self, value: impl Fn(&Case) -> f64) -> R {
        self.zero.with_lanes(|lane| value(self.cases[lane.min(self.cases.len() - 1)]))
    }

    #[inline(always)]
    pub(super) fn network(&self) -> Network<'a, R> {
        Network::new(&self.model.joint, &self.joint_values(), self.initial_stiffness)
    }

    #[inline(always)]
    pub(super) fn joint_values(&self) -> Vec<R> {
        let mut values = Vec::new();
        for index in 0..self.model.base.joint.len() {
            values.push(self.each(|case| case.joint[index]));
        }
        values
    }
}

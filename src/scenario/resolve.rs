//! Puts a scenario's tables together, and writes it out again with nothing left to defaults.

use super::document::{entry, read, tag};
use super::joint::{JointInput, read_joint};
use super::keys::{Loading, Measure, ScenarioKeys, Structure, StudyKeys};
use super::{Context, Scenario, dynamic, earthquake, quasi_static, study};
use crate::error::{Error, Result, Under};
use crate::files::{Inputs, Provenance, sha256};
use crate::numeric::rounded;
use crate::solve::{self, Analysis, Case, Model, Request, Status};
use crate::study::{Keep, Study};
use crate::table::Table;
use crate::units::Dimension;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use toml::Value;

/// A scenario that is ready to run.
pub(crate) struct Resolved {
    pub(crate) study: Study,
    pub(crate) keep: Keep,
    pub(crate) provenance: Provenance,
    /// The same wherever the scenario and its files are kept, and different if anything else is.
    pub(crate) fingerprint: String,
    /// What is being run, in a line or two.
    pub(crate) description: String,
    pub(crate) warnings: Vec<String>,
    /// The test that run 0 is compared with.
    pub(crate) measured: Option<crate::lab::Reduction>,
    /// What is known before any run, by its name in the result file.
    pub(crate) tables: Vec<(String, Table)>,
}

impl Scenario {
    pub(crate) fn resolve(&self) -> Result<Resolved> {
        self.resolve_keys().map_err(|error| self.document.locate(error))
    }

    fn resolve_keys(&self) -> Result<Resolved> {
        let mut table = self.document.table.clone();
        if let Some(structure) = table
            .get_mut("structure")
            .and_then(Value::as_table_mut)
            .filter(|structure| entry(structure, "kind").is_none())
        {
            structure.insert("kind".into(), "oscillator".into());
        }
        let mut keys: ScenarioKeys = read(&table.into())?;
        let is_steady = matches!(keys.loading, Loading::Steady(_));
        let mut context = Context {
            units: keys.units,
            is_steady,
            folder: &self.folder,
            inputs: self.inputs.clone(),
            warnings: Vec::new(),
            measured: None,
            tables: Vec::new(),
            has_assumed_loops: false,
        };
        let input = read_joint(&mut keys.joint, &mut context).under("joint")?;
        context
            .warnings
            .extend(input.joint.parts.iter().filter(|_| !is_steady).filter_map(super::law::thin_loop_warning));
        if context.has_assumed_loops && !matches!(keys.loading, Loading::Monotonic(_)) {
            context.warnings.push("a backbone says nothing about loops, so their shape and damping are assumed; set loop_A, loop_B and loop_damping.".into());
        }
        let model = model(&mut keys, &input, &mut context)?;
        let description = describe(&model, &input);
        let study = study::study(keys.study.as_mut(), model, input.scatter, &mut context).under("study")?;
        if let (Some(StudyKeys::Ida(ida)), Loading::Earthquake(loading)) = (&keys.study, &keys.loading) {
            let is_overruled = ida.measure != Measure::Scale
                && (loading.scale != 1.0
                    || loading.scale_to_pga.or(loading.scale_to_sa).is_some_and(|_| !ida.together));
            context.warnings.extend(is_overruled.then(|| {
                "the study scales the records to its intensities, so the loading's own scaling has no effect.".into()
            }));
        }
        let keep = study::keep(&mut keys.output, &study).under("output")?;
        let seed = match (&keys.study, &keys.loading) {
            (Some(StudyKeys::MonteCarlo(study) | StudyKeys::Sobol(study)), _) => study.seed,
            (Some(StudyKeys::Ida(study)), _) if study.samples > 0 => study.seed,
            (Some(StudyKeys::Spectrum(study)), _) if study.samples > 0 => study.seed,
            (_, Loading::Earthquake(loading)) => loading.synthetic.as_ref().map_or(0, |synthetic| synthetic.seed),
            _ => 0,
        };
        let table = resolved_table(&keys)?;
        let scenario = toml::to_string(&table).map_err(unwritable)?;
        let fingerprint = fingerprint(table.into(), &context.inputs);
        let provenance =
            Provenance { title: keys.title.clone(), units: keys.units.name(), scenario, seed, inputs: context.inputs };
        Ok(Resolved {
            study,
            keep,
            provenance,
            fingerprint,
            description,
            warnings: context.warnings,
            measured: context.measured,
            tables: context.tables,
        })
    }
}

fn model(keys: &mut ScenarioKeys, input: &JointInput, context: &mut Context<'_>) -> Result<Model> {
    let joint = &input.joint;
    let unloaded = Analysis::Steady { loads: Vec::new(), parts: None };
    let mut model = Model { units: keys.units, joint: joint.clone(), analysis: unloaded, base: Case::new(joint) };
    if let Some(Structure::Oscillator(oscillator)) = &keys.structure {
        dynamic::oscillator(oscillator, keys.units, &mut model.base).under("structure")?;
    }
    let (excitations, release) = match &mut keys.loading {
        Loading::Steady(steady) => return without_mass(quasi_static::steady(steady, input), model, keys, context),
        Loading::Cyclic(cyclic) => {
            return without_mass(quasi_static::cyclic(cyclic, joint, context), model, keys, context);
        }
        Loading::History(history) => {
            return without_mass(quasi_static::history(history, joint, context), model, keys, context);
        }
        Loading::Monotonic(push) => {
            return without_mass(quasi_static::monotonic(push, joint, context), model, keys, context);
        }
        _ if keys.structure.is_none() => {
            return Err(Error::input("this loading moves a mass, and there is none")
                .help("add [structure] with joints and mass or weight")
                .under("kind")
                .under("loading"));
        }
        Loading::Earthquake(earthquake) => (earthquake::excitations(earthquake, context).under("loading")?, None),
        Loading::Harmonic(harmonic) => (vec![dynamic::harmonic(harmonic).under("loading")?], None),
        Loading::Force(force) => (vec![dynamic::force(force, context).under("loading")?], None),
        Loading::Release(release) => {
            dynamic::release(release, &model).map(|(quiet, from)| (vec![quiet], Some(from))).under("loading")?
        }
    };
    model.analysis = Analysis::Dynamic(dynamic::solved_by(&keys.solver, excitations, release, &model, context)?);
    Ok(model)
}

fn without_mass(
    analysis: Result<Analysis>,
    mut model: Model,
    keys: &ScenarioKeys,
    context: &mut Context<'_>,
) -> Result<Model> {
    model.analysis = analysis.under("loading")?;
    if keys.structure.is_some() || keys.solver.dt.is_some() {
        context
            .warnings
            .push("this loading acts slowly on one joint, so [structure] and [solver] have no effect.".into());
    }
    if let Analysis::Steady { loads, .. } = &model.analysis {
        let request = Request { cycles: false, history: false, cancelled: &AtomicBool::new(false) };
        let trial = solve::run(&model, &[&model.base], request).remove(0);
        if trial.status == Status::Collapsed {
            let error = Error::input(format!(
                "the joint cannot carry {} {} in steady cycling",
                loads[trial.steps],
                model.units.label(Dimension::Force)
            ));
            return Err(error
                .help("lower the load, or use kind = \"cyclic\" under slip control")
                .under(trial.steps)
                .under("loads")
                .under("loading"));
        }
    }
    Ok(model)
}

fn describe(model: &Model, input: &JointInput) -> String {
    let mut text = format!("Joint: {}", input.description);
    if model.dynamic().is_some() {
        let (base, force) = (&model.base, model.units.label(Dimension::Force));
        let (weight, period) = (rounded(base.mass * model.units.gravity()), rounded(model.initial_period(base)));
        let joints = if base.joints == 1.0 { "1 joint".into() } else { format!("{} joints", base.joints) };
        text += &format!(
            "\nStructure: a weight of {weight} {force} on {joints}, initial period {period} s, viscous damping {}",
            base.damping
        );
    }
    text
}

pub(super) fn unwritable(cause: toml::ser::Error) -> Error {
    Error::input(format!("the scenario holds a value that TOML cannot: {cause}"))
}

fn resolved_table(keys: &ScenarioKeys) -> Result<toml::Table> {
    let mut table = toml::Table::try_from(keys).map_err(unwritable)?;
    for key in ["structure", "loading", "study"] {
        table.get_mut(key).map(tag);
    }
    Ok(table)
}

fn fingerprint(mut scenario: Value, inputs: &Inputs) -> String {
    fn replace_paths(value: &mut Value, inputs: &Inputs) {
        match value {
            Value::String(text) => {
                *text = inputs.0.get(Path::new(text)).map_or_else(|| text.clone(), |bytes| sha256(bytes))
            }
            Value::Array(items) => items.iter_mut().for_each(|item| replace_paths(item, inputs)),
            Value::Table(table) => table.iter_mut().for_each(|(_, item)| replace_paths(item, inputs)),
            _ => {}
        }
    }
    replace_paths(&mut scenario, inputs);
    sha256(format!("{} {scenario}", env!("CARGO_PKG_VERSION")).as_bytes())[..16].to_owned()
}

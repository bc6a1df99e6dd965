//! Puts a scenario's tables together, and writes it out again with nothing left to defaults.

use super::document::{entry, read, tag};
use super::joint::{JointInput, read_joint};
use super::keys::{Loading, Measure, ScenarioKeys, Structure, StudyKeys};
use super::{Context, Scenario, damping, dynamic, earthquake, quasi_static, structure, study};
use crate::error::{Error, Result, Under};
use crate::files::{Inputs, Provenance, sha256};
use crate::numeric::rounded;
use crate::solve::{self, Analysis, Case, Model, Request, Status};
use crate::structure::DampingForm;
use crate::study::{Keep, Study};
use crate::table::Table;
use crate::units::Dimension;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use toml::Value;

/// A scenario that is ready to run.
pub(crate) struct Resolved {
    pub(crate) study: Study,
    pub(crate) keep: Keep,
    pub(crate) provenance: Provenance,
    /// The scenario's own file and those that it names, which its result must not replace.
    pub(crate) files_read: Vec<PathBuf>,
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
        let structure = table.iter_mut().find(|(key, _)| super::document::plain(key) == "structure");
        let of_nails = match structure.and_then(|(_, structure)| structure.as_table_mut()) {
            Some(structure) => structure::take_scatter(structure).under("structure")?,
            None => None,
        };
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
        let needs_no_joint = matches!(&keys.structure, Some(Structure::Frame(frame)) if frame.connections.values().all(|own| own.count() == 0));
        if keys.joint.is_empty() && !needs_no_joint {
            return Err(super::document::missing("joint"));
        }
        let input = if keys.joint.is_empty() {
            JointInput::unused()
        } else {
            read_joint(&mut keys.joint, &mut context).under("joint")?
        };
        context
            .warnings
            .extend(input.joint.parts.iter().filter(|_| !is_steady).filter_map(super::law::thin_loop_warning));
        if context.has_assumed_loops && !matches!(keys.loading, Loading::Monotonic(_) | Loading::Static(_)) {
            context.warnings.push("a backbone says nothing about loops, so their shape and damping are assumed; set loop_A, loop_B and loop_damping.".into());
        }
        let model = model(&mut keys, of_nails.is_some(), &input, &mut context)?;
        let description = describe(&model, &input, &mut context);
        let mut study = study::study(
            keys.study.as_mut(),
            model,
            input.scatter.clone().filter(|_| of_nails.is_none()),
            &mut context,
        )
        .under("study")?;
        if let (Some(StudyKeys::Ida(ida) | StudyKeys::Damping(ida)), Loading::Earthquake(loading)) =
            (&keys.study, &keys.loading)
        {
            let is_overruled = ida.measure != Measure::Scale
                && (loading.scale != 1.0
                    || loading.scale_to_pga.or(loading.scale_to_sa).is_some_and(|_| !ida.together));
            context.warnings.extend(is_overruled.then(|| {
                "the study scales the records to its intensities, so the loading's own scaling has no effect.".into()
            }));
        }
        let keep = study::keep(&mut keys.output, &study).under("output")?;
        let study_seed = match &keys.study {
            Some(StudyKeys::MonteCarlo(study) | StudyKeys::Sobol(study)) => Some(study.seed),
            Some(StudyKeys::Ida(study) | StudyKeys::Damping(study)) if study.samples > 0 => Some(study.seed),
            Some(StudyKeys::Spectrum(study)) if study.samples > 0 => Some(study.seed),
            _ => of_nails.as_ref().map(|_| 1),
        };
        let synthetic =
            if let Loading::Earthquake(loading) = &keys.loading { loading.synthetic.as_ref() } else { None };
        let seed = study_seed.or(synthetic.map(|synthetic| synthetic.seed)).unwrap_or(0);
        let each_nail =
            of_nails.as_ref().map(|scatter| structure::each_nail(scatter, input.scatter, seed, &study.model));
        study.each_nail = each_nail.transpose().under("scatter").under("structure")?;
        let mut table = resolved_table(&keys)?;
        if let (Some(scatter), Some(Value::Table(structure))) = (of_nails, table.get_mut("structure")) {
            structure.insert("scatter".into(), scatter);
        }
        let scenario = toml::to_string(&table).map_err(unwritable)?;
        let fingerprint = fingerprint(table.into(), &context.inputs);
        // A result that is run again may be renewed in place, like any earlier result.
        let own_file = self.file.iter().filter(|file| !crate::files::is_result_file(file));
        let files_read = own_file.chain(context.inputs.0.keys()).cloned().collect();
        let provenance =
            Provenance { title: keys.title.clone(), units: keys.units.name(), scenario, seed, inputs: context.inputs };
        Ok(Resolved {
            study,
            keep,
            provenance,
            files_read,
            fingerprint,
            description,
            warnings: context.warnings,
            measured: context.measured,
            tables: context.tables,
        })
    }
}

fn model(keys: &mut ScenarioKeys, has_scatter: bool, input: &JointInput, context: &mut Context<'_>) -> Result<Model> {
    let (joint, unloaded) = (input.joint.clone(), Analysis::Steady { loads: Vec::new(), parts: None });
    let mut model = Model {
        units: keys.units,
        base: Case::new(&joint),
        joint,
        structure: None,
        is_rotation: false,
        damping: DampingForm::default(),
        analysis: unloaded,
    };

    keys.structure
        .as_mut()
        .map(|own| structure::build(own, has_scatter, &keys.loading, &mut model, &mut context.warnings))
        .transpose()
        .under("structure")?;
    if let Some(structure) = &keys.structure {
        model.damping = damping::form(structure, &model, &mut context.warnings).under("structure")?;
    }
    loaded(keys, input, model, context)
}

fn loaded(keys: &mut ScenarioKeys, input: &JointInput, mut model: Model, context: &mut Context<'_>) -> Result<Model> {
    let (excitations, release) = match &mut keys.loading {
        Loading::Steady(_) if model.structure.is_some() => {
            let error = Error::input("steady cycling is defined for one joint only");
            return Err(error.help("use kind = \"cyclic\" with control = \"load\"").under("kind").under("loading"));
        }
        Loading::Static(own) => return without_mass(quasi_static::own_loads(own, &model), model, keys, context),
        Loading::Steady(steady) => return without_mass(quasi_static::steady(steady, input), model, keys, context),
        Loading::Cyclic(cyclic) => {
            return without_mass(quasi_static::cyclic(cyclic, &model, context), model, keys, context);
        }
        Loading::History(history) => {
            return without_mass(quasi_static::history(history, &model, context), model, keys, context);
        }
        Loading::Monotonic(push) => {
            return without_mass(quasi_static::monotonic(push, &model, context), model, keys, context);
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
            structure::check_masses(&model).under("structure")?;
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
    if model.structure.is_some() {
        context.warnings.extend(keys.solver.dt.map(|_| "this loading acts slowly, so [solver] has no effect.".into()));
    } else if keys.structure.is_some() || keys.solver.dt.is_some() {
        context
            .warnings
            .push("this loading acts slowly on one joint, so [structure] and [solver] have no effect.".into());
    }
    if let Analysis::Steady { loads, .. } = &model.analysis {
        let request =
            Request { cycles: false, history: false, cancelled: &AtomicBool::new(false), workspace: None, nails: None };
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

fn describe(model: &Model, input: &JointInput, context: &mut Context<'_>) -> String {
    let mut text = format!("Joint: {}", input.description);
    if let Some(built) = &model.structure {
        text += &format!("\n{}", structure::initial_properties(built, model, context));
    } else if model.dynamic().is_some() {
        let (base, force) = (&model.base, model.units.label(Dimension::Force));
        let (weight, period) = (rounded(base.mass * model.units.gravity()), rounded(model.initial_period(base)));
        let joints = if base.joints == 1.0 { "1 joint".into() } else { format!("{} joints", base.joints) };
        text += &format!(
            "\nStructure: a weight of {weight} {force} on {joints}, initial period {period} s, {}. Loads and works are those of one joint.",
            model.damping.describe(base.damping)
        );
    }
    text.extend(model.dynamic().and_then(|dynamic| super::earthquake::describe(&dynamic.excitations)));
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

//! The `[study]` and `[output]` tables.

use super::check::{self, unused};
use super::document::{plain, read};
use super::keys::{Draws, Hold, Ida, Measure, MonteCarlo, Output, Spectrum, StudyKeys, Sweep, SweptKeys};
use super::vary::{sampler, varied};
use super::yield_slip::yield_slip;
use super::{Context, Scatter};
use crate::error::{Error, Result, Under};
use crate::law::Range;
use crate::limits::{MAX_HISTORIES, MAX_LEVELS, MAX_RUNS, MAX_STEPS};
use crate::loading::{Excitation, Waveform, pseudo_acceleration};
use crate::numeric::rounded;
use crate::solve::{Case, Model};
use crate::study::{Design, Keep, Level, Levels, Purpose, Study, Variable};
use crate::units::Dimension;
use toml::Value;

/// A dynamic study with more runs than this keeps the cycles of few, unless asked to keep all.
const RUNS_WITH_CYCLES: usize = 1000;

type Planned = Result<(Vec<Variable>, Design)>;

pub(super) fn study(
    keys: Option<&mut StudyKeys>,
    model: Model,
    scatter: Option<Scatter>,
    context: &mut Context<'_>,
) -> Result<Study> {
    let (variables, design) = match keys {
        None => (Vec::new(), Design::Single),
        Some(StudyKeys::MonteCarlo(keys)) => sampler(keys.draws(), &model, scatter)
            .map(|(variables, sampler)| (variables, Design::MonteCarlo(sampler)))?,
        Some(StudyKeys::Sweep(keys)) => sweep(keys, &model)?,
        Some(StudyKeys::Sobol(keys)) => sobol(keys, &model, scatter, context)?,
        Some(StudyKeys::Ida(keys)) => {
            unused(&[("yield_slip", keys.yield_slip.is_some())], "unless the kind is damping")?;
            at_levels(intensities(keys, &model, Purpose::Fragility)?, keys.draws(), &model, scatter)?
        }
        Some(StudyKeys::Damping(keys)) => {
            ground_motions(&model)?;
            let purpose = Purpose::Damping(yield_slip(keys.yield_slip, &model, &mut context.warnings)?);
            at_levels(intensities(keys, &model, purpose)?, keys.draws(), &model, scatter)?
        }
        Some(StudyKeys::Spectrum(keys)) => at_levels(periods(keys, &model)?, keys.draws(), &model, scatter)?,
    };
    let study = Study::new(model, variables, design);
    check::count("the number of runs", study.runs(), MAX_RUNS)?;
    Ok(study)
}

fn sweep(keys: &Sweep, model: &Model) -> Planned {
    if keys.vary.is_empty() {
        return Err(Error::input("nothing is varied")
            .help("add [study.vary] with a line such as \"wood.K\" = { factors = [0.5, 1, 2] }"));
    }
    let factors = |variable: &Variable, value: &Value| {
        let SweptKeys { factors } = read(value)?;
        check::list("factors", &factors, Range::NotNegative)?;
        match factors.iter().position(|&factor| !variable.allows(factor, &model.base)) {
            Some(index) => {
                let error =
                    Error::input(format!("a factor of {} takes {} out of its range", factors[index], variable.name));
                Err(error
                    .help(format!("the parameter must stay {}", variable.range.describe()))
                    .under(index)
                    .under("factors"))
            }
            None => Ok(factors),
        }
    };
    let (variables, factors) = varied(&keys.vary, model, factors).under("vary")?.into_iter().unzip();
    Ok((variables, Design::Sweep { factors, grid: keys.grid }))
}

fn sobol(keys: &mut MonteCarlo, model: &Model, mut scatter: Option<Scatter>, context: &mut Context<'_>) -> Planned {
    if !keys.correlations.is_empty() {
        return Err(Error::input("Sobol indices are defined for independent parameters only")
            .help("remove the correlations")
            .under("correlations"));
    }
    if keys.vary.is_empty()
        && scatter.as_mut().is_some_and(|scatter| !std::mem::take(&mut scatter.correlations).is_empty())
    {
        context.warnings.push(
            "Sobol indices need independent parameters, so the correlations in the joint's own scatter are left out."
                .into(),
        );
    }
    let (variables, sampler) = sampler(keys.draws(), model, scatter)?;
    check::count("the number of varied parameters", variables.len(), usize::MAX)
        .map_err(|error| error.help("add [study.vary]"))?;
    Ok((variables, Design::Sobol(sampler)))
}

fn at_levels(levels: Levels, draws: Draws<'_>, model: &Model, scatter: Option<Scatter>) -> Planned {
    if draws.samples == 0 {
        unused(
            &[("vary", !draws.vary.is_empty()), ("correlations", !draws.correlations.is_empty())],
            "without samples",
        )
        .map_err(|error| error.help("add samples"))?;
        return Ok((Vec::new(), Design::Levels(levels, None)));
    }
    sampler(draws, model, scatter).map(|(variables, sampler)| (variables, Design::Levels(levels, Some(sampler))))
}

fn ground_motions(model: &Model) -> Result<&[Excitation]> {
    let motions = model.dynamic().map(|dynamic| &dynamic.excitations[..]).filter(|motions| motions[0].moves_ground);
    motions.ok_or_else(|| {
        Error::input("this study needs ground motions").help("set the loading's kind to \"earthquake\"").under("kind")
    })
}

fn levels(key: &str, values: &[f64]) -> Result<Vec<f64>> {
    check::list(key, values, Range::Positive)?;
    check::count(&format!("the number of {key}"), values.len(), MAX_LEVELS).under(key)?;
    check::rising(key, values).and(Ok(values.to_vec()))
}

fn intensities(keys: &mut Ida, model: &Model, purpose: Purpose) -> Result<Levels> {
    unused(&[("period", keys.period.is_some() && keys.measure != Measure::Sa)], "unless the measure is sa")?;
    if !keys.limits.is_empty() {
        levels("limits", &keys.limits)?;
    }
    if let Some(most) = model.collapse_drift().filter(|most| keys.limits.iter().any(|limit| limit > most)) {
        let error = Error::input(format!("a limit is past the drift ratio of collapse, {most}"));
        return Err(error.help("for a wall or storeys the limits are drift ratios, as in 0.02").under("limits"));
    }
    if keys.measure == Measure::Sa {
        check::positive("period", *keys.period.get_or_insert(model.initial_period(&model.base)))?;
    }
    let intensity = |motion: &Excitation| {
        let intensity = match (keys.measure, &motion.waveform, keys.period) {
            (Measure::Scale, ..) => 1.0,
            (Measure::Sa, Waveform::Recorded { signal, .. }, Some(period)) => {
                motion.amplitude.abs() * pseudo_acceleration(signal, period)
            }
            (Measure::Sa, ..) => {
                return Err(Error::input("a sine wave has no spectrum to scale by")
                    .help("use measure = \"pga\"")
                    .under("measure"));
            }
            (Measure::Pga, waveform, _) => motion.amplitude.abs() * waveform.peak(),
        };
        let flat = || {
            Error::input(format!("{} is zero throughout, so it cannot be scaled", motion.name))
                .help("remove it from the records")
        };
        Some(intensity).filter(|&intensity| intensity > 0.0).ok_or_else(flat)
    };
    let mut of_records = ground_motions(model)?.iter().map(intensity).collect::<Result<Vec<f64>>>()?;
    if keys.together {
        let median =
            libm::exp(of_records.iter().map(|&intensity| libm::log(intensity)).sum::<f64>() / of_records.len() as f64);
        of_records.fill(median);
    }
    let whose = if keys.together { "suite's" } else { "record's" };
    let measure = match (keys.measure, keys.period) {
        (Measure::Sa, Some(period)) => {
            (format!("{whose} spectral acceleration at {} s", rounded(period)), Dimension::Gravity)
        }
        (Measure::Pga, _) => (format!("{whose} peak ground acceleration"), Dimension::Gravity),
        _ => ("factor on the records".into(), Dimension::Ratio),
    };
    Ok(Levels {
        values: levels("intensities", &keys.intensities)?,
        level: Level::Intensity { measure, of_records, limits: keys.limits.clone(), purpose },
    })
}

fn periods(keys: &Spectrum, model: &Model) -> Result<Levels> {
    let (records, values) = (ground_motions(model)?.len(), levels("periods", &keys.periods)?);
    let mass = model.base.mass * (values[0] / model.initial_period(&model.base)).powi(2);
    let steps = |record| {
        model.dynamic().map_or(0, |dynamic| model.grid(dynamic, &Case { mass, record, ..model.base.clone() }).steps())
    };
    if (0..records).any(|record| steps(record) > MAX_STEPS) {
        let error =
            Error::input(format!("a period of {} s would take more than the limit of {MAX_STEPS} steps", values[0]));
        return Err(error.help("start at a longer period").under(0).under("periods"));
    }
    Ok(Levels { values, level: Level::Period { changes_mass: keys.hold == Hold::Joint } })
}

pub(super) fn keep(keys: &mut Output, study: &Study) -> Result<Keep> {
    let runs = study.runs();
    let histories = match &keys.histories {
        Some(Value::String(word)) if plain(word) == "all" => None,
        Some(list) => Some(
            read::<Vec<usize>>(list)
                .map_err(|error| error.help("list run numbers from 0, or write \"all\""))
                .under("histories")?,
        ),
        None => Some(Vec::new()),
    };
    if let Some(run) = histories.iter().flatten().find(|&&run| run >= runs) {
        return Err(Error::input(format!("there is no run {run}"))
            .help(format!("the runs are numbered 0 to {}", runs - 1))
            .under("histories"));
    }
    check::count(
        "the number of histories",
        histories.as_ref().map_or(runs, |listed| listed.len().max(1)),
        MAX_HISTORIES,
    )
    .under("histories")?;
    let all_cycles = *keys.all_cycles.get_or_insert(study.model.dynamic().is_none() || runs <= RUNS_WITH_CYCLES);
    Ok(Keep { histories: histories.map(|listed| listed.into_iter().chain([0]).collect()), all_cycles })
}

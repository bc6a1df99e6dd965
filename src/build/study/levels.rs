//! The intensities or the periods at which a study runs its records.

use crate::error::{Error, Result, Under};
use crate::input::check::{self, unused};
use crate::input::{Hold, Ida, Measure, Spectrum};
use crate::law::Range;
use crate::limits::{MAX_LEVELS, MAX_STEPS};
use crate::loading::{Excitation, Waveform, pseudo_acceleration};
use crate::numeric::rounded;
use crate::solve::{Case, Dynamic, Model};
use crate::study::{Level, Levels, Purpose};
use crate::units::Dimension;

/// The keys with a `period` if, and only if, the measure is a spectral acceleration.
pub(super) fn with_period(keys: &Ida, model: &Model) -> Result<Ida> {
    ground_motions(model)?;
    if keys.measure != Measure::Sa {
        unused(&[("period", keys.period.is_some())], "unless the measure is sa")?;
        return Ok(keys.clone());
    }
    let period = keys.period.unwrap_or_else(|| model.initial_period(&model.base));
    Ok(Ida { period: Some(check::positive("period", period)?), ..keys.clone() })
}

/// For keys from [`with_period`].
pub(super) fn intensities(keys: &Ida, model: &Model, purpose: Purpose) -> Result<Levels> {
    check_limits(&keys.limits, model)?;
    let motions = &ground_motions(model)?.excitations;
    let mut of_records = motions.iter().map(|motion| intensity(motion, keys)).collect::<Result<Vec<f64>>>()?;
    if keys.together {
        let sum_of_logs: f64 = of_records.iter().map(|&intensity| libm::log(intensity)).sum();
        let median = libm::exp(sum_of_logs / of_records.len() as f64);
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
    check_levels("intensities", &keys.intensities)?;
    Ok(Levels {
        values: keys.intensities.clone(),
        level: Level::Intensity { measure, of_records, limits: keys.limits.clone(), purpose },
    })
}

fn check_limits(limits: &[f64], model: &Model) -> Result<()> {
    if limits.is_empty() {
        return Ok(());
    }
    check_levels("limits", limits)?;
    if let Some(collapse_drift) = model.collapse_drift()
        && limits.iter().any(|&limit| limit > collapse_drift)
    {
        let error = Error::input(format!("a limit is past the drift ratio of collapse, {collapse_drift}"));
        return Err(error.help("for a wall or storeys the limits are drift ratios, as in 0.02").under("limits"));
    }
    Ok(())
}

/// Of a motion as the loading has scaled it.
fn intensity(motion: &Excitation, keys: &Ida) -> Result<f64> {
    let intensity = match (keys.measure, &motion.waveform, keys.period) {
        (Measure::Scale, ..) => 1.0,
        (Measure::Pga, waveform, _) => motion.amplitude.abs() * waveform.peak(),
        (Measure::Sa, Waveform::Recorded { signal, .. }, Some(period)) => {
            motion.amplitude.abs() * pseudo_acceleration(signal, period)
        }
        (Measure::Sa, ..) => {
            let error = Error::input("a sine wave has no spectrum to scale by");
            return Err(error.help("use measure = \"pga\"").under("measure"));
        }
    };
    if intensity > 0.0 {
        return Ok(intensity);
    }
    let error = Error::input(format!("{} is zero throughout, so it cannot be scaled", motion.name));
    Err(error.help("remove it from the records"))
}

pub(super) fn periods(keys: &Spectrum, model: &Model) -> Result<Levels> {
    let dynamic = ground_motions(model)?;
    check_levels("periods", &keys.periods)?;
    let shortest = keys.periods[0];
    let mass = model.base.mass * (shortest / model.initial_period(&model.base)).powi(2);
    for record in 0..dynamic.excitations.len() {
        if model.grid(dynamic, &Case { mass, record, ..model.base.clone() }).steps() > MAX_STEPS {
            let error =
                Error::input(format!("a period of {shortest} s would take more than the limit of {MAX_STEPS} steps"));
            return Err(error.help("start at a longer period").under(0).under("periods"));
        }
    }
    Ok(Levels { values: keys.periods.clone(), level: Level::Period { changes_mass: keys.hold == Hold::Joint } })
}

fn ground_motions(model: &Model) -> Result<&Dynamic> {
    match model.dynamic() {
        Some(dynamic) if dynamic.excitations[0].moves_ground => Ok(dynamic),
        _ => {
            let error = Error::input("this study needs ground motions");
            Err(error.help("set the loading's kind to \"earthquake\"").under("kind"))
        }
    }
}

fn check_levels(key: &str, values: &[f64]) -> Result<()> {
    check::list(key, values, Range::Positive)?;
    check::count(&format!("the number of {key}"), values.len(), MAX_LEVELS).under(key)?;
    check::rising(key, values)
}

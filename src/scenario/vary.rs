//! `[study.vary]`: parameters by name, their distributions and their correlations.

use super::Scatter;
use super::check::{self, one_of, unused};
use super::document::{missing, plain, read};
use super::keys::{Correlations, DistributionKeys, DistributionKind, Draws};
use crate::error::{Error, Result, Under, suggest};
use crate::law::Range;
use crate::limits::{MAX_RUNS, MAX_VARIABLES};
use crate::solve::Model;
use crate::study::{Distribution, Sampler, Variable};
use toml::{Table, Value};

/// A mean above this is taken for a value typed in place of a factor.
const LARGEST_FACTOR: f64 = 20.0;
/// Bounds that leave less of a distribution than this are taken for a mistake.
const LEAST_KEPT_SHARE: f64 = 1e-6;

/// With nothing under `vary`, the joint's own scatter is written there.
pub(super) fn sampler(draws: Draws<'_>, model: &Model, scatter: Option<Scatter>) -> Result<(Vec<Variable>, Sampler)> {
    let Draws { samples, seed, sampling, vary, correlations } = draws;
    check::count("samples", samples, MAX_RUNS)?;
    if vary.is_empty() && scatter.is_none() && model.structure.as_ref().is_some_and(|own| own.has_scatter) {
        return Sampler::new(samples, seed, sampling, Vec::new(), &[])
            .map(|sampler| (Vec::new(), sampler))
            .ok_or_else(|| missing("vary"));
    } else if vary.is_empty() {
        let help = "add [study.vary] with a line such as K = { distribution = \"lognormal\", cov = 0.15 }";
        let own = scatter
            .ok_or_else(|| Error::input("nothing is varied, and this joint has no scatter of its own").help(help))?;
        *vary = own.vary;
        let is_given = |own: &(String, String, f64)| {
            correlations.iter().any(|given| [&given.0, &given.1].iter().all(|name| [&own.0, &own.1].contains(name)))
        };
        let kept: Correlations = own.correlations.into_iter().filter(|own| !is_given(own)).collect();
        correlations.extend(kept);
    }
    let (variables, distributions): (Vec<_>, Vec<_>) =
        varied(vary, model, |_, value| distribution(&read(value)?)).under("vary")?.into_iter().unzip();
    let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    let mut pairs: Vec<(usize, usize, f64)> = Vec::new();
    for (index, (first, second, correlation)) in correlations.iter().enumerate() {
        let position = |name: &str| {
            find(name, &names)
                .ok_or_else(|| Error::input(format!("`{name}` is not varied")).help(suggest(name, &names)))
        };
        let pair = || {
            let (first, second) = (position(first)?, position(second)?);
            if first == second
                || pairs.iter().any(|pair| [pair.0, pair.1].contains(&first) && [pair.0, pair.1].contains(&second))
            {
                return Err(Error::input("this correlation is given already")
                    .help("name each pair of different parameters once"));
            }
            Ok((first, second, check::within("a correlation", *correlation, Range::Between(-1.0, 1.0))?))
        };
        pairs.push(pair().under(index).under("correlations")?);
    }
    let contradictory = || {
        Error::input("these correlations contradict each other")
            .help("weaken them, or add the ones that they imply")
            .under("correlations")
    };
    Ok((variables, Sampler::new(samples, seed, sampling, distributions, &pairs).ok_or_else(contradictory)?))
}

/// A name may leave out `structure.` or `loading.`, and its case counts only where it must.
fn find(name: &str, names: &[&str]) -> Option<usize> {
    let bare = |known: &str| known.strip_prefix("structure.").or(known.strip_prefix("loading.")).map(plain);
    let name = name.strip_prefix("joint.").filter(|_| !names.contains(&name)).unwrap_or(name);
    let by = |same: &dyn Fn(&str) -> bool| names.iter().position(|known| same(known));
    by(&|known| known == name).or_else(|| by(&|known| plain(known) == plain(name) || bare(known) == Some(plain(name))))
}

/// Each entry of `vary` with its parameter. Unquoted, `wood.K` is a table within a table.
pub(super) fn varied<T>(
    vary: &Table,
    model: &Model,
    read_one: impl Fn(&Variable, &Value) -> Result<T>,
) -> Result<Vec<(Variable, T)>> {
    let parameters = model.parameters();
    let names: Vec<&str> = parameters.iter().map(|parameter| parameter.0.as_str()).collect();
    let mut found: Vec<(Variable, T)> = Vec::new();
    let mut waiting: Vec<(Vec<&str>, &Value)> =
        vary.iter().rev().map(|(key, value)| (vec![key.as_str()], value)).collect();
    while let Some((path, value)) = waiting.pop() {
        if let Some(inner) = value.as_table().filter(|inner| !inner.is_empty() && inner.values().all(Value::is_table)) {
            waiting.extend(inner.iter().rev().map(|(key, value)| ([&path[..], &[key.as_str()]].concat(), value)));
            continue;
        }
        let written = path.join(".");
        let entry = || {
            let index = find(&written, &names).ok_or_else(|| {
                Error::input(format!("there is no parameter `{written}`")).help(suggest(&written, &names))
            })?;
            let (name, target, range) = parameters[index].clone();
            if found.iter().any(|(variable, _)| variable.target == target) {
                return Err(Error::input(format!("`{name}` is varied twice")).help("remove one of the two"));
            } else if model.base.value(target) == 0.0 {
                return Err(Error::input(format!("`{name}` is zero, so a factor on it changes nothing"))
                    .help("give it a value first"));
            }
            let variable = Variable { name, target, range };
            read_one(&variable, value).map(|read| (variable, read))
        };
        found.push(path.iter().rev().fold(entry(), Under::under)?);
    }
    check::count("the number of varied parameters", found.len(), MAX_VARIABLES).and(Ok(found))
}

fn distribution(keys: &DistributionKeys) -> Result<Distribution> {
    if let Some((key, _)) = [("mean", keys.mean), ("min", keys.min)]
        .into_iter()
        .find(|(_, value)| value.is_some_and(|value| value > LARGEST_FACTOR))
    {
        return Err(Error::input(format!("{key} is a factor on the parameter, and not its value"))
            .help("set the value in the joint, and give factors near 1 here")
            .under(key));
    }
    if let (DistributionKind::Uniform, None, Some(min), Some(max)) = (keys.distribution, keys.cov, keys.min, keys.max) {
        unused(&[("mean", keys.mean.is_some())], "with min and max")?;
        check::within("min", min, Range::Between(0.0, max))?;
        return Ok(Distribution::Uniform { min, max });
    }
    if matches!(keys.distribution, DistributionKind::Uniform) && keys.cov.is_none() {
        return Err(one_of(&[("cov", false), ("min and max", false)]));
    }
    let mean = check::positive("mean", keys.mean.unwrap_or(1.0))?;
    let cov = check::within("cov", keys.cov.ok_or_else(|| missing("cov"))?, Range::Between(0.0, 3.0))
        .map_err(|error| error.help("it is a fraction from 0 to 3: 0.15 for 15 %"))?;
    let half_width = 3f64.sqrt() * cov * mean;
    let whole = match keys.distribution {
        DistributionKind::Normal => Distribution::Normal { mean, sd: cov * mean },
        DistributionKind::Lognormal => Distribution::lognormal(mean, cov),
        DistributionKind::Uniform => Distribution::Uniform { min: mean - half_width, max: mean + half_width },
        DistributionKind::Weibull => Distribution::weibull(mean, cov),
    };
    truncated(whole, keys)
}

fn truncated(whole: Distribution, keys: &DistributionKeys) -> Result<Distribution> {
    if keys.min.is_none() && keys.max.is_none() {
        return Ok(whole);
    }
    let min = keys.min.map(|min| check::within("min", min, Range::NotNegative)).transpose()?;
    let max = check::positive_if_given("max", keys.max)?;
    let (min, max) = (min.unwrap_or(f64::NEG_INFINITY), max.unwrap_or(f64::INFINITY));
    if min >= max {
        return Err(Error::input("min must be below max")
            .help("they are the least and the largest factor")
            .under("min"));
    }
    let truncated = whole.truncated(min, max);
    if truncated.kept_share() >= LEAST_KEPT_SHARE {
        return Ok(truncated);
    }
    let blamed = if min >= keys.mean.unwrap_or(1.0) || keys.max.is_none() { "min" } else { "max" };
    let error = Error::input(format!("{blamed} leaves next to nothing of the distribution"));
    Err(error
        .help("min and max are factors on the parameter, like the mean; put them on either side of it")
        .under(blamed))
}

//! The distribution of one factor.

use crate::error::{Error, Result};
use crate::input::check::{self, missing, none_of, unused};
use crate::input::{DistributionKeys, DistributionKind};
use crate::law::Range;
use crate::study::Distribution;

/// A mean above this is taken for a value typed in place of a factor.
const LARGEST_FACTOR: f64 = 20.0;
/// Bounds that leave less of a distribution than this are taken for a mistake.
const LEAST_KEPT_SHARE: f64 = 1e-6;

pub(super) fn distribution(keys: &DistributionKeys) -> Result<Distribution> {
    for (key, value) in [("mean", keys.mean), ("min", keys.min)] {
        if value.is_some_and(|value| value > LARGEST_FACTOR) {
            let error = Error::input(format!("{key} is a factor on the parameter, and not its value"));
            return Err(error.help("set the value in the joint, and give factors near 1 here").under(key));
        }
    }
    if keys.distribution == DistributionKind::Uniform && keys.cov.is_none() {
        return between_bounds(keys);
    }
    let mean = check::positive("mean", keys.mean.unwrap_or(1.0))?;
    let cov = keys.cov.ok_or_else(|| missing("cov"))?;
    check::within("cov", cov, Range::Between(0.0, 3.0))
        .map_err(|error| error.help("it is a fraction from 0 to 3: 0.15 for 15 %"))?;
    let whole = match keys.distribution {
        DistributionKind::Normal => Distribution::Normal { mean, sd: cov * mean },
        DistributionKind::Lognormal => Distribution::lognormal(mean, cov),
        DistributionKind::Weibull => Distribution::weibull(mean, cov),
        DistributionKind::Uniform => {
            let half_width = 3f64.sqrt() * cov * mean;
            Distribution::Uniform { min: mean - half_width, max: mean + half_width }
        }
    };
    truncated(whole, keys)
}

fn between_bounds(keys: &DistributionKeys) -> Result<Distribution> {
    let (Some(min), Some(max)) = (keys.min, keys.max) else { return Err(none_of(&["cov", "min and max"])) };
    unused(&[("mean", keys.mean.is_some())], "with min and max")?;
    check::within("min", min, Range::Between(0.0, max))?;
    Ok(Distribution::Uniform { min, max })
}

fn truncated(whole: Distribution, keys: &DistributionKeys) -> Result<Distribution> {
    if keys.min.is_none() && keys.max.is_none() {
        return Ok(whole);
    }
    let min = match keys.min {
        Some(min) => check::within("min", min, Range::NotNegative)?,
        None => f64::NEG_INFINITY,
    };
    let max = check::positive_if_given("max", keys.max)?.unwrap_or(f64::INFINITY);
    if min >= max {
        let error = Error::input("min must be below max");
        return Err(error.help("they are the least and the largest factor").under("min"));
    }
    let truncated = whole.truncated(min, max);
    if truncated.kept_share() >= LEAST_KEPT_SHARE {
        return Ok(truncated);
    }
    let blamed = if min >= keys.mean.unwrap_or(1.0) || keys.max.is_none() { "min" } else { "max" };
    Err(Error::input(format!("{blamed} leaves next to nothing of the distribution"))
        .help("min and max are factors on the parameter, like the mean; put them on either side of it")
        .under(blamed))
}

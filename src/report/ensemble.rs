//! Many runs: percentile bands, histograms and convergence.

use super::source::{Source, axis, in_words};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::numeric::{peak, rounded};
use crate::study::statistic;
use crate::table::Table;

const OF_RUNS: [&str; 7] = [
    "peak_slip",
    "peak_drift",
    "peak_load",
    "dissipated_work",
    "nonlinear_damping",
    "effective_damping",
    "matched_damping",
];

pub(super) fn monte_carlo(source: &Source) -> Result<Vec<Chart>> {
    let mut charts = Vec::new();
    if source.results.has("summary/cycles") {
        let names = ["slip", "load", "dissipated_work", "nonlinear_damping"];
        charts = bands(&source.results.table("summary/cycles")?, "cycle", &Axis::new("Cycle", "").whole(), &names);
    }
    if source.results.has("summary/runs") {
        let summary = source.results.table("summary/runs")?;
        for name in OF_RUNS.into_iter().filter(|name| varies(&summary, name)) {
            charts.extend(distribution(source, &summary, name)?);
        }
    }
    Ok(charts)
}

/// Whether a result scatters, unlike the slip of a slip-controlled test.
fn varies(summary: &Table, name: &str) -> bool {
    statistic(summary, name, "sd")
        .iter()
        .zip(statistic(summary, name, "mean"))
        .any(|(sd, mean)| *sd > 1e-7 * mean.abs())
}

/// Percentiles of each of `names` against the column `level`.
pub(super) fn bands(summary: &Table, level: &str, x: &Axis, names: &[&str]) -> Vec<Chart> {
    let levels = statistic(summary, level, "mean");
    let chart = |name: &&str| {
        let band = |label: &str, tone: usize, low: &str, high: &str| {
            Series::new(label, Mark::Band, tone, &levels, &statistic(summary, name, high))
                .based_on(&statistic(summary, name, low))
        };
        let bands = [band("5th to 95th percentile", 0, "p05", "p95"), band("16th to 84th", 1, "p16", "p84")];
        let mark = if levels.len() > 40 { Mark::Line } else { Mark::JoinedPoints };
        let counts = statistic(summary, name, "count");
        let omission = if bands[0].y.contains(&f64::INFINITY) {
            Some("A percentile is not drawn where that share of the runs collapsed.".into())
        } else {
            let fewest = counts.iter().copied().filter(|&count| count > 0.0 && count < peak(&counts)).reduce(f64::min);
            fewest.map(|fewest| {
                format!(
                    "Runs that failed or lack this figure are left out, so a point rests on as few as {fewest} of {}.",
                    peak(&counts)
                )
            })
        };
        Chart::new(
            format!("{name}-by-{level}"),
            format!("{} by {level}", in_words(name)),
            x.clone(),
            axis(summary, name).with_zero(),
        )
        .with(bands.into_iter().filter(|_| varies(summary, name)))
        .with([Series::new("Median", mark, 0, &levels, &statistic(summary, name, "p50")).leading()])
        .omitting(omission)
    };
    names.iter().filter(|name| level != "cycle" || varies(summary, name)).map(chart).collect()
}

/// A result's histogram, and its mean as the runs add up.
fn distribution(source: &Source, summary: &Table, name: &str) -> Result<[Chart; 2]> {
    let figure = |suffix: &str, which: &str| {
        statistic(summary, &format!("{name}{suffix}"), which).first().copied().unwrap_or(f64::NAN)
    };
    let (mut count, mut sum, mut least, mut most) = (0.0_f64, 0.0, f64::MAX, f64::MIN);
    let (mut counts, mut means): (Vec<f64>, Vec<f64>) = (Vec::new(), Vec::new());
    source.finished_runs(&[name], |run| {
        if run[0].is_finite() {
            (count, sum, least, most) = (count + 1.0, sum + run[0], least.min(run[0]), most.max(run[0]));
            if counts.last().is_none_or(|last| count > 1.02 * last) {
                counts.push(count);
                means.push(sum / count);
            }
        }
    })?;
    counts.push(count);
    means.push(sum / count);

    // One far outlier must not squeeze all other runs into one bin.
    let reach = Some(1.5 * (figure("", "p95") - figure("", "p05"))).filter(|reach| *reach > 0.0).unwrap_or(f64::NAN);
    let (low, high) = (least.max(figure("", "p05") - reach), most.min(figure("", "p95") + reach));
    let (mut bins, mut outside) = (vec![0.0; (2.0 * count.cbrt()).clamp(5.0, 80.0) as usize], 0);
    let (width, last) = ((high - low) / bins.len() as f64, bins.len() - 1);
    source.finished_runs(&[name], |run| match run[0] {
        value if (low..=high).contains(&value) => bins[(((value - low) / width) as usize).min(last)] += 1.0,
        value => outside += usize::from(value.is_finite()),
    })?;
    let edges: Vec<f64> = (0..=last).flat_map(|bin| [bin, bin + 1]).map(|edge| low + width * edge as f64).collect();
    let heights: Vec<f64> = bins.iter().flat_map(|&runs| [runs; 2]).collect();
    let tallest = peak(&bins);
    let marker = |label: &str, tone: usize, which: &[&str]| {
        let x: Vec<f64> = which.iter().flat_map(|which| [figure("", which); 3]).collect();
        Series::new(label, Mark::Line, tone, &x, &[0.0, tallest, f64::NAN].repeat(which.len()))
    };
    let beyond = if outside > 0 {
        format!(" {outside} of them lie off the chart, as far as {}.", rounded(if most > high { most } else { least }))
    } else {
        String::new()
    };
    let (words, runs) = (in_words(name), Axis::new("Runs", "").whole().with_zero());
    let histogram =
        Chart::new(format!("{name}-histogram"), format!("{words}: distribution"), axis(summary, name), runs)
            .with([
                Series::new("", Mark::Area, 0, &edges, &heights),
                marker("Median", 1, &["p50"]),
                marker("5th and 95th percentiles", 2, &["p05", "p95"]),
            ])
            .captioned(format!("The bars count the {count} runs that finished.{beyond}"));

    let from = counts.iter().position(|&runs| runs >= (count / 10.0).min(10.0)).unwrap_or(0);
    let interval = Series::new(
        "95 % interval of the last mean",
        Mark::Band,
        0,
        &[counts[from], count],
        &[figure("_high", "mean"); 2],
    );
    let runs = Axis::new("Runs", "").whole().logarithmic();
    let convergence =
        Chart::new(format!("{name}-convergence"), format!("{words}: convergence"), runs, axis(summary, name)).with([
            interval.based_on(&[figure("_low", "mean"); 2]),
            Series::new("Mean so far", Mark::Line, 0, &counts[from..], &means[from..]).leading(),
        ]);
    Ok([histogram, convergence])
}

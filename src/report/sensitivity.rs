//! Which parameter matters: sweeps and Sobol indices.

use super::source::{Source, in_words, value};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::study::TO_BASE;
use std::collections::BTreeMap;

const OUTPUTS: [&str; 4] = ["dissipated_work", "nonlinear_damping", "peak_slip", "peak_load"];
const MAX_BARS: usize = 20;
const CURVES_TO_A_CHART: usize = 4;

/// A parameter's factors, rising, and the mean ratio to the base case at each.
struct Effect<'a> {
    name: &'a str,
    factors: Vec<f64>,
    ratios: Vec<f64>,
}

impl Effect<'_> {
    fn size(&self) -> f64 {
        self.ratios.iter().map(|ratio| (ratio - 1.0).abs()).fold(0.0, f64::max)
    }
}

pub(super) fn sweep(source: &Source) -> Result<Vec<Chart>> {
    let (variables, mut charts) = (source.results.text("", "variables")?, Vec::new());
    let mut caption = match source.first.find("variable") {
        Some(_) => "One parameter moves at a time.",
        None => "Each ratio is the mean over the other parameters' factors.",
    }
    .to_owned();
    caption += " Runs that did not finish are left out.";
    for output in OUTPUTS {
        let mut effects = effects(source, &variables, output)?;
        if effects.iter().all(|effect| effect.size() < 1e-7) {
            continue;
        }
        let (words, ratio) = (in_words(output), Axis::new("Ratio to the base case", "1"));
        let mut curves = Vec::new();
        for (index, group) in effects.chunks(CURVES_TO_A_CHART).take(MAX_BARS / CURVES_TO_A_CHART).enumerate() {
            let curve = |(tone, effect): (usize, &Effect<'_>)| {
                Series::new(effect.name, Mark::JoinedPoints, tone, &effect.factors, &effect.ratios)
            };
            let factor = Axis::new("Factor on the parameter", "1");
            let chart = Chart::new(
                format!("{output}-ratios-{}", index + 1),
                format!("{words} against each factor"),
                factor,
                ratio.clone(),
            );
            curves.push(chart.with(group.iter().enumerate().map(curve)));
        }
        effects.sort_by(|a, b| b.size().total_cmp(&a.size()));
        effects.truncate(MAX_BARS);
        let bars = |label: &str, tone: usize, pick: fn(&[f64]) -> Option<&f64>| {
            let ratios: Vec<f64> =
                effects.iter().map(|effect| pick(&effect.ratios).copied().unwrap_or(f64::NAN)).collect();
            Series::new(label, Mark::Bars, tone, &ratios, &rows(effects.len(), tone)).based_on(&vec![1.0; ratios.len()])
        };
        let names = Axis::of_rows(effects.iter().map(|effect| effect.name.to_owned()).collect());
        let tornado = Chart::new(format!("{output}-tornado"), format!("{words}: the largest effects"), ratio, names)
            .with([bars("At its smallest factor", 0, <[f64]>::first), bars("At its largest factor", 1, <[f64]>::last)]);
        charts.push(tornado.captioned(&caption));
        charts.extend(curves);
    }
    Ok(charts)
}

/// Where the first or the second bar of each row stands.
fn rows(count: usize, which: usize) -> Vec<f64> {
    (0..count).map(|row| row as f64 + [-0.18, 0.18][which]).collect()
}

fn effects<'a>(source: &Source, variables: &'a str, output: &str) -> Result<Vec<Effect<'a>>> {
    let (ratio, names): (_, Vec<&str>) = (format!("{output}{TO_BASE}"), variables.split(' ').collect());
    let mut sums = vec![BTreeMap::<u64, (f64, f64)>::new(); names.len()];
    source.finished_runs(&[&[&ratio, "variable"], &names[..]].concat(), |_, run| {
        let (ratio, moved) = (run[0], run[1]);
        for (variable, factor) in run[2..].iter().enumerate() {
            if ratio.is_finite() && (moved.is_nan() || moved as usize == variable) {
                let sum = sums[variable].entry(factor.to_bits()).or_default();
                *sum = (sum.0 + ratio, sum.1 + 1.0);
            }
        }
    })?;
    let effect = |(name, sums): (&'a str, BTreeMap<u64, (f64, f64)>)| {
        let mut points: Vec<(f64, f64)> =
            sums.into_iter().map(|(bits, (sum, count))| (f64::from_bits(bits), sum / count)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (factors, ratios) = points.into_iter().unzip();
        Effect { name, factors, ratios }
    };
    Ok(names.into_iter().zip(sums).map(effect).collect())
}

pub(super) fn sobol(source: &Source) -> Result<Vec<Chart>> {
    let mut charts = Vec::new();
    for name in source.results.tables() {
        let Some(output) = name.strip_prefix("sobol/") else { continue };
        let table = source.results.table(&name)?;
        let mut order: Vec<usize> = (0..table.rows()).collect();
        order.sort_by(|&a, &b| value(&table, "total", b).total_cmp(&value(&table, "total", a)));
        order.truncate(MAX_BARS);
        let column = |name: String| order.iter().map(|&row| value(&table, &name, row)).collect::<Vec<f64>>();
        let names = Axis::of_rows(order.iter().map(|&row| table.columns[0].meaning(row).to_owned()).collect());
        let title = format!("{}: Sobol indices", in_words(output));
        let mut chart = Chart::new(format!("{output}-sobol"), title, Axis::new("Share of the variance", "1"), names);
        for (tone, (index, interval)) in [("first_order", ""), ("total", "95 % interval")].into_iter().enumerate() {
            let rows = rows(order.len(), tone);
            chart = chart.with([
                Series::new(in_words(index), Mark::Bars, tone, &column(index.into()), &rows)
                    .based_on(&vec![0.0; rows.len()]),
                Series::new(interval, Mark::Whiskers, tone, &column(format!("{index}_high")), &rows)
                    .based_on(&column(format!("{index}_low"))),
            ]);
        }
        charts.push(chart);
    }
    Ok(charts)
}

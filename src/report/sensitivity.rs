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
    /// NaN where a run failed, because the mean of those left would flatter the joint.
    ratios: Vec<f64>,
}

impl Effect<'_> {
    /// A failure outranks any other effect.
    fn size(&self, centre: f64) -> f64 {
        self.ratios
            .iter()
            .map(|ratio| if ratio.is_nan() { f64::INFINITY } else { (ratio - centre).abs() })
            .fold(0.0, f64::max)
    }

    fn failure(&self) -> Option<String> {
        let failed = self.factors.iter().zip(&self.ratios).filter(|point| point.1.is_nan());
        let factors: Vec<String> = failed.take(8).map(|point| point.0.to_string()).collect();
        (!factors.is_empty()).then(|| format!("{} × {}", self.name, factors.join(", ")))
    }
}

pub(super) fn sweep(source: &Source) -> Result<Vec<Chart>> {
    let (variables, mut charts) = (source.results.text("", "variables")?, Vec::new());
    let is_grid = source.first.find("variable").is_none();
    let mut caption = if is_grid {
        "A ratio is the mean over the other parameters' factors, and bars start at the grid's mean."
    } else {
        "One parameter moves at a time."
    }
    .to_owned();
    if source.results.length_of("records").is_ok_and(|records| records > 1) {
        caption += " Ratios are averaged over the records.";
    }
    for output in OUTPUTS {
        let (mut effects, mean) = effects(source, &variables, output)?;
        let centre = if is_grid { mean } else { 1.0 };
        if mean.is_nan() || effects.iter().all(|effect| effect.size(centre) < 1e-7) {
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
            curves.push(chart.with(group.iter().enumerate().map(curve)).omitting(failures(group)));
        }
        effects.sort_by(|a, b| b.size(centre).total_cmp(&a.size(centre)));
        effects.truncate(MAX_BARS);
        let bars = |label: &str, tone: usize, pick: fn(&[f64]) -> Option<&f64>| {
            let ratios: Vec<f64> =
                effects.iter().map(|effect| pick(&effect.ratios).copied().unwrap_or(f64::NAN)).collect();
            Series::new(label, Mark::Bars, tone, &ratios, &rows(effects.len(), tone))
                .based_on(&vec![centre; ratios.len()])
        };
        let names = Axis::of_rows(effects.iter().map(|effect| effect.name.to_owned()).collect());
        let tornado = Chart::new(format!("{output}-tornado"), format!("{words}: the largest effects"), ratio, names)
            .with([bars("At its smallest factor", 0, <[f64]>::first), bars("At its largest factor", 1, <[f64]>::last)]);
        charts.push(tornado.captioned(&caption).omitting(failures(&effects)));
        charts.extend(curves);
    }
    Ok(charts)
}

/// Where the first or the second bar of each row stands.
fn rows(count: usize, which: usize) -> Vec<f64> {
    (0..count).map(|row| row as f64 + [-0.18, 0.18][which]).collect()
}

fn failures(effects: &[Effect<'_>]) -> Option<String> {
    let failures: Vec<String> = effects.iter().filter_map(Effect::failure).collect();
    (!failures.is_empty())
        .then(|| format!("Not drawn, because a run failed or has no such figure: {}.", failures.join("; ")))
}

/// Each parameter's effect, and the mean ratio of all runs that finished.
fn effects<'a>(source: &Source, variables: &'a str, output: &str) -> Result<(Vec<Effect<'a>>, f64)> {
    let (ratio, names): (_, Vec<&str>) = (format!("{output}{TO_BASE}"), variables.split(' ').collect());
    let (mut sums, mut whole) = (vec![BTreeMap::<u64, (f64, f64)>::new(); names.len()], (0.0, 0.0));
    source.each_run(&[&[&ratio, "variable"], &names[..]].concat(), |has_finished, run| {
        let (ratio, moved) = (if has_finished && run[0].is_finite() { run[0] } else { f64::NAN }, run[1]);
        if ratio.is_finite() {
            whole = (whole.0 + ratio, whole.1 + 1.0);
        }
        for (variable, factor) in run[2..].iter().enumerate().filter(|own| moved.is_nan() || moved as usize == own.0) {
            let sum = sums[variable].entry(factor.to_bits()).or_default();
            *sum = (sum.0 + ratio, sum.1 + 1.0);
        }
    })?;
    let effect = |(name, sums): (&'a str, BTreeMap<u64, (f64, f64)>)| {
        let mut points: Vec<(f64, f64)> =
            sums.into_iter().map(|(bits, (sum, count))| (f64::from_bits(bits), sum / count)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (factors, ratios) = points.into_iter().unzip();
        Effect { name, factors, ratios }
    };
    Ok((names.into_iter().zip(sums).map(effect).collect(), whole.0 / whole.1))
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

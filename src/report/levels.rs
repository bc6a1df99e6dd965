//! Studies over intensities or periods: IDA curves, fragility and response spectra.

use super::ensemble::bands;
use super::source::{Source, axis, in_words, value, values};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::numeric::peak;
use crate::solve::Status;
use crate::study::{normal_below, response_of, statistic};
use crate::table::Table;

const MAX_CURVES: usize = 50;

pub(super) fn spectrum(source: &Source) -> Result<Vec<Chart>> {
    let names = ["peak_slip", "pseudo_acceleration", "matched_damping", "effective_damping", "nonlinear_damping"];
    Ok(bands(
        &source.results.table("summary/levels")?,
        "period",
        &Axis::new("Initial period", "s").logarithmic(),
        &names,
    ))
}

pub(super) fn ida(source: &Source) -> Result<Vec<Chart>> {
    let summary = source.results.table("summary/levels")?;
    let intensity = axis(&summary, "intensity").with_zero();
    let names = ["matched_damping", "effective_damping", "nonlinear_damping"];
    Ok([curves(source)?, bands(&summary, "intensity", &intensity, &names)].concat())
}

/// The IDA curves, and any fragility curves.
pub(super) fn curves(source: &Source) -> Result<Vec<Chart>> {
    let summary = source.results.table("summary/levels")?;
    let levels = statistic(&summary, "intensity", "mean");
    let measure = summary.find("intensity").map_or("", |column| &column.description);
    let intensity = axis(&summary, "intensity").with_zero();
    let from_rest = |values: &[f64]| [&[0.0], values].concat();
    let percentile = |label: &str, mark: Mark, tone: usize, which: &str| {
        Series::new(
            label,
            mark,
            tone,
            &from_rest(&statistic(&summary, response_of(&summary), which)),
            &from_rest(&levels),
        )
    };
    let curves = Chart::new("ida", "IDA curves", axis(&summary, response_of(&summary)), intensity.clone())
        .with([first_curves(source, &levels)?, percentile("16th percentile", Mark::Line, 1, "p16")])
        .with([percentile("Median", Mark::JoinedPoints, 0, "p50").leading(), percentile("84th", Mark::Line, 2, "p84")])
        .captioned(format!(
            "Intensity is the {measure}. A curve ends where its run, or that share of all runs, collapses."
        ));
    let mut charts = vec![curves];
    if source.results.has("fragility") {
        charts.push(fragility(&source.results.table("fragility")?, &source.results.table("exceedance")?, &intensity));
    }
    Ok(charts)
}

/// The first joint under each record.
fn first_curves(source: &Source, levels: &[f64]) -> Result<Series> {
    let records = source.results.length_of("records")?;
    let mut curves = vec![vec![(0.0, 0.0)]; records.min(MAX_CURVES)];
    let names = ["record", "status", response_of(&source.first), "intensity"];
    source.results.in_pieces("runs", Some(&names), 0..records * levels.len(), |piece| {
        for row in 0..piece.rows() {
            let [record, status, slip, intensity] = names.map(|name| value(&piece, name, row));
            if let Some(curve) = curves.get_mut(record as usize) {
                curve.push((if Status::is_finished(status) { slip } else { f64::NAN }, intensity));
            }
        }
        Ok(())
    })?;
    let (x, y): (Vec<f64>, Vec<f64>) = curves.join(&(f64::NAN, f64::NAN)).into_iter().unzip();
    Ok(Series::new("Each record, first joint", Mark::Backdrop, 0, &x, &y))
}

pub(super) fn limit_name(fits: &Table, limit: f64) -> String {
    in_words(crate::study::limit_name(limit, fits.units("limit").unwrap_or("")).trim_start_matches("a "))
}

fn fragility(fits: &Table, counts: &Table, intensity: &Axis) -> Chart {
    let mut chart = Chart::new("fragility", "Fragility", intensity.clone(), Axis::new("Probability of exceedance", "1").with_zero())
        .captioned("Points are the shares of runs that passed the limit. Lines are lognormal fits, where the counts determine one.");
    let grid: Vec<f64> = (0..=100).map(|step| peak(values(counts, "intensity")) * f64::from(step) / 100.0).collect();
    for (tone, &limit) in values(fits, "limit").iter().enumerate() {
        let label = limit_name(fits, limit);
        let score = |intensity: f64| (intensity / value(fits, "median", tone)).ln() / value(fits, "dispersion", tone);
        let fitted: Vec<f64> = grid.iter().map(|&at| normal_below(score(at))).collect();
        let (x, shares): (Vec<f64>, Vec<f64>) = (0..counts.rows())
            .filter(|&row| value(counts, "limit", row) == limit)
            .map(|row| (value(counts, "intensity", row), value(counts, "exceeded", row) / value(counts, "runs", row)))
            .unzip();
        let curve = Series { leads: limit.is_infinite(), ..Series::new("", Mark::Line, tone, &grid, &fitted) };
        chart = chart.with([curve, Series::new(label, Mark::Points, tone, &x, &shares)]);
    }
    chart
}

//! One dynamic run: what drove it, and what it did.

use super::cyclic::{damping, first_cycles, loops, stack};
use super::source::{ALL_ROWS, Source, axis, value, values};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::loading::{Signal, pseudo_acceleration};
use crate::numeric::peak;
use crate::solve::Status;

const HISTORY: &str = "history/0";
/// A longer motion is sampled more coarsely for its spectrum.
const MAX_SAMPLES: f64 = 400_000.0;

pub(super) fn charts(source: &Source) -> Result<Vec<Chart>> {
    let mut charts = Vec::new();
    let in_time = |name: &str, title: &str, column: &str| -> Result<Chart> {
        let trace = source.trace(HISTORY, &["time", column])?;
        let line = Series::new("", Mark::Trace, 0, values(&trace, "time"), values(&trace, column));
        let moves = peak(&line.y) > 0.0;
        Ok(Chart::new(name, title, axis(&trace, "time"), axis(&trace, column)).with(moves.then_some(line.leading())))
    };
    let mut ground = in_time("ground", "Ground motion", "ground_acceleration")?;
    if let (Some(line), Some(units)) = (ground.series.first_mut(), source.units) {
        line.y.iter_mut().for_each(|acceleration| *acceleration /= units.gravity());
        ground.y.unit = "g".into();
        charts.extend([ground, spectrum(source, units.gravity())?]);
    }
    charts.extend([
        in_time("force", "Force on the whole mass", "applied_force")?,
        in_time("slip", "Slip history", "slip")?,
        loops(&source.trace(HISTORY, &["slip", "load"])?),
        energy(source)?,
        damping(&first_cycles(source)?),
    ]);
    Ok(charts)
}

fn spectrum(source: &Source, gravity: f64) -> Result<Chart> {
    let run = |name: &str| value(&source.first, name, 0);
    let dt = run("dt").max(run("end_time") / MAX_SAMPLES);
    let (mut motion, mut last) = (Signal { dt, values: Vec::new() }, (-dt, 0.0));
    source.results.in_pieces(HISTORY, Some(&["time", "ground_acceleration"]), ALL_ROWS, |piece| {
        for (&time, &acceleration) in values(&piece, "time").iter().zip(values(&piece, "ground_acceleration")) {
            for sample in motion.values.len()..=(time / dt).min(MAX_SAMPLES) as usize {
                let share = (sample as f64 * dt - last.0) / (time - last.0);
                motion.values.push((last.1 + share * (acceleration - last.1)) / gravity);
            }
            last = (time, acceleration);
        }
        Ok(())
    })?;
    let periods: Vec<f64> = (0..=100).map(|step| 0.01 * 500_f64.powf(f64::from(step) / 100.0)).collect();
    let spectrum: Vec<f64> = periods.iter().map(|&period| pseudo_acceleration(&motion, period)).collect();
    let own = Series::new("Initial period", Mark::Line, 2, &[run("initial_period"); 2], &[0.0, peak(&spectrum)]);
    let (x, y) = (Axis::new("Period", "s").logarithmic(), Axis::new("Pseudo-acceleration", "g").with_zero());
    let cut = (!Status::is_finished(run("status"))).then(|| "The motion is cut off where the run ended.".into());
    Ok(Chart::new("spectrum", "Elastic spectrum of the ground motion, 5 % damping", x, y)
        .with([Series::new("", Mark::Line, 0, &periods, &spectrum).leading(), own])
        .omitting(cut))
}

fn energy(source: &Source) -> Result<Chart> {
    let of_part = |part: &&str| (format!("Dissipated in {part}"), format!("{part}_dissipated_work"));
    let mut layers: Vec<(String, String)> = source.parts().iter().map(of_part).collect();
    let whole = [
        ("Dissipated", "dissipated_work"),
        ("Viscous", "viscous_work"),
        ("Stored", "stored_energy"),
        ("Kinetic", "kinetic_energy"),
    ];
    let skipped = usize::from(!layers.is_empty());
    layers.extend(whole[skipped..].iter().map(|&(label, name)| (label.into(), name.into())));
    let names: Vec<&str> = layers.iter().map(|layer| layer.1.as_str()).chain(["time", "input_energy"]).collect();
    let trace = source.thinned(HISTORY, &names, ALL_ROWS, 500)?;
    let (time, y) =
        (values(&trace, "time"), Axis::new("Energy", trace.units("input_energy").unwrap_or("")).with_zero());
    Ok(Chart::new("energy", "Where the energy goes", axis(&trace, "time"), y)
        .with(stack(time, layers.iter().map(|(label, name)| (label.clone(), values(&trace, name).to_vec())).collect()))
        .with([Series::new("Input", Mark::Trace, 2, time, values(&trace, "input_energy"))]))
}

/// A point for each record of a suite.
pub(super) fn by_record(source: &Source) -> Result<Vec<Chart>> {
    let (records, mut points) = (source.results.table("records")?, [Vec::new(), Vec::new(), Vec::new()]);
    source.finished_runs(&["record", "peak_slip", "effective_damping"], |run| {
        let point = [value(&records, "pga", run[0] as usize), run[1], run[2]];
        points.iter_mut().zip(point).for_each(|(column, value)| column.push(value));
    })?;
    let [pga, slip, damping] = &points;
    let chart = |name: &str, title: &str, x: Axis, y: Axis, series: Series| {
        Chart::new(name, title, x.with_zero(), y.with_zero())
            .with([series.leading()])
            .captioned("A point for each run that finished.")
    };
    let (pga_axis, slip_axis) =
        (Axis::new("Peak ground acceleration", records.units("pga").unwrap_or("")), axis(&source.first, "peak_slip"));
    Ok(vec![
        chart(
            "records-slip",
            "Peak slip under each record",
            pga_axis,
            slip_axis.clone(),
            Series::new("", Mark::Points, 0, pga, slip),
        ),
        chart(
            "records-damping",
            "Damping under each record",
            slip_axis,
            axis(&source.first, "effective_damping"),
            Series::new("", Mark::Points, 0, slip, damping),
        ),
    ])
}

//! Measured tests, and models laid over them.

use super::cyclic::{damping, first_cycles, loops};
use super::source::{ALL_ROWS, Source, axis, value, values};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::table::Table;

/// Later tests are in the tables only.
const MAX_TESTS: usize = 6;

pub(super) fn tests(source: &Source) -> Result<Vec<Chart>> {
    let (names, mut charts) = (source.results.text("runs", "names")?, Vec::new());
    for (run, name) in names.lines().enumerate().take(MAX_TESTS) {
        let mut own = if source.results.has(&format!("comparison/history/{run}")) {
            comparison(source, run)?
        } else {
            let trace = source.trace(&format!("history/{run}"), &["time", "slip", "load", "work"])?;
            let mut loops = loops(&trace);
            loops.series.iter_mut().for_each(|series| series.label = "Test".into());
            let loops = loops.with([envelope_over_loops(source, run)?]);
            let mut own = vec![loops, cumulative(&trace).with([along(&trace, "work", "Test", 0).leading()])];
            own.extend((run == 0).then(|| first_cycles(source)).transpose()?.as_ref().map(damping));
            own
        };
        own[0].series.extend(marked_faults(source, run)?);
        own.insert(1, envelopes(source, run)?);
        for chart in own.iter_mut().filter(|_| source.runs > 1) {
            chart.title = format!("{}: {name}", chart.title);
            chart.name += &if run > 0 { format!("-{}", run + 1) } else { String::new() };
        }
        charts.extend(own);
    }
    Ok(charts)
}

/// Both sides as one line, from the negative end to the positive.
fn envelope_over_loops(source: &Source, run: usize) -> Result<Series> {
    let table = source.trace(&format!("envelope/{run}"), &["slip", "positive", "negative"])?;
    let signed = |negative: &str, positive: &str| -> Vec<f64> {
        let mirrored = values(&table, negative).iter().rev().map(|value| -value);
        mirrored.chain(values(&table, positive).iter().copied()).collect()
    };
    Ok(Series::new("Envelope", Mark::Line, 1, &signed("slip", "slip"), &signed("negative", "positive")))
}

/// The points at which the checks found something, with a series for each kind of fault.
fn marked_faults(source: &Source, run: usize) -> Result<Vec<Series>> {
    let name = format!("findings/{run}");
    if !source.results.has(&name) {
        return Ok(Vec::new());
    }
    let table = source.results.table(&name)?;
    let Some(faults) = table.find("fault") else { return Ok(Vec::new()) };
    let rows: Vec<usize> = (0..table.rows()).collect();
    let marks = |(index, rows): (usize, &[usize])| {
        let [slips, loads] =
            ["slip", "load"].map(|name| rows.iter().map(|&row| value(&table, name, row)).collect::<Vec<_>>());
        Series::new(format!("Check: {}", faults.text(rows[0])), Mark::Points, 2 + index, &slips, &loads)
    };
    Ok(rows.chunk_by(|&a, &b| faults.values[a] == faults.values[b]).enumerate().map(marks).collect())
}

fn cumulative(trace: &Table) -> Chart {
    let y = Axis::new("Work so far", trace.units("work").unwrap_or("")).with_zero();
    Chart::new("cumulative", "Cumulative energy", Axis::new("Row of the test", "").whole(), y)
}

fn along(trace: &Table, name: &str, label: &str, tone: usize) -> Series {
    Series::new(label, Mark::Line, tone, values(trace, "time"), values(trace, name))
}

pub(super) fn comparison(source: &Source, run: usize) -> Result<Vec<Chart>> {
    let table = format!("comparison/history/{run}");
    let trace = source.trace(&table, &["time", "slip", "load", "model_load", "work", "model_work"])?;
    let line =
        |label: &str, mark: Mark, name: &str| Series::new(label, mark, 0, values(&trace, "slip"), values(&trace, name));
    let loops = Chart::new("loops", "The model over the test", axis(&trace, "slip"), axis(&trace, "load"))
        .with([line("Test", Mark::Backdrop, "load"), line("Model", Mark::Trace, "model_load").leading()]);
    let work =
        cumulative(&trace).with([along(&trace, "work", "Test", 2), along(&trace, "model_work", "Model", 0).leading()]);
    let names = ["slip", "measured_linear_damping", "model_linear_damping"];
    let cycles = source.thinned(&format!("comparison/cycles/{run}"), &names, ALL_ROWS, 400)?;
    let points = |label: &str, tone: usize, name: &str| {
        Series::new(label, Mark::Points, tone, values(&cycles, "slip"), values(&cycles, name))
    };
    let x = Axis::new("Slip amplitude", trace.units("slip").unwrap_or("")).with_zero();
    let damping =
        Chart::new("linear-damping", "Damping of each cycle", x, Axis::new("Linear damping ratio", "1").with_zero())
            .with([points("Test", 2, names[1]), points("Model", 0, names[2]).leading()]);
    Ok(vec![loops, work, damping])
}

fn envelopes(source: &Source, run: usize) -> Result<Chart> {
    let table = source.trace(&format!("envelope/{run}"), &["slip", "positive", "negative", "mean"])?;
    let side = |label: &str, tone: usize, name: &str| {
        Series::new(label, Mark::Line, tone, values(&table, "slip"), values(&table, name))
    };
    let test = source.results.rows_of("runs", run..run + 1)?;
    let [slip, load, ultimate] =
        ["eeep_yield_slip", "eeep_yield_load", "ultimate_slip"].map(|name| value(&test, name, 0));
    let eeep = load
        .is_finite()
        .then(|| Series::new("EEEP", Mark::JoinedPoints, 2, &[0.0, slip, ultimate], &[0.0, load, load]));
    Ok(Chart::new("envelopes", "Envelopes", axis(&table, "slip"), Axis::new("Load", table.units("mean").unwrap_or("")))
        .with([side("Positive", 1, "positive"), side("Negative", 3, "negative"), side("Average", 0, "mean").leading()])
        .with(eeep)
        .captioned("Both sides are drawn by size. The EEEP line holds the same energy as the average envelope up to the ultimate slip."))
}

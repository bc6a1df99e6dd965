//! Loops, and what each cycle gives.

use super::source::{Source, axis, value, values};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::measure::reversals;
use crate::numeric::interpolate;
use crate::table::Table;
use crate::thesis;
use crate::units::{Dimension, Units};

pub(super) fn charts(source: &Source) -> Result<Vec<Chart>> {
    let (trace, cycles) = (source.trace("history/0", &["slip", "load"])?, first_cycles(source)?);
    let (slips, loads) = (values(&trace, "slip"), values(&trace, "load"));
    let turns = turning_points(slips);
    let guides = [backbone(slips, loads, &turns), recovery_curve(slips, loads, &turns)];
    let has_cycles = cycles.rows() > 0;
    let mut loops = loops(&trace).with(guides.into_iter().filter(|_| has_cycles));
    if has_cycles {
        loops = loops.with(measured(source, "load_lb", Dimension::Force, "Thesis, measured tips"));
        loops.caption =
            "The backbone joins the tips. The recovery curve runs midway between the traces of the largest loop, over the slips that both pass."
                .into();
    }
    let work = Chart::new(
        "work",
        "Work dissipated in a full loop",
        amplitude(&cycles),
        axis(&cycles, "dissipated_work").with_zero(),
    )
    .with([by_amplitude(&cycles, "dissipated_work", "Model", 0).leading()])
    .with(measured(source, "dissipated_full_loop_mean_in_lb", Dimension::Work, "Thesis, measured"));
    let damping =
        damping(&cycles).with(measured(source, "linear_damping_mean", Dimension::Ratio, "Thesis, measured linear"));
    let is_calibrated = work.series.len() > 1 && source.scenario.contains("head = \"calibrated\"");
    let work = work.captioned(if is_calibrated {
        "The preset is calibrated to these tests, so agreement with them is no validation."
    } else {
        ""
    });
    let of_cycles = [damping, work, work_by_source(source, &cycles)];
    Ok([loops].into_iter().chain(of_cycles.into_iter().filter(|_| has_cycles)).collect())
}

pub(super) fn loops(trace: &Table) -> Chart {
    let line = Series::new("Model", Mark::Trace, 0, values(trace, "slip"), values(trace, "load"));
    Chart::new("loops", "Load against slip", axis(trace, "slip"), axis(trace, "load")).with([line.leading()])
}

/// The cycles of the first run, each as a full loop.
pub(super) fn first_cycles(source: &Source) -> Result<Table> {
    let shares: Vec<String> = source.parts().iter().map(|part| format!("{part}_share")).collect();
    let names = ["cycle", "half_cycle", "slip", "dissipated_work", "linear_damping", "nonlinear_damping"];
    let names: Vec<&str> = names.into_iter().chain(shares.iter().map(String::as_str)).collect();
    let mut cycles = source.thinned("cycles", &names, 0..value(&source.first, "cycles", 0) as usize, 400)?;
    // The charts show the work of a full loop, which is twice that of a half cycle.
    let halves = values(&cycles, "half_cycle").to_vec();
    if let Some(works) = cycles.columns.iter_mut().find(|column| column.name == "dissipated_work") {
        for (work, half) in works.values.iter_mut().zip(halves) {
            *work *= 1.0 + half;
        }
    }
    Ok(cycles)
}

fn amplitude(cycles: &Table) -> Axis {
    Axis::new("Slip amplitude", cycles.units("slip").unwrap_or("")).with_zero()
}

fn by_amplitude(cycles: &Table, name: &str, label: &str, tone: usize) -> Series {
    Series::new(label, Mark::Points, tone, values(cycles, "slip"), values(cycles, name))
}

pub(super) fn damping(cycles: &Table) -> Chart {
    let mut ratios = [
        by_amplitude(cycles, "nonlinear_damping", "Nonlinear", 0).leading(),
        by_amplitude(cycles, "linear_damping", "Linear", 1),
    ];
    let mut left_out = 0;
    for ratio in ratios.iter_mut().flat_map(|series| &mut series.y).filter(|ratio| ratio.abs() > 1.0) {
        (*ratio, left_out) = (f64::NAN, left_out + 1);
    }
    let note = format!("Off the chart: {left_out} of the ratios, above 1, from small cycles with almost no slip work.");
    Chart::new("damping", "Damping of each cycle", amplitude(cycles), Axis::new("Damping ratio", "1").with_zero())
        .with(ratios)
        .omitting((left_out > 0).then_some(note))
}

fn work_by_source(source: &Source, cycles: &Table) -> Chart {
    let edges: Vec<f64> = values(cycles, "cycle").iter().flat_map(|cycle| [cycle - 0.5, cycle + 0.5]).collect();
    let layer = |part: &str| {
        let shares = values(cycles, &format!("{part}_share")).iter().zip(values(cycles, "dissipated_work"));
        (part.to_owned(), shares.flat_map(|(share, work)| [share * work; 2]).collect())
    };
    let y = axis(cycles, "dissipated_work").with_zero();
    Chart::new("sources", "Work by source, in each full loop", Axis::new("Cycle", "").whole(), y)
        .with(stack(&edges, source.parts().into_iter().map(layer).collect()))
}

/// Layers on top of one another, the first at the bottom.
pub(super) fn stack(x: &[f64], layers: Vec<(String, Vec<f64>)>) -> Vec<Series> {
    let (mut top, mut areas) = (vec![0.0; x.len()], Vec::new());
    for (label, layer) in layers.into_iter().filter(|layer| layer.1.iter().any(|value| value.abs() > 0.0)) {
        top.iter_mut().zip(layer).filter(|pair| pair.1.is_finite()).for_each(|(top, value)| *top += value);
        areas.insert(0, Series::new(label, Mark::Area, areas.len(), x, &top));
    }
    areas
}

/// The thesis's means of 20 specimens, if the joint is the preset that they were measured on.
fn measured(source: &Source, column: &str, dimension: Dimension, label: &str) -> Option<Series> {
    let (scenario, units) = (source.scenario.parse::<toml::Table>().ok()?, source.units?);
    let joint = scenario.get("joint").filter(|joint| {
        joint.get("preset").is_some() && source.study.is_empty() && !source.results.has("structure/figures")
    })?;
    let has_friction = joint.get("friction").and_then(toml::Value::as_bool).unwrap_or(true);
    let (table, number) =
        if has_friction { (thesis::measured_friction_joint(), "A1") } else { (thesis::measured_gap_joint(), "A2") };
    let converted = |column: &str, dimension: Dimension| -> Vec<f64> {
        table.numbers(column).iter().map(|value| value * Units::PoundInch.factor_to(units, dimension)).collect()
    };
    let slips = converted("slip_in", Dimension::Length);
    Some(Series::new(format!("{label} (Table {number})"), Mark::Points, 2, &slips, &converted(column, dimension)))
}

/// The rows at which the slip turns, and the last.
fn turning_points(slips: &[f64]) -> Vec<usize> {
    let mut turns = reversals(slips, 0.0);
    turns.extend(slips.len().checked_sub(1));
    turns
}

fn backbone(slips: &[f64], loads: &[f64], turns: &[usize]) -> Series {
    let mut tips = std::collections::VecDeque::from([(0.0, 0.0)]);
    for &row in turns {
        if slips[row] > 1.01 * tips[tips.len() - 1].0 {
            tips.push_back((slips[row], loads[row]));
        } else if slips[row] < 1.01 * tips[0].0 {
            tips.push_front((slips[row], loads[row]));
        }
    }
    let (x, y): (Vec<f64>, Vec<f64>) = tips.into_iter().unzip();
    Series::new("Backbone", Mark::Line, 1, &x, &y)
}

fn recovery_curve(slips: &[f64], loads: &[f64], turns: &[usize]) -> Series {
    let range =
        |turns: &[usize]| (slips[turns[0]] - slips[turns[1]]).abs().min((slips[turns[2]] - slips[turns[1]]).abs());
    let largest = turns.windows(3).map(range).fold(0.0, f64::max);
    let (mut x, mut y) = (Vec::new(), Vec::new());
    if let Some(turns) = turns.windows(3).rfind(|turns| range(turns) > 0.99 * largest) {
        let traces = [turns[0]..=turns[1], turns[1]..=turns[2]].map(|rows| {
            let mut rows: Vec<usize> = rows.collect();
            rows.sort_by(|&a, &b| slips[a].total_cmp(&slips[b]));
            rows.dedup_by_key(|row| slips[*row]);
            rows.into_iter().map(|row| (slips[row], loads[row])).unzip::<_, _, Vec<f64>, Vec<f64>>()
        });
        let (tip, span) = (slips[turns[1]], range(turns).copysign(slips[turns[0]] - slips[turns[1]]));
        x = (0..=100).map(|step| tip + span * f64::from(step) / 100.0).collect();
        y = x.iter().map(|&slip| traces.iter().map(|(x, y)| 0.5 * interpolate(x, y, slip)).sum()).collect();
    }
    Series::new("Recovery curve", Mark::Line, 3, &x, &y)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ellipse_about_a_line_has_that_line_as_its_recovery_curve() {
        let angles = (0..=2000).map(|step| f64::from(step) * std::f64::consts::PI / 400.0);
        let (slips, loads): (Vec<f64>, Vec<f64>) =
            angles.map(|angle| (angle.sin(), 3.0 * angle.sin() + angle.cos())).unzip();
        let curve = recovery_curve(&slips, &loads, &turning_points(&slips));
        assert_eq!(curve.x.len(), 101);
        assert!(curve.x.iter().zip(&curve.y).all(|(slip, load)| (load - 3.0 * slip).abs() < 1e-6));
    }
}

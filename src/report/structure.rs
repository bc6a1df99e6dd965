//! A structure drawn with its nails, and what its members and storeys took.

use super::source::{Source, axis, value, values};
use crate::chart::{Axis, Chart, Mark, SHADES, Series, typeset};
use crate::error::Result;
use crate::numeric::{peak, rounded};
use crate::table::Table;

const MODES_DRAWN: usize = 3;

pub(super) fn charts(source: &Source) -> Result<Vec<Chart>> {
    let table = |name: &str| {
        source.results.has(name).then(|| source.results.table(name)).transpose().map(Option::unwrap_or_default)
    };
    let (outline, nails, members) = (table("structure/outline")?, table("nails/0")?, table("members/0")?);
    let drawing = |name: &str, title: &str| {
        let along = |name: &str| Axis::new(name, outline.units(name).unwrap_or(""));
        Chart::new(name, title, along("x"), along("y")).drawn_to_scale(!source.results.has("plies/0"))
    };
    let lines = || Series::new("", Mark::Backdrop, 0, values(&outline, "x"), values(&outline, "y"));
    let mut charts =
        vec![drawing("structure", "Work dissipated by each nail").with([lines()]).with(shaded(&nails, None))];
    if members.rows() > 0 {
        let works = values(&nails, "dissipated_work");
        let most = (0..works.len()).max_by(|&a, &b| works[a].total_cmp(&works[b]));
        let close_up = most.map(|nail| shaded(&nails, Some(value(&nails, "place", nail))));
        charts.push(drawing("connection", "The connection that dissipates most").with(close_up.unwrap_or_default()));
        charts.retain(|_| nails.rows() > 0);
        let diagram = |name: &str, tone: usize, label: &str| moment_diagram(&members, name, tone, label);
        let largest = format!(
            "{} {}",
            rounded(peak(values(&members, "peak_moment"))),
            typeset(members.units("moment").unwrap_or(""))
        );
        let moments =
            drawing("moments", "Bending moments").with([lines(), diagram("moment", 0, "At the last step").leading()]);
        let has_passed_peak = values(&members, "moment")
            .iter()
            .zip(values(&members, "peak_moment"))
            .any(|(last, most)| most - last.abs() > 0.05 * peak(values(&members, "peak_moment")));
        let caption =
            format!("The last moments are drawn on the side in tension. The largest of the run is {largest}.");
        charts
            .push(moments.with(has_passed_peak.then(|| diagram("peak_moment", 1, "Largest size"))).captioned(caption));
    }
    let (storeys, modes) = (table("storeys/0")?, table("structure/modes")?);
    if storeys.rows() > 1 {
        let by_storey = |name: &str, title: &str| {
            let line = Series::new("", Mark::JoinedPoints, 0, values(&storeys, name), values(&storeys, "storey"));
            Chart::new(
                format!("storey-{name}"),
                title,
                axis(&storeys, name).with_zero(),
                Axis::new("Storey", "").whole(),
            )
            .with([line.leading()])
        };
        charts.extend([
            by_storey("peak_drift", "Largest drift of each storey"),
            by_storey("dissipated_work", "Work dissipated in each storey"),
            shapes(&modes),
        ]);
    }
    Ok(charts)
}

/// The nails, or those of one place, in equal classes of dissipated work.
fn shaded(nails: &Table, place: Option<f64>) -> Vec<Series> {
    let (works, unit) = (values(nails, "dissipated_work"), typeset(nails.units("dissipated_work").unwrap_or("")));
    // What an elastic nail dissipates is rounding.
    let most = Some(peak(works))
        .filter(|&most| most > 1e-6 * peak(values(nails, "peak_load")) * peak(values(nails, "peak_slip")))
        .unwrap_or(0.0);
    let class =
        |nail: usize| if most > 0.0 { ((works[nail] / most * SHADES as f64) as usize).min(SHADES - 1) } else { 0 };
    let series = |shade: usize| {
        let own = (0..works.len())
            .filter(|&nail| class(nail) == shade && place.is_none_or(|place| value(nails, "place", nail) == place));
        let (x, y): (Vec<f64>, Vec<f64>) = own.map(|nail| (value(nails, "x", nail), value(nails, "y", nail))).unzip();
        let label = if most > 0.0 {
            format!("Up to {} {unit}", rounded(most * (shade + 1) as f64 / SHADES as f64))
        } else {
            "None".into()
        };
        Series::new(label, Mark::Shaded, shade, &x, &y)
    };
    (0..SHADES).map(series).collect()
}

fn moment_diagram(members: &Table, name: &str, tone: usize, label: &str) -> Series {
    let ([x, y, moments, numbers], mut points) =
        (["x", "y", name, "member"].map(|name| values(members, name)), Vec::new());
    let extent = |at: &[f64]| at.iter().copied().fold(f64::MIN, f64::max) - at.iter().copied().fold(f64::MAX, f64::min);
    let (scale, mut first) = (0.12 * extent(x).max(extent(y)) / peak(values(members, "peak_moment")), 0);
    for rows in numbers.chunk_by(|a, b| a == b).map(<[f64]>::len) {
        let last = first + rows - 1;
        let (across, up) = (x[last] - x[first], y[last] - y[first]);
        let offsets = (first..=last)
            .map(|row| (row, scale * moments[row] / across.hypot(up)))
            .map(|(row, by)| (x[row] + by * up, y[row] - by * across));
        points.extend(
            [(x[first], y[first])].into_iter().chain(offsets).chain([(x[last], y[last]), (f64::NAN, f64::NAN)]),
        );
        first = last + 1;
    }
    let (x, y): (Vec<f64>, Vec<f64>) = points.into_iter().unzip();
    Series::new(label, Mark::Line, tone, &x, &y)
}

fn shapes(modes: &Table) -> Chart {
    let floors: Vec<&str> = modes.names().filter(|name| name.starts_with("shape_")).collect();
    let shape = |mode: usize| {
        let (x, y): (Vec<f64>, Vec<f64>) = (0..=floors.len())
            .map(|floor| {
                (if floor == 0 { 0.0 } else { value(modes, &format!("shape_floor{floor}"), mode) }, floor as f64)
            })
            .unzip();
        Series::new(format!("{} s", rounded(value(modes, "period", mode))), Mark::JoinedPoints, mode, &x, &y)
    };
    Chart::new("modes", "Initial modes and their periods", Axis::new("Mode shape", "1"), Axis::new("Floor", "").whole())
        .with((0..modes.rows().min(MODES_DRAWN)).map(shape))
}

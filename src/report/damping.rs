//! A damping study: its design curves, and damping against slip and intensity.

use super::source::{Source, axis, in_words, value, values};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::numeric::rounded;
use crate::solve::Status;
use crate::study::{FROM, MEASURES, ductility_term};
use crate::table::Table;

/// About as many runs as are drawn behind a curve.
const MOST_POINTS: usize = 3000;
const CURVE_STEPS: u32 = 60;
/// Multiples of it spread evenly over 0 to 1, and keep step with no cycle of records or levels.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// A table of groups of runs, and what it is drawn against.
struct Groups {
    table: Table,
    against: &'static str,
    x: Vec<f64>,
    axis: Axis,
}

impl Groups {
    /// What a reader must know of the runs behind the points.
    fn omission(&self) -> Option<String> {
        let first = |name: &str| {
            let row = values(&self.table, name).iter().position(|&count| count > 0.0)?;
            let place = format!("{} {}", rounded(self.x[row]), self.axis.unit);
            Some(place.trim_end().to_owned())
        };
        let extrapolated = first("extrapolated").map(|place| format!("From {place}, runs go past the joint's data."));
        let failed = first("failed").map(|place| format!("From {place}, runs that failed are left out."));
        let notes: Vec<String> = extrapolated.into_iter().chain(failed).collect();
        (!notes.is_empty()).then(|| notes.join(" "))
    }

    fn chart(&self, name: &str, title: &str, y: Axis) -> Chart {
        let (name, title) = (format!("{name}-by-{}", self.against), format!("{title} by {}", self.against));
        Chart::new(name, title, self.axis.clone(), y.with_zero()).omitting(self.omission())
    }
}

pub(super) fn charts(source: &Source) -> Result<Vec<Chart>> {
    let mut charts = Vec::new();
    if source.results.has("damping/curve") {
        let curves = source.results.table("damping/curve")?;
        let yield_point = source.results.table("damping/yield")?;
        for row in (0..curves.rows()).filter(|&row| value(&curves, "C", row).is_finite()) {
            charts.push(design_curve(source, &curves, row, &yield_point)?);
        }
    }
    let mut all_groups = Vec::new();
    if source.results.has("damping/by_slip") {
        let table = source.results.table("damping/by_slip")?;
        let (x, axis) = (values(&table, "peak_slip").to_vec(), axis(&table, "peak_slip").logarithmic());
        all_groups.push(Groups { table, against: "slip", x, axis });
    }
    let table = source.results.table("damping/by_intensity")?;
    let (x, axis) = (values(&table, "intensity").to_vec(), axis(&table, "intensity").with_zero());
    all_groups.push(Groups { table, against: "intensity", x, axis });

    charts.extend(all_groups.iter().map(by_source));
    for measure in MEASURES {
        charts.extend(all_groups.iter().map(|groups| with_scatter(groups, measure)));
    }
    Ok(charts)
}

#[derive(Default)]
struct Cloud {
    ductilities: Vec<f64>,
    ratios: Vec<f64>,
}

fn design_curve(source: &Source, curves: &Table, row: usize, yield_point: &Table) -> Result<Chart> {
    let measure = curves.columns[0].meaning(row);
    let figure = |name: &str| value(curves, name, row);
    let yield_slip = value(yield_point, "yield_slip", 0);

    let drawn_share = MOST_POINTS as f64 / figure("fitted");
    let (mut within_data, mut extrapolated) = (Cloud::default(), Cloud::default());
    source.finished_runs(&["run", "status", "peak_slip", measure], |run| {
        let &[number, status, peak_slip, ratio] = run else { return };
        if peak_slip >= yield_slip && ratio.is_finite() && (number * GOLDEN_RATIO).fract() < drawn_share {
            let cloud = if status == Status::Extrapolated.code() { &mut extrapolated } else { &mut within_data };
            cloud.ductilities.push(peak_slip / yield_slip);
            cloud.ratios.push(ratio);
        }
    })?;

    let (least, most) = (figure("least_ductility"), figure("most_ductility"));
    let along = |step: u32| least * libm::pow(most / least, f64::from(step) / f64::from(CURVE_STEPS));
    let ductilities: Vec<f64> = (0..=CURVE_STEPS).map(along).collect();
    let (a, c, sd) = (figure("a"), figure("C"), figure("residual_sd"));
    let curve = |shift: f64| ductilities.iter().map(|&mu| a + c * ductility_term(mu) + shift).collect::<Vec<f64>>();
    let formula = format!("{a:.3} {} {:.3} (μ − 1)/(π μ)", if c < 0.0 { '−' } else { '+' }, c.abs());
    let series = [
        Series::new("Runs", Mark::Shaded, 0, &within_data.ductilities, &within_data.ratios),
        Series::new("Runs past the data", Mark::Points, 2, &extrapolated.ductilities, &extrapolated.ratios),
        Series::new("± 1 residual sd", Mark::Band, 1, &ductilities, &curve(sd)).based_on(&curve(-sd)),
        Series::new(formula, Mark::Line, 0, &ductilities, &curve(0.0)).leading(),
    ];
    let thinned = if drawn_share < 1.0 { format!(", of which about {MOST_POINTS} are drawn") } else { String::new() };
    let caption = format!(
        "The ductility μ is the peak slip over a yield slip of {} {}. The curve is fitted to {} runs{thinned}.",
        rounded(yield_slip),
        yield_point.units("yield_slip").unwrap_or(""),
        figure("fitted")
    );
    let left_out = figure("no_ratio") + figure("collapsed") + figure("not_converged");
    let omission = (left_out > 0.0).then(|| format!("It leaves out {left_out} runs that failed or have no ratio."));
    let y = Axis::new(&in_words(measure), "1").with_zero();
    let title = format!("Design curve of {}", measure.replace('_', " "));
    let chart = Chart::new(format!("{measure}-curve"), title, Axis::new("Ductility", "1").logarithmic(), y);
    Ok(chart.with(series).captioned(caption).omitting(omission))
}

/// The parts of the effective damping ratio, stacked.
fn by_source(groups: &Groups) -> Chart {
    let of_joint = groups.table.names().filter_map(|name| Some((name, name.strip_prefix(FROM)?)));
    let mut total = vec![0.0; groups.x.len()];
    let mut layers = Vec::new();
    for (tone, (name, label)) in of_joint.chain([("viscous_damping", "viscous")]).enumerate() {
        total.iter_mut().zip(values(&groups.table, name)).for_each(|(total, part)| *total += part);
        layers.push(Series::new(in_words(label), Mark::Area, tone, &groups.x, &total));
    }
    // Each area reaches down to zero, so the tallest goes first.
    layers.reverse();
    groups
        .chart("sources", "Sources of damping", Axis::new("Effective damping ratio", "1"))
        .with(layers)
        .captioned("The means of the runs. The hysteretic part is shared out by the work that each source dissipated.")
}

fn with_scatter(groups: &Groups, measure: &str) -> Chart {
    let means = values(&groups.table, measure);
    let shifted = |suffix: &str, sign: f64| {
        let sds = values(&groups.table, &measure.replace("damping", suffix));
        means.iter().zip(sds).map(|(mean, sd)| mean + sign * sd).collect::<Vec<f64>>()
    };
    let band = |label: &str, tone: usize, suffix: &str| {
        Series::new(label, Mark::Band, tone, &groups.x, &shifted(suffix, 1.0)).based_on(&shifted(suffix, -1.0))
    };
    let words = in_words(measure);
    groups
        .chart(&format!("mean-{measure}"), &words, Axis::new(&words, "1"))
        .with([band("± 1 sd, record to record", 0, "record_sd"), band("± 1 sd, material", 1, "material_sd")])
        .with([Series::new("Mean", Mark::JoinedPoints, 0, &groups.x, means).leading()])
        .captioned("Each band is the scatter from one cause alone.")
}

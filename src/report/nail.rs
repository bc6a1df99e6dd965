//! A joint predicted from its geometry: its curve, and the nail along its length.

use super::source::{Source, axis, value, values};
use crate::chart::{Axis, Chart, Mark, Series};
use crate::error::Result;
use crate::numeric::peak;

pub(super) fn charts(source: &Source) -> Result<Vec<Chart>> {
    let [figures, curve, profile] =
        ["figures", "curve", "profile"].map(|name| source.results.table(&format!("nail/{name}")));
    let (figures, curve, profile) = (figures?, curve?, profile?);
    let (slips, loads) = (values(&curve, "slip"), values(&curve, "load"));
    let level = |label: &str, name: &str, tone: usize| {
        Series::new(label, Mark::DashedTrace, tone, &[0.0, peak(slips)], &[value(&figures, name, 0); 2])
    };
    let eurocode = value(&figures, "eurocode_slip_modulus", 0);
    let reach = peak(slips).min(peak(loads) / eurocode);
    let curve = Chart::new(
        "nail-curve",
        "Predicted load-slip curve",
        axis(&curve, "slip").with_zero(),
        axis(&curve, "load").with_zero(),
    )
    .with([
        Series::new("Predicted", Mark::Line, 0, slips, loads).leading(),
        Series::new("Foschi's curve, fitted", Mark::Line, 1, slips, values(&curve, "foschi_load")),
        level("Johansen", "johansen_capacity", 2),
        level("Nicol-Smith", "exponential_resistance", 3),
        Series::new("Eurocode 5 slope", Mark::DashedTrace, 4, &[0.0 * eurocode, reach], &[0.0, eurocode * reach]),
    ])
    .captioned("Predicted from the geometry, not measured, and before any study's factors.");
    let along = |name: &str, title: &str| {
        let (x, y) = (values(&profile, "position"), values(&profile, name));
        let (low, high) = y.iter().fold((0.0_f64, 0.0_f64), |(low, high), &value| (low.min(value), high.max(value)));
        let position = Axis::new("Distance from the head", profile.units("position").unwrap_or("")).with_zero();
        Chart::new(format!("nail-{name}"), title, position, axis(&profile, name)).with([
            Series::new("At the end of the curve", Mark::Line, 0, x, y).leading(),
            Series::new(
                "Face of the side member",
                Mark::DashedTrace,
                2,
                &[value(&figures, "side_thickness", 0); 2],
                &[low, high],
            ),
        ])
    };
    Ok(vec![
        curve,
        along("deflection", "The bent nail"),
        along("pressure", "Bearing pressure, per length of nail"),
        along("moment", "Bending moment in the nail"),
    ])
}

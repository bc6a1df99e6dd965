//! A series as SVG paths.

use super::thin::simplified;
use super::{Mark, Series};
use std::collections::BTreeSet;

/// From the palette of Okabe and Ito (2008), which survives colour blindness.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#000000", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
/// The same palette, ordered so that neighbours differ in lightness.
const FILLS: [&str; 7] = ["#56b4e9", "#d55e00", "#f0e442", "#0072b2", "#cc79a7", "#009e73", "#e69f00"];
/// From the viridis scale, light to dark. The dots also grow.
const SCALE: [&str; 5] = ["#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"];
pub(crate) const SHADES: usize = SCALE.len();
const DASHES: [&str; 6] = ["none", "7 3", "2 3", "9 3 2 3", "14 4", "4 4"];
const MARKERS: [&str; 5] = [
    "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "m-3-3h6v6h-6z",
    "m0-4.5 4 7h-8z",
    "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z",
    "m0 4.5 4-7h-8z",
];
const HATCHES: [&str; 7] = ["", "M0 8 8 0", "M3 4h2", "M0 0 8 8", "M0 4h8", "M4 0v8", "M0 8 8 0M0 0 8 8"];

pub(super) type Pixel = [f64; 2];

/// The pattern that fills a tone's areas in the chart `id`.
pub(super) fn hatching(id: &str, tone: usize) -> String {
    let (fill, hatch) = (FILLS[tone % FILLS.len()], HATCHES[tone % HATCHES.len()]);
    format!(
        "<pattern id='{id}-{tone}' width='8' height='8' patternUnits='userSpaceOnUse'><path d='M0 0h8v8H0z' fill='{fill}'/>\
         <path d='{hatch}' stroke='#222' stroke-width='.6'/></pattern>"
    )
}

fn is_shown(pixel: &Pixel) -> bool {
    pixel.iter().all(|at| at.is_finite())
}

fn joined(pixels: &[Pixel]) -> String {
    simplified(pixels).iter().map(|[x, y]| format!("{x:.1} {y:.1}")).collect::<Vec<_>>().join(" ")
}

/// Draws a series whose points are at `pixels`, and whose bands, areas and bars start at `bases`.
pub(super) fn draw(id: &str, series: &Series, pixels: &[Pixel], bases: &[Pixel]) -> String {
    let (tone, colour) = (series.tone, COLOURS[series.tone % COLOURS.len()]);
    let line = |colour: &str, width: f64, dashes: &str| {
        let pieces = pixels.split(|pixel| !is_shown(pixel)).filter(|piece| !piece.is_empty());
        let path: String = pieces.map(|piece| format!("M{}", joined(piece))).collect();
        format!("<path d='{path}' fill='none' stroke='{colour}' stroke-width='{width}' stroke-dasharray='{dashes}'/>")
    };
    let markers = |pixels: &[Pixel]| {
        let shape = MARKERS[tone % MARKERS.len()];
        let places: BTreeSet<String> =
            pixels.iter().filter(|pixel| is_shown(pixel)).map(|[x, y]| format!("M{x:.1} {y:.1}{shape}")).collect();
        let fill = if tone == 0 { colour } else { "none" };
        format!("<path d='{}' fill='{fill}' stroke='{colour}' stroke-width='1.3'/>", String::from_iter(places))
    };
    let spans = || pixels.iter().zip(bases).filter(|(pixel, base)| is_shown(pixel) && is_shown(base));
    let outline = || {
        let (top, mut bottom): (Vec<Pixel>, Vec<Pixel>) = spans().unzip();
        bottom.reverse();
        if top.is_empty() { String::new() } else { format!("M{} {}z", joined(&top), joined(&bottom)) }
    };
    let hatched = |path: String| format!("<path d='{path}' fill='url(#{id}-{tone})' stroke='#333' stroke-width='.5'/>");
    let dashes = DASHES[tone % DASHES.len()];
    match series.mark {
        Mark::Line => line(colour, 1.8, dashes),
        Mark::Trace => line(colour, 0.9, "none"),
        Mark::DashedTrace => line(colour, 1.1, dashes),
        Mark::Backdrop => line("#bbb", 1.8, "none"),
        Mark::Points => markers(pixels),
        Mark::Shaded => {
            let dots: BTreeSet<String> =
                pixels.iter().filter(|pixel| is_shown(pixel)).map(|[x, y]| format!("M{x:.0} {y:.0}h0")).collect();
            let (dots, size) = (String::from_iter(dots), 4.0 + 0.8 * tone as f64);
            let layer = |(colour, width): (&str, f64)| {
                format!("<path d='{dots}' stroke='{colour}' stroke-width='{width}' stroke-linecap='round'/>")
            };
            [("#333", size + 1.0), (SCALE[tone % SHADES], size)].map(layer).concat()
        }
        // The legend's sample has one marker, in the middle.
        Mark::JoinedPoints if series.x.is_empty() => line(colour, 1.5, dashes) + &markers(&pixels[1..2]),
        Mark::JoinedPoints => line(colour, 1.5, dashes) + &markers(pixels),
        Mark::Band => {
            format!("<path d='{}' fill='{}' fill-opacity='{}'/>", outline(), COLOURS[0], [0.15, 0.3][tone % 2])
        }
        Mark::Area => hatched(outline()),
        Mark::Bars => {
            hatched(spans().map(|([x, y], [from, _])| format!("M{from:.1} {y:.1}m0-5H{x:.1}v10H{from:.1}z")).collect())
        }
        Mark::Whiskers => {
            let whisker = |([x, y], [from, _]): (&Pixel, &Pixel)| format!("M{from:.1} {y:.1}m0-3v6m0-3H{x:.1}m0-3v6");
            format!("<path d='{}' fill='none' stroke='#000'/>", spans().map(whisker).collect::<String>())
        }
    }
}

/// A series's sample in the legend, `width` long from `at`.
pub(super) fn sample(id: &str, series: &Series, [x, y]: Pixel, width: f64) -> String {
    let bare = Series::new("", series.mark, series.tone, &[], &[]);
    let across = |y: f64| [[x, y], [x + 0.5 * width, y], [x + width, y]];
    match series.mark {
        Mark::Points | Mark::Shaded => draw(id, &bare, &across(y)[1..2], &[]),
        Mark::Band | Mark::Area => draw(id, &bare, &across(y - 5.0), &across(y + 5.0)),
        Mark::Bars | Mark::Whiskers => draw(id, &bare, &[[x + width, y]], &[[x, y]]),
        _ => draw(id, &bare, &across(y), &[]),
    }
}

//! Several results' charts as one set.

use crate::chart::{Axis, Chart, Mark, Series};
use crate::units::{Dimension, Units};

/// Like charts become one, with each result's leading series in the first one's units. The others
/// stay as they are, under their result's name.
pub(super) fn overlay(results: Vec<(&str, Vec<Chart>)>) -> Vec<Chart> {
    let mut groups: Vec<Vec<(usize, &str, Chart)>> = Vec::new();
    for (tone, (result, charts)) in results.into_iter().enumerate() {
        for chart in charts {
            match groups.iter_mut().find(|group| laid_over(&chart, &group[0].2).is_some()) {
                Some(group) => group.push((tone, result, chart)),
                None => groups.push(vec![(tone, result, chart)]),
            }
        }
    }
    groups.sort_by_key(|group| group.len() == 1);
    groups.iter().map(|group| merged(group)).collect()
}

fn merged(group: &[(usize, &str, Chart)]) -> Chart {
    let (position, result, first) = &group[0];
    if group.len() == 1 {
        let (name, title) = (format!("{}-of-{}", first.name, position + 1), format!("{result}: {}", first.title));
        return Chart { name, title, ..first.clone() };
    }
    let (mut chart, mut notes) = (Chart { series: Vec::new(), ..first.clone() }, Vec::new());
    for (tone, result, own) in group {
        let Some(series) = laid_over(own, first) else { continue };
        let label = if series.label.is_empty() { (*result).into() } else { format!("{result}: {}", series.label) };
        // Thin traces differ in colour alone, which grey loses.
        let mark = if series.mark == Mark::Trace && *tone > 0 { Mark::DashedTrace } else { series.mark };
        chart.series.push(Series { label, mark, tone: *tone, ..series });
        notes.extend((!own.omission.is_empty()).then(|| format!("{result}: {}", own.omission)));
    }
    if group.iter().any(|own| own.2.title != first.title) {
        chart.title = format!("{} against {}", first.y.quantity, first.x.quantity.to_lowercase());
    }
    chart.captioned("").omitting(Some(notes.join(" ")))
}

/// A chart's leading series in the units of another of its kind.
fn laid_over(chart: &Chart, under: &Chart) -> Option<Series> {
    let is_alike = chart.name == under.name && under.series.iter().any(|series| series.leads);
    let mut series = chart.series.iter().find(|series| is_alike && series.leads)?.clone();
    for (values, factor) in [(&mut series.x, factor(&chart.x, &under.x)?), (&mut series.y, factor(&chart.y, &under.y)?)]
    {
        values.iter_mut().for_each(|value| *value *= factor);
    }
    Some(series)
}

fn factor(from: &Axis, to: &Axis) -> Option<f64> {
    let converted = |dimension: Dimension| {
        let [from, to] =
            [from, to].map(|axis| Units::ALL.into_iter().find(|units| units.label(dimension) == axis.unit));
        Some(from?.factor_to(to?, dimension))
    };
    let same = (from.unit == to.unit).then_some(1.0);
    same.or_else(|| [Dimension::Length, Dimension::Force, Dimension::Work].into_iter().find_map(converted))
        .filter(|_| from.quantity == to.quantity)
}

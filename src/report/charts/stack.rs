//! Areas on top of one another.

use crate::chart::{Mark, Series};

pub(super) struct Layer {
    pub(super) label: String,
    pub(super) heights: Vec<f64>,
}

/// The first layer is at the bottom. A layer of no height is left out.
pub(super) fn stacked(x: &[f64], layers: Vec<Layer>) -> Vec<Series> {
    let mut tops = vec![0.0; x.len()];
    let mut areas = Vec::new();
    for Layer { label, heights } in layers {
        if !heights.iter().any(|height| height.abs() > 0.0) {
            continue;
        }
        for (top, height) in tops.iter_mut().zip(heights) {
            if height.is_finite() {
                *top += height;
            }
        }
        areas.push(Series::new(label, Mark::Area, areas.len(), x, &tops));
    }
    // Each area reaches down to zero, so the tallest is drawn first.
    areas.reverse();
    areas
}

//! Charts as SVG. They know nothing of joints.

mod axis;
mod content;
mod frame;
mod marks;
mod point;
mod scale;
mod svg;
mod text;
mod thin;

pub(crate) use axis::{Axis, typeset};
pub(crate) use content::{Chart, Mark, Series};
pub(crate) use marks::SHADES;
pub(crate) use point::Point;
pub(crate) use svg::file_text;
pub(crate) use thin::extremes;

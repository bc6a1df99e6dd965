//! Charts as SVG. They know nothing of joints.

mod axis;
mod marks;
mod svg;
mod thin;

pub(crate) use axis::{Axis, typeset};
pub(crate) use marks::SHADES;
pub(crate) use svg::escape;
pub(crate) use thin::extremes;

#[derive(Clone)]
pub(crate) struct Chart {
    /// Names its file, and matches it with the same chart of another result.
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) caption: String,
    /// What the chart leaves out, which its reader must be told in any company.
    pub(crate) omission: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
    /// Whether a length is the same along both axes.
    pub(crate) is_to_scale: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Line,
    /// A thin, unbroken line, for a long history.
    Trace,
    DashedTrace,
    /// A pale trace behind the others.
    Backdrop,
    Points,
    JoinedPoints,
    /// See-through, from `base` up to y.
    Band,
    /// Opaque, from zero up to y.
    Area,
    /// Level, from `base` across to x.
    Bars,
    Whiskers,
    /// Dots whose tone is one of [`SHADES`] classes of a quantity.
    Shaded,
}

/// A value that is not finite leaves a gap.
#[derive(Clone)]
pub(crate) struct Series {
    /// Left empty, it is not in the legend.
    pub(crate) label: String,
    pub(crate) mark: Mark,
    /// Picks a colour, with the dashes, marker and hatching that stand in for it in grey.
    pub(crate) tone: usize,
    pub(crate) x: Vec<f64>,
    pub(crate) y: Vec<f64>,
    pub(crate) base: Vec<f64>,
    /// Whether it stands for its result where several are overlaid.
    pub(crate) leads: bool,
}

impl Series {
    pub(crate) fn new(label: impl Into<String>, mark: Mark, tone: usize, x: &[f64], y: &[f64]) -> Self {
        Self { label: label.into(), mark, tone, x: x.to_vec(), y: y.to_vec(), base: Vec::new(), leads: false }
    }

    pub(crate) fn based_on(self, base: &[f64]) -> Self {
        Self { base: base.to_vec(), ..self }
    }

    pub(crate) fn leading(self) -> Self {
        Self { leads: true, ..self }
    }
}

impl Chart {
    pub(crate) fn new(name: impl Into<String>, title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            name: name.into(),
            title: title.into(),
            caption: String::new(),
            omission: String::new(),
            x,
            y,
            series: Vec::new(),
            is_to_scale: false,
        }
    }

    pub(crate) fn drawn_to_scale(self, is_to_scale: bool) -> Self {
        Self { is_to_scale, ..self }
    }

    /// Adds those of `series` that have something to show.
    pub(crate) fn with(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        let shows = |series: &Series| series.x.iter().zip(&series.y).any(|(x, y)| (x + y).is_finite());
        self.series.extend(series.into_iter().filter(shows));
        self
    }

    pub(crate) fn omitting(self, omission: Option<String>) -> Self {
        Self { omission: omission.unwrap_or_default(), ..self }
    }

    pub(crate) fn captioned(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }
}

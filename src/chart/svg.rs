//! Draws a chart: its title, axes, series and legend.
//!
//! An element with no content is written `path {}`, never `path;`, which XML would take as left open.

use super::content::{Chart, Mark, Series};
use super::frame::{Frame, RIGHT, TOP, WIDTH};
use super::marks::{Pen, hatching};
use super::point::Point;
use super::scale::Tick;
use super::text::{shortened, width_of, wrapped};
use maud::{Markup, PreEscaped, html};
use std::collections::BTreeSet;

const LINE_HEIGHT: f64 = 19.0;
const SAMPLE_WIDTH: f64 = 28.0;

// `files::output` knows a figure as nailsim's own by these two pieces of its opening tag, single quotes included.
const TAG_START: PreEscaped<&str> = PreEscaped("<svg xmlns='http://www.w3.org/2000/svg' role='img' ");
const TAG_END: PreEscaped<&str> =
    PreEscaped(" font-family='Helvetica, Arial, sans-serif' font-size='13' stroke-linejoin='round'>");
const CLOSING_TAG: PreEscaped<&str> = PreEscaped("</svg>\n");

/// A finished figure or page, with a space for each character that XML forbids even when it is escaped.
pub(crate) fn file_text(markup: &Markup) -> String {
    let is_forbidden = |character: char| match character {
        '\n' => false,
        '\u{fffe}' | '\u{ffff}' => true,
        _ => character.is_control(),
    };
    markup.0.replace(is_forbidden, " ")
}

impl Chart {
    /// A whole SVG document, which can also stand in a page. `id` is unique there.
    pub(crate) fn svg(&self, id: &str) -> Markup {
        let frame = Frame::of(self);
        let legend = Legend::below(&frame, &self.series);
        let notes = wrapped(&self.omission, WIDTH - 20.0);
        let note_top = |line: usize| legend.bottom + LINE_HEIGHT * line as f64;
        let height = note_top(notes.len());
        html! {
            (TAG_START) "width='" (WIDTH) "' height='" (height) "' viewBox='0 0 " (WIDTH) " " (height) "'" (TAG_END)
            title { (self.title) }
            defs {
                @for tone in self.hatched_tones() { (hatching(id, tone)) }
            }
            path d={ "M0 0H" (WIDTH) "V" (height) "H0z" } fill="#fff" {}
            g text-anchor="middle" font-weight="bold" {
                (text_at(0.5 * WIDTH, 20.0, &shortened(&self.title, 0.88 * WIDTH)))
            }
            (axes(self, &frame))
            @for series in &self.series { (plot(id, series, &frame)) }
            (legend.draw(id))
            @for (line, note) in notes.iter().enumerate() {
                g font-style="italic" { (text_at(10.0, note_top(line) + 12.0, note)) }
            }
            (CLOSING_TAG)
        }
    }

    fn hatched_tones(&self) -> BTreeSet<usize> {
        let hatched = self.series.iter().filter(|series| matches!(series.mark, Mark::Area | Mark::Bars));
        hatched.map(|series| series.tone).collect()
    }
}

fn text_at(x: f64, y: f64, text: &str) -> Markup {
    html! { text x=(format_args!("{x:.1}")) y=(format_args!("{y:.1}")) { (text) } }
}

fn axes(chart: &Chart, frame: &Frame) -> Markup {
    let &Frame { left, bottom, .. } = frame;
    let x_label = shortened(&chart.x.label(), RIGHT - left);
    let y_label = shortened(&chart.y.label(), bottom);
    html! {
        (grid_lines(&frame.x.ticks, |x| format!("M{:.1} {TOP}V{bottom}", frame.across(x))))
        @if chart.y.rows.is_empty() {
            (grid_lines(&frame.y.ticks, |y| format!("M{left:.1} {:.1}H{RIGHT}", frame.down(y))))
        }
        path d=(format_args!("M{left:.1} {TOP}H{RIGHT}V{bottom}H{left:.1}z")) fill="none" stroke="#333" {}
        g text-anchor="middle" {
            @for tick in labelled_x_ticks(frame) { (text_at(frame.across(tick.value), bottom + 21.0, &tick.label)) }
            (text_at(0.5 * (left + RIGHT), bottom + 41.0, &x_label))
            g transform="rotate(-90)" { (text_at(-0.5 * (TOP + bottom), 17.0, &y_label)) }
        }
        g text-anchor="end" {
            @for tick in &frame.y.ticks { (text_at(left - 7.0, frame.down(tick.value) + 4.0, &tick.label)) }
        }
    }
}

/// A pale line at each tick, and a darker one at zero. `line_at` gives the path of the line at a value.
fn grid_lines(ticks: &[Tick], line_at: impl Fn(f64) -> String) -> Markup {
    let pale: String = ticks.iter().filter(|tick| tick.value != 0.0).map(|tick| line_at(tick.value)).collect();
    html! {
        path d=(pale) stroke="#e2e2e2" stroke-width=".7" {}
        @if ticks.iter().any(|tick| tick.value == 0.0) {
            path d=(line_at(0.0)) stroke="#888" stroke-width=".7" {}
        }
    }
}

/// The ticks whose labels neither touch the label before nor leave the chart.
fn labelled_x_ticks(frame: &Frame) -> Vec<&Tick> {
    let mut labelled = Vec::new();
    let mut taken_up_to = f64::MIN;
    for tick in &frame.x.ticks {
        let middle = frame.across(tick.value);
        let half_width = 0.5 * width_of(&tick.label);
        if middle - half_width > taken_up_to + 4.0 && middle + half_width < WIDTH {
            labelled.push(tick);
            taken_up_to = middle + half_width;
        }
    }
    labelled
}

fn plot(id: &str, series: &Series, frame: &Frame) -> Markup {
    let bases = match series.mark {
        Mark::Bars | Mark::Whiskers => frame.pixels(&series.base, &series.y),
        Mark::Area => frame.pixels(&series.x, &vec![0.0; series.x.len()]),
        _ => frame.pixels(&series.x, &series.base),
    };
    Pen::of(id, series).draw(&frame.pixels(&series.x, &series.y), &bases)
}

struct Legend<'a> {
    entries: Vec<Entry<'a>>,
    bottom: f64,
}

struct Entry<'a> {
    series: &'a Series,
    label: String,
    /// The left end of its sample.
    start: Point,
}

impl<'a> Legend<'a> {
    /// Sets the entries side by side, on as many lines as they need.
    fn below(frame: &Frame, all_series: &'a [Series]) -> Self {
        let mut entries = Vec::new();
        // This is the end of the line that holds the axis's label.
        let mut next = Point::new(WIDTH, frame.bottom + 44.0);
        for series in all_series.iter().filter(|series| !series.label.is_empty()) {
            let label = shortened(&series.label, WIDTH - frame.left - SAMPLE_WIDTH - 12.0);
            let width = SAMPLE_WIDTH + 6.0 + width_of(&label);
            if next.x + width > WIDTH {
                next = Point::new(frame.left, next.y + LINE_HEIGHT);
            }
            entries.push(Entry { series, label, start: next });
            next.x += width + 12.0;
        }
        Self { entries, bottom: next.y + 12.0 }
    }

    fn draw(&self, id: &str) -> Markup {
        html! {
            @for Entry { series, label, start } in &self.entries {
                (Pen::of(id, series).sample(*start, SAMPLE_WIDTH))
                (text_at(start.x + SAMPLE_WIDTH + 6.0, start.y + 4.0, label))
            }
        }
    }
}

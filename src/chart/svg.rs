//! Lays a chart out: its title, axes and legend.

use super::axis::Scale;
use super::marks::{Pixel, draw, hatching, sample};
use super::{Chart, Mark, Series};
use std::collections::BTreeSet;

const WIDTH: f64 = 560.0;
const TOP: f64 = 36.0;
const RIGHT: f64 = WIDTH - 32.0;
const LINE_HEIGHT: f64 = 19.0;
const SAMPLE_WIDTH: f64 = 28.0;

/// Text that stays text in HTML and in SVG, between tags or quotes.
pub(crate) fn escape(text: &str) -> String {
    let is_unwritable =
        |character: char| character.is_control() && character != '\n' || "\u{fffe}\u{ffff}".contains(character);
    let entities = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&#39;")];
    entities.iter().fold(text.replace(is_unwritable, " "), |text, (sign, entity)| text.replace(sign, entity))
}

/// A generous guess at 13 pixels high, since the reader's font is not known.
fn width_of(text: &str) -> f64 {
    let width = |character: char| match character {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | ' ' | '.' | ',' | '(' | ')' | ':' => 4.6,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '\u{2e80}'.. => 13.0,
        'A'..='Z' => 9.6,
        _ => 7.6,
    };
    text.chars().map(width).sum()
}

/// Cuts out the middle, because names of files tend to differ at their ends.
fn shortened(text: &str, room: f64) -> String {
    let characters: Vec<char> = text.chars().collect();
    let cut =
        |kept: usize| String::from_iter([&characters[..kept], &['…'], &characters[characters.len() - kept..]].concat());
    if width_of(text) <= room {
        return text.into();
    }
    (0..(characters.len() / 2).min(60)).rev().map(cut).find(|text| width_of(text) <= room).unwrap_or_default()
}

fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace().map(|word| shortened(word, room)) {
        match lines.last_mut() {
            Some(line) if width_of(line) + width_of(" ") + width_of(&word) <= room => *line += &format!(" {word}"),
            _ => lines.push(word),
        }
    }
    lines
}

fn text_at([x, y]: Pixel, anchor: &str, more: &str, text: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'{more}>{}</text>", escape(text))
}

struct Frame {
    x: Scale,
    y: Scale,
    left: f64,
    bottom: f64,
}

impl Frame {
    fn of(chart: &Chart) -> Self {
        let values = |along_x: bool| {
            chart.series.iter().flat_map(move |series| {
                let is_level = matches!(series.mark, Mark::Bars | Mark::Whiskers);
                let base = series.base.iter().filter(move |_| is_level == along_x);
                let shown = series.x.iter().zip(&series.y).filter(|(x, y)| (*x + *y).is_finite());
                shown.map(move |(x, y)| if along_x { x } else { y }).chain(base).copied()
            })
        };
        let (mut x, mut y) = (chart.x.fitted(values(true)), chart.y.fitted(values(false)));
        y.ticks.iter_mut().for_each(|tick| tick.1 = shortened(&tick.1, 170.0));
        let left = 36.0 + y.ticks.iter().map(|tick| width_of(&tick.1)).fold(20.0, f64::max);
        let height = if chart.y.rows.is_empty() { 290.0 } else { 30.0 * chart.y.rows.len().max(4) as f64 };
        if chart.is_to_scale {
            let per_pixel = 1.08 * (x.span() / (RIGHT - left)).max(y.span() / height);
            x.widen_to(per_pixel * (RIGHT - left));
            y.widen_to(per_pixel * height);
        }
        Self { x, y, left, bottom: TOP + height }
    }

    fn across(&self, x: f64) -> f64 {
        self.left + self.x.share(x) * (RIGHT - self.left)
    }

    fn down(&self, y: f64) -> f64 {
        self.bottom - self.y.share(y) * (self.bottom - TOP)
    }

    fn axes(&self, chart: &Chart) -> String {
        let (&Self { left, bottom, .. }, mut svg) = (self, String::new());
        let rule = |path: String, is_zero: bool| {
            format!("<path d='{path}' stroke='{}' stroke-width='.7'/>", if is_zero { "#888" } else { "#e2e2e2" })
        };
        let mut taken = f64::MIN;
        for (value, label) in &self.x.ticks {
            let (x, half) = (self.across(*value), 0.5 * width_of(label));
            svg += &rule(format!("M{x:.1} {TOP}V{bottom}"), *value == 0.0);
            if x - half > taken + 4.0 && x + half < WIDTH {
                svg += &text_at([x, bottom + 21.0], "middle", "", label);
                taken = x + half;
            }
        }
        for (value, label) in &self.y.ticks {
            let y = self.down(*value);
            if chart.y.rows.is_empty() {
                svg += &rule(format!("M{left:.1} {y:.1}H{RIGHT}"), *value == 0.0);
            }
            svg += &text_at([left - 7.0, y + 4.0], "end", "", label);
        }
        svg += &format!("<path d='M{left:.1} {TOP}H{RIGHT}V{bottom}H{left:.1}z' fill='none' stroke='#333'/>");
        let labels = [(&chart.x, RIGHT - left), (&chart.y, bottom)].map(|(axis, room)| shortened(&axis.label(), room));
        svg += &text_at([0.5 * (left + RIGHT), bottom + 41.0], "middle", "", &labels[0]);
        svg + &text_at([-0.5 * (TOP + bottom), 17.0], "middle", " transform='rotate(-90)'", &labels[1])
    }

    fn plot(&self, id: &str, series: &Series) -> String {
        let pixels =
            |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(&x, &y)| [self.across(x), self.down(y)]).collect::<Vec<_>>();
        let bases = match series.mark {
            Mark::Bars | Mark::Whiskers => pixels(&series.base, &series.y),
            Mark::Area => pixels(&series.x, &vec![0.0; series.x.len()]),
            _ => pixels(&series.x, &series.base),
        };
        draw(id, series, &pixels(&series.x, &series.y), &bases)
    }

    /// The legend, and the height of the whole chart.
    fn legend(&self, id: &str, series: &[Series]) -> (String, f64) {
        let (mut svg, mut x, mut y) = (String::new(), WIDTH, self.bottom + 44.0);
        for series in series.iter().filter(|series| !series.label.is_empty()) {
            let label = shortened(&series.label, WIDTH - self.left - SAMPLE_WIDTH - 12.0);
            let width = SAMPLE_WIDTH + 6.0 + width_of(&label);
            if x + width > WIDTH {
                (x, y) = (self.left, y + LINE_HEIGHT);
            }
            svg += &sample(id, series, [x, y], SAMPLE_WIDTH);
            svg += &text_at([x + SAMPLE_WIDTH + 6.0, y + 4.0], "start", "", &label);
            x += width + 12.0;
        }
        (svg, y + 12.0)
    }
}

impl Chart {
    /// A whole SVG file, which can also stand in a page. `id` is unique there.
    pub(crate) fn svg(&self, id: &str) -> String {
        let frame = Frame::of(self);
        let filled = self.series.iter().filter(|series| matches!(series.mark, Mark::Area | Mark::Bars));
        let tones: BTreeSet<usize> = filled.map(|series| series.tone).collect();
        let patterns: String = tones.into_iter().map(|tone| hatching(id, tone)).collect();
        let plots: String = self.series.iter().map(|series| frame.plot(id, series)).collect();
        let (mut legend, mut height) = frame.legend(id, &self.series);
        // It is drawn, so that it goes wherever the figure is pasted.
        for line in wrapped(&self.omission, WIDTH - 20.0) {
            legend += &text_at([10.0, height + 12.0], "start", " font-style='italic'", &line);
            height += LINE_HEIGHT;
        }
        let heading =
            text_at([0.5 * WIDTH, 20.0], "middle", " font-weight='bold'", &shortened(&self.title, 0.88 * WIDTH));
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='{WIDTH}' height='{height}' viewBox='0 0 {WIDTH} {height}' \
             font-family='Helvetica, Arial, sans-serif' font-size='13' stroke-linejoin='round'><title>{}</title>\
             <defs>{patterns}</defs><path d='M0 0H{WIDTH}V{height}H0z' fill='#fff'/>{heading}{}{plots}{legend}</svg>\n",
            escape(&self.title),
            frame.axes(self)
        )
    }
}

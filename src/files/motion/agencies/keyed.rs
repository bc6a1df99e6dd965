//! Formats with a header of keys and values, and numbers between spaces: K-NET, ESM and SESAME's SAF.

use super::lines::Lines;
use crate::error::Result;
use crate::files::motion::channel::{Channel, Choice, FileUnit};
use crate::files::motion::component::Component;
use crate::files::motion::{foreign, titles};
use crate::loading::Signal;

/// The first `length` lines of a file, each a key, a `separator` and a value.
struct Header<'l, 't> {
    lines: &'l Lines<'t>,
    length: usize,
    separator: &'static str,
}

impl<'t> Header<'_, 't> {
    /// A key's line and its value.
    fn entry(&self, key: &str) -> Option<(usize, &'t str)> {
        (0..self.length).find_map(|at| {
            let (name, value) = self.lines.line(at).split_once(self.separator)?;
            name.trim().eq_ignore_ascii_case(key).then_some((at, value.trim()))
        })
    }

    /// Empty if the key is not there.
    fn text(&self, key: &str) -> &'t str {
        self.entry(key).map_or("", |(_, value)| value)
    }

    fn number(&self, key: &str) -> Result<f64> {
        let (at, _) =
            self.entry(key).ok_or_else(|| self.lines.fault(self.length, format!("the header has no {key}")))?;
        self.lines.number_after(at, self.separator)
    }
}

pub(super) fn knet(lines: &Lines<'_>, wanted: Option<usize>, _: &mut Vec<String>) -> Result<Channel> {
    const HEADER_LINES: usize = 17;
    let line_of = |key: &str| lines.find(lines.all(), key);
    let number = |key: &str| lines.number_after(line_of(key)?, key);
    let rate = number("sampling freq(hz)")?;
    let gals_per_count = number("scale factor")? / lines.number_after(line_of("scale factor")?, "/")?;
    let counts = lines.spaced(HEADER_LINES, (rate * number("duration time(s)")?).round() as usize)?;
    let mean = counts.iter().sum::<f64>() / counts.len() as f64;
    let values: Vec<f64> = counts.iter().map(|count| (count - mean) * gals_per_count).collect();
    lines.check_peak(line_of("max. acc. (gal)")?, number("max. acc. (gal)")?, 0.001, &values)?;

    // KiK-net numbers its channels.
    let label = match lines.text_after(0..HEADER_LINES, "dir.").unwrap_or("") {
        "1" => "N-S in the borehole",
        "2" => "E-W in the borehole",
        "3" => "U-D in the borehole",
        "4" => "N-S",
        "5" => "E-W",
        "6" => "U-D",
        label => label,
    };
    let choice = Choice::only(Component::labelled(label), wanted)?;
    Ok(Channel { signal: Signal { dt: 1.0 / rate, values }, unit: FileUnit::named("gal"), choice })
}

pub(super) fn esm(lines: &Lines<'_>, wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
    let length = lines.0.iter().take_while(|line| line.contains(':')).count();
    let header = Header { lines, length, separator: ":" };
    let quantity = header.text("DATA_TYPE").to_lowercase();
    foreign::refuse_other_quantities(&quantity)?;
    if quantity.is_empty() {
        return Err(lines.fault(length, "the header has no DATA_TYPE"));
    } else if !quantity.contains("acceleration") {
        return Err(foreign::not_acceleration(&quantity));
    }
    let values = lines.spaced(length, header.number("NDATA")? as usize)?;
    let unit = header.text("UNITS");
    if let Some((at, peak)) = header.entry("PGA_CM/S^2")
        && let Ok(peak) = peak.parse()
        && unit.starts_with("cm")
    {
        lines.check_peak(at, peak, 1e-5, &values)?;
    }
    notes.extend(esm_doubts(&header));
    Ok(Channel {
        signal: Signal { dt: header.number("SAMPLING_INTERVAL_S")?, values },
        unit: FileUnit::named(unit),
        choice: Choice::only(Component::labelled(header.text("STREAM")), wanted)?,
    })
}

fn esm_doubts(header: &Header<'_, '_>) -> Vec<String> {
    let mut doubts = Vec::new();
    let processing = header.text("PROCESSING");
    let baseline = header.text("BASELINE_CORRECTION");
    let mut raw = Vec::new();
    if processing.eq_ignore_ascii_case("none") || titles::rawness(&[processing]).is_some() {
        raw.push(format!("PROCESSING: {processing}"));
    }
    if titles::rawness(&[baseline]).is_some() {
        raw.push(baseline.to_owned());
    }
    if !raw.is_empty() {
        doubts.push(titles::raw_warning(&raw.join(", ")));
    }
    if processing.to_lowercase().contains("bad quality") {
        doubts.push("its header flags it as a record of bad quality".into());
    }
    if header.text("LATE/NORMAL_TRIGGERED") == "LT" {
        doubts.push("its header flags it as triggered late, so the start of the shaking is missing".into());
    }
    doubts
}

pub(super) fn saf(lines: &Lines<'_>, wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
    /// Each key with the component that the format puts there.
    const CHANNELS: [(&str, &str); 3] = [("CH0_ID", "V"), ("CH1_ID", "N"), ("CH2_ID", "E")];
    let length = lines.find(lines.all(), "####-")?;
    let header = Header { lines, length, separator: "=" };
    foreign::refuse_other_quantities(header.text("SENSOR_TYPE"))?;
    let unit = header.text("UNITS");
    if !unit.is_empty() && matches!(FileUnit::named(unit), FileUnit::Missing) {
        let error = lines.fault(
            header.entry("UNITS").map_or(0, |(at, _)| at),
            format!("this SAF file is in {unit}, which is not a unit of acceleration"),
        );
        return Err(
            error.help("convert it with the instrument's sensitivity, and save columns of time and acceleration")
        );
    }
    let components =
        CHANNELS.map(|(key, usual)| Component::recognised(header.text(key)).or_else(|| Component::labelled(usual)));
    let choice = Choice::of(&components, wanted, notes)?;

    let rows = header.number("NDAT")? as usize;
    let ragged = (length + 1..lines.0.len()).find(|&at| ![0, 3].contains(&lines.line(at).split_whitespace().count()));
    if let Some(at) = ragged {
        return Err(lines.fault(at, "this row of a SAF file does not have three values"));
    }
    let all = lines.spaced(length + 1, rows.saturating_mul(CHANNELS.len()))?;
    let values = all.into_iter().skip(choice.index).step_by(CHANNELS.len()).collect();
    Ok(Channel {
        signal: Signal { dt: 1.0 / header.number("SAMP_FREQ")?, values },
        unit: FileUnit::named(unit),
        choice,
    })
}

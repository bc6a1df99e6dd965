//! The formats of the strong-motion agencies. Positions in their headers count from 1.

mod cosmos;
mod keyed;
mod lines;
mod smc;
mod volume2;

use super::channel::Channel;
use crate::error::Result;
use lines::Lines;

/// Takes the wanted channel, and adds what the user should know to the notes.
type Reader = fn(&Lines<'_>, Option<usize>, &mut Vec<String>) -> Result<Channel>;

/// Lines in which each format shows what it is.
const LONGEST_HEADER: usize = 100;

pub(super) struct Agency {
    pub(super) format: &'static str,
    reader: Reader,
}

impl Agency {
    pub(super) fn read(&self, text: &str, wanted: Option<usize>, notes: &mut Vec<String>) -> Result<Channel> {
        (self.reader)(&Lines(lines_of(text).collect()), wanted, notes)
    }
}

fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    text.lines().skip_while(|line| line.trim().is_empty())
}

/// `None` if the text is in none of these formats.
pub(super) fn recognise(text: &str) -> Option<Agency> {
    let header = Lines(lines_of(text).take(LONGEST_HEADER).collect());
    let first = header.line(0).trim().to_lowercase();
    let is_volume_2 = first.starts_with(volume2::OPENING);
    let agency = |format, reader| Some(Agency { format, reader });
    if smc::is_smc(&header) {
        agency("USGS SMC", smc::read)
    } else if first.contains("(format v01") {
        agency("COSMOS", cosmos::read)
    } else if is_volume_2 && first.contains("gns") {
        agency("GeoNet V2A", volume2::geonet)
    } else if is_volume_2 && header.position(header.all(), "points of acc data").is_some() {
        agency("USC V2", volume2::csmip)
    } else if is_volume_2 && (first.contains("chan") || header.position(header.all(), "points of accel").is_some()) {
        agency("CSMIP V2", volume2::csmip)
    } else if first.starts_with("origin time") && header.position(header.all(), "scale factor").is_some() {
        agency("K-NET", keyed::knet)
    } else if first.starts_with("event_name:") {
        agency("ESM", keyed::esm)
    } else if first.starts_with("sesame ascii") {
        agency("SESAME SAF", keyed::saf)
    } else {
        None
    }
}

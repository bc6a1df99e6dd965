//! `nailsim verify`.

use super::grid::grid;
use super::print;
use crate::error::{Error, Result};
use crate::numeric::rounded;
use crate::verify::{Check, Section, sections};

/// A longer section shows only its misses, its notes and its worst row.
const SHORT_SECTION: usize = 50;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Print every row of the long tables too
    #[arg(long)]
    all: bool,
}

pub(super) fn verify(arguments: &Arguments) -> Result<()> {
    let sections = sections()?;
    for section in &sections {
        print(&describe(section, arguments.all))?;
    }
    let checks = || sections.iter().flat_map(|section| &section.checks);
    let targets = checks().filter(|check| check.allowed.is_some()).count();
    let misses = checks().filter(|check| check.is_miss()).count();
    print(&format!("{} of {targets} figures are within their targets.\n", targets - misses))?;
    if misses > 0 { Err(Error::failure(format!("{misses} figures miss their targets"))) } else { Ok(()) }
}

fn describe(section: &Section, all: bool) -> String {
    let used = |check: &Check| check.allowed.map_or(0.0, |allowed| (check.ours - check.printed).abs() / allowed);
    let worst = section.checks.iter().map(used).fold(0.0, f64::max);
    let is_whole = all || section.checks.len() <= SHORT_SECTION;
    let shown = section
        .checks
        .iter()
        .filter(|check| is_whole || check.is_miss() || check.allowed.is_none() || used(check) == worst);
    let line = |check: &Check| {
        let percent = |difference: f64| {
            if check.printed == 0.0 {
                rounded(difference)
            } else {
                format!("{:.1} %", 100.0 * difference / check.printed.abs())
            }
        };
        let verdict = if check.is_miss() {
            "MISS"
        } else if check.allowed.is_some() {
            "ok"
        } else {
            "see note"
        };
        vec![
            check.label.clone(),
            rounded(check.printed),
            rounded(check.ours),
            percent(check.ours - check.printed),
            check.allowed.map_or("-".into(), percent),
            verdict.into(),
        ]
    };
    let rows: Vec<_> = [["", "printed", "nailsim", "off by", "allowed", ""].map(String::from).to_vec()]
        .into_iter()
        .chain(shown.map(line))
        .collect();
    let cut = if is_whole {
        String::new()
    } else {
        format!("This is the worst of {} rows; --all prints them all.\n", section.checks.len())
    };
    let note = if section.note.is_empty() { String::new() } else { format!("Note: {}\n", section.note) };
    format!("{}\n{}{cut}{note}\n", section.title, grid(&rows, 1))
}

//! Whether a study fits on the disk and in memory.

use super::checkpoints::Checkpoints;
use super::progress::Progress;
use crate::caller::option;
use crate::error::{Error, Result};
use crate::files;
use crate::scenario::Resolved;
use crate::study::{Bulk, Size};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The size of a file is stated from here up.
const LARGE_FILE: f64 = 100e6;
/// The estimate may be high, so a study is refused only if this share of it does not fit.
const CERTAIN_SHARE: f64 = 0.75;

/// The folder that the result will be in.
pub(super) fn folder_of(out: &Path) -> PathBuf {
    let out = out.canonicalize().unwrap_or_else(|_| out.to_owned());
    files::folder_of(&out).to_owned()
}

/// States the size of a large result, and refuses one that plainly does not fit.
pub(super) fn check(
    resolved: &Resolved,
    runs: &Range<usize>,
    out: &Path,
    has_blocks: bool,
    progress: &Progress,
) -> Result<()> {
    let size = resolved.study.size(runs, &resolved.keep);
    check_memory(&size)?;
    if size.file < LARGE_FILE {
        return Ok(());
    }
    // Saved blocks, or else the long histories, are on the disk beside the file until it is in place.
    let needed = 2.0 * size.file;
    let saved = if has_blocks { Checkpoints::saved_bytes(out, &resolved.fingerprint) } else { 0 };
    let free = fs4::available_space(folder_of(out)).map_or(f64::INFINITY, |free| (free + saved) as f64);
    let amount = |factor: f64| {
        if size.least_file < CERTAIN_SHARE * size.file {
            format!("from {} to {}", in_words(factor * size.least_file), in_words(factor * size.file))
        } else {
            format!("about {}", in_words(factor * size.file))
        }
    };
    let statement = format!("the result will take {}, and {} while it is being made", amount(1.0), amount(2.0));
    let shortage = format!("{statement}, but the disk has {} free", in_words(free));
    if CERTAIN_SHARE * 2.0 * size.least_file > free {
        let help = format!("{}, or give {} a place on a larger disk", cure(size.bulk), option("out"));
        return Err(Error::input(shortage).in_file(out.display()).help(help));
    }
    if needed > free {
        progress.warn(format!("{shortage}. For a smaller one, {}.", cure(size.bulk)));
    } else {
        progress.note(format!("{statement}. For a smaller one, {}.", cure(size.bulk)));
    }
    Ok(())
}

fn cure(bulk: Bulk) -> &'static str {
    match bulk {
        Bulk::Runs => "ask for fewer runs",
        Bulk::Cycles => "set output.all_cycles = false or ask for fewer cycles",
        Bulk::Histories => "list fewer runs in output.histories or take fewer steps",
    }
}

fn check_memory(size: &Size) -> Result<()> {
    if can_have(size.memory) {
        return Ok(());
    }
    let message = format!(
        "measuring the cycles of one run needs about {} of memory, which is more than there is",
        in_words(size.memory)
    );
    Err(Error::input(message).help("ask for fewer cycles or fewer steps to a cycle, or for a joint of fewer parts"))
}

/// Refuses a result that plainly does not fit in memory.
pub(super) fn check_in_memory(resolved: &Resolved) -> Result<()> {
    let size = resolved.study.size(&(0..resolved.study.runs()), &resolved.keep);
    check_memory(&size)?;
    if can_have(CERTAIN_SHARE * size.least_file) {
        return Ok(());
    }
    let message = format!("the result needs about {} of memory, which is more than there is", in_words(size.file));
    Err(Error::input(message).help(format!("run it into a file, or {}", cure(size.bulk))))
}

/// A worker sends a block in one piece, so here a history is in memory whole, and again as bytes.
#[cfg(feature = "python")]
pub(super) fn check_on_cluster(resolved: &Resolved) -> Result<()> {
    let needed = 2.0 * resolved.study.size(&(0..resolved.study.runs()), &resolved.keep).longest_history;
    if can_have(needed) {
        return Ok(());
    }
    let message =
        format!("on a cluster, one history needs about {} of memory, which is more than there is", in_words(needed));
    Err(Error::input(message).help("run it without the cluster, where histories go straight to the disk"))
}

/// Asks the system for the memory, without touching it. A container's limit does not show in that answer.
fn can_have(bytes: f64) -> bool {
    let container = std::fs::read_to_string("/sys/fs/cgroup/memory.max").unwrap_or_default();
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(bytes as usize).is_ok();
    std::hint::black_box(&trial);
    is_granted && bytes <= container.trim().parse().unwrap_or(f64::INFINITY)
}

/// Bytes, to two or three figures.
fn in_words(bytes: f64) -> String {
    let (count, unit) = match bytes {
        1e12.. => (bytes / 1e12, "TB"),
        1e9.. => (bytes / 1e9, "GB"),
        _ => (bytes / 1e6, "MB"),
    };
    if count < 10.0 { format!("{count:.1} {unit}") } else { format!("{count:.0} {unit}") }
}

//! A study's blocks computed on other machines, which need share no disk with this one.

use super::destination::{Computed, Destination, Options};
use super::progress::Progress;
use super::room;
use crate::error::{Error, Result};
use crate::files::Inputs;
use crate::scenario::{Resolved, Scenario};
use crate::study::Block;
use std::collections::VecDeque;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) trait RemoteExecutor {
    /// How many blocks may be under way.
    fn room(&self) -> Result<usize>;
    fn submit(&self, runs: &Range<usize>) -> Result<()>;
    /// Waits for the oldest block that is under way.
    fn collect(&self) -> Result<Vec<u8>>;
    fn finished(&self, runs: usize) -> Result<()>;
}

/// The scenario with its input files, as bytes.
pub(crate) fn pack(resolved: &Resolved) -> Result<Vec<u8>> {
    let inputs: Vec<_> = resolved.provenance.inputs.0.iter().map(|(path, bytes)| (path, &bytes[..])).collect();
    postcard::to_stdvec(&(&resolved.fingerprint, &resolved.provenance.scenario, inputs)).map_err(|cause| {
        Error::input(format!("the study cannot be sent: {cause}")).help("give its files names in UTF-8")
    })
}

pub(crate) fn unpack(package: &[u8]) -> Result<Resolved> {
    let mismatch = || {
        Error::failure("this worker does not read the study as the client does")
            .help("install the same version of nailsim on both")
    };
    let (fingerprint, scenario, inputs): (String, String, Vec<(PathBuf, Vec<u8>)>) =
        postcard::from_bytes(package).map_err(|_| mismatch())?;
    let inputs = Inputs(inputs.into_iter().map(|(path, bytes)| (path, Arc::new(bytes))).collect());
    let resolved = Scenario::from_toml(&scenario)?.with_inputs(inputs).resolve()?;
    if resolved.fingerprint == fingerprint { Ok(resolved) } else { Err(mismatch()) }
}

/// A block whose turn has not come.
struct Waiting {
    runs: Range<usize>,
    is_saved: bool,
}

/// Takes the blocks in one at a time and in order, so that memory here does not grow with the study.
pub(crate) fn run_on(executor: &dyn RemoteExecutor, resolved: &Resolved, out: &Path, options: Options) -> Result<()> {
    room::check_on_cluster(resolved)?;
    let progress = Progress::default();
    Destination::prepare(resolved, out, options, &progress)?.fill(|destination, take| {
        let mut blocks = destination.blocks();
        let mut waiting = VecDeque::new();
        loop {
            let free_places = executor.room()?.saturating_sub(waiting.len());
            for runs in blocks.by_ref().take(free_places) {
                let is_saved = destination.saved_block(&runs).is_some();
                if !is_saved {
                    executor.submit(&runs)?;
                }
                waiting.push_back(Waiting { runs, is_saved });
            }
            let Some(Waiting { runs, is_saved }) = waiting.pop_front() else { return Ok(()) };
            let block = if is_saved {
                destination.saved_block(&runs)
            } else {
                Block::read_from(&mut &executor.collect()?[..], None).ok()
            };
            let Some(block) = block else {
                return Err(Error::failure(format!("the block of runs {} to {} is damaged", runs.start, runs.end - 1)));
            };
            let count = runs.len();
            take(Computed { runs, block, is_saved })?;
            executor.finished(count)?;
        }
    })
}

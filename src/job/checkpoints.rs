//! Finished blocks on disk, so that a stopped study can go on where it was.

use crate::caller::{option, worded};
use crate::error::{Error, Result};
use crate::study::Block;
use std::fs;
use std::io::{self, BufReader, BufWriter, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// A folder of one study's blocks, inside `<result>.blocks`.
pub(super) struct Checkpoints {
    folder: PathBuf,
    /// Held so that two runs cannot share the folder.
    _lock: fs::File,
}

fn parent_of(out: &Path) -> PathBuf {
    let mut name = out.as_os_str().to_owned();
    name.push(".blocks");
    name.into()
}

/// Nothing if the folder cannot be read.
fn paths_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension == wanted)
}

fn has_blocks(folder: &Path) -> bool {
    paths_in(folder).any(|path| has_extension(&path, "block"))
}

impl Checkpoints {
    /// Refuses to resume when all that is saved belongs to another study.
    pub(super) fn check_resumable(out: &Path, study: &str) -> Result<()> {
        let parent = parent_of(out);
        let has_any_blocks = paths_in(&parent).any(|folder| has_blocks(&folder));
        if has_any_blocks && !has_blocks(&parent.join(study)) {
            let error = Error::input(format!(
                "the blocks saved in {} belong to another scenario, input file or version",
                parent.display()
            ));
            return Err(error.help(worded(
                "repeat the command that was stopped, or leave --resume out to start this one",
                "repeat the call that was stopped, or leave resume out to start this one",
            )));
        }
        Ok(())
    }

    pub(super) fn open(out: &Path, study: &str) -> Result<Self> {
        let folder = parent_of(out).join(study);
        let lock = fs::create_dir_all(&folder)
            .and_then(|()| fs::File::create(folder.join("lock")))
            .map_err(|cause| failure(&folder, &cause))?;
        // Some network disks cannot lock at all, which is no reason to stop.
        if let Err(fs::TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Error::input(format!("another nailsim is running this study into {}", out.display()))
                .help(format!("wait for it, or give another {}", option("out"))));
        }
        for leftover in paths_in(&folder).filter(|path| has_extension(path, "part")) {
            _ = fs::remove_file(leftover);
        }
        Ok(Self { folder, _lock: lock })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    fn path(&self, runs: &Range<usize>) -> PathBuf {
        self.folder.join(format!("{}-{}.block", runs.start, runs.end))
    }

    /// `None` if the block has not been saved. The error says what is wrong with it.
    pub(super) fn load(&self, runs: &Range<usize>) -> Option<Result<Block>> {
        let path = self.path(runs);
        let mut file = BufReader::new(fs::File::open(&path).ok()?);
        let damaged = |cause: &dyn std::fmt::Display| {
            Error::failure(format!("the saved block {} is cut off or damaged ({cause})", path.display()))
        };
        Some(match Block::read_from(&mut file, Some(&self.folder)) {
            Ok(block) if block.is_of(runs) => Ok(block),
            Ok(_) => Err(damaged(&"it holds other runs")),
            Err(cause) => Err(damaged(&cause)),
        })
    }

    pub(super) fn save(&self, runs: &Range<usize>, block: &Block) -> Result<()> {
        let temporary = self.folder.join("block.part");
        let write = || -> io::Result<()> {
            let mut file = BufWriter::new(fs::File::create(&temporary)?);
            block.write_to(&mut file)?;
            file.flush()
        };
        write().and_then(|()| fs::rename(&temporary, self.path(runs))).map_err(|cause| {
            _ = fs::remove_file(&temporary);
            failure(&self.folder, &cause)
        })
    }

    /// The room on the disk that a study's blocks take already.
    pub(super) fn saved_bytes(out: &Path, study: &str) -> u64 {
        let files = paths_in(&parent_of(out).join(study));
        files.filter_map(|file| file.metadata().ok()).map(|metadata| metadata.len()).sum()
    }

    /// Unlocks the folder.
    pub(super) fn close(self) -> PathBuf {
        self.folder
    }
}

/// What is left of a study that has stopped: its blocks, with a word on how to go on, or else nothing.
pub(super) fn leave(folder: &Path, error: Error) -> Error {
    if !error.is_bad_input() && has_blocks(folder) {
        return error.help(worded(
            "the finished blocks are saved: give the same command with --resume to go on",
            "the finished blocks are saved: run it with the same out and resume=True to go on",
        ));
    }
    remove(folder);
    error
}

pub(super) fn remove(folder: &Path) {
    _ = fs::remove_dir_all(folder);
    // This fails, as it should, if another study has blocks there.
    _ = folder.parent().map(fs::remove_dir);
}

fn failure(folder: &Path, cause: &io::Error) -> Error {
    Error::io(format!("cannot keep blocks in {}: {cause}", folder.display()))
        .help("check the free space on the disk; any earlier result is unchanged")
}

//! Finished blocks on disk, so that a stopped study can go on where it was.

use crate::error::{Error, Result};
use crate::study::Block;
use sha2::{Digest, Sha256};
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

const CHECKSUM_BYTES: usize = 32;

/// A folder of one study's blocks, inside `<result>.blocks`.
pub(super) struct Spool {
    folder: PathBuf,
    /// Held so that two runs cannot share the folder.
    _lock: fs::File,
}

fn parent_of(out: &Path) -> PathBuf {
    let mut name = out.as_os_str().to_owned();
    name.push(".blocks");
    name.into()
}

fn blocks_in(folder: &Path) -> usize {
    let files = fs::read_dir(folder).into_iter().flatten().flatten();
    files.filter(|file| file.path().extension().is_some_and(|extension| extension == "block")).count()
}

impl Spool {
    /// Refuses to resume when all that is saved belongs to another study.
    pub(super) fn check_resumable(out: &Path, study: &str) -> Result<()> {
        let parent = parent_of(out);
        let has_others =
            fs::read_dir(&parent).into_iter().flatten().flatten().any(|folder| blocks_in(&folder.path()) > 0);
        if has_others && blocks_in(&parent.join(study)) == 0 {
            let error = Error::input(format!(
                "the blocks saved in {} belong to another scenario, input file or version",
                parent.display()
            ));
            return Err(error.help("repeat the command that was stopped, or leave --resume out to start this one"));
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
                .help("wait for it, or give another --out"));
        }
        let leftovers = fs::read_dir(&folder).into_iter().flatten().flatten().map(|file| file.path());
        leftovers
            .filter(|path| path.extension().is_some_and(|extension| extension == "part"))
            .for_each(|path| _ = fs::remove_file(path));
        Ok(Self { folder, _lock: lock })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(super) fn is_empty(&self) -> bool {
        blocks_in(&self.folder) == 0
    }

    fn path(&self, runs: &Range<usize>) -> PathBuf {
        self.folder.join(format!("{}-{}.block", runs.start, runs.end))
    }

    /// `None` if the block is missing or damaged, in which case it is simply computed again.
    pub(super) fn load(&self, runs: &Range<usize>) -> Option<Block> {
        let bytes = fs::read(self.path(runs)).ok()?;
        let (content, checksum) = bytes.split_at(bytes.len().checked_sub(CHECKSUM_BYTES)?);
        Block::from_bytes(content).filter(|_| Sha256::digest(content)[..] == *checksum)
    }

    pub(super) fn save(&self, runs: &Range<usize>, block: &Block) -> Result<()> {
        let (mut bytes, temporary) = (block.to_bytes(), self.folder.join("block.part"));
        let checksum = Sha256::digest(&bytes);
        bytes.extend_from_slice(&checksum);
        fs::write(&temporary, bytes)
            .and_then(|()| fs::rename(&temporary, self.path(runs)))
            .map_err(|cause| failure(&self.folder, &cause))
    }

    pub(super) fn remove(self) {
        let folder = self.folder.clone();
        drop(self);
        _ = fs::remove_dir_all(&folder);
        // This fails, as it should, if another study has blocks there.
        _ = folder.parent().map(fs::remove_dir);
    }
}

fn failure(folder: &Path, cause: &std::io::Error) -> Error {
    Error::failure(format!("cannot keep blocks in {}: {cause}", folder.display()))
        .help("check the free space on the disk; any earlier result is unchanged")
}

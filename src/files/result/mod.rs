//! The HDF5 result file. No other module knows the library that writes it.

mod checksum;
mod damage;
mod file;
mod hdf5;
mod memory;
mod read;
mod sink;
mod write;

pub(crate) use memory::ResultInMemory;
pub use read::Results;
pub(crate) use sink::ResultSink;
pub(crate) use write::ResultWriter;

use super::Inputs;
use std::io::Read;
use std::path::Path;

const FORMAT_VERSION: i64 = 1;
const SIGNATURE: &[u8] = b"\x89HDF\r\n\x1a\n";

/// Where a result came from: enough to make it again.
#[derive(Debug, Clone, Default)]
pub(crate) struct Provenance {
    pub(crate) title: String,
    pub(crate) units: String,
    /// The resolved TOML.
    pub(crate) scenario: String,
    pub(crate) seed: u64,
    pub(crate) inputs: Inputs,
}

/// Whether `path` is a file that starts as HDF5 does.
pub(crate) fn is_result_file(path: &Path) -> bool {
    let mut start = [0; SIGNATURE.len()];
    path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == SIGNATURE
}

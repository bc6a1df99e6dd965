//! Lays out an HDF5 file from front to back, with the encoders of `rust_hdf5::format`.
//!
//! That crate's own writer keeps every dataset until the file is closed, and searches them all for each group and
//! each dimension scale, so its time grows with the square of their number. Here a dataset is written once and forgotten.

mod attributes;
mod dataset;
mod group;

pub(super) use dataset::{Chunks, Dataset, Layout, write_datasets};
pub(super) use group::Groups;
use rust_hdf5::format::superblock::{SUPERBLOCK_V2, SuperblockV2V3};
use rust_hdf5::format::{FormatContext, UNDEF_ADDR};
use std::fs::File;
use std::io::{BufWriter, Result, Seek, SeekFrom, Write};
use std::path::Path;

/// The bytes of an address and of a length.
const SIZES: FormatContext = FormatContext { sizeof_addr: 8, sizeof_size: 8 };

/// A file in which space is given out in order.
pub(crate) struct Hdf5File {
    file: BufWriter<File>,
    position: u64,
    end: u64,
}

impl Hdf5File {
    pub(super) fn create(path: &Path) -> Result<Self> {
        let superblock = SuperblockV2V3::size_for(SIZES.sizeof_addr);
        Ok(Self { file: BufWriter::new(File::create(path)?), position: 0, end: superblock as u64 })
    }

    /// The address of some bytes that will be written later.
    pub(super) fn reserve(&mut self, bytes: u64) -> u64 {
        let address = self.end;
        self.end += bytes;
        address
    }

    pub(super) fn write_at(&mut self, address: u64, bytes: &[u8]) -> Result<()> {
        if address != self.position {
            self.file.seek(SeekFrom::Start(address))?;
        }
        self.position = address + bytes.len() as u64;
        self.file.write_all(bytes)
    }

    fn push(&mut self, bytes: &[u8]) -> Result<u64> {
        let address = self.reserve(bytes.len() as u64);
        self.write_at(address, bytes)?;
        Ok(address)
    }

    /// Writes the groups, and waits until the whole file is on the disk.
    pub(super) fn close(mut self, groups: Groups) -> Result<()> {
        let root = groups.write(&mut self)?;
        let superblock = SuperblockV2V3 {
            version: SUPERBLOCK_V2,
            sizeof_offsets: SIZES.sizeof_addr,
            sizeof_lengths: SIZES.sizeof_size,
            file_consistency_flags: 0,
            base_address: 0,
            superblock_extension_address: UNDEF_ADDR,
            end_of_file_address: self.end,
            root_group_object_header_address: root,
        };
        self.write_at(0, &superblock.encode())?;
        self.file.into_inner()?.sync_all()
    }
}

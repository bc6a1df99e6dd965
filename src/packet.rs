//! Values on disk for a while, each with its length and a checksum.

use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::{Error, ErrorKind, Read, Result, Write};

pub(crate) fn write(to: &mut impl Write, value: &impl Serialize) -> Result<()> {
    let content = postcard::to_stdvec(value).map_err(Error::other)?;
    // The length has a checksum of its own, so that a damaged one cannot claim all the memory.
    write_checked(to, &(content.len() as u64).to_le_bytes())?;
    write_checked(to, &content)
}

pub(crate) fn read<T: DeserializeOwned>(from: &mut impl Read) -> Result<T> {
    let mut length = [0; size_of::<u64>()];
    read_checked(from, &mut length)?;
    let mut content = vec![0; u64::from_le_bytes(length) as usize];
    read_checked(from, &mut content)?;
    postcard::from_bytes(&content).map_err(|cause| Error::new(ErrorKind::InvalidData, cause))
}

fn write_checked(to: &mut impl Write, bytes: &[u8]) -> Result<()> {
    to.write_all(bytes)?;
    to.write_all(&crc32fast::hash(bytes).to_le_bytes())
}

fn read_checked(from: &mut impl Read, bytes: &mut [u8]) -> Result<()> {
    let mut checksum = [0; size_of::<u32>()];
    from.read_exact(bytes)?;
    from.read_exact(&mut checksum)?;
    if crc32fast::hash(bytes) != u32::from_le_bytes(checksum) {
        return Err(Error::new(ErrorKind::InvalidData, "a checksum does not match"));
    }
    Ok(())
}

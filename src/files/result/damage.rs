//! Finds damage in a result file, and says where it is.
//!
//! HDF5's own checksums cover the headers of groups and datasets. Ours cover values and texts. A file without ours is
//! taken as it is.

use super::SIGNATURE;
use super::checksum::{self, Checksums, SPAN};
use crate::error::Error;
use rust_hdf5::{H5Dataset, H5File, H5Group};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The error is a phrase that says what is wrong.
pub(super) type Checked<T> = Result<T, Box<dyn std::error::Error>>;

/// How the library's reason starts when an object is broken, and not merely of a kind that it cannot read.
const BROKEN_HEADER: &str = "its object header does not decode";

pub(super) fn damaged(path: &Path, cause: impl std::fmt::Display) -> Error {
    let error = Error::input(format!("the result file is cut off or damaged ({cause})"));
    error.in_file(path.display()).help("copy it again, or run its scenario again")
}

fn first_bytes<const N: usize>(path: &Path) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    File::open(path).ok()?.read_exact(&mut bytes).ok()?;
    Some(bytes)
}

/// Whether the file starts as HDF5 does, but for one byte.
pub(super) fn has_damaged_signature(path: &Path) -> bool {
    let wrong_bytes = |start: [u8; SIGNATURE.len()]| start.iter().zip(SIGNATURE).filter(|(a, b)| a != b).count();
    path.is_file() && first_bytes(path).map(wrong_bytes) == Some(1)
}

/// How much shorter the file is than its superblock says. The library notices only on reading there.
pub(super) fn missing_bytes(path: &Path) -> Option<u64> {
    let superblock: [u8; 48] = first_bytes(path)?;
    let at = match (superblock[8], superblock[9], superblock[13]) {
        (0, _, 8) => 40,
        (2 | 3, 8, _) => 28,
        _ => return None,
    };
    let end = u64::from_le_bytes(superblock[at..at + 8].try_into().ok()?);
    end.checked_sub(path.metadata().ok()?.len()).filter(|&missing| missing > 0)
}

/// The library passes over an object with a broken header, so a whole table could vanish with no word.
pub(super) fn check_headers(file: &H5File) -> Checked<()> {
    let root = file.root_group();
    for name in file.dataset_names() {
        if let Some(reason) = root.unreadable_reason(&name)?.filter(|reason| reason.starts_with(BROKEN_HEADER)) {
            return Err(format!("in /{name}, {reason}").into());
        }
    }
    Ok(())
}

/// The root if `path` is empty.
pub(super) fn group_at(file: &H5File, path: &str) -> Checked<H5Group> {
    Ok(if path.is_empty() { file.root_group() } else { file.root_group().group(path)? })
}

pub(super) fn check_group_texts(file: &H5File, path: &str) -> Checked<()> {
    let check = || -> Checked<()> {
        let group = group_at(file, path)?;
        let present = group.attr_names()?;
        if !present.iter().any(|name| name == checksum::OF_TEXTS) {
            return Ok(());
        }
        let lines = group.attr_string(checksum::OF_TEXTS)?;
        for name in checksum::names_in(&lines) {
            checked_text(name, group.attr_string(name), Some(&lines))?;
        }
        Ok(())
    };
    check().map_err(|cause| format!("in /{path}, {cause}").into())
}

/// Those of the texts `wanted` that a dataset has.
pub(super) fn dataset_texts(dataset: &H5Dataset, wanted: &[&str]) -> Checked<BTreeMap<String, String>> {
    let read = |name: &str| dataset.attr(name)?.read_string();
    let present = dataset.attr_names()?;
    let has_checksums = present.iter().any(|name| name == checksum::OF_TEXTS);
    let lines = if has_checksums { Some(read(checksum::OF_TEXTS)?) } else { None };
    let mut texts = BTreeMap::new();
    for name in present.into_iter().filter(|name| wanted.contains(&name.as_str())) {
        let text = checked_text(&name, read(&name), lines.as_deref())?;
        texts.insert(name, text);
    }
    Ok(texts)
}

fn checked_text(name: &str, text: rust_hdf5::Result<String>, checksums: Option<&str>) -> Checked<String> {
    let text = text.map_err(|cause| format!("the attribute `{name}` cannot be read: {cause}"))?;
    if checksums.is_some_and(|lines| !lines.contains(&checksum::line_for(name, &text))) {
        return Err(format!("the attribute `{name}` does not match its checksum").into());
    }
    Ok(text)
}

/// Checks the stored `bytes` of whole spans, from the row `start` on.
pub(super) fn check_values(dataset: &H5Dataset, start: usize, bytes_to_a_value: usize, bytes: &[u8]) -> Checked<()> {
    if !dataset.attr_names()?.iter().any(|name| name == checksum::OF_VALUES) {
        return Ok(());
    }
    let stored = dataset.attr(checksum::OF_VALUES)?.read_numeric_as::<u32>()?;
    let mut found = Checksums::new(bytes_to_a_value);
    found.add(bytes);
    for (found, span) in found.finish().iter().zip(start / SPAN..) {
        if stored.get(span) != Some(found) {
            let last = ((span + 1) * SPAN).min(dataset.total_elements()) - 1;
            return Err(format!("rows {} to {last} do not match their checksum", span * SPAN).into());
        }
    }
    Ok(())
}

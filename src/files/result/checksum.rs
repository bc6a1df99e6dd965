//! Checksums of values and of texts. They are kept in attributes, which HDF5's own checksums cover.

use crate::table::Storage;

/// A dataset's attribute with a checksum for each [`SPAN`] of its values.
pub(super) const OF_VALUES: &str = "crc32";
/// An attribute with a line for each text beside it: its checksum, a space and its name.
pub(super) const OF_TEXTS: &str = "text_crc32";
/// Values to a checksum, so that a part of a dataset can be checked without the rest.
pub(super) const SPAN: usize = 8192;

pub(super) fn line_for(name: &str, text: &str) -> String {
    format!("{:08x} {name}\n", crc32fast::hash(text.as_bytes()))
}

/// The names of the texts that `lines` cover.
pub(super) fn names_in(lines: &str) -> impl Iterator<Item = &str> {
    lines.lines().filter_map(|line| line.split_once(' ')).map(|(_, name)| name)
}

pub(super) fn bytes_to_a_value(storage: &Storage) -> usize {
    match storage {
        Storage::Float | Storage::Integer => 8,
        Storage::Flags(_) => 1,
    }
}

/// The values as they are in the file, which is what their checksums are of.
pub(super) fn stored_bytes(storage: &Storage, values: &[f64]) -> Vec<u8> {
    match storage {
        Storage::Float => values.iter().map(|value| value.to_le_bytes()).collect::<Vec<_>>().into_flattened(),
        Storage::Integer => {
            values.iter().map(|&value| (value as i64).to_le_bytes()).collect::<Vec<_>>().into_flattened()
        }
        Storage::Flags(_) => values.iter().map(|&value| value as u8).collect(),
    }
}

/// The checksums of a dataset whose bytes arrive in pieces of any length.
pub(crate) struct Checksums {
    bytes_to_a_span: usize,
    whole_spans: Vec<u32>,
    last_span: crc32fast::Hasher,
    bytes_in_last_span: usize,
}

impl Checksums {
    pub(super) fn new(bytes_to_a_value: usize) -> Self {
        Self {
            bytes_to_a_span: SPAN * bytes_to_a_value,
            whole_spans: Vec::new(),
            last_span: crc32fast::Hasher::new(),
            bytes_in_last_span: 0,
        }
    }

    pub(super) fn add(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            let room = self.bytes_to_a_span - self.bytes_in_last_span;
            let (taken, rest) = bytes.split_at(room.min(bytes.len()));
            self.last_span.update(taken);
            self.bytes_in_last_span += taken.len();
            if self.bytes_in_last_span == self.bytes_to_a_span {
                self.whole_spans.push(std::mem::take(&mut self.last_span).finalize());
                self.bytes_in_last_span = 0;
            }
            bytes = rest;
        }
    }

    pub(super) fn finish(mut self) -> Vec<u32> {
        if self.bytes_in_last_span > 0 {
            self.whole_spans.push(self.last_span.finalize());
        }
        self.whole_spans
    }
}

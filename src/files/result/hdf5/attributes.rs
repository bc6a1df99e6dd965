//! The attributes of groups and datasets, and the heap that holds their texts.

use super::{Hdf5File, SIZES};
use crate::files::result::checksum;
use rust_hdf5::format::UNDEF_ADDR;
use rust_hdf5::format::dense_attr::build_dense_attributes;
use rust_hdf5::format::global_heap::{GlobalHeapCollection, encode_vlen_reference, vlen_seq_len};
use rust_hdf5::format::messages::attr_info::AttributeInfoMessage;
use rust_hdf5::format::messages::attribute::{AttributeEntry, AttributeMessage};
use rust_hdf5::format::messages::{MSG_ATTR_INFO, MSG_ATTRIBUTE, MSG_FLAG_DONTSHARE};
use rust_hdf5::format::object_header::{MAX_MESSAGE_SIZE, ObjectHeader};
use rust_hdf5::{CreationOrder, DatatypeMessage};
use std::io::{Error, Result};

/// Values of variable length. The heap starts at the end of the file, so nothing else may be written until it has
/// [reserved](Self::reserve) its space.
pub(super) struct Heap {
    address: u64,
    collection: GlobalHeapCollection,
}

impl Heap {
    pub(super) fn at_end_of(output: &Hdf5File) -> Self {
        Self { address: output.end, collection: GlobalHeapCollection::new() }
    }

    /// Adds a value of `count` items. Returns what an attribute holds in its place.
    pub(super) fn add(&mut self, bytes: Vec<u8>, count: usize) -> Result<Vec<u8>> {
        let count = vlen_seq_len(count).map_err(Error::other)?;
        let index = self.collection.add_object(bytes).map_err(Error::other)?;
        Ok(encode_vlen_reference(count, self.address, index.into(), &SIZES))
    }

    /// An attribute for each name and text, and one with their checksums.
    pub(super) fn add_texts(&mut self, texts: &[(String, String)]) -> Result<Vec<AttributeMessage>> {
        let mut attributes = Vec::new();
        let mut checksums = String::new();
        for (name, text) in texts {
            let reference = self.add(text.as_bytes().to_vec(), text.len())?;
            attributes.push(AttributeMessage::scalar_numeric(name, DatatypeMessage::vlen_string_utf8(), reference));
            checksums += &checksum::line_for(name, text);
        }
        if !texts.is_empty() {
            attributes.push(fixed_text(checksum::OF_TEXTS, &checksums));
        }
        Ok(attributes)
    }

    pub(super) fn len(&self) -> usize {
        self.collection.objects.len()
    }

    /// Changes a value for another of the same size.
    pub(super) fn replace(&mut self, position: usize, bytes: &[u8]) {
        self.collection.objects[position].data.copy_from_slice(bytes);
    }

    pub(super) fn reserve(&self, output: &mut Hdf5File) {
        if !self.collection.is_empty() {
            output.reserve(self.collection.encoded_size(&SIZES) as u64);
        }
    }

    pub(super) fn write(self, output: &mut Hdf5File) -> Result<()> {
        if self.collection.is_empty() { Ok(()) } else { output.write_at(self.address, &self.collection.encode(&SIZES)) }
    }
}

/// A text that is in the attribute itself, and not in a heap.
pub(super) fn fixed_text(name: &str, text: &str) -> AttributeMessage {
    let bytes = [text.as_bytes(), &[0]].concat();
    AttributeMessage::scalar_numeric(name, DatatypeMessage::fixed_string(bytes.len() as u32), bytes)
}

/// Writes the header of a group or a dataset with its attributes, and returns its address.
pub(super) fn write_header(
    output: &mut Hdf5File,
    mut header: ObjectHeader,
    attributes: Vec<AttributeMessage>,
) -> Result<u64> {
    header.set_attribute_creation_order(CreationOrder::Indexed);
    let encoded: Vec<Vec<u8>> = attributes.iter().map(|attribute| attribute.encode(&SIZES)).collect();
    if encoded.iter().all(|message| message.len() <= MAX_MESSAGE_SIZE) {
        let info = AttributeInfoMessage {
            max_creation_index: Some(encoded.len() as u16),
            creation_order_btree_address: Some(UNDEF_ADDR),
            ..AttributeInfoMessage::compact()
        };
        header.add_message(MSG_ATTR_INFO, MSG_FLAG_DONTSHARE, info.encode(&SIZES));
        for (message, index) in encoded.into_iter().zip(0..) {
            header.add_message_indexed(MSG_ATTRIBUTE, 0, message, index);
        }
    } else {
        let info = write_outside_header(output, attributes)?;
        header.add_message(MSG_ATTR_INFO, MSG_FLAG_DONTSHARE, info.encode(&SIZES));
    }
    output.push(&header.encode().map_err(Error::other)?)
}

fn write_outside_header(output: &mut Hdf5File, attributes: Vec<AttributeMessage>) -> Result<AttributeInfoMessage> {
    let numbered = |(attribute, index)| AttributeEntry::from(attribute).with_creation_index(Some(index));
    let entries: Vec<AttributeEntry> = attributes.into_iter().zip(0..).map(numbered).collect();
    let storage = build_dense_attributes(&entries, &SIZES, CreationOrder::Indexed, &mut |bytes| output.reserve(bytes))
        .map_err(Error::other)?;
    for block in &storage.blocks {
        output.write_at(block.addr, &block.image)?;
    }
    Ok(storage.ainfo)
}

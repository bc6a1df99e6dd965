//! Datasets of one dimension: their chunks, their headers and their dimension scale.

use super::attributes::{Heap, fixed_text, write_header};
use super::group::Group;
use super::{Hdf5File, SIZES};
use crate::files::result::checksum::{self, Checksums};
use rust_hdf5::format::btree_v1::{BTreeV1Config, ChunkBTreeV1Tree, ChunkKey};
use rust_hdf5::format::messages::attribute::AttributeMessage;
use rust_hdf5::format::messages::data_layout::DataLayoutMessage;
use rust_hdf5::format::messages::dataspace::DataspaceMessage;
use rust_hdf5::format::messages::datatype::CompoundMember;
use rust_hdf5::format::messages::fill_value::{ALLOC_TIME_INCR, FillValueMessage};
use rust_hdf5::format::messages::filter::apply_filters;
use rust_hdf5::format::messages::{
    MSG_DATA_LAYOUT, MSG_DATASPACE, MSG_DATATYPE, MSG_FILL_VALUE, MSG_FILTER_PIPELINE, MSG_FLAG_CONSTANT,
};
use rust_hdf5::format::object_header::ObjectHeader;
use rust_hdf5::{DatatypeMessage, FilterPipeline};
use std::io::{Error, Result};

const ADDRESS_BYTES: usize = SIZES.sizeof_addr as usize;
/// The fastest.
const DEFLATE_LEVEL: u32 = 1;

/// A dataset whose values are in the file, and whose header is not yet.
pub(crate) struct Dataset {
    pub(crate) name: String,
    pub(crate) element: DatatypeMessage,
    pub(crate) length: usize,
    pub(crate) layout: Layout,
    pub(crate) checksums: Checksums,
    pub(crate) texts: Vec<(String, String)>,
    /// For a column of codes, how many there are.
    pub(crate) flags: Option<usize>,
}

pub(crate) enum Layout {
    InOnePiece { address: u64 },
    InChunks(Chunks),
}

pub(crate) struct Chunks {
    /// Values to a chunk.
    length: usize,
    bytes_to_a_value: usize,
    filters: Option<FilterPipeline>,
    written: Vec<(ChunkKey, u64)>,
}

impl Chunks {
    pub(crate) fn new(length: usize, bytes_to_a_value: usize, is_deflated: bool) -> Self {
        let filters = is_deflated.then(|| FilterPipeline::shuffle_deflate(bytes_to_a_value as u32, DEFLATE_LEVEL));
        Self { length, bytes_to_a_value, filters, written: Vec::new() }
    }

    fn shape(&self) -> [u64; 2] {
        [self.length as u64, self.bytes_to_a_value as u64]
    }

    fn write(&mut self, output: &mut Hdf5File, mut bytes: Vec<u8>) -> Result<()> {
        bytes.resize(self.length * self.bytes_to_a_value, 0);
        if let Some(filters) = &self.filters {
            bytes = apply_filters(filters, &bytes).map_err(Error::other)?;
        }
        let key = ChunkKey::for_chunk(&[self.written.len() as u64], &self.shape(), bytes.len() as u32, 0);
        self.written.push((key, output.push(&bytes)?));
        Ok(())
    }

    /// Returns the address of the index.
    fn write_index(&self, output: &mut Hdf5File) -> Result<u64> {
        let last_chunk = self.written.len().saturating_sub(1) as u64;
        let end = ChunkKey::right_bound(&[last_chunk], &self.shape());
        let tree = ChunkBTreeV1Tree::build(&self.written, end, &BTreeV1Config::default(), ADDRESS_BYTES);
        let addresses: Vec<u64> = (0..tree.node_count()).map(|_| output.reserve(tree.node_size() as u64)).collect();
        for (node, &address) in tree.encode(&addresses).map_err(Error::other)?.iter().zip(&addresses) {
            output.write_at(address, node)?;
        }
        Ok(tree.root_address(&addresses))
    }
}

impl Dataset {
    /// Adds the next values. In chunks they must fill one chunk, unless they are the last.
    pub(crate) fn add(&mut self, output: &mut Hdf5File, bytes: Vec<u8>) -> Result<()> {
        let bytes_to_a_value = self.element.element_size() as usize;
        let bytes_so_far = self.length * bytes_to_a_value;
        self.length += bytes.len() / bytes_to_a_value;
        self.checksums.add(&bytes);
        match &mut self.layout {
            Layout::InOnePiece { address } => output.write_at(*address + bytes_so_far as u64, &bytes),
            Layout::InChunks(chunks) => chunks.write(output, bytes),
        }
    }

    /// Returns the address of the header.
    fn write_header(self, output: &mut Hdf5File, mut attributes: Vec<AttributeMessage>) -> Result<u64> {
        let length = self.length as u64;
        let mut header = ObjectHeader::new();
        let mut fill = FillValueMessage::default();
        let (space, layout) = match &self.layout {
            Layout::InOnePiece { .. } if length == 0 => {
                (DataspaceMessage::simple(&[0]), DataLayoutMessage::contiguous_unallocated(0))
            }
            Layout::InOnePiece { address } => {
                let bytes = length * u64::from(self.element.element_size());
                (DataspaceMessage::simple(&[length]), DataLayoutMessage::contiguous(*address, bytes))
            }
            Layout::InChunks(chunks) => {
                fill.alloc_time = ALLOC_TIME_INCR;
                let index = chunks.write_index(output)?;
                let layout = DataLayoutMessage::chunked_v3_btree_v1(chunks.shape().to_vec(), index);
                (DataspaceMessage::unlimited(&[length]), layout)
            }
        };
        header.add_message(MSG_DATASPACE, 0, space.encode(&SIZES));
        header.add_message(MSG_DATATYPE, MSG_FLAG_CONSTANT, self.element.encode(&SIZES));
        header.add_message(MSG_FILL_VALUE, MSG_FLAG_CONSTANT, fill.encode());
        header.add_message(MSG_DATA_LAYOUT, 0, layout.encode(&SIZES));
        if let Layout::InChunks(Chunks { filters: Some(filters), .. }) = &self.layout {
            header.add_message(MSG_FILTER_PIPELINE, MSG_FLAG_CONSTANT, filters.encode());
        }
        if let Some(count) = self.flags {
            let codes = (0..=u8::MAX).take(count).collect();
            attributes.push(list("flag_values", DatatypeMessage::u8_type(), codes));
        }
        if length > 0 {
            let checksums = self.checksums.finish().into_iter().flat_map(u32::to_le_bytes).collect();
            attributes.push(list(checksum::OF_VALUES, DatatypeMessage::u32_type(), checksums));
        }
        write_header(output, header, attributes)
    }
}

fn list(name: &str, element: DatatypeMessage, bytes: Vec<u8>) -> AttributeMessage {
    let count = bytes.len() as u64 / u64::from(element.element_size());
    AttributeMessage::array_numeric(name, element, &[count], bytes)
}

/// Completes a group's datasets. The first becomes the others' dimension scale, which xarray takes as the coordinate.
pub(crate) fn write_datasets(output: &mut Hdf5File, group: &mut Group, datasets: Vec<Dataset>) -> Result<()> {
    let mut datasets = datasets.into_iter();
    let Some(scale) = datasets.next() else { return Ok(()) };
    let mut heap = Heap::at_end_of(output);
    let mut of_scale = heap.add_texts(&scale.texts)?;
    // The scale and the others point to each other, so its address is put into the heap last.
    let mut places_of_scale = Vec::new();
    let mut others = Vec::new();
    for dataset in datasets {
        let mut attributes = heap.add_texts(&dataset.texts)?;
        places_of_scale.push(heap.len());
        attributes.push(dimension_list(heap.add(vec![0; ADDRESS_BYTES], 1)?));
        others.push((dataset, attributes));
    }
    heap.reserve(output);

    let mut attached = Vec::new();
    for (dataset, attributes) in others {
        attached.push((dataset.name.clone(), dataset.write_header(output, attributes)?));
    }
    let name = scale.name.clone();
    of_scale.push(fixed_text("CLASS", "DIMENSION_SCALE"));
    of_scale.push(fixed_text("NAME", &name));
    if !attached.is_empty() {
        of_scale.push(reference_list(attached.iter().map(|(_, address)| *address)));
    }
    let address = scale.write_header(output, of_scale)?;
    for place in places_of_scale {
        heap.replace(place, &address.to_le_bytes());
    }

    group.add_dataset(name, address);
    for (name, address) in attached {
        group.add_dataset(name, address);
    }
    heap.write(output)
}

/// The scale of a dataset's one dimension.
fn dimension_list(reference: Vec<u8>) -> AttributeMessage {
    AttributeMessage {
        name: "DIMENSION_LIST".into(),
        datatype: DatatypeMessage::VarLenSequence { base: Box::new(DatatypeMessage::object_reference(&SIZES)) },
        dataspace: DataspaceMessage::simple(&[1]),
        data: reference,
    }
}

/// The datasets that have a scale on their dimension 0.
fn reference_list(addresses: impl Iterator<Item = u64>) -> AttributeMessage {
    let member =
        |name: &str, offset: usize, datatype| CompoundMember { name: name.into(), offset: offset as u32, datatype };
    let members = vec![
        member("dataset", 0, DatatypeMessage::object_reference(&SIZES)),
        member("dimension", ADDRESS_BYTES, DatatypeMessage::u32_type()),
    ];
    let entries = addresses.flat_map(|address| [address, 0]).flat_map(u64::to_le_bytes).collect();
    list("REFERENCE_LIST", DatatypeMessage::compound(2 * ADDRESS_BYTES as u32, members), entries)
}

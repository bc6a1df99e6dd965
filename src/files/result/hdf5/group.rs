//! The tree of groups, which is kept in memory and written last.

use super::attributes::{Heap, write_header};
use super::{Hdf5File, SIZES};
use rust_hdf5::format::UNDEF_ADDR;
use rust_hdf5::format::dense_link::build_dense_links;
use rust_hdf5::format::messages::attribute::AttributeMessage;
use rust_hdf5::format::messages::group_info::GroupInfoMessage;
use rust_hdf5::format::messages::link::LinkMessage;
use rust_hdf5::format::messages::link_info::LinkInfoMessage;
use rust_hdf5::format::messages::{MSG_FLAG_CONSTANT, MSG_GROUP_INFO, MSG_LINK, MSG_LINK_INFO};
use rust_hdf5::format::object_header::ObjectHeader;
use rust_hdf5::{CreationOrder, H5Type};
use std::collections::{HashMap, HashSet};
use std::io::{Error, Result};

/// A group with more members than this gets an index of their names.
const MAX_UNINDEXED_MEMBERS: usize = 64;

/// Groups by path. That of the root is empty.
#[derive(Default)]
pub(crate) struct Groups(HashMap<String, Group>);

#[derive(Default)]
pub(crate) struct Group {
    /// In the order in which other programs list them.
    members: Vec<(String, Member)>,
    texts: Vec<(String, String)>,
    numbers: Vec<AttributeMessage>,
}

enum Member {
    Dataset { address: u64 },
    Group { path: String },
}

impl Group {
    pub(crate) fn set_text(&mut self, name: &str, text: &str) {
        self.texts.retain(|(other, _)| other != name);
        self.texts.push((name.to_owned(), text.to_owned()));
    }

    /// An attribute of type `T`, from its little-endian bytes.
    pub(crate) fn add_number<T: H5Type>(&mut self, name: &str, bytes: &[u8]) {
        self.numbers.push(AttributeMessage::scalar_numeric(name, T::hdf5_type(), bytes.to_vec()));
    }

    pub(super) fn add_dataset(&mut self, name: String, address: u64) {
        self.members.push((name, Member::Dataset { address }));
    }
}

impl Groups {
    /// Makes the group, and those above it, if need be.
    pub(crate) fn at(&mut self, path: &str) -> &mut Group {
        if !path.is_empty() && !self.0.contains_key(path) {
            let (parent, name) = path.rsplit_once('/').unwrap_or(("", path));
            self.at(parent).members.push((name.to_owned(), Member::Group { path: path.to_owned() }));
        }
        self.0.entry(path.to_owned()).or_default()
    }

    /// Returns the address of the root.
    pub(super) fn write(mut self, output: &mut Hdf5File) -> Result<u64> {
        self.write_group(output, "")
    }

    fn write_group(&mut self, output: &mut Hdf5File, path: &str) -> Result<u64> {
        let Group { members, texts, numbers } = self.0.remove(path).unwrap_or_default();
        let mut names = HashSet::new();
        let mut links = Vec::new();
        for ((name, member), order) in members.iter().zip(0..) {
            if !names.insert(name) || name.is_empty() || name.contains('/') {
                return Err(Error::other(format!("the name `{name}` in /{path} is taken, or is not valid")));
            }
            let address = match member {
                Member::Dataset { address } => *address,
                Member::Group { path } => self.write_group(output, path)?,
            };
            links.push(LinkMessage::hard(name, address).with_creation_order(order));
        }
        let mut heap = Heap::at_end_of(output);
        let attributes = [numbers, heap.add_texts(&texts)?].concat();
        heap.reserve(output);
        heap.write(output)?;
        let header = header_with(output, &links)?;
        write_header(output, header, attributes)
    }
}

fn header_with(output: &mut Hdf5File, links: &[LinkMessage]) -> Result<ObjectHeader> {
    let mut header = ObjectHeader::new();
    header.add_message(MSG_GROUP_INFO, MSG_FLAG_CONSTANT, GroupInfoMessage::default().encode());
    if links.len() <= MAX_UNINDEXED_MEMBERS {
        let info = LinkInfoMessage {
            max_creation_order: Some(links.len() as u64),
            creation_order_btree_address: Some(UNDEF_ADDR),
            ..LinkInfoMessage::compact()
        };
        header.add_message(MSG_LINK_INFO, 0, info.encode(&SIZES));
        for link in links {
            header.add_message(MSG_LINK, 0, link.encode(&SIZES));
        }
    } else {
        let storage = build_dense_links(links, &SIZES, CreationOrder::Indexed, &mut |bytes| output.reserve(bytes))
            .map_err(Error::other)?;
        for block in &storage.blocks {
            output.write_at(block.addr, &block.image)?;
        }
        header.add_message(MSG_LINK_INFO, 0, storage.linfo.encode(&SIZES));
    }
    Ok(header)
}

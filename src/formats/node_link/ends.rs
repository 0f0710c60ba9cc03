//! Finds the nodes that the ends of links refer to.
//!
//! Since version 2, NetworkX writes an end as the id of a node. NetworkX 1 and D3 write the node's position
//! in the list, from 0. No file says which it does.

use foldhash::HashMap;

use super::links::Links;
use super::nodes::Nodes;
use crate::advice::Message;
use crate::formats::attributes::{Item, Items, Key};
use crate::number::digits;
use crate::wording::quoted;

/// What the rest of a file says of the program that wrote it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writer {
    LikelyNetworkx1,
    NotNetworkx1,
    Unknown,
}

/// Makes each end the id of its node. Returns a warning if the ends could be read in another way.
pub(super) fn match_ends(nodes: &mut Nodes, links: &mut Links, writer: Writer) -> Option<Message> {
    let count = nodes.items.list.len();
    let are_positions = !links.has_named_ends && ends(&links.items).all(|end| position(end, count).is_some());
    if !nodes.has_ids && !are_positions {
        use_names_as_ids(&mut nodes.items);
    }
    let ids: Vec<&[u8]> = nodes.items.list.iter().map(|node| value(node, Key::ID)).collect();
    let position_of: HashMap<&[u8], usize> = ids.iter().copied().zip(0..).collect();
    let unlisted = ends(&links.items).find(|end| !position_of.contains_key(end));
    if !are_positions {
        // A file may leave it to its links to name all the nodes.
        let unlisted = quoted(unlisted.filter(|_| count > 0)?);
        return Some(Message::new(format_args!(
            "{unlisted} is not among the nodes, and is taken as a new one"
        )));
    }
    if ends(&links.items).all(|end| position(end, count) == position_of.get(end).copied()) {
        return None;
    }
    if unlisted.is_none() && nodes.has_number_ids {
        // NetworkX lists links by the position of their source, which may show how it wrote the ends.
        let sources = || links.items.list.iter().map(|link| value(link, Key::SOURCE));
        let is_order_by_position = sources().map(digits).is_sorted();
        let is_order_by_id = sources().map(|source| position_of.get(source)).is_sorted();
        let may_be_positions = match writer {
            Writer::LikelyNetworkx1 => true,
            Writer::NotNetworkx1 => false,
            Writer::Unknown => is_order_by_position && !is_order_by_id,
        };
        let ambiguity =
            "links are taken to give their nodes' ids, but could give positions, as in NetworkX 1";
        return may_be_positions.then(|| Message::new(ambiguity));
    }
    for link in &mut links.items.list {
        for end in [Key::SOURCE, Key::TARGET] {
            if let Some(position) = position(value(link, end), count) {
                link.replace(end, ids[position]);
            }
        }
    }
    let may_be_ids = ids.iter().any(|id| digits(id).is_some());
    let ambiguity =
        "links are taken to give their nodes' positions from 0, as in NetworkX 1, and not their ids";
    may_be_ids.then(|| Message::new(ambiguity))
}

fn value(item: &Item, key: Key) -> &[u8] {
    item.get(key).unwrap_or_default()
}

fn ends(links: &Items) -> impl Iterator<Item = &[u8]> {
    links.list.iter().flat_map(|link| [Key::SOURCE, Key::TARGET].map(|end| value(link, end)))
}

/// An end as a position in a list of `count` nodes, if it can be one.
fn position(end: &[u8], count: usize) -> Option<usize> {
    usize::try_from(digits(end)?).ok().filter(|&position| position < count)
}

/// Some of D3's files give nodes a `name` in place of an id.
fn use_names_as_ids(nodes: &mut Items) {
    let Some(name_key) = nodes.find("name") else { return };
    let id_keys = [Key::ID, nodes.key("id")];
    for node in &mut nodes.list {
        if let Some(name) = node.get(name_key).map(<[u8]>::to_vec) {
            id_keys.into_iter().for_each(|key| node.replace(key, &name));
        }
    }
}

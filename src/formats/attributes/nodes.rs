//! Takes the names and coordinates of nodes from their attributes.

use std::collections::hash_map::Entry;

use foldhash::{HashMap, HashSet};

use super::items::{Item, Items, Key};
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::formats::axes::{Points, best_system, find_points};
use crate::import::{Builder, LoadOptions, node_name};
use crate::network::{Cell, Columns};
use crate::wording::{counted, escaped, quoted};

/// How a format names its nodes, unless the options say otherwise.
#[derive(Clone, Copy)]
pub(crate) enum Naming {
    ById,
    /// By this attribute if every node has a distinct value for it, and otherwise by id.
    IfUnique(&'static str),
}

/// The label of each node in a list, or `None` for a node that is named by its id.
type Labels<'a> = Vec<Option<&'a [u8]>>;

/// Two nodes that would get the same name.
struct Clash<'a> {
    name: &'a [u8],
    ids: [&'a [u8]; 2],
    line: u64,
}

fn id(node: &Item) -> &[u8] {
    node.get(Key::ID).unwrap_or_default()
}

/// Passes all nodes to the builder, including those that have no link.
pub(crate) fn declare_nodes(
    builder: &mut Builder,
    [nodes, links]: [&Items; 2],
    usual: Naming,
    options: &LoadOptions,
) -> Result<()> {
    let (labels, ambiguity) = match (&options.node_names, usual) {
        (Some(attribute), _) => asked_labels(nodes, links, attribute)?,
        (None, Naming::IfUnique(attribute)) => unique_labels(nodes, links, attribute),
        (None, Naming::ById) => (Vec::new(), None),
    };
    builder.warn(ambiguity);
    for ((position, node), point) in nodes.list.iter().enumerate().zip(coordinates(nodes)) {
        let label = labels.get(position).copied().flatten().map(node_name).transpose();
        let declared = label.and_then(|label| {
            builder.declare_node(Cell::Text(id(node)), label, point, attributes(nodes, node))
        });
        declared.map_err(|error| error.at_line(node.line))?;
    }
    Ok(())
}

/// The name and value of each of a node's attributes.
fn attributes<'a>(nodes: &'a Items, node: &'a Item) -> impl Iterator<Item = (&'a str, &'a [u8])> + Clone {
    node.entries().filter(|(key, _)| *key != Key::ID).map(|(key, value)| (&*nodes[key].name, value))
}

/// Each node's coordinates, all in one system.
fn coordinates(nodes: &Items) -> impl Iterator<Item = Option<[f64; 2]>> {
    let all: Vec<Points> = nodes.list.iter().map(|node| find_points(attributes(nodes, node))).collect();
    let count = |system: usize| all.iter().filter(|points| points[system].is_some()).count();
    let system = best_system((0..Points::default().len()).map(count));
    all.into_iter().map(move |points| points[system])
}

/// Each node's value of the attribute that has exactly this name.
fn labels<'a>(nodes: &'a Items, attribute: &str) -> Labels<'a> {
    let is_named = |key: Key| key != Key::ID && nodes[key].name == attribute;
    let default = nodes.keys().filter(|&key| is_named(key)).find_map(|key| nodes[key].default.as_deref());
    let label = |node: &'a Item| {
        let own = node.entries().filter(|(key, _)| is_named(*key)).last().map(|(_, value)| value);
        own.or(default).map(<[u8]>::trim_ascii).filter(|label| !label.is_empty())
    };
    nodes.list.iter().map(label).collect()
}

fn unique_labels<'a>(nodes: &'a Items, links: &'a Items, attribute: &str) -> (Labels<'a>, Option<Message>) {
    let labels = labels(nodes, attribute);
    if labels.is_empty() || labels.contains(&None) {
        return (Vec::new(), None);
    }
    let Some(clash) = first_clash(nodes, links, &labels) else { return (labels, None) };
    let ambiguity = format!("several nodes have the {attribute} {}, so all go by id", quoted(clash.name));
    (Vec::new(), Some(Message::new(ambiguity).advise("; say so with", Setting::NodeNames, "id")))
}

fn asked_labels<'a>(
    nodes: &'a Items,
    links: &'a Items,
    asked: &str,
) -> Result<(Labels<'a>, Option<Message>)> {
    let attribute = find_attribute(nodes, asked)?;
    let labels = labels(nodes, attribute);
    let attribute = escaped(attribute.as_bytes());
    if let Some(Clash { name, ids, line }) = first_clash(nodes, links, &labels) {
        let ([first, second], name) = (ids.map(quoted), quoted(name));
        let error = format!("by {attribute}, the nodes {first} and {second} are both named {name}");
        return Err(Error::input(error).at_line(line));
    }
    let lacking = labels.iter().filter(|label| label.is_none()).count() as u64;
    let ambiguity = (lacking > 0).then(|| {
        Message::new(format_args!("{attribute} is missing from {}, named by id", counted(lacking, "node")))
    });
    Ok((labels, ambiguity))
}

/// The file's spelling of the attribute name that a user asked for.
fn find_attribute<'a>(nodes: &'a Items, asked: &str) -> Result<&'a str> {
    let mut names: Vec<&str> = nodes.keys().map(|key| &*nodes[key].name).chain(["id"]).collect();
    names.sort_unstable();
    names.dedup();
    let known = Columns::from_names(&names);
    let found = known.first_named(asked).map(|position| names[position]);
    found.ok_or_else(|| known.lacks(&format!("no node attribute {}", quoted(asked))))
}

/// Finds the first two nodes that would get the same name. Nodes without a label keep their ids, as do
/// nodes that only links mention.
fn first_clash<'a>(nodes: &'a Items, links: &'a Items, labels: &Labels<'a>) -> Option<Clash<'a>> {
    let labelled = nodes.list.iter().zip(labels).filter_map(|(node, label)| Some((id(node), (*label)?)));
    let label_of: HashMap<&[u8], &[u8]> = labelled.collect();
    let declared = nodes.list.iter().map(|node| (id(node), node.line));
    let ends = links.list.iter().flat_map(|link| {
        [Key::SOURCE, Key::TARGET].map(|end| (link.get(end).unwrap_or_default(), link.line))
    });
    // There are many link ends, and only one that is spelled like a label can cause a new clash.
    let new_names: HashSet<&[u8]> =
        label_of.values().copied().filter(|label| !label_of.contains_key(label)).collect();
    let ends = ends.filter(|(id, _)| new_names.contains(id));
    let mut owners: HashMap<&[u8], &[u8]> = HashMap::default();
    for (id, line) in declared.chain(ends) {
        let name = label_of.get(id).copied().unwrap_or(id);
        match owners.entry(name) {
            Entry::Vacant(owner) => _ = owner.insert(id),
            Entry::Occupied(owner) if *owner.get() == id => {}
            Entry::Occupied(owner) => return Some(Clash { name, ids: [owner.get(), id], line }),
        }
    }
    None
}

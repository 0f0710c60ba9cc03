//! The nodes and links that a query avoids, which are closed to its paths.

use super::limits::Limits;
use crate::error::{Error, Result};
use crate::graph::{Graph, Node};
use crate::network::Network;
use crate::wording::quoted;

/// Both lists are sorted. Links are given by their numbers, counted from 1.
pub(in crate::route) struct Closures {
    nodes: Vec<Node>,
    links: Vec<u32>,
}

impl Closures {
    pub fn new(network: &Network, limits: &Limits) -> Result<Self> {
        let mut nodes = avoided_nodes(network, limits).map_err(|error| error.about("a node to avoid"))?;
        let avoided = avoided_links(network, limits).map_err(|error| error.about("a link to avoid"))?;
        let mut links: Vec<u32> =
            avoided.into_iter().flat_map(|link| network.links_merged_with(link)).collect();
        nodes.sort_unstable();
        links.sort_unstable();
        Ok(Self { nodes, links })
    }

    pub fn has_node(&self, node: Node) -> bool {
        self.nodes.binary_search(&node).is_ok()
    }

    /// Returns a `graph` of the network with an overlay that hides the closed arcs. Takes time proportional
    /// to the number of arcs at the ends of those arcs.
    pub fn apply(&self, network: &Network, graph: &Graph) -> Graph {
        let by_nodes = self.nodes.iter().flat_map(|&node| graph.vicinity(node));
        let by_links = self.links.iter().flat_map(|&link| network.link_ends(link));
        graph.without(by_nodes.chain(by_links), |tail, head, link| {
            self.has_node(tail) || self.has_node(head) || self.links.binary_search(&link).is_ok()
        })
    }
}

fn avoided_nodes(network: &Network, limits: &Limits) -> Result<Vec<Node>> {
    let by_name = limits.avoided.iter().map(|name| network.node(name));
    let by_position = limits.avoided_positions.iter().map(|&position| network.node_at(position));
    by_name.chain(by_position).collect()
}

fn avoided_links(network: &Network, limits: &Limits) -> Result<Vec<u32>> {
    let count = network.link_count() as u32;
    let mut links = Vec::new();
    for name in &limits.avoided_links {
        links.extend(links_named(network, name)?);
    }
    for &position in &limits.avoided_link_positions {
        if position >= count {
            return Err(Error::input(format_args!("found position {position}, expected one below {count}")));
        }
        links.push(position + 1);
    }
    Ok(links)
}

/// The links with this id, or the link with this number if links have no ids. Ids take O(m) time.
fn links_named(network: &Network, name: &str) -> Result<Vec<u32>> {
    let all = 1..=network.link_count() as u32;
    let unknown = || Error::input(format_args!("unknown link {}", quoted(name)));
    if network.has_link_ids() {
        let links = network.links_with_id(name);
        return if links.is_empty() { Err(unknown()) } else { Ok(links) };
    }
    match name.parse() {
        Ok(link) if all.contains(&link) => Ok(vec![link]),
        _ => Err(unknown().with_note(format_args!("the links are 1 to {}", all.end()))),
    }
}

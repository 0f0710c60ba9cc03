//! The nodes and links that limits close.

use super::limits::Limits;
use crate::error::{Error, Result};
use crate::graph::{Arc, Graph, Node};
use crate::network::{Condition, Network};
use crate::wording::quoted;

/// Both lists are in order.
pub(super) struct Closures {
    nodes: Vec<Node>,
    links: Vec<u32>,
}

impl Closures {
    pub fn new(network: &Network, limits: &Limits) -> Result<Self> {
        let mut nodes = avoided_nodes(network, limits).map_err(|error| error.about("a node to avoid"))?;
        let mut links = avoided_links(network, limits).map_err(|error| error.about("a link to avoid"))?;
        nodes.sort_unstable();
        links.sort_unstable();
        Ok(Self { nodes, links })
    }

    pub fn has_node(&self, node: Node) -> bool {
        self.nodes.binary_search(&node).is_ok()
    }

    /// The network's graph under a layer. Takes time as the arcs of the nodes that it touches.
    pub fn apply(&self, network: &Network) -> Graph {
        let graph = &network.lengths.graph;
        let by_nodes = self.nodes.iter().flat_map(|&node| graph.vicinity(node));
        let by_links = self.links.iter().flat_map(|&link| network.shape.links[link as usize - 1]);
        graph.without(by_nodes.chain(by_links), |tail, head, link| {
            self.has_node(tail) || self.has_node(head) || self.links.binary_search(&link).is_ok()
        })
    }
}

/// A new graph, of those arcs of `graph` that pass all `conditions`. Takes O(m) time for each.
pub(super) fn passing(network: &Network, graph: &Graph, conditions: &[Condition]) -> Result<Graph> {
    let mut arcs: Vec<Arc> = graph.arcs().collect();
    for condition in conditions {
        let sides = network.kept.sides(condition.sides(&network.kept.columns)?)?;
        let mut first_fault = None;
        arcs.retain(|arc| {
            let cell = sides[network.side(arc)].get(arc.link);
            condition.passes(cell.as_bytes()).unwrap_or_else(|| {
                first_fault.get_or_insert((arc.link, cell));
                false
            })
        });
        if let Some((link, cell)) = first_fault {
            let (column, cell) = (quoted(condition.column()), quoted(cell));
            let fault = Error::input(format_args!("column {column}: found {cell}, expected a number"));
            return Err(fault.at_link(link as usize - 1));
        }
    }
    Ok(Graph::from_arcs(arcs.iter().copied()).with_zones(network.shape.first_through))
}

fn avoided_nodes(network: &Network, limits: &Limits) -> Result<Vec<Node>> {
    let names = &network.shape.names;
    let by_name = limits.avoided.iter().map(|name| network.shape.node(name));
    let by_position = limits.avoided_positions.iter().map(|&position| names.at(position));
    by_name.chain(by_position).collect()
}

/// By their numbers from 1.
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

/// Takes O(m) time where links have ids.
fn links_named(network: &Network, name: &str) -> Result<Vec<u32>> {
    let all = 1..=network.link_count() as u32;
    let unknown = || Error::input(format_args!("unknown link {}", quoted(name)));
    if network.kept.ids.is_some() {
        let links: Vec<u32> = all.filter(|&link| network.kept.id(link) == Some(name)).collect();
        return if links.is_empty() { Err(unknown()) } else { Ok(links) };
    }
    match name.parse() {
        Ok(link) if all.contains(&link) => Ok(vec![link]),
        _ => Err(unknown().with_note(format_args!("the links are 1 to {}", all.end()))),
    }
}

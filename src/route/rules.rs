//! Limits, in the terms of one network's graph.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::joined;
use super::limits::Limits;
use crate::error::{Error, Result};
use crate::graph::{Arc, Graph, Islands, Length, Node, Path, arc_key};
use crate::network::{Amounts, Decimal, Network, Sum};
use crate::search::{Budget, DEFAULT_MAX_MEMORY, Prepared, Uses};
use crate::wording::quoted;

pub(crate) struct Rules {
    pub(super) limits: Limits,
    /// Takes the place of the network's graph, where links are closed or ends are joined.
    own: Option<(Graph, Prepared)>,
    /// The sources and targets that are ranked together, if any are.
    pub(crate) joined: Option<[Vec<Node>; 2]>,
    pub(super) avoided: Vec<Node>,
    pub(super) max_length: Option<Decimal>,
    pub(super) budgets: Vec<Budget>,
    pub(super) max_memory: usize,
    amounts: Vec<Amounts>,
    islands: OnceLock<Islands>,
}

impl Rules {
    /// `joined` is several sources and targets, to be ranked together.
    pub fn new(network: &Network, limits: &Limits, mut joined: Option<[Vec<Node>; 2]>) -> Result<Self> {
        if let Some(ratio) = limits.max_overlap.filter(|&ratio| ratio > Decimal::ONE) {
            return Err(Error::option(format_args!(
                "found the overlap {ratio}, expected a number from 0 to 1"
            )));
        }
        if limits.only_last && limits.max_paths.is_none() {
            return Err(Error::option("there is no k-th path without a k"));
        }
        let avoided = avoided_nodes(network, limits).map_err(|error| error.about("a node to avoid"))?;
        let mut own = open_part(network, limits, &avoided)?;
        let (graph, link_count) =
            (own.as_ref().unwrap_or(&network.lengths.graph), network.shape.links.len() as u32);
        let budgets =
            limits.budgets.iter().map(|(column, ceiling)| Amounts::budget(network, graph, column, *ceiling));
        let mut budgets = budgets.collect::<Result<Vec<Budget>>>()?;
        budgets.extend(limits.max_hops.map(|most| Budget { uses: Uses::OnePerLink(link_count), most }));
        let amounts = limits
            .sums
            .iter()
            .map(|column| Amounts::for_sums(network, graph, column))
            .collect::<Result<_>>()?;
        if let Some(lists) = &mut joined {
            for ends in lists.iter_mut() {
                ends.retain(|end| avoided.binary_search(end).is_err());
                ends.sort_unstable();
                ends.dedup();
            }
            let (graph, touches) = joined::join(graph, link_count, &lists[0], &lists[1]);
            own = Some(graph);
            budgets.extend(touches);
        }
        Ok(Self {
            limits: limits.clone(),
            own: own.map(|graph| (graph, Prepared::default())),
            joined,
            avoided,
            max_length: limits.max_length.map(|ceiling| ceiling.on(network.length_terms())),
            budgets,
            max_memory: limits.max_memory.unwrap_or(DEFAULT_MAX_MEMORY),
            amounts,
            islands: OnceLock::new(),
        })
    }

    pub(super) fn graph<'a>(&'a self, network: &'a Network) -> &'a Graph {
        self.own.as_ref().map_or(&network.lengths.graph, |(graph, _)| graph)
    }

    pub(super) fn prepared<'a>(&'a self, network: &'a Network) -> &'a Prepared {
        self.own.as_ref().map_or(&network.lengths.prepared, |(_, prepared)| prepared)
    }

    /// Whether a pair that no way joins would have a path if every link ran both ways.
    pub(super) fn is_against_direction(&self, network: &Network, ends: [Node; 2]) -> bool {
        let graph = self.graph(network);
        let [Some(source), Some(target)] = ends.map(|end| graph.slot(end)) else { return false };
        let is_unlimited = self.budgets.is_empty() && self.max_length.is_none();
        is_unlimited && self.islands.get_or_init(|| Islands::new(graph)).join(graph, source, target)
    }

    /// The budget that listing `path`, whose length is under `scale`, adds. `None` where every
    /// path would keep to it.
    pub(super) fn overlap(&self, network: &Network, path: &Path, scale: i32) -> Option<Budget> {
        let ratio =
            self.limits.max_overlap.filter(|&ratio| ratio < Decimal::ONE && path.length() > Length(0))?;
        let mut uses = HashMap::default();
        for (&link, ends) in path.links().iter().zip(path.nodes().windows(2)) {
            let length = network.arc_length([ends[0], ends[1]], link, scale)?;
            uses.extend([false, true].map(|is_descending| (arc_key(link, is_descending), length.0)));
        }
        Some(Budget { uses: Uses::ByFewArcs(uses.into()), most: ratio.times(path.length()).0 })
    }

    pub(super) fn sums(&self, path: &Path) -> Vec<Sum> {
        self.amounts.iter().map(|amounts| amounts.sum(path)).collect()
    }
}

/// The graph without what the limits close. `None` if that is nothing.
fn open_part(network: &Network, limits: &Limits, avoided: &[Node]) -> Result<Option<Graph>> {
    let closed = closed_links(network, limits).map_err(|error| error.about("a link to avoid"))?;
    if avoided.is_empty() && closed.is_empty() && limits.conditions.is_empty() {
        return Ok(None);
    }
    let is_open = |arc: &Arc| {
        closed.binary_search(&arc.link).is_err()
            && [arc.from, arc.to].iter().all(|end| avoided.binary_search(end).is_err())
    };
    let mut arcs: Vec<Arc> = network.lengths.graph.arcs().filter(is_open).collect();
    for condition in &limits.conditions {
        let (sides, mut doubt) = (network.kept.sides(condition.sides(&network.kept.columns)?)?, None);
        arcs.retain(|arc| {
            let cell = sides[network.side(arc)].get(arc.link);
            let passes = condition.passes(cell.as_bytes());
            doubt = doubt.or(passes.is_none().then_some((arc.link, cell)));
            passes == Some(true)
        });
        if let Some((link, cell)) = doubt {
            let (column, cell) = (quoted(condition.column()), quoted(cell));
            return Err(Error::input(format_args!("column {column}: found {cell}, expected a number"))
                .at_link(link as usize - 1));
        }
    }
    Ok(Some(Graph::from_arcs(arcs.iter().copied()).with_zones(network.lengths.graph.first_through_node())))
}

/// In order.
fn avoided_nodes(network: &Network, limits: &Limits) -> Result<Vec<Node>> {
    let names = &network.shape.names;
    let by_name = limits.avoided.iter().map(|name| names.find(name));
    let by_position = limits.avoided_positions.iter().map(|&position| names.at(position));
    let mut avoided = by_name.chain(by_position).collect::<Result<Vec<Node>>>()?;
    avoided.sort_unstable();
    Ok(avoided)
}

/// The numbers of the links to avoid, in order.
fn closed_links(network: &Network, limits: &Limits) -> Result<Vec<u32>> {
    let count = network.link_count() as u32;
    let mut closed = Vec::new();
    for name in &limits.avoided_links {
        let before = closed.len();
        match network.kept.ids {
            Some(_) => closed.extend((1..=count).filter(|&link| network.kept.id(link) == Some(name))),
            None => closed.extend(name.parse().ok().filter(|link| (1..=count).contains(link))),
        }
        if closed.len() == before {
            let error = Error::input(format_args!("unknown link {}", quoted(name)));
            return Err(match network.kept.ids {
                Some(_) => error,
                None => error.with_note(format_args!("the links are 1 to {count}")),
            });
        }
    }
    for &position in &limits.avoided_link_positions {
        if position >= count {
            return Err(Error::input(format_args!("found position {position}, expected one below {count}")));
        }
        closed.push(position + 1);
    }
    closed.sort_unstable();
    Ok(closed)
}

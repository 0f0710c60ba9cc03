//! Limits, in the terms of one network's graph.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::closures::{self, Closures};
use super::joined::Joined;
use super::limits::Limits;
use super::method::Method;
use crate::error::Result;
use crate::graph::{Graph, Islands, Length, Node, Path, Shuffle, arc_key};
use crate::network::{Amounts, Decimal, Network, Sum};
use crate::search::{Budget, DEFAULT_MAX_MEMORY, Prepared, Uses};

pub(crate) struct Rules {
    pub(super) limits: Limits,
    pub(super) method: Method,
    /// What is searched: the network's graph, or the filtered one, under the query's own layer.
    pub(super) graph: Graph,
    /// Conditions read every link anyway, so what passes them is a graph with bounds of its own.
    filtered: Option<(Graph, Prepared)>,
    /// The sources and targets that are ranked together, if any are.
    pub(crate) joined: Option<[Vec<Node>; 2]>,
    pub(super) closures: Closures,
    pub(super) max_length: Option<Decimal>,
    pub(super) budgets: Vec<Budget>,
    pub(super) max_memory: usize,
    amounts: Vec<Amounts>,
    islands: OnceLock<Islands>,
}

impl Rules {
    /// `joined` is several sources and targets, to be ranked together. Takes O(m) time for each column
    /// that the limits read, and otherwise only as long as the arcs that they touch.
    pub fn new(network: &Network, limits: &Limits, mut joined: Option<[Vec<Node>; 2]>) -> Result<Self> {
        let method = limits.check(joined.is_some())?;
        let closures = Closures::new(network, limits)?;
        let mut graph = closures.apply(network);
        let mut filtered = None;
        if !limits.conditions.is_empty() {
            graph = closures::passing(network, &graph, &limits.conditions)?;
            filtered = Some((graph.clone(), Prepared::default()));
        }

        let link_count = network.link_count() as u32;
        let mut budgets = Vec::new();
        for (column, ceiling) in &limits.budgets {
            budgets.push(Amounts::budget(network, &graph, column, *ceiling)?);
        }
        budgets.extend(limits.max_hops.map(|most| Budget { uses: Uses::OnePerLink(link_count), most }));
        let amounts = limits.sums.iter().map(|column| Amounts::for_sums(network, &graph, column));
        let amounts = amounts.collect::<Result<_>>()?;

        if let Some([sources, targets]) = &mut joined {
            for ends in [&mut *sources, &mut *targets] {
                ends.retain(|&end| !closures.has_node(end));
                ends.sort_unstable();
                ends.dedup();
            }
            let first_through = network.shape.first_through;
            let (whole, touches) = Joined { sources, targets, first_through, link_count }.apply(&graph);
            graph = whole;
            budgets.extend(touches);
        }
        Ok(Self {
            limits: limits.clone(),
            method,
            graph,
            filtered,
            joined,
            closures,
            max_length: limits.max_length.map(|ceiling| ceiling.on(network.length_terms())),
            budgets,
            max_memory: limits.max_memory.unwrap_or(DEFAULT_MAX_MEMORY),
            amounts,
            islands: OnceLock::new(),
        })
    }

    /// The graph below the query's layer, and its bounds.
    pub(super) fn shared<'a>(&'a self, network: &'a Network) -> (&'a Graph, &'a Prepared) {
        match &self.filtered {
            Some((graph, prepared)) => (graph, prepared),
            None => (&network.lengths.graph, &network.lengths.prepared),
        }
    }

    /// The graph with the order of ties for these ends, where that is not the usual one.
    pub(super) fn shuffled_graph(&self, ends: [Node; 2]) -> Option<Graph> {
        let seed = self.limits.tie_seed?;
        let nodes = ends.iter().chain(self.joined.iter().flatten().flatten());
        let seeds = nodes.map(|node| u64::from(node.0)).chain([seed]);
        Some(self.graph.shuffled(Shuffle::new(seeds)))
    }

    /// Whether a pair that no way joins would have a path if every link ran both ways.
    pub(super) fn is_against_direction(&self, ends: [Node; 2]) -> bool {
        let graph = &self.graph;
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

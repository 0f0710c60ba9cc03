//! A query's limits, resolved against one network.

use std::slice;
use std::sync::OnceLock;

use foldhash::HashMap;

use super::closures::Closures;
use super::limits::Limits;
use super::method::Method;
use super::super_ends::SuperEnds;
use crate::error::Result;
use crate::graph::{Graph, Length, Node, Path, Shuffle, Slot, WeakComponents, arc_key};
use crate::network::{Amounts, Network};
use crate::number::{Decimal, Sum};
use crate::search::{Budget, DEFAULT_MAX_MEMORY, PreparedPotentials, Uses};

/// A network together with limits whose names have been looked up in it, ready for any number of pairs.
///
/// The plan owns a clone of its network, which shares all large data with the original. So the nodes, links
/// and budgets in a plan can never be used with another network.
pub(crate) struct QueryPlan {
    network: Network,
    pub(in crate::route) limits: Limits,
    pub(in crate::route) method: Method,
    /// The graph to search: the [base graph](Self::base_graph) under this query's overlay.
    pub(in crate::route) graph: Graph,
    /// The graph of the links that satisfy the limits' conditions, if there are conditions. Testing them
    /// reads every link anyway, so the result is a new graph with its own potentials, and not an overlay.
    filtered: Option<(Graph, PreparedPotentials)>,
    /// The sources and the targets, if the query ranks paths between several of them together.
    pub(in crate::route) several_ends: Option<[Vec<Node>; 2]>,
    pub(in crate::route) closures: Closures,
    /// The limit on length, including its tolerance for rounding.
    pub(in crate::route) max_length: Option<Decimal>,
    pub(in crate::route) budgets: Vec<Budget>,
    pub(in crate::route) max_memory: usize,
    /// The values of each column that is summed along the paths.
    summed_columns: Vec<Amounts>,
    /// The weakly connected components of `graph`, found when a pair first turns out to have no path.
    components: OnceLock<WeakComponents>,
}

impl QueryPlan {
    /// With `several_ends`, the plan serves one ranking from any of those sources to any of those targets.
    ///
    /// Takes O(m) time for each column that the limits read. Other limits take time proportional to the
    /// number of arcs that they touch.
    pub fn new(network: Network, limits: &Limits, mut several_ends: Option<[Vec<Node>; 2]>) -> Result<Self> {
        let method = Method::of(limits, several_ends.is_some())?;
        let closures = Closures::new(&network, limits)?;
        let (mut graph, filtered) = if limits.conditions.is_empty() {
            (closures.apply(&network, network.graph()), None)
        } else {
            // A link that merging left out takes the place of one that fails a condition.
            let open = closures.apply(&network, network.unmerged_graph());
            let passing = network.filter_arcs(&open, &limits.conditions)?;
            (passing.clone(), Some((passing, PreparedPotentials::default())))
        };

        let link_count = network.link_count() as u32;
        let mut budgets = Vec::new();
        for (column, ceiling) in &limits.budgets {
            budgets.push(Amounts::budget(&network, &graph, column, *ceiling)?);
        }
        budgets.extend(limits.max_hops.map(|most| Budget { uses: Uses::OnePerLink(link_count), most }));
        let summed_columns = limits.sums.iter().map(|column| Amounts::for_sums(&network, &graph, column));
        let summed_columns = summed_columns.collect::<Result<_>>()?;

        if let Some([sources, targets]) = &mut several_ends {
            for ends in [&mut *sources, &mut *targets] {
                ends.retain(|&end| !closures.has_node(end));
                ends.sort_unstable();
                ends.dedup();
            }
            let ends = SuperEnds { sources, targets, first_through: network.first_through(), link_count };
            budgets.extend(ends.zone_budget(&graph));
            graph = ends.add_to(&graph);
        }
        Ok(Self {
            limits: limits.clone(),
            method,
            graph,
            filtered,
            several_ends,
            closures,
            max_length: limits.max_length.map(|ceiling| ceiling.on(network.length_terms())),
            budgets,
            max_memory: limits.max_memory.unwrap_or(DEFAULT_MAX_MEMORY),
            summed_columns,
            components: OnceLock::new(),
            network,
        })
    }

    #[inline]
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// Gives up the plan, so that the next one need not clone the network again.
    pub fn into_network(self) -> Network {
        self.network
    }

    /// The graph underneath the query overlay, and the potentials that all searches of that graph share.
    pub fn base_graph(&self) -> (&Graph, &PreparedPotentials) {
        match &self.filtered {
            Some((graph, potentials)) => (graph, potentials),
            None => (self.network.graph(), self.network.potentials()),
        }
    }

    /// Returns `source` if it has any arcs in the base graph. With several sources, returns the first of those
    /// that has. It tells the preparation of a potential which part of the graph is in use.
    pub fn connected_source(&self, source: Node) -> Option<Slot> {
        let (graph, _) = self.base_graph();
        let sources = self.several_ends.as_ref().map_or(slice::from_ref(&source), |[sources, _]| sources);
        let mut slots = sources.iter().filter_map(|&source| graph.slot(source));
        slots.find(|&slot| graph.neighbours(slot).next().is_some())
    }

    /// If the limits shuffle ties, returns the graph whose arcs are in the shuffled order for these `ends`.
    pub fn shuffled_graph(&self, ends: [Node; 2]) -> Option<Graph> {
        let seed = self.limits.tie_seed?;
        let nodes = ends.iter().chain(self.several_ends.iter().flatten().flatten());
        let seeds = nodes.map(|node| u64::from(node.0)).chain([seed]);
        Some(self.graph.shuffled(Shuffle::new(seeds)))
    }

    /// Whether the pair would certainly have a path if every link ran both ways. A budget or a limit on
    /// length might exclude that path, so with those the answer is no. The first call takes O(m) time.
    pub fn has_undirected_path(&self, ends: [Node; 2]) -> bool {
        let graph = &self.graph;
        let [Some(source), Some(target)] = ends.map(|end| graph.slot(end)) else { return false };
        let is_unlimited = self.budgets.is_empty() && self.max_length.is_none();
        is_unlimited && self.components.get_or_init(|| WeakComponents::new(graph)).join(graph, source, target)
    }

    /// The budget that limits how much later paths may overlap `path`, whose length is under `scale`.
    /// Returns `None` if no path could exceed it.
    pub fn overlap_budget(&self, path: &Path, scale: i32) -> Option<Budget> {
        let ratio =
            self.limits.max_overlap.filter(|&ratio| ratio < Decimal::ONE && path.length() > Length(0))?;
        let mut uses = HashMap::default();
        for (&link, ends) in path.links().iter().zip(path.nodes().windows(2)) {
            let [from, to] = [ends[0], ends[1]];
            let length = self.network.arc_length([from, to], link, scale)?;
            let keys = [arc_key(link, from > to), arc_key(self.graph.link_back([from, to], link), to > from)];
            uses.extend(keys.map(|key| (key, length.0)));
        }
        Some(Budget { uses: Uses::ByFewArcs(uses.into()), most: ratio.times(path.length()).0 })
    }

    /// The sum along `path` of each column named by [`Limits::sum`].
    pub fn sums(&self, path: &Path) -> Vec<Sum> {
        self.summed_columns.iter().map(|amounts| amounts.sum(path)).collect()
    }
}

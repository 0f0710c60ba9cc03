//! The paths of one pair, within limits.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;
use std::sync::OnceLock;

use crate::error::Result;
use crate::graph::{Islands, Length, Node, Path, Slot};
use crate::network::{Decimal, Network};
use crate::search::{DEFAULT_MAX_MEMORY, Search, SparseSearch, Terrain};

/// Which paths count. The limits hold for the first path too.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    max_length: Option<Decimal>,
    max_stretch: Option<Decimal>,
    avoided: Vec<String>,
    max_memory: Option<usize>,
}

impl Limits {
    /// Every path counts, and a search may take 2 GiB.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out paths longer than this.
    #[must_use]
    pub fn max_length(mut self, length: Decimal) -> Self {
        self.max_length = Some(length);
        self
    }

    /// Leaves out paths more than this many times as long as the shortest.
    #[must_use]
    pub fn max_stretch(mut self, ratio: Decimal) -> Self {
        self.max_stretch = Some(ratio);
        self
    }

    /// Leaves out paths that visit this node, as well as those avoided already.
    #[must_use]
    pub fn avoid(mut self, node: impl Into<String>) -> Self {
        self.avoided.push(node.into());
        self
    }

    /// Sets how many bytes a search may take for the paths it has found.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }
}

/// Limits, in the terms of one network's graph.
pub(crate) struct Rules<'a> {
    pub(super) network: &'a Network,
    barred: Vec<bool>,
    islands: OnceLock<Islands>,
    avoided: Vec<Node>,
    max_length: Length,
    max_stretch: Option<Decimal>,
    pub(super) max_memory: usize,
}

impl<'a> Rules<'a> {
    pub fn new(network: &'a Network, limits: &Limits) -> Result<Self> {
        let graph = &network.graph;
        let avoided = limits
            .avoided
            .iter()
            .map(|name| network.names.find(name).map_err(|error| error.about("a node to avoid")));
        let mut avoided = avoided.collect::<Result<Vec<Node>>>()?;
        avoided.sort_unstable();
        let zones = (0..graph.slot_count() as u32)
            .take_while(|&slot| graph.node(Slot(slot)) < network.first_through_node);
        let mut barred = vec![true; zones.count()];
        for slot in avoided.iter().filter_map(|&node| graph.slot(node)) {
            barred.resize(barred.len().max(slot.index() + 1), false);
            barred[slot.index()] = true;
        }
        Ok(Self {
            network,
            barred,
            islands: OnceLock::new(),
            avoided,
            max_length: limits.max_length.map_or(Length::TOO_LONG, |length| length.floor(network.scale)),
            max_stretch: limits.max_stretch,
            max_memory: limits.max_memory.unwrap_or(DEFAULT_MAX_MEMORY),
        })
    }

    /// Whether a pair without a path would be joined if every link ran both ways.
    pub(super) fn is_against_direction(&self, ends: [Node; 2]) -> bool {
        let graph = &self.network.graph;
        let [Some(source), Some(target)] = ends.map(|end| graph.slot(end)) else { return false };
        let is_barred = |slot: Slot| self.barred.get(slot.index()) == Some(&true);
        self.islands.get_or_init(|| Islands::new(graph, is_barred)).join(graph, source, target)
    }

    pub(super) fn terrain(&self) -> Terrain<'_> {
        Terrain { graph: &self.network.graph, barred: &self.barred }
    }

    pub(super) fn begin(&self, search: &mut SparseSearch, [source, target]: [Node; 2]) {
        if [source, target].iter().any(|end| self.avoided.binary_search(end).is_ok()) {
            return search.stop();
        }
        let stretched = |shortest| self.max_stretch.map_or(Length::TOO_LONG, |ratio| ratio.times(shortest));
        search.begin(self.terrain(), source, target, &|shortest| self.max_length.min(stretched(shortest)));
    }
}

impl Network {
    /// The paths from `source` to `target`, in the order and at the cost of
    /// [`Graph::paths`](crate::Graph::paths). Names order numerically if all are integers, and by
    /// code point otherwise.
    ///
    /// # Errors
    /// If either node, or one to avoid, is unknown.
    pub fn routes(&self, source: &str, target: &str, limits: &Limits) -> Result<Routes<'_>> {
        let (rules, mut search) = (Rules::new(self, limits)?, SparseSearch::default());
        rules.begin(&mut search, [self.names.find(source)?, self.names.find(target)?]);
        Ok(Routes { rules, search })
    }
}

/// The paths of one pair in order, from [`Network::routes`].
///
/// An item is an error if the search outgrows its memory. No item follows an error.
pub struct Routes<'a> {
    rules: Rules<'a>,
    search: SparseSearch,
}

impl<'a> Iterator for Routes<'a> {
    type Item = Result<Route<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let path = self.search.on(self.rules.terrain()).nth_path(1, self.rules.max_memory).transpose()?;
        Some(path.map(|path| Route { network: self.rules.network, path }))
    }
}

impl FusedIterator for Routes<'_> {}

impl fmt::Debug for Routes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Routes").finish_non_exhaustive()
    }
}

/// A path through a network.
#[derive(Clone)]
pub struct Route<'a> {
    network: &'a Network,
    path: Path,
}

impl<'a> Route<'a> {
    /// The names of the nodes, from source to target.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Cow<'a, str>> {
        self.path.nodes().iter().map(|&node| self.network.name(node).text())
    }

    /// The link of each step, by its position from 1 in the file.
    pub fn links(&self) -> &[u32] {
        self.path.links()
    }

    /// The exact sum of the links' lengths.
    pub fn length(&self) -> Decimal {
        self.network.decimal(self.path.length())
    }
}

impl fmt::Debug for Route<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Route {} {:?} by links {:?}",
            self.length(),
            self.nodes().collect::<Vec<_>>(),
            self.links()
        )
    }
}

//! A directed multigraph as compressed sparse rows in both directions, and the paths that are found in it.

mod adjacency;
mod components;
mod overlay;
mod parallel;
mod shuffle;
mod units;

pub(crate) use adjacency::{Adjacency, Hop, HopNumber, Slot, arc_key};
pub(crate) use components::WeakComponents;
pub(crate) use overlay::Connector;
pub(crate) use parallel::LinkKey;
pub(crate) use shuffle::Shuffle;
pub use units::{Length, Node};

use crate::error::{Error, Result};

/// The most arcs in a graph, and the most nodes in a dataset or network.
pub(crate) const MAX_COUNT: u64 = 1_000_000_000;

/// An arc as its input gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arc {
    pub from: Node,
    pub to: Node,
    pub length: Length,
    /// The row of the input, from 1. Both arcs of a two-way link share it.
    pub link: u32,
}

/// A directed graph. Parallel arcs make distinct paths; an arc from a node to itself is on none.
///
/// ```
/// use kpaths::{Graph, Length, Node};
///
/// let graph = Graph::new([(1, 2, 4), (2, 3, 1), (1, 3, 7)])?;
/// let second = graph.kth_path(Node(1), Node(3), 2)?.unwrap();
/// assert_eq!(second.nodes(), [Node(1), Node(3)]);
/// assert_eq!(second.length(), Length(7));
/// # Ok::<(), kpaths::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    /// The sorted nodes, if their numbers are too far apart to serve as their slots.
    scattered: Option<std::sync::Arc<[Node]>>,
    /// Each node's arcs, sorted by head and then by link, which is the lexicographic order of paths.
    pub(crate) forward: Adjacency,
    pub(crate) backward: Adjacency,
    /// The slots below this are zones: a path may begin or end there, but not pass through.
    first_through: Slot,
    /// The nodes that an [`overlay`] adds, which take the last slots, and the zones that it opens. Both are sorted.
    added: Vec<Node>,
    passable_zones: Vec<Slot>,
    /// Whether the arcs between two nodes count as one link, whatever their link numbers. See [`parallel`].
    is_merged: bool,
}

impl Graph {
    /// Builds a graph from `(from, to, length)` arcs, which become links 1, 2, 3 and so on.
    ///
    /// Takes O(m) memory and at most O(m log m) time, however large the node numbers are.
    ///
    /// # Errors
    /// If there are more than 10<sup>9</sup> arcs.
    pub fn new<N: Into<Node>, L: Into<Length>>(arcs: impl IntoIterator<Item = (N, N, L)>) -> Result<Self> {
        let mut numbered = Vec::new();
        for ((from, to, length), link) in arcs.into_iter().zip(1..) {
            if u64::from(link) > MAX_COUNT {
                return Err(Error::input(format_args!("more than {MAX_COUNT} arcs")));
            }
            numbered.push(Arc { from: from.into(), to: to.into(), length: length.into(), link });
        }
        Ok(Self::from_arcs(numbered.iter().copied()))
    }

    pub(crate) fn from_arcs(arcs: impl Iterator<Item = Arc> + Clone) -> Self {
        let ends = || arcs.clone().flat_map(|arc| [arc.from, arc.to]);
        let (count, span) = arcs
            .clone()
            .fold((0, 0), |(count, span), arc| (count + 1, span.max(arc.from.max(arc.to).0 as usize + 1)));
        let scattered = (span > 4 * count + 256).then(|| {
            let mut nodes: Vec<Node> = ends().collect();
            nodes.sort_unstable();
            nodes.dedup();
            nodes
        });
        let slot = |node: Node| match &scattered {
            Some(nodes) => Slot(nodes.partition_point(|&other| other < node) as u32),
            None => Slot(node.0),
        };
        let hops = arcs
            .filter(|arc| arc.from != arc.to)
            .map(|arc| (slot(arc.from), Hop { to: slot(arc.to), link: arc.link, length: arc.length }));
        let [forward, backward] = Adjacency::both_ways(scattered.as_ref().map_or(span, Vec::len), hops);
        let scattered = scattered.map(Into::into);
        Self {
            forward,
            backward,
            scattered,
            first_through: Slot(0),
            added: Vec::new(),
            passable_zones: Vec::new(),
            is_merged: false,
        }
    }

    /// Lets no path pass through a node below `first_through`.
    pub(crate) fn with_zones(self, first_through: Node) -> Self {
        let count = match &self.scattered {
            Some(nodes) => nodes.partition_point(|&node| node < first_through),
            None => self.slot_count().min(first_through.0 as usize),
        };
        Self { first_through: Slot(count as u32), ..self }
    }

    /// Whether a path may pass through `slot`.
    #[inline]
    pub(crate) fn is_through(&self, slot: Slot) -> bool {
        slot >= self.first_through || self.passable_zones.binary_search(&slot).is_ok()
    }

    /// A copy with other lengths. `length` is given an arc's link, and whether the arc leads to a smaller node.
    pub(crate) fn with_lengths(&self, length: impl Fn(u32, bool) -> Length) -> Self {
        let forward = self.forward.with_lengths(|from, hop| length(hop.link, from > hop.to));
        let backward = self.backward.with_lengths(|to, hop| length(hop.link, hop.to > to));
        Self { forward, backward, ..self.clone() }
    }

    /// A copy with one length for each link, in both directions. It is faster than `with_lengths`, most of whose
    /// time goes to a short loop for each node.
    pub(crate) fn with_link_lengths(&self, lengths: &[Length]) -> Self {
        let (forward, backward) =
            (self.forward.with_link_lengths(lengths), self.backward.with_link_lengths(lengths));
        Self { forward, backward, ..self.clone() }
    }

    /// A copy in which `shuffle` gives the order of each node's arcs, and so the order of ties.
    pub(crate) fn shuffled(&self, shuffle: Shuffle) -> Self {
        let mut graph = self.clone();
        graph.forward.shuffle = Some(shuffle);
        graph
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.forward.slot_count()
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> + use<> {
        (0..self.slot_count() as u32).map(Slot)
    }

    /// The number of nodes plus the number of arcs, which is the work of one whole Dijkstra.
    pub(crate) fn size(&self) -> u64 {
        (self.forward.hop_count() + self.slot_count()) as u64
    }

    /// The slot of `node`. A node that no arc touches may have none.
    pub(crate) fn slot(&self, node: Node) -> Option<Slot> {
        let shared_count = self.forward.shared_slot_count();
        let shared = match &self.scattered {
            Some(nodes) => nodes.binary_search(&node).ok(),
            None => Some(node.0 as usize).filter(|&index| index < shared_count),
        };
        let added = || Some(shared_count + self.added.binary_search(&node).ok()?);
        shared.or_else(added).map(|index| Slot(index as u32))
    }

    #[inline]
    pub(crate) fn node(&self, slot: Slot) -> Node {
        match (slot.index().checked_sub(self.forward.shared_slot_count()), &self.scattered) {
            (Some(index), _) => self.added[index],
            (None, Some(nodes)) => nodes[slot.index()],
            (None, None) => Node(slot.0),
        }
    }

    /// The other ends of the arcs from and to `slot`.
    pub(crate) fn neighbours(&self, slot: Slot) -> impl Iterator<Item = Slot> {
        self.forward.hops(slot).iter().chain(self.backward.hops(slot)).map(|hop| hop.to)
    }

    /// The arc between two nodes that has this `link`, or the first between them if no link is given.
    pub(crate) fn arc(&self, from: Node, to: Node, link: Option<u32>) -> Option<Arc> {
        let (hops, head) = (self.forward.hops(self.slot(from)?), self.slot(to)?);
        let hop = hops.iter().find(|hop| hop.to == head && link.is_none_or(|link| link == hop.link))?;
        Some(Arc { from, to, length: hop.length, link: hop.link })
    }

    /// Every arc but the loops, by tail, head and link.
    pub(crate) fn arcs(&self) -> impl Iterator<Item = Arc> {
        self.forward.all().map(|(from, hop)| self.arc_of(from, &hop))
    }

    #[inline]
    fn arc_of(&self, from: Slot, hop: &Hop) -> Arc {
        Arc { from: self.node(from), to: self.node(hop.to), length: hop.length, link: hop.link }
    }
}

/// A path that visits no node twice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Path {
    pub(crate) nodes: Vec<Node>,
    /// Left empty by the dense layout, whose graphs have no parallel arcs to tell apart.
    pub(crate) links: Vec<u32>,
    pub(crate) length: Length,
}

impl Path {
    /// The nodes, from source to target.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The arc of each step, by its position from 1 among those given to [`Graph::new`].
    pub fn links(&self) -> &[u32] {
        &self.links
    }

    /// Empties the path, and keeps its memory for the next.
    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.links.clear();
        self.length = Length(0);
    }

    /// The link of each step, and whether it leads to a smaller node.
    pub(crate) fn arcs(&self) -> impl Iterator<Item = (u32, bool)> {
        self.links.iter().zip(self.nodes.windows(2)).map(|(&link, ends)| (link, ends[0] > ends[1]))
    }

    /// The sum of the arcs' lengths.
    pub fn length(&self) -> Length {
        self.length
    }
}

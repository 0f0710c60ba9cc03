//! The bidirectional Dijkstra that reads the caller's graph, and the arcs that it has read.
//!
//! Unlike the textbook algorithm, it can continue after the two sides have met, so that its arcs cover ever
//! longer paths. It only decides which arcs are read, and computes no result. So it adds lengths in floating
//! point, and keeps a safety margin for the rounding.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use indexmap::IndexSet;

use super::LiveGraph;
use crate::error::Error;
use crate::graph::MAX_COUNT;
use crate::number::Number;

/// A relative margin, larger than any error from adding floats or from a network's rounding of lengths.
const MARGIN: f64 = 1e-9;
/// If one growth is expected to settle more than 1/3 of the nodes, the forward side reads the whole graph.
/// With both sides growing, most nodes would soon be read twice.
const READ_ALL_DIVISOR: usize = 3;
/// These capacities let a small graph be read without any reallocation.
const INITIAL_NODE_CAPACITY: usize = 128;
const INITIAL_ARC_CAPACITY: usize = 256;

/// A node's number. Nodes are numbered from 0 in the order in which the search first meets them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct NodeIndex(pub u32);

impl NodeIndex {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct ReadArc {
    pub from: NodeIndex,
    pub to: NodeIndex,
    pub length: Number,
}

/// The forward search follows the arcs from the source, and the backward search goes against them from the
/// target.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Forward,
    Backward,
}

impl Side {
    fn other(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

/// What one side knows about a node.
#[derive(Clone, Copy)]
struct NodeLabel {
    distance: f64,
    /// Whether the distance is final and the node's arcs have been read.
    is_settled: bool,
}

const UNREACHED: NodeLabel = NodeLabel { distance: f64::INFINITY, is_settled: false };

/// A priority queue of nodes by distance. An entry has the distance in its high 64 bits and the node in
/// its low bits, which works because non-negative floats sort as their bit patterns do.
struct Frontier(BinaryHeap<Reverse<u128>>);

impl Frontier {
    #[inline]
    fn push(&mut self, distance: f64, node: NodeIndex) {
        self.0.push(Reverse(u128::from(distance.to_bits()) << u64::BITS | u128::from(node.0)));
    }

    fn pop(&mut self) -> Option<NodeIndex> {
        self.0.pop().map(|Reverse(key)| NodeIndex(key as u32))
    }

    /// A lower bound on the distance of every node that is not settled yet.
    fn radius(&self) -> f64 {
        self.0.peek().map_or(f64::INFINITY, |Reverse(key)| f64::from_bits((key >> u64::BITS) as u64))
    }
}

pub(super) struct BidirectionalDijkstra<N> {
    nodes: IndexSet<N, foldhash::fast::RandomState>,
    /// The source and the target.
    pub ends: [NodeIndex; 2],
    /// Each node's two labels, and the two frontiers, are indexed by [`Side`].
    labels: Vec<[NodeLabel; 2]>,
    frontiers: [Frontier; 2],
    /// Each arc appears once, even if both sides have read it.
    arcs: Vec<ReadArc>,
    least_length: f64,
    /// The length of the shortest path from the source to the target that is known so far.
    shortest: f64,
    settled_count: usize,
    /// How many nodes and arcs have been read.
    pub work: usize,
    /// Scratch space for one node's arcs.
    arc_buffer: Vec<(N, Number)>,
}

impl<N: Hash + Eq> BidirectionalDijkstra<N> {
    pub fn new(source: N, target: N) -> Self {
        let mut dijkstra = Self {
            nodes: IndexSet::with_capacity_and_hasher(INITIAL_NODE_CAPACITY, Default::default()),
            ends: [NodeIndex(0); 2],
            labels: Vec::with_capacity(INITIAL_NODE_CAPACITY),
            frontiers: [(); 2].map(|()| Frontier(BinaryHeap::with_capacity(INITIAL_NODE_CAPACITY))),
            arcs: Vec::with_capacity(INITIAL_ARC_CAPACITY),
            least_length: 0.0,
            shortest: f64::INFINITY,
            settled_count: 0,
            work: 0,
            arc_buffer: Vec::new(),
        };
        dijkstra.ends = [dijkstra.index_of(source), dijkstra.index_of(target)];
        dijkstra.relax(Side::Forward, dijkstra.ends[0], 0.0);
        dijkstra.relax(Side::Backward, dijkstra.ends[1], 0.0);
        dijkstra
    }

    pub fn node(&self, node: NodeIndex) -> &N {
        &self.nodes[node.index()]
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// A length such that all paths up to it, and all that tie with those, have been read. Returns `None` if
    /// every path has been read.
    pub fn covered_length(&self) -> Option<f64> {
        let radii = self.frontiers.each_ref().map(Frontier::radius);
        // An unread arc starts beyond the forward radius and ends beyond the backward radius.
        let least_unread = (radii[0] + self.least_length + radii[1]).min(f64::MAX);
        let is_exhausted = radii.contains(&f64::INFINITY);
        (!is_exhausted).then(|| (least_unread * (1.0 - 2.0 * MARGIN)).next_down())
    }

    /// The arcs that may lie on a path within the [covered length](Self::covered_length).
    pub fn useful_arcs(&self) -> Cow<'_, [ReadArc]> {
        if self.shortest == f64::INFINITY {
            return Cow::Borrowed(&[]);
        }
        let Some(covered_length) = self.covered_length() else { return Cow::Borrowed(&self.arcs) };
        let longest = covered_length * (1.0 + MARGIN);
        // A node that a side has not reached is at least one arc past its radius.
        let beyond = self.frontiers.each_ref().map(|frontier| frontier.radius() + self.least_length);
        let least = |node: NodeIndex, side: Side| {
            self.labels[node.index()][side as usize].distance.min(beyond[side as usize])
        };
        let is_useful = |arc: &&ReadArc| {
            least(arc.from, Side::Forward) + arc.length.to_f64() + least(arc.to, Side::Backward) <= longest
        };
        self.arcs.iter().filter(is_useful).copied().collect()
    }

    /// Reads on until the shortest path is covered and the total work has reached `min_work`, or until
    /// every path has been read.
    pub fn grow<G: LiveGraph<Node = N>>(&mut self, graph: &mut G, min_work: usize) -> Result<(), G::Error> {
        self.least_length = graph.least_length().max(0.0);
        let more_work = min_work.saturating_sub(self.work);
        let likely_more_nodes = self.settled_count.saturating_mul(more_work) / self.work.max(1);
        let reads_all = graph.node_count().is_some_and(|count| likely_more_nodes > count / READ_ALL_DIVISOR);
        let mut side = Side::Forward;
        while let Some(covered_length) = self.covered_length() {
            if !reads_all && self.shortest <= covered_length && self.work >= min_work {
                break;
            }
            let radius = self.frontiers[side as usize].radius();
            self.settle_nearest(graph, side)?;
            // Switch to the side with the smaller frontier, but only after this side's radius has risen. Until
            // then, its work has added nothing to the covered length.
            let [own, other] = [side, side.other()].map(|side| &self.frontiers[side as usize]);
            if !reads_all && own.radius() > radius && other.0.len() < own.0.len() {
                side = side.other();
            }
        }
        Ok(())
    }

    fn settle_nearest<G: LiveGraph<Node = N>>(&mut self, graph: &mut G, side: Side) -> Result<(), G::Error> {
        let Some(node) = self.frontiers[side as usize].pop() else { return Ok(()) };
        let NodeLabel { distance, is_settled } = self.labels[node.index()][side as usize];
        self.labels[node.index()][side as usize].is_settled = true;
        // No path continues past the node at which the other side starts.
        if is_settled || node == self.ends[side.other() as usize] {
            return Ok(());
        }
        let mut arc_buffer = std::mem::take(&mut self.arc_buffer);
        match side {
            Side::Forward => graph.arcs_out(self.node(node), &mut arc_buffer)?,
            Side::Backward => graph.arcs_in(self.node(node), &mut arc_buffer)?,
        }
        self.settled_count += 1;
        self.work += 1 + arc_buffer.len();
        if self.work as u64 > MAX_COUNT {
            return Err(Error::input(format_args!("found more than {MAX_COUNT} nodes and arcs")).into());
        }
        for (neighbour, length) in arc_buffer.drain(..).filter(|(_, length)| !length.is_infinite()) {
            length.check()?;
            let neighbour = self.index_of(neighbour);
            self.relax(side, neighbour, (distance + length.to_f64()).min(f64::MAX));
            let is_known = self.labels[neighbour.index()][side.other() as usize].is_settled;
            if !is_known {
                let (from, to) = if side == Side::Forward { (node, neighbour) } else { (neighbour, node) };
                self.arcs.push(ReadArc { from, to, length });
            }
        }
        self.arc_buffer = arc_buffer;
        Ok(())
    }

    /// Looks up the number of `node`, and assigns the next one if the node is new.
    #[inline(always)]
    fn index_of(&mut self, node: N) -> NodeIndex {
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            self.labels.push([UNREACHED; 2]);
        }
        NodeIndex(index as u32)
    }

    #[inline]
    fn relax(&mut self, side: Side, node: NodeIndex, distance: f64) {
        let labels = &mut self.labels[node.index()];
        if distance < labels[side as usize].distance {
            labels[side as usize].distance = distance;
            self.frontiers[side as usize].push(distance, node);
            let other_distance = labels[side.other() as usize].distance;
            if other_distance < f64::INFINITY {
                self.shortest = self.shortest.min(distance + other_distance).min(f64::MAX);
            }
        }
    }
}

//! The CH-Potentials query: distances from one source, computed lazily.
//!
//! Setting the source runs one upward search. A node's distance is then the minimum of its upward distance,
//! and of each higher neighbour's distance plus the arc down. It is computed by recursion when A* first asks
//! for it, and memoised.

use std::collections::BinaryHeap;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::Hierarchy;
use super::upward_graph::ChNode;
use super::weight::Weight;
use crate::graph::{Graph, Length, Slot};
use crate::search::potential::Potential;

/// A timestamp in the high 32 bits, and a distance in the low 32. It is written through a shared reference,
/// and is an atomic and not a `Cell` only so that a searcher stays `Sync`.
#[derive(Default)]
struct Memo(AtomicU64);

impl Memo {
    #[inline]
    fn get(&self) -> (u32, Weight) {
        let bits = self.0.load(Relaxed);
        ((bits >> u32::BITS) as u32, Weight(bits as u32))
    }

    #[inline]
    fn set(&self, timestamp: u32, weight: Weight) {
        self.0.store(u64::from(timestamp) << u32::BITS | u64::from(weight.0), Relaxed);
    }
}

pub(in crate::search::potential) struct ChPotential {
    hierarchy: Arc<Hierarchy>,
    /// One for each node. It has `timestamp` once the upward search has reached it, and one more once its
    /// distance is final.
    memos: Vec<Memo>,
    pub(super) timestamp: u32,
    /// The queue of the upward search below the core, with the lowest node on top. The upward graph has no
    /// cycles, so nodes are settled in that order and not by distance.
    queue: BinaryHeap<ChNode>,
    /// The core nodes that the upward search has reached.
    entrances: Vec<ChNode>,
    core_distances: Vec<Weight>,
}

impl ChPotential {
    /// Takes O(n) time. The source must be set before any potential is read.
    pub fn new(hierarchy: Arc<Hierarchy>) -> Self {
        let memos = hierarchy.nodes.iter().map(|_| Memo::default()).collect();
        let core_distances = vec![Weight::NONE; hierarchy.core.node_count()];
        Self {
            hierarchy,
            memos,
            timestamp: 0,
            queue: BinaryHeap::new(),
            entrances: Vec::new(),
            core_distances,
        }
    }

    pub fn is_of(&self, hierarchy: &Arc<Hierarchy>) -> bool {
        Arc::ptr_eq(&self.hierarchy, hierarchy)
    }

    /// Runs the upward search, which takes about O(√m) time on road networks. `graph` must be the hierarchy's
    /// own, perhaps under a query's overlay.
    pub fn set_source(&mut self, graph: &Graph, source: Slot) {
        if self.timestamp >= u32::MAX - 3 {
            self.memos.fill_with(Memo::default);
            self.timestamp = 0;
        }
        self.timestamp += 2;
        let hierarchy = Arc::clone(&self.hierarchy);
        for source in graph.shared_slots_at(source) {
            self.relax(hierarchy.nodes[source.index()], Weight(0));
            // The source may be a zone, and the hierarchy has no arcs out of those.
            for hop in graph.forward.hops(source) {
                if let Some(&node) = hierarchy.nodes.get(hop.to.index()) {
                    self.relax(node, Weight::new(hop.length, hierarchy.quantiser));
                }
            }
        }
        while let Some(lowest) = self.queue.pop() {
            let (_, weight) = self.memos[lowest.index()].get();
            for arc in hierarchy.up.arcs(lowest) {
                self.relax(arc.higher, weight.plus(arc.weight));
            }
        }
        self.settle_core();
    }

    #[inline(always)]
    fn relax(&mut self, node: ChNode, weight: Weight) {
        let memo = &self.memos[node.index()];
        let (timestamp, known) = memo.get();
        if timestamp == self.timestamp {
            return memo.set(timestamp, weight.min(known));
        }
        memo.set(self.timestamp, weight);
        if node.index() < self.core_distances.len() {
            self.entrances.push(node);
        } else {
            self.queue.push(node);
        }
    }

    /// Makes the distances of all core nodes final. Most entrances are no nearer than by way of an earlier
    /// one, and need no row of the table.
    fn settle_core(&mut self) {
        let upward = |node: &ChNode| self.memos[node.index()].get().1;
        self.entrances.sort_unstable_by_key(upward);
        self.core_distances.fill(Weight::NONE);
        for node in self.entrances.drain(..) {
            if upward(&node) < self.core_distances[node.index()] {
                self.hierarchy.core.relax_through(node, upward(&node), &mut self.core_distances);
            }
        }
        for (memo, &weight) in self.memos.iter().zip(&self.core_distances) {
            memo.set(self.timestamp + 1, weight);
        }
    }

    #[inline(always)]
    fn distance(&self, node: ChNode) -> Weight {
        match self.memos[node.index()].get() {
            (timestamp, weight) if timestamp > self.timestamp => weight,
            _ => self.compute_distance(node),
        }
    }

    /// Computes and memoises the distance of a node below the core.
    fn compute_distance(&self, node: ChNode) -> Weight {
        let memo = &self.memos[node.index()];
        let (timestamp, upward) = memo.get();
        let mut least = if timestamp == self.timestamp { upward } else { Weight::NONE };
        for arc in self.hierarchy.down.arcs(node) {
            least = least.min(self.distance(arc.higher).plus(arc.weight));
        }
        memo.set(self.timestamp + 1, least);
        least
    }
}

impl Potential for ChPotential {
    #[inline(always)]
    fn potential(&self, slot: Slot) -> Length {
        // A node that a query's overlay has added is not in the hierarchy.
        let Some(&node) = self.hierarchy.nodes.get(slot.index()) else { return Length(0) };
        self.distance(node).length(self.hierarchy.quantiser)
    }
}

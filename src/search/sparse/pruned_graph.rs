//! The arcs that a path within the threshold can use, sorted at each node by their distance to the target.
//!
//! That is the order of Eppstein's sidetrack costs. A node's list is built on first use, and the least bound
//! that has been pruned tells the iterative deepening where the next threshold must lie.

use std::ops::Index;

use crate::graph::{Hop, HopNumber, Length, Slot};
use crate::search::context::Context;
use crate::search::scratch::{SlotMap, clear_scratch};

/// The index of an arc in the pruned graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ArcId(u32);

#[derive(Clone, Copy)]
pub(super) struct ArcInfo {
    /// A lower bound on the length of a simple path to the target that starts with this arc.
    pub distance: Length,
    pub hop: HopNumber,
    /// The arc's position in the lexicographic order of its tail's unpruned arcs.
    pub position: u32,
}

/// Consecutive arcs out of one node, sorted by distance and then lexicographically.
#[derive(Clone, Copy, Default)]
pub(super) struct ArcRange {
    start: u32,
    end: u32,
}

impl ArcRange {
    #[inline]
    pub fn count(self) -> u32 {
        self.end - self.start
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = ArcId> {
        (self.start..self.end).map(ArcId)
    }

    /// The arcs of the range that come after `arc`.
    #[inline]
    pub fn after(self, arc: ArcId) -> Self {
        debug_assert!((self.start..self.end).contains(&arc.0));
        Self { start: arc.0 + 1, end: self.end }
    }
}

#[derive(Default)]
pub(super) struct PrunedGraph {
    threshold: Length,
    least_pruned: Length,
    arcs: Vec<ArcInfo>,
    ranges: SlotMap<ArcRange>,
    /// All the work of ranking under this threshold. The other parts of the search add theirs.
    pub work: u64,
}

impl Index<ArcId> for PrunedGraph {
    type Output = ArcInfo;

    #[inline]
    fn index(&self, arc: ArcId) -> &ArcInfo {
        &self.arcs[arc.0 as usize]
    }
}

impl PrunedGraph {
    pub fn restart(&mut self, context: &Context<'_>, threshold: Length) {
        debug_assert!(threshold < context.distances.radius());
        self.threshold = threshold;
        self.least_pruned = context.distances.radius();
        self.work = 0;
        clear_scratch(&mut self.arcs);
        self.ranges.clear(context.graph.slot_count());
    }

    /// The greatest length of a path that is ranked.
    #[inline]
    pub fn threshold(&self) -> Length {
        self.threshold
    }

    /// Lowers the threshold for good. It must not rise again, since `least_pruned` ignores what this cuts off.
    pub fn lower_threshold(&mut self, threshold: Length) {
        self.threshold = self.threshold.min(threshold);
    }

    /// A lower bound on the length of every path that has been pruned, or `UNREACHABLE` if none has.
    pub fn least_pruned(&self) -> Length {
        self.least_pruned
    }

    /// Whether `bound` is within the threshold. If it is not, it counts as pruned.
    #[inline]
    pub fn admits(&mut self, bound: Length) -> bool {
        if bound > self.threshold {
            self.least_pruned = self.least_pruned.min(bound);
        }
        bound <= self.threshold
    }

    /// The graph's own record of `arc`.
    #[inline]
    pub fn hop(&self, context: &Context<'_>, arc: ArcId) -> Hop {
        context.graph.forward.hop(self[arc].hop)
    }

    /// The arcs out of `tail`. The first call for a node sorts them, and later ones take O(1) time.
    #[inline]
    pub fn arcs_from(&mut self, context: &Context<'_>, tail: Slot) -> ArcRange {
        self.ranges.get(tail).unwrap_or_else(|| self.list(context, tail))
    }

    fn list(&mut self, context: &Context<'_>, tail: Slot) -> ArcRange {
        let start = self.arcs.len();
        let to_tail = context.distances.potential(tail);
        // Parallel arcs are adjacent in the row, so remembering the last look ahead serves them all.
        let mut looked_ahead = (tail, None);
        for (number, hop) in context.graph.forward.numbered_hops(tail) {
            self.work += 1;
            let Some(mut distance) = distance_by(context, hop) else { continue };
            if !self.admits(to_tail.plus(distance)) {
                continue;
            }
            // If the head's shortest path makes a U-turn, its next best arc gives a tighter bound.
            if context.distances.next_node(hop.to) == tail {
                if looked_ahead.0 != hop.to {
                    looked_ahead = (hop.to, distance_without_u_turn(context, hop.to, tail));
                }
                let Some(onward) = looked_ahead.1 else { continue };
                distance = onward.plus(hop.length);
            }
            if self.admits(to_tail.plus(distance)) {
                let position = (self.arcs.len() - start) as u32;
                self.arcs.push(ArcInfo { distance, hop: number, position });
            }
        }
        if context.graph.forward.is_shuffled() {
            assign_positions(&mut self.arcs[start..]);
        }
        self.arcs[start..].sort_unstable_by_key(|arc| (arc.distance, arc.hop));
        let range = ArcRange { start: start as u32, end: self.arcs.len() as u32 };
        self.ranges.insert(tail, range);
        range
    }
}

/// Sets the positions of arcs that were not listed in lexicographic order.
fn assign_positions(arcs: &mut [ArcInfo]) {
    arcs.sort_unstable_by_key(|arc| arc.hop);
    for (arc, position) in arcs.iter_mut().zip(0..) {
        arc.position = position;
    }
}

/// The length of the shortest path to the target that starts with `hop`, if there is one.
#[inline]
fn distance_by(context: &Context<'_>, hop: &Hop) -> Option<Length> {
    let is_open = context.graph.is_through(hop.to) || hop.to == context.distances.target();
    let distance = context.distance(hop.to);
    (is_open && distance != Length::UNREACHABLE).then(|| distance.plus(hop.length))
}

/// The distance from `node` to the target, if its first arc may not lead back to `previous`.
fn distance_without_u_turn(context: &Context<'_>, node: Slot, previous: Slot) -> Option<Length> {
    let hops = context.graph.forward.hops(node).iter().filter(|hop| hop.to != previous);
    hops.filter_map(|hop| distance_by(context, hop)).min()
}

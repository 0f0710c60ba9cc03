//! The upward or downward graph of a finished contraction hierarchy, as compressed sparse rows.
//!
//! Both store each arc at its lower end. The nodes are renumbered for locality in the cache.

use super::remaining_graph::{Neighbour, RemainingGraph};
use super::weight::Weight;
use crate::graph::Slot;

/// A node's index in the hierarchy's arrays. Its higher neighbours have smaller indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ChNode(pub u32);

impl ChNode {
    const NONE: Self = Self(u32::MAX);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The mapping between the graph's slots and the hierarchy's nodes.
pub(super) struct Numbering {
    /// The node of each slot.
    pub nodes: Vec<ChNode>,
    /// The slot of each node.
    slots: Vec<Slot>,
}

impl Numbering {
    /// Numbers the `core` first, from the highest node down, and the others in depth-first postorder of the
    /// upward graph. That puts the nodes along one road into few cache lines.
    pub fn new(remaining: &RemainingGraph, core: impl Iterator<Item = Slot>) -> Self {
        let count = remaining.slot_count();
        let mut numbering = Self { nodes: vec![ChNode::NONE; count], slots: Vec::with_capacity(count) };
        for slot in core.chain((0..count as u32).map(Slot)) {
            numbering.number(remaining, slot);
        }
        numbering
    }

    fn number(&mut self, remaining: &RemainingGraph, slot: Slot) {
        if self.nodes[slot.index()] != ChNode::NONE {
            return;
        }
        for higher in &remaining[slot] {
            self.number(remaining, higher.slot);
        }
        self.nodes[slot.index()] = ChNode(self.slots.len() as u32);
        self.slots.push(slot);
    }
}

/// An original arc or a shortcut, seen from its lower end.
#[derive(Clone, Copy, Debug)]
pub(super) struct ChArc {
    pub higher: ChNode,
    pub weight: Weight,
}

/// The arcs between each node and its higher neighbours, in one direction.
#[derive(Debug)]
pub(super) struct UpwardGraph {
    first: Vec<usize>,
    arcs: Vec<ChArc>,
}

impl UpwardGraph {
    /// `weight` selects the direction: the arc to a higher neighbour, or the one from it.
    pub fn new(
        remaining: &RemainingGraph,
        numbering: &Numbering,
        weight: impl Fn(&Neighbour) -> Weight,
    ) -> Self {
        let (mut first, mut arcs) = (vec![0], Vec::new());
        for &slot in &numbering.slots {
            let joined = remaining[slot].iter().filter(|higher| weight(higher) != Weight::NONE);
            arcs.extend(joined.map(|higher| ChArc {
                higher: numbering.nodes[higher.slot.index()],
                weight: weight(higher),
            }));
            first.push(arcs.len());
        }
        first.shrink_to_fit();
        arcs.shrink_to_fit();
        Self { first, arcs }
    }

    #[inline]
    pub fn arcs(&self, node: ChNode) -> &[ChArc] {
        &self.arcs[self.first[node.index()]..self.first[node.index() + 1]]
    }
}

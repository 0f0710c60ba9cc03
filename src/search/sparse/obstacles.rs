//! What a way on has to keep off.

use super::ways::{Way, Ways};
use crate::graph::{Graph, Hop, Length, Slot};
use crate::search::bounds::Arcs;
use crate::search::bounds::Scene;
use crate::search::scratch::SlotMap;

/// The nodes of a prefix that a way on could run into.
#[derive(Default)]
pub(super) struct Obstacles {
    nodes: SlotMap<()>,
    /// None of them is nearer to the goal.
    pub nearest: Length,
}

impl Obstacles {
    #[inline]
    pub fn clear(&mut self, slot_count: usize) {
        self.nodes.clear(slot_count);
        self.nearest = Length::UNREACHABLE;
    }

    #[inline]
    pub fn insert(&mut self, scene: &Scene<'_>, node: Slot) {
        self.nodes.insert(node, ());
        self.nearest = self.nearest.min(scene.rest(node));
    }

    #[inline]
    pub fn contains(&self, node: Slot) -> bool {
        self.nodes.get(node).is_some()
    }

    #[inline]
    pub fn block(&self, ways: &Ways, way: Way) -> bool {
        ways.between(way, Way::END)
            .take_while(|leg| leg.length >= self.nearest)
            .any(|leg| self.contains(leg.node))
    }
}

/// The graph backward, through no obstacle.
pub(super) struct Around<'a>(pub &'a Graph, pub &'a Obstacles);

impl Arcs for Around<'_> {
    #[inline]
    fn hops(&self, from: Slot) -> &[Hop] {
        if self.1.contains(from) { &[] } else { self.0.backward.hops(from) }
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.0.is_through(slot)
    }
}

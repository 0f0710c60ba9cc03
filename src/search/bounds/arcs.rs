//! The arcs that a tree grows along.

use crate::graph::{Graph, Hop, Length, Slot};

pub(crate) trait Arcs {
    fn hops(&self, from: Slot) -> impl Iterator<Item = Hop>;

    /// Whether the tree goes on from `slot`, and does not only reach it.
    fn is_through(&self, slot: Slot) -> bool;

    /// Where a node at `distance` stands in the order of growth. Along an arc it never falls.
    #[inline]
    fn key(&self, _slot: Slot, distance: Length) -> Length {
        distance
    }
}

/// A graph's arcs backward, under other lengths.
pub(crate) struct Weighed<'a, F> {
    pub graph: &'a Graph,
    /// Takes an arc as it is seen from its tail.
    pub length: F,
}

impl<F: Fn(Slot, &Hop) -> Length> Arcs for Weighed<'_, F> {
    #[inline]
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        let weighed = move |backward: &Hop| {
            let length = (self.length)(backward.to, &Hop { to: head, ..*backward });
            Hop { length, ..*backward }
        };
        self.graph.backward.hops(head).iter().map(weighed)
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.graph.is_through(slot)
    }
}

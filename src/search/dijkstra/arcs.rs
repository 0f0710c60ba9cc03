//! The graph as Dijkstra's algorithm sees it: one direction of its arcs, perhaps with other lengths.

use crate::graph::{Adjacency, Graph, Hop, Length, Slot};

/// What a [`Tree`](super::Tree) needs to know of a graph.
pub(crate) trait Arcs {
    fn slot_count(&self) -> usize;

    /// The arcs to relax when `from` is settled.
    fn hops(&self, from: Slot) -> impl Iterator<Item = Hop>;

    /// Whether paths may pass through `slot`. If not, it gets a distance but its arcs are never relaxed.
    fn is_through(&self, slot: Slot) -> bool;

    /// The priority of a node at `distance`. A* adds a potential, which must be consistent: the key never
    /// falls along an arc.
    #[inline]
    fn key(&self, _slot: Slot, distance: Length) -> Length {
        distance
    }
}

/// The arcs of one direction, without a potential.
pub(crate) struct ArcView<'a, L, T> {
    pub rows: &'a Adjacency,
    /// Gives the length of a hop in the row of a node.
    pub length: L,
    pub is_through: T,
}

impl<L: Fn(Slot, &Hop) -> Length, T: Fn(Slot) -> bool> Arcs for ArcView<'_, L, T> {
    fn slot_count(&self) -> usize {
        self.rows.slot_count()
    }

    #[inline]
    fn hops(&self, from: Slot) -> impl Iterator<Item = Hop> {
        self.rows.hops(from).iter().map(move |hop| Hop { length: (self.length)(from, hop), ..*hop })
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        (self.is_through)(slot)
    }
}

/// The length function of a view that keeps the graph's lengths.
#[inline]
pub(crate) fn own_length(_: Slot, hop: &Hop) -> Length {
    hop.length
}

/// The reversed graph, for distances to a target. `length` is given each arc the right way round: its tail,
/// and the hop to its head.
pub(crate) fn backward_arcs(graph: &Graph, length: impl Fn(Slot, &Hop) -> Length) -> impl Arcs {
    let length = move |head, backward: &Hop| length(backward.to, &Hop { to: head, ..*backward });
    ArcView { rows: &graph.backward, length, is_through: |slot| graph.is_through(slot) }
}

//! The shortest path after some arcs have been made longer: one round of the link penalty method.
//!
//! Making arcs longer keeps a potential consistent, so this A* search reuses the one that found the pair's
//! first path.

use super::cancellation::CancelToken;
use super::dijkstra::{Arcs, BidirectionalArcs, FirstPathSearch};
use super::potential::TargetDistances;
use crate::error::Result;
use crate::graph::{Graph, Hop, HopNumber, Length, Path, Slot};

/// New lengths for a graph's arcs, perhaps in other units than the graph's.
pub(crate) trait Lengthening {
    /// The new length of an arc. It must be at least the old one, converted and rounded up.
    fn length(&self, tail: Slot, hop: &Hop) -> Length;

    /// Converts a length from the graph's units to the new ones, rounding down.
    fn converted(&self, length: Length) -> Length;
}

struct Lengthened<'a, L> {
    graph: &'a Graph,
    distances: &'a TargetDistances,
    lengthening: &'a L,
}

impl<L: Lengthening> Arcs for Lengthened<'_, L> {
    fn slot_count(&self) -> usize {
        self.graph.slot_count()
    }

    #[inline]
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        self.graph.backward.hops(head).iter().map(move |&backward| {
            let length = self.lengthening.length(backward.to, &Hop { to: head, ..backward });
            Hop { length, ..backward }
        })
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.graph.is_through(slot)
    }

    #[inline(always)]
    fn key(&self, slot: Slot, distance: Length) -> Length {
        match self.distances.potential(slot) {
            Length::UNREACHABLE => Length::UNREACHABLE,
            potential => self.lengthening.converted(potential).plus(distance),
        }
    }
}

impl<L: Lengthening> BidirectionalArcs for Lengthened<'_, L> {
    fn forward_hops(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)> {
        let hops = self.graph.forward.numbered_hops(tail);
        hops.map(move |(number, hop)| (number, Hop { length: self.lengthening.length(tail, hop), ..*hop }))
    }
}

#[derive(Default)]
pub(crate) struct LengthenedSearch(FirstPathSearch);

impl LengthenedSearch {
    /// Finds the lexicographically first shortest path between the ends of `distances`, which must differ.
    ///
    /// `path` gets its length in the graph's own units. Returns false if every path's new length overflows.
    pub fn find(
        &mut self,
        (graph, distances): (&Graph, &mut TargetDistances),
        lengthening: &impl Lengthening,
        path: &mut Path,
        token: &mut CancelToken<'_>,
    ) -> Result<bool> {
        let ends = [distances.source(), distances.target()];
        let length = self.0.find(&Lengthened { graph, distances, lengthening }, ends, token)?;
        distances.add_work(self.0.work());
        if length < Length::TOO_LONG {
            self.0.read(graph, ends[0], path);
        }
        Ok(length < Length::TOO_LONG)
    }
}

//! The first path in order after some arcs have been made longer, under the bounds that there were.

use super::bounds::{Arcs, BothWays, Distances, FirstWay};
use super::watch::Watch;
use crate::error::Result;
use crate::graph::{Graph, Hop, HopNumber, Length, Path, Slot};

/// New lengths, perhaps in other units than the graph's.
pub(crate) trait Lengthening {
    /// Of the arc from `tail`. It is at least the graph's own, converted and rounded up.
    fn length(&self, tail: Slot, hop: &Hop) -> Length;

    /// A length of the graph, converted and rounded down.
    fn converted(&self, length: Length) -> Length;
}

struct Lengthened<'a, L> {
    graph: &'a Graph,
    bounds: &'a Distances,
    lengthening: &'a L,
}

impl<L: Lengthening> Arcs for Lengthened<'_, L> {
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
        match self.bounds.least_before(slot) {
            Length::UNREACHABLE => Length::UNREACHABLE,
            before => self.lengthening.converted(before).plus(distance),
        }
    }
}

impl<L: Lengthening> BothWays for Lengthened<'_, L> {
    fn slot_count(&self) -> usize {
        self.graph.slot_count()
    }

    fn steps(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)> {
        let hops = self.graph.forward.numbered_hops(tail);
        hops.map(move |(number, hop)| (number, Hop { length: self.lengthening.length(tail, hop), ..*hop }))
    }
}

#[derive(Default)]
pub(crate) struct LengthenedSearch(FirstWay);

impl LengthenedSearch {
    /// For the pair that `bounds` are aimed at, whose ends differ. `path` gets the graph's own length.
    /// False if no path's new length fits.
    pub fn find(
        &mut self,
        (graph, bounds): (&Graph, &mut Distances),
        lengthening: &impl Lengthening,
        path: &mut Path,
        watch: &mut Watch<'_>,
    ) -> Result<bool> {
        let ends = [bounds.start(), bounds.goal()];
        let length = self.0.find(&Lengthened { graph, bounds, lengthening }, ends, watch)?;
        bounds.add_work(self.0.work());
        if length < Length::TOO_LONG {
            self.0.read(graph, ends[0], path);
        }
        Ok(length < Length::TOO_LONG)
    }
}

//! The links that a set of disjoint paths takes.

use foldhash::HashMap;

use crate::graph::{Graph, Hop, HopNumber, Slot};
use crate::search::bounds::{Arcs, BothWays};
use crate::search::scratch::SlotMap;

/// At most one unit on a link, which runs one way. It may include cycles of zero length.
#[derive(Default)]
pub(super) struct Flow {
    /// By link.
    tails: HashMap<u32, Slot>,
    /// How many of those links each node has.
    link_counts: SlotMap<u32>,
}

impl Flow {
    pub fn clear(&mut self, slot_count: usize) {
        self.tails.clear();
        self.link_counts.clear(slot_count);
    }

    #[inline]
    pub fn touches(&self, slot: Slot) -> bool {
        self.link_counts.get(slot).is_some_and(|count| count > 0)
    }

    /// Where the link is entered, if it is taken.
    #[inline]
    pub fn tail(&self, link: u32) -> Option<Slot> {
        self.tails.get(&link).copied()
    }

    /// Takes a free link from `tail` to `head`, or frees a taken one.
    pub fn toggle(&mut self, link: u32, [tail, head]: [Slot; 2]) {
        let was_taken = self.tails.remove(&link).is_some();
        if !was_taken {
            self.tails.insert(link, tail);
        }
        for end in [tail, head] {
            let count = self.link_counts.get(end).unwrap_or(0);
            self.link_counts.insert(end, if was_taken { count - 1 } else { count + 1 });
        }
    }
}

/// The arcs that a flow takes.
pub(super) struct Taken<'a> {
    pub graph: &'a Graph,
    pub flow: &'a Flow,
}

impl Arcs for Taken<'_> {
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        self.graph.backward.hops(head).iter().copied().filter(|hop| self.flow.tail(hop.link) == Some(hop.to))
    }

    /// No flow passes through a zone.
    fn is_through(&self, _: Slot) -> bool {
        true
    }
}

impl BothWays for Taken<'_> {
    fn slot_count(&self) -> usize {
        self.graph.slot_count()
    }

    fn steps(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)> {
        let hops = self.graph.forward.numbered_hops(tail).map(|(number, &hop)| (number, hop));
        hops.filter(move |(_, hop)| self.flow.tail(hop.link) == Some(tail))
    }
}

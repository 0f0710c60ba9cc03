//! The unit flow that a set of disjoint paths forms: which links carry it, and in which direction.

use foldhash::HashMap;

use crate::graph::{Graph, Hop, HopNumber, LinkKey, Slot};
use crate::search::dijkstra::{Arcs, BidirectionalArcs};
use crate::search::scratch::SlotMap;

/// Each link carries at most one unit, in one direction. The flow may include cycles of length zero.
#[derive(Default)]
pub(super) struct Flow {
    /// For each link that carries flow, the node at which the flow enters it.
    tails: HashMap<LinkKey, Slot>,
    /// For each node, how many of its links carry flow.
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

    /// The node at which the flow enters `link`, if the link carries any.
    #[inline]
    pub fn tail(&self, link: LinkKey) -> Option<Slot> {
        self.tails.get(&link).copied()
    }

    /// Sends flow along a free link from `tail` to `head`, or cancels the flow on a link that has some.
    pub fn toggle(&mut self, link: LinkKey, [tail, head]: [Slot; 2]) {
        let had_flow = self.tails.remove(&link).is_some();
        if !had_flow {
            self.tails.insert(link, tail);
        }
        for end in [tail, head] {
            let count = self.link_counts.get(end).unwrap_or(0);
            self.link_counts.insert(end, if had_flow { count - 1 } else { count + 1 });
        }
    }
}

/// The subgraph of the arcs that carry flow.
pub(super) struct FlowArcs<'a> {
    pub graph: &'a Graph,
    pub flow: &'a Flow,
}

impl Arcs for FlowArcs<'_> {
    fn slot_count(&self) -> usize {
        self.graph.slot_count()
    }

    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        let hops = self.graph.backward.hops(head).iter().copied();
        hops.filter(move |hop| self.flow.tail(self.graph.link_key(hop.link, [head, hop.to])) == Some(hop.to))
    }

    /// Zones need no test here, since no flow passes through one.
    fn is_through(&self, _: Slot) -> bool {
        true
    }
}

impl BidirectionalArcs for FlowArcs<'_> {
    fn forward_hops(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)> {
        let hops = self.graph.forward.numbered_hops(tail).map(|(number, &hop)| (number, hop));
        hops.filter(move |(_, hop)| {
            self.flow.tail(self.graph.link_key(hop.link, [tail, hop.to])) == Some(tail)
        })
    }
}

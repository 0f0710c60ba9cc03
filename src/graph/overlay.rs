//! A query's overlay on a shared graph: closed arcs, and a super-source and super-target with their arcs.
//!
//! The result shares the graph's rows, and has its own only for the nodes that a change touches. No distance
//! between the graph's nodes becomes shorter, so the potentials that were prepared for it stay valid.

use std::collections::BTreeMap;

use super::{Graph, Hop, Length, Node, Slot};

/// An arc of length zero, to or from a node that the overlay adds.
#[derive(Clone, Copy)]
pub(crate) struct Connector {
    pub from: Node,
    pub to: Node,
    pub link: u32,
}

impl Graph {
    /// A copy without the arcs for which `is_closed(tail, head, link)` holds. Both ends of each must be among
    /// the `touched` nodes. Takes time linear in the number of their arcs.
    pub(crate) fn without(
        &self,
        touched: impl Iterator<Item = Node>,
        is_closed: impl Fn(Node, Node, u32) -> bool,
    ) -> Self {
        let mut slots: Vec<Slot> = touched.filter_map(|node| self.slot(node)).collect();
        slots.sort_unstable();
        slots.dedup();
        let mut graph = self.clone();
        for slot in slots {
            let node = self.node(slot);
            let out =
                self.forward.hops(slot).iter().filter(|hop| !is_closed(node, self.node(hop.to), hop.link));
            let into =
                self.backward.hops(slot).iter().filter(|hop| !is_closed(self.node(hop.to), node, hop.link));
            graph.forward.set_row(slot, out.copied());
            graph.backward.set_row(slot, into.copied());
        }
        graph
    }

    /// The node, and the other end of each of its arcs.
    pub(crate) fn vicinity(&self, node: Node) -> impl Iterator<Item = Node> {
        let neighbours = self.slot(node).into_iter().flat_map(|slot| self.neighbours(slot));
        neighbours.map(|slot| self.node(slot)).chain([node])
    }

    /// Adds nodes, which must be sorted and have no slots yet, and `connectors`.
    ///
    /// A node's connectors sort before its other arcs, in the order given. Paths may pass through any zone
    /// that a connector touches. Takes time linear in the number of arcs at the connectors' ends.
    pub(crate) fn with_connectors(mut self, added: Vec<Node>, connectors: &[Connector]) -> Self {
        debug_assert!(self.added.is_empty() && added.is_sorted());
        for slot in (self.slot_count() as u32..).map(Slot).take(added.len()) {
            self.forward.set_row(slot, std::iter::empty());
            self.backward.set_row(slot, std::iter::empty());
        }
        self.added = added;
        // The maps are ordered because a shuffle depends on the numbers that the hops get.
        let mut new_hops: [BTreeMap<Slot, Vec<Hop>>; 2] = Default::default();
        for &Connector { from, to, link } in connectors {
            let (Some(from), Some(to)) = (self.slot(from), self.slot(to)) else { continue };
            new_hops[0].entry(from).or_default().push(Hop { to, link, length: Length(0) });
            new_hops[1].entry(to).or_default().push(Hop { to: from, link, length: Length(0) });
        }
        let touched = new_hops.iter().flat_map(BTreeMap::keys).copied();
        self.passable_zones = touched.filter(|&slot| slot < self.first_through).collect();
        self.passable_zones.sort_unstable();
        for (adjacency, new_hops) in [&mut self.forward, &mut self.backward].into_iter().zip(new_hops) {
            for (slot, mut row) in new_hops {
                row.extend(adjacency.hops(slot));
                adjacency.set_row(slot, row.into_iter());
            }
        }
        self
    }

    /// The slot itself, or for an added one, the shared slots that it is joined to.
    pub(crate) fn shared_slots_at(&self, slot: Slot) -> impl Iterator<Item = Slot> {
        let is_shared = |slot: &Slot| slot.index() < self.forward.shared_slot_count();
        let joined = (!is_shared(&slot)).then(|| self.neighbours(slot));
        joined.into_iter().flatten().chain([slot]).filter(is_shared)
    }
}

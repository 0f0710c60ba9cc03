//! The residual graph of a unit flow, with reduced lengths and with node splitting.
//!
//! An augmenting path can go forward along a free link, or backward along a link with flow, which cancels that
//! flow. For node-disjoint paths, each inner node of the flow is split into an entry, which keeps the node's
//! slot, and an exit. The flow already uses the arc between the two, so a path that enters must turn back:
//!
//! ```text
//!     free arcs in ──▶ entry ◀── exit ──▶ free arcs out
//!                        │        ▲
//!    cancels the flow in ▼        │ cancels the flow out
//! ```
//!
//! A cancelling arc has a negative length. Node potentials make up for that: an arc's reduced length, which is
//! its length plus the potential of its tail minus that of its head, is never negative.

use super::flow::Flow;
use crate::graph::{Graph, Hop, HopNumber, Length, Slot};
use crate::search::dijkstra::{Arcs, BidirectionalArcs};
use crate::search::potential::TargetDistances;
use crate::search::scratch::SlotMap;

/// The link number of the arc from an exit to its entry. Real links are numbered from 1.
pub(super) const NO_LINK: u32 = 0;

pub(super) struct Residual<'a> {
    pub graph: &'a Graph,
    pub distances: &'a TargetDistances,
    pub flow: &'a Flow,
    /// How far each node potential is above the A* potential.
    pub raises: &'a SlotMap<u64>,
    pub splits_nodes: bool,
}

/// A residual arc seen from one end, with its length before reduction.
struct Arc {
    number: HopNumber,
    to: Slot,
    link: u32,
    length: i128,
}

impl Residual<'_> {
    /// The node of an entry or an exit.
    #[inline]
    pub fn node(&self, slot: Slot) -> Slot {
        slot.0.checked_sub(self.graph.slot_count() as u32).map_or(slot, Slot)
    }

    #[inline]
    pub fn is_split(&self, node: Slot) -> bool {
        let is_end = || node == self.distances.source() || node == self.distances.target();
        self.splits_nodes && self.flow.touches(node) && !is_end()
    }

    /// The slot of the exit of `node`, for as long as the node is split.
    #[inline]
    pub fn exit_slot(&self, node: Slot) -> Slot {
        Slot(node.0 + self.graph.slot_count() as u32)
    }

    #[inline]
    fn exit(&self, node: Slot) -> Slot {
        if self.is_split(node) { self.exit_slot(node) } else { node }
    }

    /// The node potential, or `None` for a node that the source cannot reach.
    #[inline(always)]
    fn potential(&self, slot: Slot) -> Option<i128> {
        let bound = self.distances.potential(self.node(slot));
        (bound != Length::UNREACHABLE)
            .then(|| i128::from(bound.0) + i128::from(self.raises.get(slot).unwrap_or(0)))
    }

    /// The residual arcs out of `slot` if `is_forward`, and otherwise those into it.
    #[inline(always)]
    fn arcs(&self, slot: Slot, is_forward: bool) -> impl Iterator<Item = Arc> {
        let Graph { forward, backward, .. } = self.graph;
        let (along, against) = if is_forward { (forward, backward) } else { (backward, forward) };
        let node = self.node(slot);
        let (is_touched, is_split, is_exit) = (self.flow.touches(node), self.is_split(node), slot != node);
        let has_free_arcs = !is_split || is_exit == is_forward;
        let has_reverse_arcs = is_touched && !(is_split && has_free_arcs);
        let flow_tail = move |hop: &Hop| self.flow.tail(self.graph.link_key(hop.link, [node, hop.to]));

        let free = along.numbered_hops(node).take(if has_free_arcs { usize::MAX } else { 0 });
        let free = free.filter(move |(_, hop)| !is_touched || flow_tail(hop).is_none());
        let free = free.map(move |(number, hop)| {
            let to = if is_forward { hop.to } else { self.exit(hop.to) };
            Arc { number, to, link: hop.link, length: hop.length.0.into() }
        });

        let reverse = against.numbered_hops(node).take(if has_reverse_arcs { usize::MAX } else { 0 });
        let reverse = reverse.filter_map(move |(number, hop)| {
            let (tail, to) = if is_forward { (hop.to, self.exit(hop.to)) } else { (node, hop.to) };
            let length = -i128::from(hop.length.0);
            (flow_tail(hop) == Some(tail)).then_some(Arc { number, to, link: hop.link, length })
        });

        let inner = (is_split && has_free_arcs).then(|| {
            let to = if is_exit { node } else { self.exit_slot(node) };
            Arc { number: HopNumber::default(), to, link: NO_LINK, length: 0 }
        });
        free.chain(reverse).chain(inner)
    }

    /// The residual arcs at `slot`, with their reduced lengths.
    #[inline(always)]
    fn reduced_hops(&self, slot: Slot, is_forward: bool) -> impl Iterator<Item = (HopNumber, Hop)> {
        let own = self.potential(slot);
        self.arcs(slot, is_forward).filter_map(move |Arc { number, to, link, length }| {
            let rise = self.potential(to)? - own?;
            let reduced = if is_forward { length - rise } else { length + rise };
            // Only an arc into the source or out of another zone can be negative, and no path takes those.
            debug_assert!(reduced >= 0 || !self.is_through(slot) || !self.is_through(to));
            let length = Length(reduced.clamp(0, Length::TOO_LONG.0.into()) as u64);
            Some((number, Hop { to, link, length }))
        })
    }
}

impl Arcs for Residual<'_> {
    fn slot_count(&self) -> usize {
        self.graph.slot_count() * if self.splits_nodes { 2 } else { 1 }
    }

    #[inline(always)]
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        self.reduced_hops(head, false).map(|(_, hop)| hop)
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        slot != self.distances.source() && self.graph.is_through(self.node(slot))
    }
}

impl BidirectionalArcs for Residual<'_> {
    fn forward_hops(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)> {
        self.reduced_hops(tail, true)
    }
}

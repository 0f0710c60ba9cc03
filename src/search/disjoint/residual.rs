//! Where one more path can go: along free links, and back along taken ones, which undoes them.
//!
//! If paths may not share nodes, each inner node of the flow is *split*. Arcs come to its entry, which
//! keeps the node's slot, and leave from its exit. The flow has taken the step between the two, so a new
//! path that enters must turn back:
//!
//! ```text
//!     free arcs in ──▶ entry ◀── exit ──▶ free arcs out
//!                        │        ▲
//!     undoes the flow in ▼        │ undoes the flow out
//! ```
//!
//! An arc that undoes has a negative length. Each slot has a *potential*, and an arc's length plus the
//! potential of its tail, less that of its head, is never negative. The first potentials are the bounds
//! on the distance from the start, so they steer the search too.

use super::flow::Flow;
use crate::graph::{Graph, Hop, HopNumber, Length, Slot};
use crate::search::bounds::{Arcs, BothWays, Distances};
use crate::search::scratch::SlotMap;

/// Of the step from an exit to its entry. Links are numbered from 1.
pub(super) const NO_LINK: u32 = 0;

pub(super) struct Residual<'a> {
    pub graph: &'a Graph,
    pub bounds: &'a Distances,
    pub flow: &'a Flow,
    /// How far each potential is above its bound.
    pub raises: &'a SlotMap<u64>,
    pub splits_nodes: bool,
}

/// An arc seen from one end, with its plain length.
struct Move {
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
        self.splits_nodes
            && self.flow.touches(node)
            && node != self.bounds.start()
            && node != self.bounds.goal()
    }

    /// The slot that the exit of `node` has while that is split.
    #[inline]
    pub fn spare_slot(&self, node: Slot) -> Slot {
        Slot(node.0 + self.graph.slot_count() as u32)
    }

    #[inline]
    fn exit(&self, node: Slot) -> Slot {
        if self.is_split(node) { self.spare_slot(node) } else { node }
    }

    /// `None` where the start cannot reach.
    #[inline(always)]
    fn potential(&self, slot: Slot) -> Option<i128> {
        let bound = self.bounds.least_before(self.node(slot));
        (bound != Length::UNREACHABLE)
            .then(|| i128::from(bound.0) + i128::from(self.raises.get(slot).unwrap_or(0)))
    }

    /// The arcs from `slot` if it `is_forward`, and else those to it.
    #[inline(always)]
    fn moves(&self, slot: Slot, is_forward: bool) -> impl Iterator<Item = Move> {
        let Graph { forward, backward, .. } = self.graph;
        let (along, against) = if is_forward { (forward, backward) } else { (backward, forward) };
        let node = self.node(slot);
        let (is_touched, is_split, is_exit) = (self.flow.touches(node), self.is_split(node), slot != node);
        let has_free_arcs = !is_split || is_exit == is_forward;
        let has_undoing_arcs = is_touched && !(is_split && has_free_arcs);

        let free = along.numbered_hops(node).take(if has_free_arcs { usize::MAX } else { 0 });
        let free = free.filter(move |(_, hop)| !is_touched || self.flow.tail(hop.link).is_none());
        let free = free.map(move |(number, hop)| {
            let to = if is_forward { hop.to } else { self.exit(hop.to) };
            Move { number, to, link: hop.link, length: hop.length.0.into() }
        });

        let undoing = against.numbered_hops(node).take(if has_undoing_arcs { usize::MAX } else { 0 });
        let undoing = undoing.filter_map(move |(number, hop)| {
            let (tail, to) = if is_forward { (hop.to, self.exit(hop.to)) } else { (node, hop.to) };
            let length = -i128::from(hop.length.0);
            (self.flow.tail(hop.link) == Some(tail)).then_some(Move { number, to, link: hop.link, length })
        });

        let inner = (is_split && has_free_arcs).then(|| {
            let to = if is_exit { node } else { self.spare_slot(node) };
            Move { number: HopNumber::default(), to, link: NO_LINK, length: 0 }
        });
        free.chain(undoing).chain(inner)
    }

    /// The same under the potentials.
    #[inline(always)]
    fn reduced_hops(&self, slot: Slot, is_forward: bool) -> impl Iterator<Item = (HopNumber, Hop)> {
        let own = self.potential(slot);
        self.moves(slot, is_forward).filter_map(move |Move { number, to, link, length }| {
            let rise = self.potential(to)? - own?;
            let reduced = if is_forward { length - rise } else { length + rise };
            // No path takes an arc into the start, or out of another zone.
            debug_assert!(reduced >= 0 || !self.is_through(slot) || !self.is_through(to));
            let length = Length(reduced.clamp(0, Length::TOO_LONG.0.into()) as u64);
            Some((number, Hop { to, link, length }))
        })
    }
}

impl Arcs for Residual<'_> {
    #[inline(always)]
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        self.reduced_hops(head, false).map(|(_, hop)| hop)
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        slot != self.bounds.start() && self.graph.is_through(self.node(slot))
    }
}

impl BothWays for Residual<'_> {
    fn slot_count(&self) -> usize {
        self.graph.slot_count() * if self.splits_nodes { 2 } else { 1 }
    }

    fn steps(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)> {
        self.reduced_hops(tail, true)
    }
}

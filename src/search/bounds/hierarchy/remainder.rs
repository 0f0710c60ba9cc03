//! The nodes that are not yet contracted, with the arcs and short cuts between them.

use std::ops::Index;

use super::span::Span;
use crate::graph::{Graph, Slot};
use crate::search::bounds::coarse::Shift;

/// Another node, and the shortest arc each way. One of the two may be `NONE`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour {
    pub slot: Slot,
    pub to: Span,
    pub from: Span,
}

/// Stands for the ways between two neighbours of a node that lead through it.
#[derive(Clone, Copy, Debug)]
pub(super) struct ShortCut {
    pub one: Slot,
    pub other: Neighbour,
}

/// Each node's neighbours, by slot and each once. A node that is contracted is in no row but those of
/// nodes contracted before it, and its own row stays as it then was.
pub(super) struct Remainder {
    rows: Vec<Vec<Neighbour>>,
}

impl Index<Slot> for Remainder {
    type Output = [Neighbour];

    #[inline]
    fn index(&self, slot: Slot) -> &[Neighbour] {
        &self.rows[slot.index()]
    }
}

impl Remainder {
    /// Zones start out contracted, with only the arcs into them: no path passes through one, so they need
    /// no short cuts.
    pub fn new(graph: &Graph, shift: Shift) -> Self {
        let mut row = Vec::new();
        let list = |slot| {
            let span = |length| Span::new(length, shift);
            let out = graph.forward.hops(slot).iter().filter(|_| graph.is_through(slot));
            let into = graph.backward.hops(slot).iter();
            row.clear();
            row.extend(out.map(|hop| Neighbour { slot: hop.to, to: span(hop.length), from: Span::NONE }));
            row.extend(into.map(|hop| Neighbour { slot: hop.to, to: Span::NONE, from: span(hop.length) }));
            row.retain(|neighbour| graph.is_through(neighbour.slot));
            merge(&mut row);
            row.clone()
        };
        Self { rows: graph.slots().map(list).collect() }
    }

    pub fn slot_count(&self) -> usize {
        self.rows.len()
    }

    /// Both rows must be [tidied](Self::tidy) before they are read.
    pub fn add(&mut self, ShortCut { one, other }: ShortCut) {
        self.rows[one.index()].push(other);
        self.rows[other.slot.index()].push(Neighbour { slot: one, to: other.from, from: other.to });
    }

    /// Takes in the short cuts that were added, and drops the nodes that have been contracted.
    pub fn tidy(&mut self, slot: Slot, is_contracted: impl Fn(Slot) -> bool) {
        let row = &mut self.rows[slot.index()];
        row.retain(|neighbour| !is_contracted(neighbour.slot));
        merge(row);
    }
}

/// Leaves each neighbour once, with its shortest arc each way.
fn merge(row: &mut Vec<Neighbour>) {
    row.sort_by_key(|neighbour| neighbour.slot);
    row.dedup_by(|later, kept| {
        let is_same = later.slot == kept.slot;
        if is_same {
            kept.to = kept.to.min(later.to);
            kept.from = kept.from.min(later.from);
        }
        is_same
    });
}

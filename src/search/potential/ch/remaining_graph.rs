//! The remaining graph of a contraction: the nodes that are not yet contracted, with their arcs and shortcuts.

use std::ops::Index;

use super::weight::Weight;
use crate::graph::{Graph, Slot};
use crate::search::potential::quantiser::Quantiser;

/// An adjacent node, with the weights of the shortest arc to it and from it. One of them may be `NONE`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour {
    pub slot: Slot,
    pub to: Weight,
    pub from: Weight,
}

/// An arc between two neighbours of a contracted node, which replaces the path through that node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shortcut {
    pub one: Slot,
    pub other: Neighbour,
}

/// A row of neighbours for each node, sorted by slot and without repeats.
///
/// A node that is contracted is removed from its neighbours' rows, but keeps its own. So in the end each row
/// holds exactly the node's higher neighbours.
pub(super) struct RemainingGraph {
    rows: Vec<Vec<Neighbour>>,
}

impl Index<Slot> for RemainingGraph {
    type Output = [Neighbour];

    #[inline]
    fn index(&self, slot: Slot) -> &[Neighbour] {
        &self.rows[slot.index()]
    }
}

impl RemainingGraph {
    /// Zones start out contracted, and keep only the arcs into them. No path passes through a zone, so they
    /// need no shortcuts.
    pub fn new(graph: &Graph, quantiser: Quantiser) -> Self {
        let mut row = Vec::new();
        let list = |slot| {
            let weight = |length| Weight::new(length, quantiser);
            let out = graph.forward.hops(slot).iter().filter(|_| graph.is_through(slot));
            let into = graph.backward.hops(slot).iter();
            row.clear();
            row.extend(out.map(|hop| Neighbour { slot: hop.to, to: weight(hop.length), from: Weight::NONE }));
            row.extend(into.map(|hop| Neighbour {
                slot: hop.to,
                to: Weight::NONE,
                from: weight(hop.length),
            }));
            row.retain(|neighbour| graph.is_through(neighbour.slot));
            merge(&mut row);
            row.clone()
        };
        Self { rows: graph.slots().map(list).collect() }
    }

    pub fn slot_count(&self) -> usize {
        self.rows.len()
    }

    /// Adds a shortcut to the rows of both ends, which must be [rebuilt](Self::rebuild_row) before they are read.
    pub fn add(&mut self, Shortcut { one, other }: Shortcut) {
        self.rows[one.index()].push(other);
        self.rows[other.slot.index()].push(Neighbour { slot: one, to: other.from, from: other.to });
    }

    /// Merges the shortcuts that were added to a row, and drops the neighbours that have been contracted.
    pub fn rebuild_row(&mut self, slot: Slot, is_contracted: impl Fn(Slot) -> bool) {
        let row = &mut self.rows[slot.index()];
        row.retain(|neighbour| !is_contracted(neighbour.slot));
        merge(row);
    }
}

/// Sorts a row and leaves each neighbour in it once, with its shortest arc in each direction.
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

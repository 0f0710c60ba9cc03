//! A shortest-path tree, grown by Dijkstra's algorithm or A* one node at a time.
//!
//! The heap has no decrease-key: a node is pushed again when its distance falls, and its stale entries
//! are skipped. Timestamps let one tree reuse the arrays of the last without clearing them.

use std::collections::BinaryHeap;

use super::arcs::Arcs;
use crate::error::Result;
use crate::graph::{Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::heap_entry::HeapEntry;

#[derive(Clone, Copy, Default)]
struct Entry {
    distance: Length,
    parent: Slot,
    /// Equal to the tree's `timestamp` once the node is reached, and one more once it is settled. A smaller
    /// value is left over from an earlier tree.
    timestamp: u32,
}

/// The result of taking one entry from the queue.
pub(crate) struct Settled {
    /// The node that was settled, or `None` if the entry was stale.
    pub node: Option<Slot>,
    pub key: Length,
    /// The key minus the node's distance.
    pub potential: Length,
    pub work: u64,
}

#[derive(Default)]
pub(crate) struct Tree {
    /// A caller sets this to `None` to note that the tree is out of date, as it is in another graph.
    pub root: Option<Slot>,
    entries: Vec<Entry>,
    timestamp: u32,
    /// The nodes that are reached and not yet settled, except those in `at_radius`.
    heap: BinaryHeap<HeapEntry>,
    /// Reached nodes whose key equals the radius, so that they are next anyway and can bypass the heap.
    /// Under a good potential, most settled nodes do.
    at_radius: Vec<Slot>,
    radius: Length,
}

impl Tree {
    /// Starts a new tree at `root`. Takes O(1) time, once the arrays hold `slot_count` nodes.
    pub fn restart(&mut self, slot_count: usize, root: Slot) {
        if self.timestamp >= u32::MAX - 2 {
            self.entries.clear();
            self.timestamp = 0;
        }
        self.entries.resize(self.entries.len().max(slot_count), Entry::default());
        self.timestamp += 2;
        self.root = Some(root);
        self.entries[root.index()] = Entry { distance: Length(0), parent: root, timestamp: self.timestamp };
        self.heap.clear();
        self.at_radius.clear();
        self.heap.push(HeapEntry::new(Length(0), root.0));
        self.radius = Length(0);
    }

    /// Starts a new tree at `root`, and settles every node that it reaches. Takes O(m log n) time.
    pub fn grow_whole(&mut self, arcs: &impl Arcs, root: Slot, token: &mut CancelToken<'_>) -> Result<()> {
        self.restart(arcs.slot_count(), root);
        while let Some(settled) = self.settle_nearest(arcs) {
            token.spend(settled.work)?;
        }
        Ok(())
    }

    /// The least key in the queue, or `UNREACHABLE` if the queue is empty.
    #[inline]
    pub fn radius(&self) -> Length {
        self.radius
    }

    /// The tentative distance of `slot`. It is final once the node's key is at most the radius.
    #[inline]
    pub fn distance(&self, slot: Slot) -> Length {
        let entry = &self.entries[slot.index()];
        if entry.timestamp >= self.timestamp { entry.distance } else { Length::UNREACHABLE }
    }

    /// The parent in the tree of a node that has been reached.
    #[inline]
    pub fn parent(&self, slot: Slot) -> Slot {
        debug_assert_ne!(self.distance(slot), Length::UNREACHABLE);
        self.entries[slot.index()].parent
    }

    /// Recomputes the keys in the queue after the potential has changed. Settled nodes keep their exact
    /// distances. Takes time linear in the size of the queue.
    pub fn rekey(&mut self, arcs: &impl Arcs) {
        let mut queued = std::mem::take(&mut self.heap).into_vec();
        queued.extend(self.at_radius.drain(..).map(|slot| HeapEntry::new(self.radius, slot.0)));
        queued.retain_mut(|heap_entry| {
            let slot = Slot(heap_entry.index());
            let entry = self.entries[slot.index()];
            let is_unsettled = entry.timestamp == self.timestamp;
            if is_unsettled {
                *heap_entry = HeapEntry::new(arcs.key(slot, entry.distance), slot.0);
            }
            is_unsettled
        });
        self.heap = queued.into();
        self.update_radius();
    }

    /// Takes the first entry from the queue, and settles its node. A stale entry costs one unit of work and
    /// changes nothing. Returns `None` once no more nodes can be reached.
    #[inline]
    pub fn settle_nearest(&mut self, arcs: &impl Arcs) -> Option<Settled> {
        if self.radius == Length::UNREACHABLE {
            return None;
        }
        let key = self.radius;
        let slot = self.at_radius.pop().or_else(|| Some(Slot(self.heap.pop()?.index())))?;
        let Entry { distance, timestamp, .. } = self.entries[slot.index()];
        let is_new = timestamp == self.timestamp;
        self.entries[slot.index()].timestamp = self.timestamp + 1;
        let arc_count = if is_new { self.relax(arcs, slot, distance) } else { 0 };
        self.update_radius();
        let potential = key.minus(distance);
        Some(Settled { node: is_new.then_some(slot), key, potential, work: arc_count + 1 })
    }

    /// Relaxes the arcs of `from`, and returns their number.
    #[inline(always)]
    fn relax(&mut self, arcs: &impl Arcs, from: Slot, distance: Length) -> u64 {
        let mut count = 0;
        for hop in arcs.hops(from) {
            count += 1;
            let tentative = distance.plus(hop.length);
            let known = &mut self.entries[hop.to.index()];
            if known.timestamp < self.timestamp || tentative < known.distance {
                *known = Entry { distance: tentative, parent: from, timestamp: self.timestamp };
                if arcs.is_through(hop.to) {
                    self.enqueue(hop.to, arcs.key(hop.to, tentative));
                }
            }
        }
        count
    }

    #[inline(always)]
    fn enqueue(&mut self, slot: Slot, key: Length) {
        debug_assert!(key >= self.radius);
        if key == self.radius {
            self.at_radius.push(slot);
        } else {
            self.heap.push(HeapEntry::new(key, slot.0));
        }
    }

    #[inline]
    fn update_radius(&mut self) {
        if self.at_radius.is_empty() {
            self.radius = self.heap.peek().map_or(Length::UNREACHABLE, |nearest| nearest.key());
        }
    }
}

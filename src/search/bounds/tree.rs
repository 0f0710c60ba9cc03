//! Dijkstra's algorithm from one node, run only as far as it is asked to.

use std::collections::BinaryHeap;

use super::arcs::Arcs;
use crate::error::Result;
use crate::graph::{Length, Slot};
use crate::search::keyed::Keyed;
use crate::search::watch::Watch;

#[derive(Clone, Copy, Default)]
struct Entry {
    distance: Length,
    parent: Slot,
    /// The tree's `stamp` once reached, and one more once settled. Less is of an earlier tree.
    stamp: u32,
}

/// Of a node that has left the frontier.
pub(super) struct Settled {
    /// `None` if it has come before.
    pub node: Option<Slot>,
    pub key: Length,
    /// How far its key was past its distance.
    pub bound: Length,
    pub work: u64,
}

#[derive(Default)]
pub(crate) struct Tree {
    root: Option<Slot>,
    entries: Vec<Entry>,
    stamp: u32,
    /// The nodes that are reached and not settled, but for those of `level`.
    frontier: BinaryHeap<Keyed>,
    /// Nodes that were reached with the radius for their key. Under a good bound most settled nodes are,
    /// and so pass by the heap.
    level: Vec<Slot>,
    radius: Length,
}

impl Tree {
    /// A tree must forget its root before it grows along other arcs.
    pub(super) fn forget_root(&mut self) {
        self.root = None;
    }

    pub(super) fn root(&self) -> Option<Slot> {
        self.root
    }

    /// Starts anew. Takes O(1) time, once it has room for `slot_count` nodes.
    pub(super) fn plant(&mut self, slot_count: usize, root: Slot) {
        if self.stamp >= u32::MAX - 2 {
            self.entries.clear();
            self.stamp = 0;
        }
        self.entries.resize(self.entries.len().max(slot_count), Entry::default());
        self.stamp += 2;
        self.root = Some(root);
        self.entries[root.index()] = Entry { distance: Length(0), parent: root, stamp: self.stamp };
        self.frontier.clear();
        self.level.clear();
        self.frontier.push(Keyed::new(Length(0), root.0));
        self.radius = Length(0);
    }

    /// Takes O(m log n) time.
    pub fn grow_whole(
        &mut self,
        arcs: &impl Arcs,
        slot_count: usize,
        root: Slot,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        self.plant(slot_count, root);
        while let Some(settled) = self.settle_nearest(arcs) {
            watch.spend(settled.work)?;
        }
        Ok(())
    }

    /// No node that is still to be settled has a smaller key.
    #[inline]
    pub(super) fn radius(&self) -> Length {
        self.radius
    }

    /// The least distance found so far. It is final if its key is not past the radius.
    #[inline]
    pub fn distance(&self, slot: Slot) -> Length {
        let entry = &self.entries[slot.index()];
        if entry.stamp >= self.stamp { entry.distance } else { Length::UNREACHABLE }
    }

    /// The node by which a node with a distance was reached.
    #[inline]
    pub fn parent(&self, slot: Slot) -> Slot {
        debug_assert_ne!(self.distance(slot), Length::UNREACHABLE);
        self.entries[slot.index()].parent
    }

    /// Goes on under other keys. What is settled stays right. Takes time as the size of the frontier.
    pub(super) fn rekey(&mut self, arcs: &impl Arcs) {
        let mut frontier = std::mem::take(&mut self.frontier).into_vec();
        frontier.extend(self.level.drain(..).map(|slot| Keyed::new(self.radius, slot.0)));
        frontier.retain_mut(|keyed| {
            let slot = Slot(keyed.number());
            let entry = self.entries[slot.index()];
            let is_unsettled = entry.stamp == self.stamp;
            if is_unsettled {
                *keyed = Keyed::new(arcs.key(slot, entry.distance), slot.0);
            }
            is_unsettled
        });
        self.frontier = frontier.into();
        self.update_radius();
    }

    /// `None` if no more can be reached. A node that comes again costs one unit, and changes nothing.
    #[inline]
    pub(super) fn settle_nearest(&mut self, arcs: &impl Arcs) -> Option<Settled> {
        if self.radius == Length::UNREACHABLE {
            return None;
        }
        let key = self.radius;
        let slot = self.level.pop().or_else(|| Some(Slot(self.frontier.pop()?.number())))?;
        let Entry { distance, stamp, .. } = self.entries[slot.index()];
        let is_new = stamp == self.stamp;
        self.entries[slot.index()].stamp = self.stamp + 1;
        let hop_count = if is_new { self.offer_hops(arcs, slot, distance) } else { 0 };
        self.update_radius();
        let bound = key.minus(distance);
        Some(Settled { node: is_new.then_some(slot), key, bound, work: hop_count + 1 })
    }

    /// Gives how many there are.
    #[inline(always)]
    fn offer_hops(&mut self, arcs: &impl Arcs, from: Slot, distance: Length) -> u64 {
        let mut count = 0;
        for hop in arcs.hops(from) {
            count += 1;
            let offered = distance.plus(hop.length);
            let known = &mut self.entries[hop.to.index()];
            if known.stamp < self.stamp || offered < known.distance {
                *known = Entry { distance: offered, parent: from, stamp: self.stamp };
                if arcs.is_through(hop.to) {
                    self.reach(hop.to, arcs.key(hop.to, offered));
                }
            }
        }
        count
    }

    #[inline(always)]
    fn reach(&mut self, slot: Slot, key: Length) {
        debug_assert!(key >= self.radius);
        if key == self.radius {
            self.level.push(slot);
        } else {
            self.frontier.push(Keyed::new(key, slot.0));
        }
    }

    #[inline]
    fn update_radius(&mut self) {
        if self.level.is_empty() {
            self.radius = self.frontier.peek().map_or(Length::UNREACHABLE, |nearest| nearest.length());
        }
    }
}

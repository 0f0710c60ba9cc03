//! Dijkstra's algorithm from one node, run only as far as it is asked to.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{Adjacency, Hop, Length, Slot};

/// A length above a number in one integer, which compares without a branch. The least comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Keyed(Reverse<u128>);

impl Keyed {
    #[inline]
    pub fn new(length: Length, number: u32) -> Self {
        Self(Reverse(u128::from(length.0) << 64 | u128::from(number)))
    }

    #[inline]
    pub fn parts(self) -> (Length, u32) {
        (Length((self.0.0 >> 64) as u64), self.0.0 as u32)
    }
}

/// The arcs that a tree grows along.
pub(crate) trait Ground {
    fn hops(&self, from: Slot) -> &[Hop];

    #[inline]
    fn length(&self, _from: Slot, hop: &Hop) -> Length {
        hop.length
    }

    /// Where a node at `distance` stands in the order of growth. Along an arc it never falls.
    #[inline]
    fn key(&self, _slot: Slot, distance: Length) -> Length {
        distance
    }

    /// A node below this is reached but not passed.
    fn first_through(&self) -> Slot;
}

/// Arcs under lengths other than their own.
pub(crate) struct Weighed<'a, F>(pub &'a Adjacency, pub Slot, pub F);

impl<F: Fn(Slot, &Hop) -> Length> Ground for Weighed<'_, F> {
    #[inline]
    fn hops(&self, from: Slot) -> &[Hop] {
        self.0.hops(from)
    }

    #[inline]
    fn length(&self, from: Slot, hop: &Hop) -> Length {
        self.2(from, hop)
    }

    #[inline]
    fn first_through(&self) -> Slot {
        self.1
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    distance: Length,
    parent: Slot,
    /// The tree's `stamp` once reached, and one more once settled.
    stamp: u32,
}

#[derive(Default)]
pub(crate) struct Tree {
    root: Option<Slot>,
    entries: Vec<Entry>,
    stamp: u32,
    frontier: BinaryHeap<Keyed>,
    /// No node that is still to be settled has a smaller key.
    radius: Length,
}

impl Tree {
    /// Forgets the root, as a tree must before it is used on other ground.
    pub fn clear(&mut self) {
        self.root = None;
    }

    pub fn is_planted(&self) -> bool {
        self.root.is_some()
    }

    /// Starts anew, unless it has this root already. Says if it did.
    pub fn plant(&mut self, slot_count: usize, root: Slot) -> bool {
        if self.root.replace(root) == Some(root) {
            return false;
        }
        if self.stamp >= u32::MAX - 2 {
            (self.entries, self.stamp) = (Vec::new(), 0);
        }
        self.entries.resize(self.entries.len().max(slot_count), Entry::default());
        self.stamp += 2;
        self.entries[root.index()] = Entry { distance: Length(0), parent: root, stamp: self.stamp };
        self.frontier.clear();
        self.frontier.push(Keyed::new(Length(0), root.0));
        self.radius = Length(0);
        true
    }

    pub fn grow_whole(&mut self, ground: &impl Ground, slot_count: usize, root: Slot) {
        self.clear();
        self.plant(slot_count, root);
        while self.settle_nearest(ground).is_some() {}
    }

    #[inline]
    pub fn radius(&self) -> Length {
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
        self.entries[slot.index()].parent
    }

    /// Goes on under other keys. What is settled stays right.
    pub fn rekey(&mut self, ground: &impl Ground) {
        let mut frontier = std::mem::take(&mut self.frontier).into_vec();
        frontier.retain_mut(|keyed| {
            let slot = Slot(keyed.parts().1);
            let entry = self.entries[slot.index()];
            entry.stamp == self.stamp && {
                *keyed = Keyed::new(ground.key(slot, entry.distance), slot.0);
                true
            }
        });
        self.frontier = frontier.into();
        self.radius = self.frontier.peek().map_or(Length::UNREACHABLE, |nearest| nearest.parts().0);
    }

    /// Gives the node and the work that it took, or `None` if no more can be reached.
    #[inline]
    pub fn settle_nearest(&mut self, ground: &impl Ground) -> Option<(Slot, u64)> {
        if self.radius == Length::UNREACHABLE {
            return None;
        }
        let slot = Slot(self.frontier.pop()?.parts().1);
        let Entry { distance, stamp, .. } = self.entries[slot.index()];
        let hops = if stamp == self.stamp { ground.hops(slot) } else { &[] };
        self.entries[slot.index()].stamp = self.stamp + 1;
        for hop in hops {
            let (offered, known) =
                (distance.plus(ground.length(slot, hop)), &mut self.entries[hop.to.index()]);
            if known.stamp < self.stamp || offered < known.distance {
                *known = Entry { distance: offered, parent: slot, stamp: self.stamp };
                if hop.to >= ground.first_through() {
                    self.frontier.push(Keyed::new(ground.key(hop.to, offered), hop.to.0));
                }
            }
        }
        self.radius = self.frontier.peek().map_or(Length::UNREACHABLE, |nearest| nearest.parts().0);
        Some((slot, hops.len() as u64 + 1))
    }
}

//! Distances to the goal: a reverse Dijkstra that runs only as far as it is asked to.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Terrain;
use crate::graph::{Graph, Length, Slot};

/// A length above a slot in one integer, which compares without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Keyed(Reverse<u128>);

impl Keyed {
    #[inline]
    pub fn new(length: Length, slot: Slot) -> Self {
        Self(Reverse(u128::from(length.0) << 64 | u128::from(slot.0)))
    }

    #[inline]
    pub fn parts(self) -> (Length, Slot) {
        (Length((self.0.0 >> 64) as u64), Slot(self.0.0 as u32))
    }
}

#[derive(Default)]
pub(crate) struct Tree {
    goal: Option<Slot>,
    distances: Vec<Length>,
    /// The slots that have a distance, so that clearing costs no more than growing did.
    touched: Vec<Slot>,
    frontier: BinaryHeap<Keyed>,
    /// Distances up to this are final, and no other node is nearer.
    radius: Length,
}

impl Tree {
    /// Forgets the goal, as a tree must before it is used on another terrain.
    pub fn clear(&mut self) {
        self.goal = None;
    }

    pub fn goal(&self) -> Option<Slot> {
        self.goal
    }

    /// About the most that a tree of `graph` takes.
    pub fn bytes(graph: &Graph) -> usize {
        graph.slot_count() * (size_of::<Length>() + size_of::<Slot>()) + 8192
    }

    pub(super) fn aim(&mut self, graph: &Graph, goal: Slot) {
        if self.goal.replace(goal) == Some(goal) {
            return;
        }
        for slot in self.touched.drain(..) {
            self.distances[slot.index()] = Length::UNREACHABLE;
        }
        self.distances.resize(graph.slot_count(), Length::UNREACHABLE);
        self.touched.reserve_exact(graph.slot_count());
        self.distances[goal.index()] = Length(0);
        self.touched.push(goal);
        self.frontier.clear();
        self.frontier.push(Keyed::new(Length(0), goal));
        self.radius = Length(0);
    }

    /// A lower bound for the distance from `slot`, exact below the radius. `None`: there is no way.
    #[inline]
    pub(super) fn estimate(&self, slot: Slot) -> Option<Length> {
        Some(self.distances[slot.index()].min(self.radius)).filter(|&bound| bound != Length::UNREACHABLE)
    }

    /// The exact distance from `slot`.
    pub(super) fn distance(&mut self, terrain: Terrain<'_>, slot: Slot) -> Option<Length> {
        while self.radius < self.distances[slot.index()] {
            self.settle_nearest(terrain);
        }
        self.estimate(slot)
    }

    #[cfg(feature = "internals")]
    pub fn grow_whole(&mut self, graph: &Graph, goal: crate::Node) {
        self.aim(graph, graph.slot(goal).unwrap_or_default());
        self.grow_past(Terrain::open(graph), Length::TOO_LONG);
    }

    /// Makes every estimate either exact or greater than `length`.
    pub(super) fn grow_past(&mut self, terrain: Terrain<'_>, length: Length) {
        while self.radius <= length {
            self.settle_nearest(terrain);
        }
    }

    #[inline]
    fn settle_nearest(&mut self, terrain: Terrain<'_>) {
        if let Some((distance, slot)) = self.frontier.pop().map(Keyed::parts)
            && distance == self.distances[slot.index()]
        {
            for hop in terrain.graph.backward.hops(slot) {
                let (offered, known) = (distance.plus(hop.length), &mut self.distances[hop.to.index()]);
                if offered >= *known {
                    continue;
                }
                if std::mem::replace(known, offered) == Length::UNREACHABLE {
                    self.touched.push(hop.to);
                }
                if !terrain.bars(hop.to) {
                    self.frontier.push(Keyed::new(offered, hop.to));
                }
            }
        }
        self.radius = self.frontier.peek().map_or(Length::UNREACHABLE, |nearest| nearest.parts().0);
    }
}

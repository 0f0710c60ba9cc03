//! Searches from the end of a prefix to the goal, around the prefix.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::marks::Marks;
use super::tree::Keyed;
use super::{Terrain, Tree};
use crate::graph::{Hop, Length, Slot};

/// The graph as one prefix sees it.
pub(super) struct View<'a> {
    pub terrain: Terrain<'a>,
    pub tree: &'a Tree,
    pub on_prefix: &'a Marks,
    pub length: Length,
    /// The hops from the end of the prefix that may be taken, in order.
    pub steps: &'a [u32],
}

impl View<'_> {
    fn is_goal(&self, slot: Slot) -> bool {
        self.tree.goal() == Some(slot)
    }

    #[inline]
    fn is_open(&self, slot: Slot) -> bool {
        !self.on_prefix.contains(slot) && (!self.terrain.bars(slot) || self.is_goal(slot))
    }

    /// The length after `hop`, and a bound for whole paths that take it.
    #[inline]
    pub fn take(&self, length: Length, hop: Hop) -> Option<(Length, Length)> {
        let rest = self.tree.estimate(hop.to).filter(|_| self.is_open(hop.to))?;
        let length = length.plus(hop.length);
        let bound = length.plus(rest);
        // Ways that are too long all count as equal, or A* would improve on them again and again.
        Some((if bound == Length::TOO_LONG { bound } else { length }, bound))
    }
}

pub(super) enum Outcome {
    /// The length of the shortest path that leaves the prefix.
    Shortest(Length),
    /// No path is within the limit, and none is shorter than this.
    AtLeast(Length),
    NoPath,
}

#[derive(Default)]
pub(super) struct Detour {
    /// The way found by `first_way`, as hop numbers.
    pub way: Vec<u32>,
    stack: Vec<(Range<u32>, Length)>,
    descended: Marks,
    reached: Marks,
    /// The least length so far to each reached node.
    lengths: Vec<Length>,
    heap: BinaryHeap<Keyed>,
    /// Nodes whose bound equals the one being expanded. Taking the newest heads straight for the
    /// goal, however many equally good ways there are.
    level: Vec<Slot>,
    flooded: Marks,
    flood: Vec<Slot>,
}

impl Detour {
    /// Forgets the last `shortest`, which was for another prefix.
    pub fn clear(&mut self, slot_count: usize) {
        self.reached.clear(slot_count);
    }

    /// Looks for the first way in dictionary order that makes a path of length `total`, when none
    /// is shorter. Entering each node once is right even on cycles of length zero: a node given up
    /// on can reach the goal only through the nodes still on the stack.
    /// It also fails after giving up on more than `dead_ends` nodes.
    pub fn first_way(&mut self, view: &View<'_>, total: Length, mut dead_ends: usize) -> bool {
        let forward = &view.terrain.graph.forward;
        self.descended.clear(forward.slot_count());
        self.way.clear();
        self.stack.clear();
        let mut steps = view.steps.iter().copied();
        loop {
            let (number, length) = match self.stack.last_mut() {
                Some((numbers, length)) => (numbers.next(), *length),
                None => (steps.next(), view.length),
            };
            let Some(number) = number else {
                if self.stack.pop().is_none() || dead_ends == 0 {
                    return false;
                }
                self.way.pop();
                dead_ends -= 1;
                continue;
            };
            let hop = forward.hop(number);
            if let Some((length, bound)) = view.take(length, hop)
                && bound <= total
                && self.known(hop.to).is_none_or(|known| length <= known)
                && self.descended.insert(hop.to)
            {
                self.way.push(number);
                if view.is_goal(hop.to) {
                    return true;
                }
                self.stack.push((forward.numbers(hop.to), length));
            }
        }
    }

    /// A* under the tree's estimates, over paths no longer than `limit`. It leaves behind the
    /// lengths that keep `first_way` on shortest ways.
    pub fn shortest(&mut self, view: &View<'_>, limit: Length) -> Outcome {
        let forward = &view.terrain.graph.forward;
        self.clear(forward.slot_count());
        self.lengths.resize(self.lengths.len().max(forward.slot_count()), Length(0));
        self.heap.clear();
        self.level.clear();
        self.start_flood(view);
        let mut beyond = Length::UNREACHABLE;
        let mut front = Length(0);
        for &number in view.steps {
            self.relax(view, view.length, forward.hop(number), (front, limit), &mut beyond);
        }
        let mut flooding = true;
        while let Some(slot) = self.next_node(view, &mut front) {
            if view.is_goal(slot) {
                return Outcome::Shortest(front);
            }
            let length = self.lengths[slot.index()];
            for &hop in forward.hops(slot) {
                self.relax(view, length, hop, (front, limit), &mut beyond);
            }
            if flooding {
                match self.flood.pop() {
                    Some(slot) => flooding = self.spread(view, slot),
                    None => return Outcome::NoPath,
                }
            }
        }
        if beyond == Length::UNREACHABLE { Outcome::NoPath } else { Outcome::AtLeast(beyond) }
    }

    #[inline]
    fn known(&self, slot: Slot) -> Option<Length> {
        self.reached.contains(slot).then(|| self.lengths[slot.index()])
    }

    #[inline]
    fn relax(
        &mut self,
        view: &View<'_>,
        length: Length,
        hop: Hop,
        (front, limit): (Length, Length),
        beyond: &mut Length,
    ) {
        let Some((length, bound)) = view.take(length, hop) else { return };
        if self.known(hop.to).is_some_and(|known| known <= length) {
            return;
        }
        self.reached.insert(hop.to);
        self.lengths[hop.to.index()] = length;
        if bound > limit {
            *beyond = bound.min(*beyond);
        } else if bound == front {
            self.level.push(hop.to);
        } else {
            self.heap.push(Keyed::new(bound, hop.to));
        }
    }

    #[inline]
    fn next_node(&mut self, view: &View<'_>, front: &mut Length) -> Option<Slot> {
        if let Some(slot) = self.level.pop() {
            return Some(slot);
        }
        loop {
            let (bound, slot) = self.heap.pop()?.parts();
            if bound == self.lengths[slot.index()].plus(view.tree.estimate(slot)?) {
                *front = bound;
                return Some(slot);
            }
        }
    }

    /// A flood runs backward from the goal, one node for each of A*'s. Where the prefix walls the
    /// goal in, it dries up long before A* has covered everything outside the wall.
    fn start_flood(&mut self, view: &View<'_>) {
        self.flooded.clear(view.terrain.graph.slot_count());
        self.flood.clear();
        self.flood.extend(view.tree.goal());
    }

    /// Floods the nodes before `slot`. False once it meets A*, which proves that a way exists.
    fn spread(&mut self, view: &View<'_>, slot: Slot) -> bool {
        for hop in view.terrain.graph.backward.hops(slot) {
            if view.is_open(hop.to) && self.flooded.insert(hop.to) {
                self.flood.push(hop.to);
            }
        }
        !self.reached.contains(slot)
    }
}

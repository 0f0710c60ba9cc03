//! The nodes of a root path, which its spur path must avoid, as a set that is built lazily.
//!
//! Only the root path's last nodes matter. A node that it reaches after a length `along` is at least
//! `shortest - along` from the target, or there would be a shorter path. So a spur path of length at most
//! `longest` can meet only the nodes with `along ≥ shortest - longest`.
//!
//! Those may still be many, and most candidates ask about just one node. So they are not listed at first.
//! Instead, each suffix from the node in question is looked up in the root path by jump pointers, until the
//! look-ups have cost as much as the list would (rent or buy).

use super::candidates::Segment;
use super::suffixes::{Suffix, Suffixes};
use crate::graph::{Hop, Length, Slot};
use crate::search::context::Context;
use crate::search::dijkstra::Arcs;
use crate::search::scratch::SlotMap;

/// A look-up by jump pointers takes about as long as listing this many nodes.
const NODES_PER_LOOK_UP: u64 = 16;

#[derive(Default)]
pub(super) struct BlockedNodes {
    /// The parts of the root path that matter, each from the first node of a suffix to that of one of its tails.
    /// They are all here until they are all moved to `listed`.
    unlisted: Vec<[Suffix; 2]>,
    listed: SlotMap<()>,
    /// The number of nodes that matter, and what look-ups have cost so far in the same unit.
    node_count: u64,
    look_up_cost: u64,
    least_distance: Length,
    /// The nodes from which some tested suffix has led to a blocked node.
    leads_to_blocked: SlotMap<()>,
    work: u64,
}

impl BlockedNodes {
    /// Blocks the `root_path`, for spur paths of length at most `longest`.
    ///
    /// Takes O(log depth) time for each segment that matters. Listing the nodes and all the look-ups before
    /// that take at most twice the time of the list alone.
    #[inline]
    pub fn set(
        &mut self,
        context: &Context<'_>,
        suffixes: &Suffixes,
        root_path: impl Iterator<Item = Segment>,
        longest: Length,
    ) {
        let shortest = context.distances.shortest();
        let least_along = shortest.minus(longest);
        self.unlisted.clear();
        self.listed.clear(context.graph.slot_count());
        self.leads_to_blocked.clear(context.graph.slot_count());
        self.least_distance = Length::UNREACHABLE;
        (self.node_count, self.look_up_cost) = (0, 0);
        for segment in root_path {
            // The length along a path up to a node is the path's length minus that of the node's suffix.
            let last_along = segment.path_length.minus(suffixes[segment.last].length);
            if last_along < least_along {
                break;
            }
            let longest_tail = segment.path_length.minus(least_along);
            let first = suffixes.longest_tail(segment.first, |tail| tail.length <= longest_tail);
            self.work += NODES_PER_LOOK_UP;
            self.unlisted.push([first, segment.last]);
            self.least_distance = self.least_distance.min(shortest.minus(last_along));
            self.node_count += u64::from(suffixes[first].depth - suffixes[segment.last].depth) + 1;
            if first != segment.first {
                break;
            }
        }
    }

    #[inline]
    fn list(&mut self, context: &Context<'_>, suffixes: &Suffixes) {
        if self.unlisted.is_empty() {
            return;
        }
        self.least_distance = Length::UNREACHABLE;
        for [first, last] in self.unlisted.drain(..) {
            for tail in suffixes.between(first, suffixes[last].next) {
                self.work += 1;
                self.listed.insert(tail.node, ());
                self.least_distance = self.least_distance.min(context.distance(tail.node));
            }
        }
    }

    /// Roughly the work done since the last call.
    #[inline]
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// A lower bound on the distance from any blocked node to the target.
    #[inline]
    pub fn least_distance(&self) -> Length {
        self.least_distance
    }

    /// Whether `node` is on the root path. The answer may be false for one that no short enough spur path meets.
    #[inline]
    pub fn contains(&mut self, context: &Context<'_>, suffixes: &Suffixes, node: Slot) -> bool {
        self.work += 1;
        if !self.unlisted.is_empty() {
            match self.look_up(context, suffixes, node) {
                Some(is_blocked) => return is_blocked,
                None => self.list(context, suffixes),
            }
        }
        self.listed.contains(node)
    }

    /// Whether `node` is in an unlisted part, or `None` once it is time to list them.
    fn look_up(&mut self, context: &Context<'_>, suffixes: &Suffixes, node: Slot) -> Option<bool> {
        let mut pay = |cost| {
            self.look_up_cost += cost;
            (!context.rent_or_buy.should_buy(self.look_up_cost, self.node_count)).then_some(())
        };
        pay(1)?;
        for suffix in suffixes.all_from(node) {
            let depth = suffixes[suffix].depth;
            for &[first, last] in &self.unlisted {
                let may_hold = (suffixes[last].depth..=suffixes[first].depth).contains(&depth);
                pay(if may_hold { NODES_PER_LOOK_UP } else { 1 })?;
                if may_hold && suffixes.longest_tail(first, |tail| tail.depth <= depth) == suffix {
                    return Some(true);
                }
            }
        }
        Some(false)
    }

    /// Whether `suffix` meets a blocked node, or joins an earlier suffix that did.
    ///
    /// It reads the suffix only for as long as a blocked node could be that far from the target, and reads no
    /// node twice on the way to a blocked one.
    #[inline]
    pub fn meets(&mut self, context: &Context<'_>, suffixes: &Suffixes, suffix: Suffix) -> bool {
        let mut tail = suffix;
        while tail != Suffix::TARGET && suffixes[tail].length >= self.least_distance {
            let node = suffixes[tail].node;
            if self.leads_to_blocked.contains(node) || self.contains(context, suffixes, node) {
                for earlier in suffixes.between(suffix, tail) {
                    self.leads_to_blocked.insert(earlier.node, ());
                }
                return true;
            }
            tail = suffixes[tail].next;
        }
        false
    }

    /// The reversed graph with the keys of A*, in which no path passes through a blocked node.
    pub fn backward_arcs<'a>(
        &'a mut self,
        context: &Context<'a>,
        suffixes: &Suffixes,
    ) -> impl Arcs + use<'a> {
        self.list(context, suffixes);
        BackwardArcs { context: *context, blocked: &self.listed }
    }
}

struct BackwardArcs<'a> {
    context: Context<'a>,
    blocked: &'a SlotMap<()>,
}

impl Arcs for BackwardArcs<'_> {
    fn slot_count(&self) -> usize {
        self.context.graph.slot_count()
    }

    #[inline]
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        self.context.graph.backward.hops(head).iter().copied()
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.context.graph.is_through(slot) && !self.blocked.contains(slot)
    }

    #[inline]
    fn key(&self, slot: Slot, distance: Length) -> Length {
        match self.context.distances.potential(slot) {
            Length::UNREACHABLE => Length::UNREACHABLE,
            potential => potential.plus(distance),
        }
    }
}

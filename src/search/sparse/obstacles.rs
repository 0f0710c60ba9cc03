//! The nodes of a prefix, which a way on has to keep off.
//!
//! Only its last nodes matter. Take one that the prefix reaches after a length of `along`. Its rest is at
//! least `shortest - along`, or there would be a shorter path. So a way no longer than `reach` can meet
//! only those with `along ≥ shortest - reach`.
//!
//! Those may still be many, and most records want to know of just one node. So a long prefix is not
//! listed at first. Each way from the node is *looked up* in it instead, by jumps, until that has cost as
//! much as the list would.

use super::records::Run;
use super::ways::{Way, Ways};
use crate::graph::{Graph, Hop, Length, Slot};
use crate::search::bounds::{Arcs, Scene};
use crate::search::scratch::SlotMap;

/// A search by jumps takes about as long as listing this many nodes.
const NODES_PER_LOOK_UP: u64 = 16;
/// So few nodes are listed at once.
const FEW_NODES: u64 = 2 * NODES_PER_LOOK_UP;

/// The legs from `first` to `last`, which is an end of it.
#[derive(Clone, Copy)]
struct Stretch {
    first: Way,
    last: Way,
}

#[derive(Default)]
pub(super) struct Obstacles {
    /// The nodes that matter are in `unlisted`, or else all in `listed`.
    unlisted: Vec<Stretch>,
    listed: SlotMap<()>,
    /// What look-ups may still cost, in nodes listed.
    credit: u64,
    least_rest: Length,
    /// The nodes of ways that were seen to run into an obstacle, up to there.
    blocked: SlotMap<()>,
    work: u64,
}

impl Obstacles {
    /// Takes the prefix that has these `runs`, for ways no longer than `reach`. Takes O(log depth) time
    /// for each run that matters. All later calls together take no more than twice the time of a list.
    #[inline]
    pub fn cover(&mut self, scene: &Scene<'_>, ways: &Ways, runs: impl Iterator<Item = Run>, reach: Length) {
        let shortest = scene.distances.shortest();
        let least_along = shortest.minus(reach);
        self.unlisted.clear();
        self.listed.clear(scene.graph.slot_count());
        self.blocked.clear(scene.graph.slot_count());
        self.least_rest = Length::UNREACHABLE;
        let mut node_count = 0;
        for run in runs {
            // A leg is as far along as its path's length, less its own.
            let last_along = run.path_length.minus(ways[run.last].length);
            if last_along < least_along {
                break;
            }
            let longest_leg = run.path_length.minus(least_along);
            let first = ways.first_end(run.first, |leg| leg.length <= longest_leg);
            self.work += NODES_PER_LOOK_UP;
            self.unlisted.push(Stretch { first, last: run.last });
            self.least_rest = self.least_rest.min(shortest.minus(last_along));
            node_count += u64::from(ways[first].depth - ways[run.last].depth) + 1;
            if first != run.first {
                break;
            }
        }
        self.credit = if scene.is_eager { u64::MAX } else { node_count };
        if self.credit <= FEW_NODES {
            self.list(scene, ways);
        }
    }

    #[inline]
    fn list(&mut self, scene: &Scene<'_>, ways: &Ways) {
        if self.unlisted.is_empty() {
            return;
        }
        self.least_rest = Length::UNREACHABLE;
        for Stretch { first, last } in self.unlisted.drain(..) {
            for leg in ways.between(first, ways[last].next) {
                self.work += 1;
                self.listed.insert(leg.node, ());
                self.least_rest = self.least_rest.min(scene.rest(leg.node));
            }
        }
    }

    /// About what it has done since the last call.
    #[inline]
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// No obstacle is nearer to the goal.
    #[inline]
    pub fn least_rest(&self) -> Length {
        self.least_rest
    }

    /// It may miss a node of the prefix whose rest is past the reach.
    #[inline]
    pub fn contains(&mut self, scene: &Scene<'_>, ways: &Ways, node: Slot) -> bool {
        self.work += 1;
        if !self.unlisted.is_empty() {
            match self.look_up(ways, node) {
                Some(is_obstacle) => return is_obstacle,
                None => self.list(scene, ways),
            }
        }
        self.listed.contains(node)
    }

    /// `None` if the credit runs out.
    fn look_up(&mut self, ways: &Ways, node: Slot) -> Option<bool> {
        self.credit = self.credit.checked_sub(1)?;
        for way in ways.all_from(node) {
            let depth = ways[way].depth;
            for &Stretch { first, last } in &self.unlisted {
                let may_hold = (ways[last].depth..=ways[first].depth).contains(&depth);
                self.credit = self.credit.checked_sub(if may_hold { NODES_PER_LOOK_UP } else { 1 })?;
                if may_hold && ways.first_end(first, |leg| leg.depth <= depth) == way {
                    return Some(true);
                }
            }
        }
        Some(false)
    }

    /// Whether `way` runs into an obstacle, or meets an earlier way that did. It reads the legs that are
    /// no nearer to the goal than some obstacle, and those of blocked ways only once.
    #[inline]
    pub fn block(&mut self, scene: &Scene<'_>, ways: &Ways, way: Way) -> bool {
        let mut end = way;
        while end != Way::END && ways[end].length >= self.least_rest {
            let node = ways[end].node;
            if self.blocked.contains(node) || self.contains(scene, ways, node) {
                for leg in ways.between(way, end) {
                    self.blocked.insert(leg.node, ());
                }
                return true;
            }
            end = ways[end].next;
        }
        false
    }

    /// The graph backward, through no obstacle.
    pub fn around<'a>(&'a mut self, scene: &Scene<'a>, ways: &Ways) -> impl Arcs + use<'a> {
        self.list(scene, ways);
        Around { graph: scene.graph, nodes: &self.listed }
    }
}

struct Around<'a> {
    graph: &'a Graph,
    nodes: &'a SlotMap<()>,
}

impl Arcs for Around<'_> {
    #[inline]
    fn hops(&self, head: Slot) -> impl Iterator<Item = Hop> {
        self.graph.backward.hops(head).iter().copied()
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.graph.is_through(slot) && !self.nodes.contains(slot)
    }
}

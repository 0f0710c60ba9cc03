//! The lexicographically first shortest path, in a graph with changed lengths or a residual graph.
//!
//! A backward tree from the target gives the distances. A depth-first search from the source then tries
//! the tight arcs (those on a shortest path) in lexicographic order, and backtracks out of any cycle of
//! length zero. So the path does not depend on the potential that guided the tree.

use super::arcs::Arcs;
use super::tree::Tree;
use crate::error::Result;
use crate::graph::{Graph, Hop, HopNumber, Length, Path, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::scratch::{SlotMap, clear_scratch};

/// Arcs that can be followed both ways. [`Arcs::hops`] follows them backward.
pub(crate) trait BidirectionalArcs: Arcs {
    /// The arcs out of `tail`, each with a number that gives their lexicographic order.
    fn forward_hops(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)>;
}

/// An arc that the depth-first search has yet to try. It would follow the first `depth` arcs of the path.
struct Untried {
    depth: usize,
    number: HopNumber,
    hop: Hop,
}

#[derive(Default)]
pub(crate) struct FirstPathSearch {
    tree: Tree,
    settled: Vec<Slot>,
    visited: SlotMap<()>,
    untried: Vec<Untried>,
    hops: Vec<Hop>,
    work: u64,
}

impl FirstPathSearch {
    /// Returns the distance from the source to the target. If that is below `TOO_LONG`, [`hops`](Self::hops)
    /// holds the path. Takes O(m log n) time at most.
    pub fn find(
        &mut self,
        arcs: &impl BidirectionalArcs,
        [source, target]: [Slot; 2],
        token: &mut CancelToken<'_>,
    ) -> Result<Length> {
        debug_assert_ne!(source, target);
        self.work = 0;
        self.tree.restart(arcs.slot_count(), target);
        clear_scratch(&mut self.settled);
        // Keys that tie with the distance are settled too, so that the tree covers every shortest path.
        while self.tree.radius() <= self.tree.distance(source)
            && let Some(settled) = self.tree.settle_nearest(arcs)
        {
            self.settled.extend(settled.node);
            self.work += settled.work;
            token.spend(settled.work)?;
        }
        if self.tree.distance(source) < Length::TOO_LONG {
            self.follow_tight_arcs(arcs, [source, target], token)?;
        }
        Ok(self.tree.distance(source))
    }

    /// Whether a short breadth-first search from the source proves that it cannot reach the target. The
    /// backward tree would have to cover the whole graph to learn that.
    pub fn is_source_cut_off(&mut self, arcs: &impl BidirectionalArcs, [source, target]: [Slot; 2]) -> bool {
        /// Few enough that the test costs little beside the search that usually follows.
        const MOST_NODES: usize = 64;
        self.visited.clear(arcs.slot_count());
        let (mut reached, mut done) = (vec![source], 0);
        while let Some(&tail) = reached.get(done) {
            for (_, Hop { to, .. }) in arcs.forward_hops(tail) {
                if to == target || reached.len() == MOST_NODES {
                    return false;
                }
                if arcs.is_through(to) && self.visited.insert(to, ()).is_none() {
                    reached.push(to);
                }
            }
            done += 1;
        }
        true
    }

    /// The path that was found, from the source to the target.
    pub fn hops(&self) -> &[Hop] {
        &self.hops
    }

    /// Copies that path out, with its length in `graph`. The searched arcs must have had the slots of `graph`.
    pub fn read(&self, graph: &Graph, source: Slot, path: &mut Path) {
        path.clear();
        let mut tail = source;
        for step in &self.hops {
            let own = graph.forward.hops(tail).iter().find(|hop| (hop.to, hop.link) == (step.to, step.link));
            debug_assert!(own.is_some());
            path.length = path.length.plus(own.map_or(Length::TOO_LONG, |hop| hop.length));
            path.nodes.push(graph.node(tail));
            path.links.push(step.link);
            tail = step.to;
        }
        path.nodes.push(graph.node(tail));
    }

    /// The nodes that the last search settled, each with its distance to the target.
    pub fn settled(&self) -> impl Iterator<Item = (Slot, Length)> {
        self.settled.iter().map(|&slot| (slot, self.tree.distance(slot)))
    }

    /// The work of the last search's tree.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The depth-first search. A node that it has backtracked from can reach the target only through the
    /// current path, so no node needs a second visit.
    fn follow_tight_arcs(
        &mut self,
        arcs: &impl BidirectionalArcs,
        [source, target]: [Slot; 2],
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        self.visited.clear(arcs.slot_count());
        self.visited.insert(source, ());
        self.untried.clear();
        self.hops.clear();
        token.spend(self.push_tight_arcs(arcs, source, target))?;
        while let Some(Untried { depth, hop, .. }) = self.untried.pop() {
            if self.visited.insert(hop.to, ()).is_some() {
                continue;
            }
            self.hops.truncate(depth);
            self.hops.push(hop);
            if hop.to == target {
                break;
            }
            token.spend(self.push_tight_arcs(arcs, hop.to, target))?;
        }
        debug_assert_eq!(self.hops.last().map(|hop| hop.to), Some(target));
        Ok(())
    }

    /// Pushes the tight arcs out of `tail`, with the lexicographically first on top, and returns the work.
    fn push_tight_arcs(&mut self, arcs: &impl BidirectionalArcs, tail: Slot, target: Slot) -> u64 {
        let (first_new, distance) = (self.untried.len(), self.tree.distance(tail));
        let mut work = 0;
        for (number, hop) in arcs.forward_hops(tail) {
            let is_open = arcs.is_through(hop.to) || hop.to == target;
            if is_open && self.tree.distance(hop.to).plus(hop.length) == distance {
                self.untried.push(Untried { depth: self.hops.len(), number, hop });
            }
            work += 1;
        }
        self.untried[first_new..].sort_by_key(|untried| std::cmp::Reverse(untried.number));
        work
    }
}

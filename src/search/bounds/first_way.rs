//! The first path in order, along arcs that are not just a graph's own.
//!
//! A tree from the goal finds the distances. A walk from the start then tries the arcs that keep to
//! them, depth first and in dictionary order, and so gets out of any cycle of zero length. Which of
//! several equally long paths it finds does not depend on what steered the tree.

use super::arcs::Arcs;
use super::tree::Tree;
use crate::error::Result;
use crate::graph::{Graph, Hop, HopNumber, Length, Path, Slot};
use crate::search::scratch::{SlotMap, clear_scratch};
use crate::search::watch::Watch;

/// Arcs whose `hops` run backward.
pub(crate) trait BothWays: Arcs {
    fn slot_count(&self) -> usize;

    /// The same arcs forward, each after its place in dictionary order.
    fn steps(&self, tail: Slot) -> impl Iterator<Item = (HopNumber, Hop)>;
}

/// A hop that the walk has still to try, after the first `depth` of its way.
struct Untried {
    depth: usize,
    number: HopNumber,
    hop: Hop,
}

#[derive(Default)]
pub(crate) struct FirstWay {
    tree: Tree,
    settled: Vec<Slot>,
    visited: SlotMap<()>,
    untried: Vec<Untried>,
    way: Vec<Hop>,
    work: u64,
}

impl FirstWay {
    /// Gives its length. There is a [`way`](Self::way) only if that is below `TOO_LONG`. Takes
    /// O(m log n) time at most.
    pub fn find(&mut self, arcs: &impl BothWays, ends: [Slot; 2], watch: &mut Watch<'_>) -> Result<Length> {
        debug_assert_ne!(ends[0], ends[1]);
        self.work = 0;
        let length = self.grow(arcs, ends, watch)?;
        if length < Length::TOO_LONG {
            self.walk(arcs, ends, watch)?;
        }
        Ok(length)
    }

    /// Whether a short look around the start shows that it cannot reach the goal. The tree from the goal
    /// would cover the whole graph to learn that.
    pub fn is_start_walled_in(&mut self, arcs: &impl BothWays, [start, goal]: [Slot; 2]) -> bool {
        const MOST_NODES: usize = 64;
        self.visited.clear(arcs.slot_count());
        let (mut reached, mut done) = (vec![start], 0);
        while let Some(&tail) = reached.get(done) {
            for (_, Hop { to, .. }) in arcs.steps(tail) {
                if to == goal || reached.len() == MOST_NODES {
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

    /// From the start to the goal.
    pub fn way(&self) -> &[Hop] {
        &self.way
    }

    /// The same in the nodes of `graph`, whose slots the arcs had, and under its lengths.
    pub fn read(&self, graph: &Graph, start: Slot, path: &mut Path) {
        path.nodes.clear();
        path.links.clear();
        path.length = Length(0);
        let mut tail = start;
        for step in &self.way {
            let own = graph.forward.hops(tail).iter().find(|hop| (hop.to, hop.link) == (step.to, step.link));
            debug_assert!(own.is_some());
            path.length = path.length.plus(own.map_or(Length::TOO_LONG, |hop| hop.length));
            path.nodes.push(graph.node(tail));
            path.links.push(step.link);
            tail = step.to;
        }
        path.nodes.push(graph.node(tail));
    }

    /// The nodes that the tree has settled, each with its distance to the goal.
    pub fn settled(&self) -> impl Iterator<Item = (Slot, Length)> {
        self.settled.iter().map(|&slot| (slot, self.tree.distance(slot)))
    }

    /// Of the last tree.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Settles every node of every shortest path.
    fn grow(
        &mut self,
        arcs: &impl BothWays,
        [start, goal]: [Slot; 2],
        watch: &mut Watch<'_>,
    ) -> Result<Length> {
        self.tree.plant(arcs.slot_count(), goal);
        clear_scratch(&mut self.settled);
        while self.tree.radius() <= self.tree.distance(start)
            && let Some(settled) = self.tree.settle_nearest(arcs)
        {
            self.settled.extend(settled.node);
            self.work += settled.work;
            watch.spend(settled.work)?;
        }
        Ok(self.tree.distance(start))
    }

    /// A node that has once been left again cannot reach the goal past the way, then or later.
    fn walk(&mut self, arcs: &impl BothWays, [start, goal]: [Slot; 2], watch: &mut Watch<'_>) -> Result<()> {
        self.visited.clear(arcs.slot_count());
        self.visited.insert(start, ());
        self.untried.clear();
        self.way.clear();
        self.offer_steps(arcs, start, goal, watch)?;
        while let Some(Untried { depth, hop, .. }) = self.untried.pop() {
            if self.visited.insert(hop.to, ()).is_some() {
                continue;
            }
            self.way.truncate(depth);
            self.way.push(hop);
            if hop.to == goal {
                break;
            }
            self.offer_steps(arcs, hop.to, goal, watch)?;
        }
        debug_assert_eq!(self.way.last().map(|hop| hop.to), Some(goal));
        Ok(())
    }

    /// Leaves the first in order on top.
    fn offer_steps(
        &mut self,
        arcs: &impl BothWays,
        tail: Slot,
        goal: Slot,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let (earlier, rest) = (self.untried.len(), self.tree.distance(tail));
        for (number, hop) in arcs.steps(tail) {
            let is_open = arcs.is_through(hop.to) || hop.to == goal;
            if is_open && self.tree.distance(hop.to).plus(hop.length) == rest {
                self.untried.push(Untried { depth: self.way.len(), number, hop });
            }
            watch.spend(1)?;
        }
        self.untried[earlier..].sort_by_key(|untried| std::cmp::Reverse(untried.number));
        Ok(())
    }
}

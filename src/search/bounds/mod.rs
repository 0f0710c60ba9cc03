//! Distances to the goal, and the lower bounds that steer the search for them.
//!
//! A [`Tree`] grows backward from the goal, as in A*, in the order of *its distance + a lower bound on
//! the distance from the start*. It so covers the nodes of the shortest paths first. A bound only
//! saves work, and never changes an answer.

mod arcs;
mod coarse;
mod demand;
mod distances;
mod first_way;
mod hierarchy;
mod landmarks;
mod outer;
mod prepared;
mod start_tree;
mod tree;

pub(super) use arcs::{Arcs, Weighed};
pub(crate) use distances::Distances;
pub(super) use first_way::{BothWays, FirstWay};
pub use prepared::Bound;
pub(crate) use prepared::Prepared;
pub(super) use tree::Tree;

use crate::graph::{Graph, Length, Slot};

/// A bound that has been aimed at one start. One kind may wrap another.
trait LowerBound {
    /// No way from the start to `slot` is shorter. Along an arc it rises by that arc's length at most.
    fn least_before(&self, slot: Slot) -> Length;
}

/// A graph and one pair's distances in it: what every part of a sparse search reads and none changes.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub graph: &'a Graph,
    pub distances: &'a Distances,
    /// Do at the first chance all that is otherwise done only once it pays, for tests to see.
    pub is_eager: bool,
}

impl Scene<'_> {
    /// The distance to the goal. It is exact wherever a path within the horizon can go.
    #[inline]
    pub fn rest(&self, slot: Slot) -> Length {
        self.distances.rest(slot)
    }
}

/// One reverse Dijkstra over the whole graph.
#[cfg(feature = "internals")]
pub(crate) fn full_dijkstra(graph: &Graph, goal: crate::graph::Node) -> crate::error::Result<()> {
    let mut pulse = || Ok(());
    let mut watch = super::Watch::new(usize::MAX, &mut pulse);
    let goal = graph.slot(goal).unwrap_or_default();
    let arcs = Weighed { graph, length: |_, hop: &crate::graph::Hop| hop.length };
    Tree::default().grow_whole(&arcs, graph.slot_count(), goal, &mut watch)
}

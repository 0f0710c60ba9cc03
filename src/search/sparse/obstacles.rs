//! The nodes of a prefix, which a way on has to keep off.
//!
//! Only its last nodes matter. Take one that the prefix reaches after a length of `along`. Its rest is at
//! least `shortest - along`, or there would be a shorter path. So a way no longer than `reach` can meet
//! only those with `along ≥ shortest - reach`.

use super::records::Run;
use super::ways::{Way, Ways};
use crate::graph::{Graph, Hop, Length, Slot};
use crate::search::bounds::{Arcs, Scene};
use crate::search::scratch::SlotMap;

#[derive(Default)]
pub(super) struct Obstacles {
    nodes: SlotMap<()>,
    least_rest: Length,
}

impl Obstacles {
    /// Takes the prefix that has these `runs`, for ways no longer than `reach`. Takes time as the number
    /// of nodes that matter.
    #[inline]
    pub fn cover(&mut self, scene: &Scene<'_>, ways: &Ways, runs: impl Iterator<Item = Run>, reach: Length) {
        self.nodes.clear(scene.graph.slot_count());
        self.least_rest = Length::UNREACHABLE;
        let least_along = scene.distances.shortest().minus(reach);
        for run in runs {
            // A leg is as far along as its path's length, less its own.
            let longest_leg = run.path_length.minus(least_along);
            if ways[run.last].length > longest_leg {
                break;
            }
            let first = ways.end_within(run.first, longest_leg);
            for leg in ways.between(first, ways[run.last].next) {
                self.nodes.insert(leg.node, ());
                self.least_rest = self.least_rest.min(scene.rest(leg.node));
            }
            if first != run.first {
                break;
            }
        }
    }

    /// No obstacle is nearer to the goal.
    #[inline]
    pub fn least_rest(&self) -> Length {
        self.least_rest
    }

    /// It may miss a node of the prefix whose rest is past the reach.
    #[inline]
    pub fn contains(&self, node: Slot) -> bool {
        self.nodes.contains(node)
    }

    /// Takes time as the number of legs that are no nearer to the goal than some obstacle.
    #[inline]
    pub fn block(&self, ways: &Ways, way: Way) -> bool {
        let mut legs = ways.between(way, Way::END).take_while(|leg| leg.length >= self.least_rest);
        legs.any(|leg| self.contains(leg.node))
    }

    /// The graph backward, through no obstacle.
    pub fn around<'a>(&'a self, graph: &'a Graph) -> impl Arcs + 'a {
        Around { graph, nodes: &self.nodes }
    }
}

struct Around<'a> {
    graph: &'a Graph,
    nodes: &'a SlotMap<()>,
}

impl Arcs for Around<'_> {
    #[inline]
    fn hops(&self, head: Slot) -> &[Hop] {
        self.graph.backward.hops(head)
    }

    #[inline]
    fn is_through(&self, slot: Slot) -> bool {
        self.graph.is_through(slot) && !self.nodes.contains(slot)
    }
}

//! The mutable state of a sparse ranking under one threshold, apart from the queue and its candidates.

use super::allowed_subgraph::BackwardReachability;
use super::blocked_nodes::BlockedNodes;
use super::candidates::{Candidate, CandidateOrder, segments};
use super::dead_ends::DeadEnds;
use super::pruned_graph::PrunedGraph;
use super::remaining_budgets::RemainingBudgets;
use super::sidetrack_heaps::SidetrackHeaps;
use super::spur_bounds::SpurBounds;
use super::spur_search::SpurSearch;
use super::suffixes::{Suffix, Suffixes};
use crate::graph::{Graph, Length, Path};
use crate::search::arena::{Arena, Prefix};
use crate::search::context::Context;

/// The parts refer to one another's arcs, suffixes and sidetracks by index, so they restart together.
#[derive(Default)]
pub(super) struct Workspace {
    pub pruned: PrunedGraph,
    pub suffixes: Suffixes,
    pub heaps: SidetrackHeaps,
    pub dead_ends: DeadEnds,
    pub spur_bounds: SpurBounds,
    pub remaining: RemainingBudgets,
    pub blocked: BlockedNodes,
    /// The candidate whose root path is in `blocked`.
    pub blocked_for: Prefix,
    /// Scratch space for spur searches.
    pub spur_search: SpurSearch,
    pub reachability: BackwardReachability,
}

impl Workspace {
    pub fn restart(&mut self, context: &Context<'_>, budget_count: usize, threshold: Length) {
        self.pruned.restart(context, threshold);
        self.suffixes.restart(context);
        self.heaps.restart();
        self.dead_ends.restart();
        self.spur_bounds.restart();
        self.remaining.restart(budget_count);
    }

    /// The memory that grows with the number of paths.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.suffixes.bytes()
            + self.heaps.bytes()
            + self.dead_ends.bytes()
            + self.spur_bounds.bytes()
            + self.remaining.bytes()
    }

    #[inline]
    pub fn order(&self) -> CandidateOrder<'_> {
        CandidateOrder { pruned: &self.pruned, heaps: &self.heaps }
    }

    /// Blocks the nodes on the root path of `candidate` that a spur path of at most `longest` could meet.
    #[inline]
    pub fn block(
        &mut self,
        context: &Context<'_>,
        arena: &Arena<Candidate>,
        candidate: Prefix,
        longest: Length,
    ) {
        self.blocked.set(context, &self.suffixes, segments(arena, &self.heaps, candidate), longest);
        self.blocked_for = candidate;
    }

    /// Appends the links of a found path to `path`, and all its nodes but the target.
    pub fn read(&self, graph: &Graph, arena: &Arena<Candidate>, candidate: Prefix, path: &mut Path) {
        let mut append = |slot, link| {
            path.nodes.push(graph.node(slot));
            path.links.push(link);
        };
        let segments: Vec<_> = segments(arena, &self.heaps, candidate).collect();
        for segment in segments.iter().rev() {
            self.suffixes.between(segment.first, segment.last).for_each(|step| append(step.node, step.link));
            append(self.suffixes[segment.last].node, graph.forward.hop(self.pruned[segment.arc].hop).link);
        }
        let suffix = arena[candidate].state.suffix();
        self.suffixes.between(suffix, Suffix::TARGET).for_each(|step| append(step.node, step.link));
    }
}

//! Queues a candidate's successors: the arcs out of its node in Eppstein's path graph.
//!
//! A found path queues only its best sidetrack. When a candidate is first popped, whatever becomes of it, it
//! queues up to three more off the same parent:
//!
//! - the next arc out of the same spur node, and
//! - if it is that node's best sidetrack, its two children in the heap.
//!
//! None of those sorts before it, so every sidetrack is queued once, and in time. The exception is a spur node
//! whose arcs fail one after another. One backward tree that avoids the root path then bounds them all, and
//! they are queued together.

use super::candidates::{Candidate, Deviation, Status};
use super::pruned_graph::{ArcId, ArcRange};
use super::sidetrack_heaps::Sidetrack;
use super::suffixes::SuffixNode;
use super::workspace::Workspace;
use crate::error::Result;
use crate::graph::Length;
use crate::search::arena::Prefix;
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::ranking::Frontier;

/// The price of queueing a node's arcs together, in whole trees.
const TREES_FOR_ALL_ARCS: u64 = 2;
const MOST_SUCCESSORS: usize = 3;

/// A candidate did not give the next path. Finding that out took this `work`, and raised its bound to `bound`
/// (to the threshold, if it has no path).
#[derive(Clone, Copy)]
pub(super) struct Postponement {
    pub work: u64,
    pub bound: Length,
}

/// Queues candidates that deviate from the found path `parent`.
pub(super) struct Successors<'a> {
    pub context: &'a Context<'a>,
    pub workspace: &'a mut Workspace,
    pub frontier: &'a mut Frontier<Candidate>,
    pub parent: Prefix,
}

impl Successors<'_> {
    /// Builds the heap of the parent, which has just been found, and queues its top.
    #[inline]
    pub fn enqueue_best(&mut self, token: &mut CancelToken<'_>) -> Result<()> {
        let Workspace { pruned, suffixes, heaps, .. } = self.workspace;
        let suffix = self.frontier.arena[self.parent].state.suffix();
        let heap = heaps.build(self.context, pruned, suffixes, suffix, token)?;
        self.frontier.reserve(1)?;
        self.enqueue_top(heap);
        Ok(())
    }

    /// Queues the successors of the `popped` candidate, which has this deviation. Its root path must be blocked.
    #[inline]
    pub fn enqueue_after(
        &mut self,
        popped: Prefix,
        Deviation { sidetrack, arc }: Deviation,
        postponement: Option<Postponement>,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        debug_assert_eq!(self.workspace.blocked_for, popped);
        self.frontier.reserve(MOST_SUCCESSORS)?;
        let best = self.workspace.heaps[sidetrack];
        if arc == best.arc {
            best.children.into_iter().for_each(|child| self.enqueue_top(child));
        }
        let spur_node = self.spur(sidetrack).node;
        let later = self.workspace.pruned.arcs_from(self.context, spur_node).after(arc);
        if postponement.is_some_and(|postponement| self.should_enqueue_all(sidetrack, later, postponement)) {
            return self.enqueue_all(popped, sidetrack, later, token);
        }
        if let Some(arc) = later.iter().find(|&arc| self.is_sidetrack(sidetrack, arc)) {
            self.enqueue_unexpanded(Deviation { sidetrack, arc });
        }
        Ok(())
    }

    #[inline]
    fn enqueue_top(&mut self, heap: Option<Sidetrack>) {
        if let Some(sidetrack) = heap {
            self.enqueue_unexpanded(Deviation { sidetrack, arc: self.workspace.heaps[sidetrack].arc });
        }
    }

    #[inline]
    fn enqueue_unexpanded(&mut self, deviation: Deviation) {
        let bound = self.root_length(deviation.sidetrack).plus(self.workspace.pruned[deviation.arc].distance);
        let status = if bound < self.frontier.current_bound() { Status::Overdue } else { Status::Unexpanded };
        self.enqueue(deviation, status, bound);
    }

    /// Rent or buy. The rent is what the `later` arcs will cost if each fares as the postponed one did, counting
    /// those that will be popped before it is popped again.
    #[inline]
    fn should_enqueue_all(&self, sidetrack: Sidetrack, later: ArcRange, postponed: Postponement) -> bool {
        let count =
            self.workspace.pruned.count_within(later, postponed.bound.minus(self.root_length(sidetrack)));
        let price = TREES_FOR_ALL_ARCS * self.context.graph.size();
        self.context.rent_or_buy.should_buy(postponed.work.saturating_mul(count), price)
    }

    /// Queues all `arcs`, under the bounds of one whole tree that avoids the root path of `popped`.
    fn enqueue_all(
        &mut self,
        popped: Prefix,
        sidetrack: Sidetrack,
        arcs: ArcRange,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let context = self.context;
        let root_length = self.root_length(sidetrack);
        let longest_spur = self.workspace.pruned.threshold().minus(root_length);
        self.workspace.block(context, &self.frontier.arena, popped, longest_spur);
        let Workspace { pruned, suffixes, blocked, tree, .. } = self.workspace;
        tree.grow_whole(&blocked.backward_arcs(context, suffixes), context.distances.target(), token)?;
        pruned.work += context.graph.size();
        self.frontier.reserve(arcs.count() as usize)?;
        for arc in arcs.iter() {
            let hop = self.workspace.pruned.hop(context, arc);
            let onward = self.workspace.tree.distance(hop.to);
            if onward != Length::UNREACHABLE && self.is_sidetrack(sidetrack, arc) {
                let distance = onward.plus(hop.length).max(self.workspace.pruned[arc].distance);
                let bound = root_length.plus(distance);
                self.enqueue(Deviation { sidetrack, arc }, Status::Bounded { stops: 0 }, bound);
            }
            token.spend(1)?;
        }
        Ok(())
    }

    #[inline]
    fn enqueue(&mut self, deviation: Deviation, status: Status, bound: Length) {
        if !self.workspace.pruned.admits(bound) {
            return;
        }
        let order = self.workspace.order();
        let parent = self.frontier.arena[self.parent].state;
        let counts = self.workspace.heaps.counts(parent.suffix());
        let sort_key = parent.sort_key.with_sidetrack(order.rank(deviation), counts);
        let candidate = Candidate { deviation: Some(deviation), status, sort_key };
        let index = self.frontier.arena.push(self.parent, candidate);
        self.frontier.enqueue(&order, index, bound.max(self.frontier.current_bound()));
    }

    /// Whether `arc`, out of the node of `sidetrack`, is not the parent's own and does not lead into the root
    /// path. All arcs out of one spur node have the same root path, which is the one that is blocked.
    #[inline]
    fn is_sidetrack(&mut self, sidetrack: Sidetrack, arc: ArcId) -> bool {
        let is_own = self.workspace.pruned[arc].hop == self.spur(sidetrack).hop;
        let head = self.workspace.pruned.hop(self.context, arc).to;
        !is_own && !self.workspace.blocked.contains(self.context, &self.workspace.suffixes, head)
    }

    /// The parent's length up to the spur node of `sidetrack`.
    #[inline]
    fn root_length(&self, sidetrack: Sidetrack) -> Length {
        self.frontier.arena[self.parent].bound.minus(self.spur(sidetrack).length)
    }

    /// The parent's suffix from the spur node of `sidetrack`.
    #[inline]
    fn spur(&self, sidetrack: Sidetrack) -> &SuffixNode {
        &self.workspace.suffixes[self.workspace.heaps[sidetrack].from]
    }
}

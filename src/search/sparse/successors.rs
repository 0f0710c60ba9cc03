//! Queues a candidate's successors: the arcs out of its node in Eppstein's path graph.
//!
//! A found path queues only its best sidetrack. When a candidate is first popped, whatever becomes of it, it
//! queues up to three more off the same parent:
//!
//! - the next arc out of the same spur node, and
//! - if it is that node's best sidetrack, its two children in the heap.
//!
//! None of those sorts before it, so every sidetrack is queued once, and in time. An arc is skipped if it is
//! [known](super::spur_bounds) to be on no path within the threshold.

use super::candidates::{Candidate, Deviation, Root, Status};
use super::pruned_graph::ArcId;
use super::sidetrack_heaps::Sidetrack;
use super::suffixes::SuffixNode;
use super::workspace::Workspace;
use crate::error::Result;
use crate::graph::Length;
use crate::search::arena::Prefix;
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::ranking::Frontier;

const MOST_SUCCESSORS: usize = 3;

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
    pub fn enqueue_after(&mut self, popped: Prefix, Deviation { sidetrack, arc }: Deviation) -> Result<()> {
        debug_assert_eq!(self.workspace.blocked_for, popped);
        self.frontier.reserve(MOST_SUCCESSORS)?;
        let best = self.workspace.heaps[sidetrack];
        if arc == best.arc {
            best.children.into_iter().for_each(|child| self.enqueue_top(child));
        }
        let spur_node = self.spur(sidetrack).node;
        let root = Root { parent: self.parent, sidetrack };
        let mut later = self.workspace.pruned.arcs_from(self.context, spur_node).after(arc);
        while let Some(arc) = self.workspace.spur_bounds.first_useful_arc(root, later) {
            if self.is_sidetrack(sidetrack, arc) {
                self.enqueue(Deviation { sidetrack, arc });
                break;
            }
            later = later.after(arc);
        }
        Ok(())
    }

    #[inline]
    fn enqueue_top(&mut self, heap: Option<Sidetrack>) {
        if let Some(sidetrack) = heap {
            self.enqueue(Deviation { sidetrack, arc: self.workspace.heaps[sidetrack].arc });
        }
    }

    #[inline]
    fn enqueue(&mut self, deviation: Deviation) {
        let bound = self.root_length(deviation.sidetrack).plus(self.workspace.pruned[deviation.arc].distance);
        if !self.workspace.pruned.admits(bound) {
            return;
        }
        let status = if bound < self.frontier.current_bound() { Status::Overdue } else { Status::Unexpanded };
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

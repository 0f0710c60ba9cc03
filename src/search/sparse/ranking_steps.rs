//! The steps of the ranking loop on a sparse graph: evaluate a popped candidate, and queue its successors.

use super::candidates::{Candidate, Root, Status, segments};
use super::evaluation::{Evaluation, Evaluator};
use super::successors::Successors;
use super::workspace::Workspace;
use crate::error::Result;
use crate::search::arena::{Arena, Prefix};
use crate::search::budgets::Budgets;
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::labels::PathEnd;
use crate::search::queue::LexicographicOrder;
use crate::search::ranking::{Frontier, Layout, NewPath, PopResult};

/// A pop takes about as long as this many arcs of a tree.
const WORK_PER_POP: u64 = 4;

pub(super) struct Sparse<'a> {
    pub context: Context<'a>,
    pub budgets: &'a mut Budgets,
    pub workspace: &'a mut Workspace,
}

impl Sparse<'_> {
    /// Evaluates a candidate whose path is not known yet, and queues its successors if it is unexpanded.
    #[inline]
    fn evaluate(
        &mut self,
        frontier: &mut Frontier<Candidate>,
        candidate: Prefix,
        token: &mut CancelToken<'_>,
    ) -> Result<Evaluation> {
        let Self { context, budgets, workspace } = self;
        let work_before = workspace.pruned.work;
        let (arena, bound) = (&frontier.arena, frontier.current_bound());
        let evaluation = Evaluator { context, budgets, workspace, arena, candidate, bound }.run(token)?;
        let work = workspace.pruned.work - work_before;
        let work_on_blocked = workspace.blocked.take_work();
        token.spend(work_on_blocked)?;

        let (parent, Candidate { deviation, status, .. }) = (arena[candidate].parent, arena[candidate].state);
        let Some(deviation) = deviation else { return Ok(evaluation) };
        let was_in_vain = matches!(evaluation, Evaluation::Bounded { .. } | Evaluation::NoPath);
        if was_in_vain && workspace.dead_ends.count_waste(context, parent, work + work_on_blocked) {
            let Workspace { pruned, suffixes, heaps, dead_ends, .. } = workspace;
            let path = (parent, segments(arena, heaps, parent), arena[parent].state.suffix());
            dead_ends.find_all(context, pruned, suffixes, path, token)?;
        }
        let is_longer = matches!(evaluation, Evaluation::Exact(length, _) if length > bound);
        let root = Root { parent, sidetrack: deviation.sidetrack };
        if was_in_vain || is_longer {
            // Even arcs that fail without a search cost a pop each, and a hub has thousands.
            let waste = WORK_PER_POP + work + work_on_blocked;
            self.count_waste_at_spur_node(arena, (candidate, root), waste, token)?;
        }
        if status.is_unexpanded() {
            let Self { context, workspace, .. } = self;
            Successors { context, workspace, frontier, parent }.enqueue_after(candidate, deviation)?;
        }
        token.spend(self.workspace.blocked.take_work())?;
        Ok(evaluation)
    }

    /// Counts the `work` on a candidate that did not give the next path, and bounds all the arcs out of its
    /// spur node if that is due.
    fn count_waste_at_spur_node(
        &mut self,
        arena: &Arena<Candidate>,
        (candidate, root): (Prefix, Root),
        work: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let Self { context, workspace, .. } = self;
        let from = workspace.heaps[root.sidetrack].from;
        if !workspace.spur_bounds.count_waste(context, root, workspace.heaps.counts(from).degree, work) {
            return Ok(());
        }
        let tail = workspace.suffixes[from];
        let spur = PathEnd { node: tail.node, length: arena[root.parent].bound.minus(tail.length) };
        workspace.block(context, arena, candidate, workspace.pruned.threshold().minus(spur.length));
        let Workspace { pruned, suffixes, blocked, spur_bounds, .. } = workspace;
        let arcs = blocked.backward_arcs(context, suffixes);
        spur_bounds.grow_tree(context, pruned, (root, spur), &arcs, token)
    }
}

impl LexicographicOrder for Sparse<'_> {
    type State = Candidate;

    #[inline]
    fn sort_key(&self, candidate: &Candidate) -> u64 {
        self.workspace.order().sort_key(candidate)
    }

    #[inline]
    fn precedes(&self, arena: &Arena<Candidate>, one: Prefix, other: Prefix) -> bool {
        self.workspace.order().precedes(arena, one, other)
    }
}

impl Layout for Sparse<'_> {
    const POPS_PER_CHECK: u32 = 256;

    fn enqueue_source(&mut self, frontier: &mut Frontier<Candidate>) {
        let shortest = self.context.distances.shortest();
        if self.workspace.pruned.admits(shortest) {
            frontier.enqueue(self, Prefix::SOURCE, shortest);
        }
    }

    #[inline]
    fn enqueue_deviations(
        &mut self,
        frontier: &mut Frontier<Candidate>,
        path: NewPath,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let Self { context, workspace, .. } = self;
        Successors { context, workspace, frontier, parent: path.last }.enqueue_best(token)
    }

    #[inline]
    fn examine(
        &mut self,
        frontier: &mut Frontier<Candidate>,
        candidate: Prefix,
        token: &mut CancelToken<'_>,
    ) -> Result<PopResult> {
        let current_bound = frontier.current_bound();
        // The threshold may have been lowered since the candidate was queued.
        if current_bound > self.workspace.pruned.threshold() {
            return Ok(PopResult::Discard);
        }
        self.workspace.pruned.work += WORK_PER_POP;
        let evaluation = match frontier.arena[candidate].state.status {
            Status::Exact(suffix) => Evaluation::NextPath(suffix),
            _ => self.evaluate(frontier, candidate, token)?,
        };
        // The one candidate holds the whole path, root path and spur path alike.
        let path = NewPath { root: candidate, first: candidate, last: candidate };
        let (status, result) = match evaluation {
            Evaluation::NextPath(suffix) => (Status::Exact(suffix), PopResult::Path(path)),
            Evaluation::Exact(length, suffix) => (Status::Exact(suffix), PopResult::Requeue(length)),
            Evaluation::Bounded { bound, stops } => (Status::Bounded { stops }, PopResult::Requeue(bound)),
            Evaluation::NoPath => return Ok(PopResult::Discard),
        };
        frontier.arena[candidate].state.status = status;
        frontier.arena[candidate].bound = current_bound;
        Ok(result)
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.workspace.bytes() + self.budgets.bytes()
    }
}

//! Lazy evaluation of a popped candidate: complete it with a shortest suffix, or else run a spur search.
//!
//! Where lengths are zero, nearly every sidetrack off a path seems to tie with that path, and each spur search
//! may cross the whole graph. So a candidate gets only as much search as it takes to show that it is not next:
//!
//! - One that sorts before its parent must be longer than the parent, or it would have been found first.
//! - An overdue one that sorts after its parent goes back to its proper place among the ties.
//! - One that a [tree around its root path](super::spur_bounds) shows to be longer gets that bound.
//! - A spur search stops at a label limit once it has raised the bound, and gets a higher limit next time.

use super::allowed_subgraph::AllowedSubgraph;
use super::candidates::{Candidate, Deviation, Status, roots, segments};
use super::spur_search::{LabelLimit, SpurResult};
use super::suffixes::Suffix;
use super::workspace::Workspace;
use crate::error::Result;
use crate::graph::Length;
use crate::search::arena::{Arena, Prefix};
use crate::search::budgets::Budgets;
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::labels::PathEnd;

/// Most spur searches end within this many labels.
const FIRST_LABEL_LIMIT: u64 = 256;
/// The limit grows by this factor, so the searches that stop cost a small part of the one that does not.
const LABEL_LIMIT_GROWTH: u64 = 8;

#[derive(Clone, Copy)]
pub(super) enum Evaluation {
    /// The candidate's first path ends with this suffix, and is the next path of the ranking.
    NextPath(Suffix),
    /// Its first path has this length and ends with this suffix, but other paths may come before it.
    Exact(Length, Suffix),
    /// None of its paths is shorter than `bound`. This many of its spur searches have stopped at their limit.
    Bounded { bound: Length, stops: u8 },
    /// It has no path within the threshold.
    NoPath,
}

pub(super) struct Evaluator<'a> {
    pub context: &'a Context<'a>,
    pub budgets: &'a mut Budgets,
    pub workspace: &'a mut Workspace,
    pub arena: &'a Arena<Candidate>,
    pub candidate: Prefix,
    /// The bound under which the candidate was popped.
    pub bound: Length,
}

impl Evaluator<'_> {
    /// Evaluates the candidate, and leaves its root path blocked.
    #[inline]
    pub fn run(&mut self, token: &mut CancelToken<'_>) -> Result<Evaluation> {
        let Self { context, arena, candidate, .. } = *self;
        let head = self.head();
        let distance = context.distance(head.node);
        self.workspace.block(context, arena, candidate, distance);
        if self.workspace.blocked.contains(context, &self.workspace.suffixes, head.node) {
            return Ok(Evaluation::NoPath);
        }
        if let Some(deviation) = self.state().deviation
            && let Some(evaluation) = self.without_search(deviation, head)
        {
            return Ok(evaluation);
        }
        if head.length.plus(distance) == self.bound
            && let Some(suffix) = self.shortest_suffix(head, token)?
            && !self.workspace.blocked.meets(context, &self.workspace.suffixes, suffix)
            && self.keeps_to_budgets(suffix)
        {
            return Ok(Evaluation::NextPath(suffix));
        }
        self.search(head, token)
    }

    #[inline]
    fn state(&self) -> &Candidate {
        &self.arena[self.candidate].state
    }

    /// The evaluation of a candidate that is known to be a dead end or longer than its bound, or that only seems
    /// to tie with its parent.
    #[inline]
    fn without_search(&mut self, deviation: Deviation, head: PathEnd) -> Option<Evaluation> {
        let Workspace { dead_ends, spur_bounds, .. } = &*self.workspace;
        let parent = self.arena[self.candidate].parent;
        if dead_ends.contains(parent, deviation.arc) {
            return Some(Evaluation::NoPath);
        }
        let trees = spur_bounds.of(roots(self.arena, self.candidate));
        let distance =
            trees.map(|tree| tree.least_distance(self.context, head.node)).max().unwrap_or_default();
        if distance == Length::UNREACHABLE {
            return Some(Evaluation::NoPath);
        }
        if head.length.plus(distance) > self.bound {
            return Some(self.postpone(head.length.plus(distance)));
        }
        if self.arena[parent].bound != self.bound {
            return None;
        }
        if self.workspace.order().rank(deviation).is_before_suffix() {
            return Some(self.postpone(self.bound.plus(Length(1))));
        }
        (self.state().status == Status::Overdue).then(|| self.postpone(self.bound))
    }

    /// The head of the candidate's sidetrack, where its suffix has to start, and the length up to there.
    #[inline]
    fn head(&self) -> PathEnd {
        let Workspace { pruned, suffixes, heaps, .. } = &*self.workspace;
        let Some(last) = segments(self.arena, heaps, self.candidate).next() else {
            return PathEnd { node: self.context.distances.source(), length: Length(0) };
        };
        let hop = pruned.hop(self.context, last.arc);
        PathEnd { node: hop.to, length: last.path_length.minus(suffixes[last.last].length).plus(hop.length) }
    }

    /// The shortest suffix from `head`, which ignores the root path, and is searched for once under a threshold.
    ///
    /// It is not searched for after an arc of length zero. From there it is likely to have many arcs, and to
    /// meet the root path.
    #[inline]
    fn shortest_suffix(&mut self, head: PathEnd, token: &mut CancelToken<'_>) -> Result<Option<Suffix>> {
        let Self { context, bound: longest, .. } = *self;
        let deviation = self.state().deviation;
        let Workspace { pruned, suffixes, spur_search, reachability, .. } = self.workspace;
        let known = suffixes.shortest(head.node);
        if known.is_some() || deviation.is_some_and(|own| pruned.hop(context, own.arc).length == Length(0)) {
            return Ok(known);
        }
        let mut allowed = AllowedSubgraph { context, pruned, suffixes, blocked: None, reachability, longest };
        let result = spur_search.run(&mut allowed, head, &[], LabelLimit::NONE, token)?;
        Ok(if let SpurResult::Found(suffix) = result { Some(suffix) } else { None })
    }

    /// Whether the root path, the sidetrack and `suffix` keep to all budgets. Also records what they leave.
    #[inline]
    fn keeps_to_budgets(&mut self, suffix: Suffix) -> bool {
        let Workspace { pruned, suffixes, heaps, remaining, .. } = self.workspace;
        let segments = segments(self.arena, heaps, self.candidate);
        remaining.compute(self.context, self.budgets.all(), (pruned, suffixes), segments, suffix)
    }

    /// Runs the spur search, unless the budgets' lower bound already shows that the candidate is not next.
    fn search(&mut self, head: PathEnd, token: &mut CancelToken<'_>) -> Result<Evaluation> {
        if !self.keeps_to_budgets(Suffix::TARGET) {
            return Ok(Evaluation::NoPath);
        }
        let Self { context, arena, candidate, .. } = *self;
        let (longest, limit) = (self.workspace.pruned.threshold(), self.label_limit());
        while let Some(distance) =
            self.budgets.least_distance(context, head.node, self.workspace.remaining.left())
        {
            if head.length.plus(distance) > self.bound {
                return Ok(self.postpone(head.length.plus(distance)));
            }
            self.workspace.block(context, arena, candidate, longest.minus(head.length));
            let Workspace {
                pruned,
                suffixes,
                remaining,
                blocked,
                spur_bounds,
                spur_search,
                reachability,
                ..
            } = self.workspace;
            let blocked = Some(blocked);
            let mut allowed = AllowedSubgraph { context, pruned, suffixes, blocked, reachability, longest };
            let result = if self.budgets.all().is_empty() {
                let trees: Vec<_> = spur_bounds.of(roots(arena, candidate)).collect();
                spur_search.run(&mut allowed, head, &trees, limit, token)?
            } else {
                spur_search.run_constrained(&mut allowed, head, self.budgets, remaining.left(), token)?
            };
            return Ok(match result {
                SpurResult::Found(suffix) => {
                    Evaluation::Exact(head.length.plus(suffixes[suffix].length), suffix)
                }
                SpurResult::Stopped(bound) => {
                    Evaluation::Bounded { bound, stops: self.state().status.stops() + 1 }
                }
                SpurResult::NoPath => break,
                SpurResult::BoundsTightened => continue,
            });
        }
        Ok(Evaluation::NoPath)
    }

    fn postpone(&mut self, bound: Length) -> Evaluation {
        let stops = self.state().status.stops();
        if self.workspace.pruned.admits(bound) {
            Evaluation::Bounded { bound, stops }
        } else {
            Evaluation::NoPath
        }
    }

    fn label_limit(&self) -> LabelLimit {
        // Tests start with one label, so that searches stop even in a small graph.
        let first = if self.context.rent_or_buy.is_forced() { 1 } else { FIRST_LABEL_LIMIT };
        let growth = LABEL_LIMIT_GROWTH.saturating_pow(self.state().status.stops().into());
        LabelLimit { labels: first.saturating_mul(growth), length: self.bound }
    }
}

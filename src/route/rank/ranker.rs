//! Lists the paths of one pair, one after another, by the method and within the limits of a plan.

use std::borrow::Cow;

use super::disjoint::DisjointPaths;
use super::penalty::PenaltySearch;
use super::ranked_path::RankedPath;
use super::scaled::ScaledSearch;
use super::stopwatch::Stopwatch;
use crate::error::Result;
use crate::graph::{Length, Node, Path};
use crate::number::Decimal;
use crate::route::query::{Method, QueryPlan, SUPER_PAIR, strip_super_ends};
use crate::search::{CancelToken, PotentialKind};

/// The state of one pair's ranking, in memory that the next pair reuses.
///
/// Call [`begin`](Self::begin) for a pair, and then [`next`](Self::next) until it returns `None`, and last
/// [`end`](Self::end). All calls take the same plan until [`forget_plan`](Self::forget_plan).
#[derive(Default)]
pub(in crate::route) struct Ranker {
    /// The search for the k shortest paths. The other two methods start from its first path.
    shortest: ScaledSearch,
    disjoint: DisjointPaths,
    penalty: PenaltySearch,
    /// The current path and its length, if one of the other two methods found it. Otherwise the current path
    /// is that of `shortest`.
    alternative: Option<(Path, Decimal)>,
    /// The rank of the current path, or 0 before the first.
    rank: u64,
    /// The size of the paths listed so far, if the limits count them.
    listed_bytes: usize,
    ends: [Node; 2],
    is_over: bool,
    stopwatch: Stopwatch,
    peak_bytes: usize,
    /// For tests: a potential that is prepared before the second pair, whether or not that pays.
    forced_potential: Option<PotentialKind>,
}

impl Ranker {
    /// Drops whatever was computed for the current plan's graph. Call this before using another plan.
    pub fn forget_plan(&mut self) {
        self.shortest.forget_graph();
    }

    #[cfg(feature = "internals")]
    pub fn force(&mut self, potential: Option<PotentialKind>, rule: crate::search::RentOrBuy) {
        self.forced_potential = potential;
        self.shortest.set_rent_or_buy(rule);
    }

    /// Begins the ranking of `pair`. If the plan has several ends, they take the place of `pair`.
    ///
    /// If a potential has become worth preparing, given that at least `pairs_to_come` more pairs follow, this
    /// first prepares it, together with any other threads that need it, and returns true. During that work it
    /// calls `on_progress` with the percentage done, and stops if that returns an error.
    pub fn begin(
        &mut self,
        plan: &QueryPlan,
        pair: [Node; 2],
        pairs_to_come: u64,
        on_progress: &mut dyn FnMut(u8) -> Result<()>,
    ) -> Result<bool> {
        let has_prepared = self.prepare(plan, pair[0], pairs_to_come, on_progress)?;
        self.stopwatch = Stopwatch::new(plan.limits.timeout);
        self.peak_bytes = 0;
        self.restart(plan, pair);
        Ok(has_prepared)
    }

    fn prepare(
        &self,
        plan: &QueryPlan,
        source: Node,
        pairs_to_come: u64,
        on_progress: &mut dyn FnMut(u8) -> Result<()>,
    ) -> Result<bool> {
        let (graph, potentials) = plan.base_graph();
        let Some(near) = plan.connected_source(source) else { return Ok(false) };
        match self.forced_potential {
            None => potentials.prepare_due(graph, plan.limits.prepare, pairs_to_come, near, on_progress),
            Some(kind) if self.shortest.has_run() => {
                potentials.prepare(
                    kind,
                    graph,
                    near,
                    true,
                    &mut CancelToken::new(usize::MAX, &mut || Ok(())),
                )?;
                Ok(true)
            }
            Some(_) => Ok(false),
        }
    }

    /// Ends the current ranking, so that [`next`](Self::next) returns `None`. Its cost then counts toward
    /// preparing the network.
    pub fn end(&mut self, plan: &QueryPlan) {
        self.is_over = true;
        self.shortest.report_cost(plan);
    }

    /// The most memory that the latest pair's search has held for its paths.
    pub fn peak_bytes(&self) -> usize {
        self.peak_bytes
    }

    fn restart(&mut self, plan: &QueryPlan, pair: [Node; 2]) {
        self.ends = if plan.several_ends.is_some() { SUPER_PAIR } else { pair };
        self.shortest.begin(plan, self.ends);
        self.alternative = None;
        self.rank = 0;
        self.listed_bytes = 0;
        self.is_over = plan.several_ends.is_none() && pair.iter().any(|&end| plan.closures.has_node(end));
    }

    /// Finds the next path to list. Once it has returned `None` or an error, it returns `None` until the
    /// next pair begins.
    pub fn next(
        &mut self,
        plan: &QueryPlan,
        check_cancelled: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Option<RankedPath<'_>>> {
        if self.is_over {
            return Ok(None);
        }
        let has_moved = self.within_limits(plan, check_cancelled, Self::advance_to_listed);
        self.is_over = !matches!(has_moved, Ok(true));
        Ok(has_moved?.then(|| self.list_current(plan)))
    }

    /// Runs a `step` of the search under the plan's limits on memory and time.
    #[inline]
    fn within_limits(
        &mut self,
        plan: &QueryPlan,
        check_cancelled: &mut dyn FnMut() -> Result<()>,
        step: impl FnOnce(&mut Self, &QueryPlan, &mut CancelToken<'_>) -> Result<bool>,
    ) -> Result<bool> {
        let mut stopwatch = self.stopwatch;
        stopwatch.start();
        let check = &mut || stopwatch.check(check_cancelled);
        let token = &mut CancelToken::new(plan.max_memory, check);
        token.set_aside(self.listed_bytes);
        let outcome = step(self, plan, token);
        self.peak_bytes = self.peak_bytes.max(token.peak_bytes());
        stopwatch.stop();
        self.stopwatch = stopwatch;
        outcome
    }

    fn list_current(&mut self, plan: &QueryPlan) -> RankedPath<'_> {
        let (path, length) = match &self.alternative {
            Some((path, length)) => (path, *length),
            None => (&self.shortest.path, self.shortest.length()),
        };
        let ranked = RankedPath { rank: self.rank, length, path: Cow::Borrowed(path), sums: plan.sums(path) };
        if plan.limits.counts_listed_paths {
            self.listed_bytes = self.listed_bytes.saturating_add(ranked.bytes());
        }
        ranked
    }

    /// The number of paths found so far, including those that `only_kth` has skipped.
    pub fn path_count(&self) -> u64 {
        self.rank
    }

    /// Whether the target has turned out to be unreachable only because of the directions of the links.
    pub fn is_blocked_by_direction(&self, plan: &QueryPlan) -> bool {
        self.shortest.is_unreachable() && plan.has_undirected_path(self.ends)
    }

    /// Whether k cut the list short, that is, whether one more path satisfies all the other limits. This
    /// searches for that path, so call it only after `next` has returned `None`.
    pub fn is_cut_off(
        &mut self,
        plan: &QueryPlan,
        check_cancelled: &mut dyn FnMut() -> Result<()>,
    ) -> Result<bool> {
        if self.rank < plan.limits.k() {
            return Ok(false);
        }
        self.within_limits(plan, check_cancelled, Self::advance_past_listed)
    }

    /// Moves to the first path that k has left out. Like the methods below, it returns false if there is no
    /// path to move to.
    fn advance_past_listed(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        let last_rank = self.rank;
        if plan.limits.with_ties {
            // To find the ties, the search was told to drop all paths longer than the k-th.
            self.end(plan);
            self.restart(plan, self.ends);
        }
        while self.rank <= last_rank && self.advance(plan, token)? {}
        Ok(self.rank > last_rank)
    }

    /// Moves to the next path that `only_kth` does not skip.
    fn advance_to_listed(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        while self.advance_within_k(plan, token)? {
            if !plan.limits.only_kth || self.rank >= plan.limits.k() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the next path, but past the k-th only to list its ties.
    fn advance_within_k(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        if self.rank >= plan.limits.k() {
            if self.rank == 0 || !plan.limits.with_ties {
                return Ok(false);
            }
            self.shortest.limit_stretch(plan, Decimal::ONE);
        }
        // A token lasts for one path, so a long list of quick paths would never make it check by itself.
        if plan.limits.timeout.is_some() {
            token.check()?;
        }
        self.advance(plan, token)
    }

    /// Moves to the next path of the plan's method, regardless of k.
    fn advance(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        let is_first = self.rank == 0;
        if is_first && !self.advance_shortest(plan, token)? {
            return Ok(false);
        }
        self.alternative = match plan.method {
            Method::KShortest if is_first => return Ok(true),
            Method::KShortest => return self.advance_shortest(plan, token),
            Method::Disjoint(kind) => {
                if is_first {
                    self.disjoint.find(plan, &mut self.shortest, kind, token)?;
                }
                self.disjoint.next()
            }
            Method::Penalty(_) if is_first => {
                self.penalty.begin(plan, &self.shortest);
                return Ok(true);
            }
            Method::Penalty(factor) => self.penalty.next(plan, &mut self.shortest, factor, token)?,
        };
        if !is_first && self.alternative.is_some() {
            self.rank += 1;
        }
        Ok(self.alternative.is_some())
    }

    /// Moves on in the ranking by length.
    fn advance_shortest(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        let has_moved = match self.rank {
            0 => self.find_first(plan, token)?,
            _ => self.find_later(plan, token)?,
        };
        if has_moved && plan.several_ends.is_some() {
            strip_super_ends(&mut self.shortest.path);
        }
        Ok(has_moved)
    }

    fn find_first(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        if self.shortest.advance(plan, 1, token)? == 0 {
            return Ok(false);
        }
        if let Some(ratio) = plan.limits.max_stretch {
            // A stretch below 1 may exclude the first path itself.
            let max_length = self.shortest.limit_stretch(plan, ratio);
            if self.shortest.path.length() > max_length {
                return Ok(false);
            }
        }
        self.rank = 1;
        Ok(true)
    }

    /// Moves on by one rank, or straight to the k-th path if the paths in between are not needed.
    fn find_later(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        if let Some(budget) = plan.overlap_budget(&self.shortest.path, self.shortest.scale()) {
            self.shortest.restart_with_budget(plan, budget);
            return self.find_unlisted(plan, token);
        }
        let may_skip = plan.limits.only_kth && plan.limits.max_overlap.is_none();
        let stride = if may_skip { plan.limits.k().saturating_sub(self.rank).max(1) } else { 1 };
        let moved = self.shortest.advance(plan, stride, token)?;
        self.rank += moved;
        Ok(moved == stride)
    }

    /// Finds the first new path after a restart. Each listed path is excluded by its own overlap budget,
    /// except that paths of length zero have no such budget, and so have to be skipped here.
    fn find_unlisted(&mut self, plan: &QueryPlan, token: &mut CancelToken<'_>) -> Result<bool> {
        while self.shortest.advance(plan, 1, token)? == 1 {
            if self.shortest.path.length() > Length(0) {
                self.rank += 1;
                return Ok(true);
            }
        }
        Ok(false)
    }
}

//! The sparse search of one pair, by iterative deepening on the length of a path (as in Korf's IDA*, 1985).
//!
//! Under a threshold, all the distances that matter are exact, so each node's arcs are sorted once and
//! longer paths are dropped. When the paths run out, the threshold rises and the ranking starts again,
//! skipping the paths that the caller already has.

use super::candidates::Candidate;
use super::ranking_steps::Sparse;
use super::thresholds::{ThresholdRange, Thresholds};
use super::workspace::Workspace;
use crate::error::{Error, Result};
use crate::graph::{Graph, Length, Node, Path};
use crate::search::budgets::{Budget, Budgets};
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::potential::{PreparedPotentials, TargetDistances};
use crate::search::ranking::{Ranking, Search};
use crate::search::rent_or_buy::RentOrBuy;

/// Which paths are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    /// The source and the target.
    pub ends: [Node; 2],
    pub longest: Length,
    pub budgets: &'a [Budget],
}

impl Query<'_> {
    pub fn unlimited(ends: [Node; 2]) -> Self {
        Self { ends, longest: Length::TOO_LONG, budgets: &[] }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Over,
    /// The search is over, because no path leads from the source to the target under any limits.
    Unreachable,
    /// The source is the target, and that one path has not been given yet.
    Trivial,
    BeforeFirstThreshold,
    Ranking,
}

/// One search, and memory that the next can reuse. Every method must be given the graph of the last `begin`.
#[derive(Default)]
pub(crate) struct SparseSearch {
    ends: [Node; 2],
    longest: Length,
    budgets: Budgets,
    phase: Phase,
    distances: TargetDistances,
    thresholds: Thresholds,
    workspace: Workspace,
    ranking: Ranking<Candidate>,
    /// The number of paths found under the current threshold.
    found: u64,
    /// The number of paths that the caller has been given, under this threshold or earlier ones.
    given: u64,
    pub rent_or_buy: RentOrBuy,
}

impl SparseSearch {
    /// Must be called before a search of another graph.
    pub fn forget_graph(&mut self) {
        self.distances.forget_graph();
    }

    pub fn begin(&mut self, graph: &Graph, prepared: Option<&PreparedPotentials>, query: Query<'_>) {
        self.ends = query.ends;
        self.longest = query.longest.min(Length::TOO_LONG);
        self.budgets.restart(query.budgets);
        self.given = 0;
        self.phase = match query.ends.map(|end| graph.slot(end)) {
            _ if self.is_trivial() => Phase::Trivial,
            [Some(source), Some(target)] => {
                self.distances.set_ends(graph, prepared, [source, target], self.rent_or_buy.is_forced());
                Phase::BeforeFirstThreshold
            }
            _ => Phase::Over,
        };
    }

    /// Begins again with the same ends and budgets, on a graph with the same arcs and other lengths.
    pub fn begin_again(&mut self, graph: &Graph, longest: Length) {
        let budgets = self.budgets.all().to_vec();
        self.forget_graph();
        self.thresholds = Thresholds::default();
        self.begin(graph, None, Query { ends: self.ends, longest, budgets: &budgets });
    }

    /// Whether the search has found that no path leads from the source to the target under any limits.
    pub fn is_unreachable(&self) -> bool {
        self.phase == Phase::Unreachable
    }

    /// Counts the pair's cost toward preparing a potential. A second call adds nothing.
    pub fn report_cost(&mut self, prepared: &PreparedPotentials) {
        self.distances.report_cost(prepared);
    }

    /// Whether a pair has been searched in this graph.
    pub fn has_run(&self) -> bool {
        self.distances.has_run()
    }

    /// Lends the distances to another search of this pair, once its first path is found. The ends must differ.
    pub fn distances(&mut self) -> &mut TargetDistances {
        debug_assert!(!self.is_trivial());
        &mut self.distances
    }

    /// Drops all paths longer than `longest` from now on.
    pub fn shorten(&mut self, longest: Length) {
        self.longest = self.longest.min(longest);
        self.workspace.pruned.lower_threshold(longest);
    }

    /// Adds a budget, and starts again from the first path.
    pub fn restrict(&mut self, graph: &Graph, budget: Budget) {
        self.budgets.add(budget);
        self.given = 0;
        self.restart(graph, self.workspace.pruned.threshold());
    }

    /// Pairs the search with its graph, so that it can be advanced and read.
    pub fn on<'a>(&'a mut self, graph: &'a Graph) -> impl Search + 'a {
        Running { search: self, graph }
    }

    fn is_trivial(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    fn advance(&mut self, graph: &Graph, count: u64, token: &mut CancelToken<'_>) -> Result<u64> {
        if self.phase == Phase::Trivial {
            self.phase = Phase::Over;
            return Ok(1);
        }
        if self.phase == Phase::BeforeFirstThreshold {
            self.phase = self.set_first_threshold(graph, token)?;
        }
        let given_before = self.given;
        let wanted = given_before.saturating_add(count);
        while self.phase == Phase::Ranking {
            let context = Context { graph, distances: &self.distances, rent_or_buy: self.rent_or_buy };
            let mut layout = Sparse { context, budgets: &mut self.budgets, workspace: &mut self.workspace };
            self.found += self.ranking.advance(&mut layout, wanted - self.found, token)?;
            self.given = self.given.max(self.found);
            if self.found == wanted {
                let (_, length) = self.ranking.last_path();
                self.thresholds.note_slack(length.minus(self.distances.shortest()));
                break;
            }
            self.phase = self.raise_threshold(graph, token)?;
        }
        Ok(self.given - given_before)
    }

    fn set_first_threshold(&mut self, graph: &Graph, token: &mut CancelToken<'_>) -> Result<Phase> {
        self.distances.grow_to_source(graph, self.longest, token)?;
        let shortest = self.distances.shortest().min(self.distances.radius());
        if shortest == Length::UNREACHABLE {
            return Ok(Phase::Unreachable);
        }
        self.found = 0;
        let range = self.thresholds.first(shortest);
        self.set_threshold(graph, range, 0, token)
    }

    fn raise_threshold(&mut self, graph: &Graph, token: &mut CancelToken<'_>) -> Result<Phase> {
        let pruned = &self.workspace.pruned;
        if pruned.threshold() >= self.longest {
            return Ok(Phase::Over);
        }
        let range = self.thresholds.next(self.distances.shortest(), self.found, pruned.least_pruned());
        self.set_threshold(graph, range, pruned.work, token)
    }

    /// Grows the distances as far into `range` as is affordable, and restarts the ranking with that threshold.
    fn set_threshold(
        &mut self,
        graph: &Graph,
        range: ThresholdRange,
        work_on_ranking: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<Phase> {
        if range.least > self.longest {
            return Ok(Phase::Over);
        }
        if range.least == Length::TOO_LONG {
            return self.refuse_longer_paths(graph, token);
        }
        self.distances.grow_past(graph, range.least, u64::MAX, token)?;
        // Tests take the least threshold, so that even a small graph goes through many.
        let most = if self.rent_or_buy.is_forced() { range.least } else { range.most };
        let most = most.min(self.longest).min(Length::LONGEST_THAT_FITS);
        let allowance = self.thresholds.allowance(self.distances.work(), work_on_ranking);
        self.distances.grow_past(graph, most, allowance, token)?;
        let threshold = most.min(self.distances.radius().minus(Length(1)));
        debug_assert!(threshold >= range.least);
        self.restart(graph, threshold);
        Ok(Phase::Ranking)
    }

    fn restart(&mut self, graph: &Graph, threshold: Length) {
        let context = Context { graph, distances: &self.distances, rent_or_buy: self.rent_or_buy };
        self.workspace.restart(&context, self.budgets.all().len(), threshold);
        self.ranking.restart(Candidate::default(), false);
        self.found = 0;
    }

    /// Called once all paths that fit 64 bits are found. It is an overflow if there is one more, and since
    /// that does not depend on lengths, a search with all lengths 0 can tell.
    #[cold]
    fn refuse_longer_paths(&self, graph: &Graph, token: &mut CancelToken<'_>) -> Result<Phase> {
        let flat = graph.with_lengths(|_, _| Length(0));
        let query = Query { ends: self.ends, longest: Length(0), budgets: self.budgets.all() };
        let mut counter = Self::default();
        counter.begin(&flat, None, query);
        if counter.advance(&flat, self.found + 1, token)? > self.found {
            return Err(Error::overflow());
        }
        Ok(counter.phase)
    }
}

struct Running<'a> {
    search: &'a mut SparseSearch,
    graph: &'a Graph,
}

impl Search for Running<'_> {
    fn advance(&mut self, count: u64, token: &mut CancelToken<'_>) -> Result<u64> {
        let moved = self.search.advance(self.graph, count, token);
        if moved.is_err() {
            self.search.phase = Phase::Over;
            // The forward tree may have grown without the backward tree getting its new keys, so drop both.
            self.search.forget_graph();
        }
        moved
    }

    fn read(&self, path: &mut Path) {
        let SparseSearch { ranking, workspace, ends, .. } = &*self.search;
        path.clear();
        if !self.search.is_trivial() {
            let (candidate, length) = ranking.last_path();
            path.length = length;
            workspace.read(self.graph, &ranking.frontier.arena, candidate, path);
        }
        path.nodes.push(ends[1]);
    }
}

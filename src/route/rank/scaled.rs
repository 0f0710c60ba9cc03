//! The search for the k shortest paths, with a change of scale wherever float lengths need one.
//!
//! The search works on integers. Under *scale* s, a length is multiplied by 10<sup>s</sup> and rounded. Exact
//! lengths have one scale that holds them all, but floats may not. A scale is *suitable* for a path if the
//! scaled length is large enough to be accurate, and small enough to fit. At the first path for which its
//! scale is unsuitable, the search restarts under another scale, and skips the paths that it has already
//! returned. For example, with parallel links of lengths 1e-30, 1 and 1e30:
//!
//! | scale | what the search finds | next scale |
//! |---|---|---|
//! | 18, the network's own | 1e-30 is a single unit, which is inaccurate | one chosen for that path |
//! | 47 | returns 1e-30; all other paths overflow | the one under which every path fits |
//! | -12 | skips 1e-30; 1 is a single unit | one chosen for that path |
//! | 17 | skips 1e-30; returns 1; all other paths overflow | and so on |
//!
//! Each change of scale takes O(m) time, plus the time to find the earlier paths again.

use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Graph, Length, Node, Path};
use crate::network::{FloatLengths, Rounding};
use crate::number::Decimal;
use crate::route::query::QueryPlan;
use crate::search::{Budget, CancelToken, Query, Search, SparseSearch, TargetDistances};

/// A scale that the search has left. It has returned exactly those paths whose length under `scale` is at
/// most `returned_up_to`.
struct EarlierScale {
    scale: i32,
    returned_up_to: Length,
}

/// Every method takes the plan that was given to the last [`begin`](Self::begin).
#[derive(Default)]
pub(super) struct ScaledSearch {
    search: SparseSearch,
    /// The current path. Its length is under `scale`.
    pub path: Path,
    scale: i32,
    /// Replaces the plan's graph if this pair needs its own, for shuffled ties or for another scale.
    own_graph: Option<Graph>,
    /// The rounding error of `own_graph`, once the scale has changed.
    own_rounding: Option<Rounding>,
    earlier_scales: Vec<EarlierScale>,
    /// The tightest of the limits on length and stretch so far, in the user's units.
    max_length: Option<Decimal>,
    /// Whether some path was long enough to be accurate under this scale. All later paths then are too.
    is_accurate: bool,
}

/// The graph to search. This is not a method, so that callers can borrow the search mutably beside it.
fn graph<'a>(own_graph: &'a Option<Graph>, plan: &'a QueryPlan) -> &'a Graph {
    own_graph.as_ref().unwrap_or(&plan.graph)
}

impl ScaledSearch {
    /// Call this before searching another plan's graph.
    pub fn forget_graph(&mut self) {
        self.search.forget_graph();
    }

    #[cfg(feature = "internals")]
    pub fn set_rent_or_buy(&mut self, rule: crate::search::RentOrBuy) {
        self.search.rent_or_buy = rule;
    }

    /// Whether this graph has been searched before.
    pub fn has_run(&self) -> bool {
        self.search.has_run()
    }

    /// Whether the search has found that no path leads to the target, whatever the limits.
    pub fn is_unreachable(&self) -> bool {
        self.search.is_unreachable()
    }

    pub fn scale(&self) -> i32 {
        self.scale
    }

    pub fn begin(&mut self, plan: &QueryPlan, ends: [Node; 2]) {
        if self.own_rounding.take().is_some() {
            self.search.forget_graph();
        }
        self.own_graph = plan.shuffled_graph(ends);
        self.scale = plan.network().scale();
        self.earlier_scales.clear();
        self.max_length = plan.max_length;
        self.is_accurate = false;
        let query = Query { ends, longest: self.scaled_max_length(plan), budgets: &plan.budgets };
        let (_, potentials) = plan.base_graph();
        self.search.begin(graph(&self.own_graph, plan), Some(potentials), query);
    }

    /// Counts the pair's cost toward preparing the plan's potentials. A second call adds nothing.
    pub fn report_cost(&mut self, plan: &QueryPlan) {
        let (_, potentials) = plan.base_graph();
        self.search.report_cost(potentials);
    }

    /// The length of the current path in the user's units. If rounding would make it shorter than a path
    /// of an earlier scale, it is raised, so that lengths never decrease.
    pub fn length(&self) -> Decimal {
        let earlier = self.earlier_scales.iter().map(|old| Decimal::unscaled(old.returned_up_to, old.scale));
        earlier.fold(Decimal::unscaled(self.path.length(), self.scale), Decimal::max)
    }

    /// Excludes all paths more than `ratio` times as long as the current one, with an allowance for rounding.
    /// Returns that limit under the current scale.
    pub fn limit_stretch(&mut self, plan: &QueryPlan, ratio: Decimal) -> Length {
        let mut scaled_limit = ratio.times(self.path.length());
        let mut limit = ratio.product(self.path.length(), self.scale);
        if let Some(widened) = plan.network().with_rounding_allowance(limit) {
            scaled_limit = widened.floor(self.scale);
            limit = widened;
        }
        self.max_length = Some(self.max_length.map_or(limit, |earlier| earlier.min(limit)));
        self.search.shorten(self.widen_for_rounding(plan, scaled_limit));
        scaled_limit
    }

    /// Lends the graph and the distances to the target to another search of the same pair. The first path
    /// must have been found, and the source must differ from the target.
    pub fn graph_and_distances<'a>(
        &'a mut self,
        plan: &'a QueryPlan,
    ) -> (&'a Graph, &'a mut TargetDistances) {
        (graph(&self.own_graph, plan), self.search.distances())
    }

    /// The length, in the user's units, of a `path` that another search has found in this search's graph.
    /// The result is accurate even if the current scale is unsuitable for that path.
    pub fn measure(&self, plan: &QueryPlan, path: &Path) -> Result<Decimal> {
        let (length, fits) = (path.length(), path.length() < Length::TOO_LONG);
        let is_scale_suitable =
            |floats| fits && (length == Length(0) || length >= self.rounding(floats).least_accurate());
        match plan.network().float_lengths() {
            Some(floats) if !is_scale_suitable(floats) => {
                let scale = floats.scale_for(path);
                Ok(Decimal::unscaled(floats.path_length(path, scale), scale))
            }
            _ if fits => Ok(Decimal::unscaled(length, self.scale)),
            _ => Err(Error::overflow()),
        }
    }

    /// Adds a budget, and restarts from the first path of the current scale.
    pub fn restart_with_budget(&mut self, plan: &QueryPlan, budget: Budget) {
        self.search.restrict(graph(&self.own_graph, plan), budget);
    }

    /// Moves on by up to `count` paths, and returns how many it moved. The current path is valid only if
    /// that equals `count`.
    pub fn advance(&mut self, plan: &QueryPlan, count: u64, token: &mut CancelToken<'_>) -> Result<u64> {
        let moved = match plan.network().float_lengths() {
            None => self.search.on(graph(&self.own_graph, plan)).advance(count, token)?,
            Some(floats) => {
                let mut moved = 0;
                while moved < count && self.advance_with_floats(plan, floats, token)? {
                    moved += 1;
                }
                moved
            }
        };
        if moved == count {
            self.read_path(plan);
        }
        Ok(moved)
    }

    fn read_path(&mut self, plan: &QueryPlan) {
        self.search.on(graph(&self.own_graph, plan)).read(&mut self.path);
    }

    /// Moves to the next path that has not been returned yet, and changes scale until one is suitable for
    /// it. Returns false if there is no such path.
    fn advance_with_floats(
        &mut self,
        plan: &QueryPlan,
        floats: FloatLengths<'_>,
        token: &mut CancelToken<'_>,
    ) -> Result<bool> {
        loop {
            let moved = self.search.on(graph(&self.own_graph, plan)).advance(1, token);
            let (returned_up_to, next_scale) = match moved {
                Err(error) if error.kind() == ErrorKind::Overflow => {
                    (Length::LONGEST_THAT_FITS, floats.widest_scale())
                }
                Err(error) => return Err(error),
                Ok(0) => return Ok(false),
                Ok(_) if self.is_accurate && self.earlier_scales.is_empty() => return Ok(true),
                Ok(_) => {
                    self.read_path(plan);
                    if self.was_returned_earlier(floats) {
                        continue;
                    }
                    let length = self.path.length();
                    self.is_accurate = length >= self.rounding(floats).least_accurate();
                    if self.is_accurate || length == Length(0) {
                        return Ok(true);
                    }
                    (Length(0), floats.scale_for(&self.path))
                }
            };
            self.earlier_scales.push(EarlierScale { scale: self.scale, returned_up_to });
            self.rescale(plan, floats, next_scale);
            token.check()?;
        }
    }

    fn was_returned_earlier(&self, floats: FloatLengths<'_>) -> bool {
        let length = |scale| floats.path_length(&self.path, scale);
        self.earlier_scales.iter().rev().any(|earlier| length(earlier.scale) <= earlier.returned_up_to)
    }

    /// A finer scale for the total length of `paths`, if that total is inaccurate under the current one.
    pub fn finer_scale(&self, floats: FloatLengths<'_>, paths: &[Path]) -> Option<i32> {
        let total = paths.iter().map(Path::length).fold(Length(0), Length::plus);
        if total >= self.rounding(floats).least_accurate() {
            return None;
        }
        let nonzero = paths.iter().filter(|path| path.length() > Length(0));
        let scale_for_longest = nonzero.map(|path| floats.scale_for(path)).min()?;
        Some(scale_for_longest - paths.len().ilog10() as i32).filter(|&scale| scale > self.scale)
    }

    /// Changes the scale, and restarts from the first path. Takes O(m) time.
    pub fn rescale(&mut self, plan: &QueryPlan, floats: FloatLengths<'_>, scale: i32) {
        debug_assert_ne!(scale, self.scale);
        let rescaled = graph(&self.own_graph, plan).with_lengths(floats.under(scale));
        self.own_rounding = Some(Rounding::of(&rescaled));
        self.own_graph = Some(rescaled);
        self.scale = scale;
        self.is_accurate = false;
        let max_length = self.scaled_max_length(plan);
        self.search.begin_again(graph(&self.own_graph, plan), max_length);
    }

    fn rounding(&self, floats: FloatLengths<'_>) -> Rounding {
        self.own_rounding.unwrap_or(floats.rounding())
    }

    /// The limit on length under the current scale, or [`Length::TOO_LONG`] if there is none.
    pub fn scaled_max_length(&self, plan: &QueryPlan) -> Length {
        let limit = self.max_length.map(|limit| limit.floor(self.scale));
        limit.map_or(Length::TOO_LONG, |limit| self.widen_for_rounding(plan, limit))
    }

    /// Widens a scaled `limit` so that rounding cannot exclude a path whose true length is within it. The
    /// result also admits every path that is too short to be accurate, because only a finer scale can tell
    /// whether such a path is within the limit.
    fn widen_for_rounding(&self, plan: &QueryPlan, limit: Length) -> Length {
        let Some(floats) = plan.network().float_lengths() else { return limit };
        let rounding = self.rounding(floats);
        limit.plus(rounding.error(&plan.graph, limit)).max(rounding.least_accurate().minus(Length(1)))
    }
}

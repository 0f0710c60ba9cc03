//! Alternative routes by the link penalty method.
//!
//! Each round multiplies the lengths of the previous round's links by a factor, and then finds the shortest
//! path again, with ties in the usual order. Penalties only make arcs longer, so the potentials of the
//! unpenalised graph remain valid for A* in every round.

mod lengths;

use foldhash::HashSet;
use lengths::Penalties;

use super::scaled::ScaledSearch;
use crate::error::Result;
use crate::graph::{Length, Node, Path};
use crate::number::Decimal;
use crate::route::query::{QueryPlan, strip_super_ends};
use crate::search::{Budget, CancelToken, LengthenedSearch};

/// A round may find no new path, so the method gives up after this many rounds for each path wanted.
const ROUNDS_PER_PATH: u64 = 10;

/// Continues from the first path of a [`ScaledSearch`], and borrows that search's graph and distances.
#[derive(Default)]
pub(super) struct PenaltySearch {
    search: LengthenedSearch,
    penalties: Penalties,
    /// The path of the latest round, with its unpenalised length.
    path: Path,
    rounds_left: u64,
    /// The nodes and links of each path that has been listed.
    listed: HashSet<(Vec<Node>, Vec<u32>)>,
    /// The budgets that limit the overlap with each listed path.
    overlap_budgets: Vec<Budget>,
    /// The memory that `listed` and `overlap_budgets` use.
    bytes: usize,
}

impl PenaltySearch {
    /// Takes the first path of `shortest` as the result of the first round, and records it as listed.
    pub fn begin(&mut self, plan: &QueryPlan, shortest: &ScaledSearch) {
        self.path.clone_from(&shortest.path);
        self.rounds_left = 0;
        // No penalty changes a length of zero, so every round would find that path again.
        if self.path.length() == Length(0) {
            return;
        }
        self.rounds_left = ROUNDS_PER_PATH * plan.limits.k() - 1;
        self.penalties.restart(plan.network(), &self.path, shortest.scale());
        self.listed.clear();
        self.overlap_budgets.clear();
        self.bytes = 0;
        self.record_if_new(plan, shortest.scale());
    }

    /// Runs rounds until one finds a new path within the limits, and returns that path with its length.
    /// Returns `None` once no rounds are left.
    pub fn next(
        &mut self,
        plan: &QueryPlan,
        shortest: &mut ScaledSearch,
        factor: Decimal,
        token: &mut CancelToken<'_>,
    ) -> Result<Option<(Path, Decimal)>> {
        while self.rounds_left > 0 {
            self.rounds_left -= 1;
            let (network, (graph, distances)) = (plan.network(), shortest.graph_and_distances(plan));
            let Self { search, penalties, path, .. } = self;
            penalties.penalise(network, graph, path, factor);
            // The search fails only if every path overflows. The previous round's path still exists, so
            // this loop ends once the scale is coarse enough for that path.
            while !search.find((graph, distances), &penalties.on(network, graph), path, token)? {
                penalties.coarsen();
            }
            if plan.several_ends.is_some() {
                strip_super_ends(path);
            }

            token.hold(self.bytes)?;
            let is_within_limits = self.path.length() <= shortest.scaled_max_length(plan)
                && self.overlap_budgets.iter().all(|budget| budget.is_kept_by(&self.path));
            if is_within_limits && self.record_if_new(plan, shortest.scale()) {
                return Ok(Some((self.path.clone(), shortest.measure(plan, &self.path)?)));
            }
        }
        Ok(None)
    }

    /// Records the latest round's path as listed. Returns false if it was listed before.
    fn record_if_new(&mut self, plan: &QueryPlan, scale: i32) -> bool {
        if !self.listed.insert((self.path.nodes.clone(), self.path.links.clone())) {
            return false;
        }
        let budget = plan.overlap_budget(&self.path, scale);
        self.bytes += size_of_val(self.path.nodes()) + size_of_val(self.path.links());
        self.bytes += budget.as_ref().map_or(0, Budget::bytes);
        self.overlap_budgets.extend(budget);
        true
    }
}

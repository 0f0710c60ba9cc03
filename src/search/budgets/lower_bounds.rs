//! Lower bounds on the distance to the target under resource constraints, computed as they begin to pay.
//!
//! Each kind costs a few whole trees, and is computed once the labels have cost as much (rent or buy). In
//! order, they are:
//!
//! 1. for each budget, the least amount with which a node can reach the target;
//! 2. [Lagrangian bounds](super::lagrangian), and for a budget that counts links, the exact
//!    [distance for each amount](super::distance_by_amount);
//! 3. for several budgets, the [combinations of amounts](super::feasible_amounts) that can reach the target.

use super::budget::Budget;
use super::distance_by_amount::DistanceByAmount;
use super::feasible_amounts::FeasibleAmounts;
use super::lagrangian::{ITERATIONS, LagrangianBounds};
use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;
use crate::search::dijkstra::{Tree, backward_arcs};
use crate::search::rent_or_buy::RentOrBuy;

/// A label takes about as long as this many arcs of a tree.
const WORK_PER_LABEL: u64 = 8;
/// The first Lagrangian bounds are computed once labels have cost this many whole trees.
const TREES_BEFORE_LAGRANGIAN: u64 = 4;
/// Most searches end after this many tightenings, and would gain nothing from the feasible amounts.
const TIGHTENINGS_BEFORE_FEASIBLE: u32 = 2;
/// After this many doublings a price is out of reach anyway, and more could overflow.
const MOST_DOUBLINGS: u32 = 24;

#[derive(Default)]
pub(super) struct LowerBounds {
    /// The least amount that each node needs to reach the target, for the budgets covered so far. Each
    /// tightening covers one more, until all are.
    least_amounts: Vec<Vec<u64>>,
    lagrangian: LagrangianBounds,
    /// The index of one budget, and the exact distances under that budget alone.
    exact: Option<(usize, DistanceByAmount)>,
    feasible: Option<FeasibleAmounts>,
    labels_since_tightening: u64,
    /// The number of tightenings since the set of budgets last changed, up to `MOST_DOUBLINGS`.
    tightenings: u32,
    tree: Tree,
}

impl LowerBounds {
    pub fn restart(&mut self) {
        self.least_amounts.clear();
        self.lagrangian = LagrangianBounds::default();
        self.exact = None;
        self.feasible = None;
        self.note_new_budget();
    }

    /// Starts the schedule of tightenings again. The bounds so far stay valid under one more budget.
    pub fn note_new_budget(&mut self) {
        (self.labels_since_tightening, self.tightenings) = (0, 0);
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        let least_amounts: usize = self.least_amounts.iter().map(|all| size_of_val(all.as_slice())).sum();
        let exact = self.exact.as_ref().map_or(0, |(_, exact)| exact.bytes());
        least_amounts + exact + self.feasible.as_ref().map_or(0, FeasibleAmounts::bytes)
    }

    /// The best lower bound on the distance from `slot`, or `None` if the amounts `left` cannot suffice.
    #[inline]
    pub fn get(&self, context: &Context<'_>, slot: Slot, left: &[u64]) -> Option<Length> {
        if left.iter().zip(&self.least_amounts).any(|(&left, least)| left < least[slot.index()]) {
            return None;
        }
        if self.feasible.as_ref().is_some_and(|feasible| !feasible.admits(slot, left)) {
            return None;
        }
        let exact =
            self.exact.as_ref().map_or(Length(0), |(budget, exact)| exact.distance(slot, left[*budget]));
        Some(context.distance(slot).max(exact).max(self.lagrangian.least_distance(slot, left)))
    }

    /// Counts the labels of a search that has ended.
    pub fn count_labels(&mut self, labels: u64) {
        self.labels_since_tightening += labels;
    }

    /// Whether the earlier labels and the `running` search's have cost as much as tighter bounds would. The
    /// price doubles with each tightening.
    #[inline]
    pub fn should_tighten(&self, context: &Context<'_>, budget_count: usize, running: u64) -> bool {
        let lacks_least_amounts = self.least_amounts.len() < budget_count;
        let trees = if lacks_least_amounts { 1 } else { TREES_BEFORE_LAGRANGIAN << self.tightenings };
        let rent = (self.labels_since_tightening + running) * WORK_PER_LABEL;
        // Tightening restarts the search, so a test that always bought would never get to the end of it.
        let rule = if self.tightenings == 0 { context.rent_or_buy } else { RentOrBuy::BreakEven };
        rule.should_buy(rent, trees * context.graph.size())
    }

    /// Computes the next kind of bounds, which takes a few whole trees. `origin` and `latest` are the first
    /// and the last label of the search, each as its node and its amounts left.
    pub fn tighten(
        &mut self,
        context: &Context<'_>,
        budgets: &[Budget],
        [origin, latest]: [(Slot, &[u64]); 2],
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let graph = context.graph;
        self.labels_since_tightening = 0;
        if let Some(budget) = budgets.get(self.least_amounts.len()) {
            let arcs = backward_arcs(graph, |tail, hop: &Hop| Length(budget.used_by(tail, hop)));
            self.tree.grow_whole(&arcs, context.distances.target(), token)?;
            self.least_amounts.push(graph.slots().map(|slot| self.tree.distance(slot).0).collect());
            return Ok(());
        }
        self.tightenings = (self.tightenings + 1).min(MOST_DOUBLINGS);
        // An attempt at a table may take about as long as all the labels so far.
        let allowance = (ITERATIONS * graph.size()) << self.tightenings;
        if self.exact.is_none()
            && let Some((index, budget)) = tightest_count(budgets)
        {
            self.exact =
                DistanceByAmount::new(context, budget, allowance, token)?.map(|exact| (index, exact));
        }
        if self.exact.is_some() && budgets.len() == 1 {
            self.lagrangian = LagrangianBounds::default();
            return Ok(());
        }
        // For a single budget, the least amounts already are the feasible ones.
        let covered = self.feasible.as_ref().map_or(1, FeasibleAmounts::budget_count);
        let is_due = self.tightenings > TIGHTENINGS_BEFORE_FEASIBLE || context.rent_or_buy.is_forced();
        if is_due && covered < budgets.len() {
            self.feasible =
                FeasibleAmounts::new(context, budgets, allowance, token)?.or(self.feasible.take());
        }
        // The origin's multipliers choose between routes far apart, and say little about the variants of one.
        // The latest label is most likely where labels pile up.
        let label = if self.tightenings == 1 { origin } else { latest };
        self.lagrangian.improve(context, budgets, label, &mut self.tree, token)
    }
}

/// Of the budgets that count arcs, the one with the least limit, and its index.
fn tightest_count(budgets: &[Budget]) -> Option<(usize, &Budget)> {
    let counting = budgets.iter().enumerate().filter(|(_, budget)| budget.counts_arcs());
    counting.min_by_key(|(_, budget)| budget.most)
}

//! For several budgets, each node's Pareto set of the amounts with which it can reach the target at all.
//!
//! This proves infeasibility where the other bounds cannot: if a node has two paths to the target, and each
//! breaks a different budget, neither the least amounts nor any multipliers show it. Lengths play no part, so
//! the sets stay small where most arcs use nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::TABLE_MEMORY_DIVISOR;
use super::amount_table::AmountTable;
use super::budget::{Budget, uses};
use crate::error::Result;
use crate::graph::{Hop, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;

pub(super) struct FeasibleAmounts {
    budget_count: usize,
    /// For each node, rows of amounts end to end. No row of a node dominates another.
    lists: Vec<Vec<u64>>,
    row_count: usize,
}

/// Whether no amount is above its counterpart in `most`.
fn is_within(amounts: &[u64], most: impl IntoIterator<Item = u64>) -> bool {
    amounts.iter().zip(most).all(|(&amount, most)| amount <= most)
}

impl FeasibleAmounts {
    /// Runs a multi-criteria Dijkstra from the target. Returns `None` if that would take more than `allowance`
    /// work, or too much memory.
    pub fn new(
        context: &Context<'_>,
        budgets: &[Budget],
        allowance: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<Option<Self>> {
        let (graph, target) = (context.graph, context.distances.target());
        let lists = vec![Vec::new(); graph.slot_count()];
        let mut all = Self { budget_count: budgets.len(), lists, row_count: 0 };
        let mut row = vec![0; budgets.len()];
        let mut queued = AmountTable::default();
        queued.restart(budgets.len());
        queued.push(&row);
        // Rows come out by their sum, and so each comes before all the rows that it dominates.
        let mut heap = BinaryHeap::from([Reverse((0_u128, 0, target))]);
        let mut work = 0;
        while let Some(Reverse((_, index, slot))) = heap.pop() {
            let is_new = !all.admits(slot, queued.row(index));
            if is_new {
                all.lists[slot.index()].extend_from_slice(queued.row(index));
                all.row_count += 1;
            }
            let goes_on = is_new && (graph.is_through(slot) || slot == target);
            let mut step_work = all.work_at(slot);
            for hop in if goes_on { graph.backward.hops(slot) } else { &[] } {
                let forward = Hop { to: slot, ..*hop };
                let sums = uses(budgets, hop.to, &forward).zip(queued.row(index));
                row.clear();
                row.extend(sums.map(|(own, &later)| own.saturating_add(later)));
                step_work += all.work_at(hop.to);
                if is_within(&row, budgets.iter().map(|budget| budget.most)) && !all.admits(hop.to, &row) {
                    let sum = row.iter().copied().map(u128::from).sum();
                    heap.push(Reverse((sum, queued.row_count(), hop.to)));
                    queued.push(&row);
                }
            }
            token.spend(step_work)?;
            work += step_work;
            if work >= allowance || all.bytes() + queued.bytes() > token.max_memory() / TABLE_MEMORY_DIVISOR {
                return Ok(None);
            }
        }
        Ok(Some(all))
    }

    /// The number of budgets that the table covers. The search may have gained more since it was made.
    pub fn budget_count(&self) -> usize {
        self.budget_count
    }

    pub fn bytes(&self) -> usize {
        self.row_count * self.budget_count * size_of::<u64>()
    }

    /// Whether some path from `slot` keeps to the amounts `left`. Takes time linear in the node's rows.
    #[inline]
    pub fn admits(&self, slot: Slot, left: &[u64]) -> bool {
        let mut rows = self.lists[slot.index()].chunks_exact(self.budget_count);
        rows.any(|row| is_within(row, left.iter().copied()))
    }

    /// The work of one call of `admits`.
    fn work_at(&self, slot: Slot) -> u64 {
        /// Comparing this many amounts is one unit of work.
        const AMOUNTS_PER_ARC: usize = 16;
        1 + (self.lists[slot.index()].len() / AMOUNTS_PER_ARC) as u64
    }
}

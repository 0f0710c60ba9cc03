//! For several budgets, the amounts with which each node can reach the goal at all.
//!
//! Where the only two ways on each break another budget, no need of one budget shows that, and neither
//! does any price. Lengths play no part here, so there are few entries where most arcs use nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::TABLE_MEMORY_SHARE;
use super::budget::{Budget, uses};
use super::ledger::Ledger;
use crate::error::Result;
use crate::graph::{Hop, Slot};
use crate::search::bounds::Scene;
use crate::search::watch::Watch;

pub(super) struct JointNeeds {
    budget_count: usize,
    /// For each node, what its ways to the goal use: rows end to end, none within another.
    lists: Vec<Vec<u64>>,
    row_count: usize,
}

fn is_within(amounts: &[u64], most: impl IntoIterator<Item = u64>) -> bool {
    amounts.iter().zip(most).all(|(&amount, most)| amount <= most)
}

impl JointNeeds {
    /// `None` if that takes more than `allowance` work, or too much memory.
    pub fn new(
        scene: &Scene<'_>,
        budgets: &[Budget],
        allowance: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>> {
        let (graph, goal) = (scene.graph, scene.distances.goal());
        let lists = vec![Vec::new(); graph.slot_count()];
        let mut all = Self { budget_count: budgets.len(), lists, row_count: 0 };
        let mut row = vec![0; budgets.len()];
        let mut offered = Ledger::default();
        offered.restart(budgets.len());
        offered.push(&row);
        // By the sum of a row, so that it comes before every row that it is within.
        let mut heap = BinaryHeap::from([Reverse((0_u128, 0, goal))]);
        let mut work = 0;
        while let Some(Reverse((_, index, slot))) = heap.pop() {
            let is_new = !all.admits(slot, offered.row(index));
            if is_new {
                all.lists[slot.index()].extend_from_slice(offered.row(index));
                all.row_count += 1;
            }
            let goes_on = is_new && (graph.is_through(slot) || slot == goal);
            let mut step_work = all.work_at(slot);
            for hop in if goes_on { graph.backward.hops(slot) } else { &[] } {
                let forward = Hop { to: slot, ..*hop };
                let sums = uses(budgets, hop.to, &forward).zip(offered.row(index));
                row.clear();
                row.extend(sums.map(|(own, &later)| own.saturating_add(later)));
                step_work += all.work_at(hop.to);
                if is_within(&row, budgets.iter().map(|budget| budget.most)) && !all.admits(hop.to, &row) {
                    let sum = row.iter().copied().map(u128::from).sum();
                    heap.push(Reverse((sum, offered.row_count(), hop.to)));
                    offered.push(&row);
                }
            }
            watch.spend(step_work)?;
            work += step_work;
            if work >= allowance || all.bytes() + offered.bytes() > watch.max_memory() / TABLE_MEMORY_SHARE {
                return Ok(None);
            }
        }
        Ok(Some(all))
    }

    /// These are the first of a search's budgets. More may have been added since.
    pub fn budget_count(&self) -> usize {
        self.budget_count
    }

    pub fn bytes(&self) -> usize {
        self.row_count * self.budget_count * size_of::<u64>()
    }

    /// Whether some way from `slot` keeps to `left`. Takes time as the number of its rows.
    #[inline]
    pub fn admits(&self, slot: Slot, left: &[u64]) -> bool {
        let mut rows = self.lists[slot.index()].chunks_exact(self.budget_count);
        rows.any(|row| is_within(row, left.iter().copied()))
    }

    /// Of one call of `admits`.
    fn work_at(&self, slot: Slot) -> u64 {
        const AMOUNTS_PER_ARC: usize = 16;
        1 + (self.lists[slot.index()].len() / AMOUNTS_PER_ARC) as u64
    }
}

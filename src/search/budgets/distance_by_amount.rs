//! For one budget, each node's Pareto set of (amount used, distance to the target), by a bicriteria Dijkstra.
//!
//! It gives the exact constrained distance for any amount left. A node has at most one entry for each amount,
//! so the table has polynomial size when the budget counts links.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::TABLE_MEMORY_DIVISOR;
use super::budget::Budget;
use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::context::Context;

pub(super) struct DistanceByAmount {
    /// For each node, its entries by rising amount and so by falling distance.
    lists: Vec<Vec<(u64, Length)>>,
    entry_count: usize,
}

impl DistanceByAmount {
    /// Returns `None` if the table would take more than `allowance` work, or too much memory.
    pub fn new(
        context: &Context<'_>,
        budget: &Budget,
        allowance: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<Option<Self>> {
        let (graph, target) = (context.graph, context.distances.target());
        let mut all = Self { lists: vec![Vec::new(); graph.slot_count()], entry_count: 0 };
        let mut heap = BinaryHeap::from([Reverse((0_u64, Length(0), target))]);
        let mut work = 0;
        while let Some(Reverse((amount, distance, slot))) = heap.pop() {
            token.spend(1)?;
            if !all.improves(slot, distance) {
                continue;
            }
            all.lists[slot.index()].push((amount, distance));
            all.entry_count += 1;
            let hops = if graph.is_through(slot) || slot == target { graph.backward.hops(slot) } else { &[] };
            for hop in hops {
                let amount = amount.saturating_add(budget.used_by(hop.to, &Hop { to: slot, ..*hop }));
                let distance = distance.plus(hop.length);
                if amount <= budget.most && all.improves(hop.to, distance) {
                    heap.push(Reverse((amount, distance, hop.to)));
                }
            }
            token.spend(hops.len() as u64)?;
            work += hops.len() as u64 + 1;
            if work >= allowance || all.bytes() > token.max_memory() / TABLE_MEMORY_DIVISOR {
                return Ok(None);
            }
        }
        Ok(Some(all))
    }

    pub fn bytes(&self) -> usize {
        self.entry_count * size_of::<(u64, Length)>()
    }

    #[inline]
    fn improves(&self, slot: Slot, distance: Length) -> bool {
        self.lists[slot.index()].last().is_none_or(|&(_, best)| distance < best)
    }

    /// The distance from `slot` with this amount `left`, or the trivial bound 0 if no path keeps to it.
    #[inline]
    pub fn distance(&self, slot: Slot, left: u64) -> Length {
        let list = &self.lists[slot.index()];
        let affordable = &list[..list.partition_point(|&(amount, _)| amount <= left)];
        affordable.last().map_or(Length(0), |&(_, distance)| distance)
    }
}

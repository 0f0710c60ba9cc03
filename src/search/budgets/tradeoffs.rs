//! For one budget, each node's exact distance to the goal with any amount of it left.
//!
//! A node has at most one entry for each amount, so this is polynomial for a limit on hops.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::TABLE_MEMORY_SHARE;
use super::budget::Budget;
use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::bounds::Scene;
use crate::search::watch::Watch;

pub(super) struct Tradeoffs {
    /// For each node, rising amounts and the falling distances that they allow.
    lists: Vec<Vec<(u64, Length)>>,
    entry_count: usize,
}

impl Tradeoffs {
    /// `None` if that takes more than `allowance` work, or too much memory.
    pub fn new(
        scene: &Scene<'_>,
        budget: &Budget,
        allowance: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>> {
        let (graph, goal) = (scene.graph, scene.distances.goal());
        let mut all = Self { lists: vec![Vec::new(); graph.slot_count()], entry_count: 0 };
        let mut heap = BinaryHeap::from([Reverse((0_u64, Length(0), goal))]);
        let mut work = 0;
        while let Some(Reverse((amount, distance, slot))) = heap.pop() {
            watch.spend(1)?;
            if !all.improves(slot, distance) {
                continue;
            }
            all.lists[slot.index()].push((amount, distance));
            all.entry_count += 1;
            let hops = if graph.is_through(slot) || slot == goal { graph.backward.hops(slot) } else { &[] };
            for hop in hops {
                let amount = amount.saturating_add(budget.used_by(hop.to, &Hop { to: slot, ..*hop }));
                let distance = distance.plus(hop.length);
                if amount <= budget.most && all.improves(hop.to, distance) {
                    heap.push(Reverse((amount, distance, hop.to)));
                }
            }
            watch.spend(hops.len() as u64)?;
            work += hops.len() as u64 + 1;
            if work >= allowance || all.bytes() > watch.max_memory() / TABLE_MEMORY_SHARE {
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

    /// 0 where `left` is too little for any way.
    #[inline]
    pub fn distance(&self, slot: Slot, left: u64) -> Length {
        let list = &self.lists[slot.index()];
        let affordable = &list[..list.partition_point(|&(amount, _)| amount <= left)];
        affordable.last().map_or(Length(0), |&(_, distance)| distance)
    }
}

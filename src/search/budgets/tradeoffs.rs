//! For one budget, each node's exact distance to the goal with any amount of it left.
//!
//! A node has at most one entry for each amount, so this is polynomial for a limit on hops.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::bounds::Scene;
use crate::search::watch::Watch;

pub(super) struct Tradeoffs {
    /// For each node, rising amounts and the falling distances that they allow.
    lists: Vec<Vec<(u64, Length)>>,
    pub bytes: usize,
}

impl Tradeoffs {
    /// `None` if that takes more than `allowance` work, or a quarter of the memory.
    pub fn new(
        scene: &Scene<'_>,
        uses: &[u64],
        most: u64,
        mut allowance: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>> {
        let (graph, goal) = (scene.graph, scene.distances.goal());
        let mut all = Self { lists: vec![Vec::new(); graph.slot_count()], bytes: 0 };
        let mut heap = BinaryHeap::from([Reverse((0, Length(0), goal))]);
        while let Some(Reverse((amount, distance, slot))) = heap.pop() {
            if !all.improves(slot, distance) {
                continue;
            }
            all.lists[slot.index()].push((amount, distance));
            all.bytes += size_of::<(u64, Length)>();
            let hops = if graph.is_through(slot) || slot == goal { graph.backward.hops(slot) } else { &[] };
            for hop in hops {
                let amount = amount.saturating_add(uses[Hop { to: slot, ..*hop }.key(hop.to)]);
                if amount <= most && all.improves(hop.to, distance.plus(hop.length)) {
                    heap.push(Reverse((amount, distance.plus(hop.length), hop.to)));
                }
            }
            allowance = allowance.saturating_sub(hops.len() as u64 + 1);
            if allowance == 0 || all.bytes > watch.max_memory() / 4 {
                return Ok(None);
            }
            if all.bytes.is_multiple_of(1 << 18) {
                watch.pulse()?;
            }
        }
        Ok(Some(all))
    }

    #[inline]
    fn improves(&self, slot: Slot, distance: Length) -> bool {
        self.lists[slot.index()].last().is_none_or(|&(_, best)| distance < best)
    }

    /// 0 where `left` is too little for any way.
    #[inline]
    pub fn distance(&self, slot: Slot, left: u64) -> Length {
        let list = &self.lists[slot.index()];
        list[..list.partition_point(|&(amount, _)| amount <= left)]
            .last()
            .map_or(Length(0), |&(_, distance)| distance)
    }
}

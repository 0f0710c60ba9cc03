//! The witness search, which finds the shortcuts that contracting one node needs.
//!
//! The path through the node between two of its neighbours needs no shortcut if it has a *witness*: a path
//! around the node that is no longer. The search is limited, and giving up only adds a needless shortcut.
//!
//! The nodes of a round are contracted at the same time, so two of them could each be the other's witness. To
//! prevent that, a witness that passes through a node of the round with a smaller slot must be strictly shorter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::remaining_graph::{Neighbour, RemainingGraph, Shortcut};
use super::weight::Weight;
use crate::graph::Slot;
use crate::search::scratch::SlotMap;

/// A search may look at this many arcs for each neighbour of the node. With far fewer, needless
/// shortcuts pile up, and contraction gets slower.
const ARCS_PER_NEIGHBOUR: usize = 256;
/// These arcs are in the cache, so several of them make one unit of work.
const ARCS_PER_WORK: u64 = 4;

/// A path's weight in the high 31 bits. The low bit is set if it must be strictly shorter to be a witness.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u32);

impl Key {
    #[inline]
    fn new(weight: Weight, is_strict: bool) -> Self {
        debug_assert_ne!(weight, Weight::NONE);
        Self(weight.0 << 1 | u32::from(is_strict))
    }

    #[inline]
    fn weight(self) -> Weight {
        Weight(self.0 >> 1)
    }

    #[inline]
    fn is_strict(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The node to be contracted, and what the search needs to know of its round.
pub(super) struct Examined<'a, F> {
    pub remaining: &'a RemainingGraph,
    pub node: Slot,
    pub is_in_round: F,
    /// Every arc has a reverse arc of the same weight, so one search serves both directions.
    pub is_symmetric: bool,
}

/// One thread's scratch space.
#[derive(Default)]
pub(super) struct WitnessSearch {
    keys: SlotMap<Key>,
    queue: BinaryHeap<Reverse<u64>>,
    /// The neighbours that have no witness yet, each with the weight of its path through the node. The
    /// farthest is last.
    heads: Vec<(Weight, Slot)>,
    arc_count: u64,
}

impl WitnessSearch {
    /// Appends the shortcuts that the node needs. Takes one limited Dijkstra for each neighbour.
    pub fn list_shortcuts(
        &mut self,
        examined: &Examined<'_, impl Fn(Slot) -> bool>,
        shortcuts: &mut Vec<Shortcut>,
    ) {
        let row = &examined.remaining[examined.node];
        self.arc_count += (row.len() * row.len()) as u64;
        for (index, tail) in row.iter().enumerate() {
            let heads = if examined.is_symmetric { &row[index + 1..] } else { row };
            let heads = heads.iter().filter(|head| head.slot != tail.slot);
            self.heads.clear();
            self.heads.extend(heads.map(|head| (tail.from.plus(head.to), head.slot)));
            self.heads.retain(|&(through, _)| through != Weight::NONE);
            self.heads.sort_unstable();
            self.search(examined, tail.slot);
            for &(through, slot) in self.heads.iter().filter(|&&head| !self.has_witness(head)) {
                let from = if examined.is_symmetric { through } else { Weight::NONE };
                shortcuts.push(Shortcut { one: tail.slot, other: Neighbour { slot, to: through, from } });
            }
        }
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.arc_count) / ARCS_PER_WORK
    }

    #[inline]
    fn has_witness(&self, (through, head): (Weight, Slot)) -> bool {
        self.keys.get(head).is_some_and(|key| key <= Key::new(through, false))
    }

    /// Drops the farthest heads while they have witnesses, and returns the weight of the next.
    #[inline]
    fn drop_witnessed(&mut self) -> Option<Weight> {
        while self.has_witness(*self.heads.last()?) {
            self.heads.pop();
        }
        self.heads.last().map(|&(through, _)| through)
    }

    fn search(&mut self, examined: &Examined<'_, impl Fn(Slot) -> bool>, tail: Slot) {
        let Examined { remaining, node, .. } = *examined;
        self.keys.clear(remaining.slot_count());
        self.queue.clear();
        // No key is smaller than this, so no path leads through the node.
        self.keys.insert(node, Key::default());
        self.relax(tail, Key::default());
        let mut arcs_left = ARCS_PER_NEIGHBOUR * remaining[node].len();
        while let Some(farthest) = self.drop_witnessed()
            && let Some(Reverse(nearest)) = self.queue.pop()
        {
            let (key, slot) = (Key((nearest >> u32::BITS) as u32), Slot(nearest as u32));
            if self.keys.get(slot) != Some(key) {
                continue;
            }
            let row = &remaining[slot];
            if key.weight() > farthest || row.len() > arcs_left {
                break;
            }
            arcs_left -= row.len();
            self.arc_count += row.len() as u64 + 1;
            let is_strict = key.is_strict() || (slot < node && (examined.is_in_round)(slot));
            for next in row {
                let weight = key.weight().plus(next.to);
                if weight <= farthest {
                    self.relax(next.slot, Key::new(weight, is_strict));
                }
            }
        }
    }

    #[inline(always)]
    fn relax(&mut self, slot: Slot, key: Key) {
        if self.keys.get(slot).is_none_or(|known| key < known) {
            self.keys.insert(slot, key);
            self.queue.push(Reverse(u64::from(key.0) << u32::BITS | u64::from(slot.0)));
        }
    }
}

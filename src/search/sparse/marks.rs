//! A set of slots that empties in constant time.

use crate::graph::Slot;

#[derive(Default)]
pub(super) struct Marks {
    stamps: Vec<u32>,
    /// The stamp of the members. Never 0 once cleared.
    current: u32,
}

impl Marks {
    /// Empties the set, and makes room for `slot_count` slots.
    pub fn clear(&mut self, slot_count: usize) {
        if self.stamps.len() < slot_count || self.current == u32::MAX {
            (self.stamps, self.current) = (vec![0; slot_count], 0);
        }
        self.current += 1;
    }

    #[inline]
    pub fn contains(&self, slot: Slot) -> bool {
        self.stamps[slot.index()] == self.current
    }

    /// Whether `slot` is new.
    #[inline]
    pub fn insert(&mut self, slot: Slot) -> bool {
        std::mem::replace(&mut self.stamps[slot.index()], self.current) != self.current
    }

    #[inline]
    pub fn remove(&mut self, slot: Slot) {
        self.stamps[slot.index()] = 0;
    }
}

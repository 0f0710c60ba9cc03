//! Scratch memory that one search after another reuses, so that a query need not allocate or clear O(n).

use crate::graph::Slot;

/// Empties a reused vector, and frees the memory that one unusually large search made it take.
#[inline(always)]
pub(super) fn clear_scratch<T>(scratch: &mut Vec<T>) {
    /// Enough for ordinary searches never to allocate again.
    const KEPT_BYTES: usize = 16 << 20;
    /// A new searcher of a small graph would spend 1/20 of its time on growing its vectors to this length.
    const FIRST_ROOM: usize = 64;
    scratch.clear();
    scratch.shrink_to(KEPT_BYTES / size_of::<T>());
    scratch.reserve(FIRST_ROOM);
}

/// A map from slots to values. Each entry has a timestamp, so the map is emptied in O(1) time.
#[derive(Default)]
pub(super) struct SlotMap<T> {
    entries: Vec<(u32, T)>,
    /// The timestamp of the entries that are in the map. It is above 0 after the first `clear`.
    current: u32,
}

impl<T: Copy + Default> SlotMap<T> {
    /// Empties the map, and makes room for `slot_count` slots.
    #[inline]
    pub fn clear(&mut self, slot_count: usize) {
        if self.entries.len() < slot_count || self.current == u32::MAX {
            self.entries = vec![Default::default(); slot_count];
            self.current = 0;
        }
        self.current += 1;
    }

    #[inline]
    pub fn get(&self, slot: Slot) -> Option<T> {
        let (stamp, value) = self.entries[slot.index()];
        (stamp == self.current).then_some(value)
    }

    #[inline]
    pub fn contains(&self, slot: Slot) -> bool {
        self.get(slot).is_some()
    }

    /// Returns the value that `slot` had before, if any.
    #[inline]
    pub fn insert(&mut self, slot: Slot, value: T) -> Option<T> {
        let (stamp, old) = std::mem::replace(&mut self.entries[slot.index()], (self.current, value));
        (stamp == self.current).then_some(old)
    }
}

//! Memory that one search after another reuses.

use crate::graph::Slot;

/// Empties reused scratch space, and gives back what one unusually large search took.
#[inline(always)]
pub(super) fn clear_scratch<T>(scratch: &mut Vec<T>) {
    const KEPT_BYTES: usize = 16 << 20;
    // A new searcher of a small graph would spend a twentieth of its time on growing to this.
    const FIRST_ROOM: usize = 64;
    scratch.clear();
    scratch.shrink_to(KEPT_BYTES / size_of::<T>());
    scratch.reserve(FIRST_ROOM);
}

/// A map from slots that empties in constant time.
#[derive(Default)]
pub(super) struct SlotMap<T> {
    entries: Vec<(u32, T)>,
    /// The stamp of the members. Never 0 once cleared.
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

    /// Gives the value that it replaces.
    #[inline]
    pub fn insert(&mut self, slot: Slot, value: T) -> Option<T> {
        let (stamp, old) = std::mem::replace(&mut self.entries[slot.index()], (self.current, value));
        (stamp == self.current).then_some(old)
    }
}

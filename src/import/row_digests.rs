//! Remembers a hash of the cells that are not kept, so that rows which differ there do not count as repeats.

use std::hash::{BuildHasher, Hasher};

use foldhash::quality::FixedState;

use crate::network::Row;

pub(super) struct RowDigests {
    columns: Vec<usize>,
    /// One for each row, or none at all if there are no `columns`. A collision costs only a needless warning.
    digests: Vec<u32>,
}

impl RowDigests {
    pub fn new(columns: Vec<usize>) -> Self {
        Self { columns, digests: Vec::new() }
    }

    #[inline(always)]
    pub fn push(&mut self, row: &(impl Row + ?Sized)) {
        if self.columns.is_empty() {
            return;
        }
        let mut hasher = FixedState::default().build_hasher();
        row.hash_cells(&self.columns, &mut hasher);
        self.digests.push(hasher.finish() as u32);
    }

    pub fn get(&self, link: u32) -> Option<u32> {
        self.digests.get(link as usize - 1).copied()
    }
}

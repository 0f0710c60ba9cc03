//! A key and an index packed into one integer, which makes the standard `BinaryHeap` a fast min-heap.

use std::cmp::Reverse;

use crate::graph::Length;

/// The key is in the high 64 bits and the index in the low ones, so two entries compare without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct HeapEntry(Reverse<u128>);

impl HeapEntry {
    #[inline]
    pub fn new(key: Length, index: u32) -> Self {
        Self(Reverse(u128::from(key.0) << u64::BITS | u128::from(index)))
    }

    #[inline]
    pub fn key(self) -> Length {
        Length((self.0.0 >> u64::BITS) as u64)
    }

    #[inline]
    pub fn index(self) -> u32 {
        self.0.0 as u32
    }
}

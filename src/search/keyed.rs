//! An entry for the standard library's heap.

use std::cmp::Reverse;

use crate::graph::Length;

/// A length above a number in one integer, which compares without a branch. The least comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Keyed(Reverse<u128>);

impl Keyed {
    #[inline]
    pub fn new(length: Length, number: u32) -> Self {
        Self(Reverse(u128::from(length.0) << u64::BITS | u128::from(number)))
    }

    #[inline]
    pub fn length(self) -> Length {
        Length((self.0.0 >> u64::BITS) as u64)
    }

    #[inline]
    pub fn number(self) -> u32 {
        self.0.0 as u32
    }
}

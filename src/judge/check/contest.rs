//! The contest's limits, and the sizes that an input reaches.

use std::ops::{AddAssign, RangeInclusive};

pub(super) const NODES: RangeInclusive<u64> = 2..=50;
pub(super) const RANKS: RangeInclusive<u64> = 1..=200;
pub(super) const LENGTHS: RangeInclusive<u64> = 1..=10_000;

/// The numbers of arcs that a dataset of this many `nodes` may have.
pub(super) fn arc_counts(nodes: u64) -> RangeInclusive<u64> {
    0..=nodes.saturating_mul(nodes.saturating_sub(1))
}

/// The sizes of some datasets.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    pub datasets: u64,
    pub arcs: u64,
    /// The largest n, m and k.
    pub largest: [u64; 3],
}

impl AddAssign for Counts {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.datasets += other.datasets;
        self.arcs += other.arcs;
        for (largest, number) in self.largest.iter_mut().zip(other.largest) {
            *largest = number.max(*largest);
        }
    }
}

//! A place between two items of a run, from which a later run can go on.

use twox_hash::XxHash3_64;

/// The items, such as datasets or pairs, that a run has passed.
///
/// Checkpoints store these values, so the way in which they are computed is part of their format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Milestone {
    /// The number of the last item, counted from 1. It is 0 if there is none.
    pub item: u64,
    /// The sum of the items' hashes, each seeded by the item's number. A sum does not depend on where batches
    /// were cut, and workers can compute its parts.
    pub digest: u64,
}

impl Milestone {
    /// Moves past the item of this `number`.
    #[inline]
    pub fn pass(&mut self, number: u64, content: &[u8]) {
        self.join(Self { item: number, digest: XxHash3_64::oneshot_with_seed(number, content) });
    }

    /// Moves past all the items of `later`.
    #[inline]
    pub fn join(&mut self, later: Self) {
        self.item = self.item.max(later.item);
        self.digest = self.digest.wrapping_add(later.digest);
    }
}

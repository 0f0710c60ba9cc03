//! Integer keys that put equally long paths in lexicographic order, without comparing them node by node.
//!
//! A sidetrack to a smaller node than the suffix's own next one sorts before the suffix, and the nearer it is
//! to the source, the earlier. A sidetrack to a greater node sorts after it, and the nearer, the later:
//!
//! ```text
//!       -3 -2      -1          sidetracks to smaller nodes
//!        ╲ ╱       ╱
//!         a ───── b ───── c ───── target
//!         ╲               ╱ ╲
//!          2             0   1     sidetracks to greater nodes
//! ```
//!
//! Numbered outward from the target like this, a sidetrack's [`LexicographicRank`] depends only on the nodes
//! from its own on. So it is the same in every suffix that ends with those, and can be kept in a shared heap.

/// A sidetrack's place in the lexicographic order of all sidetracks off one suffix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LexicographicRank(i32);

impl LexicographicRank {
    /// Whether the sidetrack's paths sort before the suffix that they leave.
    #[inline]
    pub fn is_before_suffix(self) -> bool {
        self.0 < 0
    }
}

/// How many sidetracks off one suffix sort before it and after it. A graph has fewer than 2³¹ arcs.
#[derive(Clone, Copy, Default)]
pub(super) struct SidetrackCounts {
    before: u32,
    after: u32,
    /// The lexicographic position of the suffix's first arc among the arcs out of its first node.
    own_position: u32,
    /// The degree of that node in the pruned graph.
    pub degree: u32,
}

impl SidetrackCounts {
    /// The counts for a suffix with one more node in front.
    #[inline]
    pub fn with_node_in_front(self, own_position: u32, degree: u32) -> Self {
        debug_assert!(own_position < degree);
        let greater = degree - own_position - 1;
        Self { before: self.before + own_position, after: self.after + greater, own_position, degree }
    }

    /// The rank of the arc at this lexicographic `position` out of the suffix's first node.
    #[inline]
    pub fn rank(self, position: u32) -> LexicographicRank {
        debug_assert_ne!(position, self.own_position);
        if position < self.own_position {
            LexicographicRank(position as i32 - self.before as i32)
        } else {
            LexicographicRank((self.after - (self.degree - position)) as i32)
        }
    }
}

/// A path's sequence of sidetracks in 64 bits. Two queued paths with different keys sort as their keys do.
///
/// From the top bit down, each sidetrack is written as its position among those that could have been taken.
/// A 1 marks the end, and sidetracks that do not fit are cut off.
#[derive(Clone, Copy)]
pub(super) struct SortKey(u64);

impl Default for SortKey {
    /// The key of the first path, which has no sidetracks.
    fn default() -> Self {
        Self(1 << (u64::BITS - 1))
    }
}

impl SortKey {
    /// The key as a number, which is never 0.
    #[inline]
    pub fn bits(self) -> u64 {
        self.0
    }

    /// Appends a sidetrack of this `rank`, off a spur path that has these `counts`.
    ///
    /// Five sidetracks need three bits, so the one at position 2 turns `1000…` into `010 1000…`. One at
    /// position 1 of two then gives `010 1 1000…`.
    #[inline]
    pub fn with_sidetrack(self, rank: LexicographicRank, counts: SidetrackCounts) -> Self {
        let position = u64::from(counts.before.wrapping_add_signed(rank.0));
        let width = u32::BITS - (counts.before + counts.after - 1).leading_zeros();
        let free = self.0.trailing_zeros();
        let kept_width = width.min(free);
        let position_and_end = (position >> (width - kept_width)) << 1 | 1;
        Self(self.0 ^ (1 << free) | position_and_end << (free - kept_width))
    }
}

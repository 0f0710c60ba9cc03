//! Dictionary order among paths, as numbers.
//!
//! A turn by a smaller hop than its way's own sorts before that way, and the sooner it comes, the
//! earlier it sorts. A turn by a greater hop sorts after, and the sooner it comes, the later:
//!
//! ```text
//!       -3 -2      -1          smaller hops
//!        ╲ ╱       ╱
//!         a ───── b ───── c ───── goal
//!         ╲               ╱ ╲
//!          2             0   1     greater hops
//! ```
//!
//! Counted outward from the way like this, a turn's [`Order`] depends only on the legs from its own on.
//! So it holds for every way that ends so.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Order(i32);

impl Order {
    #[inline]
    pub fn is_before_way(self) -> bool {
        self.0 < 0
    }
}

/// The turns off one way. There are fewer than 2³¹, as there are hops.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    before: u32,
    after: u32,
    /// The place of the first leg's hop among its node's steps, and how many of those there are.
    own_place: u32,
    step_count: u32,
}

impl Tally {
    /// For a way with one more leg in front.
    #[inline]
    pub fn with_leg(self, own_place: u32, step_count: u32) -> Self {
        debug_assert!(own_place < step_count);
        let greater = step_count - own_place - 1;
        Self { before: self.before + own_place, after: self.after + greater, own_place, step_count }
    }

    /// Of the first leg's node.
    #[inline]
    pub fn step_count(self) -> u32 {
        self.step_count
    }

    /// For the step at `place` off the first leg.
    #[inline]
    pub fn order(self, place: u32) -> Order {
        debug_assert_ne!(place, self.own_place);
        if place < self.own_place {
            Order(place as i32 - self.before as i32)
        } else {
            Order((self.after - (self.step_count - place)) as i32)
        }
    }
}

/// A path's turns from the top bit down, each as its place among those that there were, and then a 1.
/// Turns that do not fit are cut off. Two waiting paths whose digests differ sort as those do.
#[derive(Clone, Copy)]
pub(super) struct Digest(u64);

impl Default for Digest {
    /// Of the first path, which has no turns.
    fn default() -> Self {
        Self(1 << (u64::BITS - 1))
    }
}

impl Digest {
    /// Never 0.
    #[inline]
    pub fn bits(self) -> u64 {
        self.0
    }

    /// With one more turn, off a way that has the turns in `whole`. Five turns take three bits, so the
    /// one at place 2 makes `1000…` into `010 1000…`. One at place 1 of two then gives `010 1 1000…`.
    #[inline]
    pub fn with_turn(self, order: Order, whole: Tally) -> Self {
        let place = u64::from(whole.before.wrapping_add_signed(order.0));
        let width = u32::BITS - (whole.before + whole.after - 1).leading_zeros();
        let free = self.0.trailing_zeros();
        let kept_width = width.min(free);
        let turn_and_end = (place >> (width - kept_width)) << 1 | 1;
        Self(self.0 ^ (1 << free) | turn_and_end << (free - kept_width))
    }
}

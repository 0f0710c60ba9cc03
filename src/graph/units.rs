//! The two kinds of number in a graph.

use std::fmt;

/// A node's number. Of two equally long paths, the one with the smaller node comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub u32);

/// The length of an arc or a path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(pub u64);

impl Length {
    /// Stands for every sum that is this large or larger.
    pub(crate) const TOO_LONG: Self = Self(u64::MAX - 1);
    pub(crate) const LONGEST_THAT_FITS: Self = Self(Self::TOO_LONG.0 - 1);
    pub(crate) const UNREACHABLE: Self = Self(u64::MAX);

    /// Saturates, so a sum too long to print still sorts after every other and never wraps.
    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0)).min(Self::TOO_LONG)
    }

    #[inline]
    pub(crate) fn minus(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl From<u32> for Node {
    fn from(number: u32) -> Self {
        Self(number)
    }
}

impl From<u64> for Length {
    fn from(length: u64) -> Self {
        Self(length)
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

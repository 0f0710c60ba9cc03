//! Lengths in 32 bits, which halve the memory that a hierarchy reads.

use crate::graph::{Graph, Length};
use crate::search::bounds::coarse::Shift;

/// Two spans add up without a carry, and one leaves a bit for a flag.
const BITS: u32 = 31;
/// The bits that a usual length keeps. That leaves room for ways of 30,000 such arcs.
const USUAL_BITS: u32 = 15;

/// A length without its low bits, and cut off at `FARTHEST`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span(pub u32);

impl Span {
    /// There is no such arc, or no such way.
    pub const NONE: Self = Self((1 << BITS) - 1);
    const FARTHEST: Self = Self(Self::NONE.0 - 1);

    pub fn shift_for(graph: &Graph) -> Shift {
        Shift::new(graph, USUAL_BITS, BITS)
    }

    pub fn new(length: Length, shift: Shift) -> Self {
        Self(shift.coarsen(length).min(Self::FARTHEST.0.into()) as u32)
    }

    #[inline]
    pub fn length(self, shift: Shift) -> Length {
        if self == Self::NONE { Length::UNREACHABLE } else { shift.restore(self.0) }
    }

    /// `NONE` if either is. It has no branch, so loops of it become vector instructions.
    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        let ceiling = self.0.max(other.0.max(Self::FARTHEST.0));
        Self((self.0 + other.0).min(ceiling))
    }
}

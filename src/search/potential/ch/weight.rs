//! The 32-bit arc weights of the contraction hierarchy, which halve the memory that a query reads.

use crate::graph::{Graph, Length};
use crate::search::potential::quantiser::Quantiser;

/// With 31 bits, the sum of two weights cannot overflow, and the witness search has a bit for a flag.
const BITS: u32 = 31;
/// The bits that a typical length keeps. That leaves room for paths of 30,000 such arcs.
const TYPICAL_BITS: u32 = 15;

/// A length without its low bits, and capped at `MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Weight(pub u32);

impl Weight {
    /// There is no such arc, or no such path.
    pub const NONE: Self = Self((1 << BITS) - 1);
    const MAX: Self = Self(Self::NONE.0 - 1);

    pub fn quantiser_for(graph: &Graph) -> Quantiser {
        Quantiser::new(graph, TYPICAL_BITS, BITS)
    }

    pub fn new(length: Length, quantiser: Quantiser) -> Self {
        Self(quantiser.quantise(length).min(Self::MAX.0.into()) as u32)
    }

    #[inline]
    pub fn length(self, quantiser: Quantiser) -> Length {
        if self == Self::NONE { Length::UNREACHABLE } else { quantiser.restore(self.0) }
    }

    /// The sum, capped at `MAX`, or `NONE` if either weight is. It has no branch, so that loops vectorise.
    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        let ceiling = self.0.max(other.0.max(Self::MAX.0));
        Self((self.0 + other.0).min(ceiling))
    }
}

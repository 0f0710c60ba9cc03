//! Rounds lengths down to fewer bits, so that the tables of ALT and the contraction hierarchy stay small.
//!
//! Every length loses the same low bits, and the tables cap large distances. Both only lower a potential,
//! and keep it consistent.

use crate::graph::{Graph, Length};

/// The number of lengths that are sampled to estimate the quartiles.
const SAMPLE: usize = 256;

#[derive(Clone, Copy, Debug)]
pub(super) struct Quantiser {
    dropped_bits: u32,
}

impl Quantiser {
    /// Leaves about `typical_bits` of a typical length (the upper quartile), and makes sure that a distance of
    /// `distance_bits` can be restored without overflow.
    pub fn new(graph: &Graph, typical_bits: u32, distance_bits: u32) -> Self {
        let [_, typical] = quartiles(graph);
        let wanted = typical.0.checked_ilog2().unwrap_or(0).saturating_sub(typical_bits);
        let most_that_fits = u64::BITS - 1 - distance_bits;
        Self { dropped_bits: wanted.min(most_that_fits) }
    }

    #[inline]
    pub fn quantise(self, length: Length) -> u64 {
        length.0 >> self.dropped_bits
    }

    /// Converts a quantised distance back to the graph's units.
    #[inline]
    pub fn restore(self, distance: u32) -> Length {
        Length(u64::from(distance) << self.dropped_bits)
    }
}

/// The lower and the upper quartile of the lengths, estimated from a sample.
pub(super) fn quartiles(graph: &Graph) -> [Length; 2] {
    let stride = graph.forward.hop_count() / SAMPLE + 1;
    let mut sample: Vec<Length> = graph.forward.lengths().step_by(stride).collect();
    sample.sort_unstable();
    [1, 3].map(|quarters| sample.get(sample.len() * quarters / 4).copied().unwrap_or_default())
}

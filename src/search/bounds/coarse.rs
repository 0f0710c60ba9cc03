//! What prepared bounds make of a graph's lengths, to keep their tables small.
//!
//! Each length loses the same low bits, and distances are cut off. Neither makes a bound rise along an
//! arc by more than that arc's length.

use crate::graph::{Graph, Length};

/// How many lengths the usual one is taken from.
const SAMPLE: usize = 256;

/// How many low bits each length loses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift(u32);

impl Shift {
    /// Leaves a usual length about `usual_bits`, for distances up to 2 to the power of `distance_bits`.
    pub fn new(graph: &Graph, usual_bits: u32, distance_bits: u32) -> Self {
        let wanted = usual_length(graph).checked_ilog2().unwrap_or(0).saturating_sub(usual_bits);
        let most_that_fits = u64::BITS - 1 - distance_bits;
        Self(wanted.min(most_that_fits))
    }

    #[inline]
    pub fn coarsen(self, length: Length) -> u64 {
        length.0 >> self.0
    }

    #[inline]
    pub fn restore(self, distance: u32) -> Length {
        Length(u64::from(distance) << self.0)
    }
}

/// The upper quartile.
fn usual_length(graph: &Graph) -> u64 {
    quartiles(graph)[1].0
}

/// Whether half of the lengths or more seem to be equal.
pub(super) fn has_equal_lengths(graph: &Graph) -> bool {
    let [lower, upper] = quartiles(graph);
    lower == upper
}

/// The lower and the upper one, of a sample.
fn quartiles(graph: &Graph) -> [Length; 2] {
    let stride = graph.forward.hop_count() / SAMPLE + 1;
    let mut sample: Vec<Length> = graph.forward.lengths().step_by(stride).collect();
    sample.sort_unstable();
    [1, 3].map(|quarters| sample.get(sample.len() * quarters / 4).copied().unwrap_or_default())
}

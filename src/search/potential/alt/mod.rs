//! The ALT potential: A*, landmarks and the triangle inequality (Goldberg and Harrelson, "Computing the
//! shortest path: A* search meets graph theory", 2005).
//!
//! For a landmark L, the distance from the source s to a node v is at least d(L, v) − d(L, s), and at least
//! d(s, L) − d(v, L). Unlike the paper, this does not pick a few active landmarks for each query. A node's 16
//! distances fill one cache line, and vector instructions take the maximum over all of them.

mod landmark_selection;
mod preprocessing;

use std::sync::Arc;

pub(super) use preprocessing::AltPreprocessing;

use super::Potential;
use super::quantiser::Quantiser;
use crate::error::Result;
use crate::graph::{Graph, Hop, Length, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::dijkstra::{ArcView, Tree};

/// The number of distances for each node. Each vector *lane* holds those of one shortest-path tree.
pub(super) const LANES: usize = 16;
/// Distances are capped here, so that they are exact as `f32`. Every processor has a vector maximum for that.
const MAX_DISTANCE: u64 = 1 << f32::MANTISSA_DIGITS;
/// The bits that a typical length keeps. That leaves room for paths of some thousands of arcs.
const TYPICAL_BITS: u32 = 11;
/// How many parallel arcs are tried as the reverse of one. Missing it only makes the potential weaker.
const MOST_PARALLEL: usize = 8;

/// The distances of one node.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Row([f32; LANES]);

/// Which tree each lane holds.
#[derive(Clone, Copy, Debug)]
struct Plan {
    landmarks: [Slot; LANES],
    /// In a symmetric graph, each lane has a landmark of its own and serves both inequalities. Otherwise a
    /// landmark has two lanes: the distances from it, and the negated distances to it.
    is_symmetric: bool,
    quantiser: Quantiser,
}

impl Plan {
    /// Chooses landmarks in the component of `near`. Returns `None` if they would be of little use, unless
    /// `is_forced`.
    fn new(graph: &Graph, near: Slot, is_forced: bool, token: &mut CancelToken<'_>) -> Result<Option<Self>> {
        let Some(landmarks) = landmark_selection::choose(graph, near, is_forced, token)? else {
            return Ok(None);
        };
        let quantiser = Quantiser::new(graph, TYPICAL_BITS, f32::MANTISSA_DIGITS);
        Ok(Some(Self { landmarks, is_symmetric: is_symmetric(graph, token)?, quantiser }))
    }

    fn is_backward(&self, lane: usize) -> bool {
        !self.is_symmetric && lane % 2 == 1
    }

    /// Grows the shortest-path tree of `lane`.
    fn grow(&self, graph: &Graph, lane: usize, tree: &mut Tree, token: &mut CancelToken<'_>) -> Result<()> {
        let rows = if self.is_backward(lane) { &graph.backward } else { &graph.forward };
        let landmark = self.landmarks[if self.is_symmetric { lane } else { lane / 2 }];
        let length = |_, hop: &Hop| Length(self.quantiser.quantise(hop.length));
        // The tree passes through zones too, or the triangle inequality would not hold.
        tree.grow_whole(&ArcView { rows, length, is_through: |_| true }, landmark, token)
    }
}

/// Whether every arc has a reverse arc of the same length.
fn is_symmetric(graph: &Graph, token: &mut CancelToken<'_>) -> Result<bool> {
    for (from, hop) in graph.forward.all() {
        let back = graph.forward.hops(hop.to);
        let mut parallel = back[back.partition_point(|back| back.to < from)..].iter().take(MOST_PARALLEL);
        if !parallel.any(|back| back.to == from && back.length == hop.length) {
            return Ok(false);
        }
        token.spend(1)?;
    }
    Ok(true)
}

/// The table of landmark distances, which all threads share.
#[derive(Debug)]
pub(super) struct Landmarks {
    plan: Plan,
    rows: Vec<Row>,
    filled_lanes: usize,
}

impl Landmarks {
    fn unfilled(plan: Plan, slot_count: usize) -> Self {
        Self { plan, rows: vec![Row::default(); slot_count], filled_lanes: 0 }
    }

    /// Copies the distances of the `tree` that the plan grew for `lane`.
    fn fill(&mut self, lane: usize, tree: &Tree) {
        let sign = if self.plan.is_backward(lane) { -1.0 } else { 1.0 };
        for (row, slot) in self.rows.iter_mut().zip(0..) {
            row.0[lane] = sign * tree.distance(Slot(slot)).0.min(MAX_DISTANCE) as f32;
        }
        self.filled_lanes += 1;
    }

    fn is_full(&self) -> bool {
        self.filled_lanes == LANES
    }
}

/// The potential from one source: the greatest difference, over all lanes, between a node's entry and the
/// source's. In a symmetric graph, the absolute differences count.
pub(super) struct AltPotential {
    landmarks: Arc<Landmarks>,
    source: Row,
    /// A mask for the bits of a difference. It clears the sign bit where absolute values count.
    mask: u32,
}

impl AltPotential {
    /// Bounds the distance from the nearest of `sources`. Returns `None` if there are no sources.
    pub fn new(landmarks: Arc<Landmarks>, sources: impl Iterator<Item = Slot>) -> Option<Self> {
        debug_assert!(landmarks.is_full());
        let mut rows = sources.map(|source| landmarks.rows[source.index()]);
        let mut source = rows.next()?;
        let mut is_absolute = landmarks.plan.is_symmetric;
        // An entry above the sources' maximum is above each of theirs, but one below it proves nothing.
        for Row(other) in rows {
            is_absolute = false;
            source.0 = std::array::from_fn(|lane| source.0[lane].max(other[lane]));
        }
        let mask = if is_absolute { u32::MAX >> 1 } else { u32::MAX };
        Some(Self { landmarks, source, mask })
    }
}

impl Potential for AltPotential {
    #[inline(always)]
    fn potential(&self, slot: Slot) -> Length {
        // A node that a query's overlay has added has no row.
        let Some(&Row(mut gaps)) = self.landmarks.rows.get(slot.index()) else { return Length(0) };
        for (gap, source) in gaps.iter_mut().zip(&self.source.0) {
            *gap = f32::from_bits((*gap - source).to_bits() & self.mask);
        }
        let [widest] = max_of_halves(&max_of_halves::<2>(&max_of_halves::<4>(&max_of_halves::<8>(&gaps))));
        // The cast turns a negative difference into 0.
        self.landmarks.plan.quantiser.restore(widest as u32)
    }
}

/// The lane-wise maximum of the two halves of `lanes`. The compiler vectorises a reduction that is written
/// this way, but not one by `f32::max`.
#[inline(always)]
fn max_of_halves<const HALF: usize>(lanes: &[f32]) -> [f32; HALF] {
    let max = |low: f32, high: f32| if low > high { low } else { high };
    std::array::from_fn(|lane| max(lanes[lane], lanes[HALF + lane]))
}

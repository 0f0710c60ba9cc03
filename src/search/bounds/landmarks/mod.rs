//! Lower bounds by the triangle inequality, from the distances to and from a few far-flung nodes.

mod sites;
mod survey;

use std::sync::Arc;

pub(super) use survey::Survey;

use super::LowerBound;
use super::arcs::Arcs;
use super::coarse::Shift;
use super::tree::Tree;
use crate::error::Result;
use crate::graph::{Adjacency, Graph, Hop, Length, Slot};
use crate::search::watch::Watch;

/// Tables of distances. A node's entries fill one cache line.
pub(super) const LANES: usize = 16;
/// Distances are cut off here, to be exact as `f32`, whose maximum every processor has in its vectors.
const FARTHEST: u64 = 1 << f32::MANTISSA_DIGITS;
/// The bits that a usual length keeps. That leaves room for ways of some thousands of arcs.
const USUAL_BITS: u32 = 11;
/// How many parallel arcs are tried as the reverse of one. A miss only makes the bound weaker.
const MOST_PARALLEL: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Row([f32; LANES]);

/// What each lane is to hold.
#[derive(Clone, Copy, Debug)]
struct Plan {
    sites: [Slot; LANES],
    /// Each lane then serves both ways. Otherwise every second one holds negated distances *to* a site.
    is_symmetric: bool,
    shift: Shift,
}

impl Plan {
    /// For searches around `near`. `None` if landmarks would tell little, unless it `is_forced`.
    fn new(graph: &Graph, near: Slot, is_forced: bool, watch: &mut Watch<'_>) -> Result<Option<Self>> {
        let Some(sites) = sites::choose(graph, near, is_forced, watch)? else { return Ok(None) };
        let shift = Shift::new(graph, USUAL_BITS, f32::MANTISSA_DIGITS);
        Ok(Some(Self { sites, is_symmetric: is_symmetric(graph, watch)?, shift }))
    }

    fn is_backward(&self, lane: usize) -> bool {
        !self.is_symmetric && lane % 2 == 1
    }

    /// Grows the tree that `lane` is filled from.
    fn grow(&self, graph: &Graph, lane: usize, tree: &mut Tree, watch: &mut Watch<'_>) -> Result<()> {
        let rows = if self.is_backward(lane) { &graph.backward } else { &graph.forward };
        let site = self.sites[if self.is_symmetric { lane } else { lane / 2 }];
        tree.grow_whole(&Coarse { rows, shift: self.shift }, graph.slot_count(), site, watch)
    }
}

fn is_symmetric(graph: &Graph, watch: &mut Watch<'_>) -> Result<bool> {
    for (from, hop) in graph.forward.all() {
        let back = graph.forward.hops(hop.to);
        let mut parallel = back[back.partition_point(|back| back.to < from)..].iter().take(MOST_PARALLEL);
        if !parallel.any(|back| back.to == from && back.length == hop.length) {
            return Ok(false);
        }
        watch.spend(1)?;
    }
    Ok(true)
}

/// Arcs without the low bits of their lengths.
struct Coarse<'a> {
    rows: &'a Adjacency,
    shift: Shift,
}

impl Arcs for Coarse<'_> {
    #[inline]
    fn hops(&self, from: Slot) -> impl Iterator<Item = Hop> {
        self.rows.hops(from).iter().map(|&hop| Hop { length: Length(self.shift.coarsen(hop.length)), ..hop })
    }

    /// Zones too, or the triangle inequality would not hold.
    #[inline]
    fn is_through(&self, _: Slot) -> bool {
        true
    }
}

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

    /// Takes the tree that the plan grew for `lane`.
    fn fill(&mut self, lane: usize, tree: &Tree) {
        let sign = if self.plan.is_backward(lane) { -1.0 } else { 1.0 };
        for (row, slot) in self.rows.iter_mut().zip(0..) {
            row.0[lane] = sign * tree.distance(Slot(slot)).0.min(FARTHEST) as f32;
        }
        self.filled_lanes += 1;
    }

    fn is_full(&self) -> bool {
        self.filled_lanes == LANES
    }
}

/// In each lane, a node is at least as far from the start as its entry is above the start's. In a
/// symmetric graph, so it is if its entry is below.
pub(super) struct AimedLandmarks {
    landmarks: Arc<Landmarks>,
    start: Row,
    /// The bits of a gap that count: all, or all but its sign.
    mask: u32,
}

impl AimedLandmarks {
    /// For the distance from the nearest of `starts`. `None` if there are none.
    pub fn new(landmarks: Arc<Landmarks>, starts: impl Iterator<Item = Slot>) -> Option<Self> {
        debug_assert!(landmarks.is_full());
        let mut rows = starts.map(|start| landmarks.rows[start.index()]);
        let mut start = rows.next()?;
        let mut counts_both_signs = landmarks.plan.is_symmetric;
        // Above the highest entry is above all, but below it says nothing.
        for Row(other) in rows {
            counts_both_signs = false;
            start.0 = std::array::from_fn(|lane| start.0[lane].max(other[lane]));
        }
        let mask = if counts_both_signs { u32::MAX >> 1 } else { u32::MAX };
        Some(Self { landmarks, start, mask })
    }
}

impl LowerBound for AimedLandmarks {
    #[inline(always)]
    fn least_before(&self, slot: Slot) -> Length {
        // A node that a query has added has no row.
        let Some(&Row(mut gaps)) = self.landmarks.rows.get(slot.index()) else { return Length(0) };
        for (gap, start) in gaps.iter_mut().zip(&self.start.0) {
            *gap = f32::from_bits((*gap - start).to_bits() & self.mask);
        }
        let [widest] = halved(&halved::<2>(&halved::<4>(&halved::<8>(&gaps))));
        // The cast takes a negative gap to 0.
        self.landmarks.plan.shift.restore(widest as u32)
    }
}

/// The greater of each two. The compiler turns such halvings into vector instructions, as it does not
/// for `f32::max`.
#[inline(always)]
fn halved<const HALF: usize>(lanes: &[f32]) -> [f32; HALF] {
    std::array::from_fn(
        |lane| if lanes[lane] > lanes[HALF + lane] { lanes[lane] } else { lanes[HALF + lane] },
    )
}

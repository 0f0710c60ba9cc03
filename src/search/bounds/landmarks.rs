//! Lower bounds on distances, from those to and from a few far-flung nodes.
//!
//! They are prepared unasked, once the searches so far have cost about as much as preparing will. Every
//! thread that comes by takes a share of that work.

use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::tree::{Tree, Weighed};
use crate::error::Result;
use crate::graph::{Graph, Hop, Length, Slot};

/// Tables of distances. A node's entries fill one cache line.
const LANES: usize = 16;
/// Distances are cut off here, to be exact as `f32`, whose maximum every processor has in its vectors.
const FARTHEST: u64 = 1 << 24;
/// Searches that cover less than this part of the graph have little to gain.
const LEAST_SHARE: u64 = 32;

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Row([f32; LANES]);

#[derive(Debug)]
pub(crate) struct Landmarks {
    /// Distances from each landmark and, unless they are the same, negated ones to it.
    rows: Vec<Row>,
    plan: Plan,
}

impl Landmarks {
    #[inline]
    pub fn row(&self, slot: Slot) -> Row {
        self.rows[slot.index()]
    }

    /// No way from the node of `start` to `slot` is shorter.
    #[inline(always)]
    pub fn bound(&self, start: &Row, slot: Slot) -> Length {
        // Written as halvings of an array, which the compiler turns into vector instructions.
        fn halved<const N: usize>(lanes: &[f32]) -> [f32; N] {
            std::array::from_fn(
                |lane| if lanes[lane] > lanes[N + lane] { lanes[lane] } else { lanes[N + lane] },
            )
        }
        let (own, sign) = (&self.rows[slot.index()].0, u32::from(!self.plan.is_symmetric) << 31);
        let gaps: [f32; LANES] = std::array::from_fn(|lane| {
            f32::from_bits((own[lane] - start.0[lane]).to_bits() & (sign | u32::MAX >> 1))
        });
        let [widest] = halved(&halved::<2>(&halved::<4>(&halved::<8>(&gaps))));
        Length(u64::from(widest as u32) << self.plan.shift)
    }
}

#[derive(Clone, Copy, Debug)]
struct Plan {
    sites: [Slot; LANES],
    is_symmetric: bool,
    /// The low bits that each length loses, to make room for long paths.
    shift: u32,
}

impl Plan {
    /// Takes each landmark as many steps as can be from the others, among the nodes joined to `first`.
    /// `None` if all are so few steps apart that landmarks would tell little, unless `is_forced`.
    fn new(graph: &Graph, first: Slot, is_forced: bool) -> Option<Self> {
        let (mut steps, mut open) = (vec![u32::MAX; graph.slot_count()], VecDeque::new());
        let mut farthest_from = |site: Slot| {
            steps[site.index()] = 0;
            open.push_back(site);
            while let Some(slot) = open.pop_front() {
                for next in graph.neighbours(slot) {
                    if steps[slot.index()] + 1 < steps[next.index()] {
                        steps[next.index()] = steps[slot.index()] + 1;
                        open.push_back(next);
                    }
                }
            }
            let most = steps.iter().map(|steps| steps.wrapping_add(1)).max().unwrap_or(0);
            (Slot(steps.iter().position(|steps| steps.wrapping_add(1) == most).unwrap_or(0) as u32), most)
        };
        let (mut site, depth) = farthest_from(first);
        if depth <= graph.size().ilog2() && !is_forced {
            return None;
        }
        let sites = [(); LANES].map(|()| {
            let next = farthest_from(site).0;
            std::mem::replace(&mut site, next)
        });
        let ends = |hop: &Hop| (hop.to, hop.length);
        let mut arcs = graph.forward.all();
        let is_symmetric = arcs.all(|(from, hop)| {
            let back = graph.forward.hops(hop.to);
            back[back.partition_point(|back| back.to < from)..]
                .iter()
                .take(8)
                .any(|back| ends(back) == (from, hop.length))
        });
        let count = graph.forward.hop_count();
        let mut sample: Vec<u64> =
            (0..count).step_by(count / 256 + 1).map(|hop| graph.forward.hop(hop as u32).length.0).collect();
        sample.sort_unstable();
        let usual = sample.get(sample.len() * 3 / 4).and_then(|length| length.checked_ilog2());
        Some(Self { sites, is_symmetric, shift: usual.unwrap_or(0).saturating_sub(11).min(39) })
    }
}

/// What the searches of one graph share.
#[derive(Debug, Default)]
pub(crate) struct Guide {
    work: AtomicU64,
    searches: AtomicU64,
    plan: OnceLock<Option<Plan>>,
    claimed_lanes: AtomicUsize,
    /// The rows, and how many lanes of them are filled.
    draft: Mutex<(Vec<Row>, usize)>,
    landmarks: OnceLock<Landmarks>,
}

impl Guide {
    pub(crate) fn landmarks(&self) -> Option<&Landmarks> {
        self.landmarks.get()
    }

    pub(crate) fn record(&self, work: u64) {
        self.work.fetch_add(work, Relaxed);
        self.searches.fetch_add(1, Relaxed);
    }

    /// Whether preparing would pay, and some of it is left to do.
    pub fn is_due(&self, graph: &Graph) -> bool {
        let (work, whole) = (self.work.load(Relaxed), graph.size());
        self.claimed_lanes.load(Relaxed) < LANES
            && work > LANES as u64 / 2 * whole
            && work / self.searches.load(Relaxed).max(1) > whole / LEAST_SHARE
    }

    /// Fills lanes until none is left to claim. `near` is a node that searches use.
    pub(crate) fn prepare(
        &self,
        graph: &Graph,
        near: Slot,
        is_forced: bool,
        pulse: &mut dyn FnMut() -> Result<()>,
    ) -> Result<()> {
        let Some(plan) = *self.plan.get_or_init(|| Plan::new(graph, near, is_forced)) else {
            self.claimed_lanes.store(LANES, Relaxed);
            return Ok(());
        };
        let mut tree = Tree::default();
        while let lane @ ..LANES = self.claimed_lanes.fetch_add(1, Relaxed) {
            let is_backward = !plan.is_symmetric && lane % 2 == 1;
            let (arcs, sign) = if is_backward { (&graph.backward, -1.0) } else { (&graph.forward, 1.0) };
            // Through zones too, or the triangle inequality would not hold.
            let ground = Weighed(arcs, Slot(0), |_, hop: &Hop| Length(hop.length.0 >> plan.shift));
            tree.grow_whole(
                &ground,
                graph.slot_count(),
                plan.sites[if plan.is_symmetric { lane } else { lane / 2 }],
            );
            let mut draft = self.draft.lock().unwrap_or_else(PoisonError::into_inner);
            draft.0.resize(graph.slot_count(), Row::default());
            for (row, slot) in draft.0.iter_mut().zip(0..) {
                row.0[lane] = sign * tree.distance(Slot(slot)).0.min(FARTHEST) as f32;
            }
            draft.1 += 1;
            if draft.1 == LANES {
                _ = self.landmarks.set(Landmarks { rows: std::mem::take(&mut draft.0), plan });
            }
            drop(draft);
            pulse()?;
        }
        Ok(())
    }
}

//! The bounds that the searches of one graph share.
//!
//! They are prepared unasked, once the searches so far have cost about as much as preparing will. Every
//! thread that comes by takes a share of that work.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::landmarks::{LANES, Landmarks, Plan};
use super::tree::Tree;
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::watch::Watch;

/// Searches that cover less than one part in this many of the graph have little to gain.
const LEAST_SHARE: u64 = 32;
/// Preparing is due once the searches have done the work of this many whole trees.
const TREES_BEFORE_DUE: u64 = LANES as u64 / 2;
const ALL_LANES: u32 = (1 << LANES) - 1;

#[derive(Debug, Default)]
pub(crate) struct Prepared {
    work: AtomicU64,
    searches: AtomicU64,
    plan: OnceLock<Option<Plan>>,
    /// A bit for each lane that some thread has filled, or is filling.
    claimed_lanes: AtomicU32,
    draft: Mutex<Option<Landmarks>>,
    landmarks: OnceLock<Arc<Landmarks>>,
}

impl Prepared {
    pub(super) fn landmarks(&self) -> Option<Arc<Landmarks>> {
        self.landmarks.get().cloned()
    }

    pub(super) fn record_search(&self, work: u64) {
        self.work.fetch_add(work, Relaxed);
        self.searches.fetch_add(1, Relaxed);
    }

    /// Whether preparing would pay, and some of it is left to do.
    pub fn is_due(&self, graph: &Graph) -> bool {
        let work = self.work.load(Relaxed);
        self.claimed_lanes.load(Relaxed) != ALL_LANES
            && work > TREES_BEFORE_DUE * graph.size()
            && work / self.searches.load(Relaxed).max(1) > graph.size() / LEAST_SHARE
    }

    /// Fills lanes until none is left to claim. `near` is a node that searches use.
    pub fn prepare(&self, graph: &Graph, near: Slot, is_eager: bool, watch: &mut Watch<'_>) -> Result<()> {
        // Threads may each make a plan, since one that waited for another could not pulse.
        let own_plan = match self.plan.get() {
            Some(&plan) => plan,
            None => Plan::new(graph, near, is_eager, watch)?,
        };
        let Some(plan) = *self.plan.get_or_init(|| own_plan) else {
            self.claimed_lanes.store(ALL_LANES, Relaxed);
            return Ok(());
        };
        let mut tree = Tree::default();
        for lane in (0..LANES).filter(|&lane| self.claim(lane)) {
            plan.grow(graph, lane, &mut tree, watch).inspect_err(|_| self.release(lane))?;
            let mut draft = self.draft.lock().unwrap_or_else(PoisonError::into_inner);
            draft.get_or_insert_with(|| Landmarks::unfilled(plan, graph.slot_count())).fill(lane, &tree);
            if let Some(full) = draft.take_if(|draft| draft.is_full()) {
                self.landmarks.get_or_init(|| full.into());
            }
        }
        Ok(())
    }

    fn claim(&self, lane: usize) -> bool {
        self.claimed_lanes.fetch_or(1 << lane, Relaxed) & 1 << lane == 0
    }

    fn release(&self, lane: usize) {
        self.claimed_lanes.fetch_and(!(1 << lane), Relaxed);
    }
}

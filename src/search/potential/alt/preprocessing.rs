//! ALT preprocessing, shared among threads: each claims a lane of the table, and grows that lane's tree.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::{LANES, Landmarks, Plan, Row};
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::cancellation::CancelToken;
use crate::search::dijkstra::Tree;
use crate::search::potential::room::has_room;

const ALL_LANES: u32 = (1 << LANES) - 1;
/// The table, and half as much again for the trees that fill it.
const PEAK_BYTES_PER_NODE: u64 = size_of::<Row>() as u64 * 3 / 2;

#[derive(Debug, Default)]
pub(in crate::search::potential) struct AltPreprocessing {
    /// Holds `None` if landmarks would be of little use.
    plan: OnceLock<Option<Plan>>,
    /// A bit for each lane that some thread has filled, or is filling.
    claimed_lanes: AtomicU32,
    partial: Mutex<Option<Landmarks>>,
}

impl AltPreprocessing {
    pub fn has_work_left(&self) -> bool {
        self.claimed_lanes.load(Relaxed) != ALL_LANES
    }

    /// Whether the work has begun, or there is memory to begin it.
    pub fn has_room(&self, graph: &Graph) -> bool {
        self.claimed_lanes.load(Relaxed) != 0
            || has_room(graph, PEAK_BYTES_PER_NODE * graph.slot_count() as u64)
    }

    /// The percentage of lanes that are claimed.
    pub fn percent(&self) -> u8 {
        (100 * self.claimed_lanes.load(Relaxed).count_ones() / LANES as u32) as u8
    }

    /// Fills lanes until none is left to claim. Only the thread that fills the last one gets the table.
    pub fn join(
        &self,
        graph: &Graph,
        near: Slot,
        is_forced: bool,
        token: &mut CancelToken<'_>,
    ) -> Result<Option<Arc<Landmarks>>> {
        // Several threads may each make a plan, since one that waited for another could not be cancelled.
        let own_plan = match self.plan.get() {
            Some(&plan) => plan,
            None => Plan::new(graph, near, is_forced, token)?,
        };
        let Some(plan) = *self.plan.get_or_init(|| own_plan) else {
            self.claimed_lanes.store(ALL_LANES, Relaxed);
            return Ok(None);
        };
        let mut tree = Tree::default();
        for lane in (0..LANES).filter(|&lane| self.claim(lane)) {
            plan.grow(graph, lane, &mut tree, token).inspect_err(|_| self.release(lane))?;
            let mut partial = self.partial.lock().unwrap_or_else(PoisonError::into_inner);
            partial.get_or_insert_with(|| Landmarks::unfilled(plan, graph.slot_count())).fill(lane, &tree);
            if let Some(full) = partial.take_if(|partial| partial.is_full()) {
                return Ok(Some(Arc::new(full)));
            }
        }
        Ok(None)
    }

    /// Returns false if another thread has claimed the lane.
    fn claim(&self, lane: usize) -> bool {
        self.claimed_lanes.fetch_or(1 << lane, Relaxed) & 1 << lane == 0
    }

    fn release(&self, lane: usize) {
        self.claimed_lanes.fetch_and(!(1 << lane), Relaxed);
    }
}

//! The making of landmarks. Every thread that comes by fills some of the lanes.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{LANES, Landmarks, Plan};
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::bounds::Tree;
use crate::search::watch::Watch;

const ALL_LANES: u32 = (1 << LANES) - 1;

#[derive(Debug, Default)]
pub(in crate::search::bounds) struct Survey {
    plan: OnceLock<Option<Plan>>,
    /// A bit for each lane that some thread has filled, or is filling.
    claimed_lanes: AtomicU32,
    draft: Mutex<Option<Landmarks>>,
}

impl Survey {
    pub fn has_work_left(&self) -> bool {
        self.claimed_lanes.load(Relaxed) != ALL_LANES
    }

    /// Of the lanes that are claimed.
    pub fn percent(&self) -> u8 {
        (100 * self.claimed_lanes.load(Relaxed).count_ones() / LANES as u32) as u8
    }

    /// Fills lanes until none is left to claim. The thread that fills the last gets the landmarks.
    /// `near` is a node that searches use.
    pub fn take_part(
        &self,
        graph: &Graph,
        near: Slot,
        is_forced: bool,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Landmarks>> {
        // Threads may each make a plan, since one that waited for another could not pulse.
        let own_plan = match self.plan.get() {
            Some(&plan) => plan,
            None => Plan::new(graph, near, is_forced, watch)?,
        };
        let Some(plan) = *self.plan.get_or_init(|| own_plan) else {
            self.claimed_lanes.store(ALL_LANES, Relaxed);
            return Ok(None);
        };
        let mut tree = Tree::default();
        for lane in (0..LANES).filter(|&lane| self.claim(lane)) {
            plan.grow(graph, lane, &mut tree, watch).inspect_err(|_| self.release(lane))?;
            let mut draft = self.draft.lock().unwrap_or_else(PoisonError::into_inner);
            draft.get_or_insert_with(|| Landmarks::unfilled(plan, graph.slot_count())).fill(lane, &tree);
            if let Some(full) = draft.take_if(|draft| draft.is_full()) {
                return Ok(Some(full));
            }
        }
        Ok(None)
    }

    fn claim(&self, lane: usize) -> bool {
        self.claimed_lanes.fetch_or(1 << lane, Relaxed) & 1 << lane == 0
    }

    fn release(&self, lane: usize) {
        self.claimed_lanes.fetch_and(!(1 << lane), Relaxed);
    }
}

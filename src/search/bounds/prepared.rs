//! The bounds that the searches of one graph share.
//!
//! They are prepared unasked, once the searches so far have cost about as much as preparing will. Every
//! thread that comes by takes a share of that work.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use super::landmarks::{LANES, Landmarks, Survey};
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::watch::Watch;

/// Searches that cover less than one part in this many of the graph have little to gain.
const LEAST_SHARE: u64 = 32;
/// Preparing is due once the searches have done the work of this many whole trees.
const TREES_BEFORE_DUE: u64 = LANES as u64 / 2;

#[derive(Debug, Default)]
pub(crate) struct Prepared {
    work: AtomicU64,
    searches: AtomicU64,
    survey: Survey,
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
        self.survey.has_work_left()
            && work > TREES_BEFORE_DUE * graph.size()
            && work / self.searches.load(Relaxed).max(1) > graph.size() / LEAST_SHARE
    }

    /// `near` is a node that searches use.
    pub fn prepare(&self, graph: &Graph, near: Slot, is_eager: bool, watch: &mut Watch<'_>) -> Result<()> {
        if let Some(landmarks) = self.survey.take_part(graph, near, is_eager, watch)? {
            self.landmarks.get_or_init(|| landmarks.into());
        }
        Ok(())
    }
}

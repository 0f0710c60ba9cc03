//! The state of a [`Searcher`](super::Searcher), which goes back to its network's pool when it is dropped.

use super::ranker::Ranker;
use crate::network::{Network, PoolHandle};
use crate::route::query::QueryPlan;

/// The memory of a search that was larger than this is freed, and not kept for the network's next query.
const MOST_KEPT_BYTES: usize = 16 << 20;

#[derive(Default)]
pub(super) struct SearcherState {
    /// The plan of the latest query. The next query reuses it if its limits are the same.
    pub plan: Option<QueryPlan>,
    pub ranker: Ranker,
}

impl SearcherState {
    /// Ends the ranking, if there is one.
    pub fn end(&mut self) {
        if let Some(plan) = &self.plan {
            self.ranker.end(plan);
        }
    }
}

/// The destructor is here and not on the searcher, so that a searcher which is no longer used does not keep its
/// network borrowed. The default belongs to no pool.
#[derive(Default)]
pub(super) struct Pooled {
    state: Option<Box<SearcherState>>,
    pool: PoolHandle,
}

impl Pooled {
    pub fn take_from(network: &Network) -> Self {
        Self { state: network.pool().take(), pool: network.pool().handle() }
    }

    pub fn get(&mut self) -> &mut SearcherState {
        self.state.get_or_insert_default()
    }

    /// Drops the plan, and leaves the pool, so that the memory can serve another network.
    pub fn forget_network(&mut self) {
        self.get().plan = None;
        self.pool = PoolHandle::default();
    }
}

impl Drop for Pooled {
    fn drop(&mut self) {
        let Some(mut state) = self.state.take() else { return };
        state.end();
        // A panic may have left the search half way through a step.
        if state.ranker.peak_bytes() <= MOST_KEPT_BYTES && !std::thread::panicking() {
            self.pool.give_back(state);
        }
    }
}

//! A contraction in progress: hands out chunks of the current round, and decides whether to give up.
//!
//! A hierarchy pays only on graphs with small separators, such as road networks. On others the remaining graph
//! becomes dense, which shows early in its number of arcs.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use super::core_table::CoreTable;
use super::node_order::Rounds;
use super::remaining_graph::Shortcut;
use super::witness_search::WitnessSearch;
use crate::graph::Graph;

/// A round is cut into about this many chunks, so that threads finish it at about the same time.
const CHUNKS_PER_ROUND: usize = 64;
/// A thread checks for cancellation only between chunks, so they must not be too large.
const MOST_NODES_PER_CHUNK: usize = 256;
/// The greatest [`density`] allowed. Roads and grids of random lengths stay below 26. Grids with diagonals or
/// with nearly equal lengths pass 50, and on them ALT is faster than a finished hierarchy.
const MOST_DENSITY: f64 = 32.0;
/// A nearly planar graph loses arcs in every round. One that regains 1/32 of them is far from planar.
const MOST_REGROWTH: f64 = 1.0 / 32.0;
/// The most work, in whole trees, for a graph that is dense only in parts. Roads take 10 to 100.
const MOST_TREES: u64 = 256;

/// The squared mean degree of the remaining graph, times the fraction of nodes that remain. It estimates the
/// pairs of neighbours still to be tested, per node of the original graph.
fn density(degree_sum: usize, nodes_left: usize, node_count: usize) -> f64 {
    let mean = degree_sum as f64 / nodes_left.max(1) as f64;
    mean * mean * nodes_left as f64 / node_count.max(1) as f64
}

pub(super) struct PartialHierarchy {
    pub rounds: Rounds,
    /// The sum of the remaining graph's degrees at the start, and its minimum so far.
    first_degree_sum: usize,
    least_degree_sum: usize,
    /// How many nodes of this round threads have claimed and examined, and the shortcuts that those need.
    claimed: AtomicUsize,
    examined: AtomicUsize,
    shortcuts: Mutex<Vec<Shortcut>>,
    work: AtomicU64,
}

impl PartialHierarchy {
    /// Whether the graph is sparse enough at the start. Takes O(1) time.
    pub fn is_worth_beginning(graph: &Graph) -> bool {
        density(graph.forward.hop_count(), graph.slot_count(), graph.slot_count()) <= MOST_DENSITY
    }

    pub fn new(graph: &Graph) -> Self {
        let rounds = Rounds::new(graph);
        Self {
            first_degree_sum: rounds.degree_sum(),
            least_degree_sum: rounds.degree_sum(),
            rounds,
            claimed: AtomicUsize::new(0),
            examined: AtomicUsize::new(0),
            shortcuts: Mutex::default(),
            work: AtomicU64::new(0),
        }
    }

    /// Claims a chunk of the round, and finds its shortcuts. Returns the work, or `None` if no chunk is left.
    pub fn process_chunk(&self, witness_search: &mut WitnessSearch) -> Option<u64> {
        let round = self.rounds.round();
        let size = (round.len() / CHUNKS_PER_ROUND).clamp(1, MOST_NODES_PER_CHUNK);
        let first = self.claimed.fetch_add(size, Relaxed);
        let chunk = round.get(first..)?.chunks(size).next()?;
        let mut shortcuts = Vec::new();
        for &node in chunk {
            self.rounds.examine(node, witness_search, &mut shortcuts);
        }
        self.shortcuts.lock().unwrap_or_else(PoisonError::into_inner).append(&mut shortcuts);
        self.examined.fetch_add(chunk.len(), Relaxed);
        let work = witness_search.take_work();
        self.work.fetch_add(work, Relaxed);
        Some(work)
    }

    pub fn has_chunks_left(&self) -> bool {
        self.claimed.load(Relaxed) < self.rounds.round().len()
    }

    /// Contracts the nodes of the round, once all its chunks are done, and returns the work.
    pub fn end_round(&mut self) -> u64 {
        // Only another thread's panic can lose a chunk. Going on without its shortcuts would give wrong paths.
        assert_eq!(*self.examined.get_mut(), self.rounds.round().len());
        *self.examined.get_mut() = 0;
        *self.claimed.get_mut() = 0;
        let shortcuts = std::mem::take(self.shortcuts.get_mut().unwrap_or_else(PoisonError::into_inner));
        let work = self.rounds.contract_round(&shortcuts);
        *self.work.get_mut() += work;
        self.least_degree_sum = self.least_degree_sum.min(self.rounds.degree_sum());
        work
    }

    /// The percentage of arcs that are gone. It rises far more steadily than that of nodes.
    pub fn percent(&self) -> u8 {
        let gone = self.first_degree_sum.saturating_sub(self.rounds.degree_sum());
        (100 * gone as u64 / self.first_degree_sum.max(1) as u64) as u8
    }

    pub fn is_finished(&self) -> bool {
        self.rounds.nodes_left() == 0
    }

    /// Whether nodes remain, and none of them can be contracted.
    pub fn is_stuck(&self) -> bool {
        !self.is_finished() && self.rounds.round().is_empty()
    }

    pub fn is_too_costly(&self, graph: &Graph) -> bool {
        // Every graph is dense at its core, and by then most of the work is done.
        let is_at_core =
            self.rounds.nodes_left() <= CoreTable::node_count_for(graph.slot_count(), graph.size());
        (!is_at_core && self.is_dense(graph)) || self.work.load(Relaxed) > MOST_TREES * graph.size()
    }

    fn is_dense(&self, graph: &Graph) -> bool {
        let count = self.rounds.degree_sum();
        count as f64 > (1.0 + MOST_REGROWTH) * self.least_degree_sum as f64
            || density(count, self.rounds.nodes_left(), graph.slot_count()) > MOST_DENSITY
    }
}

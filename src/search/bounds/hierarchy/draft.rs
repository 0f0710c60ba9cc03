//! A contraction under way: the shares of its round, and whether it is worth going on.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use super::remainder::ShortCut;
use super::rounds::Rounds;
use super::summit::Summit;
use super::witness::Witnesses;
use crate::graph::Graph;

/// A round is cut into about this many shares, of this many nodes at most.
const SHARES_PER_ROUND: usize = 64;
const MOST_NODES_PER_SHARE: usize = 256;
/// The most [`crowding`]. Roads and grids of random lengths stay below 26. Grids with diagonals or with
/// nearly equal lengths pass 50, and on them landmarks are quicker than a finished hierarchy.
const MOST_CROWDING: f64 = 32.0;
/// A flat graph loses arcs in every round. One that regains this part of them is not flat.
const MOST_REGROWTH: f64 = 1.0 / 32.0;
/// The most work, in whole trees, for a graph that is crowded only in parts. Roads take 10 to 100.
const MOST_TREES: u64 = 256;

/// The ways through all the nodes that are left, if each had the mean number of neighbours, for each
/// node that there was. The work still to come grows with it.
fn crowding(neighbour_count: usize, nodes_left: usize, node_count: usize) -> f64 {
    let mean = neighbour_count as f64 / nodes_left.max(1) as f64;
    mean * mean * nodes_left as f64 / node_count.max(1) as f64
}

pub(super) struct Draft {
    rounds: Rounds,
    /// The first and the least that the rounds' count has been.
    first_neighbour_count: usize,
    least_neighbour_count: usize,
    /// How many nodes of the round have been claimed and examined, and the short cuts of those.
    claimed: AtomicUsize,
    examined: AtomicUsize,
    short_cuts: Mutex<Vec<ShortCut>>,
    work: AtomicU64,
}

impl Draft {
    /// Takes O(1) time.
    pub fn is_worth_beginning(graph: &Graph) -> bool {
        crowding(graph.forward.hop_count(), graph.slot_count(), graph.slot_count()) <= MOST_CROWDING
    }

    pub fn new(graph: &Graph) -> Self {
        let rounds = Rounds::new(graph);
        Self {
            first_neighbour_count: rounds.neighbour_count(),
            least_neighbour_count: rounds.neighbour_count(),
            rounds,
            claimed: AtomicUsize::new(0),
            examined: AtomicUsize::new(0),
            short_cuts: Mutex::default(),
            work: AtomicU64::new(0),
        }
    }

    pub fn rounds(&self) -> &Rounds {
        &self.rounds
    }

    /// Gives its work, or `None` if all shares are claimed.
    pub fn examine_share(&self, witnesses: &mut Witnesses) -> Option<u64> {
        let round = self.rounds.round();
        let size = (round.len() / SHARES_PER_ROUND).clamp(1, MOST_NODES_PER_SHARE);
        let first = self.claimed.fetch_add(size, Relaxed);
        let share = round.get(first..)?.chunks(size).next()?;
        let mut short_cuts = Vec::new();
        for &node in share {
            self.rounds.examine(node, witnesses, &mut short_cuts);
        }
        self.short_cuts.lock().unwrap_or_else(PoisonError::into_inner).append(&mut short_cuts);
        self.examined.fetch_add(share.len(), Relaxed);
        let work = witnesses.take_work();
        self.work.fetch_add(work, Relaxed);
        Some(work)
    }

    pub fn has_shares_left(&self) -> bool {
        self.claimed.load(Relaxed) < self.rounds.round().len()
    }

    /// Gives its work.
    pub fn end_round(&mut self) -> u64 {
        // Only another thread's panic can lose a share. To go on would make the bound too high.
        assert_eq!(*self.examined.get_mut(), self.rounds.round().len());
        *self.examined.get_mut() = 0;
        *self.claimed.get_mut() = 0;
        let short_cuts = std::mem::take(self.short_cuts.get_mut().unwrap_or_else(PoisonError::into_inner));
        let work = self.rounds.go_on(&short_cuts);
        *self.work.get_mut() += work;
        self.least_neighbour_count = self.least_neighbour_count.min(self.rounds.neighbour_count());
        work
    }

    /// Of the arcs, which go at a far steadier pace than the nodes.
    pub fn percent(&self) -> u8 {
        let gone = self.first_neighbour_count.saturating_sub(self.rounds.neighbour_count());
        (100 * gone as u64 / self.first_neighbour_count.max(1) as u64) as u8
    }

    pub fn is_finished(&self) -> bool {
        self.rounds.nodes_left() == 0
    }

    /// Whether nodes are left of which none can be contracted.
    pub fn is_stuck(&self) -> bool {
        !self.is_finished() && self.rounds.round().is_empty()
    }

    pub fn is_too_costly(&self, graph: &Graph) -> bool {
        // Any graph is crowded at its summit, and by then most of the work is done.
        let is_at_summit =
            self.rounds.nodes_left() <= Summit::seat_count_for(graph.slot_count(), graph.size());
        (!is_at_summit && self.is_crowded(graph)) || self.work.load(Relaxed) > MOST_TREES * graph.size()
    }

    fn is_crowded(&self, graph: &Graph) -> bool {
        let count = self.rounds.neighbour_count();
        count as f64 > (1.0 + MOST_REGROWTH) * self.least_neighbour_count as f64
            || crowding(count, self.rounds.nodes_left(), graph.slot_count()) > MOST_CROWDING
    }
}

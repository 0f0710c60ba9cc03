//! When a prepared bound pays, judged by the searches of one graph so far.
//!
//! Landmarks are due once the searches have cost about as much as they will. So is a hierarchy, but only
//! the work that it would save counts, and the searches that are known to come count too.
//!
//! Take a graph of size 1,000,000, whose searches under landmarks waste 12,000 each. A hierarchy would
//! save twice that, less 4 × 1,000 of its own, and cost 32,000,000. So it is due at 1,600 searches.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::coarse::has_equal_lengths;
use super::landmarks::LANES;
use super::prepared::Bound;
use crate::graph::Graph;

/// Searches that cover less than one part in this many of the graph have little to gain by landmarks.
const LEAST_SHARE: u64 = 32;
/// About what each costs, in the work of whole trees. A hierarchy of roads takes 10 to 100.
const TREES_FOR_LANDMARKS: u64 = LANES as u64 / 2;
const TREES_FOR_HIERARCHY: u64 = 32;
/// Searches that have done less work than this many trees say too little of those to come.
const TREES_OF_SAMPLE: u64 = 1;
/// A hierarchy makes the work that is left dearer, so the waste must be a fair part of all.
const MOST_WORK_PER_WASTE: u64 = 8;
/// A weak bound costs about as much again after the first path as before it.
const SAVING_PER_WASTE: u64 = 2;
/// A search's own work in a hierarchy, over the square root of the graph's size.
const WORK_PER_ROOT: u64 = 4;
/// Landmarks leave about a twentieth of the waste on roads, and on some graphs none. A hierarchy comes before
/// they are tried only if it would pay on one part in this many.
const DOUBT_BEFORE_LANDMARKS: u64 = 32;

/// Of one search.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub work: u64,
    /// The part of it before the tree's radius came to the first path's length, where an exact bound starts.
    /// A pair that shares an end with the one before has none, since its trees serve later pairs.
    pub waste: u64,
}

#[derive(Debug, Default)]
struct Sums {
    searches: AtomicU64,
    work: AtomicU64,
    waste: AtomicU64,
}

impl Sums {
    fn mean(&self, sum: &AtomicU64) -> u64 {
        sum.load(Relaxed) / self.searches.load(Relaxed).max(1)
    }
}

#[derive(Debug, Default)]
pub(super) struct Demand {
    unprepared: Sums,
    under_landmarks: Sums,
}

impl Demand {
    /// `None` where there is nothing better to prepare.
    fn sums(&self, bound: Option<Bound>) -> Option<&Sums> {
        match bound {
            None => Some(&self.unprepared),
            Some(Bound::Landmarks) => Some(&self.under_landmarks),
            Some(Bound::Hierarchy) => None,
        }
    }

    /// Of a search that had this `bound`.
    pub fn record(&self, bound: Option<Bound>, effort: Effort) {
        let Some(sums) = self.sums(bound) else { return };
        sums.searches.fetch_add(1, Relaxed);
        sums.work.fetch_add(effort.work, Relaxed);
        sums.waste.fetch_add(effort.waste, Relaxed);
    }

    pub fn wants_landmarks(&self, graph: &Graph) -> bool {
        self.unprepared.work.load(Relaxed) > TREES_FOR_LANDMARKS * graph.size() && self.suits_landmarks(graph)
    }

    fn suits_landmarks(&self, graph: &Graph) -> bool {
        self.unprepared.mean(&self.unprepared.work) > graph.size() / LEAST_SHARE
    }

    /// In place of the `best` bound that there is.
    pub fn wants_hierarchy(&self, graph: &Graph, best: Option<Bound>, searches_to_come: u64) -> bool {
        let Some(sums) = self.sums(best) else { return false };
        let (work, waste) = (sums.work.load(Relaxed), sums.waste.load(Relaxed));
        if work <= TREES_OF_SAMPLE * graph.size() || waste < work / MOST_WORK_PER_WASTE {
            return false;
        }
        let saving =
            (SAVING_PER_WASTE * sums.mean(&sums.waste)).saturating_sub(WORK_PER_ROOT * graph.size().isqrt());
        let searches = sums.searches.load(Relaxed).saturating_add(searches_to_come);
        let (gain, cost) = (saving.saturating_mul(searches), TREES_FOR_HIERARCHY * graph.size());
        if best.is_some() || !self.suits_landmarks(graph) {
            return gain > cost;
        }
        // Where many paths tie, even an exact bound leaves a wide tree. Only landmarks show how wide.
        gain / DOUBT_BEFORE_LANDMARKS > cost && !has_equal_lengths(graph)
    }
}

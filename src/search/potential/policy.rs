//! Decides when to preprocess a graph for ALT or a contraction hierarchy, from the cost of its searches.
//!
//! Both decisions are [rent or buy](crate::search::rent_or_buy). Landmarks are due once the searches so far
//! have cost about half as much as landmarks will. For a hierarchy, only the work that it would save counts as rent,
//! but the searches that are known to come count too.
//!
//! For example, take a graph of 1,000,000 nodes and arcs, where a search under ALT does 12,000 units of
//! [avoidable work](SearchCost::avoidable). A hierarchy would save twice that, less 4 × √1,000,000 for its own
//! queries: 20,000 a search. It costs 32 whole trees, or 32,000,000, so it is due at 1,600 searches.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::PotentialKind;
use super::alt::LANES;
use super::quantiser::quartiles;
use crate::graph::Graph;
use crate::search::rent_or_buy::RentOrBuy::BreakEven;

/// Searches that cover less than 1/32 of the graph have little to gain from landmarks.
const LEAST_COVERAGE_DIVISOR: u64 = 32;
/// Landmarks are bought at half of their cost of one whole tree for each lane: a run that has come this far
/// is expected to go on.
const TREES_FOR_ALT: u64 = LANES as u64 / 2;
/// The price of a hierarchy, in whole trees. On road networks it takes 10 to 100.
const TREES_FOR_CH: u64 = 32;
/// A hierarchy makes the work that remains slower, so at least 1/8 of all work must be avoidable.
const MOST_WORK_PER_AVOIDABLE: u64 = 8;
/// A weak potential wastes about as much again after the first path as before it.
const SAVING_PER_AVOIDABLE: u64 = 2;
/// A search's own work in a hierarchy is about this many times the square root of the graph's size.
const CH_WORK_PER_SQUARE_ROOT: u64 = 4;
/// On roads, landmarks leave about 1/20 of the avoidable work, and on some graphs none. So they are skipped
/// only if a hierarchy would pay with 1/32 of its saving.
const SAVING_DIVISOR_BEFORE_ALT: u64 = 32;

/// When a query may stop to prepare its network, by building landmarks or a contraction hierarchy.
///
/// Queries always use whatever has been prepared, and do without anything for which there is no memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prepare {
    /// Once the queries so far, and those known to come, make it pay. If a query is cancelled while it
    /// prepares, the next attempt is put off until there have been twice as many queries.
    #[default]
    Auto,
    /// Before the first pair, as [`Network::prepare`](crate::network::Network::prepare) would.
    Always,
    /// Never, so that no query takes much longer than its own search.
    Never,
}

/// The cost of one search.
#[derive(Clone, Copy, Default)]
pub(super) struct SearchCost {
    pub work: u64,
    /// The work done before the backward tree's radius reached the length of the shortest path. Under an
    /// exact potential, the radius starts there.
    pub avoidable: u64,
}

/// The costs of all searches that ran under one potential.
#[derive(Debug, Default)]
struct Totals {
    searches: AtomicU64,
    work: AtomicU64,
    avoidable: AtomicU64,
}

impl Totals {
    fn mean(&self, total: &AtomicU64) -> u64 {
        total.load(Relaxed) / self.searches.load(Relaxed).max(1)
    }
}

/// What the searches of one graph have cost, on all threads.
#[derive(Debug, Default)]
pub(super) struct SearchStatistics {
    unprepared: Totals,
    under_alt: Totals,
    /// Nothing is wanted until this many searches have run, or are known to come.
    put_off_until: AtomicU64,
}

impl SearchStatistics {
    /// No totals are kept under a hierarchy, since there is nothing better to prepare.
    fn totals(&self, kind: Option<PotentialKind>) -> Option<&Totals> {
        match kind {
            None => Some(&self.unprepared),
            Some(PotentialKind::Alt) => Some(&self.under_alt),
            Some(PotentialKind::Ch) => None,
        }
    }

    /// Adds the `cost` of a search that ran under this `kind` of potential.
    pub fn record(&self, kind: Option<PotentialKind>, cost: SearchCost) {
        let Some(totals) = self.totals(kind) else { return };
        totals.searches.fetch_add(1, Relaxed);
        totals.work.fetch_add(cost.work, Relaxed);
        totals.avoidable.fetch_add(cost.avoidable, Relaxed);
    }

    fn searches(&self) -> u64 {
        self.unprepared.searches.load(Relaxed) + self.under_alt.searches.load(Relaxed)
    }

    /// Backs off exponentially after a cancellation. Of n queries under a short deadline, only O(log n) on each
    /// thread are then lost to preparation.
    pub fn put_off(&self) {
        self.put_off_until.fetch_max(2 * self.searches(), Relaxed);
    }

    /// The best potential that is worth its price, if it is better than the `current` one.
    pub fn wanted(
        &self,
        graph: &Graph,
        current: Option<PotentialKind>,
        searches_to_come: u64,
    ) -> Option<PotentialKind> {
        if self.searches().saturating_add(searches_to_come) < self.put_off_until.load(Relaxed) {
            return None;
        }
        if self.wants_ch(graph, current, searches_to_come) {
            return Some(PotentialKind::Ch);
        }
        (current.is_none() && self.wants_alt(graph)).then_some(PotentialKind::Alt)
    }

    fn wants_alt(&self, graph: &Graph) -> bool {
        let work = self.unprepared.work.load(Relaxed);
        BreakEven.should_buy(work, TREES_FOR_ALT * graph.size()) && self.suits_alt(graph)
    }

    fn suits_alt(&self, graph: &Graph) -> bool {
        self.unprepared.mean(&self.unprepared.work) > graph.size() / LEAST_COVERAGE_DIVISOR
    }

    /// Whether a hierarchy should replace the `current` potential.
    fn wants_ch(&self, graph: &Graph, current: Option<PotentialKind>, searches_to_come: u64) -> bool {
        let Some(totals) = self.totals(current) else { return false };
        let work = totals.work.load(Relaxed);
        // Searches that have not yet cost one whole tree say too little about those to come.
        if work <= graph.size() || totals.avoidable.load(Relaxed) < work / MOST_WORK_PER_AVOIDABLE {
            return false;
        }
        let own_work = CH_WORK_PER_SQUARE_ROOT * graph.size().isqrt();
        let saving_per_search =
            (SAVING_PER_AVOIDABLE * totals.mean(&totals.avoidable)).saturating_sub(own_work);
        let searches = totals.searches.load(Relaxed).saturating_add(searches_to_come);
        let (saving, price) = (saving_per_search.saturating_mul(searches), TREES_FOR_CH * graph.size());
        if current.is_some() || !self.suits_alt(graph) {
            return BreakEven.should_buy(saving, price);
        }
        // Where many paths tie, even an exact potential leaves a wide tree. Only landmarks can show how wide.
        BreakEven.should_buy(saving / SAVING_DIVISOR_BEFORE_ALT, price) && !has_equal_lengths(graph)
    }
}

/// Whether at least half of the lengths seem to be equal.
fn has_equal_lengths(graph: &Graph) -> bool {
    let [lower, upper] = quartiles(graph);
    lower == upper
}

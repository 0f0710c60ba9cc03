//! Decides when to preprocess a graph for ALT or a contraction hierarchy, from the cost of its searches.
//!
//! The rule is [rent or buy](crate::search::rent_or_buy), and looks ahead. The rent is the
//! [avoidable work](SearchCost::avoidable) of the searches so far and of those known to come. Rent and prices
//! are in whole shortest-path trees.
//!
//! For example, on New York's roads an unprepared search does 0.3 trees of avoidable work. So a list of 60
//! pairs gets landmarks, and one of 600 gets a hierarchy, each after its first seven pairs.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::PotentialKind;
use super::alt::LANES;
use super::quantiser::quartiles;
use crate::graph::Graph;

/// Landmarks take one tree for each lane.
const ALT_PRICE: u64 = LANES as u64;
/// On road networks, a hierarchy pays once searches with landmarks have wasted 10 to 60 trees.
const CH_PRICE: u64 = 32;
/// Landmarks leave about 1/5 of the avoidable work. They are skipped if even that would pay for a hierarchy.
const CH_PRICE_BEFORE_ALT: u64 = 5 * CH_PRICE;
/// The rent that must really have been paid. Fewer searches say too little about those to come.
const LEAST_RENT_PAID: u64 = 2;
/// A prepared potential makes the work that remains slower, so at least 1/8 of all work must be avoidable.
const MOST_WORK_PER_AVOIDABLE: u64 = 8;

/// When a query may stop to prepare its network, by building landmarks or a contraction hierarchy.
///
/// Queries always use whatever has been prepared, and do without anything for which there is no memory. If a
/// query is cancelled while it prepares, the next attempt is put off until there have been twice as many
/// queries, even under `Always`. Otherwise a short deadline could make every query fail.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prepare {
    /// Once the queries so far, and those known to come, make it pay.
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
    /// The rent of these searches and those to come, or 0 if a better potential is not known to help.
    fn expected_rent(&self, graph: &Graph, searches_to_come: u64) -> u64 {
        let (avoidable, work) = (self.avoidable.load(Relaxed), self.work.load(Relaxed));
        if avoidable <= LEAST_RENT_PAID * graph.size() || avoidable < work / MOST_WORK_PER_AVOIDABLE {
            return 0;
        }
        let per_search = avoidable / self.searches.load(Relaxed).max(1);
        let to_come = per_search.saturating_mul(searches_to_come);
        avoidable.saturating_add(to_come) / graph.size().max(1)
    }
}

/// What the searches of one graph have cost, on all threads.
#[derive(Debug, Default)]
pub(super) struct SearchStatistics {
    unprepared: Totals,
    under_alt: Totals,
    /// Nothing is wanted until this many searches have run, or are known to come.
    put_off_until: AtomicU64,
    has_equal_lengths: OnceLock<bool>,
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

    fn searches(&self) -> u64 {
        self.unprepared.searches.load(Relaxed) + self.under_alt.searches.load(Relaxed)
    }

    /// Adds the `cost` of a search that ran under this `kind` of potential.
    pub fn record(&self, kind: Option<PotentialKind>, cost: SearchCost) {
        let Some(totals) = self.totals(kind) else { return };
        totals.searches.fetch_add(1, Relaxed);
        totals.work.fetch_add(cost.work, Relaxed);
        totals.avoidable.fetch_add(cost.avoidable, Relaxed);
    }

    /// Backs off exponentially after a cancellation. Of n queries under a short deadline, only O(log n) on each
    /// thread are then lost to preparation.
    pub fn put_off(&self) {
        self.put_off_until.fetch_max(2 * self.searches() + 1, Relaxed);
    }

    /// The best potential that should take the place of the `current` one.
    pub fn wanted(
        &self,
        graph: &Graph,
        when: Prepare,
        current: Option<PotentialKind>,
        searches_to_come: u64,
    ) -> Option<PotentialKind> {
        if self.searches().saturating_add(searches_to_come) < self.put_off_until.load(Relaxed) {
            return None;
        }
        match when {
            Prepare::Auto => self.worth_its_price(graph, current, searches_to_come),
            Prepare::Always => Some(PotentialKind::Ch),
            Prepare::Never => None,
        }
    }

    fn worth_its_price(
        &self,
        graph: &Graph,
        current: Option<PotentialKind>,
        searches_to_come: u64,
    ) -> Option<PotentialKind> {
        let rent = self.totals(current)?.expected_rent(graph, searches_to_come);
        match current {
            Some(_) => (rent >= CH_PRICE).then_some(PotentialKind::Ch),
            // Where many paths tie, landmarks may leave nothing to avoid, and only a trial can show that.
            None if rent >= CH_PRICE_BEFORE_ALT && !self.has_equal_lengths(graph) => Some(PotentialKind::Ch),
            None => (rent >= ALT_PRICE).then_some(PotentialKind::Alt),
        }
    }

    /// Whether at least half of the lengths seem to be equal.
    fn has_equal_lengths(&self, graph: &Graph) -> bool {
        *self.has_equal_lengths.get_or_init(|| {
            let [lower, upper] = quartiles(graph);
            lower == upper
        })
    }
}

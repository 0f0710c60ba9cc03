//! The public interface for ranking one pair at a time.

use std::borrow::Borrow;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::ControlFlow;

use super::pooled::{Pooled, SearcherState};
use super::ranked_path::{RankedPath, Route};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::network::Network;
use crate::route::query::{Limits, QueryPlan};

/// Answers one query after another on the same network, and reuses its memory between them.
///
/// After the first query, each takes time only for the part of the graph that it explores. That also holds
/// for queries that avoid nodes or links, or have several sources and targets. Limits that read a column
/// take O(m) time whenever any limit differs from the previous query's.
///
/// When a searcher is dropped, its network keeps that memory for the next one, up to one set for each core.
/// A clone of the network starts without any.
///
/// ```
/// use std::ops::ControlFlow::Continue;
///
/// use kpaths::network::{Limits, LoadOptions, Network, Searcher};
///
/// let network = Network::read(&b"a b 1\nb c 1\na c 3\n"[..], &LoadOptions::new())?;
/// let mut searcher = Searcher::new(&network);
/// searcher.begin(&["a"], &["b", "c"], &Limits::new())?;
/// let mut lengths = Vec::new();
/// while let Some(route) = searcher.next_route(|| Continue(()))? {
///     lengths.push(route.length().to_f64());
/// }
/// assert_eq!(lengths, [1.0, 2.0, 3.0]);
/// # Ok::<(), kpaths::Error>(())
/// ```
pub struct Searcher<N> {
    network: N,
    state: Pooled,
    /// The pair whose ranking begins in the next call of `next_route`. A ranking may start with a long
    /// preparation, and only that call has a way to cancel it.
    pending: Option<[Node; 2]>,
}

impl<N: Borrow<Network>> Searcher<N> {
    /// Creates a searcher. `network` can be a `&Network`, an `Arc<Network>` or the like.
    pub fn new(network: N) -> Self {
        let state = Pooled::take_from(network.borrow());
        Self { network, state, pending: None }
    }

    /// Switches to another network, and keeps the memory that has been allocated.
    pub(crate) fn move_to(&mut self, network: N) {
        self.network = network;
        self.state.forget_network();
    }

    /// For tests: prepares a `potential` before the second query, whether or not that pays, and takes the
    /// search's other rent-or-buy decisions by `rule`. Not a stable interface.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn force(&mut self, potential: Option<crate::search::PotentialKind>, rule: crate::search::RentOrBuy) {
        self.state.forget_network();
        self.state.get().ranker.force(potential, rule);
    }

    /// Begins one ranking of all the paths from any of `sources` to any of `targets`.
    ///
    /// Shorter paths come first. Paths of equal length are in lexicographic order, starting with their
    /// sources, so a path comes before those that continue it to another target.
    ///
    /// # Errors
    /// If a node, link or column is unknown, or a limit or a cell that it needs is out of range.
    pub fn begin(
        &mut self,
        sources: &[impl AsRef<str>],
        targets: &[impl AsRef<str>],
        limits: &Limits,
    ) -> Result<()> {
        let network = self.network.borrow();
        let sources = sources.iter().map(|name| network.node(name.as_ref())).collect();
        let targets = targets.iter().map(|name| network.node(name.as_ref())).collect();
        self.begin_between([sources, targets], limits)
    }

    /// Works like [`begin`](Self::begin), but takes the positions of the nodes, counted from 0.
    ///
    /// # Errors
    /// As for [`begin`](Self::begin).
    pub fn begin_at(&mut self, sources: &[u32], targets: &[u32], limits: &Limits) -> Result<()> {
        let network = self.network.borrow();
        let look_up = |positions: &[u32]| positions.iter().map(|&at| network.node_at(at)).collect();
        self.begin_between([sources, targets].map(look_up), limits)
    }

    /// Takes the results of looking up the ends, because the previous ranking has to end even if this one
    /// cannot begin.
    fn begin_between(&mut self, [sources, targets]: [Result<Vec<Node>>; 2], limits: &Limits) -> Result<()> {
        self.pending = None;
        self.state.get().end();
        let (sources, targets) = (sources?, targets?);
        let (pair, several_ends) = match (&sources[..], &targets[..]) {
            (&[source], &[target]) => ([source, target], None),
            _ => (Default::default(), Some([sources, targets])),
        };
        let is_reusable = |plan: &QueryPlan| plan.limits == *limits && plan.several_ends == several_ends;
        let SearcherState { plan, ranker } = self.state.get();
        if !plan.as_ref().is_some_and(is_reusable) {
            // Cloning a network copies its warnings, so each plan hands its clone on to the next.
            let network = plan.take().map(QueryPlan::into_network);
            let network = network.unwrap_or_else(|| self.network.borrow().clone());
            *plan = Some(QueryPlan::new(network, limits, several_ends)?);
            ranker.forget_plan();
        }
        self.pending = Some(pair);
        Ok(())
    }

    /// Returns the next path, or `None` if there are no more.
    ///
    /// A long search calls `poll` every few milliseconds. Return [`ControlFlow::Break`] from it to
    /// cancel the search.
    ///
    /// # Errors
    /// If the path's length does not fit 64 bits, the search outgrows its memory, or it is cancelled.
    /// No path follows an error.
    pub fn next_route(&mut self, poll: impl FnMut() -> ControlFlow<()>) -> Result<Option<Route<'_>>> {
        let ranked = self.next_path(poll)?;
        Ok(ranked.map(|ranked| Route { network: self.network.borrow(), ranked }))
    }

    fn next_path(
        &mut self,
        mut poll: impl FnMut() -> ControlFlow<()>,
    ) -> Result<Option<RankedPath<'static>>> {
        let SearcherState { plan: Some(plan), ranker } = self.state.get() else { return Ok(None) };
        let check_cancelled = &mut || poll().continue_value().ok_or_else(Error::cancelled);
        if let Some(pair) = self.pending.take() {
            ranker.begin(plan, pair, 0, &mut |_| check_cancelled())?;
        }
        Ok(ranker.next(plan, check_cancelled)?.map(RankedPath::into_owned))
    }
}

impl<N> fmt::Debug for Searcher<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").finish_non_exhaustive()
    }
}

impl Network {
    /// Iterates over the paths from `source` to `target`. To cancel a search, or for several ends, use a [`Searcher`].
    ///
    /// The order and the cost are those of [`Graph::paths`](crate::Graph::paths). To break ties, node names
    /// are compared as numbers if all of them are integers, and by code point otherwise.
    ///
    /// # Errors
    /// As for [`Searcher::begin`].
    pub fn routes(&self, source: &str, target: &str, limits: &Limits) -> Result<Routes<'_>> {
        let mut searcher = Searcher::new(self);
        searcher.begin(&[source], &[target], limits)?;
        Ok(Routes(searcher))
    }
}

/// An iterator over the paths of one pair, returned by [`Network::routes`].
///
/// An item is an error if the path's length does not fit 64 bits, or the search outgrows its
/// memory. No item follows an error.
#[derive(Debug)]
pub struct Routes<'a>(Searcher<&'a Network>);

impl<'a> Iterator for Routes<'a> {
    type Item = Result<Route<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let ranked = self.0.next_path(|| ControlFlow::Continue(())).transpose()?;
        Some(ranked.map(|ranked| Route { network: self.0.network, ranked }))
    }
}

impl FusedIterator for Routes<'_> {}

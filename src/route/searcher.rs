//! The public ways to rank one pair.

use std::borrow::Borrow;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::ControlFlow;

use super::found::{Found, Route};
use super::limits::Limits;
use super::ranker::Ranker;
use super::rules::Rules;
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::network::Network;

/// Ranks one pair after another on a network that it borrows or shares, in memory that it reuses.
///
/// A query then costs only the part of the graph that it needs. So do nodes and links to avoid, and
/// several ends. Limits that read a column cost O(m) whenever any limit differs from the last query's.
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
    rules: Option<Rules>,
    ranker: Ranker,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    Idle,
    /// For the first `next_route`, whose watcher can end the preparation that may come first.
    Waiting([Node; 2]),
    Ranking,
}

impl<N: Borrow<Network>> Searcher<N> {
    /// Takes `&Network`, `Arc<Network>` or the like.
    pub fn new(network: N) -> Self {
        Self { network, rules: None, ranker: Ranker::default(), state: State::Idle }
    }

    /// Goes on to another network, with the memory that it has.
    pub(crate) fn move_to(&mut self, network: N) {
        self.network = network;
        self.rules = None;
        self.state = State::Idle;
    }

    /// Does at once whatever a search otherwise does only once it pays, and has this `bound` from its second
    /// query on. Not a stable interface.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn set_eager(&mut self, bound: Option<crate::search::Bound>) {
        self.ranker.forced = bound;
        self.ranker.scaled.search.is_eager = bound.is_some();
    }

    /// Begins one ranking of the paths from any of `sources` to any of `targets`: by length, then by
    /// source, then step by step, with a path before its continuations.
    ///
    /// # Errors
    /// If a node, link or column is unknown, or a limit or a cell that it needs is out of range.
    pub fn begin(
        &mut self,
        sources: &[impl AsRef<str>],
        targets: &[impl AsRef<str>],
        limits: &Limits,
    ) -> Result<()> {
        let shape = &self.network.borrow().shape;
        let sources = sources.iter().map(|name| shape.node(name.as_ref())).collect();
        let targets = targets.iter().map(|name| shape.node(name.as_ref())).collect();
        self.begin_between(sources, targets, limits)
    }

    /// As [`begin`](Self::begin), with nodes by their positions from 0.
    ///
    /// # Errors
    /// As for [`begin`](Self::begin).
    pub fn begin_at(&mut self, sources: &[u32], targets: &[u32], limits: &Limits) -> Result<()> {
        let names = &self.network.borrow().shape.names;
        let sources = sources.iter().map(|&position| names.at(position)).collect();
        let targets = targets.iter().map(|&position| names.at(position)).collect();
        self.begin_between(sources, targets, limits)
    }

    /// The last ranking ends, even if this one cannot begin.
    fn begin_between(
        &mut self,
        sources: Result<Vec<Node>>,
        targets: Result<Vec<Node>>,
        limits: &Limits,
    ) -> Result<()> {
        self.state = State::Idle;
        let (network, sources, targets) = (self.network.borrow(), sources?, targets?);
        let (pair, joined) = match (&sources[..], &targets[..]) {
            (&[source], &[target]) => ([source, target], None),
            _ => (Default::default(), Some([sources, targets])),
        };
        if !self.rules.as_ref().is_some_and(|rules| rules.limits == *limits && rules.joined == joined) {
            self.rules = Some(Rules::new(network, limits, joined)?);
            self.ranker.scaled.search.forget_graph();
        }
        self.state = State::Waiting(pair);
        Ok(())
    }

    /// The next path. A long search calls `watch` every few milliseconds, which may end it.
    ///
    /// # Errors
    /// If the path's length does not fit 64 bits, the search outgrows its memory, or `watch` breaks.
    /// No path follows an error.
    pub fn next_route(&mut self, watch: impl FnMut() -> ControlFlow<()>) -> Result<Option<Route<'_>>> {
        let found = self.advance(watch)?;
        Ok(found.map(|found| Route { network: self.network.borrow(), found }))
    }

    fn advance(&mut self, mut watch: impl FnMut() -> ControlFlow<()>) -> Result<Option<Found>> {
        let (network, Some(rules)) = (self.network.borrow(), &self.rules) else { return Ok(None) };
        let pulse = &mut || watch().continue_value().ok_or_else(Error::cancelled);
        match self.state {
            State::Idle => return Ok(None),
            State::Waiting(pair) => {
                self.state = State::Idle;
                if let Some(bound) = self.ranker.bound_due(network, rules, 0) {
                    self.ranker.prepare((network, rules), bound, pair, &mut |_| pulse())?;
                }
                self.ranker.begin(network, rules, pair);
                self.state = State::Ranking;
            }
            State::Ranking => {}
        }
        let has_moved = self.ranker.advance(network, rules, pulse)?;
        Ok(has_moved.then(|| Found::by(&self.ranker, rules)))
    }
}

impl<N> fmt::Debug for Searcher<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Searcher").finish_non_exhaustive()
    }
}

impl Network {
    /// The paths from `source` to `target`, in the order and at the cost of
    /// [`Graph::paths`](crate::Graph::paths). Names order numerically if all are integers, and by
    /// code point otherwise. For many queries, a [`Searcher`] is quicker.
    ///
    /// # Errors
    /// As for [`Searcher::begin`].
    pub fn routes(&self, source: &str, target: &str, limits: &Limits) -> Result<Routes<'_>> {
        let mut searcher = Searcher::new(self);
        searcher.begin(&[source], &[target], limits)?;
        Ok(Routes(searcher))
    }
}

/// The paths of one pair in order, from [`Network::routes`].
///
/// An item is an error if the path's length does not fit 64 bits, or the search outgrows its
/// memory. No item follows an error.
#[derive(Debug)]
pub struct Routes<'a>(Searcher<&'a Network>);

impl<'a> Iterator for Routes<'a> {
    type Item = Result<Route<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.0.advance(|| ControlFlow::Continue(())).transpose()?;
        Some(found.map(|found| Route { network: self.0.network, found }))
    }
}

impl FusedIterator for Routes<'_> {}

//! The public way to rank many pairs.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use super::batches::{Named, PairSource};
use super::found::Route;
use super::limits::Limits;
use super::rules::Rules;
use super::run::{Note, run};
use crate::batch::{Closed, Next, Sink};
use crate::error::{Error, Result};
use crate::network::Network;

/// What [`Network::route_pairs`] tells its caller. Pairs are numbered from 0.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The next route of this pair.
    Route(u64, Route<'a>),
    /// This pair has an unknown node, or its search failed after the routes given so far.
    Fault(u64, Error),
    /// This many pairs are done. It comes about ten times a second at least.
    Progress(u64),
}

impl Network {
    /// Ranks each of `pairs` on `threads` threads (0 for all cores), in memory that does not grow
    /// with their number. `watch` gets every route in order, on the calling thread.
    ///
    /// ```
    /// use std::ops::ControlFlow::Continue;
    ///
    /// use kpaths::network::{Event, Limits, LoadOptions, Network};
    ///
    /// let network = Network::read(&b"a b 1\nb c 1\na c 3\n"[..], &LoadOptions::new())?;
    /// let mut found = Vec::new();
    /// network.route_pairs([("a", "c"), ("b", "c")], &Limits::new().max_paths(5), 0, |event| {
    ///     if let Event::Route(pair, route) = event {
    ///         found.push((pair, route.length().to_f64()));
    ///     }
    ///     Continue(())
    /// })?;
    /// assert_eq!(found, [(0, 2.0), (0, 3.0), (1, 1.0)]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the limits do not fit the network, or `watch` breaks.
    pub fn route_pairs<'a>(
        &'a self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
        limits: &Limits,
        threads: usize,
        watch: impl FnMut(Event<'a>) -> ControlFlow<()>,
    ) -> Result<()> {
        let find = |name: &str| self.shape.node(name);
        let pairs =
            pairs.into_iter().map(|(source, target)| Ok([find(source.as_ref())?, find(target.as_ref())?]));
        self.route_each(pairs, limits, threads, watch)
    }

    /// As [`route_pairs`](Self::route_pairs), with nodes by their positions from 0.
    ///
    /// # Errors
    /// As for [`route_pairs`](Self::route_pairs).
    pub fn route_pairs_at<'a>(
        &'a self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
        limits: &Limits,
        threads: usize,
        watch: impl FnMut(Event<'a>) -> ControlFlow<()>,
    ) -> Result<()> {
        let names = &self.shape.names;
        let pairs = pairs.into_iter().map(|(source, target)| Ok([names.at(source)?, names.at(target)?]));
        self.route_each(pairs, limits, threads, watch)
    }

    fn route_each<'a>(
        &'a self,
        pairs: impl Iterator<Item = Named>,
        limits: &Limits,
        threads: usize,
        watch: impl FnMut(Event<'a>) -> ControlFlow<()>,
    ) -> Result<()> {
        let rules = Rules::new(self, limits, None)?;
        let watch = RefCell::new(watch);
        let tell = |event| watch.borrow_mut()(event).continue_value().ok_or(Closed);
        let mut collect = |note, sink: &mut dyn Sink| {
            match note {
                Note::Routes(routes) => routes
                    .into_iter()
                    .try_for_each(|(pair, found)| tell(Event::Route(pair, Route { network: self, found })))?,
                Note::Fault(pair, error) => tell(Event::Fault(pair, error))?,
                Note::Preparing(_) => {}
                Note::Done(tally) => sink.advance(tally.pairs, 0),
            }
            Ok(())
        };
        let mut sink = Ticker { done: 0, tell: &|done| tell(Event::Progress(done)) };
        run((self, &rules), &mut Given(pairs), NonZeroUsize::new(threads), &|| None, &mut collect, &mut sink)
    }
}

struct Given<I>(I);

impl<I: Iterator<Item = Named>> PairSource for Given<I> {
    fn next(&mut self, _: Duration) -> Result<Next<Named>> {
        Ok(self.0.next().map_or(Next::End, Next::Job))
    }

    fn position(&self) -> u64 {
        0
    }

    fn pairs_left(&self) -> u64 {
        self.0.size_hint().0 as u64
    }
}

/// A sink for a run that writes nothing.
struct Ticker<'a> {
    done: u64,
    tell: &'a dyn Fn(u64) -> Result<(), Closed>,
}

impl Sink for Ticker<'_> {
    fn write(&mut self, _: &[u8]) -> Result<(), Closed> {
        Ok(())
    }

    fn warn(&mut self, _: Error) {}

    fn advance(&mut self, count: u64, _: u64) {
        self.done += count;
    }

    fn tick(&mut self) -> Result<(), Closed> {
        (self.tell)(self.done)
    }
}

//! The public interface for ranking many pairs, which reports its results as events.

use std::cell::{Cell, RefCell};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use super::batches::{PairLookup, PairSource};
use super::run::{RouterNote, run};
use super::ticks::Ticks;
use crate::batch::{Closed, Next, Sink};
use crate::error::{Error, Result};
use crate::network::Network;
use crate::route::query::{Limits, QueryPlan};
use crate::route::rank::Route;

/// What [`Network::route_pairs`] tells its caller. Pairs are numbered from 0.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The next route of this pair.
    Route(u64, Route<'a>),
    /// This pair has an unknown node, or its search failed after the routes reported so far. The run
    /// continues with the next pair.
    Fault(u64, Error),
    /// This many pairs are done. This event comes about ten times a second, or more often.
    Progress(u64),
}

impl Network {
    /// Ranks the paths of each of `pairs` on `threads` threads, or on all cores if that is 0. Memory use
    /// does not grow with the number of pairs.
    ///
    /// `on_event` runs on the calling thread, and gets the routes in the order of their pairs and ranks.
    /// A pair that fails does not make this function fail, so look out for [`Event::Fault`].
    ///
    /// ```
    /// use std::ops::ControlFlow::Continue;
    ///
    /// use kpaths::network::{Event, Limits, LoadOptions, Network};
    ///
    /// let network = Network::read(&b"a b 1\nb c 1\na c 3\n"[..], &LoadOptions::new())?;
    /// let pairs = [("a", "c"), ("b", "c"), ("a", "nowhere")];
    /// let (mut found, mut faults) = (Vec::new(), Vec::new());
    /// network.route_pairs(pairs, &Limits::new().max_paths(5), 0, |event| {
    ///     match event {
    ///         Event::Route(pair, route) => found.push((pair, route.length().to_f64())),
    ///         Event::Fault(pair, error) => faults.push(format!("pair {pair}: {error}")),
    ///         _ => {}
    ///     }
    ///     Continue(())
    /// })?;
    /// assert_eq!(found, [(0, 2.0), (0, 3.0), (1, 1.0)]);
    /// assert_eq!(faults, [r#"pair 2: unknown node "nowhere""#]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the limits are invalid for this network, or `on_event` cancels the run by returning
    /// [`ControlFlow::Break`].
    pub fn route_pairs<'a>(
        &'a self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
        limits: &Limits,
        threads: usize,
        on_event: impl FnMut(Event<'a>) -> ControlFlow<()>,
    ) -> Result<()> {
        let find = |name: &str| self.node(name);
        let pairs =
            pairs.into_iter().map(|(source, target)| Ok([find(source.as_ref())?, find(target.as_ref())?]));
        self.route_each(pairs, limits, threads, on_event)
    }

    /// Works like [`route_pairs`](Self::route_pairs), but takes the positions of the nodes, counted from 0.
    ///
    /// # Errors
    /// As for [`route_pairs`](Self::route_pairs).
    pub fn route_pairs_at<'a>(
        &'a self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
        limits: &Limits,
        threads: usize,
        on_event: impl FnMut(Event<'a>) -> ControlFlow<()>,
    ) -> Result<()> {
        let pairs =
            pairs.into_iter().map(|(source, target)| Ok([self.node_at(source)?, self.node_at(target)?]));
        self.route_each(pairs, limits, threads, on_event)
    }

    fn route_each<'a>(
        &'a self,
        pairs: impl Iterator<Item = PairLookup>,
        limits: &Limits,
        threads: usize,
        on_event: impl FnMut(Event<'a>) -> ControlFlow<()>,
    ) -> Result<()> {
        let plan = QueryPlan::new(self.clone(), limits, None)?;
        let on_event = RefCell::new(on_event);
        let emit = |event| on_event.borrow_mut()(event).continue_value().ok_or(Closed);
        let done = Cell::new(0);
        let mut collect = |note, _: &mut dyn Sink| {
            match note {
                RouterNote::Paths(paths) => paths.into_iter().try_for_each(|(pair, ranked)| {
                    emit(Event::Route(pair, Route { network: self, ranked }))
                })?,
                RouterNote::Fault(pair, error) => emit(Event::Fault(pair, error))?,
                RouterNote::Preparing(_) => {}
                RouterNote::BatchDone { counts, .. } => done.update(|done| done + counts.pairs),
            }
            Ok(())
        };
        let mut sink = Ticks(|| emit(Event::Progress(done.get())));
        run(&plan, &mut IteratedPairs(pairs), NonZeroUsize::new(threads), &|| None, &mut collect, &mut sink)
    }
}

struct IteratedPairs<I>(I);

impl<I: Iterator<Item = PairLookup>> PairSource for IteratedPairs<I> {
    fn next(&mut self, _: Duration) -> Result<Next<PairLookup>> {
        Ok(self.0.next().map_or(Next::End, Next::Job))
    }

    fn position(&self) -> u64 {
        0
    }

    fn pairs_left(&self) -> u64 {
        self.0.size_hint().0 as u64
    }
}

//! Prepares a network before its queries, on the workers of the [`batch`] pipeline.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use super::ticks::Ticks;
use crate::batch::{self, Closed, JobOutput, Next, Producer, Sink, Worker};
use crate::error::{Error, Result};
use crate::graph::{Slot, WeakComponents};
use crate::network::Network;
use crate::search::Prepare;

/// A caller who asks for preparation expects any number of searches, so an earlier cancellation puts nothing off.
const SEARCHES_TO_COME: u64 = u64::MAX;

impl Network {
    /// Builds the data that makes queries on these lengths faster, on all cores.
    ///
    /// That is a contraction hierarchy if the graph suits one, as roads do. Otherwise it is landmarks, or
    /// nothing if those would not help either. It takes about as long as a hundred shortest-path trees, and
    /// never changes a path. Without this call, a query prepares the network [once that pays](Prepare::Auto).
    ///
    /// Clones of the network share the data, but [new lengths](Self::with_lengths) and stored
    /// networks start without it. A second call returns at once.
    ///
    /// # Errors
    /// If the system has too little memory even for landmarks. The network can still be searched.
    pub fn prepare(&self) -> Result<()> {
        self.prepare_with(0, |_| ControlFlow::Continue(()))
    }

    /// Works like [`prepare`](Self::prepare), on `threads` threads, or on all cores if that is 0.
    ///
    /// `on_progress` runs on the calling thread about ten times a second, and gets the percentage done. That
    /// starts again from 0 if a hierarchy is given up for landmarks.
    ///
    /// # Errors
    /// Also if `on_progress` returns [`ControlFlow::Break`]. The next call then goes on with the work.
    pub fn prepare_with(
        &self,
        threads: usize,
        mut on_progress: impl FnMut(u8) -> ControlFlow<()>,
    ) -> Result<()> {
        let (graph, potentials) = (self.graph(), self.potentials());
        if is_due(self)
            && let Some(near) = WeakComponents::new(graph).largest()
        {
            let percent = Cell::new(0);
            let collect = &mut |done, _: &mut dyn Sink| {
                percent.set(done);
                Ok(())
            };
            let sink = &mut Ticks(|| on_progress(percent.get()).continue_value().ok_or(Closed));
            let new_worker = || Preparer { network: self, near };
            batch::run(Jobs(self), new_worker, collect, sink, NonZeroUsize::new(threads))?;
        }
        if potentials.has_lacked_room(graph) { Err(Error::out_of_memory()) } else { Ok(()) }
    }
}

fn is_due(network: &Network) -> bool {
    network.potentials().due(network.graph(), Prepare::Always, SEARCHES_TO_COME).is_some()
}

/// Gives out jobs for as long as there is work to join in.
struct Jobs<'a>(&'a Network);

impl Producer for Jobs<'_> {
    type Job = ();

    fn next(&mut self, _: Duration) -> Result<Next<()>> {
        Ok(if is_due(self.0) { Next::Job(()) } else { Next::End })
    }

    fn bytes((): &()) -> usize {
        0
    }
}

struct Preparer<'a> {
    network: &'a Network,
    near: Slot,
}

impl Worker<()> for Preparer<'_> {
    /// The percentage done.
    type Note = u8;

    fn work(&mut self, (): (), out: &mut JobOutput<'_, u8>) -> Result<u8> {
        let (graph, potentials) = (self.network.graph(), self.network.potentials());
        let on_progress = &mut |percent| out.heartbeat_with(percent);
        potentials.prepare_due(graph, Prepare::Always, SEARCHES_TO_COME, self.near, on_progress)?;
        Ok(100)
    }
}

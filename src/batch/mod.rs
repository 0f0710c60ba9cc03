//! The ordered parallel pipeline. It knows jobs and bytes, not graphs.
//!
//! ```text
//! producer ─ jobs ─▶ rayon workers ─ one bounded channel a job ─▶ collector ─▶ sink
//! ```
//!
//! The calling thread is both producer and collector, and is no part of the pool. It waits for
//! input only when no job is in flight, so answers are never held back by a stalled input, and a
//! fault never has to interrupt a blocked read.

mod outlet;
mod pool;
#[cfg(feature = "cli")]
mod shard;
#[cfg(test)]
mod tests;

use std::num::NonZeroUsize;
use std::time::Duration;

pub(crate) use outlet::Outlet;
use outlet::{Parcel, perform};
#[cfg(feature = "cli")]
pub(crate) use shard::Shard;

use crate::error::{Error, Result};

/// How long anything waits before the sink gets a tick.
const TICK: Duration = Duration::from_millis(100);

pub(crate) enum Next<J> {
    Job(J),
    /// The input has nothing for now.
    Stalled,
    End,
}

pub(crate) trait Producer {
    type Job: Send;

    /// The next job, after waiting about `patience` for input at most. An error is reported after
    /// the output of every earlier job.
    fn next(&mut self, patience: Duration) -> Result<Next<Self::Job>>;

    /// From now on, up to `window` jobs are in flight at once.
    fn widen(&mut self, _window: usize) {}

    /// The memory that a job holds on to.
    fn bytes(job: &Self::Job) -> usize;
}

/// A thread's scratch space.
pub(crate) trait Worker<J> {
    /// What the collector is told, in order with the output.
    type Note: Send;

    /// Does a job, and gives its last note.
    fn work(&mut self, job: J, outlet: &mut Outlet<'_, Self::Note>) -> Result<Self::Note>;
}

/// The sink wants no more. It keeps the reason itself, so that no worker blames that on the input.
#[derive(Debug)]
pub(crate) struct Closed;

impl From<Closed> for Error {
    fn from(_: Closed) -> Self {
        Self::cancelled()
    }
}

/// Where a run's output and news go.
pub(crate) trait Sink {
    /// Takes whole lines.
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed>;

    fn warn(&mut self, warning: Error);

    /// Takes a fault that the run goes on after.
    fn fault(&mut self, fault: Error) {
        self.warn(fault);
    }

    /// `count` more datasets or pairs are done, and the input is finished with up to `position`.
    fn advance(&mut self, _count: u64, _position: u64) {}

    /// This percentage of a preparation is done. With `None`, the work on items goes on.
    #[cfg(feature = "cli")]
    fn prepare(&mut self, _percent: Option<u8>) {}

    /// Time has passed.
    fn tick(&mut self) -> Result<(), Closed> {
        Ok(())
    }
}

/// Acts on notes. Its error ends the run.
pub(crate) type Collect<'a, N> = &'a mut dyn FnMut(N, &mut dyn Sink) -> Result<()>;

struct Collector<'a, N> {
    collect: Collect<'a, N>,
    sink: &'a mut dyn Sink,
}

impl<N> Collector<'_, N> {
    fn accept(&mut self, parcel: Parcel<N>) -> Result<()> {
        if !parcel.lines.is_empty() {
            self.sink.write(&parcel.lines)?;
        }
        if let Some(note) = parcel.note {
            (self.collect)(note?, self.sink)?;
        }
        Ok(self.sink.tick()?)
    }
}

/// Does every job, and writes their output in order. `threads` defaults to the available cores.
///
/// Jobs are done on the calling thread until two are ready at once, and wherever threads cannot
/// be started.
pub(crate) fn run<P: Producer, W: Worker<P::Job>>(
    mut producer: P,
    new_worker: impl Fn() -> W + Sync,
    collect: Collect<'_, W::Note>,
    sink: &mut dyn Sink,
    threads: Option<NonZeroUsize>,
) -> Result<()> {
    let mut collector = Collector { collect, sink };
    let mut may_start_threads = threads.is_none_or(|threads| threads.get() > 1);
    let mut worker = new_worker();
    let mut ahead = None;
    loop {
        let job = match ahead.take().unwrap_or_else(|| producer.next(TICK))? {
            Next::Job(job) => job,
            Next::Stalled => {
                collector.sink.tick()?;
                continue;
            }
            Next::End => return Ok(()),
        };
        if may_start_threads {
            match producer.next(Duration::ZERO) {
                Ok(Next::Job(second)) => match pool::start(threads) {
                    Some(pool) => {
                        drop(worker);
                        return pool::run(&pool, [job, second], producer, new_worker, collector);
                    }
                    None => (may_start_threads, ahead) = (false, Some(Ok(Next::Job(second)))),
                },
                other => ahead = Some(other),
            }
        }
        perform(&mut worker, job, &mut |parcel| collector.accept(parcel))?;
    }
}

//! An ordered parallel pipeline: jobs run on many threads, and their output is written in input order.
//! It knows about jobs and bytes, and nothing about graphs.
//!
//! ```text
//! producer ─ jobs ─▶ rayon workers ─ one bounded channel a job ─▶ collector ─▶ sink
//! ```
//!
//! The calling thread is both producer and collector, and is no part of the pool. It waits for
//! input only when no job is in flight, so answers are never held back by a stalled input, and a
//! fault never has to interrupt a blocked read.

mod job_output;
mod milestone;
mod pool;
#[cfg(feature = "cli")]
mod shard;
#[cfg(test)]
mod tests;

use std::num::NonZeroUsize;
use std::time::Duration;

pub(crate) use job_output::JobOutput;
use job_output::{Chunk, run_job};
pub(crate) use milestone::Milestone;
#[cfg(feature = "cli")]
pub(crate) use shard::Shard;

use crate::error::{Error, Result};

/// The longest time between two ticks of the sink, and the shortest between two heartbeats of a job.
const TICK: Duration = Duration::from_millis(100);

/// The result of asking for the next item of an input.
pub(crate) enum Next<J> {
    Job(J),
    /// No input is available yet, but more may come.
    Stalled,
    End,
}

/// Cuts the input into jobs.
pub(crate) trait Producer {
    type Job: Send;

    /// Returns the next job, waiting at most about `timeout` for input. An error is reported after the
    /// output of every earlier job.
    fn next(&mut self, timeout: Duration) -> Result<Next<Self::Job>>;

    /// Tells the producer that threads have started, and that up to `window` jobs can be in flight.
    fn set_window(&mut self, _window: usize) {}

    /// The number of bytes that `job` keeps in memory while it is in flight.
    fn bytes(job: &Self::Job) -> usize;
}

/// Does jobs. Each thread has its own worker, which holds that thread's scratch space.
pub(crate) trait Worker<J> {
    /// A value, such as a count or a fault, that reaches the collector in order with the output.
    type Note: Send;

    /// Does a job, and returns its last note.
    fn work(&mut self, job: J, out: &mut JobOutput<'_, Self::Note>) -> Result<Self::Note>;
}

/// The sink accepts no more output. The sink keeps the reason itself, so that a worker cannot report it
/// as a fault of the input.
#[derive(Debug)]
pub(crate) struct Closed;

impl From<Closed> for Error {
    fn from(_: Closed) -> Self {
        Self::cancelled()
    }
}

/// Receives a run's output, warnings and progress, always on the calling thread.
pub(crate) trait Sink {
    /// Writes one or more whole lines.
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed>;

    fn warn(&mut self, warning: Error);

    /// Reports a fault that does not end the run.
    fn fault(&mut self, fault: Error) {
        self.warn(fault);
    }

    /// Reports that `count` more datasets or pairs are done, and that the input before byte `position`
    /// is no longer needed.
    fn advance(&mut self, _count: u64, _position: u64) {}

    /// Reports that the output so far is exactly that of the items up to `milestone`. `counts` is whatever
    /// else a run needs to go on from here. A resumed run first reports the items that it has skipped.
    fn reach(&mut self, _milestone: Milestone, _counts: &[u64]) -> Result<(), Closed> {
        Ok(())
    }

    /// Reports the percentage of a network's preparation that is done. `None` means that routing
    /// resumes.
    #[cfg(feature = "cli")]
    fn prepare(&mut self, _percent: Option<u8>) {}

    /// Lets the sink redraw its progress or cancel the run. It is called about once a [`TICK`] or more
    /// often.
    fn tick(&mut self) -> Result<(), Closed> {
        Ok(())
    }
}

/// The function that handles each note. If it returns an error, the run ends.
pub(crate) type Collect<'a, N> = &'a mut dyn FnMut(N, &mut dyn Sink) -> Result<()>;

/// Passes each chunk's lines to the sink, and its note to `collect`.
struct Collector<'a, N> {
    collect: Collect<'a, N>,
    sink: &'a mut dyn Sink,
}

impl<N> Collector<'_, N> {
    fn accept(&mut self, chunk: Chunk<N>) -> Result<()> {
        if !chunk.lines.is_empty() {
            self.sink.write(&chunk.lines)?;
        }
        if let Some(note) = chunk.note {
            (self.collect)(note?, self.sink)?;
        }
        Ok(self.sink.tick()?)
    }
}

/// Does every job, and writes their output in order. `threads` defaults to the available cores.
///
/// Threads start only once two jobs are ready at the same time, so a small input pays for none. Until
/// then, or if threads cannot be started, the calling thread does the jobs.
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
    let mut lookahead = None;
    loop {
        let job = match lookahead.take().unwrap_or_else(|| producer.next(TICK))? {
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
                    None => (may_start_threads, lookahead) = (false, Some(Ok(Next::Job(second)))),
                },
                other => lookahead = Some(other),
            }
        }
        run_job(&mut worker, job, &mut |chunk| collector.accept(chunk))?;
    }
}

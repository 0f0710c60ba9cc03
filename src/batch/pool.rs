//! Runs jobs on rayon's threads. Only a bounded window of jobs is in flight, which keeps memory flat.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded, unbounded};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::job_output::{Chunk, ChunkKind, run_job, worker_lost};
use super::{Collector, Next, Producer, TICK, Worker};
use crate::error::{Error, Result};
use crate::system::streams::address_space;

/// The size of the window for each thread, in jobs and in the bytes that they hold. Several jobs a
/// thread keep the others busy while the oldest job is slow.
const JOBS_PER_THREAD: usize = 6;
const BYTES_PER_THREAD: usize = 6 << 20;
/// How many chunks a job may send ahead of the collector before its worker has to wait.
pub(super) const CHUNKS_PER_JOB: usize = 32;
/// How soon a stalled input is tried again while jobs are in flight.
const RETRY: Duration = Duration::from_micros(200);
const MAX_THREADS: usize = 1024;

/// Starts the threads. Returns `None` if the run should stay on the calling thread.
pub(super) fn start(threads: Option<NonZeroUsize>) -> Option<ThreadPool> {
    let wanted = threads.or_else(|| std::thread::available_parallelism().ok())?;
    let threads = wanted.get().min(affordable_threads());
    (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())?
}

/// Allows one thread for each 256 MiB of a limited address space, so that the threads' stacks and
/// allocator arenas do not use it all up.
fn affordable_threads() -> usize {
    address_space().map_or(MAX_THREADS, |limit| (limit / (256 << 20)).min(MAX_THREADS as u64) as usize)
}

type Task<J, N> = (J, Sender<Chunk<N>>);

/// The jobs between the producer and the sink, oldest first.
struct Window<'a, P: Producer, N> {
    tasks: Sender<Task<P::Job, N>>,
    /// Each job's channel, and the bytes that the job holds.
    in_flight: VecDeque<(Receiver<Chunk<N>>, usize)>,
    threads: usize,
    /// Set when the window is dropped, which tells the workers to stop.
    closed: &'a AtomicBool,
}

pub(super) fn run<P: Producer, W: Worker<P::Job>>(
    pool: &ThreadPool,
    first_jobs: [P::Job; 2],
    mut producer: P,
    new_worker: impl Fn() -> W + Sync,
    collector: Collector<'_, W::Note>,
) -> Result<()> {
    producer.set_window(JOBS_PER_THREAD * pool.current_num_threads());
    let (tasks, waiting) = unbounded::<Task<P::Job, W::Note>>();
    let (new_worker, closed) = (&new_worker, &AtomicBool::new(false));
    pool.in_place_scope(|scope| {
        // Jobs start in order, so the oldest always has a thread, and waiting on a full channel is safe.
        scope.spawn_broadcast(move |_, _| {
            let mut worker = new_worker();
            for (job, chunks) in waiting.iter().take_while(|_| !closed.load(Relaxed)) {
                // A send fails only when the collector has gone, with an error of its own.
                let _ = run_job(&mut worker, job, &mut |chunk| deliver(chunk, &chunks, closed));
            }
        });
        let mut window =
            Window { tasks, in_flight: VecDeque::new(), threads: pool.current_num_threads(), closed };
        first_jobs.into_iter().try_for_each(|job| window.submit(job))?;
        window.drive(producer, collector)
    })
}

/// Sends a chunk to the collector, or fails if the run is over.
///
/// A heartbeat is dropped unless the channel is empty. The collector reads only the oldest job's
/// channel, so heartbeats would otherwise fill that of a long later job, and block its worker.
fn deliver<N>(chunk: Chunk<N>, chunks: &Sender<Chunk<N>>, closed: &AtomicBool) -> Result<()> {
    let is_superfluous = chunk.kind == ChunkKind::Heartbeat && !chunks.is_empty();
    let is_open = if is_superfluous { !closed.load(Relaxed) } else { chunks.send(chunk).is_ok() };
    if is_open { Ok(()) } else { Err(Error::cancelled()) }
}

impl<P: Producer, N> Window<'_, P, N> {
    fn submit(&mut self, job: P::Job) -> Result<()> {
        let (sender, chunks) = bounded(CHUNKS_PER_JOB);
        self.in_flight.push_back((chunks, P::bytes(&job)));
        self.tasks.send((job, sender)).map_err(|_| worker_lost())
    }

    fn has_room(&self) -> bool {
        let bytes: usize = self.in_flight.iter().map(|&(_, bytes)| bytes).sum();
        self.in_flight.len() <= self.threads
            || (self.in_flight.len() < JOBS_PER_THREAD * self.threads
                && bytes < BYTES_PER_THREAD * self.threads)
    }

    fn has_chunk_waiting(&self) -> bool {
        self.in_flight.front().is_some_and(|(chunks, _)| !chunks.is_empty())
    }

    /// Keeps the window full, and passes the oldest job's chunks to the collector, until the run ends.
    fn drive(&mut self, mut producer: P, mut collector: Collector<'_, N>) -> Result<()> {
        let mut input_outcome = None;
        loop {
            let mut wait = TICK;
            while input_outcome.is_none() && self.has_room() {
                match producer.next(if self.in_flight.is_empty() { TICK } else { Duration::ZERO }) {
                    Ok(Next::Job(job)) => self.submit(job)?,
                    Ok(Next::Stalled) => {
                        wait = RETRY;
                        break;
                    }
                    Ok(Next::End) => input_outcome = Some(Ok(())),
                    Err(error) => input_outcome = Some(Err(error)),
                }
            }
            match self.in_flight.front().map(|(chunks, _)| chunks.recv_timeout(wait)) {
                Some(Ok(chunk)) => {
                    if chunk.kind == ChunkKind::Last {
                        self.in_flight.pop_front();
                    }
                    let is_outdated = chunk.kind == ChunkKind::Heartbeat && self.has_chunk_waiting();
                    if !is_outdated {
                        collector.accept(chunk)?;
                    }
                }
                Some(Err(RecvTimeoutError::Disconnected)) => return Err(worker_lost()),
                Some(Err(RecvTimeoutError::Timeout)) => collector.sink.tick()?,
                None => match input_outcome {
                    Some(outcome) => return outcome,
                    None => collector.sink.tick()?,
                },
            }
        }
    }
}

impl<P: Producer, N> Drop for Window<'_, P, N> {
    fn drop(&mut self) {
        self.closed.store(true, Relaxed);
    }
}

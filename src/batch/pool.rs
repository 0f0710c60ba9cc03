//! Jobs on rayon's threads, within a bounded window.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded, unbounded};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::outlet::{Parcel, Role, perform, worker_lost};
use super::{Collector, Next, Producer, TICK, Worker};
use crate::error::{Error, Result};
use crate::system::streams::address_space;

const JOBS_PER_THREAD: usize = 6;
const BYTES_PER_THREAD: usize = 6 << 20;
/// How far a job may run ahead of the collector before its worker has to wait.
pub(super) const PARCELS_PER_JOB: usize = 32;
/// How soon a stalled input is tried again while jobs are in flight.
const RETRY: Duration = Duration::from_micros(200);
const MAX_THREADS: usize = 1024;

/// `None` if the run should stay on the calling thread.
pub(super) fn start(threads: Option<NonZeroUsize>) -> Option<ThreadPool> {
    let wanted = threads.or_else(|| std::thread::available_parallelism().ok())?;
    let threads = wanted.get().min(affordable_threads());
    (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())?
}

/// Under a limit on address space, threads' stacks and allocator arenas must not use it all up.
fn affordable_threads() -> usize {
    address_space().map_or(MAX_THREADS, |limit| (limit / (256 << 20)).min(MAX_THREADS as u64) as usize)
}

type Task<J, N> = (J, Sender<Parcel<N>>);

/// The jobs between the producer and the sink, oldest first.
struct Window<'a, P: Producer, N> {
    tasks: Sender<Task<P::Job, N>>,
    in_flight: VecDeque<(Receiver<Parcel<N>>, usize)>,
    threads: usize,
    closed: &'a AtomicBool,
}

pub(super) fn run<P: Producer, W: Worker<P::Job>>(
    pool: &ThreadPool,
    first_jobs: [P::Job; 2],
    mut producer: P,
    new_worker: impl Fn() -> W + Sync,
    collector: Collector<'_, W::Note>,
) -> Result<()> {
    producer.widen(JOBS_PER_THREAD * pool.current_num_threads());
    let (tasks, waiting) = unbounded::<Task<P::Job, W::Note>>();
    let (new_worker, closed) = (&new_worker, &AtomicBool::new(false));
    pool.in_place_scope(|scope| {
        // Jobs start in order, so the oldest always has a thread, and waiting on a full channel is safe.
        scope.spawn_broadcast(move |_, _| {
            let mut worker = new_worker();
            for (job, parcels) in waiting.iter().take_while(|_| !closed.load(Relaxed)) {
                // A send fails only when the collector has gone, with an error of its own.
                let _ = perform(&mut worker, job, &mut |parcel| deliver(parcel, &parcels, closed));
            }
        });
        let mut window =
            Window { tasks, in_flight: VecDeque::new(), threads: pool.current_num_threads(), closed };
        first_jobs.into_iter().try_for_each(|job| window.submit(job))?;
        window.drive(producer, collector)
    })
}

/// Pulses must not fill the channel of a long job that is not the oldest, or its worker would have to wait.
fn deliver<N>(parcel: Parcel<N>, parcels: &Sender<Parcel<N>>, closed: &AtomicBool) -> Result<()> {
    let is_superfluous = parcel.role == Role::Pulse && !parcels.is_empty();
    let is_open = if is_superfluous { !closed.load(Relaxed) } else { parcels.send(parcel).is_ok() };
    if is_open { Ok(()) } else { Err(Error::cancelled()) }
}

impl<P: Producer, N> Window<'_, P, N> {
    fn submit(&mut self, job: P::Job) -> Result<()> {
        let (sender, parcels) = bounded(PARCELS_PER_JOB);
        self.in_flight.push_back((parcels, P::bytes(&job)));
        self.tasks.send((job, sender)).map_err(|_| worker_lost())
    }

    fn has_room(&self) -> bool {
        let bytes: usize = self.in_flight.iter().map(|&(_, bytes)| bytes).sum();
        self.in_flight.len() <= self.threads
            || (self.in_flight.len() < JOBS_PER_THREAD * self.threads
                && bytes < BYTES_PER_THREAD * self.threads)
    }

    fn has_parcel_waiting(&self) -> bool {
        self.in_flight.front().is_some_and(|(parcels, _)| !parcels.is_empty())
    }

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
            match self.in_flight.front().map(|(parcels, _)| parcels.recv_timeout(wait)) {
                Some(Ok(parcel)) => {
                    if parcel.role == Role::Last {
                        self.in_flight.pop_front();
                    }
                    let is_outdated = parcel.role == Role::Pulse && self.has_parcel_waiting();
                    if !is_outdated {
                        collector.accept(parcel)?;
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

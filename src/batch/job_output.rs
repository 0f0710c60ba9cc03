//! How a running job sends its lines, notes and heartbeats to the collector.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::{TICK, Worker};
use crate::error::{Error, ErrorKind, Result};

/// A job's output is sent in chunks of about this size, so that the whole of it need not fit in memory.
const CHUNK_BYTES: usize = 128 << 10;

/// One message from a job to the collector.
pub(super) struct Chunk<N> {
    pub lines: Vec<u8>,
    /// The collector handles the note after it has written the lines.
    pub note: Option<Result<N>>,
    pub kind: ChunkKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ChunkKind {
    /// A chunk with no lines and at most a note of progress. Any later chunk supersedes it, so it is
    /// dropped if other chunks are waiting.
    Heartbeat,
    /// A chunk that must be delivered, with more to follow.
    Part,
    /// The job's final chunk, whose note is the job's result.
    Last,
}

type Deliver<'a, N> = &'a mut dyn FnMut(Chunk<N>) -> Result<()>;

/// The output of one job. A worker appends to `lines`, and calls the methods only between whole lines.
/// An error from a method means that the run is over.
pub(crate) struct JobOutput<'a, N> {
    pub lines: Vec<u8>,
    deliver: Deliver<'a, N>,
    last_sent: Instant,
}

impl<N> JobOutput<'_, N> {
    /// Sends the lines so far, if they fill a chunk.
    #[inline]
    pub fn flush_if_full(&mut self) -> Result<()> {
        if self.lines.len() < CHUNK_BYTES { Ok(()) } else { self.send(None, ChunkKind::Part) }
    }

    /// Sends the lines so far and checks for cancellation, at most once a [`TICK`]. A worker must call
    /// this regularly during long work.
    pub fn heartbeat(&mut self) -> Result<()> {
        self.send_heartbeat(None)
    }

    /// As [`heartbeat`](Self::heartbeat), with a note of `progress` that may be dropped on the way.
    pub fn heartbeat_with(&mut self, progress: N) -> Result<()> {
        self.send_heartbeat(Some(progress))
    }

    fn send_heartbeat(&mut self, progress: Option<N>) -> Result<()> {
        if self.last_sent.elapsed() < TICK {
            return Ok(());
        }
        let kind = if self.lines.is_empty() { ChunkKind::Heartbeat } else { ChunkKind::Part };
        self.send(progress.map(Ok), kind)
    }

    /// Sends the lines so far, followed by a note that is never dropped.
    pub fn note(&mut self, note: N) -> Result<()> {
        self.send(Some(Ok(note)), ChunkKind::Part)
    }

    fn send(&mut self, note: Option<Result<N>>, kind: ChunkKind) -> Result<()> {
        let delivered = (self.deliver)(Chunk { lines: std::mem::take(&mut self.lines), note, kind });
        self.last_sent = Instant::now();
        delivered
    }
}

/// Does one job. Its last chunk is sent even if it fails or panics.
pub(super) fn run_job<J, W: Worker<J>>(worker: &mut W, job: J, deliver: Deliver<'_, W::Note>) -> Result<()> {
    let mut out = JobOutput { lines: Vec::new(), deliver, last_sent: Instant::now() };
    let outcome = catch_unwind(AssertUnwindSafe(|| worker.work(job, &mut out))).unwrap_or_else(|_| {
        let whole_lines = memchr::memrchr(b'\n', &out.lines).map_or(0, |end| end + 1);
        out.lines.truncate(whole_lines);
        Err(worker_lost())
    });
    out.send(Some(outcome), ChunkKind::Last)
}

pub(super) fn worker_lost() -> Error {
    Error::new(ErrorKind::Internal, "a worker panicked; this is a bug in kpaths")
}

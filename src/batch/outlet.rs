//! A job's way to the collector.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::{TICK, Worker};
use crate::error::{Error, ErrorKind, Result};

/// A job's output leaves in parcels of about this size, so that it need not fit in memory.
const PARCEL_BYTES: usize = 128 << 10;

pub(super) struct Parcel<N> {
    pub lines: Vec<u8>,
    /// Follows the lines.
    pub note: Option<Result<N>>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It has no lines, and any later parcel outdates its note. It is dropped where parcels wait.
    Pulse,
    Part,
    Last,
}

type Deliver<'a, N> = &'a mut dyn FnMut(Parcel<N>) -> Result<()>;

/// Every method is to be called between whole lines. An error from one means that the run is over.
pub(crate) struct Outlet<'a, N> {
    pub lines: Vec<u8>,
    deliver: Deliver<'a, N>,
    last_sent: Instant,
}

impl<N> Outlet<'_, N> {
    #[inline]
    pub fn flush_if_full(&mut self) -> Result<()> {
        if self.lines.len() < PARCEL_BYTES { Ok(()) } else { self.send(None, Role::Part) }
    }

    /// To be called during long work: it passes on what is done, and learns if the run is over.
    pub fn pulse(&mut self) -> Result<()> {
        self.send_pulse(None)
    }

    /// The same, with `news` that the collector may or may not get.
    pub fn pulse_with(&mut self, news: N) -> Result<()> {
        self.send_pulse(Some(news))
    }

    fn send_pulse(&mut self, news: Option<N>) -> Result<()> {
        if self.last_sent.elapsed() < TICK {
            return Ok(());
        }
        self.send(news.map(Ok), if self.lines.is_empty() { Role::Pulse } else { Role::Part })
    }

    pub fn note(&mut self, note: N) -> Result<()> {
        self.send(Some(Ok(note)), Role::Part)
    }

    fn send(&mut self, note: Option<Result<N>>, role: Role) -> Result<()> {
        let delivered = (self.deliver)(Parcel { lines: std::mem::take(&mut self.lines), note, role });
        self.last_sent = Instant::now();
        delivered
    }
}

/// Does one job. Its last parcel is sent even if it fails or panics.
pub(super) fn perform<J, W: Worker<J>>(worker: &mut W, job: J, deliver: Deliver<'_, W::Note>) -> Result<()> {
    let mut outlet = Outlet { lines: Vec::new(), deliver, last_sent: Instant::now() };
    let outcome = catch_unwind(AssertUnwindSafe(|| worker.work(job, &mut outlet))).unwrap_or_else(|_| {
        let whole_lines = memchr::memrchr(b'\n', &outlet.lines).map_or(0, |end| end + 1);
        outlet.lines.truncate(whole_lines);
        Err(worker_lost())
    });
    outlet.send(Some(outcome), Role::Last)
}

pub(super) fn worker_lost() -> Error {
    Error::new(ErrorKind::Internal, "a worker panicked; this is a bug in kpaths")
}

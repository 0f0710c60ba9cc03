//! The cancellation token, which stops a search when its caller asks or its memory limit is passed.
//!
//! Searches measure their progress in units of *work*, and not by a clock. One unit is about the time that
//! Dijkstra's algorithm takes for one arc, so a whole shortest-path tree costs [`Graph::size`] units.
//!
//! [`Graph::size`]: crate::graph::Graph::size

use crate::advice::Setting;
use crate::error::{Error, ErrorKind, Result};

pub(crate) const DEFAULT_MAX_MEMORY: usize = 2 << 30;
/// The work between two checks for cancellation, which takes about a millisecond.
const WORK_PER_CHECK: u64 = 1 << 15;

pub(crate) struct CancelToken<'a> {
    max_memory: usize,
    /// The part of `max_memory` that is left for the search itself.
    allowance: usize,
    check_cancelled: &'a mut dyn FnMut() -> Result<()>,
    work_since_check: u64,
    /// The bytes that the search last reported through [`hold`](Self::hold).
    held: usize,
    peak_bytes: usize,
}

impl<'a> CancelToken<'a> {
    /// A long search calls `check_cancelled` regularly, and ends with the first error that it returns.
    pub fn new(max_memory: usize, check_cancelled: &'a mut dyn FnMut() -> Result<()>) -> Self {
        Self {
            max_memory,
            allowance: max_memory,
            check_cancelled,
            work_since_check: 0,
            held: 0,
            peak_bytes: 0,
        }
    }

    /// Counts `bytes` that are kept outside the search against its memory limit.
    pub fn set_aside(&mut self, bytes: usize) {
        self.allowance = self.max_memory.saturating_sub(bytes);
    }

    /// Checks for cancellation now.
    pub fn check(&mut self) -> Result<()> {
        self.work_since_check = 0;
        (self.check_cancelled)()
    }

    /// Counts `work`, and checks for cancellation once enough has added up.
    ///
    /// Every loop whose length depends on the input must call this. A loop that only reads or sorts an
    /// array of the graph's size may do so afterwards, or leave it to its caller.
    #[inline(always)]
    pub(super) fn spend(&mut self, work: u64) -> Result<()> {
        self.work_since_check += work;
        if self.work_since_check < WORK_PER_CHECK { Ok(()) } else { self.check() }
    }

    /// Records that the search holds `bytes` in all, and fails if that is over the limit.
    #[inline(always)]
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        self.held = bytes;
        self.check_growth(0)
    }

    /// Fails if `bytes` more than the last [`hold`](Self::hold) would be over the limit.
    #[inline(always)]
    pub(super) fn check_growth(&mut self, bytes: usize) -> Result<()> {
        self.peak_bytes = self.peak_bytes.max(self.held + bytes);
        if self.held + bytes > self.allowance { Err(over_limit(self.max_memory)) } else { Ok(()) }
    }

    /// The most that the search has held or asked for.
    pub fn peak_bytes(&self) -> usize {
        self.peak_bytes
    }

    pub(super) fn max_memory(&self) -> usize {
        self.max_memory
    }
}

#[cold]
fn over_limit(limit: usize) -> Error {
    let size = match limit % (1 << 20) {
        0 => format!("{} MiB", limit >> 20),
        _ => format!("{limit} bytes"),
    };
    let message = format!("the search outgrew its memory limit of {size}");
    Error::new(ErrorKind::OutOfMemory, message).advise("; lower k or raise", Setting::MaxMemory, "")
}

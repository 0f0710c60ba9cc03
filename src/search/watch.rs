//! What may stop a search: its memory, and its caller.

use crate::advice::Setting;
use crate::error::{Error, ErrorKind, Result};

pub(crate) const DEFAULT_MAX_MEMORY: usize = 2 << 30;
/// About a millisecond. A unit of *work* is the time that Dijkstra's algorithm takes for one arc.
const WORK_PER_PULSE: u64 = 1 << 15;

pub(crate) struct Watch<'a> {
    max_memory: usize,
    pulse: &'a mut dyn FnMut() -> Result<()>,
    /// The work since the last pulse.
    work: u64,
    /// The bytes that the search last said it holds.
    held: usize,
}

impl<'a> Watch<'a> {
    /// `pulse` is called now and then during a long search, which its error ends.
    pub fn new(max_memory: usize, pulse: &'a mut dyn FnMut() -> Result<()>) -> Self {
        Self { max_memory, pulse, work: 0, held: 0 }
    }

    pub fn pulse(&mut self) -> Result<()> {
        self.work = 0;
        (self.pulse)()
    }

    /// Loops whose length depends on the input report their work here, and so pulse. One that only reads
    /// or sorts an array of the graph's size may report it afterwards, or leave that to its caller.
    #[inline(always)]
    pub(super) fn spend(&mut self, work: u64) -> Result<()> {
        self.work += work;
        if self.work < WORK_PER_PULSE { Ok(()) } else { self.pulse() }
    }

    /// Takes the memory that the search holds in all.
    #[inline(always)]
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        self.held = bytes;
        self.check_growth(0)
    }

    /// Takes the memory that has been added since the last `hold`.
    #[inline(always)]
    pub(super) fn check_growth(&self, bytes: usize) -> Result<()> {
        if self.held + bytes > self.max_memory { Err(outgrown(self.max_memory)) } else { Ok(()) }
    }

    pub(super) fn max_memory(&self) -> usize {
        self.max_memory
    }
}

#[cold]
fn outgrown(limit: usize) -> Error {
    let size = match limit % (1 << 20) {
        0 => format!("{} MiB", limit >> 20),
        _ => format!("{limit} bytes"),
    };
    let message = format!("the search outgrew its memory limit of {size}");
    Error::new(ErrorKind::OutOfMemory, message).advise("; lower k or raise", Setting::MaxMemory, "")
}

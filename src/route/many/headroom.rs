//! Stops a worker before its copies of paths use up the system's memory. A small allocation that fails
//! aborts the process, and making an error takes some too.

use crate::error::{Error, Result};
use crate::system::memory::can_allocate;

/// Memory is checked each time that this much has been allocated.
const BYTES_PER_CHECK: usize = 256 << 10;
/// A check wants this much to be free, which lasts until the next one with plenty to spare.
const HEADROOM: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Headroom {
    bytes_since_check: usize,
}

impl Headroom {
    /// Counts `bytes` that are about to be allocated, and fails if memory is about to run out.
    #[inline]
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes_since_check += bytes;
        if self.bytes_since_check < BYTES_PER_CHECK { Ok(()) } else { self.check(bytes) }
    }

    #[cold]
    fn check(&mut self, bytes: usize) -> Result<()> {
        if !can_allocate(bytes + HEADROOM) {
            return Err(Error::out_of_memory());
        }
        self.bytes_since_check = 0;
        Ok(())
    }
}

//! A file mapped into memory.

use std::fs::File;
use std::io::Seek;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use memmap2::Mmap;

use crate::system::{files, pages, streams};

/// Pages are released in steps of this size, which is a multiple of every page size. Releasing pages
/// interrupts all cores, so it is done seldom.
const RELEASE_STEP: usize = 8 << 20;

pub(crate) struct Map<'a> {
    file: &'a File,
    guard: pages::Guard,
    map: Mmap,
    released: AtomicUsize,
}

impl<'a> Map<'a> {
    /// Returns `None` for a file that cannot or should not be mapped, and has to be read instead.
    pub fn new(mut file: &'a File) -> Option<Self> {
        let size = files::size(file)?;
        // Under a limit on address space, the map must leave most of it to the searches.
        let room = streams::address_space().map_or(u64::MAX, |limit| limit / 8);
        if size == 0 || size > room || file.stream_position().ok()? != 0 {
            return None;
        }
        // SAFETY: another process may change the file under the map. The bytes are only read by
        // bounds-checked code that validates them as it goes, and pages that vanish are guarded.
        let map = unsafe { Mmap::map(file) }.ok()?;
        Some(Self { file, guard: pages::Guard::new(&map)?, map, released: AtomicUsize::new(0) })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.map
    }

    /// Releases the pages before `position`, so that resident memory does not grow with the file.
    pub fn release_before(&self, position: u64) {
        let end = (position as usize).min(self.map.len()) / RELEASE_STEP * RELEASE_STEP;
        let start = self.released.fetch_max(end, SeqCst);
        if start < end {
            pages::release(&self.map, start..end);
        }
    }

    /// Whether the file was truncated while it was mapped.
    pub fn was_cut(&self) -> bool {
        self.guard.lost_pages() || self.file.metadata().is_ok_and(|about| about.len() < self.map.len() as u64)
    }
}

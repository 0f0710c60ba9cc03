//! A file mapped into memory, and what happens if it is cut short meanwhile.
//!
//! Touching a page that the file no longer has raises SIGBUS. The handler puts zeros in its place.
//! Zeros are not valid input, so the run ends in the ordinary way, with its earlier answers
//! written, and `was_cut` then gives the real cause.

use std::ffi::{c_int, c_void};
use std::fs::File;
use std::io::Seek;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use memmap2::{Mmap, UncheckedAdvice};
use rustix::process::{Resource, getrlimit};

/// A multiple of every page size. Releasing pages interrupts all cores, so it is done seldom.
const RELEASE_STEP: usize = 8 << 20;

/// The addresses of the one map that exists at a time. `END` is 0 when there is none.
static START: AtomicUsize = AtomicUsize::new(0);
static END: AtomicUsize = AtomicUsize::new(0);
static PAGE_SIZE: AtomicUsize = AtomicUsize::new(0);
static LOST_PAGES: AtomicBool = AtomicBool::new(false);

pub(crate) struct Map<'a> {
    file: &'a File,
    map: Mmap,
    released: AtomicUsize,
}

impl<'a> Map<'a> {
    /// `None` for whatever has to be read instead.
    pub fn new(mut file: &'a File) -> Option<Self> {
        let size = file.metadata().ok().filter(|about| about.is_file())?.len();
        // Under a limit on address space, the map must leave most of it to the searches.
        let room = getrlimit(Resource::As).current.map_or(u64::MAX, |limit| limit / 8);
        if size == 0 || size > room || file.stream_position().ok()? != 0 || END.load(SeqCst) != 0 {
            return None;
        }
        // SAFETY: another process may change the file under the map. The bytes are only read by
        // bounds-checked code that validates them as it goes, and pages that vanish are handled below.
        let map = unsafe { Mmap::map(file) }.ok()?;
        // SAFETY: all zeros is a valid `sigaction`, and the handler is async-signal-safe.
        unsafe {
            PAGE_SIZE.store(libc::sysconf(libc::_SC_PAGESIZE) as usize, SeqCst);
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = replace_lost_pages as *const () as usize;
            action.sa_flags = libc::SA_SIGINFO;
            libc::sigaction(libc::SIGBUS, &action, std::ptr::null_mut());
        }
        LOST_PAGES.store(false, SeqCst);
        START.store(map.as_ptr() as usize, SeqCst);
        END.store(map.as_ptr() as usize + map.len(), SeqCst);
        Some(Self { file, map, released: AtomicUsize::new(0) })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.map
    }

    /// Lets go of the pages before `position`, so that resident memory does not grow with the file.
    pub fn release_before(&self, position: u64) {
        let end = (position as usize).min(self.map.len()) / RELEASE_STEP * RELEASE_STEP;
        let start = self.released.fetch_max(end, SeqCst);
        if start < end {
            // SAFETY: the map is shared and read-only, so a page touched again has the same bytes.
            let _only_advice =
                unsafe { self.map.unchecked_advise_range(UncheckedAdvice::DontNeed, start, end - start) };
        }
    }

    pub fn was_cut(&self) -> bool {
        LOST_PAGES.load(SeqCst) || self.file.metadata().is_ok_and(|about| about.len() < self.map.len() as u64)
    }
}

impl Drop for Map<'_> {
    fn drop(&mut self) {
        END.store(0, SeqCst);
    }
}

extern "C" fn replace_lost_pages(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
    // SAFETY: the kernel passes a valid `info`. Only pages of our own map are replaced, and they
    // stay readable. `mmap`, `signal` and `raise` are plain system calls.
    unsafe {
        let (address, end) = ((*info).si_addr() as usize, END.load(SeqCst));
        let page = address & !(PAGE_SIZE.load(SeqCst) - 1);
        let flags = libc::MAP_FIXED | libc::MAP_PRIVATE | libc::MAP_ANON;
        if (START.load(SeqCst)..end).contains(&address)
            && libc::mmap(page as *mut c_void, end - page, libc::PROT_READ, flags, -1, 0) != libc::MAP_FAILED
        {
            LOST_PAGES.store(true, SeqCst);
        } else {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
}

//! Guards against a mapped file being truncated during the run, and releases its finished pages.
//!
//! Touching a page that the file no longer has raises SIGBUS. The handler puts zeros in its place.
//! Zeros are not valid input, so the run ends in the ordinary way, with its earlier answers
//! written, and `lost_pages` then gives the real cause.

use std::ffi::{c_int, c_void};
use std::ops::Range;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use memmap2::{Mmap, UncheckedAdvice};

/// The addresses of the one map that exists at a time. `END` is 0 when there is none.
static START: AtomicUsize = AtomicUsize::new(0);
static END: AtomicUsize = AtomicUsize::new(0);
static PAGE_SIZE: AtomicUsize = AtomicUsize::new(0);
static LOST_PAGES: AtomicBool = AtomicBool::new(false);

/// While this exists, the SIGBUS handler replaces the lost pages of one map.
pub struct Guard(());

impl Guard {
    /// Guards `map`. Returns `None` if another map is guarded already.
    pub fn new(map: &Mmap) -> Option<Self> {
        if END.load(SeqCst) != 0 {
            return None;
        }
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
        Some(Self(()))
    }

    /// Whether any page has been replaced by zeros.
    pub fn lost_pages(&self) -> bool {
        LOST_PAGES.load(SeqCst)
    }
}

/// Takes pages out of resident memory.
pub fn release(map: &Mmap, range: Range<usize>) {
    // SAFETY: the map is shared and read-only, so a page touched again has the same bytes.
    let _only_advice =
        unsafe { map.unchecked_advise_range(UncheckedAdvice::DontNeed, range.start, range.len()) };
}

impl Drop for Guard {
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

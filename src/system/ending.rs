//! Lets a signal end the process at once, but never in the middle of a line.
//!
//! Results are written unbuffered, so a handler has nothing to save. It needs no help from a thread
//! that is deep in a search or blocked in a read. What it calls here is async-signal-safe.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};

const IDLE: i32 = 0;
const WRITING: i32 = -1;
/// How long a write that cannot finish may hold a signal up.
pub(super) const GRACE_SECONDS: u32 = 1;

/// `IDLE`, `WRITING`, or the signal that is ending the process.
static STATE: AtomicI32 = AtomicI32::new(IDLE);
static FAREWELL: OnceLock<String> = OnceLock::new();
static BAR_IS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Sets what to say on standard error when a signal ends the run.
pub(crate) fn set_farewell(line: String) {
    _ = FAREWELL.set(line);
}

/// Sets whether there is a progress bar to wipe off the terminal.
pub(crate) fn set_bar_is_shown(is_shown: bool) {
    BAR_IS_SHOWN.store(is_shown, SeqCst);
}

pub(super) fn bar_is_shown() -> bool {
    BAR_IS_SHOWN.load(SeqCst)
}

pub(super) fn farewell() -> &'static str {
    FAREWELL.get().map_or("", String::as_str)
}

/// Holds signals back during `write`, and then lets one `die`. Only one thread may call this.
pub(crate) fn deferred<T>(write: impl FnOnce() -> T, die: fn(i32) -> !) -> T {
    while STATE.compare_exchange(IDLE, WRITING, SeqCst, SeqCst).is_err() {
        // Another thread is in the handler, ending the process.
        std::thread::park();
    }
    let written = write();
    if let Err(signal) = STATE.compare_exchange(WRITING, IDLE, SeqCst, SeqCst) {
        die(signal);
    }
    written
}

/// Makes `signal` the one that ends the process, unless there is one. Says if a write is under way.
pub(super) fn claim(signal: i32) -> Option<bool> {
    STATE
        .fetch_update(SeqCst, SeqCst, |state| (state <= IDLE).then_some(signal))
        .ok()
        .map(|state| state == WRITING)
}

#[cfg(unix)]
pub(super) fn claimed() -> i32 {
    STATE.load(SeqCst)
}

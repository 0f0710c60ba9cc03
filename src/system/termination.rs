//! Lets a signal end the process at once, but never in the middle of a line.
//!
//! Results are written unbuffered, so a signal handler has nothing to flush, and needs no help from a
//! thread that is deep in a search or blocked in a read. Every function here that a handler calls is
//! async-signal-safe.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};

const IDLE: i32 = 0;
const WRITING: i32 = -1;
/// How long a blocked write may delay a signal.
pub(super) const GRACE_SECONDS: u32 = 1;

/// `IDLE`, `WRITING`, or the signal that is ending the process.
static STATE: AtomicI32 = AtomicI32::new(IDLE);
static EXIT_MESSAGE: OnceLock<String> = OnceLock::new();
static BAR_IS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Sets the line that is printed on standard error if a signal ends the run.
pub(crate) fn set_exit_message(line: String) {
    _ = EXIT_MESSAGE.set(line);
}

/// Sets whether a progress bar must be erased from the terminal.
pub(crate) fn set_bar_is_shown(is_shown: bool) {
    BAR_IS_SHOWN.store(is_shown, SeqCst);
}

pub(super) fn bar_is_shown() -> bool {
    BAR_IS_SHOWN.load(SeqCst)
}

pub(super) fn exit_message() -> &'static str {
    EXIT_MESSAGE.get().map_or("", String::as_str)
}

/// Calls `write` with signals deferred. If one arrives meanwhile, calls `die` with it afterwards. Only
/// one thread may call this.
pub(crate) fn with_signals_deferred<T>(write: impl FnOnce() -> T, die: fn(i32) -> !) -> T {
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

/// Records `signal` as the one that ends the process, and returns whether a write is under way. Returns
/// `None` if another signal came first.
pub(super) fn claim(signal: i32) -> Option<bool> {
    STATE
        .fetch_update(SeqCst, SeqCst, |state| (state <= IDLE).then_some(signal))
        .ok()
        .map(|state| state == WRITING)
}

/// The signal that `claim` recorded.
#[cfg(unix)]
pub(super) fn claimed() -> i32 {
    STATE.load(SeqCst)
}

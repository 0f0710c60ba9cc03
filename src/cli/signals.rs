//! Ends the process on a signal, at once but never in the middle of a line.
//!
//! Results are written unbuffered, so the handler has nothing to save. It needs no help from a
//! thread that is deep in a search or blocked in a read.

use std::ffi::c_int;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};

const IDLE: c_int = 0;
const WRITING: c_int = -1;
/// How long a write that cannot finish may hold a signal up.
const GRACE_SECONDS: u32 = 1;

/// `IDLE`, `WRITING`, or the signal that is ending the process.
static STATE: AtomicI32 = AtomicI32::new(IDLE);
static FAREWELL: OnceLock<String> = OnceLock::new();
static BAR_IS_SHOWN: AtomicBool = AtomicBool::new(false);

pub(super) fn install() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        // As under `nohup`, what was ignored stays ignored.
        if handle(signal, on_signal as *const () as usize) == libc::SIG_IGN {
            handle(signal, libc::SIG_IGN);
        }
    }
    handle(libc::SIGABRT, on_abort as *const () as usize);
    // A file past its size limit then fails like a full disk.
    handle(libc::SIGXFSZ, libc::SIG_IGN);
}

/// Sets what to say on standard error when a signal ends the run.
pub(super) fn set_farewell(line: String) {
    _ = FAREWELL.set(line);
}

/// Sets whether there is a progress bar to wipe off the terminal.
pub(super) fn set_bar_is_shown(is_shown: bool) {
    BAR_IS_SHOWN.store(is_shown, SeqCst);
}

/// Holds signals back during `write`. Only one thread may call this.
pub(super) fn deferred<T>(write: impl FnOnce() -> T) -> T {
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

fn handle(signal: c_int, handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: every handler in this module uses only atomics and async-signal-safe calls.
    unsafe { libc::signal(signal, handler) }
}

extern "C" fn on_signal(signal: c_int) {
    match STATE.fetch_update(SeqCst, SeqCst, |state| (state <= IDLE).then_some(signal)) {
        Ok(IDLE) => die(signal),
        Ok(_) => {
            handle(libc::SIGALRM, on_alarm as *const () as usize);
            // SAFETY: `alarm` is async-signal-safe and touches no memory.
            unsafe { libc::alarm(GRACE_SECONDS) };
        }
        Err(_already_ending) => {}
    }
}

extern "C" fn on_alarm(_: c_int) {
    die(STATE.load(SeqCst));
}

/// The standard library aborts when an allocation fails, after saying so.
extern "C" fn on_abort(_: c_int) {
    say_farewell();
    // SAFETY: `_exit` is async-signal-safe and touches no memory.
    unsafe { libc::_exit(3) }
}

/// Dies of the signal itself, so that the parent sees the usual status.
fn die(signal: c_int) -> ! {
    say_farewell();
    handle(signal, libc::SIG_DFL);
    // SAFETY: these calls are async-signal-safe, and `set` is initialised before it is read.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::sigemptyset(&mut set);
        libc::sigaddset(&mut set, signal);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &set, std::ptr::null_mut());
        libc::raise(signal);
        libc::_exit(128 + signal)
    }
}

fn say_farewell() {
    let wipe = if BAR_IS_SHOWN.load(SeqCst) { "\r\x1b[2K" } else { "" };
    for text in [wipe, FAREWELL.get().map_or("", String::as_str)] {
        // SAFETY: `write` is async-signal-safe, and the pointer and length are those of a live string.
        unsafe { libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len()) };
    }
}

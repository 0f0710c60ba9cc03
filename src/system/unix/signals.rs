//! The signal handlers, which end the process between two lines of output.

use std::ffi::c_int;

use crate::system::termination;

pub fn install() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        // A signal that the parent ignores, as `nohup` does, stays ignored.
        if handle(signal, on_signal as *const () as usize) == libc::SIG_IGN {
            handle(signal, libc::SIG_IGN);
        }
    }
    handle(libc::SIGABRT, on_abort as *const () as usize);
    // A file past its size limit then fails like a full disk.
    handle(libc::SIGXFSZ, libc::SIG_IGN);
}

fn handle(signal: c_int, handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: every handler in this module uses only atomics and async-signal-safe calls.
    unsafe { libc::signal(signal, handler) }
}

extern "C" fn on_signal(signal: c_int) {
    match termination::claim(signal) {
        Some(false) => die(signal),
        Some(true) => {
            handle(libc::SIGALRM, on_alarm as *const () as usize);
            // SAFETY: `alarm` is async-signal-safe and touches no memory.
            unsafe { libc::alarm(termination::GRACE_SECONDS) };
        }
        None => {}
    }
}

extern "C" fn on_alarm(_: c_int) {
    die(termination::claimed());
}

/// When an allocation fails, the standard library prints a message and aborts. This turns the abort
/// into status 3, which stands for a lack of memory.
extern "C" fn on_abort(_: c_int) {
    print_exit_message();
    // SAFETY: `_exit` is async-signal-safe and touches no memory.
    unsafe { libc::_exit(3) }
}

/// Ends the process by raising `signal` with its default action, so that the parent sees the usual
/// status.
pub fn die(signal: c_int) -> ! {
    print_exit_message();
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

fn print_exit_message() {
    let wipe_line = if termination::bar_is_shown() { "\r\x1b[2K" } else { "" };
    for text in [wipe_line, termination::exit_message()] {
        // SAFETY: `write` is async-signal-safe, and the pointer and length are those of a live string.
        unsafe { libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len()) };
    }
}

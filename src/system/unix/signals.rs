//! Ends the process on a signal.

use std::ffi::c_int;

use crate::system::ending;

pub fn install() {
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

fn handle(signal: c_int, handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: every handler in this module uses only atomics and async-signal-safe calls.
    unsafe { libc::signal(signal, handler) }
}

extern "C" fn on_signal(signal: c_int) {
    match ending::claim(signal) {
        Some(false) => die(signal),
        Some(true) => {
            handle(libc::SIGALRM, on_alarm as *const () as usize);
            // SAFETY: `alarm` is async-signal-safe and touches no memory.
            unsafe { libc::alarm(ending::GRACE_SECONDS) };
        }
        None => {}
    }
}

extern "C" fn on_alarm(_: c_int) {
    die(ending::claimed());
}

/// The standard library aborts when an allocation fails, after saying so.
extern "C" fn on_abort(_: c_int) {
    say_farewell();
    // SAFETY: `_exit` is async-signal-safe and touches no memory.
    unsafe { libc::_exit(3) }
}

/// Dies of the signal itself, so that the parent sees the usual status.
pub fn die(signal: c_int) -> ! {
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
    let wipe_line = if ending::bar_is_shown() { "\r\x1b[2K" } else { "" };
    for text in [wipe_line, ending::farewell()] {
        // SAFETY: `write` is async-signal-safe, and the pointer and length are those of a live string.
        unsafe { libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len()) };
    }
}

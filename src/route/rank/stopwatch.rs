//! Measures how long one pair's search has run, and ends it at its timeout.
//!
//! The time that the caller takes does not count, whether between two paths or within a check for cancellation.
//! Otherwise a slow reader of the output could make pairs fail.

use std::time::{Duration, Instant};

use crate::advice::Setting;
use crate::error::{Error, ErrorKind, Result};

/// Without a timeout, a stopwatch never reads the clock.
#[derive(Clone, Copy, Default)]
pub(super) struct Stopwatch {
    timeout: Option<Duration>,
    /// The time up to the last stop.
    elapsed: Duration,
    running_since: Option<Instant>,
}

impl Stopwatch {
    pub fn new(timeout: Option<Duration>) -> Self {
        Self { timeout, ..Self::default() }
    }

    #[inline]
    pub fn start(&mut self) {
        self.running_since = self.timeout.map(|_| Instant::now());
    }

    #[inline]
    pub fn stop(&mut self) {
        if let Some(since) = self.running_since.take() {
            self.elapsed += since.elapsed();
        }
    }

    /// Fails if the time is up, and otherwise calls `check_cancelled` with the stopwatch stopped.
    pub fn check(&mut self, check_cancelled: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        self.stop();
        if let Some(timeout) = self.timeout.filter(|&timeout| self.elapsed >= timeout) {
            return Err(timed_out(timeout));
        }
        check_cancelled()?;
        self.start();
        Ok(())
    }
}

#[cold]
fn timed_out(timeout: Duration) -> Error {
    // One division gives the float nearest to the decimal, which `as_secs_f64` does not always do.
    let seconds = timeout.as_nanos() as f64 / 1e9;
    let message = format!("the search reached its time limit of {seconds} s");
    Error::new(ErrorKind::TimedOut, message).advise("; lower k or raise", Setting::Timeout, "")
}

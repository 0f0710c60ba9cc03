//! Everything that differs between Unix and Windows, whose two modules offer the same functions, and a test
//! for free memory.

pub(crate) mod memory;
#[cfg(feature = "cli")]
pub(crate) mod termination;
#[cfg(unix)]
#[allow(unsafe_code)]
mod unix;
#[cfg(windows)]
#[allow(unsafe_code)]
mod windows;

#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(windows)]
pub(crate) use windows::*;

/// On other systems, the library takes every input to be ready and memory to be unlimited.
#[cfg(not(any(unix, windows)))]
pub(crate) mod streams {
    pub fn is_ready(_: &std::fs::File, _: std::time::Duration) -> bool {
        true
    }

    pub fn widen_pipe(_: &std::fs::File) {}

    pub fn address_space() -> Option<u64> {
        None
    }
}

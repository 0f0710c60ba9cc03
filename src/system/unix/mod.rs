//! The implementation for Linux, macOS and other Unix systems.

#[cfg(feature = "cli")]
pub(crate) mod files;
#[cfg(feature = "cli")]
pub(crate) mod pages;
#[cfg(feature = "cli")]
pub(crate) mod signals;

pub(crate) mod streams {
    use std::fs::File;
    use std::time::Duration;

    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::process::{Resource, getrlimit};

    /// Waits at most about `timeout` for input, and returns whether a read would now return at once.
    pub fn is_ready(file: &File, timeout: Duration) -> bool {
        let timeout = timeout.try_into().ok();
        // Where polling itself fails, the read will say why.
        poll(&mut [PollFd::new(file, PollFlags::IN)], timeout.as_ref()) != Ok(0)
    }

    /// Enlarges a pipe's buffer, so that its writer can continue while a batch is being solved.
    pub fn widen_pipe(_file: &File) {
        #[cfg(target_os = "linux")]
        let _not_a_pipe = rustix::pipe::fcntl_setpipe_size(_file, 1 << 20);
    }

    /// The limit on this process's address space.
    pub fn address_space() -> Option<u64> {
        getrlimit(Resource::As).current
    }
}

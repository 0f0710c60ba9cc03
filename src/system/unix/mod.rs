//! Linux, macOS and their kin.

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

    /// Whether a read would not wait, after waiting about `patience` for that.
    pub fn is_ready(file: &File, patience: Duration) -> bool {
        let timeout = patience.try_into().ok();
        // Where polling itself fails, the read will say why.
        poll(&mut [PollFd::new(file, PollFlags::IN)], timeout.as_ref()) != Ok(0)
    }

    /// A larger pipe lets its writer run on while a batch is being solved.
    pub fn widen_pipe(_file: &File) {
        #[cfg(target_os = "linux")]
        let _not_a_pipe = rustix::pipe::fcntl_setpipe_size(_file, 1 << 20);
    }

    /// The limit on this process's address space.
    pub fn address_space() -> Option<u64> {
        getrlimit(Resource::As).current
    }
}

//! File descriptors, locks and permissions.

use std::fs::{File, Permissions, TryLockError};
use std::io::{self, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::{FileTypeExt, PermissionsExt};
use std::path::Path;

use rustix::event::{PollFd, PollFlags, poll};

/// Duplicates a standard stream as a file, to bypass the standard library's buffer.
pub fn unbuffered(stream: impl AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

/// Returns the size of a regular file, and `None` for anything else.
pub fn size(file: &File) -> Option<u64> {
    file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len())
}

/// Duplicates the open stream that a name such as `/dev/stdout` stands for, because opening the name
/// again would lose the stream's position. Returns `None` for an ordinary path.
pub fn open_stream(path: &Path) -> Option<io::Result<File>> {
    let named = ["/dev/stdout", "/dev/stderr"].iter().position(|name| path == Path::new(name));
    let numbered = || {
        let number = ["/dev/fd", "/proc/self/fd"].iter().find_map(|folder| path.strip_prefix(folder).ok())?;
        number.to_str()?.parse::<u16>().ok().map(i32::from)
    };
    let Some(number) = named.map(|index| index as i32 + 1).or_else(numbered) else {
        return path.starts_with("/proc").then(|| File::options().append(true).open(path));
    };
    // SAFETY: the descriptor is only duplicated, which fails cleanly if it is not open.
    Some(unbuffered(unsafe { BorrowedFd::borrow_raw(number) }))
}

/// Keeps another run from locking `file` until it is closed. Other programs can still read it.
pub fn try_lock(file: &File) -> Result<(), TryLockError> {
    file.try_lock()
}

/// For a pipe or a socket, returns the size up to which a write is atomic. Such a write is never left
/// half done, even if the reader has stopped.
pub fn whole_write_limit(file: &File) -> Option<usize> {
    let kind = file.metadata().ok()?.file_type();
    (kind.is_fifo() || kind.is_socket()).then_some(rustix::pipe::PIPE_BUF)
}

/// As [`Write::write`], but waits even if the descriptor is non-blocking.
pub fn write(mut file: &File, bytes: &[u8]) -> io::Result<usize> {
    loop {
        match file.write(bytes) {
            // Another process sharing the descriptor may have made it non-blocking.
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                _ = poll(&mut [PollFd::new(file, PollFlags::OUT)], None);
            }
            written => return written,
        }
    }
}

/// Returns `permissions` with the owner's rights to read and write added.
pub fn writable(permissions: &Permissions) -> Permissions {
    Permissions::from_mode(permissions.mode() | 0o600)
}

//! The bottom of a stack of readers. It reports a stall as `WouldBlock`, which the decoders above
//! pass on, so that answers can be printed before anything waits for more input.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::rc::Rc;
use std::time::Duration;

/// What the layers of one stack tell each other.
#[derive(Default)]
pub(super) struct Status {
    /// How long the next read may wait.
    pub patience: Cell<Duration>,
    pub raw_bytes: Cell<u64>,
    /// A gzip member is open: its checksum has not been read yet.
    pub unverified: Cell<bool>,
    /// What the text was said to be in, and then what it turned out to be in.
    pub encoding: Cell<Option<&'static encoding_rs::Encoding>>,
}

pub(super) enum Origin<'a> {
    Memory(&'a [u8]),
    File(File),
    /// It cannot be asked whether it has data, so a short read is taken to mean that it has none.
    Reader {
        reader: Box<dyn Read + 'a>,
        drained: bool,
    },
}

pub(super) struct Raw<'a> {
    pub origin: Origin<'a>,
    pub status: Rc<Status>,
}

impl Read for Raw<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let patience = self.status.patience.get();
        let count = match &mut self.origin {
            Origin::Memory(bytes) => bytes.read(buffer)?,
            Origin::File(file) if is_ready(file, patience) => file.read(buffer)?,
            Origin::Reader { reader, drained } if !(*drained && patience.is_zero()) => {
                let count = reader.read(buffer)?;
                *drained = count < buffer.len();
                count
            }
            _ => return Err(ErrorKind::WouldBlock.into()),
        };
        self.status.raw_bytes.update(|before| before + count as u64);
        Ok(count)
    }
}

#[cfg(unix)]
fn is_ready(file: &File, patience: Duration) -> bool {
    use rustix::event::{PollFd, PollFlags, poll};
    let timeout = patience.try_into().ok();
    // Where polling itself fails, the read will say why.
    poll(&mut [PollFd::new(file, PollFlags::IN)], timeout.as_ref()) != Ok(0)
}

#[cfg(not(unix))]
fn is_ready(_: &File, _: Duration) -> bool {
    true
}

/// A larger pipe lets its writer run on while a batch is being solved.
pub(super) fn widen_pipe(_file: &File) {
    #[cfg(target_os = "linux")]
    let _not_a_pipe = rustix::pipe::fcntl_setpipe_size(_file, 1 << 20);
}

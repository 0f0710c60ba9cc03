//! The lowest layer of the stack of readers. It reports a stall as `WouldBlock`, which the decoders
//! above pass on, so that answers can be printed before anything waits for more input.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::rc::Rc;
use std::time::Duration;

use crate::system::streams::is_ready;

/// The state that the layers of one stack of readers share.
#[derive(Default)]
pub(super) struct Status {
    /// How long the next read may wait.
    pub timeout: Cell<Duration>,
    pub raw_bytes: Cell<u64>,
    /// Whether a gzip member is open, so that its checksum has not been read yet.
    pub unverified: Cell<bool>,
    /// Whether the last gzip member was followed by other bytes.
    pub has_trailer: Cell<bool>,
    /// The encoding that the user named, and later the encoding that was really used.
    pub encoding: Cell<Option<&'static encoding_rs::Encoding>>,
}

pub(super) enum Origin<'a> {
    Memory(&'a [u8]),
    File(File),
    /// A reader cannot be polled, so a short read is taken to mean that it has no more data for now.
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
        let timeout = self.status.timeout.get();
        let count = match &mut self.origin {
            Origin::Memory(bytes) => bytes.read(buffer)?,
            Origin::File(file) if is_ready(file, timeout) => file.read(buffer)?,
            Origin::Reader { reader, drained } if !(*drained && timeout.is_zero()) => {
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

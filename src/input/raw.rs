//! The bottom of a stack of readers. It reports a stall as `WouldBlock`, which the decoders above
//! pass on, so that answers can be printed before anything waits for more input.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::rc::Rc;
use std::time::Duration;

use crate::system::streams::is_ready;

/// What the layers of one stack tell each other.
#[derive(Default)]
pub(super) struct Status {
    /// How long the next read may wait.
    pub patience: Cell<Duration>,
    pub raw_bytes: Cell<u64>,
    /// A gzip member is open: its checksum has not been read yet.
    pub unverified: Cell<bool>,
    /// Bytes that are no gzip member followed the last one.
    pub has_trailer: Cell<bool>,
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

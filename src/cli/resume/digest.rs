//! Digests of the inputs and of the output.

use std::hash::Hasher;
use std::io::{self, Read, Write};

use serde::{Deserialize, Serialize};
use twox_hash::XxHash3_64;

/// The length and the hash of some bytes.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::cli) struct Digest {
    pub bytes: u64,
    xxh3: u64,
}

/// Computes the digest of bytes that come in pieces.
#[derive(Clone, Default)]
pub(in crate::cli) struct Digester {
    bytes: u64,
    hasher: XxHash3_64,
}

impl Digester {
    pub fn add(&mut self, piece: &[u8]) {
        self.bytes += piece.len() as u64;
        self.hasher.write(piece);
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn digest(&self) -> Digest {
        Digest { bytes: self.bytes, xxh3: self.hasher.finish() }
    }

    /// Wraps `reader`, so that all that is read from it is added.
    pub fn tap(&mut self, reader: impl Read) -> impl Read {
        Tap { reader, digester: self }
    }
}

impl Write for Digester {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        self.add(piece);
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Tap<'a, R> {
    reader: R,
    digester: &'a mut Digester,
}

impl<R: Read> Read for Tap<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.digester.add(&buffer[..count]);
        Ok(count)
    }
}

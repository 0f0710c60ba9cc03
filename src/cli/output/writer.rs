//! Writes without buffering, and defers signals so that an interruption never leaves half a line or half a
//! gzip member.

use std::fs::File;
use std::io::{self, Seek, SeekFrom};

use crate::system::{files, signals, termination};

pub(super) struct Writer {
    file: File,
    /// The most bytes to write at once, if a signal could cut a longer write short.
    max_write_bytes: Option<usize>,
    /// Whether this is a partial file, which may be cut.
    is_staged: bool,
    /// The total length of the complete lines, or gzip members, written so far.
    length: u64,
}

/// How much of the bytes that a failed write has got through is worth keeping.
type Salvage = fn(&[u8]) -> usize;
const WHOLE_LINES: Salvage = |written| memchr::memrchr(b'\n', written).map_or(0, |end| end + 1);
const NOTHING: Salvage = |_| 0;

impl Writer {
    pub fn new(file: File, is_staged: bool) -> Self {
        Self { max_write_bytes: files::whole_write_limit(&file), file, is_staged, length: 0 }
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn length(&self) -> u64 {
        self.length
    }

    pub fn write_lines(&mut self, mut lines: &[u8]) -> io::Result<()> {
        while !lines.is_empty() {
            let length = self.max_write_bytes.map_or(lines.len(), |limit| first_lines(lines, limit));
            let (piece, rest) = lines.split_at(length);
            uninterrupted(|| self.write(piece, WHOLE_LINES))?;
            lines = rest;
        }
        Ok(())
    }

    /// Writes bytes that are of no use in part.
    pub fn write_whole(&mut self, bytes: &[u8]) -> io::Result<()> {
        uninterrupted(|| self.write(bytes, NOTHING))
    }

    /// Replaces all from the offset `start` on with `bytes`. The file is cut only afterwards, so that no other
    /// program can take the room that they need.
    pub fn replace_end(&mut self, start: u64, bytes: &[u8]) -> io::Result<()> {
        uninterrupted(|| {
            self.length = self.file.seek(SeekFrom::Start(start))?;
            self.write(bytes, NOTHING)?;
            self.cut(self.length)
        })
    }

    /// Drops all but the first `length` bytes, and goes on from there.
    pub fn cut(&mut self, length: u64) -> io::Result<()> {
        debug_assert!(self.is_staged);
        self.file.set_len(length)?;
        self.length = self.file.seek(SeekFrom::Start(length))?;
        Ok(())
    }

    fn write(&mut self, bytes: &[u8], salvage: Salvage) -> io::Result<()> {
        let mut done = 0;
        let mut outcome = Ok(());
        while done < bytes.len() && outcome.is_ok() {
            match files::write(&self.file, &bytes[done..]) {
                Ok(0) => outcome = Err(io::ErrorKind::WriteZero.into()),
                Ok(count) => done += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => outcome = Err(error),
            }
        }
        if outcome.is_ok() {
            self.length += done as u64;
        } else if self.is_staged {
            // Cut off the unfinished line or member, because half an answer could pass for a whole one.
            _ = self.cut(self.length + salvage(&bytes[..done]) as u64);
        }
        outcome
    }
}

fn uninterrupted(write: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    termination::with_signals_deferred(write, signals::die)
}

/// The total length of the leading lines that fit within `limit`, or the length of the first line if even
/// that does not fit.
fn first_lines(lines: &[u8], limit: usize) -> usize {
    let end =
        memchr::memrchr(b'\n', &lines[..limit.min(lines.len())]).or_else(|| memchr::memchr(b'\n', lines));
    end.map_or(lines.len(), |end| end + 1)
}

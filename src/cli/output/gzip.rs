//! Gzipped output, as a series of members that each hold whole lines.
//!
//! A partial file must be valid after every write, so each write becomes a provisional member at once. But
//! where writes end depends on threads and on interruptions. So once the provisional members hold a block of
//! text, one final member replaces them. The bytes of the finished file then depend only on its text.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, Write};

use flate2::Compression;
use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;

use super::writer::Writer;

/// A block ends with the line that makes it this long. That is four of gzip's windows, so little is lost by
/// compressing each block apart.
const BLOCK_BYTES: usize = 128 << 10;

/// The block that is not full yet, and is stored as provisional members.
#[derive(Default)]
pub(super) struct OpenBlock {
    /// The offset in the file of its first member.
    start: u64,
    text: Vec<u8>,
}

impl OpenBlock {
    pub fn at(start: u64) -> Self {
        Self { start, text: Vec::new() }
    }

    pub fn write(&mut self, mut lines: &[u8], writer: &mut Writer) -> io::Result<()> {
        while let Some(end) = self.end_within(lines) {
            self.text.extend_from_slice(&lines[..end]);
            self.close(writer)?;
            lines = &lines[end..];
        }
        if !lines.is_empty() {
            writer.write_whole(&compress(lines, Compression::fast())?)?;
            self.text.extend_from_slice(lines);
        }
        Ok(())
    }

    /// How many bytes of `lines` fill the block, if they are enough for that.
    fn end_within(&self, lines: &[u8]) -> Option<usize> {
        let earliest = (BLOCK_BYTES - 1).saturating_sub(self.text.len());
        let line_end = memchr::memchr(b'\n', lines.get(earliest..)?)?;
        Some(earliest + line_end + 1)
    }

    /// Replaces the provisional members with a final one, and opens the next block.
    pub fn close(&mut self, writer: &mut Writer) -> io::Result<()> {
        let text = std::mem::take(&mut self.text);
        if !text.is_empty() {
            writer.replace_end(self.start, &final_member(&text)?)?;
            self.start = writer.length();
        }
        Ok(())
    }

    /// Takes account of a member that the file already has.
    fn pass(&mut self, member: &Member) {
        let length = self.text.len() + member.text.len();
        // The empty member with which a file starts belongs to no block.
        if length == 0 || length >= BLOCK_BYTES {
            *self = Self::at(member.end);
        } else {
            self.text.extend_from_slice(&member.text);
        }
    }
}

pub(super) fn final_member(lines: &[u8]) -> io::Result<Vec<u8>> {
    compress(lines, Compression::default())
}

fn compress(lines: &[u8], level: Compression) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), level);
    encoder.write_all(lines)?;
    encoder.finish()
}

/// A member that was read back.
pub(super) struct Member {
    pub text: Vec<u8>,
    /// The offset in the file at which it ends.
    end: u64,
}

/// Reads the next member. Returns `None` at the end of the file, and at a member that is torn or corrupt.
pub(super) fn read_member(reader: &mut BufReader<&File>) -> io::Result<Option<Member>> {
    if reader.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let mut text = Vec::new();
    match GzDecoder::new(&mut *reader).read_to_end(&mut text) {
        Ok(_) => Ok(Some(Member { text, end: reader.stream_position()? })),
        Err(error) if error.raw_os_error().is_some() => Err(error),
        Err(_) => Ok(None),
    }
}

/// The part of a file that holds a given amount of text.
#[derive(Default)]
pub(super) struct Prefix {
    /// The total length of the members whose text is wanted whole.
    pub length: u64,
    /// The open block after those members.
    pub block: OpenBlock,
    /// The text that is wanted from the next member.
    pub rest: Vec<u8>,
}

pub(super) fn read_prefix(reader: &mut BufReader<&File>, mut text_bytes: u64) -> io::Result<Prefix> {
    let mut prefix = Prefix::default();
    while text_bytes > 0 {
        let member = read_member(reader)?.ok_or(io::ErrorKind::UnexpectedEof)?;
        let Some(left) = text_bytes.checked_sub(member.text.len() as u64) else {
            prefix.rest = member.text[..text_bytes as usize].to_vec();
            break;
        };
        prefix.block.pass(&member);
        (prefix.length, text_bytes) = (member.end, left);
    }
    Ok(prefix)
}

//! Decompresses a stream that starts like gzip, and passes any other stream through.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::rc::Rc;

use flate2::bufread::GzDecoder;

use super::raw::{Raw, Status};

/// No text starts with this control character, so one byte is enough to recognise gzip.
pub(super) const FIRST_BYTE: u8 = 0x1f;
const SECOND_BYTE: u8 = 0x8b;

/// The error for a gzip stream that is truncated or corrupt.
#[derive(Debug, thiserror::Error)]
#[error("the gzip stream is cut short or corrupt ({0})")]
pub(super) struct Damaged(io::Error);

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Unknown,
    Plain,
    Members,
}

/// The source is held by `member` inside a gzip member and by `outside` elsewhere. Both are `None` once
/// trailing bytes have been found.
pub(super) struct Gunzip<'a> {
    outside: Option<BufReader<Raw<'a>>>,
    member: Option<GzDecoder<BufReader<Raw<'a>>>>,
    content: Content,
    status: Rc<Status>,
}

impl<'a> Gunzip<'a> {
    pub fn new(raw: Raw<'a>) -> Self {
        let status = raw.status.clone();
        let outside = Some(BufReader::with_capacity(64 << 10, raw));
        Self { outside, member: None, content: Content::Unknown, status }
    }
}

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(member) = &mut self.member {
                match member.read(buffer).map_err(blame_stream)? {
                    0 => self.outside = self.member.take().map(GzDecoder::into_inner),
                    count => return Ok(count),
                }
                self.status.unverified.set(false);
            }
            let Some(source) = &mut self.outside else { return Ok(0) };
            if self.content == Content::Plain {
                return source.read(buffer);
            }
            match (source.fill_buf()?, self.content) {
                ([], _) => return Ok(0),
                // Tape tools pad the last member with zeros.
                ([0, ..], Content::Members) => source.consume(1),
                ([FIRST_BYTE, ..], Content::Unknown) | ([FIRST_BYTE] | [FIRST_BYTE, SECOND_BYTE, ..], _) => {
                    self.content = Content::Members;
                    self.member = self.outside.take().map(GzDecoder::new);
                    self.status.unverified.set(true);
                }
                (_, Content::Members) => {
                    self.outside = None;
                    self.status.has_trailer.set(true);
                }
                _ => self.content = Content::Plain,
            }
        }
    }
}

fn blame_stream(error: io::Error) -> io::Error {
    let kinds = [ErrorKind::InvalidInput, ErrorKind::InvalidData, ErrorKind::UnexpectedEof];
    if error.raw_os_error().is_none() && kinds.contains(&error.kind()) {
        io::Error::new(ErrorKind::InvalidData, Damaged(error))
    } else {
        error
    }
}

//! Turns a stream that starts as UTF-16 does into UTF-8, and passes any other through.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::rc::Rc;

use super::raw::Status;

/// Never valid in UTF-8, so whoever reads the text reports the place of a broken code unit.
const INVALID: u8 = 0xff;

type UnitReader = fn([u8; 2]) -> u16;

/// How to read code units, if `start` is a byte-order mark or one ASCII character in UTF-16.
pub(super) fn byte_order(start: &[u8]) -> Option<UnitReader> {
    match start {
        [0xff, 0xfe, ..] | [b'\t'..=b'~', 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, b'\t'..=b'~', ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

enum Encoding {
    Unknown,
    Other,
    Utf16(UnitReader),
}

pub(super) struct Transcoder<R> {
    source: R,
    encoding: Encoding,
    undecoded: Vec<u8>,
    decoded: VecDeque<u8>,
    ended: bool,
    status: Rc<Status>,
}

impl<R: Read> Transcoder<R> {
    pub fn new(source: R, status: Rc<Status>) -> Self {
        let (undecoded, decoded) = Default::default();
        Self { source, encoding: Encoding::Unknown, undecoded, decoded, ended: false, status }
    }

    fn decode(&mut self, read_unit: UnitReader) {
        let mut pairs = self.undecoded.as_chunks::<2>().0;
        if let Some((&last, before)) = pairs.split_last()
            && (0xd800..0xdc00).contains(&read_unit(last))
        {
            pairs = before;
        }
        for character in char::decode_utf16(pairs.iter().copied().map(read_unit)) {
            match character {
                Ok(character) if character.is_ascii() => self.decoded.push_back(character as u8),
                Ok(character) => self.decoded.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                Err(_) => self.decoded.push_back(INVALID),
            }
        }
        self.undecoded.drain(..2 * pairs.len());
        if self.ended && !self.undecoded.is_empty() {
            self.decoded.push_back(INVALID);
        }
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.is_empty() && !self.ended {
            let count = self.source.read(buffer)?;
            if let Encoding::Other = self.encoding {
                return Ok(count);
            }
            self.ended = count == 0;
            self.undecoded.extend_from_slice(&buffer[..count]);
            if matches!(self.encoding, Encoding::Unknown) && (self.undecoded.len() >= 2 || self.ended) {
                self.encoding = byte_order(&self.undecoded).map_or(Encoding::Other, Encoding::Utf16);
                self.status.utf16.set(matches!(self.encoding, Encoding::Utf16(_)));
            }
            match self.encoding {
                Encoding::Unknown => {}
                Encoding::Other => self.decoded = std::mem::take(&mut self.undecoded).into(),
                Encoding::Utf16(read_unit) => self.decode(read_unit),
            }
        }
        self.decoded.read(buffer)
    }
}

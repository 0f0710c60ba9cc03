//! Transcodes a stream to UTF-8, from a named encoding or from UTF-16 that is detected at its start.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::rc::Rc;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::raw::Status;
use crate::error::{Error, Result};
use crate::wording::quoted;

/// Replaces a malformed character. It is never valid in UTF-8, so the reader of the text reports its
/// position.
const INVALID: u8 = 0xff;

/// Python's encoding names that are not WHATWG labels, without `-` and `_`, each with its WHATWG label.
const PYTHON_NAMES: [(&str, &str); 17] = [
    ("utf8sig", "utf-8"),
    ("u8", "utf-8"),
    ("cp65001", "utf-8"),
    ("utf16", "utf-16le"),
    ("utf16le", "utf-16le"),
    ("utf16be", "utf-16be"),
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("mskanji", "shift_jis"),
    ("cp936", "gbk"),
    ("ms936", "gbk"),
    ("cp949", "euc-kr"),
    ("ms949", "euc-kr"),
    ("uhc", "euc-kr"),
    ("cp950", "big5"),
    ("macroman", "macintosh"),
    ("maccyrillic", "x-mac-cyrillic"),
];

pub(crate) fn named(label: &str) -> Result<&'static Encoding> {
    let joined = label.replace(['-', '_', ' '], "").to_ascii_lowercase();
    let from_python = PYTHON_NAMES.iter().find(|(python, _)| *python == joined).map(|(_, web)| *web);
    let spellings = [label, &label.replace(['-', ' '], "_"), &label.replace('_', "-"), &joined];
    let mut labels = spellings.into_iter().chain(from_python);
    labels.find_map(|label| Encoding::for_label_no_replacement(label.as_bytes())).ok_or_else(|| {
        Error::option(format_args!("unknown encoding {}; try windows-1252, shift_jis or gbk", quoted(label)))
    })
}

/// The standard name of the encoding that has this `label`, in lower case.
pub(crate) fn encoding_name(label: &str) -> Option<String> {
    named(label).ok().map(|encoding| encoding.name().to_ascii_lowercase())
}

/// Detects UTF-16 by a byte-order mark, or by an ASCII character in UTF-16, at the `start` of the input.
pub(super) fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] | [b'\t'..=b'~', 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, b'\t'..=b'~', ..] => Some(UTF_16BE),
        _ => None,
    }
}

enum State {
    Unknown,
    Utf8,
    Decoding(Decoder),
}

pub(super) struct Transcoder<R> {
    source: R,
    state: State,
    undecoded: Vec<u8>,
    decoded: VecDeque<u8>,
    ended: bool,
    status: Rc<Status>,
}

impl<R: Read> Transcoder<R> {
    pub fn new(source: R, status: Rc<Status>) -> Self {
        let (undecoded, decoded) = Default::default();
        Self { source, state: State::Unknown, undecoded, decoded, ended: false, status }
    }

    /// Chooses the decoder. Detected UTF-16 overrides the encoding that the user named.
    fn choose(&self) -> State {
        let (marked, named) = (utf16(&self.undecoded), self.status.encoding.get());
        self.status.encoding.set(marked.or(named));
        match (marked, named) {
            (Some(encoding), _) => State::Decoding(encoding.new_decoder_without_bom_handling()),
            (_, Some(encoding)) if encoding != UTF_8 => State::Decoding(encoding.new_decoder()),
            _ => State::Utf8,
        }
    }
}

fn decode(decoder: &mut Decoder, mut bytes: &[u8], is_last: bool, out: &mut VecDeque<u8>) {
    let mut buffer = [0; 4096];
    loop {
        let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, &mut buffer, is_last);
        out.extend(&buffer[..written]);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => out.push_back(INVALID),
        }
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.is_empty() && !self.ended {
            let count = self.source.read(buffer)?;
            if let State::Utf8 = self.state {
                return Ok(count);
            }
            self.ended = count == 0;
            self.undecoded.extend_from_slice(&buffer[..count]);
            if matches!(self.state, State::Unknown) && (self.undecoded.len() >= 2 || self.ended) {
                self.state = self.choose();
            }
            match &mut self.state {
                State::Unknown => {}
                State::Utf8 => self.decoded = std::mem::take(&mut self.undecoded).into(),
                State::Decoding(decoder) => {
                    decode(decoder, &self.undecoded, self.ended, &mut self.decoded);
                    self.undecoded.clear();
                }
            }
        }
        self.decoded.read(buffer)
    }
}

//! Line and column positions in text. LF, CRLF and CR each end a line.

use std::ops::Add;

use memchr::{memchr, memchr_iter, memrchr2};

use crate::error::Error;

/// How far a piece of text moves a position. The piece must not end between a CR and its LF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub line_ends: u64,
    /// Characters after the last line end.
    characters: u64,
}

impl Extent {
    pub fn of(text: &[u8]) -> Self {
        let mut line_ends = memchr_iter(b'\n', text).count();
        if memchr(b'\r', text).is_some() {
            let lone = |(&byte, &next): (&u8, &u8)| u8::from((byte == b'\r') & (next != b'\n'));
            // Sums of bytes vectorise well, and chunks of 128 keep each sum below 256.
            for (bytes, following) in text.chunks(128).zip(text[1..].chunks(128)) {
                line_ends += usize::from(bytes.iter().zip(following).map(lone).sum::<u8>());
            }
            line_ends += usize::from(text.last() == Some(&b'\r'));
        }
        let last_line = &text[memrchr2(b'\n', b'\r', text).map_or(0, |end| end + 1)..];
        let characters = if last_line.is_ascii() { last_line.len() } else { width(last_line) };
        Self { line_ends: line_ends as u64, characters: characters as u64 }
    }
}

/// A byte-order mark takes no column, and a byte that is not UTF-8 takes one.
fn width(line: &[u8]) -> usize {
    let shown = |text: &str| text.chars().filter(|&character| character != '\u{feff}').count();
    line.utf8_chunks().map(|chunk| shown(chunk.valid()) + chunk.invalid().len()).sum()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: u64,
    pub column: u64,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    pub fn mark(self, error: Error) -> Error {
        error.at_line(self.line).at_column(self.column)
    }
}

impl Add<Extent> for Position {
    type Output = Self;

    fn add(self, extent: Extent) -> Self {
        let column = if extent.line_ends == 0 { self.column } else { 1 };
        Self { line: self.line + extent.line_ends, column: column + extent.characters }
    }
}

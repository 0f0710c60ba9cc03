//! Cuts text into blocks of whole lines.
//!
//! The solver's splitter counts words. It loses its place at a missing number, and holds as much text as a
//! wrong m claims, so it cannot serve a validator. Here any line end is a correct place to cut. One before
//! a header is only quicker, because it leaves no half of a dataset to the plain checker.

use std::borrow::Cow;
use std::time::Duration;

use memchr::memrchr2;

use crate::batch::{Next, Producer};
use crate::error::{Error, Result};
use crate::input::{Fill, MAX_LINE_BYTES, Text};
use crate::judge::speculate::likely_boundary;

/// A header is looked for in the last of this many parts of a block. At the usual size of a block, that
/// part is longer than the contest's largest dataset.
const PARTS: usize = 8;

pub(super) struct Block<'a> {
    pub text: Cow<'a, [u8]>,
    /// How many bytes of the raw input, before any decompression, were consumed when the block was cut.
    pub raw_end: u64,
}

/// The producer of blocks. When it ends, the window of the text holds at most one line: the last if that
/// does not end in LF, or the start of one that is too long.
pub(super) struct Blocks<'a, 'text> {
    text: &'text mut Text<'a>,
    block_bytes: usize,
    /// A read error, which is returned after the lines before it.
    failure: Option<Error>,
}

impl<'a, 'text> Blocks<'a, 'text> {
    pub fn new(text: &'text mut Text<'a>, block_bytes: usize) -> Self {
        Self { text, block_bytes, failure: None }
    }

    /// Takes a block off the front of the window, if that has a whole line.
    fn cut(&mut self) -> Option<Block<'a>> {
        let window = self.text.window();
        let full = window.get(..self.block_bytes);
        let length = (full.and_then(length_before_header))
            .or_else(|| length_of_whole_lines(full?))
            .or_else(|| length_of_whole_lines(window))?;
        let text = self.text.take(length);
        Some(Block { text, raw_end: self.text.raw_position() })
    }
}

/// The length of the lines before a header near the end of `text`.
fn length_before_header(text: &[u8]) -> Option<usize> {
    let last_word_end = likely_boundary(text, text.len() - text.len() / PARTS)?;
    length_of_whole_lines(text.get(..last_word_end + b"\r\n".len())?)
}

/// The length of `text` up to its last line end. A final CR does not count, because its LF may follow.
fn length_of_whole_lines(text: &[u8]) -> Option<usize> {
    let text = text.strip_suffix(b"\r").unwrap_or(text);
    memrchr2(b'\n', b'\r', text).map(|end| end + 1)
}

impl<'a> Producer for Blocks<'a, '_> {
    type Job = Block<'a>;

    fn next(&mut self, timeout: Duration) -> Result<Next<Block<'a>>> {
        loop {
            let is_over = self.text.has_ended() || self.failure.is_some();
            let held = self.text.window().len();
            if is_over || held >= self.block_bytes {
                if let Some(block) = self.cut() {
                    return Ok(Next::Job(block));
                }
                if is_over || held > MAX_LINE_BYTES + b"\r".len() {
                    return self.failure.take().map_or(Ok(Next::End), Err);
                }
            }
            match self.text.fill(timeout) {
                Ok(Fill::Changed) => {}
                // A busy pipe is often empty for a moment, which is no reason to cut a dataset in two.
                Ok(Fill::Stalled) if timeout.is_zero() => return Ok(Next::Stalled),
                Ok(Fill::Stalled) => return Ok(self.cut().map_or(Next::Stalled, Next::Job)),
                Err(error) => self.failure = Some(error),
            }
        }
    }

    fn bytes(block: &Block<'a>) -> usize {
        block.text.len()
    }
}
